using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// Moves a solution of <c>L(t) dg/dt = Q(t) g</c>, <c>L = t P</c>, between regular points. With <c>t = c + h u</c> and
/// <c>v_n = (n + 1) g_(n+1)</c>, the coefficients of <c>u^n</c> obey <c>L_0 v_n = h Σ Q_k g_(n-k) - Σ_(k≥1) L_k v_(n-k)</c>.
/// </summary>
internal sealed class TaylorStep(LaneSystem ray, List<int[]> blocks, Batch batch)
{
    /// <summary>
    /// Above this precision the entries stay exact and short, and each term is divided. Below it they are about as long
    /// as the terms anyway, so the divisions are done once, on the entries.
    /// </summary>
    private const int ShortEntriesAboveBits = 400;

    private readonly LaneArithmetic lanes = batch.Lanes;
    private readonly LaneSystem system = ray.WithLeftSideTimesVariable();
    private readonly bool triesRows = SuitsRows(ray, batch);

    /// <summary>In rows divisions are cheap, so short entries pay sooner, unless an elimination would make them long.</summary>
    private readonly bool keepsEntriesShort =
        batch.Bits > ShortEntriesAboveBits / (SuitsRows(ray, batch) && blocks.Count == ray.Rank ? 2 : 1);

    /// <summary>Overwrites <paramref name="g"/> and returns the number of terms, or returns null if the step is too long.</summary>
    public long? TryMove(LaneNumber[] g, BigComplex from, BigComplex to)
    {
        using var scope = lanes.Memory.Enter();
        (LaneNumber step, int rank) = (lanes.From(to - from), system.Rank);
        var equations = Solved(system.Around(lanes.From(from), step, lanes), step);
        if (
            triesRows
            && lanes.TrySumByRows(
                ExplicitRecurrence.Of(equations, system.Degree, batch),
                g,
                batch.Bits,
                batch.Job.Cancellation
            )
                is int terms
        )
        {
            batch.CountTerms(terms);
            return terms;
        }

        LaneDivisor[] pivots = keepsEntriesShort
            ? [.. equations.Select(equation => lanes.Divisor(equation.Pivot, batch.Bits))]
            : [];
        var history = new History(rank, system.Degree, batch);
        var sum = new SeriesSum(batch, rank, window: 2, leastTerms: 2, history.Depth);
        for (int i = 0; i < rank; i++)
            lanes.Multiply(lanes.One, g[i], batch.Bits, history[0, rank + i]);
        sum.Add(history.Values(0));
        for (int n = 0; !sum.HasConverged; n++)
        {
            if (sum.IsTooSlow)
                return null;
            for (int k = 0; k < rank; k++)
            {
                (RecurrenceRow row, int column, _) = equations[k];
                row.Evaluate(history, n, lanes, sum.Precision, history[n, column]);
                if (keepsEntriesShort)
                    DivideTerm(history[n, column], pivots[k], n, sum.Precision, history[n + 1, rank + column]);
            }
            for (int i = 0; i < rank && !keepsEntriesShort; i++)
                lanes.Multiply(batch.Reciprocal(n + 1), history[n, i], sum.Precision, history[n + 1, rank + i]);
            sum.Add(history.Values(n + 1));
        }

        LaneNumber[] moved = sum.Finish();
        if (sum.HasCancelled)
            return null;
        for (int i = 0; i < rank; i++)
            lanes.Multiply(lanes.One, moved[i], batch.Bits, g[i]);
        return sum.Count;
    }

    /// <summary>With one ε, a dense matrix with its rows in the lanes beats a sparse one in a single lane, up to a rank of about 16.</summary>
    private static bool SuitsRows(LaneSystem ray, Batch batch) => batch.Epsilons.Length == 1 && ray.Rank <= 16;

    /// <summary>From <c>pivot · v_n</c>, both <c>g_(n+1)</c> and <c>v_n</c> with one division.</summary>
    private void DivideTerm(LaneNumber v, LaneDivisor pivot, int n, int bits, LaneNumber next)
    {
        using var scope = lanes.Memory.Enter();
        LaneNumber successor = lanes.FromInteger(n + 1);
        if (pivot.Multiplier.Exists)
            lanes.Multiply(pivot.Multiplier, v, bits, v);
        lanes.Divide(v, lanes.Multiply(successor, pivot.Denominator, LaneArithmetic.Exact), bits, next);
        lanes.Multiply(successor, next, bits, v);
    }

    /// <summary>Each row solved for one component of <c>v_n</c>, in an order in which the others that it needs come first.</summary>
    private List<SolvedRow> Solved(LaneSystem local, LaneNumber step)
    {
        List<SolvedRow> equations = new(local.Rank);
        foreach (int[] block in blocks)
        {
            foreach ((int i, int column) in LaneElimination.Triangularise(local.Rows, block, batch))
            {
                LaneNumber pivot = lanes.Multiply(lanes.MinusOne, local.Rows[i][column], batch.Bits);
                LaneNumber ofLeft = keepsEntriesShort ? lanes.One : lanes.Divide(lanes.One, pivot, batch.Bits);
                LaneNumber ofRight = lanes.Multiply(step, ofLeft, batch.Bits);
                equations.Add(
                    new(
                        new(local.Rows[i], local.Rank, (column, column), (ofLeft, ofRight), batch),
                        column,
                        keepsEntriesShort ? pivot : default
                    )
                );
            }
        }
        return equations;
    }
}
