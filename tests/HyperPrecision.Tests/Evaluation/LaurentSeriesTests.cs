using System.Numerics;
using System.Text.Json;
using HyperPrecision.Evaluation;
using HyperPrecision.Numbers;
using static HyperPrecision.Tests.Numbers.NumberChecks;

namespace HyperPrecision.Tests.Evaluation;

public class LaurentSeriesTests
{
    private static readonly LaurentSeries Sample = Series(
        -1,
        10,
        "0.51496863761",
        "0.5286628171 -4.1943900192",
        "-10.978138243 -4.834942301"
    );

    [Fact]
    public void Text_IsTheSameInAnyCulture() =>
        InForeignCulture(() =>
        {
            Sample
                .ToString()
                .Should()
                .Be("0.5149686376/eps + (0.528662817 - 4.194390019 I) + (-10.97813824 - 4.83494230 I) eps");
            LaurentSeries series = Series(-2, 3, "-1.234e-400", "0", "0 -2", "1e600 -2e599", "-0.99999");
            series.ToString().Should().Be("-1.23*^-400/eps^2 - 2.00 I + (1.00*^600 - 2.0*^599 I) eps - 1.00 eps^2");
            series
                .ToLatex()
                .Should()
                .Be(
                    @"-1.23 \times 10^{-400}\,\varepsilon^{-2} - 2.00\,i + (1.00 \times 10^{600} - 2.0 \times 10^{599}\,i)\,\varepsilon - 1.00\,\varepsilon^{2} + O(\varepsilon^{3})"
                );
            series[-2].ToDecimalStrings().Should().Be(("-1.23e-400", "0", "6e-403"));
            series
                .ToJson()
                .Should()
                .StartWith(
                    """{"coefficients": [{"power": -2, "re": "-1.23e-400", "im": "0", "uncertainty": "6e-403"}, """
                );
            Series(0, 4, "1 -1/3").ToString().Should().Be("1.000 - 0.333 I");
        });

    [Fact]
    public void Flags_PassThroughArithmeticIntoJson()
    {
        var one = BallSeries.Constant(Ball.One, 1);
        LaurentSeries product =
            new LaurentSeries(one, 5, PathFacts.FinitePart)
            * new LaurentSeries(one, 8, PathFacts.PassedSingularPoint).Exp();
        (product.IsFinitePart, product.PassedSingularPoint, product.TargetIsSingular, product.Digits)
            .Should()
            .Be((true, true, false, 5));
        using var json = JsonDocument.Parse(product.ToJson());
        json.RootElement.GetProperty("warnings")[0].GetString().Should().Be("finite-part");
        json.RootElement.GetProperty("coefficients")[0].GetProperty("re").GetString().Should().Be("2.7183");
        json.RootElement.GetProperty("order").GetInt32().Should().Be(1);
        json.RootElement.GetProperty("passed_singular_point").GetBoolean().Should().BeTrue();
        json.RootElement.GetProperty("target_is_singular").GetBoolean().Should().BeFalse();
    }

    [Fact]
    public void PrintedUncertainty_CoversTheError_AndVouchesForTheDigits()
    {
        var random = new Random(10);
        string[] parts =
        [
            "0",
            "1",
            "-0.99999999",
            "0.95",
            "9.4999",
            "9.5001",
            "1.4999",
            "0.004",
            "-0.5",
            "1e-9",
            "7/3",
        ];
        for (int i = 0; i < 4000; i++)
        {
            int digits = 1 + random.Next(i % 2 == 0 ? 2 : 12);
            string real = parts[random.Next(1, parts.Length)];
            string imaginary = parts[random.Next(parts.Length)];
            ComplexRational quarterTurns = ComplexRational.I.Pow(i / 2);
            ComplexRational truth = ParseComplex($"{real} {imaginary}") * quarterTurns * Ten(random.Next(-30, 30));

            // One value in three is too uncertain for its digits.
            bool isAccurate = i % 3 != 0;
            Rational relativeRadius = Ten(isAccurate ? -digits - 1 : -random.Next(digits + 1));
            Ball ball = BallWithTruthNearItsEdge(truth, relativeRadius, random);

            var series = new LaurentSeries(new BallSeries(0, [ball]), digits, PathFacts.None);
            (string re, string im, string uncertainty) = series[0].ToDecimalStrings();
            string context = $"{truth} to {digits} digits: {re}, {im} ± {uncertainty}";

            // Norms are squares, which keeps the comparisons exact.
            Rational printedBound = Rational.Parse(uncertainty).Pow(2);
            Rational storedBound = series[0].Uncertainty.ToRational().Pow(2);
            Assert.True((ParseComplex($"{re} {im}") - truth).Norm <= printedBound, context);
            Assert.True((series[0].Value.ToRational() - truth).Norm <= storedBound, context);
            Assert.True(!truth.IsReal || im == "0", context);
            Assert.True(!truth.Real.IsZero || re == "0", context);
            if (isAccurate)
            {
                Assert.True(series.Digits == digits, context);
                Assert.True(printedBound <= truth.Norm * Ten(2 - 2 * digits), context);
            }
        }
    }

