using System.Collections;

namespace HyperPrecision.Cli.Tables;

/// <summary>The tables that <c>merge</c> joins. They are read twice: to check that each row is there once, and to copy.</summary>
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
            {
                var manifest = Manifest.Load(path);
                var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
                parts.Add(new(path, stream, manifest, stream.CanSeek ? TableReader.Header(stream) : []));
                if (!stream.CanSeek)
                    throw ToolException.FileProblem($"{path} is not a regular file. Name the files that table wrote.");
            }

            var model = parts.Where(part => part.Manifest is not null).MaxBy(part => part.Header.Length)
                ?? throw ToolException.FileProblem(WithoutManifest(parts[0]));
            (Manifest, Header) = (model.Manifest!, model.Header);
            foreach (var part in parts)
            {
                string? difference = part.Manifest?.Difference(Manifest)
                    ?? (Header.AsSpan().StartsWith(part.Header) ? null : "other columns");
                if (difference is not null)
                    throw ToolException.FileProblem(
                        $"{part.Path} is no shard of the same table as {model.Path}: it has {difference}. Merge the shards of one scan only."
                    );
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The manifest of one of the shards.</summary>
    public Manifest Manifest { get; }

    private byte[] Header { get; }

    /// <summary>All that keeps these files from making the whole table, a sentence each.</summary>
    public List<string> Problems(CancellationToken cancellation)
    {
        var problems = parts.Where(part => part.Manifest is null).Select(WithoutManifest).ToList();
        BitArray seen = new((int)Manifest.Rows),
            doubled = new((int)Manifest.Rows);
        foreach (var part in parts)
        {
            bool sound = part.Header.AsSpan().EndsWith((byte)'\n'),
                overlaps = false;
            long previous = 0;
            foreach (var entry in Entries(part))
            {
                cancellation.ThrowIfCancellationRequested();
                if (entry.Row == 0 || entry.Row > Manifest.Rows)
                {
                    sound = false;
                    continue;
                }

                // The lines of a point may be doubled one by one, and then only the last entry of the row is whole.
                int bit = (int)entry.Row - 1;
                if (seen[bit] || entry.Row == previous)
                    doubled[bit] = overlaps = true;
                seen[bit] |= entry.Whole;
                sound &= entry.Whole && entry.Row >= previous;
                previous = entry.Row;
            }

            if (overlaps)
                problems.Add(
                    $"{part.Path} repeats rows. Name each shard once, and compute a shard that repeats its own rows again."
                );
            else if (!sound)
                problems.Add($"{part.Path} is cut short or damaged. Run its command again with --resume.");
        }

        var missing = RowsOf(seen.Not());
        if (missing.Any())
        {
            var shards = missing.Select(row => (long)Shard.Holding(row, Manifest.Shard.Count).Index).Distinct().Order();
            problems.Add(
                $"Missing rows: {List(missing)}. Finish or add shard {Ranges(shards)} of {Manifest.Shard.Count}."
            );
        }

        if (doubled.HasAnySet())
            problems.Add($"Doubled rows: {List(RowsOf(doubled))}.");
        return problems;
    }

    /// <summary>Writes the header and all rows in order. There must be no <see cref="Problems"/>.</summary>
    public Tally CopyTo(Stream output, CancellationToken cancellation)
    {
        var next = new PriorityQueue<(Part Part, IEnumerator<Entry> Entries), long>();
        foreach (var part in parts)
            Advance(part, Entries(part).GetEnumerator());

        output.Write(Header);
        var tally = default(Tally);
        while (next.TryDequeue(out var source, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            var entry = source.Entries.Current;
            var bytes = new byte[entry.End - entry.Start];
            tally = tally.Add(entry.Failed);
            if (
                RandomAccess.Read(source.Part.Stream.SafeFileHandle, bytes, entry.Start) != bytes.Length
                || entry.Row != tally.Done
                || !entry.Whole
            )
                throw Changed();
            output.Write(bytes);
            Advance(source.Part, source.Entries);
        }

        return tally.Done == Manifest.Rows ? tally : throw Changed();

        void Advance(Part part, IEnumerator<Entry> entries)
        {
            if (entries.MoveNext())
                next.Enqueue((part, entries), entries.Current.Row);
        }

        static ToolException Changed() =>
            ToolException.FileProblem("A shard changed while it was merged. Merge again when all runs have ended.");
    }

    public void Dispose() => parts.ForEach(part => part.Stream.Dispose());

    private IEnumerable<Entry> Entries(Part part) =>
        TableReader.Entries(part.Stream, part.Header.Length, Manifest.Order);

    private static string WithoutManifest(Part part) =>
        $"{Manifest.PathFor(part.Path)} is missing, so what {part.Path} holds is unknown. Copy and rename each table together with its manifest.";

    private static IEnumerable<long> RowsOf(BitArray bits) =>
        Enumerable.Range(0, bits.Length).Where(bit => bits[bit]).Select(bit => bit + 1L);

    private static string List(IEnumerable<long> rows) => $"{Ranges(rows)} ({rows.LongCount()} in all)";

    /// <summary>Ascending numbers as in "2, 5-9, 12, ...".</summary>
    private static string Ranges(IEnumerable<long> numbers)
    {
        var ranges = new List<(long First, long Last)>();
        foreach (long number in numbers.TakeWhile(_ => ranges.Count <= ListedRanges))
        {
            if (ranges.Count > 0 && ranges[^1].Last == number - 1)
                ranges[^1] = (ranges[^1].First, number);
            else
                ranges.Add((number, number));
        }

        return string.Join(
            ", ",
            ranges.Select(
                (range, i) =>
                    i == ListedRanges ? "..."
                    : range.First == range.Last ? $"{range.First}"
                    : $"{range.First}-{range.Last}"
            )
        );
    }
}
