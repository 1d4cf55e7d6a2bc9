using System.Diagnostics;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// One line on a terminal that shows how far a table is and how long the rest will take. A pipe gets nothing.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 24;
    private const int RedrawMilliseconds = 200;

    private readonly TextWriter screen;
    private readonly long kept;
    private readonly long total;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Timer? timer;
    private long done;
    private TimeSpan spent;
    private int shown;
    private bool closed;

    /// <param name="screen">Standard error.</param>
    /// <param name="visible">Whether to draw the bar at all.</param>
    /// <param name="kept">The points that an earlier run finished. They say nothing of the speed.</param>
    /// <param name="total">All points, those included.</param>
    public ProgressBar(TextWriter screen, bool visible, long kept, long total)
    {
        this.screen = screen;
        this.kept = kept;
        this.total = total;
        done = kept;
        if (!visible)
            return;
        Draw();
        timer = new(_ => Draw(), null, dueTime: RedrawMilliseconds, period: RedrawMilliseconds);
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
    public void WriteLine(string text)
    {
        lock (gate)
        {
            Erase();
            screen.WriteLine(text);
        }
    }

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            closed = true;
            Erase();
        }
    }

    public static string Render(long done, long total, double? secondsLeft)
    {
        double fraction = total == 0 ? 1 : (double)done / total;
        string bar = new string('#', (int)(fraction * Cells)).PadRight(Cells, '-');
        long seconds = (long)Math.Ceiling(Math.Clamp(secondsLeft ?? 0, 0, 1e9));
        string left = secondsLeft is null ? "-:--:--" : $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}";
        string percent = $"{(int)(fraction * 100)}".PadLeft(3);
        return $"[{bar}] {percent}%  {done}/{total}  {left} left";
    }

    private void Draw()
    {
        lock (gate)
        {
            if (closed)
                return;

            string line = Render(done, total, SecondsLeft()).PadRight(shown);
            screen.Write('\r' + line);
            shown = line.Length;
        }
    }

    // Points arrive in bursts, so the estimate is that at the last arrival, less the time since.
    private double? SecondsLeft()
    {
        if (done == kept)
            return null;

        double wholeRun = spent.TotalSeconds * (total - kept) / (done - kept);
        return wholeRun - Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private void Erase()
    {
        if (shown > 0)
            screen.Write($"\r{new string(' ', shown)}\r");
        shown = 0;
    }
}
