using System.Diagnostics;
using System.Runtime;

namespace HyperPrecision.Benchmarks.Measuring;

/// <summary>Times calls that last from microseconds to many seconds, and checks every result off the clock.</summary>
internal static class Clock
{
    /// <summary>Longer than the 100 ms for which the runtime waits before it optimises hot methods.</summary>
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(0.3);

    /// <summary>Neither the warm-up nor the timing starts another call after this long.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(6);

    /// <summary>The median of five or more warm calls; of fewer, if they take seconds each.</summary>
    public static double Seconds<T>(Func<T> call, Action<T> check)
    {
        WarmUp(() => check(call()));
        List<double> seconds = [];
        var total = Stopwatch.StartNew();
        while (total.Elapsed < (seconds.Count < 5 ? Patience : Window))
        {
            long start = Stopwatch.GetTimestamp();
            T result = call();
            seconds.Add((Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency);
            check(result);
        }
        seconds.Sort();
        return (seconds[(seconds.Count - 1) / 2] + seconds[seconds.Count / 2]) / 2;
    }

    /// <summary>Repeats the call until the JIT has settled: it compiles for less than 1 % of a window.</summary>
    public static void WarmUp(Action call)
    {
        var total = Stopwatch.StartNew();
        while (total.Elapsed < Patience)
        {
            TimeSpan compiling = JitInfo.GetCompilationTime();
            var window = Stopwatch.StartNew();
            while (window.Elapsed < Window)
                call();
            if (JitInfo.GetCompilationTime() - compiling < window.Elapsed / 100)
                return;
        }
    }
}