    [Fact]
    public void HugeExponents_PrintAtOnce()
    {
        // The digits are from mpmath 1.3.0.
        string text = Series(0, 30, "-1e7").Exp().ToString();
        text.Should().StartWith("1.51693678089873435758").And.EndWith("*^-4342945");
    }

    [Fact]
    public void Coefficients_ConvertToOtherTypes()
    {
        ((Complex)Sample[0] - new Complex(0.5286628171, -4.1943900192)).Magnitude.Should().BeLessThan(1e-12);
        ((double)Sample[-1]).Should().BeApproximately(0.51496863761, 1e-13);
        ((double)Sample[-1].Real.ToBigDecimal()).Should().BeApproximately(0.51496863761, 1e-13);
        Assert.Throws<InvalidCastException>(() => (double)Sample[0]);
        Sample[-9].ToDecimalStrings().Should().Be(("0", "0", "0"));
        Assert.Throws<ArgumentOutOfRangeException>(() => Sample[2]);
    }

    [Fact]
    public void LeadingZeros_AreNotListed()
    {
        LaurentSeries rest = Sample - Series(-1, 10, "0.51496863761", "0.5286628171 -4.1943900192", "1");
        LaurentSeries nothing = Sample - Sample;
        (rest.LowestPower, rest.Order, rest.Coefficients.Count).Should().Be((1, 1, 1));
        (rest * rest).Order.Should().Be(2);
        (nothing.LowestPower, nothing.Order, nothing.ToString()).Should().Be((2, 1, "0"));
        nothing.Pow(2).Coefficients.Should().BeEmpty();
        nothing.Exp().ToString().Should().Be("1.000000000");
        Assert.Throws<UndefinedException>(() => 1 / nothing);
        Assert.Throws<UndefinedException>(nothing.Log);
    }

    [Fact]
    public void Cancellation_CostsPrintedDigits()
    {
        LaurentSeries third = Series(0, 10, "1/3");
        LaurentSeries small = third - Rational.Parse("0.333333");
        small.ToString().Should().Be("3.333*^-7");
        small.Digits.Should().Be(4);

        // The true value is 2, but the term that makes it so has drowned.
        LaurentSeries drowned = (third + Rational.Parse("1e-50") - third) * Series(0, 10, "1e50") + 1;
        drowned[0].Uncertainty.ToRational().Should().BeGreaterThan(Rational.One);
        drowned.Digits.Should().Be(0);
    }

    [Fact]
    public void Arithmetic_TracksTheOrder()
    {
        LaurentSeries pole = Series(-1, 4, "1", "1", "0", "0");
        LaurentSeries regular = Series(0, 4, "-4", "4", "-1");
        (pole * regular).ToString().Should().Be("-4.000/eps + 3.000 eps");
        (pole * regular).Order.Should().Be(1);
        (2 / pole).ToString().Should().Be("2.000 eps - 2.000 eps^2 + 2.000 eps^3 - 2.000 eps^4");
        (regular / pole).ToString().Should().Be("-4.000 eps + 8.000 eps^2 - 9.00 eps^3");
        (1 - pole / 2).ToString().Should().Be("-0.5000/eps + 0.5000");
        regular.Pow(new Rational(1, 2)).ToString().Should().Be("2.000 I - 1.000 I eps");
        regular.Log().ToString().Should().Be("(1.386 + 3.142 I) - 1.000 eps - 0.2500 eps^2");
        Series(0, 4, "2", "0").Pow(Series(0, 4, "3", "1")).ToString().Should().Be("8.00 + 5.55 eps");
    }

    [Fact]
    public void ImpossibleOperations_AreRefused()
    {
        Assert.Throws<UnsupportedException>(Sample.Exp);
        Assert.Throws<UnsupportedException>(Sample.Log);
        Assert.Throws<UnsupportedException>(() => Sample.Pow(new Rational(1, 2)));
        Assert.Throws<DivideByZeroException>(() => Sample / 0);
        Assert.Throws<PrecisionException>(Series(0, 3, "1e9").Exp);
        Assert.Throws<LimitException>(Series(0, 50, "1e30").Exp);
    }

    private static Rational Ten(int power) => ((Rational)10).Pow(power);

    private static Ball BallWithTruthNearItsEdge(ComplexRational truth, Rational relativeRadius, Random random)
    {
        Magnitude radius = Magnitude.Of(BigComplex.FromRational(truth * relativeRadius, 60));
        ComplexRational direction = (new ComplexRational(3, 4) / 5).Pow(random.Next(7));
        ComplexRational noise = direction * radius.ToBigFloat().ToRational() * new Rational(99, 100);
        return new Ball(BigComplex.FromRational(truth + noise, 200), radius);
    }

    // Coefficients as the evaluator delivers them: with a radius of 10^-(digits + 1) of each modulus.
    private static LaurentSeries Series(int lowestPower, int digits, params string[] coefficients)
    {
        Magnitude error = Magnitude.FromLog2(-(digits + 1) * Math.Log2(10));
        Ball[] balls =
        [
            .. coefficients
                .Select(text => Ball.FromRational(ParseComplex(text), 300))
                .Select(c => c.Widen(c.UpperBound * error)),
        ];
        bool isReal = coefficients.All(text => ParseComplex(text).IsReal);
        return new(new(lowestPower, balls), digits, PathFacts.None, RealTerms.AllIf(isReal));
    }
}
