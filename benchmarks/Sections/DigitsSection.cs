using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>How the time grows with the digits.</summary>
internal static class DigitsSection
{
    public static void Run(Report report)
    {
        Workload workload = Workload.Load("speed", "f4-1000-digits");
        report.Section("Ten times the digits", $"`{workload.Expression}`, which is outside its domain.");
        double hundred = report.Measure("100 digits", (workload with { Digits = 100 }).Seconds);
        double thousand = report.Measure("1,000 digits", workload.Seconds);
        report.Table("100 digits", "1,000 digits", "ratio", "target");
        report.Row(
            Time(hundred),
            Time(thousand),
            Times(thousand / hundred),
            report.AtMost(thousand / hundred, 150, Times)
        );
    }
}
