using HyperPrecision.Horn;
using HyperPrecision.Kernel;

namespace HyperPrecision.Summation;

/// <summary>
/// Sums a series straight from its terms, one shell at a time. Shell <c>n</c> is the terms of total degree <c>n</c>,
/// and for the basis element <c>θ^α F</c> its sum is <c>Σ_(|m|=n) m^α A(m) (scale · x)^m</c>.
/// </summary>
internal sealed class ShellSums
{
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly int[][] basis;
    private readonly LaneTerms terms;
    private readonly TermWalk<LaneNumber> walk;

    /// <summary>More than the shells in a row that the zeros of Pochhammer symbols can empty.</summary>
    private readonly int window;

    /// <summary>The largest term of the latest shell, which may have cancelled in its sum.</summary>
    private LaneNumber largestTerm;

    /// <summary>Terms beyond <paramref name="lastIndices"/> are known to be zero.</summary>
    public ShellSums(SeriesAtPoint series, int[][] basis, LaneNumber scale, Batch batch, int[]? lastIndices = null)
    {
        this.batch = batch;
        this.basis = basis;
        lanes = batch.Lanes;
        terms = new(series, scale, batch);
        walk = new(series, terms, batch.Job, lastIndices);

        IEnumerable<int> widths = series
            .Factors.Where(factor => factor.Base.IsInteger)
            .Select(factor => factor.Shape.Slopes.Sum(Math.Abs));
        window = 1 + widths.Append(1).Max();
    }

    /// <summary>Writes the sum of the next shell for each basis element.</summary>
    public LaneNumber[] Next(LaneNumber[] into)
    {
        List<(int[] Indices, LaneNumber Value)> shell = walk.NextShell();
        largestTerm = shell.Count == 0 ? lanes.Zero : shell.MaxBy(term => term.Value.Bits).Value;

        var products = new Product[shell.Count];
        for (int i = 0; i < basis.Length; i++)
        {
            batch.Job.ThrowIfCancelled();
            using var scope = lanes.Memory.Enter();
            for (int k = 0; k < shell.Count; k++)
                products[k] = new(Weight(shell[k].Indices, basis[i]), shell[k].Value);
            lanes.Dot(products, batch.Bits, into[i]);
        }
        return into;
    }

    /// <summary>
    /// Sums the shells up to a degree, and then, unless that completes the series, until they converge. Null if that
    /// takes too many.
    /// </summary>
    public LaneNumber[]? TrySum(long leastDegree, bool isComplete, long mostShells)
    {
        var sum = new SeriesSum(
            batch,
            basis.Length,
            new SmallTerms(batch.Bits, window),
            window,
            leastDegree + 1,
            termsStayValidFor: 1
        );
        LaneNumber[] shell = batch.Vector(basis.Length);
        while (isComplete ? sum.Count <= leastDegree : !sum.HasConverged)
        {
            if (sum.Count == mostShells)
                return null;
            Next(shell);
            sum.Observe(0, largestTerm);
            sum.Add(shell);
            terms.Bits = sum.Precision;
        }
        return sum.Finish(isComplete);
    }

    /// <summary>Takes the tail to be as small as the terms, once they have looked negligible a few times.</summary>
    private sealed class SmallTerms(int bits, int tries) : Bounds.ITailBound
    {
        private int asked;

        public Numbers.Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales) =>
            ++asked < tries
                ? null
                :
                [
                    .. scales
                        .ToArray()
                        .Select(scale =>
                            scale == LaneNumber.ZeroBits ? default : Numbers.Magnitude.PowerOfTwo(scale - bits + 4)
                        ),
                ];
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
}
