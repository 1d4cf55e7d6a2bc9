namespace HyperPrecision.Cli.Tables;

/// <summary>
/// Opens the output of a run. The file only ever grows by appending, so after any interruption it is a prefix of the
/// finished table: resuming cuts it back to its last whole point and goes on from there.
/// </summary>
internal static class TableFile
{
    /// <summary>
    /// Returns the file, locked and positioned for the next point, what it holds so far, and the format to go on in.
    /// </summary>
    /// <param name="path">The table.</param>
    /// <param name="manifest">What the table is to hold.</param>
    /// <param name="inputColumns">The columns of the points file.</param>
    /// <param name="resume">Keeps the points of an earlier run with the same manifest.</param>
    /// <param name="overwrite">Replaces a file that is not resumed.</param>
    /// <param name="notes">Gets what the user should know.</param>
    /// <param name="cancellation">Stops the reading of a long table.</param>
    public static (FileStream Stream, Tally Kept, TableVersion Version) Open(
        string path,
        Manifest manifest,
        IReadOnlyList<string> inputColumns,
        bool resume,
        bool overwrite,
        TextWriter notes,
        CancellationToken cancellation
    )
    {
        if (!resume && !overwrite && Path.Exists(path))
        {
            throw ToolException.FileProblem(
                $"{path} exists. Add --resume to finish it or --overwrite to replace it, or choose another --output."
            );
        }

        var stream = OpenLocked(path, resume || overwrite ? FileMode.OpenOrCreate : FileMode.CreateNew);
        try
        {
            if (resume && stream.Length > 0)
            {
                Manifest? earlier = Manifest.Load(path);
                byte[] header = TableFormat.Header(inputColumns, (earlier ?? manifest).Version);
                string? obstacle = Obstacle(stream, path, earlier, manifest, header);
                if (obstacle is null)
                {
                    NoteItsOrigin(path, earlier!, manifest, notes);
                    return (stream, CutBack(stream, earlier!, header, cancellation), earlier!.Version);
                }

                if (!overwrite)
                {
                    throw ToolException.FileProblem(
                        $"{path} cannot be resumed: {obstacle}. "
                            + "Repeat the first command, choose another --output, or start again with --overwrite."
                    );
                }
            }

            // In this order, a manifest never describes the rows of another run.
            stream.SetLength(0);
            stream.Flush(flushToDisk: true);
            manifest.Save(path);
            stream.Position = 0;
            stream.Write(TableFormat.Header(inputColumns, manifest.Version));
            return (stream, default, manifest.Version);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Writes a finished table at once. A failure leaves an old table of that name as it was.</summary>
    public static void Replace(string path, Manifest manifest, Action<Stream> write)
    {
        if (Path.Exists(path))
            OpenLocked(path, FileMode.Open).Dispose();
        AtomicFile.Write(path, stream =>
        {
            write(stream);
            stream.Flush();
            File.Delete(Manifest.PathFor(path));
        });
        manifest.Save(path);
    }

    /// <summary>
    /// Refuses a device, a pipe, and a table that another run writes, such as the first attempt of a requeued task.
    /// </summary>
    private static FileStream OpenLocked(string path, FileMode mode)
    {
        // Unix has no lock that admits readers only.
        // But there a lock binds none of the programs that people watch a table with.
        FileShare sharing = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        var stream = new FileStream(path, mode, FileAccess.ReadWrite, sharing, bufferSize: 0);
        try
        {
            // A device such as /dev/null seeks like an empty file, but has no length to set.
            if (stream.Length == 0)
                stream.SetLength(0);
            return stream;
        }
        catch (Exception problem) when (problem is IOException or NotSupportedException)
        {
            stream.Dispose();
            throw ToolException.FileProblem(
                $"{path} is not a regular file. Leave out --output to write to standard output."
            );
        }
    }

    private static string? Obstacle(Stream stream, string path, Manifest? earlier, Manifest manifest, byte[] header)
    {
        if (earlier is null)
            return $"{Manifest.PathFor(path)}, which says what it holds, is missing";
        if (earlier.Difference(manifest) is { } difference)
            return $"it was started with {difference}";
        if (earlier.Shard != manifest.Shard)
            return $"it was started with --shard {earlier.Shard}, not {manifest.Shard}";

        // A crash may have cut the header short, or left zeros in place of its end.
        ReadOnlySpan<byte> earlierHeader = TableReader.Header(stream).AsSpan().TrimEnd((byte)0);
        if (!header.AsSpan().StartsWith(earlierHeader))
            return "its header has changed, as when a spreadsheet saves it";
        return null;
    }

    private static void NoteItsOrigin(string path, Manifest earlier, Manifest manifest, TextWriter notes)
    {
        if (earlier.Release != manifest.Release)
        {
            notes.WriteLine(
                $"note: release {earlier.Release} started {path}. Its rows are kept; "
                    + $"release {manifest.Release} may round the last digit of the others differently."
            );
        }

        if (earlier.Version == TableVersion.One)
            notes.WriteLine($"note: {path} stays in version 1 of the format, without omitted_below and warnings.");
    }

    /// <summary>Cuts the table back to its last whole point in sequence, and returns the tally of what stays.</summary>
    private static Tally CutBack(Stream stream, Manifest manifest, byte[] header, CancellationToken cancellation)
    {
        var kept = default(Tally);
        bool isHeaderWhole = TableReader.Header(stream).AsSpan().SequenceEqual(header);
        if (!isHeaderWhole)
        {
            CutAt(stream, 0);
            stream.Write(header);
            return kept;
        }

        long end = header.Length;
        foreach (Entry entry in TableReader.Entries(stream, header.Length, manifest.Order, manifest.Version))
        {
            cancellation.ThrowIfCancellationRequested();
            bool isNextRow = entry.Row == manifest.Shard.RowAfter(kept.Done) && entry.Row <= manifest.Rows;
            if (!entry.Whole || !isNextRow)
                break;

            kept = kept.Add(entry.Failed);
            end = entry.End;
        }

        CutAt(stream, end);
        return kept;
    }

    private static void CutAt(Stream stream, long end)
    {
        if (end < stream.Length)
            stream.SetLength(end);
        stream.Position = end;
    }
}
