using System.Collections;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// The tables that <c>merge</c> joins. They are read twice: to check that each row is there once, and to copy. Shards
/// may be in different versions of the format, and the whole table is then in the oldest.
/// </summary>
internal sealed class ShardSet : IDisposable
{
    private const int ListedRanges = 10;

    private readonly List<Part> parts = [];

    private sealed record Part(string Path, FileStream Stream, Manifest? Manifest, byte[] Header);

    public ShardSet(IEnumerable<string> paths)
    {
        try
        {
            foreach (string path in paths)
                parts.Add(Open(path));

            TableVersion? oldest = parts.Min(part => part.Manifest?.Version);
            Part? model = ModelOf(oldest);
            if (model?.Manifest is null)
                throw ToolException.FileProblem(WithoutManifest(parts[0]));

            Manifest = model.Manifest;
            Header = model.Header;
            foreach (Part part in parts)
                RefuseOtherTable(part, model);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The manifest of one of the shards in the oldest version.</summary>
    public Manifest Manifest { get; }

    /// <summary>Whether some shards have columns that the whole table has not.</summary>
    public bool DropsColumns => parts.Exists(part => VersionOf(part) != Manifest.Version);

    private byte[] Header { get; }

    /// <summary>All that keeps these files from making the whole table, a sentence each.</summary>
    public List<string> Problems(CancellationToken cancellation)
    {
        List<string> problems = parts.Where(part => part.Manifest is null).Select(WithoutManifest).ToList();

        // Row n has the bit n - 1.
        var seen = new BitArray((int)Manifest.Rows);
        var doubled = new BitArray((int)Manifest.Rows);
        foreach (Part part in parts)
        {
            string? problem = MarkRows(part, seen, doubled, cancellation);
            if (problem is not null)
                problems.Add(problem);
        }

        IEnumerable<long> missing = RowsOf(seen.Not());
        if (missing.Any())
        {
            int shardCount = Manifest.Shard.Count;
            var shards = missing.Select(row => (long)Shard.Holding(row, shardCount).Index).Distinct().Order();
            problems.Add($"Missing rows: {List(missing)}. Finish or add shard {Ranges(shards)} of {shardCount}.");
        }

        if (doubled.HasAnySet())
            problems.Add($"Doubled rows: {List(RowsOf(doubled))}.");

        return problems;
    }

    /// <summary>Writes the header and all rows in order. There must be no <see cref="Problems"/>.</summary>
    public Tally CopyTo(Stream output, CancellationToken cancellation)
    {
        // Each shard waits in the queue under the number of its next row.
        var next = new PriorityQueue<(Part Part, IEnumerator<Entry> Entries), long>();
        foreach (Part part in parts)
            Advance(part, Entries(part).GetEnumerator());

        output.Write(Header);
        var tally = default(Tally);
        while (next.TryDequeue(out var source, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            Entry entry = source.Entries.Current;
            tally = tally.Add(entry.Failed);

            var bytes = new byte[entry.End - entry.Start];
            int bytesRead = RandomAccess.Read(source.Part.Stream.SafeFileHandle, bytes, entry.Start);
            if (bytesRead != bytes.Length || entry.Row != tally.Done || !entry.Whole)
                throw Changed();

            Copy(bytes, VersionOf(source.Part), output);
            Advance(source.Part, source.Entries);
        }

        return tally.Done == Manifest.Rows ? tally : throw Changed();

        void Advance(Part part, IEnumerator<Entry> entries)
        {
            if (entries.MoveNext())
                next.Enqueue((part, entries), entries.Current.Row);
        }
    }

    public void Dispose() => parts.ForEach(part => part.Stream.Dispose());

    private static Part Open(string path)
    {
        Manifest? manifest = Manifest.Load(path);
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        try
        {
            if (!stream.CanSeek)
                throw ToolException.FileProblem($"{path} is not a regular file. Name the files that table wrote.");

            return new(path, stream, manifest, TableReader.Header(stream));
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>A shard that is cut short may have only the start of the header, so the longest is the model.</summary>
    private Part? ModelOf(TableVersion? version) =>
        parts.Where(part => part.Manifest?.Version == version).MaxBy(part => part.Header.Length);

    private TableVersion VersionOf(Part part) => (part.Manifest ?? Manifest).Version;

    private void Copy(byte[] lines, TableVersion version, Stream output)
    {
        if (version == Manifest.Version)
        {
            output.Write(lines);
            return;
        }

        using var source = new MemoryStream(lines);
        foreach (byte[] line in TableReader.Records(source, start: 0))
            output.Write(TableFormat.InVersionOne(line));
    }

    private void RefuseOtherTable(Part part, Part model)
    {
        string? difference = part.Manifest?.Difference(Manifest);
        byte[] header = ModelOf(VersionOf(part))!.Header;
        if (difference is null && !header.AsSpan().StartsWith(part.Header))
            difference = "other columns";

        if (difference is not null)
        {
            throw ToolException.FileProblem(
                $"{part.Path} is no shard of the same table as {model.Path}: it has {difference}. "
                    + "Merge the shards of one scan only."
            );
        }
    }

    /// <summary>Marks the rows of a shard as seen or doubled. Returns what is wrong with it, if anything.</summary>
    private string? MarkRows(Part part, BitArray seen, BitArray doubled, CancellationToken cancellation)
    {
        bool isDamaged = !part.Header.AsSpan().EndsWith((byte)'\n');
        bool repeatsRows = false;
        long previousRow = 0;
        foreach (Entry entry in Entries(part))
        {
            cancellation.ThrowIfCancellationRequested();
            if (entry.Row == 0 || entry.Row > Manifest.Rows)
            {
                isDamaged = true;
                continue;
            }

            // The lines of a point may be doubled one by one, and then only the last entry of the row is whole.
            int bit = (int)entry.Row - 1;
            if (seen[bit] || entry.Row == previousRow)
            {
                doubled[bit] = true;
                repeatsRows = true;
            }

            if (entry.Whole)
                seen[bit] = true;
            if (!entry.Whole || entry.Row < previousRow)
                isDamaged = true;

            previousRow = entry.Row;
        }

        if (repeatsRows)
        {
            return $"{part.Path} repeats rows. "
                + "Name each shard once, and compute a shard that repeats its own rows again.";
        }

        return isDamaged ? $"{part.Path} is cut short or damaged. Run its command again with --resume." : null;
    }

    private static ToolException Changed() =>
        ToolException.FileProblem("A shard changed while it was merged. Merge again when all runs have ended.");

    private IEnumerable<Entry> Entries(Part part) =>
        TableReader.Entries(part.Stream, part.Header.Length, Manifest.Order, VersionOf(part));

    private static string WithoutManifest(Part part) =>
        $"{Manifest.PathFor(part.Path)} is missing, so what {part.Path} holds is unknown. "
        + "Copy and rename each table together with its manifest.";

    private static IEnumerable<long> RowsOf(BitArray bits) =>
        Enumerable.Range(0, bits.Length).Where(bit => bits[bit]).Select(bit => bit + 1L);

    private static string List(IEnumerable<long> rows) => $"{Ranges(rows)} ({rows.LongCount()} in all)";

    /// <summary>Ascending numbers as in "2, 5-9, 12, ...".</summary>
    private static string Ranges(IEnumerable<long> numbers)
    {
        var ranges = new List<(long First, long Last)>();
        foreach (long number in numbers)
        {
            bool continuesRange = ranges.Count > 0 && ranges[^1].Last == number - 1;
            if (continuesRange)
                ranges[^1] = (ranges[^1].First, number);
            else if (ranges.Count < ListedRanges)
                ranges.Add((number, number));
            else
                return $"{Join(ranges)}, ...";
        }

        return Join(ranges);
    }

    private static string Join(List<(long First, long Last)> ranges) => string.Join(", ", ranges.Select(RangeText));

    private static string RangeText((long First, long Last) range) =>
        range.First == range.Last ? $"{range.First}" : $"{range.First}-{range.Last}";
}
