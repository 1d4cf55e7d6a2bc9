using HyperPrecision.Algebra;
using HyperPrecision.Kernel;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// A polynomial system <c>P y = Q g</c> at the ε of a batch, as rows of <c>(-P | Q)</c> whose dot product with
/// <c>(y, g)</c> is zero. A row is indexed <c>power · 2 rank + column</c>, and entries that are zero are absent.
/// </summary>
internal sealed class LaneSystem(LaneNumber[][] rows)
{
    public LaneNumber[][] Rows => rows;

    public int Rank => rows.Length;

    public int Degree { get; } = rows.Max(row => row.Length) / (2 * rows.Length) - 1;

    /// <summary>The entries of a row for one power.</summary>
    private int Width => 2 * rows.Length;

    /// <summary>Exact.</summary>
    public static LaneSystem Of(PolynomialSystem system, Batch batch) =>
        Of(system, polynomial => batch.Evaluate(polynomial));

    /// <summary>With each polynomial in ε put into the lanes by a linear map.</summary>
    public static LaneSystem Of(PolynomialSystem system, Func<GaussianInteger[], LaneNumber> evaluate)
    {
        int rank = system.Rank;
        return new(Array.ConvertAll(system.Rows, RowOf));

        LaneNumber[] RowOf(SystemTerm[] terms)
        {
            var row = new LaneNumber[(terms[^1].Power + 1) * 2 * rank];
            foreach (SystemTerm term in terms)
            {
                int start = term.Power * 2 * rank;
                if (term.IsLeft)
                    row[start + term.Column] = evaluate(Array.ConvertAll(term.Coefficient, z => -z));
                else
                    row[start + rank + term.Column] = evaluate(term.Coefficient);
            }
            return row;
        }
    }

    /// <summary>
    /// The system with <c>t P</c> for <c>P</c>, which is that for <c>dg/dt</c> instead of <c>t dg/dt</c>.
    /// </summary>
    public LaneSystem WithLeftSideTimesVariable()
    {
        return new(Array.ConvertAll(rows, Raised));

        LaneNumber[] Raised(LaneNumber[] row)
        {
            var raised = new LaneNumber[row.Length + Width];
            for (int k = 0; k < row.Length; k++)
                raised[IsLeft(k) ? k + Width : k] = row[k];
            int degree = Array.FindLastIndex(raised, entry => entry.Exists) / Width;
            return raised[..((degree + 1) * Width)];
        }
    }

    /// <summary>The system with a multiple of <c>Q</c>, exactly.</summary>
    public LaneSystem WithRightSideTimes(LaneNumber factor, LaneArithmetic lanes)
    {
        return new(Array.ConvertAll(rows, Scaled));

        LaneNumber[] Scaled(LaneNumber[] row)
        {
            LaneNumber[] scaled = [.. row];
            for (int k = 0; k < row.Length; k++)
            {
                if (row[k].Exists && !IsLeft(k))
                    scaled[k] = lanes.Multiply(factor, row[k], LaneArithmetic.Exact);
            }
            return scaled;
        }
    }

    /// <summary>The entries that are not zero, by rows.</summary>
    public List<RecurrenceEntry> Entries()
    {
        List<RecurrenceEntry> entries = [];
        for (int i = 0; i < Rank; i++)
        {
            for (int k = 0; k < rows[i].Length; k++)
            {
                if (rows[i][k].Exists && !rows[i][k].IsZero)
                    entries.Add(new(i, Power: k / Width, Column: k % Width, rows[i][k]));
            }
        }
        return entries;
    }

    /// <summary>The exact system in <c>u</c>, where the old variable is <c>centre + step · u</c>.</summary>
    public LaneSystem Around(LaneNumber centre, LaneNumber step, LaneArithmetic lanes)
    {
        LaneNumber[][] powers = PowersOfLine(centre, step, lanes);
        var products = new Product[Degree + 1];
        return new(Array.ConvertAll(rows, Shifted));

        LaneNumber[] Shifted(LaneNumber[] row)
        {
            var shifted = new LaneNumber[row.Length];
            int degree = row.Length / Width - 1;
            for (int column = 0; column < Width; column++)
            {
                for (int k = 0; k <= degree; k++)
                    shifted[k * Width + column] = Coefficient(row, degree, column, k);
            }
            return shifted;
        }

        // Of u^k in one entry.
        LaneNumber Coefficient(LaneNumber[] row, int degree, int column, int k)
        {
            int count = 0;
            for (int j = k; j <= degree; j++)
            {
                LaneNumber entry = row[j * Width + column];
                if (entry.Exists && !powers[j][k].IsZero)
                    products[count++] = new(powers[j][k], entry);
            }

            bool isUnchanged = count == 1 && k == 0 && row[column].Exists;
            if (isUnchanged)
                return row[column];
            return count == 0 ? default : lanes.Dot(products.AsSpan(0, count), LaneArithmetic.Exact);
        }
    }

    /// <summary>For a change of basis, whose <c>P</c> is diagonal and constant: <c>y</c> at <c>u = 1</c>.</summary>
    public LaneNumber[] ApplyAtOne(LaneNumber[] g, Batch batch) =>
        [.. Enumerable.Range(0, Rank).Select(i => Apply(i, (_, column) => g[column], batch))];

    /// <summary>
    /// For a change of basis, whose row of <c>P</c> has one term: the row of <c>Q</c> over that term, applied to the
    /// operands for each power and column.
    /// </summary>
    public LaneNumber Apply(int i, Func<int, int, LaneNumber> operandAt, Batch batch)
    {
        LaneNumber[] row = rows[i];
        List<Product> products = [];
        LaneNumber divisor = default;
        for (int k = 0; k < row.Length; k++)
        {
            if (!row[k].Exists)
                continue;
            if (IsLeft(k))
                divisor = batch.Negate(row[k]);
            else
                products.Add(new(row[k], operandAt(k / Width, k % Rank)));
        }
        return batch.Lanes.Divide(batch.Lanes.Dot([.. products], batch.Bits), divisor, batch.Bits);
    }

    private bool IsLeft(int index) => index % Width < Rank;

    /// <summary>Entry <c>[j][k]</c> is the coefficient of <c>u^k</c> in <c>(centre + step · u)^j</c>.</summary>
    private LaneNumber[][] PowersOfLine(LaneNumber centre, LaneNumber step, LaneArithmetic lanes)
    {
        var powers = new LaneNumber[Degree + 1][];
        powers[0] = [lanes.One];
        for (int j = 1; j <= Degree; j++)
        {
            LaneNumber[] padded = [lanes.Zero, .. powers[j - 1], lanes.Zero];
            powers[j] = new LaneNumber[j + 1];
            for (int k = 0; k <= j; k++)
                powers[j][k] = lanes.Dot([new(centre, padded[k + 1]), new(step, padded[k])], LaneArithmetic.Exact);
        }
        return powers;
    }
}
