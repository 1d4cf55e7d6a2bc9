using HyperPrecision.Benchmarks.Measuring;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>Exact Pfaffian systems of Lauricella functions.</summary>
internal static class SystemsSection
{
    public static void Run(Report report)
    {
        report.Section(
            "Symbolic systems",
            """
            `FindPfaffianSystem` with all parameters and variables as symbols, up to the matrices as formulas. The call checks its
            system against the terms of the series; the benchmark also checks its rank and its integrability.
            """
        );
        report.Table("function", "variables", "rank", "time", "budget");
        Row(report, "LauricellaFD", upper: 6, lower: 1, variables: 5, rank: 6, budget: 0.5);
        Row(report, "LauricellaFD", upper: 9, lower: 1, variables: 8, rank: 9, budget: 10);
        Row(report, "LauricellaFA", upper: 4, lower: 3, variables: 3, rank: 8, budget: 2);
        Row(report, "LauricellaFB", upper: 6, lower: 1, variables: 3, rank: 8, budget: 2);
        Row(report, "LauricellaFC", upper: 2, lower: 3, variables: 3, rank: 8, budget: 2);
    }

    private static void Row(Report report, string name, int upper, int lower, int variables, int rank, double budget)
    {
        string function = $"{name}[{Symbols('a', upper)}, {Symbols('c', lower)}, {Symbols('x', variables)}]";
        double seconds = report.Measure(function, () => Clock.Seconds(Derive, Check));
        report.Row(name, $"{variables}", $"{rank}", Time(seconds), report.AtMost(seconds, budget, Time));

        PfaffianSystem Derive()
        {
            PfaffianSystem system = Hypergeometric.FindPfaffianSystem(function);
            _ = system.Matrices;
            return system;
        }

        void Check(PfaffianSystem system)
        {
            Reference.Require(system.Rank == rank, $"the rank is {system.Rank}, and should be {rank}.");
            Reference.Require(Hypergeometric.CheckIntegrability(system).IsIntegrable, "the system is not integrable.");
        }
    }

    private static string Symbols(char letter, int count) =>
        $"{{{string.Join(", ", Enumerable.Range(1, count).Select(i => $"{letter}{i}"))}}}";
}
