using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>Whole formulas with their Gamma functions.</summary>
internal static class FormulasSection
{
    public static void Run(Report report)
    {
        report.Section(
            "Feynman and angular integrals",
            "The formulas of `cases/formulas.jsonl`, from sections 5.4 and 6.1 of arXiv:2605.30216."
        );
        report.Table("formula", "digits", "order", "time", "budget");
        foreach (Workload workload in Workload.Load("formulas"))
        {
            double seconds = report.Measure(workload.Id, workload.Seconds);
            report.Row(
                workload.Id,
                $"{workload.Digits}",
                $"{workload.Order}",
                Time(seconds),
                report.AtMost(seconds, workload.BudgetSeconds, Time)
            );
        }
    }
}
