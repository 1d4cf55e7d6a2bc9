namespace HyperPrecision.Cli;

/// <summary>One line on a terminal that a timer redraws, and that is erased at the end. Thread-safe.</summary>
/// <param name="screen">Standard error.</param>
internal sealed class StatusLine(TextWriter screen) : IDisposable
{
    private const int CellsOfBar = 24;
    private static readonly TimeSpan RedrawPeriod = TimeSpan.FromMilliseconds(200);

    private readonly Lock gate = new();
    private Timer? timer;
    private int shownLength;
    private bool isClosed;

    /// <summary>A bar with its percentage, for a fraction from 0 to 1.</summary>
    public static string Bar(double fraction)
    {
        string cells = new string('#', (int)(fraction * CellsOfBar)).PadRight(CellsOfBar, '-');
        return $"[{cells}] {(int)(fraction * 100), 3}%";
    }

    public static string Clock(long seconds) => $"{seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}";

    /// <summary>Draws the text once the delay has passed, and from then on several times a second.</summary>
    public void Show(Func<string> text, TimeSpan delay)
    {
        if (delay == TimeSpan.Zero)
            Draw(text);
        timer = new(_ => Draw(text), null, dueTime: delay, period: RedrawPeriod);
    }

    /// <summary>Prints a line that stays, above this one.</summary>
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
            isClosed = true;
            Erase();
        }
    }

    private void Draw(Func<string> text)
    {
        lock (gate)
        {
            if (isClosed)
                return;

            string line = text().PadRight(shownLength);
            screen.Write('\r' + line);
            shownLength = line.Length;
        }
    }

    private void Erase()
    {
        if (shownLength > 0)
            screen.Write($"\r{new string(' ', shownLength)}\r");
        shownLength = 0;
    }
}
