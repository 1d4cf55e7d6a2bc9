using System.Globalization;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// Every <paramref name="Count"/>-th row from row <paramref name="Index"/> on. Dealing the rows out in turn gives each
/// shard its share of a region that is slow to evaluate.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>Reads I/N with 1 ≤ I ≤ N, or returns null.</summary>
    public static Shard? Parse(string? text)
    {
        if (text?.Split('/') is not [string indexText, string countText])
            return null;
        if (ParseDigits(indexText) is not int index || ParseDigits(countText) is not int count)
            return null;

        return 1 <= index && index <= count ? new(index, count) : null;
    }

    public static Shard Holding(long row, int count) => new((int)((row - 1) % count) + 1, count);

    public bool Holds(long row) => Holding(row, Count) == this;

    /// <summary>The row that comes after the first <paramref name="done"/> of this shard.</summary>
    public long RowAfter(long done) => Index + (done * Count);

    /// <summary>How many of the rows 1 to <paramref name="rows"/> are in this shard.</summary>
    public long ShareOf(long rows) => (rows - Index + Count) / Count;

    public override string ToString() => $"{Index}/{Count}";

    private static int? ParseDigits(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
