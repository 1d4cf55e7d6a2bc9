using HyperPrecision.Numbers.Lanes;

namespace HyperPrecision.Transport;

/// <summary>A row of a system as a recurrence: the sum of its entries, each times a coefficient as many powers back as its own power.</summary>
internal sealed class RecurrenceRow
{
    private readonly (LaneNumber Value, int Power, int Column)[] entries;
    private readonly Product[] products;

    /// <summary>Takes each entry but the skipped ones, times the scale of its side, at the working precision.</summary>
    public RecurrenceRow(LaneNumber[] row, int rank, (int First, int Second) skipped, (LaneNumber Left, LaneNumber Right) scales, Batch batch)
    {
        List<(LaneNumber, int, int)> kept = [];
        for (int k = 0; k < row.Length; k++)
        {
            if (!row[k].Exists || k == skipped.First || k == skipped.Second) continue;
            (int power, int column) = Math.DivRem(k, 2 * rank);
            kept.Add((batch.Lanes.Multiply(column < rank ? scales.Left : scales.Right, row[k], batch.Bits), power, column));
        }
        entries = [.. kept];
        products = new Product[entries.Length];
    }

    /// <summary>
    /// Rows that each give one component of the left side, as one matrix that gives them all from earlier terms alone.
    /// The rows come in an order for solving.
    /// </summary>
    public static RecurrenceEntry[] Explicit(IEnumerable<(RecurrenceRow Row, int Column)> equations, int rank, int degree, Batch batch)
    {
        var solved = new LaneNumber[rank][];
        var terms = new Product[rank + 1];
        foreach ((RecurrenceRow row, int column) in equations)
        {
            LaneNumber[] dense = solved[column] = new LaneNumber[(degree + 1) * 2 * rank];
            foreach ((LaneNumber value, int power, int of) in row.entries) dense[power * 2 * rank + of] = value;
            for (int k = rank; k < dense.Length && row.entries is [(_, 0, int first), ..] && first < rank; k++)
            {
                int count = 0;
                for (int j = 0; j < rank; j++)
                {
                    if (dense[j].Exists && solved[j][k].Exists) terms[count++] = new(dense[j], solved[j][k]);
                }
                if (count == 0) continue;
                if (dense[k].Exists) terms[count++] = new(batch.Lanes.One, dense[k]);
                dense[k] = batch.Lanes.Dot(terms.AsSpan(0, count), batch.Bits);
            }
        }

        List<RecurrenceEntry> explicitEntries = [];
        for (int i = 0; i < rank; i++)
        {
            for (int k = rank; k < solved[i].Length; k++)
            {
                if (solved[i][k] is { Exists: true, IsZero: false } value) explicitEntries.Add(new(i, k / (2 * rank), k % (2 * rank), value));
            }
        }
        return [.. explicitEntries];
    }

    public void Evaluate(History history, int power, LaneArithmetic lanes, int bits, LaneNumber into)
    {
        for (int k = 0; k < entries.Length; k++) products[k] = new(entries[k].Value, history[unchecked(power - entries[k].Power), entries[k].Column]);
        lanes.Dot(products, bits, into);
    }
}
