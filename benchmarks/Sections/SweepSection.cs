using HyperPrecision.Benchmarks.Measuring;
using HyperPrecision.Benchmarks.Peers;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>
/// A prepared F4 at many points. With <c>c + d = a + b + 1</c>, Bailey's formula
/// <c>F4(a, b; c, d; u (1 - v), v (1 - u)) = 2F1(a, b; c; u) 2F1(a, b; d; v)</c> lets Arb check each of them; the library
/// knows nothing of it. For <c>v = 1 - conj(u)</c> the arguments are <c>|u|²</c> and <c>|1 - u|²</c>, so <c>√x + √y > 1</c>.
/// </summary>
internal static class SweepSection
{
    private const int Side = 100,
        Digits = 16;
    private static readonly Rational A = new(1, 3),
        B = new(2, 5),
        C = new(3, 7),
        D = A + B + 1 - C;
    private static readonly string Function = $"AppellF4[{A}, {B}, {C}, {D}, x, y]";

    public static void Run(Report report)
    {
        report.Section(
            "A sweep",
            $"""
            `{Function}` at {Side * Side:N0} points outside its domain, at {Digits} digits, by `Prepare` and
            `EvaluateMany`. The ray to each point passes a singular point. Every value is checked against a product of two 2F1 from Arb.
            """
        );

        // The default IDelta passes the singular point on the side where Im u < 0.
        Point[] points =
        [
            .. from i in Enumerable.Range(0, Side)
            from j in Enumerable.Range(0, Side)
            select At(new(new(i - 25, 50), new(-10 - j, 50))),
        ];
        double one = report.Measure("sweep, one thread", () => Seconds(points, threads: 1));
        double two = report.Measure("sweep, two threads", () => Seconds(points, threads: 2));
        report.Table("threads", "measured", "target");
        report.Row("one", Time(one), "");
        report.Row("two", Time(two), report.AtMost(two, 5, Time));
        report.Row("speed-up of two", Times(one / two), report.AtLeast(one / two, 1.7, Times));
    }

    private static Point At(ComplexRational u)
    {
        ComplexRational v = 1 - u.Conjugate();
        return new(
            new() { ["x"] = u * (1 - v), ["y"] = v * (1 - u) },
            new(ArbGauss.Truth(A, B, C, u, Digits) * ArbGauss.Truth(A, B, D, v, Digits))
        );
    }

    private static double Seconds(Point[] points, int threads) =>
        Clock.Seconds(
            () =>
                Hypergeometric
                    .Prepare(Function, new() { MaxThreads = threads })
                    .EvaluateMany(points.Select(point => point.Values), order: 0, Digits)
                    .ToArray(),
            results =>
            {
                for (int i = 0; i < points.Length; i++)
                    points[i].Reference.Check(results[i].Value ?? throw results[i].Error!, order: 0, Digits);
            }
        );

    private sealed record Point(Dictionary<string, Formula> Values, Reference Reference);
}
