using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Tests.Bounds;

public class ShellRoundingTests
{
    private const int Degree = 24;

    private static readonly Job Job = new(new ExpandOptions());

    /// <summary>The reference is the exact sum of a polynomial F1 at each ε, in rationals.</summary>
    [Theory]
    [InlineData("7/3", 0, 1)]
    [InlineData("-5", 1, Batch.Points)]
    public void TheBound_HoldsTheTrueRounding_AtALowPrecision(string lowerBase, int slope, int points)
    {
        const int Bits = 70;
        BigFloat[] epsilons = [.. Enumerable.Range(1, points).Select(n => new BigFloat(n, -10))];
        var lower = new Parameter(Rational.Parse(lowerBase), slope);
        using var batch = new Batch(epsilons, Bits, Job);
        var shells = new ShellSums(
            Polynomial(lower),
            [
                [0, 0],
            ],
            BigComplex.One,
            batch,
            [Degree, Degree]
        );

        BigComplex[] values = batch.Read(shells.SumUpTo(Degree)[0]).Values;
        Magnitude bound = shells.ProvedError();

        for (int lane = 0; lane < points; lane++)
        {
            SeriesAtPoint atPoint = Polynomial(new(lower.Constant + lower.Slope * epsilons[lane].ToRational()));
            ComplexRational exact = ExactSum.Coefficients(atPoint, [Degree, Degree], Degree, 0, 0, Job)[0];
            double log2Error = (values[lane].ToRational() - exact).Log2;
            bound.Log2.Should().BeInRange(log2Error, log2Error + Bits);
        }
    }

    private static SeriesAtPoint Polynomial(Parameter lower) =>
        new(
            [
                Symbol([1, 1], inDenominator: false, new(-Degree)),
                Symbol([1, 0], inDenominator: false, new(new Rational(1, 7))),
                Symbol([0, 1], inDenominator: false, new(new ComplexRational(3, 1))),
                Symbol([1, 1], inDenominator: true, lower),
            ],
            [new(new Rational(5, 3)), new(new ComplexRational(new Rational(1, 3), 1))]
        );

    private static HornFactor Symbol(int[] slopes, bool inDenominator, Parameter z) =>
        new(new(FactorKind.Pochhammer, slopes, inDenominator), z);
}
