using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// Moves solutions of <c>L(t) dg/dt = Q(t) g</c>, <c>L = t P</c>, between regular points. With <c>t = c + h u</c>, the
/// coefficients of <c>u^n</c> in <c>g</c> and <c>y = dg/du</c> obey
/// <c>L_0 y_n = h Σ Q_k g_(n-k) - Σ_(k≥1) L_k y_(n-k)</c>.
/// </summary>
internal sealed class TaylorStep
{
    private readonly Batch batch;
    private readonly LaneSystem system;
    private readonly List<int[]> blocks;
    private readonly bool triesRows;
    private readonly bool keepsEntriesShort;

    public TaylorStep(PolynomialSystem equations, Batch batch)
    {
        this.batch = batch;
        system = LaneSystem.Of(equations, batch).WithLeftSideTimesVariable();
        blocks = equations.Blocks(term => term.IsLeft);
        triesRows = batch.Epsilons.Length == 1 && system.Rank <= Tuning.HighestRankInRows;

        // In rows divisions are cheap, so short entries pay sooner, unless an elimination would make them long.
        bool dividesCheaply = triesRows && blocks.Count == system.Rank;
        keepsEntriesShort = batch.Bits > Tuning.ShortEntriesAboveBits / (dividesCheaply ? 2 : 1);
    }

    /// <summary>
    /// Whether to take the dearer steps that an ill-conditioned system needs: in a <see cref="BalancedBasis"/>, and
    /// where even that has no majorant, with a tail that is bounded through all solutions.
    /// </summary>
    public bool IsCareful { get; set; }

    /// <summary>
    /// Overwrites each column and returns the most terms that one took. If the step is too long, it changes none and
    /// returns null.
    /// </summary>
    public long? TryMove(LaneNumber[][] columns, BigComplex from, BigComplex to)
    {
        LaneArithmetic lanes = batch.Lanes;
        using var scope = lanes.Memory.Enter();

        LaneNumber step = lanes.From(to - from);
        LaneSystem local = system.Around(lanes.From(from), step, lanes);
        BalancedBasis? basis = IsCareful ? Balance(local, step) : null;
        TaylorSeries series = basis is null
            ? Series(local, step, blocks)
            : Series(
                basis.Apply(local),
                step,
                [
                    [.. Enumerable.Range(0, system.Rank)],
                ]
            );

        var moved = new LaneNumber[columns.Length][];
        for (int k = 0; k < columns.Length; k++)
        {
            if (series.TrySum(basis?.Enter(columns[k]) ?? columns[k]) is not LaneNumber[] sum)
                return null;
            moved[k] = basis?.Leave(sum) ?? sum;
        }

        for (int k = 0; k < columns.Length; k++)
            batch.Copy(moved[k], columns[k]);
        return series.Terms;
    }

    /// <summary>It takes the system apart.</summary>
    private TaylorSeries Series(LaneSystem local, LaneNumber step, List<int[]> diagonalBlocks)
    {
        var recurrence = LocalRecurrence.AtRegularPoint(local, step, diagonalBlocks, keepsEntriesShort, batch);
        return new(recurrence, triesRows, batch) { MayMeasureTransition = IsCareful };
    }

    private BalancedBasis Balance(LaneSystem local, LaneNumber step)
    {
        var copy = new LaneSystem(Array.ConvertAll(local.Rows, row => row.ToArray()));
        return new(Series(copy, step, blocks).FirstTermsOfAllSolutions(Tuning.BalancedTerms), batch);
    }
}
