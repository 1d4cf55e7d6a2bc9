using System.Collections.Concurrent;

namespace HyperPrecision.Tests;

/// <summary>Keeps the progress reports of a call, as they come.</summary>
internal sealed class Reports : IProgress<ProgressReport>
{
    public ConcurrentQueue<ProgressReport> All { get; } = [];

    /// <summary>How often the whole formula was evaluated. Needs the verbose mode.</summary>
    public int Passes => All.Count(report => report.Message?.EndsWith("lack digits", StringComparison.Ordinal) == true);

    public void Report(ProgressReport value) => All.Enqueue(value);
}
