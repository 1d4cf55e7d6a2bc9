using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace HyperPrecision.Benchmarks.Measuring;

/// <summary>Times a call with BenchmarkDotNet, in this process, so that it runs under the same conditions as all others.</summary>
public class Harness
{
    /// <summary>BenchmarkDotNet makes the instances itself, so the call reaches them through a static.</summary>
    private static Action current = () => { };

    private readonly Action call = current;

    [Benchmark]
    public void Call() => call();

    /// <summary>The median of 12 iterations of 100 ms. The last result is checked: the calls are deterministic.</summary>
    internal static double Seconds<T>(Func<T> call, Action<T> check)
    {
        T result = default!;
        current = () => result = call();
        Clock.WarmUp(current);

        var job = BenchmarkDotNet.Jobs.Job.Default.UnfreezeCopy();
        job.Infrastructure.Toolchain = InProcessEmitToolchain.DontLogOutput;
        (job.Run.WarmupCount, job.Run.IterationCount, job.Run.UnrollFactor) = (3, 12, 1);
        job.Run.IterationTime = TimeInterval.FromMilliseconds(100);
        var log = new AccumulationLogger();
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddLogger(log)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .WithOptions(ConfigOptions.DisableLogFile);
        double? nanoseconds = BenchmarkRunner.Run<Harness>(config).Reports.SingleOrDefault()?.ResultStatistics?.Median;

        check(result);
        return nanoseconds * 1e-9
            ?? throw new InvalidOperationException($"BenchmarkDotNet gave no result:\n{log.GetLog()}");
    }
}
