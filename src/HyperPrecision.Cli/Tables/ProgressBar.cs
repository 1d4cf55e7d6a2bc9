using System.Diagnostics;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// One line on a terminal that shows how far a table is and how long the rest will take. A pipe gets nothing.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private readonly StatusLine line;
    private readonly long kept;
    private readonly long total;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private long done;
    private TimeSpan spent;

    /// <param name="screen">Standard error.</param>
    /// <param name="visible">Whether to draw the bar at all.</param>
    /// <param name="kept">The points that an earlier run finished. They say nothing of the speed.</param>
    /// <param name="total">All points, those included.</param>
    public ProgressBar(TextWriter screen, bool visible, long kept, long total)
    {
        this.kept = kept;
        this.total = total;
        done = kept;
        line = new(screen);
        if (visible)
            line.Show(CurrentText, delay: TimeSpan.Zero);
    }

    public void Advance()
    {
        lock (gate)
        {
            done++;
            spent = Stopwatch.GetElapsedTime(started);
        }
    }

    /// <summary>Prints a line above the bar.</summary>
    public void WriteLine(string text) => line.WriteLine(text);

    public void Dispose() => line.Dispose();

    public static string Render(long done, long total, double? secondsLeft)
    {
        double fraction = total == 0 ? 1 : (double)done / total;
        long seconds = (long)Math.Ceiling(Math.Clamp(secondsLeft ?? 0, 0, 1e9));
        string left = secondsLeft is null ? "-:--:--" : StatusLine.Clock(seconds);
        return $"{StatusLine.Bar(fraction)}  {done}/{total}  {left} left";
    }

    private string CurrentText()
    {
        lock (gate)
            return Render(done, total, SecondsLeft());
    }

    // Points arrive in bursts, so the estimate is that at the last arrival, less the time since.
    private double? SecondsLeft()
    {
        if (done == kept)
            return null;

        double wholeRun = spent.TotalSeconds * (total - kept) / (done - kept);
        return wholeRun - Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
