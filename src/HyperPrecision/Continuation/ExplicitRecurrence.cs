using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// Substitutes the equations of a Taylor recurrence into each other, so that all of <c>y_n</c> follows from earlier
/// terms at once. Pivots are multiplied through, which keeps exact entries exact.
/// </summary>
internal sealed class ExplicitRecurrence
{
    private readonly Batch batch;
    private readonly LaneArithmetic lanes;
    private readonly int rank;
    private readonly int rowLength;

    /// <summary>
    /// For each component, its equation without any <c>y_n</c> on the right, indexed <c>power · 2 rank + column</c>.
    /// </summary>
    private readonly LaneNumber[][] rows;
    private readonly LaneNumber[] pivots;

    private ExplicitRecurrence(LocalRecurrence recurrence, Batch batch)
    {
        this.batch = batch;
        lanes = batch.Lanes;
        rank = recurrence.Rank;
        rowLength = (recurrence.Degree + 1) * 2 * rank;
        rows = new LaneNumber[rank][];
        pivots = new LaneNumber[rank];
    }

    public static RowSystem Of(LocalRecurrence recurrence, Batch batch)
    {
        var solved = new ExplicitRecurrence(recurrence, batch);
        foreach (RecurrenceEquation equation in recurrence.Equations)
            solved.Add(equation);
        return solved.ToRowSystem();
    }

    private void Add(RecurrenceEquation equation)
    {
        var row = new LaneNumber[rowLength];
        foreach (RecurrenceEntry entry in equation.Entries)
            row[entry.Power * 2 * rank + entry.Column] = entry.Value;

        LaneNumber pivot = equation.Pivot;
        for (int other = 0; other < rank; other++)
        {
            if (!row[other].Exists)
                continue;
            pivot = Times(pivots[other], pivot);
            Substitute(row, other);
        }
        rows[equation.Component] = row;
        pivots[equation.Component] = pivot;
    }

    /// <summary>With <c>p y = r</c> for the other component, <c>p (w y + rest)</c> is <c>w r + p rest</c>.</summary>
    private void Substitute(LaneNumber[] row, int other)
    {
        LaneNumber weight = row[other];
        LaneNumber pivot = pivots[other].Exists ? pivots[other] : lanes.One;
        row[other] = default;
        for (int k = 0; k < row.Length; k++)
        {
            LaneNumber entry = rows[other][k];
            if (entry.Exists)
                row[k] = lanes.Dot([new(weight, entry), new(pivot, row[k].Exists ? row[k] : lanes.Zero)], batch.Bits);
            else
                row[k] = Times(pivots[other], row[k]);
        }
    }

    private RowSystem ToRowSystem()
    {
        bool hasPivots = pivots[0].Exists;
        LaneDivisor[] divisors = Array.ConvertAll(pivots, p => hasPivots ? lanes.Divisor(p, batch.Bits) : default);

        List<RecurrenceEntry> entries = [];
        for (int i = 0; i < rank; i++)
        {
            for (int k = rank; k < rowLength; k++)
            {
                LaneNumber value = rows[i][k];
                if (!value.Exists || value.IsZero)
                    continue;
                (int power, int column) = Math.DivRem(k, 2 * rank);
                entries.Add(new(i, power, column, Times(divisors[i].Multiplier, value)));
            }
        }
        return new([.. entries], hasPivots ? Array.ConvertAll(divisors, divisor => divisor.Denominator) : null);
    }

    /// <summary>An absent factor is 1, and an absent <paramref name="x"/> stays absent.</summary>
    private LaneNumber Times(LaneNumber factor, LaneNumber x) =>
        factor.Exists && x.Exists ? lanes.Multiply(factor, x, batch.Bits) : x;
}
