using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>Gaussian elimination on rows of lane numbers, in which zeros are absent.</summary>
internal static class LaneElimination
{
    /// <summary>
    /// Makes a diagonal block triangular, in place. Returns its rows, each with the column that it determines, in an
    /// order for solving. Short rows are the pivots of long ones, so no row grows; a row's pivot is its largest entry.
    /// </summary>
    /// <exception cref="DivideByZeroException">The block is singular in a lane, at this precision.</exception>
    public static (int Row, int Column)[] Triangularise(LaneNumber[][] rows, int[] block, Batch batch)
    {
        if (block is [int only] && rows[only][only].Exists)
            return [(only, only)];

        int[] order = [.. block.OrderBy(i => rows[i].Length)];
        var solvingOrder = new (int Row, int Column)[order.Length];

        // The given entries may be shared, so each row writes into variables of its own.
        var variables = new LaneNumber[]?[rows.Length];
        for (int step = 0; step < order.Length; step++)
        {
            batch.Job.ThrowIfCancelled();
            LaneNumber[] pivotRow = rows[order[step]];
            int column = block.MaxBy(j => pivotRow[j].Exists ? pivotRow[j].Bits : long.MinValue);
            if (!pivotRow[column].Exists)
                throw new DivideByZeroException();
            solvingOrder[^(step + 1)] = (order[step], column);

            LaneNumber negatedReciprocal = default;
            foreach (int i in order.AsSpan(step + 1))
            {
                if (!rows[i][column].Exists)
                    continue;
                if (!negatedReciprocal.Exists)
                    negatedReciprocal = batch.Lanes.Divide(batch.Lanes.MinusOne, pivotRow[column], batch.Bits);

                LaneNumber factor = batch.Lanes.Multiply(negatedReciprocal, rows[i][column], batch.Bits);
                LaneNumber[] own = variables[i] ??= new LaneNumber[rows[i].Length];
                Eliminate(rows[i], own, factor, pivotRow, column, batch);
            }
        }
        return solvingOrder;
    }

    /// <summary>The weights with which the vectors add up to the sum.</summary>
    public static LaneNumber[] Decompose(LaneNumber[] sum, LaneNumber[][] vectors, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        int size = sum.Length;

        // The rows of (vectors | -sum) annihilate (weights, 1).
        var rows = new LaneNumber[size][];
        for (int i = 0; i < size; i++)
            rows[i] = [.. vectors.Select(vector => vector[i]), batch.Negate(sum[i])];
        LaneNumber[] weights = [.. Enumerable.Repeat(lanes.Zero, size), lanes.One];

        // The weight that a row determines is still zero when the row is summed.
        foreach ((int row, int column) in Triangularise(rows, [.. Enumerable.Range(0, size)], batch))
        {
            IEnumerable<Product> products = rows[row].Zip(weights, (entry, weight) => new Product(entry, weight));
            LaneNumber others = lanes.Dot([.. products.Where(product => product.Left.Exists)], batch.Bits);
            weights[column] = lanes.Divide(batch.Negate(others), rows[row][column], batch.Bits);
        }
        return weights[..size];
    }

    /// <summary>Adds <c>factor · pivotRow</c> to a row, which cancels its entry in the pivot's column.</summary>
    private static void Eliminate(
        LaneNumber[] row,
        LaneNumber[] variables,
        LaneNumber factor,
        LaneNumber[] pivotRow,
        int column,
        Batch batch
    )
    {
        LaneArithmetic lanes = batch.Lanes;
        for (int k = 0; k < pivotRow.Length; k++)
        {
            if (!pivotRow[k].Exists || k == column)
                continue;
            if (!variables[k].Exists)
                variables[k] = lanes.Variable(batch.Bits);
            LaneNumber entry = row[k].Exists ? row[k] : lanes.Zero;
            row[k] = lanes.Dot([new(factor, pivotRow[k]), new(lanes.One, entry)], batch.Bits, variables[k]);
        }
        row[column] = default;
    }
}
