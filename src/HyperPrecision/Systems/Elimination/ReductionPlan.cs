using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>How one row is reduced: the pivot rows to subtract, in order, and the columns that are then left, descending.</summary>
internal sealed record RowReduction(int[] Pivots, int[] Columns);

/// <summary>A relation that becomes the pivot row of its highest column.</summary>
internal sealed record PivotRow(int Operator, Load[] Relation, RowReduction Reduction);

/// <summary>A derivative of a basis element, which is a sum of monomials, and its reduction to the basis.</summary>
internal sealed record TargetRow(int[] Monomials, RowReduction Reduction);

/// <summary>
/// The part of an elimination that the connection matrices need, learnt once and replayed at any prime, parameters and
/// points. Immutable. <c>targets[d][i]</c> is derivation <c>d</c> of basis element <c>i</c>.
/// </summary>
internal sealed class ReductionPlan(
    Monomials monomials,
    Annihilator[] operators,
    PivotRow[] pivots,
    int[] basis,
    TargetRow[][] targets
)
{
    /// <summary>The exponents of θ in each basis element. The first is the function itself.</summary>
    public int[][] Basis { get; } = Array.ConvertAll(basis, monomial => monomials[monomial]);

    /// <summary>
    /// The connection matrices at the points, which are indexed by variable, then by sample. The result is indexed
    /// <c>[derivation][row][column · samples + sample]</c>, and is null if a pivot vanishes.
    /// </summary>
    public ulong[][][]? Replay(PrimeField field, ulong[] bases, ulong[][] points, Job job)
    {
        int samples = points[0].Length;
        var images = new OperatorImage?[operators.Length];
        var tails = new ulong[pivots.Length][]; // a pivot row without its leading 1
        var work = new ulong[monomials.Count * samples];
        for (int p = 0; p < pivots.Length; p++)
        {
            job.ThrowIfCancelled();
            (int op, Load[] relation, RowReduction reduction) = pivots[p];
            (images[op] ??= new(operators[op], monomials, field, bases, points)).AddTo(work, relation, field.One);
            Subtract(field, work, samples, reduction.Pivots, tails);
            Span<ulong> lead = work.AsSpan(reduction.Columns[0] * samples, samples);
            if (!field.TryInvertAll(lead))
                return null;
            ulong[] tail = tails[p] = new ulong[(reduction.Columns.Length - 1) * samples];
            for (int k = 1; k < reduction.Columns.Length; k++)
            {
                Span<ulong> entry = work.AsSpan(reduction.Columns[k] * samples, samples);
                for (int s = 0; s < samples; s++)
                    tail[(k - 1) * samples + s] = field.Multiply(entry[s], lead[s]);
                entry.Clear();
            }
            lead.Clear();
        }
        return Array.ConvertAll(targets, rows => Array.ConvertAll(rows, ReduceToBasis));

        ulong[] ReduceToBasis(TargetRow target)
        {
            foreach (int monomial in target.Monomials)
                work.AsSpan(monomial * samples, samples).Fill(field.One);
            Subtract(field, work, samples, target.Reduction.Pivots, tails);
            var row = new ulong[basis.Length * samples];
            foreach (int column in target.Reduction.Columns)
            {
                Span<ulong> entry = work.AsSpan(column * samples, samples);
                entry.CopyTo(row.AsSpan(Array.BinarySearch(basis, column) * samples));
                entry.Clear();
            }
            return row;
        }
    }

    /// <summary>Entries that cancelled while learning cancel here too, so only the columns of the plan are left.</summary>
    private void Subtract(PrimeField field, ulong[] work, int samples, int[] used, ulong[][] tails)
    {
        foreach (int p in used)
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
    }
}
