using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Xunit.Abstractions;
using static System.FormattableString;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The hunt for wrong digits, errors that an uncertainty does not cover, false verdicts, refusals and hangs. It uses
/// the public API only. Each seed draws one input of one <see cref="Kind"/>. For a long run, or to repeat one seed:
/// <code>
/// HUNT_DRAWS=20000 HUNT_FIRST_SEED=0 dotnet test tests/HyperPrecision.Tests -c Release \
///     --filter HuntTests --logger "console;verbosity=detailed"
/// </code>
/// <c>HUNT_KINDS=Pinch,TaylorGap</c> takes only the seeds of those kinds, and <c>HUNT_THREADS</c> limits the cores.
/// </summary>
public sealed class HuntTests(ITestOutputHelper output)
{
    private const int QuickDraws = 400;

    /// <summary>A draw that takes longer is shown, but does not fail: the time depends on the machine.</summary>
    private const int SlowSeconds = 10;

    [Fact]
    public void RandomInputs_GetTheRightValueOrTheRightError()
    {
        ConcurrentBag<Report> reports = [];
        var seeds = Partitioner.Create(Seeds(), EnumerablePartitionerOptions.NoBuffering);
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = Setting("HUNT_THREADS", Environment.ProcessorCount),
        };
        Parallel.ForEach(seeds, threads, seed => reports.Add(Run(seed)));

        List<string> faults = [];
        output.WriteLine(
            $"{"kind", -20} {"drawn", 6} {"confirmed", 9} {"excused", 7} {"open", 6} {"failed", 6} {"proved", 6} {"seconds", 7}"
        );
        foreach (Kind kind in Kind.All)
        {
            Report[] ofKind = [.. reports.Where(report => Kind.OfSeed(report.Seed) == kind)];
            if (ofKind.Length > 0)
                output.WriteLine(Row(kind.Name, ofKind));
            faults.AddRange(Faults(kind, ofKind));
        }

        output.WriteLine(Row("all", [.. reports]));
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static IEnumerable<int> Seeds()
    {
        string[] all = [.. Kind.All.Select(kind => kind.Name)];
        string[] wanted = Environment.GetEnvironmentVariable("HUNT_KINDS")?.Split(',') ?? all;
        wanted.Should().BeSubsetOf(all);

        int first = Setting("HUNT_FIRST_SEED", 0);
        return Enumerable
            .Range(first, int.MaxValue - first)
            .Where(seed => wanted.Contains(Kind.OfSeed(seed).Name))
            .Take(Setting("HUNT_DRAWS", QuickDraws));
    }

    private static IEnumerable<string> Faults(Kind kind, Report[] reports)
    {
        int[] failed =
        [
            .. reports.Where(report => report.Outcome == Outcome.Failed).Select(report => report.Seed).Order(),
        ];
        if (failed.Length > 0)
            yield return $"{kind.Name} fails at the seeds {string.Join(' ', failed)}";

        // The square root of the draws is at least two standard deviations of the count.
        double least = reports.Length * kind.LeastPercent / 100.0 - Math.Sqrt(reports.Length);
        int confirmed = reports.Count(report => report.Outcome == Outcome.Confirmed);
        if (confirmed + failed.Length < least)
            yield return Invariant($"{kind.Name} confirms only {confirmed} of {reports.Length} draws");
    }

    private static string Row(string name, Report[] reports)
    {
        int Count(Outcome outcome) => reports.Count(report => report.Outcome == outcome);

        int proved = reports.Count(report => report.Proof == Outcome.Confirmed);
        return Invariant($"{name, -20} {reports.Length, 6} {Count(Outcome.Confirmed), 9} {Count(Outcome.Excused), 7} ")
            + Invariant(
                $"{Count(Outcome.Open), 6} {Count(Outcome.Failed), 6} {proved, 6} {reports.Sum(report => report.Seconds), 7:F1}"
            );
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is string text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private Report Run(int seed)
    {
        var clock = Stopwatch.StartNew();
        var trial = new Trial(seed);
        Kind kind = Kind.OfSeed(seed);
        try
        {
            kind.Run(trial);
        }
        catch (AllowedRefusalException)
        {
            trial.Reach(Outcome.Excused);
        }
        catch (Exception failure)
        {
            trial.Reach(Outcome.Failed);
            string headline = Invariant($"seed {seed}, {kind.Name}: {failure.GetType().Name}: {failure.Message}");
            if (trial.Calls.Count == 0)
                headline += $"\n{failure.StackTrace}";
            output.WriteLine(string.Join("\n    ", trial.Calls.Prepend(headline)));
        }

        if (clock.Elapsed.TotalSeconds > SlowSeconds)
        {
            string headline = Invariant($"seed {seed}, {kind.Name}: took {clock.Elapsed.TotalSeconds:F0} s");
            output.WriteLine(string.Join("\n    ", trial.Calls.Prepend(headline)));
        }
        return new(seed, trial.Outcome, trial.Proof, clock.Elapsed.TotalSeconds);
    }

    private sealed record Report(int Seed, Outcome Outcome, Outcome Proof, double Seconds);
}
