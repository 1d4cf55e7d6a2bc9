using HyperPrecision.Kernel;

namespace HyperPrecision.Bounds;

/// <summary>
/// The matrices of a recurrence <c>z = M(u) z + B(u) g</c>, with component <c>i</c> of both vectors in units of
/// <c>2^Units[i]</c>. The units bring the entries into the range of doubles and make the components comparable. They
/// make a bound tight, and play no part in its truth.
/// </summary>
internal sealed class ScaledRecurrence
{
    /// <summary>Beyond this power of two a double is zero or infinite.</summary>
    private const int DoubleRange = 2200;

    /// <summary>The size of an entry is at least this, so that none underflows.</summary>
    private const double LeastSize = 1e-300;

    /// <param name="rows">
    /// The entries of each component's equation. The columns of <c>M</c> come before those of <c>B</c>.
    /// </param>
    /// <param name="scales">The typical bits of each component.</param>
    public ScaledRecurrence(EntryBound[][] rows, ReadOnlySpan<long> scales)
    {
        int rank = rows.Length;
        Units = UnitsFor(rows, scales);
        M = new ScaledEntry[rank][];
        B = new ScaledEntry[rank][];
        for (int i = 0; i < rank; i++)
        {
            M[i] = Scaled(rows[i], i, firstColumn: 0);
            B[i] = Scaled(rows[i], i, firstColumn: rank);
        }
    }

    public long[] Units { get; }

    public ScaledEntry[][] M { get; }

    public ScaledEntry[][] B { get; }

    /// <summary>A diagonal block of <c>M</c>, with its rows and columns counted within the block.</summary>
    public ScaledEntry[][] Block(int[] components)
    {
        var block = new ScaledEntry[components.Length][];
        List<ScaledEntry> entries = [];
        for (int i = 0; i < components.Length; i++)
        {
            entries.Clear();
            foreach (ref readonly ScaledEntry entry in M[components[i]].AsSpan())
            {
                int column = Array.IndexOf(components, entry.Column);
                if (column >= 0)
                    entries.Add(entry with { Column = column });
            }
            block[i] = [.. entries];
        }
        return block;
    }

    /// <summary>The scales, each raised towards what the other components feed into it.</summary>
    private static long[] UnitsFor(EntryBound[][] rows, ReadOnlySpan<long> scales)
    {
        // A component that has been zero so far starts from the smallest of the others.
        long smallest = long.MaxValue;
        foreach (long scale in scales)
            smallest = scale == LaneNumber.ZeroBits ? smallest : Math.Min(smallest, scale);
        long[] start = [.. scales];
        start.AsSpan().Replace(LaneNumber.ZeroBits, smallest == long.MaxValue ? 0 : smallest);

        // Round a cycle of large entries the units would rise for ever. They settle once the entries may be that large.
        for (int entryBits = Tuning.BalancedEntryBits; ; entryBits += 1 + entryBits / 2)
        {
            long[] units = [.. start];
            for (int sweep = 0; sweep < entryBits; sweep++)
            {
                if (!TryRaise(units, rows, entryBits))
                    return units;
            }
        }
    }

    /// <summary>
    /// Raises the unit of each component whose entries exceed <c>2^entryBits</c>. False if there is none.
    /// </summary>
    private static bool TryRaise(long[] units, EntryBound[][] rows, int entryBits)
    {
        bool hasRaised = false;
        for (int i = 0; i < rows.Length; i++)
        {
            foreach (ref readonly EntryBound entry in rows[i].AsSpan())
            {
                int j = entry.Column < rows.Length ? entry.Column : entry.Column - rows.Length;
                long fed = units[j] + entry.Size.Exponent - entryBits;
                if (j == i || fed <= units[i])
                    continue;
                units[i] = fed;
                hasRaised = true;
            }
        }
        return hasRaised;
    }

    private ScaledEntry[] Scaled(EntryBound[] row, int component, int firstColumn)
    {
        int rank = Units.Length;
        bool IsWanted(in EntryBound entry) => entry.Column >= firstColumn && entry.Column < firstColumn + rank;

        int count = 0;
        foreach (ref readonly EntryBound entry in row.AsSpan())
            count += IsWanted(entry) ? 1 : 0;

        var scaled = new ScaledEntry[count];
        count = 0;
        foreach (ref readonly EntryBound entry in row.AsSpan())
        {
            if (!IsWanted(entry))
                continue;
            int column = entry.Column - firstColumn;
            long shift = Units[column] - Units[component];
            double factor = Math.ScaleB(1, (int)Math.Clamp(entry.Exponent + shift, -DoubleRange, DoubleRange));
            double size = Math.Max(entry.Size.ScaleB(shift).ToDouble(), LeastSize);
            scaled[count++] = new(entry.Power, column, entry.Value * factor, size);
        }
        return scaled;
    }
}
