using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>The values of ε with <c>1/LargestReciprocal ≤ |ε| ≤ Largest</c>.</summary>
internal readonly record struct EpsilonRing(Magnitude Largest, Magnitude LargestReciprocal)
{
    /// <summary>The circle whose radius is 2 to this power.</summary>
    public static EpsilonRing Circle(long log2Radius) =>
        new(Magnitude.PowerOfTwo(log2Radius), Magnitude.PowerOfTwo(-log2Radius));

    public static EpsilonRing Around(ReadOnlySpan<BigFloat> epsilons)
    {
        Magnitude largest = Magnitude.Zero;
        Magnitude largestReciprocal = Magnitude.Zero;
        foreach (BigFloat epsilon in epsilons)
        {
            largest = Magnitude.Max(largest, Magnitude.Of(epsilon));
            largestReciprocal = Magnitude.Max(largestReciprocal, Magnitude.OfReciprocal(epsilon, Magnitude.Zero));
        }
        return new(largest, largestReciprocal);
    }
}

/// <summary>
/// Proved bounds on <c>ln|z + j|</c> for a base <c>z = a + b ε</c>, an integer <c>j</c> and every ε of a ring, from
/// <c>|a + j| - |b ε| ≤ |z + j| ≤ |a + j| + |b ε|</c>.
/// </summary>
/// <remarks>
/// The integer nearest to <c>a</c> is split off exactly, so that doubles lose nothing to cancellation. The one
/// <c>j</c> that cancels it can make <c>z + j</c> arbitrarily small, and is treated apart. Of a huge <c>a</c> only the
/// logarithm is used, which no <c>j</c> within <see cref="Reach"/> changes by more than the margin of
/// <see cref="UpperLog"/>.
/// </remarks>
internal sealed class BaseModulus
{
    /// <summary>The squares of numbers up to this many bits fit into doubles. Larger bases are huge.</summary>
    private const int MostBits = 500;

    /// <summary>A number that is smaller by this many bits is within the margin of <see cref="UpperLog"/>.</summary>
    private const int NegligibleBits = 40;

    /// <summary>Covers the rounding of a modulus before the radius is subtracted.</summary>
    private const double Downwards = 1 - 1.0 / (1L << 40);

    private static readonly double Largest = Math.ScaleB(1, MostBits);

    private readonly Parameter z;
    private readonly EpsilonRing epsilons;

    // a = integer + fraction + i imaginary, with |fraction| ≤ 1/2, and |b ε| ≤ reach.
    private readonly BigInteger integer;
    private readonly double fraction;
    private readonly double imaginary;
    private readonly Magnitude reach;

    /// <summary><c>ln|a|</c> if <c>a</c> is huge. NaN if <c>b ε</c> is not negligible beside it.</summary>
    private readonly double? logOfHuge;

    public BaseModulus(Parameter z, EpsilonRing epsilons)
    {
        this.z = z;
        this.epsilons = epsilons;
        ComplexRational a = z.Constant;
        integer = NearestInteger(a.Real);
        fraction = a.Real.IsInteger ? 0 : (double)(a.Real - integer);
        imaginary = a.IsReal ? 0 : Math.Clamp((double)a.Imaginary, -Largest, Largest);
        reach = z.DependsOnEpsilon ? UpperLog.Modulus(z.Slope) * epsilons.Largest : Magnitude.Zero;
        Radius = reach.ToDouble();

        if (a.Height > MostBits && a.Log2 > MostBits)
            logOfHuge = reach.Log2 < MostBits - NegligibleBits ? a.Log2 * Math.Log(2) : double.NaN;
    }

    /// <summary>The highest <c>|j|</c> that may be asked about, about <c>10^138</c>.</summary>
    public static BigInteger Reach { get; } = BigInteger.One << (MostBits - NegligibleBits);

    /// <summary>A bound on <c>|b ε|</c>.</summary>
    public double Radius { get; }

    private ComplexRational Offset => z.Constant - integer;

    public static BigInteger NearestInteger(Rational x) => x.IsInteger ? x.Numerator : (x + new Rational(1, 2)).Floor();

    /// <summary>Orders bases by the real part of <c>a</c>, nearly.</summary>
    public static int ByRealPart(BaseModulus x, BaseModulus y) =>
        x.integer == y.integer ? x.fraction.CompareTo(y.fraction) : x.integer.CompareTo(y.integer);

