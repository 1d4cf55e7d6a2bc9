using System.Diagnostics;

namespace HyperPrecision.Systems;

/// <summary>
/// How one row of a system <c>P(t) y = Q(t) g</c> lies in a flat array, a "dense row". The powers of <c>t</c> ascend,
/// and each holds the row of <c>P</c> (the left half) and then that of <c>Q</c> (the right half):
/// <c>[P_0 | Q_0 | P_1 | Q_1 | ...]</c>. Rows differ in length, since each ends at its own degree.
/// </summary>
internal readonly record struct RowLayout(int Rank)
{
    /// <summary>The number of entries for one power.</summary>
    public int Width => 2 * Rank;

    /// <summary>The index of the coefficient of <c>t^power</c> in a column of <c>P</c>.</summary>
    public int Left(int power, int column) => power * Width + column;

    /// <summary>The index of the coefficient of <c>t^power</c> in a column of <c>Q</c>.</summary>
    public int Right(int power, int column) => power * Width + Rank + column;

    /// <summary>The inverse of <see cref="Left"/> and <see cref="Right"/>.</summary>
    public (int Power, int Column, bool IsLeft) Locate(int index) =>
        (index / Width, index % Rank, index % Width < Rank);

    /// <summary>A row of zeros with room for the powers up to <paramref name="degree"/>.</summary>
    public ulong[] NewRow(int degree) => new ulong[(degree + 1) * Width];

    /// <summary>The highest power that a row has room for, whether or not its coefficients vanish.</summary>
    public int Degree(ulong[] row)
    {
        Debug.Assert(row.Length % Width == 0);
        return row.Length / Width - 1;
    }

    /// <summary>The highest power with a nonzero coefficient; 0 for a row of zeros.</summary>
    public int HighestPower(ulong[] row) => row.AsSpan().LastIndexOfAnyExcept(0UL) / Width;

    public Span<ulong> BothHalves(ulong[] row, int power) => row.AsSpan(Left(power, 0), Width);

    public Span<ulong> LeftHalf(ulong[] row, int power) => row.AsSpan(Left(power, 0), Rank);

    public Span<ulong> RightHalf(ulong[] row, int power) => row.AsSpan(Right(power, 0), Rank);

    /// <summary>The row times <c>t^power</c>.</summary>
    public ulong[] TimesPower(ulong[] row, int power) => [.. new ulong[power * Width], .. row];

    /// <summary>A copy that ends at its highest nonzero power, or at the least degree if that is higher.</summary>
    public ulong[] Trimmed(ulong[] row, int leastDegree = 0)
    {
        ulong[] copy = NewRow(Math.Max(leastDegree, HighestPower(row)));
        row.AsSpan(0, Math.Min(row.Length, copy.Length)).CopyTo(copy);
        return copy;
    }

    /// <summary><c>t^D row(1/t)</c>, where <c>D</c> is the highest nonzero power of the row.</summary>
    public ulong[] Reversed(ulong[] row)
    {
        int degree = HighestPower(row);
        ulong[] reversed = NewRow(degree);
        for (int power = 0; power <= degree; power++)
            BothHalves(row, power).CopyTo(BothHalves(reversed, degree - power));
        return reversed;
    }
}
