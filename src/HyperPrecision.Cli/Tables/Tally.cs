namespace HyperPrecision.Cli.Tables;

/// <summary>How many points a table holds, and how many of them failed.</summary>
internal readonly record struct Tally(long Done, long Failed)
{
    public Tally Add(bool failed) => new(Done + 1, Failed + (failed ? 1 : 0));

    /// <summary>The exit status of a command that finished this table.</summary>
    public ExitCode Conclude(TextWriter notes)
    {
        if (Failed == 0)
            return ExitCode.Success;
        notes.WriteLine($"{Failed} of {Done} points failed. The status column says why.");
        return ExitCode.SomeFailed;
    }
}
