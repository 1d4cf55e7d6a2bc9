using System.Globalization;
using HyperPrecision.Benchmarks.Measuring;
using HyperPrecision.Numbers;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>Appell functions against mpmath.</summary>
internal static class MpmathSection
{
    private const int LimitSeconds = 10;
    private const string Right = "right",
        Refuses = "refuses",
        Differs = "differs";
    private static readonly string Late = $"passes {LimitSeconds} s";

    public static void Run(Report report)
    {
        report.Section(
            "Appell functions against mpmath",
            $"""
            The random points of `cases/peers.jsonl`, at 30 digits with no ε, against {Python()}. Where its value
            differs, mpmath gets a second try with ten more digits, and only that is timed. Either side of a cut counts as right.
            """
        );
        report.Table("point", "time", "mpmath", "speed-up");
        List<(double Seconds, string Outcome, double SpeedUp)> points = [];
        foreach (Workload workload in Workload.Load("peers"))
        {
            double seconds = report.Measure(workload.Id, workload.Seconds);
            (string outcome, double peer) = Ask(workload, workload.Digits);
            if (outcome == Differs)
                (outcome, peer) = Ask(workload, workload.Digits + 10);
            points.Add((seconds, outcome, peer / seconds));
            report.Row(workload.Id, Time(seconds), outcome == Right ? Time(peer) : outcome, Times(peer / seconds));
        }

        double[] speedUps = [.. points.Where(point => point.Outcome == Right).Select(point => point.SpeedUp)];
        double mean = GeometricMean(speedUps),
            least = speedUps.DefaultIfEmpty(double.NaN).Min();
        int answered = points.Count(point => !double.IsNaN(point.Seconds));
        report.Table("over all points", "measured", "target");
        report.Row("HyperPrecision: right", $"{answered}", report.AtLeast(answered, points.Count, count => $"{count}"));
        foreach (string outcome in (string[])[Right, Refuses, Differs, Late])
            report.Row($"mpmath: {outcome}", $"{points.Count(point => point.Outcome == outcome)}", "");
        report.Row("speed-up where mpmath is right, geometric mean", Times(mean), report.AtLeast(mean, 10, Times));
        report.Row("least speed-up", Times(least), report.AtLeast(least, 1, Times));
    }

    private static (string Outcome, double Seconds) Ask(Workload workload, int workingDigits)
    {
        string[] answer = Python(workload.Expression, $"{workingDigits}", $"{LimitSeconds}").Split(' ');
        if (answer is not ["value", string seconds, string real, string imaginary])
            return (answer is ["late"] ? Late : Refuses, double.NaN);

        // All inputs are real, so the other side of a cut has the conjugate value.
        BigComplex value = Reference.Number(real, imaginary);
        bool isRight = new[] { value, value.Conjugate() }.Any(side =>
            Reference.Agree(side, workload.Reference[0], Reference.BitsFor(workload.Digits))
        );
        return isRight ? (Right, double.Parse(seconds, CultureInfo.InvariantCulture)) : (Differs, double.NaN);
    }

    /// <summary>Debian's packages are visible to Debian's Python only.</summary>
    private static string Python(params string[] arguments) =>
        Command.Output(
            "/usr/bin/python3",
            [Path.Combine(AppContext.BaseDirectory, "Peers", "appell.py"), .. arguments]
        );
}
