using HyperPrecision.Numbers;
using HyperPrecision.Numbers.Lanes;

namespace HyperPrecision.Transport;

/// <summary>
/// Moves a solution of <c>P(t) z = Q(t) g</c>, <c>z = t dg/dt</c>, between regular points. With <c>t = c + h u</c>, the
/// coefficients of <c>u^n</c> obey <c>P_0 z_n = Σ Q_k g_(n-k) - Σ_(k≥1) P_k z_(n-k)</c> and
/// <c>(n + 1) g_(n+1) = (h/c) (z_n - n g_n)</c>.
/// </summary>
internal sealed class TaylorStep(LaneSystem system, List<int[]> blocks, Batch batch)
{
    /// <summary>
    /// Above this precision the entries stay exact and short, and each term is divided. Below it they are about as long
    /// as the terms anyway, so the divisions are done once, on the entries.
    /// </summary>
    private const int ShortEntriesAboveBits = 400;

    private readonly LaneArithmetic lanes = batch.Lanes;
    private readonly bool keepsEntriesShort = batch.Bits > ShortEntriesAboveBits;

    /// <summary>Overwrites <paramref name="g"/> and returns the number of terms, or returns null if the step is too long.</summary>
    public long? TryMove(LaneNumber[] g, BigComplex from, BigComplex to)
    {
        using var scope = lanes.Memory.Enter();
        (LaneNumber centre, LaneNumber step, int rank) = (lanes.From(from), lanes.From(to - from), system.Rank);
        var equations = Solved(system.Around(centre, step, lanes));
        LaneNumber ratio = keepsEntriesShort ? lanes.From((to - from) * from.Conjugate()) : lanes.Divide(step, centre, batch.Bits);
        LaneNumber norm = lanes.From(from.Norm);
        var history = new History(rank, system.Degree, batch);
        var sum = new SeriesSum(batch, rank, window: 2, leastTerms: 2, history.Depth);
        for (int i = 0; i < rank; i++) lanes.Multiply(lanes.One, g[i], batch.Bits, history[0, rank + i]);
        sum.Add(history.Values(0));

        for (int n = 0; !sum.HasConverged; n++)
        {
            if (sum.IsTooSlow) return null;
            using var termScope = lanes.Memory.Enter();
            int bits = sum.Precision;
            foreach ((RecurrenceRow row, int column, LaneDivisor pivot) in equations)
            {
                LaneNumber z = history[n, column];
                row.Evaluate(history, n, lanes, bits, z);
                if (keepsEntriesShort) lanes.Divide(z, pivot, bits, z);
            }

            LaneNumber successor = lanes.FromInteger(n + 1);
            LaneDivisor divisor = lanes.Divisor(keepsEntriesShort ? lanes.Multiply(successor, norm, LaneArithmetic.Exact) : successor, bits);
            LaneNumber ofZ = keepsEntriesShort ? ratio : lanes.Divide(ratio, divisor, bits, lanes.Variable(bits));
            LaneNumber ofG = lanes.Multiply(lanes.FromInteger(-n), ofZ, LaneArithmetic.Exact);
            for (int i = 0; i < rank; i++)
            {
                LaneNumber next = lanes.Dot([new(ofZ, history[n, i]), new(ofG, history[n, rank + i])], bits, history[n + 1, rank + i]);
                if (keepsEntriesShort) lanes.Divide(next, divisor, bits, next);
            }
            sum.Add(history.Values(n + 1));
        }

        LaneNumber[] moved = sum.Finish();
        if (sum.HasCancelled) return null;
        for (int i = 0; i < rank; i++) lanes.Multiply(lanes.One, moved[i], batch.Bits, g[i]);
        return sum.Count;
    }

    /// <summary>Each row solved for one component of <c>z_n</c>, in an order in which the others that it needs come first.</summary>
    private List<(RecurrenceRow Row, int Column, LaneDivisor Pivot)> Solved(LaneSystem local)
    {
        List<(RecurrenceRow, int, LaneDivisor)> equations = new(local.Rank);
        foreach (int[] block in blocks)
        {
            foreach ((int i, int column) in LaneElimination.Triangularise(local.Rows, block, batch))
            {
                LaneDivisor pivot = lanes.Divisor(lanes.Multiply(lanes.MinusOne, local.Rows[i][column], batch.Bits), batch.Bits);
                LaneNumber scale = keepsEntriesShort ? lanes.One : lanes.Divide(lanes.One, pivot, batch.Bits, lanes.Variable(batch.Bits));
                equations.Add((new(local.Rows[i], local.Width, (column, column), entry => lanes.Multiply(scale, entry, batch.Bits)), column, pivot));
            }
        }
        return equations;
    }
}
