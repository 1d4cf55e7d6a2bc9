using System.Diagnostics;

namespace HyperPrecision.Cli;

/// <summary>
/// Shows what one evaluation is doing: the diagnostics of verbose mode, and a bar once it has run for a second. Unlike
/// <see cref="Progress{T}"/>, it writes at once, so that the lines keep their order.
/// </summary>
internal sealed class EvaluationProgress : IProgress<ProgressReport>, IDisposable
{
    private static readonly TimeSpan DelayOfBar = TimeSpan.FromSeconds(1);

    private readonly StatusLine line;
    private readonly long started = Stopwatch.GetTimestamp();
    private volatile ProgressReport? latest;

    public EvaluationProgress(TextWriter screen, bool withBar)
    {
        line = new(screen);
        if (withBar)
            line.Show(Render, DelayOfBar);
    }

    public void Report(ProgressReport value)
    {
        latest = value;
        if (value.Message is not null)
            line.WriteLine($"{value.Stage}: {value.Message}");
    }

    public void Dispose() => line.Dispose();

    // Stages recur, so nothing tells the time that is left. The bar is that of the stage, beside the time so far.
    private string Render()
    {
        ProgressReport? report = latest;
        string bar = StatusLine.Bar(Math.Clamp(report?.Fraction ?? 0, 0, 1));
        string elapsed = StatusLine.Clock((long)Stopwatch.GetElapsedTime(started).TotalSeconds);
        return $"{bar}  {elapsed}  {report?.Stage}";
    }
}
