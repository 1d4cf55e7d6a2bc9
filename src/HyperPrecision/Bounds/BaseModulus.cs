using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>The values of ε with <c>1/LargestReciprocal ≤ |ε| ≤ Largest</c>.</summary>
internal readonly record struct EpsilonRing(Magnitude Largest, Magnitude LargestReciprocal)
{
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
/// <c>j</c> that cancels it can make <c>z + j</c> arbitrarily small, and is treated apart.
/// </remarks>
internal sealed class BaseModulus
{
    /// <summary>
    /// The squares of numbers up to this many bits fit into doubles. Of larger bases nothing is known.
    /// </summary>
    private const int MostBits = 500;

    /// <summary>Covers the rounding of a modulus before the radius is subtracted.</summary>
    private const double Downwards = 1 - 1.0 / (1L << 40);

    // a = integer + fraction + i imaginary, with |fraction| ≤ 1/2, and |b ε| ≤ radius.
    private readonly double integer;
    private readonly double fraction;
    private readonly double imaginary;
    private readonly double radius = double.PositiveInfinity;

    /// <summary>Bounds <c>ln|z - integer|</c>.</summary>
    private readonly double logNearest = double.PositiveInfinity;

    /// <summary>Bounds <c>-ln|z + j|</c> for every <c>j</c>.</summary>
    private readonly double logLargestReciprocal = double.PositiveInfinity;

    public BaseModulus(Parameter z, EpsilonRing epsilons)
    {
        if (z.Constant.Log2 > MostBits)
            return;

        Rational nearest = (z.Constant.Real + new Rational(1, 2)).Floor();
        ComplexRational offset = z.Constant - nearest;
        Magnitude reach = z.DependsOnEpsilon ? UpperLog.Modulus(z.Slope) * epsilons.Largest : Magnitude.Zero;
        integer = (double)nearest;
        fraction = (double)offset.Real;
        imaginary = (double)offset.Imaginary;
        radius = reach.ToDouble();
        logNearest = UpperLog.Of(UpperLog.Modulus(offset) + reach);

        if (offset.IsZero)
        {
            double ofNeighbours = LogReciprocalOf(1);
            logLargestReciprocal = z.DependsOnEpsilon
                ? Math.Max(ofNeighbours, LogReciprocalOfMultiple(z.Slope, epsilons))
                : ofNeighbours;
        }
        else
        {
            // The rounding of the centre is far below the 2^-47 of it that OfReciprocal gives away.
            logLargestReciprocal = UpperLog.Of(Magnitude.OfReciprocal(BigComplex.FromRational(offset, 64), reach));
        }
    }

    /// <summary>Roughly <c>|z + j|</c>.</summary>
    public double Approximate(long j)
    {
        double real = integer + j + fraction;
        return imaginary == 0 ? Math.Abs(real) : Math.Sqrt(real * real + imaginary * imaginary);
    }

    /// <summary>Bounds <c>ln|z + j|</c>.</summary>
    public double Log(long j) => integer + j == 0 ? logNearest : UpperLog.Raise(Math.Log(Approximate(j) + radius));

    /// <summary>Bounds <c>ln|z + j|</c> for <c>j</c> between two integers. A modulus is convex.</summary>
    public double Log(long from, long to) => from == to ? Log(from) : Math.Max(Log(from), Log(to));

    /// <summary>
    /// Bounds <c>-ln|z + j|</c> for <c>j</c> between two integers, except where <c>z + j</c> is zero for all ε. No term
    /// of a series with a value is divided by that.
    /// </summary>
    public double LogReciprocal(long from, long to)
    {
        long nearest = (long)Math.Clamp(-integer, Math.Min(from, to), Math.Max(from, to));
        return integer + nearest == 0 ? logLargestReciprocal : LogReciprocalOf(Approximate(nearest));
    }

    /// <summary>Bounds <c>-ln Re(sign (z + j))</c>. Infinite unless that real part is well above zero.</summary>
    public double LogReciprocalOfRealPart(long j, int sign)
    {
        bool isPastZero = sign * (integer + j) > 0;
        return isPastZero ? LogReciprocalOf(sign * (integer + j + fraction)) : double.PositiveInfinity;
    }

    private static double LogReciprocalOfMultiple(ComplexRational slope, EpsilonRing epsilons) =>
        UpperLog.Of(UpperLog.Modulus(ComplexRational.One / slope) * epsilons.LargestReciprocal);

    private double LogReciprocalOf(double modulusAtCentre)
    {
        double gap = modulusAtCentre * Downwards - radius;
        return gap > 0 ? UpperLog.Raise(-Math.Log(gap)) : double.PositiveInfinity;
    }
}
