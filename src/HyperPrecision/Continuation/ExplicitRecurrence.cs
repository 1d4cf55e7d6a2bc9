using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>The equation <c>Pivot · v_Column = Row</c>. An absent pivot is 1.</summary>
internal readonly record struct SolvedRow(RecurrenceRow Row, int Column, LaneNumber Pivot);

/// <summary>Substitutes the rows of a Taylor step into each other, so that all of <c>v_n</c> follows from earlier terms at once.</summary>
internal static class ExplicitRecurrence
{
    /// <summary>The rows come in an order for solving. Pivots are multiplied through, which keeps exact entries exact.</summary>
    public static RowSystem Of(List<SolvedRow> equations, int degree, Batch batch)
    {
        (LaneArithmetic lanes, int rank) = (batch.Lanes, equations.Count);
        LaneNumber Times(LaneNumber optional, LaneNumber x) =>
            optional.Exists && x.Exists ? lanes.Multiply(optional, x, batch.Bits) : x;
        var solved = new (LaneNumber[] Row, LaneNumber Pivot)[rank];
        foreach ((RecurrenceRow sparse, int column, LaneNumber ownPivot) in equations)
        {
            (LaneNumber[] row, LaneNumber pivot) = (sparse.Dense(rank, (degree + 1) * 2 * rank), ownPivot);
            for (int j = 0; j < rank; j++)
            {
                if (!row[j].Exists)
                    continue;
                (LaneNumber weight, (LaneNumber[] other, LaneNumber scale)) = (row[j], solved[j]);
                (row[j], pivot) = (default, Times(scale, pivot));
                for (int k = 0; k < row.Length; k++)
                {
                    row[k] = !other[k].Exists
                        ? Times(scale, row[k])
                        : lanes.Dot(
                            [
                                new(weight, other[k]),
                                new(scale.Exists ? scale : lanes.One, row[k].Exists ? row[k] : lanes.Zero),
                            ],
                            batch.Bits
                        );
                }
            }
            solved[column] = (row, pivot);
        }

        LaneDivisor[] divisors = Array.ConvertAll(solved, equation =>
            equation.Pivot.Exists ? lanes.Divisor(equation.Pivot, batch.Bits) : default
        );
        List<RecurrenceEntry> entries = [];
        for (int i = 0; i < rank; i++)
        {
            for (int k = rank; k < solved[i].Row.Length; k++)
            {
                if (solved[i].Row[k] is { Exists: true, IsZero: false } value)
                    entries.Add(new(i, k / (2 * rank), k % (2 * rank), Times(divisors[i].Multiplier, value)));
            }
        }
        return new(
            [.. entries],
            divisors[0].Denominator.Exists ? Array.ConvertAll(divisors, divisor => divisor.Denominator) : null
        );
    }
}
