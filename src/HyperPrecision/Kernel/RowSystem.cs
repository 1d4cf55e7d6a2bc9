using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>The entry of a recurrence that multiplies column <paramref name="Column"/> of <c>(v, g)</c>, <paramref name="Power"/> terms back.</summary>
internal readonly record struct RecurrenceEntry(int Row, int Power, int Column, LaneNumber Value);

/// <summary>The recurrence <c>d v_n = Σ A_k (v, g)_(n-k)</c>, <c>g_(n+1) = v_n/(n + 1)</c> at one value of ε.</summary>
/// <param name="Entries">Those of <c>A</c>, ordered by row.</param>
/// <param name="Divisors">The real <c>d</c> of each row, if it and the entries are exact and short. Null if <c>d = 1</c>.</param>
internal sealed record RowSystem(RecurrenceEntry[] Entries, LaneNumber[]? Divisors = null)
{
    /// <summary>A scaled component starts below <c>2^Headroom</c>, and an entry over its divisor may be as large.</summary>
    public const int Headroom = 10;

    /// <summary>Limbs of quotients reach <c>3B/4</c>, so this many products fit a column.</summary>
    private const int MostProducts = 1300;

    /// <summary>With more products than this a limb and row, short entries are cheaper in a single lane, where they are sparse.</summary>
    private const int MostShortProducts = 250;

    /// <summary>How the recurrence for a start vector fits fixed point; null if it does not, or not cheaply.</summary>
    public RowLayout? TryLayOut(LaneNumber[] g, int bits)
    {
        int rank = g.Length;
        if (Entries.Length == 0 || Array.Exists(g, x => x.IsZero))
            return null;
        List<int> operands = [];
        foreach (RecurrenceEntry entry in Entries)
        {
            if (!operands.Contains(entry.Power * 2 * rank + entry.Column))
                operands.Add(entry.Power * 2 * rank + entry.Column);
        }

        // A component that is small by chance takes its size from what feeds it.
        long[] scales = Array.ConvertAll(g, x => x.Bits - Headroom);
        long Fed(RecurrenceEntry entry) =>
            entry.Value.Bits - (Divisors?[entry.Row].Bits - 2 ?? 0) + scales[entry.Column % rank];
        foreach (RecurrenceEntry entry in Entries)
        {
            if (entry.Column % rank != entry.Row)
                scales[entry.Row] = Math.Max(scales[entry.Row], Fed(entry) - 4);
        }
        if (Array.Exists(Entries, entry => Fed(entry) - scales[entry.Row] > Headroom))
            return null;

        int limbs = Math.Max(3, (bits - 3) / LimbBits + 2);
        var layout = new RowLayout(this, [.. operands], scales, limbs, limbs);
        if (Divisors is null)
            return 2 * operands.Count * limbs <= MostProducts && bits <= FixedPoint.MostBits ? layout : null;

        long entryLimbs = Math.Max(
            Entries.Max(entry => FixedPoint.LimbsToHold(entry.Value, layout.Shift(entry))),
            Divisors.Select((divisor, row) => FixedPoint.LimbsToHold(divisor, layout.RowShift(row))).Max()
        );
        long products = 2 * operands.Count * entryLimbs;
        return products <= MostProducts && products * layout.Width / LaneNumber.Lanes <= MostShortProducts * rank
            ? layout with
            {
                EntryLimbs = (int)Math.Max(3, entryLimbs),
            }
            : null;
    }
}

/// <param name="System">The recurrence.</param>
/// <param name="Operands">The coefficients that it reads, as <c>power · 2 rank + column</c>.</param>
/// <param name="Scales">The unit of each component, as a power of two.</param>
/// <param name="Limbs">The length of a coefficient.</param>
/// <param name="EntryLimbs">The length of an entry or a divisor.</param>
internal sealed record RowLayout(RowSystem System, int[] Operands, long[] Scales, int Limbs, int EntryLimbs)
{
    /// <summary>Doubles in a vector of components: two a component, rounded up to whole vectors.</summary>
    public int Width => (Scales.Length + 3) / 4 * LaneNumber.Lanes;

    /// <summary>The power of two that puts a row's divisor near <c>2^9</c>.</summary>
    public long RowShift(int row) => System.Divisors is null ? 0 : RowSystem.Headroom - System.Divisors[row].Bits;

    public long Shift(RecurrenceEntry entry) =>
        RowShift(entry.Row) + Scales[entry.Column % Scales.Length] - Scales[entry.Row];
}
