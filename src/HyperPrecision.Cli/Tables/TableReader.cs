using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HyperPrecision.Cli.Tables;

/// <summary>The lines of one point in a table, as a range of its bytes.</summary>
/// <param name="Row">The row number, or 0 for bytes that are no line of a table.</param>
/// <param name="Start">The offset of the first byte.</param>
/// <param name="End">The offset after the last byte.</param>
/// <param name="Whole">Whether the lines run through consecutive powers to the last one, or give an error.</param>
/// <param name="Failed">Whether they give an error.</param>
internal readonly record struct Entry(long Row, long Start, long End, bool Whole, bool Failed);

/// <summary>Reads back what <see cref="TableFormat"/> wrote, with whatever a kill or a full disk did to it.</summary>
internal static partial class TableReader
{
    // Bounds the memory that a stray quote can take.
    private const int MaxRecordBytes = 64 << 20;
    private const int BufferBytes = 16384;

    /// <summary>
    /// The bytes of the first record with its line feed; or all bytes, if the table ends before that.
    /// </summary>
    public static byte[] Header(Stream table) => Records(table, 0).FirstOrDefault([]);

    /// <summary>
    /// The entries from the offset <paramref name="start"/> to the end. Nothing else may move the stream meanwhile.
    /// </summary>
    public static IEnumerable<Entry> Entries(Stream table, long start, int order, TableVersion version)
    {
        // The lines so far of a point whose last line has not come yet.
        Entry? unfinished = null;
        long nextPower = 0;
        long position = start;
        foreach (byte[] record in Records(table, start))
        {
            var (row, power) = Parse(record, version);
            if (unfinished is { } torn && (torn.Row != row || power != nextPower))
            {
                yield return torn;
                unfinished = null;
            }

            long entryStart = unfinished?.Start ?? position;
            position += record.Length;
            bool failed = row > 0 && power is null;
            var entry = new Entry(row, entryStart, position, Whole: failed || power == order, failed);
            if (entry.Whole || power is null)
            {
                unfinished = null;
                yield return entry;
            }
            else
            {
                unfinished = entry;
                nextPower = power.Value + 1L;
            }
        }

        if (unfinished is { } last)
            yield return last;
    }

    /// <summary>The row is 0 for what is no line of a table. That has no power, and neither has an error.</summary>
    private static (long Row, int? Power) Parse(byte[] record, TableVersion version)
    {
        // A crash of the machine can leave zeros in place of data that never reached the disk.
        if (record.Contains((byte)0))
            return (0, null);

        Regex line = version == TableVersion.One ? LineOfVersionOne() : LineOfVersionTwo();
        Match match = line.Match(Encoding.UTF8.GetString(record));
        if (!match.Success)
            return (0, null);

        long row = long.Parse(match.Groups["row"].ValueSpan, CultureInfo.InvariantCulture);
        Group power = match.Groups["power"];
        return (row, power.Success ? int.Parse(power.ValueSpan, CultureInfo.InvariantCulture) : null);
    }

    /// <summary>A record ends at a line feed outside quotes.</summary>
    public static IEnumerable<byte[]> Records(Stream table, long start)
    {
        table.Position = start;
        var buffer = new byte[BufferBytes];
        var record = new List<byte>();
        bool inQuotes = false;
        for (int count = table.Read(buffer); count > 0; count = table.Read(buffer))
        {
            for (int i = 0; i < count; i++)
            {
                record.Add(buffer[i]);
                if (buffer[i] == '"')
                    inQuotes = !inQuotes;

                bool endsRecord = buffer[i] == '\n' && !inQuotes;
                if (endsRecord || record.Count >= MaxRecordBytes)
                {
                    yield return [.. record];
                    record.Clear();
                }
            }
        }

        if (record.Count > 0)
            yield return [.. record];
    }

    private const string Row = "(?<row>[1-9][0-9]{0,17})";
    private const string Cell = """(?>("[^"]*")+|[^,"\n]*)""";
    private const string Power = "(?<power>-?[0-9]{1,9})";
    private const string Number = "[-+.0-9eE]+";

    /// <summary>The row, the input cells, a power with three numbers or four empty cells, and a status.</summary>
    private const string UpToStatus = $@"^{Row}(,{Cell})+,({Power},{Number},{Number},{Number}|,,,),(?![,\n]){Cell}";

    [GeneratedRegex($@"{UpToStatus}\n\z", RegexOptions.ExplicitCapture)]
    private static partial Regex LineOfVersionOne();

    /// <summary>A bound and the names of warnings follow. Either may be empty.</summary>
    [GeneratedRegex($@"{UpToStatus},({Number})?,[a-z -]*\n\z", RegexOptions.ExplicitCapture)]
    private static partial Regex LineOfVersionTwo();
}
