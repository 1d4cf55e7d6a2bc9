using HyperPrecision.Kernel;

namespace HyperPrecision.Summation;

/// <summary>An ill-conditioned recurrence magnifies its own rounding from term to term. That calls for more bits, not for a shorter step.</summary>
internal sealed class RunawayNoiseException : ArithmeticException;

/// <summary>
/// Adds up a series of vectors and decides when it has converged. Each component is measured against its own largest
/// term. The series ends after two windows of negligible terms, the second smaller than the first: terms that are small
/// but growing, be they only noise in the shadows, may be on their way out of a dip. This is an estimate, not a bound.
/// </summary>
internal sealed class SeriesSum
{
    /// <summary>Terms below <c>2^(NoiseBits - precision)</c> of the largest are smaller than its noise.</summary>
    private const int NoiseBits = 3;

    private readonly Batch batch;
    private readonly int window;
    private readonly long leastTerms;
    private readonly long[] scales;
    private readonly LaneNumber[] sums;

    /// <summary>Terms are added a few at a time, which saves carries. They must stay valid that long.</summary>
    private readonly Product[][] pending;
    private int pendingCount;

    private long level = LaneNumber.ZeroBits;

    /// <summary>The levels of the latest window of terms, in a ring. A series may have gaps up to that long.</summary>
    private readonly long[] recentLevels;
    private long lowestLevel;
    private int guardBits = 16;
    private (int Terms, long Level, long LevelBefore) quiet;

    /// <summary>No term before <paramref name="leastTerms"/> ends the series or lowers the precision.</summary>
    public SeriesSum(Batch batch, int components, int window, long leastTerms, int termsStayValidFor)
    {
        (this.batch, this.window, this.leastTerms) = (batch, window, leastTerms);
        recentLevels = new long[window];
        scales = new long[components];
        Array.Fill(scales, LaneNumber.ZeroBits);
        sums = batch.Lanes.Variables(components, batch.Bits);
        pending = Array.ConvertAll(sums, sum =>
        {
            var products = new Product[1 + termsStayValidFor];
            products[0] = new(batch.Lanes.One, sum);
            return products;
        });
        Precision = batch.Bits;
        Unquiet();
    }

    public long Count { get; private set; }

    /// <summary>Enough for the next term: the smaller the terms, the fewer of their bits reach the sum.</summary>
    public int Precision { get; private set; }

    public bool HasConverged { get; private set; }

    /// <summary>Whether the series takes so many terms that a shorter step is better.</summary>
    public bool IsTooSlow => Count > MostTerms;

    /// <summary>Whether cancellation has cost every component so much that a shorter step is better. Valid after <see cref="Finish"/>.</summary>
    public bool HasCancelled =>
        Enumerable
            .Range(0, sums.Length)
            .Where(i => !sums[i].IsZero)
            .Select(i => scales[i] - sums[i].Bits)
            .DefaultIfEmpty(0)
            .Min()
        > 16 + batch.Bits / 8;

    private long MostTerms => leastTerms + 3L * batch.Bits + 4 * window + 60;

    /// <summary>Lets a part of the next term that is not summed count for convergence.</summary>
    public void Observe(int component, LaneNumber part)
    {
        if (part.IsZero)
            return;
        scales[component] = Math.Max(scales[component], part.Bits);
        level = Math.Max(level, part.Bits - scales[component]);
    }

    public void Add(ReadOnlySpan<LaneNumber> term)
    {
        batch.CountTerms(1);
        pendingCount++;
        for (int i = 0; i < sums.Length; i++)
        {
            Observe(i, term[i]);
            pending[i][pendingCount] = new(batch.Lanes.One, term[i]);
            if (!term[i].IsZero && term[i].Bits == scales[i] && Count == MostTerms && !batch.IsSignificant(term[i]))
                throw new RunawayNoiseException();
        }
        if (pendingCount == pending[0].Length - 1)
            Flush();

        recentLevels[Count % window] = level;
        if (++Count > leastTerms)
        {
            if (!batch.KeepsAllBits)
                LowerPrecision();
            if (level > NoiseBits - batch.Bits)
                Unquiet();
            else
                CountQuietTerm();
        }
        level = LaneNumber.ZeroBits;
    }

    /// <summary>The sums. If the series was cut off, the shadows get noise for its tail.</summary>
    public LaneNumber[] Finish(bool isComplete = false)
    {
        Flush();
        for (int i = 0; i < sums.Length; i++)
        {
            if (scales[i] != LaneNumber.ZeroBits)
                batch.Lanes.Blur(sums[i], scales[i] - batch.Bits + (isComplete ? 0 : NoiseBits + 2), batch.Bits);
        }
        return sums;
    }

    /// <summary>
    /// A recurrence that cancels magnifies the rounding of short terms, and they then stall on their own noise. So
    /// each small term that sets no new low raises the guard.
    /// </summary>
    private void LowerPrecision()
    {
        long recent = level;
        foreach (long earlier in recentLevels)
            recent = Math.Max(recent, earlier);
        if (recent >= lowestLevel && recent < -guardBits)
            guardBits = Math.Min(guardBits + 3, batch.Bits);
        lowestLevel = Math.Min(lowestLevel, recent);
        Precision = (int)Math.Min(Math.Max(batch.Bits + recent, 0) + guardBits, batch.Bits);
    }

    private void Unquiet() => quiet = (0, LaneNumber.ZeroBits, long.MinValue);

    private void CountQuietTerm()
    {
        quiet = (quiet.Terms + 1, Math.Max(quiet.Level, level), quiet.LevelBefore);
        if (quiet.Terms < window)
            return;
        HasConverged =
            quiet.Level < quiet.LevelBefore
            || (quiet.Level == LaneNumber.ZeroBits && quiet.LevelBefore == LaneNumber.ZeroBits);
        quiet = (0, LaneNumber.ZeroBits, quiet.Level);
    }

    private void Flush()
    {
        for (int i = 0; i < sums.Length && pendingCount > 0; i++)
            batch.Lanes.Dot(pending[i].AsSpan(0, pendingCount + 1), batch.Bits, sums[i]);
        pendingCount = 0;
    }
}
