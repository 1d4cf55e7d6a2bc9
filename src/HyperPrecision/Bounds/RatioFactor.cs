using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// Proved bounds on the modulus of a factor <c>k + a + b ε</c>, for an integer <c>0 ≤ k ≤ Reach</c> and ε on a circle:
/// <code>|k + a| - |b ε| ≤ |k + a + b ε| ≤ |k + a| + |b ε|.</code>
/// </summary>
/// <remarks>
/// The integer nearest to <c>a</c> is split off exactly, so that doubles lose nothing to cancellation. A factor that is
/// zero for all ε counts as 1, as in <see cref="TermRatio"/>. Of an <c>a</c> beyond the range of doubles only the
/// logarithm is kept, which no <c>k</c> within reach changes by more than the margin of <see cref="UpperLog"/>.
/// </remarks>
internal sealed class RatioFactor
{
    /// <summary>The most that <c>|b ε|</c> may be.</summary>
    public const double LargestRadius = 0.25;

    /// <summary>Cubes of numbers up to this many bits fit into doubles.</summary>
    private const int MostBits = 330;

    // a = nearest + fraction + i imaginary, with |fraction| ≤ 1/2.
    private readonly BigInteger nearest;
    private readonly double fraction;
    private readonly double imaginary;

    /// <summary><c>ln|a|</c> if <c>a</c> has more than <see cref="MostBits"/>.</summary>
    private readonly double? logOfHuge;

    // Bounds on the logarithm of the factor and of its reciprocal at k = -nearest.
    private readonly double logAtNearest;
    private readonly double logReciprocalAtNearest;

    public RatioFactor(Parameter parameter, double log2Epsilon)
    {
        ComplexRational a = parameter.Constant;
        double log2Radius = parameter.DependsOnEpsilon ? parameter.Slope.Log2 + log2Epsilon : double.NegativeInfinity;
        Magnitude radius = UpperLog.Exp(log2Radius * Math.Log(2));
        Radius = radius.ToDouble();
        Debug.Assert(Radius <= LargestRadius);

        nearest = NearestInteger(a.Real);
        if (a.Height > MostBits && a.Log2 > MostBits)
        {
            logOfHuge = a.Log2 * Math.Log(2);
            return;
        }

        ComplexRational offset = a - nearest;
        fraction = (double)offset.Real;
        imaginary = (double)offset.Imaginary;
        if (nearest.Sign > 0 || (offset.IsZero && radius.IsZero))
            return;

        // The rounding of the centre is far below the 2^-47 of it that OfReciprocal gives away.
        logAtNearest = UpperLog.Of(UpperLog.Modulus(offset) + radius);
        logReciprocalAtNearest = offset.IsZero
            ? UpperLog.Raise(-log2Radius * Math.Log(2))
            : UpperLog.Of(Magnitude.OfReciprocal(BigComplex.FromRational(offset, 64), radius));
    }

    /// <summary>The highest <c>k</c> that may be asked about, about <c>10^87</c>.</summary>
    public static BigInteger Reach { get; } = BigInteger.One << (MostBits - 40);

    /// <summary>A bound on <c>|b ε|</c>.</summary>
    public double Radius { get; }

    public static BigInteger NearestInteger(Rational x) => x.IsInteger ? x.Numerator : (x + new Rational(1, 2)).Floor();

    /// <summary>Orders factors by the real part of <c>a</c>, nearly.</summary>
    public static int ByRealPart(RatioFactor x, RatioFactor y) =>
        x.nearest == y.nearest ? x.fraction.CompareTo(y.fraction) : x.nearest.CompareTo(y.nearest);

    /// <summary>About <c>|a - a'|</c>, and no less; infinite if one of them is huge.</summary>
    public static double Gap(RatioFactor x, RatioFactor y)
    {
        if (x.logOfHuge is not null || y.logOfHuge is not null)
            return double.PositiveInfinity;

        // The parts were rounded, so their differences are raised by more than that.
        const double Rounding = 1.0 / (1L << 50);
        double real = Math.Abs((double)(x.nearest - y.nearest) + (x.fraction - y.fraction)) + Rounding;
        return real + Math.Abs(x.imaginary - y.imaginary) + Rounding * Math.Abs(x.imaginary);
    }

    /// <summary><c>k + a</c> in doubles; of a huge <c>a</c>, only a number that is far away.</summary>
    public Complex At(BigInteger k) =>
        logOfHuge is null
            ? new Complex((double)(k + nearest) + fraction, imaginary)
            : Math.ScaleB(nearest.Sign < 0 ? -1 : 1, MostBits - 1);

    /// <summary>Bounds the logarithm of the modulus.</summary>
    public double Log(BigInteger k) =>
        IsNearest(k) ? logAtNearest : UpperLog.Raise(logOfHuge ?? Math.Log(Modulus(At(k)) + Radius));

    /// <summary>Bounds minus the logarithm of the modulus.</summary>
    public double LogReciprocal(BigInteger k) =>
        IsNearest(k) ? logReciprocalAtNearest : UpperLog.Raise(-(logOfHuge ?? Math.Log(Modulus(At(k)) - Radius)));

    /// <summary>Bounds minus the logarithm of the real part. Infinite unless that is well above zero.</summary>
    public double LogReciprocalOfRealPart(BigInteger k)
    {
        BigInteger integer = k + nearest;
        if (integer.Sign <= 0)
            return double.PositiveInfinity;

        // The fraction and the radius together are at most 3/4.
        if (logOfHuge is not null)
            return UpperLog.Raise(Math.Log(4) - BigInteger.Log(4 * integer - 3));
        return UpperLog.Raise(-Math.Log(At(k).Real - Radius));
    }

    /// <summary>The least <c>|x + a|</c> for real <c>from ≤ x ≤ to</c>, or less.</summary>
    public double Distance(BigInteger from, BigInteger to)
    {
        Complex first = At(from);
        if (first.Real >= 0)
            return Modulus(first);

        Complex last = At(to);
        return last.Real <= 0 ? Modulus(last) : Math.Abs(imaginary);
    }

    private static double Modulus(Complex z) =>
        z.Imaginary == 0 ? Math.Abs(z.Real) : Math.Sqrt(z.Real * z.Real + z.Imaginary * z.Imaginary);

    private bool IsNearest(BigInteger k) => nearest.Sign <= 0 && logOfHuge is null && k == -nearest;
}
