using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// The entry of a recurrence for <c>y_n[Row]</c> that multiplies a column of <c>(y, g)</c>, so many powers back.
/// </summary>
internal readonly record struct RecurrenceEntry(int Row, int Power, int Column, LaneNumber Value);

/// <summary>The recurrence <c>d y_n = Σ A_k (y, g)_(n-k)</c>, <c>g_(n+1) = y_n/(n + 1)</c> at one value of ε.</summary>
/// <param name="Entries">Those of <c>A</c>, ordered by row.</param>
/// <param name="Divisors">
/// The real <c>d</c> of each row, if it and the entries are exact and short. Null if <c>d = 1</c>.
/// </param>
internal sealed record RowSystem(RecurrenceEntry[] Entries, LaneNumber[]? Divisors = null)
{
    /// <summary>
    /// A scaled component starts below <c>2^Headroom</c>, and an entry over its divisor may be as large.
    /// </summary>
    public const int Headroom = 10;

    /// <summary>
    /// Limbs of quotients reach <c>3B/4</c>, and <c>1300 (3B/4) (B/2) &lt; 2^53</c>: so many products fit a column.
    /// </summary>
    private const int MostProducts = 1300;

    /// <summary>A rough value is read from three limbs.</summary>
    private const int LeastLimbs = 3;

    /// <summary>How the recurrence for a start vector fits fixed point; null if it does not, or not cheaply.</summary>
    public FixedPointLayout? TryLayOut(LaneNumber[] g, int bits)
    {
        int rank = g.Length;
        if (Entries.Length == 0 || Array.Exists(g, x => x.IsZero) || TryScales(g) is not long[] scales)
            return null;

        // The first limb holds the headroom, and the others all but a few of the bits.
        int limbs = Math.Max(LeastLimbs, (bits - 3) / LimbBits + 2);
        var layout = new FixedPointLayout(this, Operands(rank), scales, limbs, EntryLimbs: limbs);
        int productsPerLimb = 2 * layout.Operands.Length;
        if (Divisors is null)
            return productsPerLimb * limbs <= MostProducts && bits <= FixedPoint.MostBits ? layout : null;

        long entryLimbs = Math.Max(
            Entries.Max(entry => FixedPoint.LimbsToHold(entry.Value, layout.Shift(entry))),
            Divisors.Select((divisor, row) => FixedPoint.LimbsToHold(divisor, layout.RowShift(row))).Max()
        );
        long products = productsPerLimb * entryLimbs;
        bool isCheap = products * layout.Width / LaneNumber.Lanes <= Tuning.MostShortProductsInRows * rank;
        return products <= MostProducts && isCheap
            ? layout with
            {
                EntryLimbs = (int)Math.Max(LeastLimbs, entryLimbs),
            }
            : null;
    }

    private int[] Operands(int rank)
    {
        List<int> operands = [];
        foreach (RecurrenceEntry entry in Entries)
        {
            int operand = entry.Power * 2 * rank + entry.Column;
            if (!operands.Contains(operand))
                operands.Add(operand);
        }
        return [.. operands];
    }

    /// <summary>The unit of each component, as a power of two; null if a scaled entry is beyond the headroom.</summary>
    private long[]? TryScales(LaneNumber[] g)
    {
        int rank = g.Length;
        long[] scales = Array.ConvertAll(g, x => x.Bits - Headroom);

        // A component that is small by chance takes its size from what feeds it.
        foreach (RecurrenceEntry entry in Entries)
        {
            if (entry.Column % rank != entry.Row)
                scales[entry.Row] = Math.Max(scales[entry.Row], Fed(entry) - Tuning.FedComponentSlackBits);
        }
        return Array.Exists(Entries, entry => Fed(entry) - scales[entry.Row] > Headroom) ? null : scales;

        // The bits of the entry over its divisor, times the unit of its operand. A divisor is above 2^(Bits - 2).
        long Fed(RecurrenceEntry entry)
        {
            long divisorBits = Divisors is null ? 0 : Divisors[entry.Row].Bits - 2;
            return entry.Value.Bits - divisorBits + scales[entry.Column % rank];
        }
    }
}

/// <summary>A <see cref="RowSystem"/> with the units and lengths of its numbers in fixed point.</summary>
/// <param name="System">The recurrence.</param>
/// <param name="Operands">The coefficients that it reads, as <c>power · 2 rank + column</c>.</param>
/// <param name="Scales">The unit of each component, as a power of two.</param>
/// <param name="Limbs">The length of a coefficient.</param>
/// <param name="EntryLimbs">The length of an entry or a divisor.</param>
internal sealed record FixedPointLayout(RowSystem System, int[] Operands, long[] Scales, int Limbs, int EntryLimbs)
{
    /// <summary>Doubles in a vector of components: two a component, rounded up to whole vectors.</summary>
    public int Width => (2 * Scales.Length + LaneNumber.Lanes - 1) / LaneNumber.Lanes * LaneNumber.Lanes;

    /// <summary>The power of two that puts a row's divisor just below <c>2^Headroom</c>.</summary>
    public long RowShift(int row) => System.Divisors is null ? 0 : RowSystem.Headroom - System.Divisors[row].Bits;

    /// <summary>The power of two that takes an entry to the units of its row and its operand.</summary>
    public long Shift(RecurrenceEntry entry) =>
        RowShift(entry.Row) + Scales[entry.Column % Scales.Length] - Scales[entry.Row];
}
