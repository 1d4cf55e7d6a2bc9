namespace HyperPrecision.Summation;

/// <summary>
/// The precision for the next term of a series. The smaller the terms, the fewer of their bits reach the sum. This
/// only saves time: the shadows see the rounding of each term at whatever precision it gets.
/// </summary>
/// <param name="workingBits">The precision of the sum.</param>
/// <param name="window">How many of the latest terms count. One small term among larger ones lowers nothing.</param>
internal sealed class TermPrecision(int workingBits, int window)
{
    private readonly int workingBits = workingBits;

    /// <summary>The levels of the latest terms, in a ring.</summary>
    private readonly long[] recentLevels = new long[window];
    private int next;
    private long lowestLevel;
    private int guardBits = Tuning.TermGuardBits;

    public int Bits { get; private set; } = workingBits;

    /// <summary>Notes a term that is <c>2^level</c> times the largest.</summary>
    public void Record(long level)
    {
        recentLevels[next] = level;
        next = (next + 1) % window;
    }

    /// <summary>Drops the bits that terms like the latest ones do not need.</summary>
    public void Lower()
    {
        long level = long.MinValue;
        foreach (long recent in recentLevels)
            level = Math.Max(level, recent);

        // A recurrence that cancels magnifies the rounding of short terms, which then stall on their own noise.
        bool hasStalled = level >= lowestLevel && level < -guardBits;
        if (hasStalled)
            guardBits = Math.Min(guardBits + Tuning.TermGuardGrowth, workingBits);
        lowestLevel = Math.Min(lowestLevel, level);

        long bitsThatReachTheSum = Math.Max(workingBits + level, 0);
        Bits = (int)Math.Min(bitsThatReachTheSum + guardBits, workingBits);
    }
}