    /// <summary>Bounds <c>|a - a'|</c> up to a relative rounding. Infinite if one of them is huge.</summary>
    public static double Gap(BaseModulus x, BaseModulus y)
    {
        if (x.logOfHuge is not null || y.logOfHuge is not null)
            return double.PositiveInfinity;

        double rounding = (1 - Downwards) * (1 + Math.Abs(x.imaginary));
        double ofRealParts = Math.Abs((double)(x.integer - y.integer) + (x.fraction - y.fraction));
        return ofRealParts + Math.Abs(x.imaginary - y.imaginary) + rounding;
    }

    /// <summary><c>a + j</c> in doubles. A huge part is cut down to <c>2^500</c>.</summary>
    public Complex At(BigInteger j) => new(Math.Clamp((double)(integer + j), -Largest, Largest) + fraction, imaginary);

    /// <summary>Roughly <c>|z + j|</c>.</summary>
    public double Approximate(BigInteger j) => Modulus(At(j));

    /// <summary>The least <c>|a + x|</c> for real <c>from ≤ x ≤ to</c>, or less.</summary>
    public double Distance(BigInteger from, BigInteger to)
    {
        Complex first = At(from);
        if (first.Real >= 0)
            return Modulus(first);

        Complex last = At(to);
        return last.Real <= 0 ? Modulus(last) : Math.Abs(imaginary);
    }

    /// <summary>Bounds <c>ln|z + j|</c>.</summary>
    public double Log(BigInteger j)
    {
        if (logOfHuge is double log)
            return UpperLog.Raise(log);
        return (integer + j).IsZero
            ? UpperLog.Of(UpperLog.Modulus(Offset) + reach)
            : UpperLog.Raise(Math.Log(Approximate(j) + Radius));
    }

    /// <summary>The same, but where <c>z + j</c> is zero for all ε, it counts as 1.</summary>
    public double LogOfNonzero(BigInteger j) => z.IsInteger && (integer + j).IsZero ? 0 : Log(j);

    /// <summary>Bounds <c>ln|z + j|</c> for <c>j</c> between two integers. A modulus is convex.</summary>
    public double Log(long from, long to) => from == to ? Log(from) : Math.Max(Log(from), Log(to));

    /// <summary>Bounds <c>-ln|z + j|</c>. Where <c>z + j</c> is zero for all ε, it counts as 1.</summary>
    public double LogReciprocal(BigInteger j)
    {
        if (logOfHuge is double log)
            return UpperLog.Raise(-log);
        return (integer + j).IsZero ? LogLargestReciprocal() : LogReciprocalOf(Approximate(j));
    }

    /// <summary>
    /// Bounds <c>-ln|z + j|</c> for <c>j</c> between two integers, except where <c>z + j</c> is zero for all ε. No term
    /// of a series with a value is divided by that.
    /// </summary>
    public double LogReciprocal(long from, long to) =>
        LogReciprocal(from == to ? from : BigInteger.Clamp(-integer, Math.Min(from, to), Math.Max(from, to)));

    /// <summary>Bounds <c>-ln Re(sign (z + j))</c>. Infinite unless that real part is well above zero.</summary>
    public double LogReciprocalOfRealPart(BigInteger j, int sign)
    {
        BigInteger whole = integer + j;
        if (whole.Sign != sign || sign == 0)
            return double.PositiveInfinity;

        bool isHuge = logOfHuge is double log && !double.IsNaN(log) && whole.BitLength() > MostBits;
        return isHuge ? UpperLog.Raise(-BigInteger.Log(sign * whole)) : LogReciprocalOf(sign * At(j).Real);
    }

    private static double Modulus(Complex w) =>
        w.Imaginary == 0 ? Math.Abs(w.Real) : Math.Sqrt(w.Real * w.Real + w.Imaginary * w.Imaginary);

    /// <summary>Bounds <c>-ln|z + j|</c> for every <c>j</c>.</summary>
    private double LogLargestReciprocal()
    {
        // The rounding of the centre is far below the 2^-47 of it that OfReciprocal gives away.
        ComplexRational offset = Offset;
        if (!offset.IsZero)
            return UpperLog.Of(Magnitude.OfReciprocal(BigComplex.FromRational(offset, 64), reach));

        double ofNeighbours = LogReciprocalOf(1);
        if (!z.DependsOnEpsilon)
            return ofNeighbours;
        return Math.Max(ofNeighbours, UpperLog.Of(UpperLog.Modulus(1 / z.Slope) * epsilons.LargestReciprocal));
    }

    private double LogReciprocalOf(double modulusAtCentre)
    {
        double gap = modulusAtCentre * Downwards - Radius;
        return gap > 0 ? UpperLog.Raise(-Math.Log(gap)) : double.PositiveInfinity;
    }
}
