using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>What <see cref="BigInteger"/> lacks.</summary>
internal static class Integers
{
    // Up to this length, the rounded root in doubles cannot reach the next integer.
    private const int MaxDoubleRootBits = 50;

    /// <summary>The number of bits of the absolute value.</summary>
    public static long BitLength(this BigInteger value) => BigInteger.Abs(value).GetBitLength();

    /// <summary>The quotient by <c>2^shift</c>, rounded towards zero.</summary>
    public static BigInteger ShiftTowardsZero(this BigInteger value, int shift) =>
        value.Sign < 0 ? -(-value >> shift) : value >> shift;

    /// <summary>The floor of the square root.</summary>
    public static BigInteger SquareRoot(BigInteger value)
    {
        Debug.Assert(value.Sign >= 0);

        long length = value.GetBitLength();
        if (length <= MaxDoubleRootBits)
            return (long)Math.Sqrt((long)value);

        // The root of the upper half has over half of the bits right, so one Newton step ends at most 1 too high.
        int shift = (int)(length / 4) - 1;
        BigInteger upperRoot = SquareRoot(value >> (2 * shift));
        BigInteger guess = upperRoot << shift;
        BigInteger valueOverGuess = (value >> shift) / upperRoot;
        BigInteger root = (guess + valueOverGuess) >> 1;
        return root * root > value ? root - 1 : root;
    }

    /// <summary>The coefficients of <c>Π (x - roots[j])</c>, upwards.</summary>
    public static BigInteger[] FromRoots(ReadOnlySpan<long> roots)
    {
        var product = new BigInteger[roots.Length + 1];
        product[0] = BigInteger.One;
        for (int j = 0; j < roots.Length; j++)
        {
            // Times x - roots[j], in place: downwards, so that each coefficient is read before it is replaced.
            for (int k = j + 1; k > 0; k--)
                product[k] = product[k - 1] - product[k] * roots[j];
            product[0] *= -(BigInteger)roots[j];
        }

        return product;
    }
}
