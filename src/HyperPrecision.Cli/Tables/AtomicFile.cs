namespace HyperPrecision.Cli.Tables;

/// <summary>
/// Writes a file so that its name shows either the old content or all of the new, whenever the process dies.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string draft = $"{path}.{Path.GetRandomFileName()}.tmp";
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
