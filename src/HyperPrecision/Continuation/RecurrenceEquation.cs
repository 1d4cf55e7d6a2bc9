using HyperPrecision.Kernel;

namespace HyperPrecision.Continuation;

/// <summary>
/// <c>Pivot · y_n[Component] = Σ entry.Value · (y, g)_(n - entry.Power)[entry.Column]</c>. An absent pivot is 1.
/// </summary>
internal sealed record RecurrenceEquation(int Component, LaneNumber Pivot, RecurrenceEntry[] Entries)
{
    /// <summary>Scratch space, which makes an equation as private to its thread as its lanes are.</summary>
    private readonly Product[] products = new Product[Entries.Length];

    /// <summary>Writes the right side for the power <paramref name="n"/>.</summary>
    public void RightSide(History history, int n, LaneArithmetic lanes, int bits, LaneNumber into)
    {
        RecurrenceEntry[] entries = Entries;
        for (int k = 0; k < entries.Length; k++)
            products[k] = new(entries[k].Value, history[unchecked(n - entries[k].Power), entries[k].Column]);
        lanes.Dot(products, bits, into);
    }
}
