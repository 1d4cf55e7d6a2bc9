using HyperPrecision.Epsilon;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Tests.Epsilon;

public class EpsilonGridTests
{
    [Theory]
    [InlineData(1, 30)]
    [InlineData(3, 50)]
    [InlineData(12, 350)]
    [InlineData(60, 100)]
    public void TheFit_ReachesItsGoal(int count, int bits)
    {
        // 1/(eps^2 (1 - 3 eps)) has the coefficients 3^k.
        Ball[] coefficients = Fit(
            epsilon => 1 / (epsilon * epsilon * (1 - 3 * epsilon)),
            poleOrder: 2,
            count,
            bits,
            log2Scale: -Math.Log2(3)
        );
        for (int k = 0; k < count; k++)
        {
            ShouldHold(coefficients[k], new Rational(3, 1).Pow(k));
            (coefficients[k].Radius.Log2 - coefficients[k].Mid.Log2).Should().BeLessThan(6 - bits, $"power {k}");
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(14)]
    public void TheRadii_CoverTheError_WhenTheScaleIsMisjudged_OrPowersAreMissing(int gap)
    {
        Ball[] coefficients = Fit(
            epsilon => 1 / (1 - (40 * epsilon).Pow(gap)),
            poleOrder: 0,
            count: 5,
            bits: 100,
            log2Scale: 0
        );
        for (int k = 0; k < 5; k++)
            ShouldHold(coefficients[k], k % gap == 0 ? new Rational(40, 1).Pow(k) : 0);
    }

    private static void ShouldHold(Ball ball, Rational value) =>
        (ball.Mid - BigComplex.FromRational(value, 5000)).Log2.Should().BeLessThanOrEqualTo(ball.Radius.Log2);

    private static Ball[] Fit(Func<Rational, Rational> function, int poleOrder, int count, int bits, double log2Scale)
    {
        var grid = EpsilonGrid.Plan(count, bits, log2Scale, variant: 0);
        var batches = grid.Batches.Select(points =>
        {
            BigComplex[] values =
            [
                .. points.Select(epsilon =>
                    BigComplex.FromRational(function(epsilon.ToRational()), grid.ValueBits + 2)
                ),
            ];
            return new Samples(values, Magnitude.FromLog2(values.Max(value => value.Log2) - grid.ValueBits));
        });
        return grid.Fit(grid.WithoutPole(batches, poleOrder), count, EngineInput.Job);
    }
}
