using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>A row of a system as a recurrence: the sum of its entries, each times a coefficient as many powers back as its own power.</summary>
internal sealed class RecurrenceRow
{
    private readonly (LaneNumber Value, int Power, int Column)[] entries;
    private readonly Product[] products;

    /// <summary>Takes each entry but the skipped ones, times the scale of its side, at the working precision.</summary>
    public RecurrenceRow(
        LaneNumber[] row,
        int rank,
        (int First, int Second) skipped,
        (LaneNumber Left, LaneNumber Right) scales,
        Batch batch
    )
    {
        List<(LaneNumber, int, int)> kept = [];
        for (int k = 0; k < row.Length; k++)
        {
            if (!row[k].Exists || k == skipped.First || k == skipped.Second)
                continue;
            (int power, int column) = Math.DivRem(k, 2 * rank);
            kept.Add(
                (batch.Lanes.Multiply(column < rank ? scales.Left : scales.Right, row[k], batch.Bits), power, column)
            );
        }
        entries = [.. kept];
        products = new Product[entries.Length];
    }

    /// <summary>The entries in the layout of a row of a <see cref="LaneSystem"/> of the given length.</summary>
    public LaneNumber[] Dense(int rank, int length)
    {
        var dense = new LaneNumber[length];
        foreach ((LaneNumber value, int power, int column) in entries)
            dense[power * 2 * rank + column] = value;
        return dense;
    }

    public void Evaluate(History history, int power, LaneArithmetic lanes, int bits, LaneNumber into)
    {
        for (int k = 0; k < entries.Length; k++)
            products[k] = new(entries[k].Value, history[unchecked(power - entries[k].Power), entries[k].Column]);
        lanes.Dot(products, bits, into);
    }
}
