using System.Diagnostics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// The relations between θ-monomials at one point modulo one prime, in sparse echelon form. A column is the number of
/// a monomial, and a relation is the pivot row of its highest column. Each row remembers how it was reduced, which is
/// what a <see cref="ReductionPlan"/> replays.
/// </summary>
internal sealed class RelationEchelon(PrimeField field, Job job)
{
    private const int NoPivot = -1;

    /// <summary>The values belong to the columns of the row's reduction, and the first is 1.</summary>
    private readonly List<(PivotRow Row, ulong[] Values)> pivots = [];

    private int[] pivotOfColumn = [];

    /// <summary>The dense row that is being reduced. It is zero between calls.</summary>
    private ulong[] work = [];

    public void Widen(int columns)
    {
        work = new ulong[columns];
        pivotOfColumn = [.. pivotOfColumn, .. Enumerable.Repeat(NoPivot, columns - pivotOfColumn.Length)];
    }

    /// <summary>Adds multiples of the operator with the given number, except for those that are redundant.</summary>
    public void Add(int op, OperatorImage image, Load[][] relations)
    {
        if (relations.Length >= Tuning.LeastRelationsForJointTest && AreAllRedundant(image, relations))
            return;

        foreach (Load[] relation in relations)
        {
            image.AddTo(work, relation, field.One);
            (RowReduction reduction, ulong[] values) = ReduceWork();
            if (values.Length == 0)
                continue;

            field.Scale(values, field.Invert(values[0]));
            pivotOfColumn[reduction.Columns[0]] = pivots.Count;
            pivots.Add((new PivotRow(op, relation, reduction), values));
        }
    }

    /// <summary>Reduces a sum of different monomials.</summary>
    public TargetRow Reduce(int[] monomials)
    {
        foreach (int monomial in monomials)
            work[monomial] = field.One;
        return new TargetRow(monomials, ReduceWork().Reduction);
    }

    /// <summary>
    /// The pivot rows that the targets depend on, and the targets, both as a plan needs them: with the rows
    /// renumbered, and with the columns that cancelled.
    /// </summary>
    public (PivotRow[] Pivots, TargetRow[][] Targets) Prune(List<TargetRow[]> targets)
    {
        HashSet<int> needed = [];
        foreach (TargetRow target in targets.SelectMany(rows => rows))
            needed.UnionWith(target.Reduction.Pivots);

        // A row depends only on earlier ones, so one pass backwards finds them all.
        for (int p = pivots.Count - 1; p >= 0; p--)
        {
            if (needed.Contains(p))
                needed.UnionWith(pivots[p].Row.Reduction.Pivots);
        }

        int[] kept = [.. needed.Order()];
        PivotRow[] keptRows = Array.ConvertAll(kept, p => RenumberedPivot(pivots[p].Row));
        TargetRow[][] keptTargets = [.. targets.Select(rows => Array.ConvertAll(rows, RenumberedTarget))];
        return (keptRows, keptTargets);

        PivotRow RenumberedPivot(PivotRow row) =>
            row with
            {
                Reduction = Renumbered(row.Reduction, row.Relation.Select(load => load.Column)),
            };

        TargetRow RenumberedTarget(TargetRow row) => row with { Reduction = Renumbered(row.Reduction, row.Monomials) };

        RowReduction Renumbered(RowReduction reduction, IEnumerable<int> loadedColumns) =>
            new(Array.ConvertAll(reduction.Pivots, p => Array.BinarySearch(kept, p)), reduction.Columns)
            {
                Cancelled = CancelledColumns(reduction, loadedColumns),
            };
    }

    /// <summary>The columns that a row reached, but that neither stayed nor were cleared by a pivot.</summary>
    private int[] CancelledColumns(RowReduction reduction, IEnumerable<int> loadedColumns)
    {
        var isCancelled = new bool[work.Length];
        foreach (int column in loadedColumns)
            isCancelled[column] = true;
        foreach (int p in reduction.Pivots)
        {
            // The pivots descend, so no later one reaches the column that this one clears.
            int[] columns = pivots[p].Row.Reduction.Columns;
            foreach (int column in columns)
                isCancelled[column] = true;
            isCancelled[columns[0]] = false;
        }
        foreach (int column in reduction.Columns)
            isCancelled[column] = false;

        List<int> cancelled = [];
        for (int column = Array.LastIndexOf(isCancelled, true); column >= 0; column = CancelledBelow(column))
            cancelled.Add(column);
        return [.. cancelled];

        int CancelledBelow(int end) => isCancelled.AsSpan(0, end).LastIndexOf(true);
    }

    /// <summary>If a random combination of the relations is redundant, all of them are.</summary>
    private bool AreAllRedundant(OperatorImage image, Load[][] relations)
    {
        for (int k = 0; k < relations.Length; k++)
            image.AddTo(work, relations[k], field.Sample(k));
        return ReduceWork().Values.Length == 0;
    }

    /// <summary>Reduces the work row by the pivots, from its highest column down, and leaves it zero.</summary>
    private (RowReduction Reduction, ulong[] Values) ReduceWork()
    {
        job.ThrowIfCancelled();

        // Local copies stay in registers.
        PrimeField modulus = field;
        ulong[] row = work;

        List<int> usedPivots = [];
        List<int> columns = [];
        List<ulong> values = [];
        for (int column = HighestBelow(row, row.Length); column >= 0; column = HighestBelow(row, column))
        {
            ulong value = row[column];
            row[column] = 0;
            int pivot = pivotOfColumn[column];
            if (pivot == NoPivot)
            {
                columns.Add(column);
                values.Add(value);
                continue;
            }

            usedPivots.Add(pivot);
            int[] pivotColumns = pivots[pivot].Row.Reduction.Columns;
            ulong[] pivotValues = pivots[pivot].Values;
            Debug.Assert(pivotColumns[0] == column && pivotValues[0] == modulus.One);
            for (int k = 1; k < pivotColumns.Length; k++)
                row[pivotColumns[k]] = modulus.Subtract(row[pivotColumns[k]], modulus.Multiply(value, pivotValues[k]));
        }
        return (new RowReduction([.. usedPivots], [.. columns]), [.. values]);
    }

    /// <summary>The highest nonzero column before the given one, or -1.</summary>
    private static int HighestBelow(ulong[] row, int end) => row.AsSpan(0, end).LastIndexOfAnyExcept(0UL);
}
