using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// A vector of complex numbers as the real vector that <see cref="RationalRecovery"/> works on: all real parts, and
/// then all imaginary parts if there may be any.
/// </summary>
internal static class GaussianParts
{
    /// <summary>
    /// The parts modulo a prime, as plain integers. The number <c>a + b i</c> has the image <c>u = a + b I</c> in the
    /// field and <c>v = a - b I</c> in its conjugate, so <c>a = (u + v)/2</c> and <c>b = (u - v)/(2 I)</c>.
    /// A real vector needs no conjugate image.
    /// </summary>
    public static ulong[] Separate(PrimeField field, ulong[] image, ulong[]? conjugateImage)
    {
        if (conjugateImage is null)
            return Array.ConvertAll(image, field.ToInteger);
        Debug.Assert(conjugateImage.Length == image.Length);

        ulong half = field.Reduce((long)(field.Prime / 2 + 1));
        ulong halfOverI = field.Negate(field.Multiply(half, field.I));
        var parts = new ulong[2 * image.Length];
        for (int k = 0; k < image.Length; k++)
        {
            ulong real = field.Multiply(field.Add(image[k], conjugateImage[k]), half);
            ulong imaginary = field.Multiply(field.Subtract(image[k], conjugateImage[k]), halfOverI);
            parts[k] = field.ToInteger(real);
            parts[image.Length + k] = field.ToInteger(imaginary);
        }
        return parts;
    }

    /// <summary>The complex numbers that have these exact parts.</summary>
    public static GaussianInteger[] Join(BigInteger[] parts, bool hasI)
    {
        var numbers = new GaussianInteger[hasI ? parts.Length / 2 : parts.Length];
        for (int k = 0; k < numbers.Length; k++)
            numbers[k] = new(parts[k], hasI ? parts[numbers.Length + k] : BigInteger.Zero);
        return numbers;
    }
}
