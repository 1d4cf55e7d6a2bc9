using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>What a proof costs beside the default call.</summary>
internal static class ProofSection
{
    public static void Run(Report report)
    {
        report.Section("Proofs", "The workloads of `cases/speed.jsonl`, without and with `RequireProof`.");
        report.Table("workload", "estimated", "proved", "ratio");

        List<double> ratios = [];
        foreach (Workload usual in Workload.Load("speed"))
        {
            Workload proved = usual with { Options = usual.Options with { RequireProof = true } };
            double usualSeconds = report.Measure(usual.Id, usual.Seconds);
            double provedSeconds = report.Measure($"{usual.Id}, proved", proved.Seconds);
            ratios.Add(provedSeconds / usualSeconds);
            report.Row(usual.Id, Time(usualSeconds), Time(provedSeconds), Times(ratios[^1]));
        }
        report.Row("geometric mean", "", "", Times(GeometricMean(ratios)));
    }
}
