using HyperPrecision.Benchmarks.Measuring;
using HyperPrecision.Benchmarks.Peers;
using HyperPrecision.Numbers;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>The Gauss function against Arb.</summary>
internal static class ArbSection
{
    private static readonly Rational A = new(1, 3),
        B = new(2, 5),
        C = new(9, 7);
    private static readonly ComplexRational[] Arguments = [new Rational(1, 4), 3, -10, new(new(1, 2), new(7, 8))];

    public static void Run(Report report)
    {
        report.Section(
            "2F1 against Arb",
            $"""
            2F1({A}, {B}; {C}; z) against `acb_hypgeom_2f1` of {Arb.Version}. Arb's precision is raised until its own radius vouches
            for the digits, and only that last, sufficient precision is timed, on inputs that are already balls. Our time runs
            from the text of the call. Both values are checked against Arb's at five more digits.
            """
        );
        report.Table("z", "digits", "time", "Arb", "Arb's bits", "ours over Arb's");
        List<double> ratios = [];
        foreach (int digits in (int[])[30, 100, 1000])
        {
            foreach (ComplexRational z in Arguments)
            {
                BigComplex truth = ArbGauss.Truth(A, B, C, z, digits);
                var workload = new Workload(
                    $"2F1 at {z}, {digits} digits",
                    $"Hypergeometric2F1[{A}, {B}, {C}, {z}]",
                    0,
                    digits,
                    new(truth)
                );
                using var gauss = new ArbGauss(A, B, C, z, digits);
                double ours = report.Measure(workload.Id, workload.Seconds);
                double arb = report.Measure($"{workload.Id}, in Arb", () =>
                    Clock.Seconds(gauss.Evaluate, result =>
                        Reference.Require(
                            Reference.Agree(result.Value, truth, Reference.BitsFor(digits)),
                            "Arb differs from itself."
                        )
                    )
                );
                ratios.Add(ours / arb);
                report.Row($"{z}", $"{digits:N0}", Time(ours), Time(arb), $"{gauss.Bits:N0}", Times(ours / arb));
            }
        }

        double mean = GeometricMean(ratios);
        report.Table("over all points", "measured", "target");
        report.Row("ours over Arb's, geometric mean", Times(mean), report.AtMost(mean, 3, Times));
    }
}
