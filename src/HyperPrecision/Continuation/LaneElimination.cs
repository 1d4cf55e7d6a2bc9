using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>Gaussian elimination on rows of lane numbers, in which zeros are absent.</summary>
internal static class LaneElimination
{
    /// <summary>
    /// Makes a diagonal block triangular, in place. Returns its rows, each with the column that it determines, in an
    /// order for solving. Short rows are the pivots of long ones, so no row grows; the pivot is a row's largest entry.
    /// </summary>
    /// <exception cref="DivideByZeroException">The block is singular in a lane, at this precision.</exception>
    public static (int Row, int Column)[] Triangularise(LaneNumber[][] rows, int[] block, Batch batch)
    {
        if (block.Length == 1 && rows[block[0]][block[0]].Exists)
            return [(block[0], block[0])];
        (LaneArithmetic lanes, int bits) = (batch.Lanes, batch.Bits);
        int[] order = [.. block.OrderBy(i => rows[i].Length)];
        var pivots = new (int, int)[order.Length];
        var storage = new LaneNumber[]?[rows.Length]; // the given entries may be shared, so they are never overwritten
        for (int step = 0; step < order.Length; step++)
        {
            batch.Job.ThrowIfCancelled();
            LaneNumber[] pivotRow = rows[order[step]];
            int column = block.MaxBy(j => pivotRow[j].Exists ? pivotRow[j].Bits : long.MinValue);
            if (!pivotRow[column].Exists)
                throw new DivideByZeroException();
            pivots[^(step + 1)] = (order[step], column);
            LaneNumber scale = default;
            foreach (int i in order.AsSpan(step + 1))
            {
                LaneNumber[] row = rows[i];
                if (!row[column].Exists)
                    continue;
                if (!scale.Exists)
                    scale = lanes.Divide(lanes.MinusOne, pivotRow[column], bits);
                LaneNumber[] own = storage[i] ??= new LaneNumber[row.Length];
                LaneNumber factor = lanes.Multiply(scale, row[column], bits);
                for (int k = 0; k < pivotRow.Length; k++)
                {
                    if (!pivotRow[k].Exists || k == column)
                        continue;
                    if (!own[k].Exists)
                        own[k] = lanes.Variable(bits);
                    row[k] = lanes.Dot(
                        [new(factor, pivotRow[k]), new(lanes.One, row[k].Exists ? row[k] : lanes.Zero)],
                        bits,
                        own[k]
                    );
                }
                row[column] = default;
            }
        }
        return pivots;
    }

    /// <summary>The weights with which the vectors add up to the sum.</summary>
    public static LaneNumber[] Decompose(LaneNumber[] sum, LaneNumber[][] vectors, Batch batch)
    {
        (LaneArithmetic lanes, int size) = (batch.Lanes, sum.Length);
        LaneNumber[][] rows =
        [
            .. sum.Select(
                (entry, i) =>
                    (LaneNumber[])
                        [
                            .. vectors.Select(vector => vector[i]),
                            lanes.Multiply(lanes.MinusOne, entry, LaneArithmetic.Exact),
                        ]
            ),
        ];
        LaneNumber[] weights = [.. Enumerable.Repeat(lanes.Zero, size), lanes.One];
        foreach ((int row, int column) in Triangularise(rows, [.. Enumerable.Range(0, size)], batch))
        {
            LaneNumber others = lanes.Dot(
                [
                    .. rows[row]
                        .Zip(weights, (entry, weight) => new Product(entry, weight))
                        .Where(product => product.Left.Exists),
                ],
                batch.Bits
            );
            weights[column] = lanes.Divide(
                lanes.Multiply(lanes.MinusOne, others, LaneArithmetic.Exact),
                rows[row][column],
                batch.Bits
            );
        }
        return weights[..size];
    }
}
