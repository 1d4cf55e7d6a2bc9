using HyperPrecision.Kernel;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// A polynomial system at the ε of a batch, as rows of <c>[-P | Q]</c> whose dot product with <c>(y, g)</c> is zero.
/// A row is indexed <c>power · 2 rank + column</c>, and entries that are zero are absent.
/// </summary>
internal sealed class LaneSystem(LaneNumber[][] rows)
{
    public LaneNumber[][] Rows => rows;

    public int Rank => rows.Length;

    public int Width => 2 * rows.Length;

    public int Degree { get; } = rows.Max(row => row.Length) / (2 * rows.Length) - 1;

    /// <summary>Exact.</summary>
    public static LaneSystem Of(PolynomialSystem system, Batch batch) => new(Array.ConvertAll(system.Rows, terms =>
            {
                var row = new LaneNumber[(terms[^1].Power + 1) * 2 * system.Rank];
                foreach ((int power, int column, bool isLeft, var coefficient) in terms)
                {
                    row[(2 * power + (isLeft ? 0 : 1)) * system.Rank + column] = batch.Evaluate(
                        isLeft ? Array.ConvertAll(coefficient, z => -z) : coefficient
                    );
                }
                return row;
            }));

    /// <summary>The system with <c>t P</c> for <c>P</c>, which is that for <c>dg/dt</c> instead of <c>t dg/dt</c>.</summary>
    public LaneSystem WithLeftSideTimesVariable() => new(Array.ConvertAll(rows, row =>
            {
                var raised = new LaneNumber[row.Length + Width];
                for (int k = 0; k < row.Length; k++)
                    raised[k % Width < Rank ? k + Width : k] = row[k];
                return raised[..((Array.FindLastIndex(raised, entry => entry.Exists) / Width + 1) * Width)];
            }));

    /// <summary>The exact system in <c>u</c>, where the old variable is <c>centre + step · u</c>.</summary>
    public LaneSystem Around(LaneNumber centre, LaneNumber step, LaneArithmetic lanes)
    {
        // weights[j][k] is the coefficient of u^k in (centre + step u)^j.
        var weights = new LaneNumber[Degree + 1][];
        weights[0] = [lanes.One];
        for (int j = 1; j <= Degree; j++)
        {
            LaneNumber[] before = [lanes.Zero, .. weights[j - 1], lanes.Zero];
            weights[j] = new LaneNumber[j + 1];
            for (int k = 0; k <= j; k++)
                weights[j][k] = lanes.Dot([new(centre, before[k + 1]), new(step, before[k])], LaneArithmetic.Exact);
        }

        var products = new Product[Degree + 1];
        return new(Array.ConvertAll(rows, row =>
            {
                var shifted = new LaneNumber[row.Length];
                int degree = row.Length / Width - 1;
                for (int column = 0; column < Width; column++)
                {
                    for (int k = 0; k <= degree; k++)
                    {
                        int count = 0;
                        for (int j = k; j <= degree; j++)
                        {
                            if (row[j * Width + column].Exists && !weights[j][k].IsZero)
                                products[count++] = new(weights[j][k], row[j * Width + column]);
                        }
                        if (count == 1 && k == 0 && row[column].Exists)
                            shifted[column] = row[column];
                        else if (count > 0)
                            shifted[k * Width + column] = lanes.Dot(products.AsSpan(0, count), LaneArithmetic.Exact);
                    }
                }
                return shifted;
            }));
    }

    /// <summary>For a change of basis, whose <c>P</c> is diagonal and constant: <c>y</c> at <c>u = 1</c>.</summary>
    public LaneNumber[] ApplyAtOne(LaneNumber[] g, Batch batch) =>
        [.. Enumerable.Range(0, Rank).Select(i => Apply(i, (_, column) => g[column], batch))];

    /// <summary>
    /// For a change of basis, whose row of <c>P</c> has one term: the row of <c>Q</c> over that term, applied to the operands
    /// for each power and column.
    /// </summary>
    public LaneNumber Apply(int row, Func<int, int, LaneNumber> operandAt, Batch batch)
    {
        List<Product> products = [];
        LaneNumber divisor = default;
        for (int k = 0; k < rows[row].Length; k++)
        {
            if (!rows[row][k].Exists)
                continue;
            if (k % Width < Rank)
                divisor = batch.Lanes.Multiply(batch.Lanes.MinusOne, rows[row][k], LaneArithmetic.Exact);
            else
                products.Add(new(rows[row][k], operandAt(k / Width, k % Rank)));
        }
        return batch.Lanes.Divide(batch.Lanes.Dot([.. products], batch.Bits), divisor, batch.Bits);
    }
}
