using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>
/// Sums a series straight from its terms, one shell at a time. Shell <c>n</c> is the terms of total degree <c>n</c>,
/// and for the basis element <c>θ^α F</c> its sum is <c>Σ_(|m|=n) m^α A(m) (scale · x)^m</c>. A sum ends with its last
/// term, or on the bound of <see cref="HornTail"/>.
/// </summary>
internal sealed class ShellSums
{
    private readonly SeriesAtPoint series;
    private readonly int[][] basis;
    private readonly BigComplex scale;
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly LaneTerms terms;
    private readonly TermWalk<LaneNumber> walk;

    /// <summary>
    /// For each basis element, the largest term of the latest shell, which may have cancelled in its sum.
    /// </summary>
    private readonly LaneNumber[] largestTerms;

    private readonly ShellRounding rounding;

    /// <summary>Bounds what the latest sum has left out of the function itself.</summary>
    private Magnitude tailOfFunction;

    /// <summary>The precision of the terms is not lowered before this many shells.</summary>
    private long nextLowering;

    /// <summary>Terms beyond <paramref name="lastIndices"/> are known to be zero.</summary>
    public ShellSums(SeriesAtPoint series, int[][] basis, BigComplex scale, Batch batch, int[]? lastIndices = null)
    {
        this.series = series;
        this.basis = basis;
        this.scale = scale;
        this.batch = batch;
        lanes = batch.Lanes;
        terms = new(series, lanes.From(scale), batch);
        walk = new(series, terms, batch.Job, lastIndices);
        largestTerms = new LaneNumber[basis.Length];
        rounding = new(series, batch.Bits);
    }

    /// <summary>
    /// Small terms keep at least so many bits. <see cref="ProvedError"/> needs some of them to be right.
    /// </summary>
    public int LeastTermBits { get; init; }

    /// <summary>
    /// A proved bound on the error of the finished sum of the first basis element, which must be <c>F</c>.
    /// </summary>
    public Magnitude ProvedError()
    {
        Debug.Assert(basis[0].Sum() == 0);
        return rounding.Error(EpsilonRing.Around(batch.Epsilons)) + tailOfFunction;
    }

    /// <summary>Writes the sum of the next shell for each basis element.</summary>
    public LaneNumber[] Next(LaneNumber[] into)
    {
        List<(int[] Indices, LaneNumber Value)> shell = walk.NextShell();
        var products = new Product[shell.Count];
        for (int i = 0; i < basis.Length; i++)
        {
            batch.Job.ThrowIfCancelled();
            using var scope = lanes.Memory.Enter();
            largestTerms[i] = lanes.Zero;
            for (int k = 0; k < shell.Count; k++)
            {
                (int[] m, LaneNumber term) = shell[k];
                LaneNumber weight = Weight(m, basis[i]);
                products[k] = new(weight, term);
                if (!weight.IsZero && term.Bits > largestTerms[i].Bits)
                    largestTerms[i] = term;
            }
            lanes.Dot(products, batch.Bits, into[i]);
        }

        rounding.AddShell(shell.Count, largestTerms[0].Bits, terms.Bits);
        return into;
    }

    /// <summary>Sums a series that has no terms beyond a degree.</summary>
    public LaneNumber[] SumUpTo(long lastDegree)
    {
        SeriesSum sum = NewSum(new LastShell(lastDegree, basis.Length), leastShells: lastDegree + 1);
        LaneNumber[] shell = batch.Vector(basis.Length);
        while (sum.Count <= lastDegree)
            AddNext(sum, shell);
        return sum.Finish(isComplete: true);
    }

    /// <summary>Sums the shells until the rest is proved to be negligible. Null if that takes too many.</summary>
    /// <param name="expectedShells">Roughly the most that it should take. It sets the effort spent on a bound.</param>
    /// <param name="mostShells">The most that it may take.</param>
    public LaneNumber[]? TrySum(long expectedShells, long mostShells)
    {
        var request = new TailRequest(basis, EpsilonRing.Around(batch.Epsilons), batch.Bits, expectedShells, batch.Job);
        ITailBound tail = new HornTail(series, Magnitude.Of(scale)).Bound(request);

        // The element θ^α F starts at degree |α|.
        SeriesSum sum = NewSum(tail, leastShells: basis.Max(alpha => alpha.Sum()));
        LaneNumber[] shell = batch.Vector(basis.Length);
        while (sum.Count < mostShells)
        {
            AddNext(sum, shell);
            if (sum.HasConverged)
            {
                tailOfFunction = tail.TryBound(sum.Count, sum.Scales)?[0] ?? Magnitude.Infinity;
                return sum.Finish();
            }
            LowerPrecision(sum, tail);
        }
        return null;
    }

    private SeriesSum NewSum(ITailBound tail, long leastShells) =>
        new(batch, basis.Length, tail, window: 1, leastShells, termsStayValidFor: 1);

    private void AddNext(SeriesSum sum, LaneNumber[] shell)
    {
        Next(shell);
        for (int i = 0; i < basis.Length; i++)
            sum.Observe(i, largestTerms[i]);
        sum.Add(shell);
    }

    /// <summary>
    /// A term hands its relative error on to all that are computed from it, and small terms may be a dip before a
    /// hump. So the bits that a term needs follow from the whole tail. This only saves time.
    /// </summary>
    private void LowerPrecision(SeriesSum sum, ITailBound tail)
    {
        bool isWorthABound = sum.Precision <= terms.Bits - Tuning.LeastDropOfTermBits(batch.Bits);
        if (!isWorthABound || sum.Count < nextLowering)
            return;

        nextLowering = sum.Count + Tuning.ShellsBetweenDrops(sum.Count);
        if (tail.TryBound(sum.Count, sum.Scales) is not Magnitude[] tails)
            return;

        double level = -batch.Bits;
        for (int i = 0; i < tails.Length; i++)
        {
            if (sum.Scales[i] != LaneNumber.ZeroBits)
                level = Math.Max(level, tails[i].Log2 - sum.Scales[i]);
        }
        terms.Bits = (int)Math.Min(Math.Max(batch.Bits + level + Tuning.TermGuardBits, LeastTermBits), terms.Bits);
    }

    /// <summary><c>m^α</c>.</summary>
    private LaneNumber Weight(int[] m, int[] alpha)
    {
        LaneNumber weight = lanes.One;
        for (int i = 0; i < alpha.Length; i++)
        {
            if (alpha[i] == 0 || m[i] == 1)
                continue;
            if (m[i] == 0)
                return lanes.Zero;
            for (int k = 0; k < alpha[i]; k++)
                weight = lanes.Multiply(lanes.FromInteger(m[i]), weight, LaneArithmetic.Exact);
        }
        return weight;
    }

    /// <summary>The tail of a series that terminates.</summary>
    private sealed class LastShell(long degree, int components) : ITailBound
    {
        public Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales) =>
            count > degree ? new Magnitude[components] : null;
    }
}
