using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// Solutions <c>g = Σ g_n u^n</c> around a regular point, summed at <c>u = 1</c>. The recurrence gives the coefficient
/// <c>y_n</c> of the derivative, and then <c>g_(n+1) = y_n/(n + 1)</c>.
/// </summary>
/// <param name="recurrence">The system around the point.</param>
/// <param name="triesRows">
/// Whether to try the kernel that holds the rows in its lanes, instead of the values of ε.
/// </param>
/// <param name="batch">The points and the precision.</param>
internal sealed class TaylorSeries(LocalRecurrence recurrence, bool triesRows, Batch batch)
{
    /// <summary>A solution that is even or odd about the centre has a zero between any two terms.</summary>
    private const int Window = 2;

    private readonly LaneArithmetic lanes = batch.Lanes;
    private readonly long mostTerms = Tuning.MostTermsOfAStep(batch.Bits, Window);
    private readonly RowSystem? rows = triesRows ? ExplicitRecurrence.Of(recurrence, batch) : null;

    /// <summary>Whether the rows have shown that there is no majorant, which holds in the lanes too.</summary>
    private bool isHopeless;

    /// <summary>Whether a tail that has no majorant may be bounded through all solutions, which is dear.</summary>
    public bool MayMeasureTransition { get; init; }

    /// <summary>The terms that the longest sum has taken.</summary>
    public long Terms { get; private set; }

    /// <summary>The solution that starts from a vector; null if the step is too long.</summary>
    public LaneNumber[]? TrySum(LaneNumber[] start) =>
        TrySumInRows(start) ?? (isHopeless && !MayMeasureTransition ? null : TrySumInLanes(start));

    /// <summary>The first terms of the solutions that start from the unit vectors.</summary>
    public List<LaneNumber[]> FirstTermsOfAllSolutions(int count)
    {
        LaneDivisor[]? divisors = Divisors();
        List<LaneNumber[]> terms = [];
        for (int start = 0; start < recurrence.Rank; start++)
        {
            var history = new History(recurrence.Rank, recurrence.Degree, batch);
            lanes.FromInteger(1, history.Value(0, start));
            for (int n = 0; n < count; n++)
            {
                terms.Add(batch.Vector(recurrence.Rank));
                batch.Copy(history.Values(n), terms[^1]);
                NextTerm(history, n, batch.Bits, divisors);
            }
        }
        return terms;
    }

    /// <summary>Null where the pivots are 1.</summary>
    private LaneDivisor[]? Divisors() =>
        recurrence.Equations[0].Pivot.Exists
            ? Array.ConvertAll(recurrence.Equations, equation => lanes.Divisor(equation.Pivot, batch.Bits))
            : null;

    private RecurrenceMajorant? Majorant(ReadOnlySpan<long> scales) =>
        recurrence.TryMajorant(exponents: null, scales, batch);

    private TransitionTail? TryMeasureTransition(History history) =>
        MayMeasureTransition ? new TransitionNorms(recurrence, batch).TryTail(history.Bound) : null;

    /// <summary>Null also if the terms do not fit the fixed point of the rows.</summary>
    private LaneNumber[]? TrySumInRows(LaneNumber[] start)
    {
        if (rows is null || lanes.TryStartRows(rows, start, batch.Bits) is not RowSeries series)
            return null;

        var tail = new TaylorTail(Majorant, series.Bound, mostTerms);
        var rule = new StoppingRule(tail, batch.Bits);

        do
        {
            batch.Job.ThrowIfCancelled();
            isHopeless = tail.IsHopeless;
            if (series.Count > mostTerms || isHopeless || !series.TryAddTerm())
                return null;
        } while (!rule.IsMet(series.Count, series.Level, series.Scales) && !rule.HasStalled);

        batch.CountTerms(series.Count);
        Terms = Math.Max(Terms, series.Count);
        return series.Finish(rule.TailBit);
    }

    private LaneNumber[]? TrySumInLanes(LaneNumber[] start)
    {
        LaneDivisor[]? divisors = Divisors();
        var history = new History(recurrence.Rank, recurrence.Degree, batch);
        var tail = new StepTail(new(Majorant, history.Bound, mostTerms), () => TryMeasureTransition(history));
        var sum = new SeriesSum(batch, recurrence.Rank, tail, Window, leastTerms: Window, history.Depth);

        batch.Copy(start, history.Values(0));
        sum.Add(history.Values(0));
        for (int n = 0; !sum.HasConverged; n++)
        {
            if (sum.IsTooSlow || tail.IsHopeless)
                return null;
            NextTerm(history, n, sum.Precision, divisors);
            sum.Add(history.Values(n + 1));
        }

        Terms = Math.Max(Terms, sum.Count);
        LaneNumber[] values = sum.Finish();
        return sum.HasCancelled() ? null : values;
    }

    /// <summary><c>y_n</c> and <c>g_(n+1)</c>.</summary>
    private void NextTerm(History history, int n, int bits, LaneDivisor[]? divisors)
    {
        if (divisors is null)
            NextTermWithoutPivots(history, n, bits);
        else
            NextTermWithPivots(history, n, bits, divisors);
    }

    private void NextTermWithoutPivots(History history, int n, int bits)
    {
        foreach (RecurrenceEquation equation in recurrence.Equations)
            equation.RightSide(history, n, lanes, bits, history.Derivative(n, equation.Component));

        LaneNumber reciprocal = batch.Reciprocal(n + 1);
        for (int i = 0; i < recurrence.Rank; i++)
            lanes.Multiply(reciprocal, history.Derivative(n, i), bits, history.Value(n + 1, i));
    }

    /// <summary>One division by <c>(n + 1) · pivot</c> gives <c>g_(n+1)</c>, and that gives <c>y_n</c>.</summary>
    private void NextTermWithPivots(History history, int n, int bits, LaneDivisor[] divisors)
    {
        using var scope = lanes.Memory.Enter();
        LaneNumber successor = lanes.FromInteger(n + 1);
        for (int k = 0; k < divisors.Length; k++)
        {
            RecurrenceEquation equation = recurrence.Equations[k];
            LaneNumber y = history.Derivative(n, equation.Component);
            LaneNumber next = history.Value(n + 1, equation.Component);

            equation.RightSide(history, n, lanes, bits, y);
            if (divisors[k].Multiplier.Exists)
                lanes.Multiply(divisors[k].Multiplier, y, bits, y);
            lanes.Divide(y, lanes.Multiply(successor, divisors[k].Denominator, LaneArithmetic.Exact), bits, next);
            lanes.Multiply(successor, next, bits, y);
        }
    }
}
