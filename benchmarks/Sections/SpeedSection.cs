using System.Diagnostics;
using System.Globalization;
using HyperPrecision.Benchmarks.Measuring;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>Single functions up to rank 64 against their budgets and the Mathematica package.</summary>
internal static class SpeedSection
{
    public const string PeakMemoryFlag = "--peak-memory";

    public static void Run(Report report)
    {
        report.Section(
            "Appell and Lauricella functions",
            """
            The workloads of `cases/speed.jsonl`; those in two variables by BenchmarkDotNet. The Mathematica times are those that
            the authors of that package recorded on their own machine. Memory is the peak working set of a process that makes
            the one call.
            """
        );
        report.Table("workload", "digits", "order", "time", "budget", "Mathematica", "speed-up", "memory");
        List<double> speedUps = [],
            mebibytes = [];
        foreach (Workload workload in Workload.Load("speed"))
        {
            bool hasTwoVariables = workload.Expression.StartsWith("Appell", StringComparison.Ordinal);
            double seconds = report.Measure(workload.Id, () =>
                hasTwoVariables ? Harness.Seconds(workload.Expand, workload.Check) : workload.Seconds()
            );
            double speedUp = workload.MathematicaSeconds / seconds;
            if (!double.IsNaN(workload.MathematicaSeconds))
                speedUps.Add(speedUp);
            mebibytes.Add(report.Measure($"{workload.Id}, memory", () => PeakMemory(workload.Id)));
            report.Row(
                workload.Id,
                $"{workload.Digits:N0}",
                $"{workload.Order}",
                Time(seconds),
                report.AtMost(seconds, workload.BudgetSeconds, Time),
                Time(workload.MathematicaSeconds),
                Times(speedUp),
                Memory(mebibytes[^1])
            );
        }

        double mean = GeometricMean(speedUps),
            largest = mebibytes.Aggregate(Math.Max);
        report.Table("over all workloads", "measured", "target");
        report.Row("speed-up, geometric mean", Times(mean), report.AtLeast(mean, 150, Times));
        report.Row("most memory", Memory(largest), report.AtMost(largest, 1024, Memory));
    }

    /// <summary>All that the child process does.</summary>
    public static int PrintPeakMemory(string id)
    {
        Workload workload = Workload.Load("speed", id);
        workload.Check(workload.Expand());
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(process.PeakWorkingSet64 >> 20);
        return 0;
    }

    private static double PeakMemory(string id) =>
        double.Parse(
            Command.Output("dotnet", typeof(SpeedSection).Assembly.Location, PeakMemoryFlag, id),
            CultureInfo.InvariantCulture
        );

    private static string Memory(double mebibytes) => double.IsNaN(mebibytes) ? "-" : $"{mebibytes:N0} MiB";
}
