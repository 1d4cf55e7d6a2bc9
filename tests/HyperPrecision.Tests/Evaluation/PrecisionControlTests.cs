using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Evaluation;

public class PrecisionControlTests
{
    [Theory]
    [InlineData("Cos[10^-100] - 1", "-10^-200/2", 0)]
    [InlineData("Cos[Exp[-500]] - 1", "-Exp[-1000]/2", 0)]
    [InlineData("(Exp[1000] + 1)^2 - Exp[2000] - 2 Exp[1000]", "1", 0)]
    [InlineData("1 + (Cos[10^-40] - 1) eps", "1 - 10^-80 eps/2", 1)]
    [InlineData("1/(Cos[10^-40] - 1 + eps)", "-2 10^80 - 4 10^160 eps", 1)]
    [InlineData("Hypergeometric2F1[eps, 1, 1, 10^-30]", "Exp[10^-30 eps]", 6)]
    [InlineData(
        "Hypergeometric2F1[1, 1, 2, 3 + 10^-40] - Hypergeometric2F1[1, 1, 2, 3]",
        "10^-40 ((Log[2] + I Pi)/9 - 1/6)",
        0
    )]
    public void ATinyCoefficient_GetsItsOwnDigits(string formula, string expected, int order) =>
        Formula.Parse(formula).ShouldEqual(expected, order);

    // The residue of 2F1(a, b; c; x) at c = -n is
    // (-1)^n (a)_(n+1) (b)_(n+1) x^(n+1)/(n! (n+1)!) 2F1(a + n + 1, b + n + 1; n + 2; x).
    [Theory]
    [InlineData(20, "1/1000")]
    [InlineData(100, "1/10")]
    public void APoleThatSetsInLate_IsFound(int n, string x)
    {
        Formula a = "1/3";
        Formula b = "1/2";
        Formula residue =
            Pochhammer(a, n + 1)
            * Pochhammer(b, n + 1)
            * Pow(x, n + 1)
            / (Factorial(n) * Factorial(n + 1))
            * Hypergeometric2F1(a + n + 1, b + n + 1, n + 2, x);
        LaurentSeries value = HypFunctionExpand(Hypergeometric2F1(a, b, Eps - n, x), 0, 12);
        HypFunctionExpand(value[-1].Real.ToBigDecimal(), 0, 12).ShouldEqual(residue, 11);
    }

    [Theory]
    [InlineData("Sin[1]^2 + Cos[1]^2 - 1")]
    [InlineData("10^500 (Hypergeometric2F1[eps, 1, 1, -3] - 4^-eps)")]
    public void AnIdentity_IsZeroFarBeyondTheDigits(string formula)
    {
        LaurentSeries zero = HypFunctionExpand(formula, 1, 10);
        zero.Coefficients.Should().BeEmpty();
        ((double)zero[0].Uncertainty).Should().BeLessThan(1e-30);
    }

    [Fact]
    public void PolesThatCancel_AreNotInTheResult() =>
        HypFunctionExpand("(Hypergeometric2F1[eps, eps, 1, 1/2] - 1)/eps^2", 0, 20)
            .ShouldEqual("Pi^2/12 - Log[2]^2/2", 20);

    [Fact]
    public void TheCommonCase_TakesOnePass()
    {
        var reports = new Reports();
        HypFunctionExpand(
            "Gamma[eps] AppellF2[2, 3/2, 1 + eps, 4, -1 - eps, 3, 11/3] + 2^eps",
            2,
            30,
            new() { VerboseMode = true },
            reports
        );
        reports.Passes.Should().Be(1);
    }

    [Fact]
    public void WPrecision_IsTheLeastPrecision() =>
        ((double)HypFunctionExpand("Pi", 0, 5, new() { WPrecision = 100 }).Coefficients[0].Uncertainty)
            .Should()
            .BeLessThan(1e-99);

    [Fact]
    public void CancellationBeyondTheBudget_IsAPrecisionError() =>
        Assert.Throws<PrecisionException>(() =>
            HypFunctionExpand("Cos[10^-1000] - 1", 0, 10, new() { Limits = new() { MaxDigits = 500 } })
        );
}
