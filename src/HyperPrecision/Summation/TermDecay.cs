using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>
/// A series at a point that is proved to be inside its domain of convergence, and how soon its terms fall.
/// </summary>
internal sealed class TermDecay
{
    /// <summary>A series with one index needs it only for a sum by shells.</summary>
    private readonly Lazy<HornTail> tail;
    private readonly int dimension;

    private TermDecay(Lazy<HornTail> tail, int dimension)
    {
        this.tail = tail;
        this.dimension = dimension;
    }

    /// <summary>Null unless the series is proved to converge absolutely, at the point and a little beyond.</summary>
    public static TermDecay? IfInside(SeriesAtPoint series, int[] growth)
    {
        if (growth.Length > Tuning.MostIndicesOfADirectSum)
            return null;
        var tail = new HornTail(series, scale: Magnitude.One);
        return tail.ConvergesWithin(Tuning.SlowestDecayOfADirectSum, growth) ? new(new(tail), growth.Length) : null;
    }

    /// <summary>The same for a series with one index, whose ratio of terms tells it at once.</summary>
    public static TermDecay? IfInside(SeriesAtPoint series, TermRatio ratio)
    {
        bool isInside = ratio.IsBalanced
            ? ratio.Argument.Log2 < Math.Log2(Tuning.SlowestDecayOfADirectSum)
            : ratio.Upper.Length < ratio.Lower.Length;
        return isInside ? new(new(() => new(series, scale: Magnitude.One)), dimension: 1) : null;
    }

    /// <summary>The number of terms of total degree at most <paramref name="degree"/>.</summary>
    public static double TermsUpTo(double degree, int dimension)
    {
        double terms = 1;
        for (int k = 1; k <= dimension; k++)
            terms = terms * (degree + k) / k;
        return terms;
    }

    /// <summary>The most shells that hold no more than so many terms.</summary>
    public long ShellsWithin(double terms)
    {
        if (dimension == 1)
            return (long)terms;
        long shells = 1;
        while (TermsUpTo(shells, dimension) <= terms)
            shells++;
        return shells;
    }

    /// <summary>
    /// Roughly the shells after which the tail has a bound below <c>2^-bits</c>, for ε of a typical size. Null if more
    /// than <paramref name="shells"/>. Such a sum can end, though at a higher precision it takes more shells.
    /// </summary>
    public long? ShellsToFall(long shells, int bits, double log2Epsilon, Job job)
    {
        var epsilons = new EpsilonRing(Magnitude.FromLog2(log2Epsilon), Magnitude.FromLog2(-log2Epsilon));
        ITailBound bound = tail.Value.Bound(new([new int[dimension]], epsilons, Bits: 1, shells, job));

        // A later bound costs more, and most sums are far shorter than they may be.
        for (long count = Tuning.FirstForecastShells; count < shells; count *= 2)
        {
            if (IsNegligibleFrom(count))
                return count;
        }
        return IsNegligibleFrom(shells) ? shells : null;

        bool IsNegligibleFrom(long degree) => bound.TryBound(degree, [-bits]) is [Magnitude rest] && rest.Log2 <= -bits;
    }
}
