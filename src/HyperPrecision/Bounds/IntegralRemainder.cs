using System.Numerics;

namespace HyperPrecision.Bounds;

/// <summary>
/// A proved bound on what the terms from <c>N</c> on stand for, where a balanced series diverges and is continued along
/// the ray. A large lower parameter makes the terms dip first, and the sum up to the dip is then the value.
/// </summary>
/// <remarks>
/// The rest over <c>t_N</c> is a pFq with the parameters raised by <c>N</c>, and a further upper parameter 1. Pair each
/// lower parameter <c>c</c> with an upper one <c>b</c> such that <c>Re c &gt; Re b &gt; 0</c>. By Euler's integral
/// (DLMF 16.5.2) the pFq is then a mean of <c>(1 - zτ)^-a</c> over <c>0 ≤ τ ≤ 1</c>, where <c>a</c> is the parameter
/// that is left. The weight of a pair has the total modulus 1 if <c>b</c> and <c>c</c> are real, and else at most
/// <c>G(b) G(c - b)</c>, where <c>G(x + iy) = Γ(x)/|Γ(x + iy)| ≤ exp(y² (1/x + 1/x²)/2)</c>.
/// </remarks>
internal static class IntegralRemainder
{
    /// <summary>Covers the rounding of two parameters before one is subtracted from the other.</summary>
    private const double Rounding = 1.0 / (1L << 48);

    /// <summary>Bounds the logarithm of the rest over <c>|t_N|</c>. Infinite if the hypotheses fail.</summary>
    /// <param name="z">The argument.</param>
    /// <param name="upper">The upper parameters, by rising real parts.</param>
    /// <param name="lower">As many lower ones, likewise.</param>
    /// <param name="from"><c>N</c>.</param>
    public static double Log(ComplexRational z, BaseModulus[] upper, BaseModulus[] lower, BigInteger from)
    {
        if (z.IsReal && z.Real.Sign > 0)
            return double.PositiveInfinity;

        double log = 0;
        Complex b = 1;
        double radiusOfB = 0;
        for (int i = 0; i < lower.Length; i++)
        {
            Complex c = lower[i].At(from);
            log += LogWeight(b, Complex.Zero, radiusOfB) + LogWeight(c, b, radiusOfB + lower[i].Radius);

            b = upper[i].At(from);
            radiusOfB = upper[i].Radius;
        }

        // The last b is a. As |1 - zτ| ≥ |Im z|/|z|, and ≥ 1 in the left half plane, the power is bounded.
        if (b.Real <= radiusOfB)
            return double.PositiveInfinity;
        double logNearness = z.Real.Sign <= 0 ? 0 : UpperLog.Of(UpperLog.Modulus(z / z.Imaginary));
        return log + UpperLog.Raise((b.Real + radiusOfB) * logNearness + Math.PI * (Math.Abs(b.Imaginary) + radiusOfB));
    }

    /// <summary>Bounds <c>ln G</c> on a disc around <c>u - v</c>.</summary>
    private static double LogWeight(Complex u, Complex v, double radius)
    {
        double x = u.Real - v.Real - Rounding * (Math.Abs(u.Real) + Math.Abs(v.Real)) - radius;
        double y = Math.Abs(u.Imaginary - v.Imaginary) + Rounding * Math.Abs(v.Imaginary) + radius;
        return x > 0 ? UpperLog.Raise(y / x * (y + y / x) / 2) : double.PositiveInfinity;
    }
}
