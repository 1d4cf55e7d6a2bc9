using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>How one row is reduced.</summary>
/// <param name="Pivots">The pivot rows to subtract, in order.</param>
/// <param name="Columns">The columns that are then left, descending.</param>
internal sealed record RowReduction(int[] Pivots, int[] Columns)
{
    /// <summary>The other columns that the row reaches, in which it came to zero while learning.</summary>
    public int[] Cancelled { get; init; } = [];
}

/// <summary>A relation that becomes the pivot row of its highest column.</summary>
internal sealed record PivotRow(int Operator, Load[] Relation, RowReduction Reduction);

/// <summary>A derivative of a basis element, which is a sum of monomials, and its reduction to the basis.</summary>
internal sealed record TargetRow(int[] Monomials, RowReduction Reduction);

/// <summary>
/// The part of an elimination that the connection matrices need, learnt once and replayed at any prime, parameters and
/// points. Immutable. <c>targets[d][i]</c> is derivation <c>d</c> of basis element <c>i</c>.
/// <para>
/// A replay treats all samples at once, so its rows are indexed <c>column · samples + sample</c>. One work row, with a
/// column for each monomial, is loaded, reduced and emptied for one row of the plan after another.
/// </para>
/// <para>
/// A replay takes nothing on trust. It makes sure that whatever vanished while learning vanishes again, so its result
/// follows from the annihilators however unlucky the learning was.
/// </para>
/// </summary>
internal sealed class ReductionPlan(
    Monomials monomials,
    Annihilator[] operators,
    OperatorImage[] learntImages,
    PivotRow[] pivots,
    int[] basis,
    TargetRow[][] targets
)
{
    private readonly int[] usedOperators = [.. pivots.Select(row => row.Operator).Distinct()];

    /// <summary>The exponents of θ in each basis element. The first is the function itself.</summary>
    public int[][] Basis { get; } = Array.ConvertAll(basis, monomial => monomials[monomial]);

    /// <summary>
    /// The connection matrices at the points, which are indexed by variable, then by sample. The result is indexed
    /// <c>[derivation][row][column · samples + sample]</c>, and is null if the plan does not fit: a pivot vanishes, or
    /// something else fails to.
    /// </summary>
    public ulong[][][]? Replay(PrimeField field, ulong[] bases, ulong[][] points, Job job)
    {
        int samples = points[0].Length;
        var images = new OperatorImage?[operators.Length];
        foreach (int op in usedOperators)
        {
            var image = new OperatorImage(operators[op], monomials, field, bases, points);
            if (!learntImages[op].HasAllTermsOf(image))
                return null;
            images[op] = image;
        }

        var work = new ulong[monomials.Count * samples];

        // A tail is a pivot row without its leading 1.
        var tails = new ulong[pivots.Length][];
        for (int p = 0; p < pivots.Length; p++)
        {
            job.ThrowIfCancelled();
            (int op, Load[] relation, RowReduction reduction) = pivots[p];
            images[op]!.AddTo(work, relation, field.One);
            if (!TryReduce(field, work, samples, reduction, tails))
                return null;
            if (TakeTail(field, work, samples, reduction.Columns) is not ulong[] tail)
                return null;
            tails[p] = tail;
        }

        var matrices = new ulong[targets.Length][][];
        for (int d = 0; d < targets.Length; d++)
        {
            matrices[d] = new ulong[targets[d].Length][];
            for (int i = 0; i < targets[d].Length; i++)
            {
                if (InBasis(targets[d][i], field, work, samples, tails) is not ulong[] row)
                    return null;
                matrices[d][i] = row;
            }
        }
        return matrices;
    }

    /// <summary>Empties the work row into a tail, divided by its leading entry; null if that vanishes.</summary>
    private static ulong[]? TakeTail(PrimeField field, ulong[] work, int samples, int[] columns)
    {
        Span<ulong> leading = work.AsSpan(columns[0] * samples, samples);
        if (!field.TryInvertAll(leading))
            return null;

        var tail = new ulong[(columns.Length - 1) * samples];
        for (int k = 1; k < columns.Length; k++)
        {
            Span<ulong> entry = work.AsSpan(columns[k] * samples, samples);
            for (int s = 0; s < samples; s++)
                tail[(k - 1) * samples + s] = field.Multiply(entry[s], leading[s]);
            entry.Clear();
        }
        leading.Clear();
        return tail;
    }

    /// <summary>A target as a combination of the basis elements; null if the plan does not fit.</summary>
    private ulong[]? InBasis(TargetRow target, PrimeField field, ulong[] work, int samples, ulong[][] tails)
    {
        foreach (int monomial in target.Monomials)
            work.AsSpan(monomial * samples, samples).Fill(field.One);
        if (!TryReduce(field, work, samples, target.Reduction, tails))
            return null;

        var row = new ulong[basis.Length * samples];
        foreach (int column in target.Reduction.Columns)
        {
            int element = Array.BinarySearch(basis, column);
            Span<ulong> entry = work.AsSpan(column * samples, samples);
            entry.CopyTo(row.AsSpan(element * samples));
            entry.Clear();
        }
        return row;
    }

    /// <summary>Subtracts the pivot rows from the work row. False if more is left than the plan's columns.</summary>
    private bool TryReduce(PrimeField field, ulong[] work, int samples, RowReduction reduction, ulong[][] tails)
    {
        foreach (int p in reduction.Pivots)
        {
            int[] columns = pivots[p].Reduction.Columns;
            Span<ulong> factor = work.AsSpan(columns[0] * samples, samples);
            for (int k = 1; k < columns.Length; k++)
            {
                Span<ulong> entry = work.AsSpan(columns[k] * samples, factor.Length);
                ReadOnlySpan<ulong> tail = tails[p].AsSpan((k - 1) * samples, factor.Length);
                for (int s = 0; s < factor.Length; s++)
                    entry[s] = field.Subtract(entry[s], field.Multiply(factor[s], tail[s]));
            }
            factor.Clear();
        }

        foreach (int column in reduction.Cancelled)
        {
            if (work.AsSpan(column * samples, samples).ContainsAnyExcept(0UL))
                return false;
        }
        return true;
    }
}
