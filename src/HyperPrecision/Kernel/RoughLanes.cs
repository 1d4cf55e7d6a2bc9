using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// Eight complex doubles, one a lane, for bounds that need few bits. Nothing is fused, so all machines round alike.
/// </summary>
internal readonly record struct RoughLanes(Vector512<double> Re, Vector512<double> Im)
{
    /// <summary>So many limbs are read. The rest is below <c>2^-330</c> of the first limb's unit.</summary>
    private const int MostLimbs = 16;

    public static RoughLanes One => new(Vector512<double>.One, Vector512<double>.Zero);

    /// <summary>The largest modulus in any lane, rounded to nearest a few times.</summary>
    public double LargestModulus => Math.Sqrt(Largest(Norm));

    /// <summary>The smallest modulus in any lane, rounded to nearest a few times.</summary>
    public double SmallestModulus => Math.Sqrt(-Largest(-Norm));

    private Vector512<double> Norm => Re * Re + Im * Im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RoughLanes operator +(in RoughLanes a, in RoughLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RoughLanes operator *(in RoughLanes a, in RoughLanes b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RoughLanes operator *(in RoughLanes a, double factor) => new(a.Re * factor, a.Im * factor);

    /// <summary>
    /// A lane number in units of its first limb, which is <c>2^exponent</c>. The shadows, which are the lanes from
    /// <paramref name="points"/> on, are replaced by lane 0.
    /// </summary>
    public static unsafe RoughLanes Of(LaneNumber number, int points, out long exponent)
    {
        exponent = number.Head->Exponent * LimbBits;
        Vector512<double> re = default;
        Vector512<double> im = default;
        for (int k = Math.Min(number.Head->Length, MostLimbs) - 1; k >= 0; k--)
        {
            double* limb = unchecked(number.Limbs + k * Stride);
            re = re * (1 / Radix) + Vector512.Load(limb);
            im = im * (1 / Radix) + Vector512.Load(unchecked(limb + LaneNumber.Lanes));
        }

        Vector512<double> isPoint = Vector512.LessThan(Vector512<double>.Indices, Vector512.Create((double)points));
        return new(
            Vector512.ConditionalSelect(isPoint, re, Vector512.Create(re.ToScalar())),
            Vector512.ConditionalSelect(isPoint, im, Vector512.Create(im.ToScalar()))
        );
    }

    public RoughLanes Reciprocal()
    {
        Vector512<double> norm = Norm;
        return new(Re / norm, -Im / norm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Largest(Vector512<double> values)
    {
        Vector256<double> four = Vector256.Max(values.GetLower(), values.GetUpper());
        Vector128<double> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
    }
}
