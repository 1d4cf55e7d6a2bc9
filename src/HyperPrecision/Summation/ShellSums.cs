using HyperPrecision.Horn;
using HyperPrecision.Kernel;

namespace HyperPrecision.Summation;

/// <summary>
/// The coefficients of <c>u^n</c> in <c>(θ^α F)(scale · u · x)</c>, which are <c>Σ_(|m|=n) m^α A(m) (scale · x)^m</c>, straight from
/// the series. A term is its neighbour times one short exact number and over another.
/// </summary>
internal sealed class ShellSums : ITermArithmetic<LaneNumber>
{
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly int[][] basis;
    private readonly (LaneNumber Numerator, LaneNumber Denominator)[] bases;
    private readonly (LaneNumber Numerator, LaneNumber Denominator)[] arguments;
    private readonly TermWalk<LaneNumber> walk;
    private readonly Stack<LaneNumber> spare = new();

    /// <summary>More than the shells in a row that the zeros of Pochhammer symbols can empty.</summary>
    private readonly int window;
    private int termBits;

    public ShellSums(SeriesAtPoint series, int[][] basis, LaneNumber scale, Batch batch, int[]? lastIndices = null)
    {
        (this.batch, lanes, this.basis) = (batch, batch.Lanes, basis);
        bases = [.. series.Factors.Select(factor => batch.Fraction(factor.Base))];
        arguments =
        [
            .. series
                .Arguments.Select(x => batch.Fraction(new(x.Value)))
                .Select(x => (lanes.Multiply(scale, x.Numerator, batch.Bits), x.Denominator)),
        ];
        window =
            1
            + series
                .Factors.Where(factor => factor.Base.IsInteger)
                .Select(factor => factor.Shape.Slopes.Sum(Math.Abs))
                .Append(1)
                .Max();
        termBits = batch.Bits;
        walk = new(series, this, batch.Job, lastIndices);
    }

    /// <summary>The largest term of the latest shell, which may have cancelled in its sum.</summary>
    private LaneNumber LargestTerm { get; set; }

    /// <summary>Writes the next coefficient of each basis element.</summary>
    public LaneNumber[] Next(LaneNumber[] into)
    {
        List<(int[] Indices, LaneNumber Value)> shell = walk.NextShell();
        LargestTerm = shell.Count == 0 ? lanes.Zero : shell.MaxBy(term => term.Value.Bits).Value;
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

    /// <summary>Sums the shells up to a degree, and then, unless that completes the series, until they converge. Null if that takes too many.</summary>
    public LaneNumber[]? TrySum(long leastDegree, bool isComplete, long mostShells)
    {
        var sum = new SeriesSum(batch, basis.Length, window, leastDegree + 1, termsStayValidFor: 1);
        LaneNumber[] shell = lanes.Variables(basis.Length, batch.Bits);
        while (isComplete ? sum.Count <= leastDegree : !sum.HasConverged)
        {
            if (sum.Count == mostShells)
                return null;
            Next(shell);
            sum.Observe(0, LargestTerm);
            sum.Add(shell);
            termBits = sum.Precision;
        }
        return sum.Finish(isComplete);
    }

    LaneNumber ITermArithmetic<LaneNumber>.Start(ReadOnlySpan<ShiftedBase> factors) =>
        Times(lanes.One, (lanes.One, default), 1, factors);

    LaneNumber ITermArithmetic<LaneNumber>.Advance(
        LaneNumber term,
        int variable,
        int index,
        ReadOnlySpan<ShiftedBase> factors
    ) => Times(term, arguments[variable], index, factors);

    void ITermArithmetic<LaneNumber>.Discard(LaneNumber term) => spare.Push(term);

    private LaneNumber Times(
        LaneNumber term,
        (LaneNumber Numerator, LaneNumber Denominator) x,
        int index,
        ReadOnlySpan<ShiftedBase> factors
    )
    {
        LaneNumber result = spare.TryPop(out LaneNumber reused) ? reused : lanes.Variable(batch.Bits);
        using var scope = lanes.Memory.Enter();
        (LaneNumber above, LaneNumber below) = (x.Numerator, Times(lanes.FromInteger(index), x.Denominator));
        foreach ((int factor, long offset, bool inDenominator) in factors)
        {
            (LaneNumber numerator, LaneNumber denominator) = bases[factor];
            LaneNumber value = lanes.Dot(
                [
                    new(lanes.One, numerator),
                    new(lanes.FromInteger(offset), denominator.Exists ? denominator : lanes.One),
                ],
                LaneArithmetic.Exact
            );
            (above, below) = inDenominator
                ? (Times(above, denominator), Times(below, value))
                : (Times(above, value), Times(below, denominator));
        }
        return lanes.Divide(lanes.Multiply(above, term, termBits, result), below, termBits, result);
    }

    private LaneNumber Times(LaneNumber a, LaneNumber optional) =>
        optional.Exists ? lanes.Multiply(a, optional, batch.Bits) : a;

    /// <summary><c>m^α</c>.</summary>
    private LaneNumber Weight(int[] indices, int[] alpha)
    {
        LaneNumber weight = lanes.One;
        for (int v = 0; v < alpha.Length; v++)
        {
            if (alpha[v] > 0 && indices[v] == 0)
                return lanes.Zero;
            for (int k = 0; k < alpha[v] && indices[v] > 1; k++)
                weight = lanes.Multiply(lanes.FromInteger(indices[v]), weight, LaneArithmetic.Exact);
        }
        return weight;
    }
}
