using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HyperPrecision.Cli.Tables;

/// <summary>The lines of one point in a table, as a range of its bytes.</summary>
/// <param name="Row">The row number, or 0 for bytes that are no line of a table.</param>
/// <param name="Start">The offset of the first byte.</param>
/// <param name="End">The offset after the last byte.</param>
/// <param name="Whole">Whether the lines run through consecutive powers to the last one, or give the point's error.</param>
/// <param name="Failed">Whether they give an error.</param>
internal readonly record struct Entry(long Row, long Start, long End, bool Whole, bool Failed);

/// <summary>Reads back what <see cref="TableFormat"/> wrote, with whatever a kill or a full disk did to it.</summary>
internal static partial class TableReader
{
    private const int MaxRecordBytes = 64 << 20;

    /// <summary>The bytes of the first record with its line feed; or all bytes, if the table ends before that.</summary>
    public static byte[] Header(Stream table) => Records(table, 0).FirstOrDefault([]);

    /// <summary>The entries from the offset <paramref name="start"/> to the end. Nothing else may move the stream meanwhile.</summary>
    public static IEnumerable<Entry> Entries(Stream table, long start, int order)
    {
        Entry? open = null;
        long nextPower = 0;
        foreach (byte[] record in Records(table, start))
        {
            var (row, power) = Parse(record);
            if (open is { } torn && (torn.Row != row || power != nextPower))
            {
                yield return torn;
                open = null;
            }

            bool failed = row > 0 && power is null;
            var entry = new Entry(row, open?.Start ?? start, start + record.Length, failed || power == order, failed);
            start = entry.End;
            nextPower = (power ?? 0) + 1L;
            open = entry.Whole || row == 0 ? null : entry;
            if (open is null)
                yield return entry;
        }

        if (open is { } last)
            yield return last;
    }

    private static (long Row, int? Power) Parse(byte[] record)
    {
        // A crash of the machine can leave zeros in place of data that never reached the disk.
        var match = record.Contains((byte)0) ? Match.Empty : Line().Match(Encoding.UTF8.GetString(record));
        if (!match.Success)
            return (0, null);
        var power = match.Groups["power"];
        return (
            long.Parse(match.Groups["row"].ValueSpan, CultureInfo.InvariantCulture),
            power.Success ? int.Parse(power.ValueSpan, CultureInfo.InvariantCulture) : null
        );
    }

    /// <summary>A record ends at a line feed outside quotes.</summary>
    private static IEnumerable<byte[]> Records(Stream table, long start)
    {
        table.Position = start;
        var buffer = new byte[16384];
        var record = new List<byte>();
        bool quoted = false;
        for (int count; (count = table.Read(buffer)) > 0; )
        {
            for (int i = 0; i < count; i++)
            {
                record.Add(buffer[i]);
                quoted ^= buffer[i] == '"';
                if ((buffer[i] != '\n' || quoted) && record.Count < MaxRecordBytes)
                    continue;
                yield return [.. record];
                record.Clear();
            }
        }

        if (record.Count > 0)
            yield return [.. record];
    }

    private const string Cell = """(?>("[^"]*")+|[^,"\n]*)""";
    private const string Number = "[-+.0-9eE]+";

    [GeneratedRegex(
        $@"^(?<row>[1-9][0-9]{{0,17}})(,{Cell})+,((?<power>-?[0-9]{{1,9}}),{Number},{Number},{Number}|,,,),(?!\n){Cell}\n\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Line();
}
