using System.Text.Json.Nodes;
using HyperPrecision.Evaluation;
using HyperPrecision.Numbers;
using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Evaluation;

/// <summary>Numbers that are zero, or nearly: how deep they are pursued, and what the result says of them.</summary>
public class ZeroTests
{
    private const string HiddenZero = "(Sin[1]^2 + Cos[1]^2 - 1)";

    // 2F1(1, 1; c; x - i0) has the imaginary part -π (c - 1) (x - 1)^(c - 2)/x^(c - 1), from Euler's integral.
    [Theory]
    [InlineData(100, "3/2")]
    [InlineData(600, "5/4")]
    public void ATinyImaginaryPart_IsNoRealNumber(int c, string x) =>
        Formula
            .Parse($"Im[Hypergeometric2F1[1, 1, {c}, {x}]]")
            .ShouldEqual($"-Pi ({c} - 1) ({x} - 1)^({c} - 2)/({x})^({c} - 1)");

    [Theory]
    [InlineData(IDelta.MinusI, "Pi")]
    [InlineData(IDelta.PlusI, "-Pi")]
    public void ATinyImaginaryPart_ChoosesTheSideOfACut(IDelta side, string argument)
    {
        LaurentSeries value = HypFunctionExpand(
            "Im[Log[-Hypergeometric2F1[1, 1, 100, 3/2]]]",
            0,
            10,
            new() { IDelta = side }
        );

        value.ShouldEqual(argument, 10);
        value.AssumedZero.Should().BeFalse();
    }

    // 2F1(-n, 3; 2; x) = (1 - x)^(n - 1) (1 - x - n x/2) by Euler's transformation, and F2 with b = c is a binomial.
    [Theory]
    [InlineData("Hypergeometric2F1[-2000, 3, 2, 0.9999]", "10^-7996 (10^-4 - 999.9)")]
    [InlineData("Hypergeometric2F1[-201/2, 3, 2, 1 - 10^-12]", "10^-1194 (10^-12 - 201/4 (1 - 10^-12))")]
    [InlineData("Hypergeometric2F1[-200, 3 + eps, 2, 0.9999]", "10^-796 (10^-4 - 99.99)")]
    [InlineData("AppellF2[-60, 1/3, 1/5, 1/3, 1/5, 1/3, 2/3 - 10^-20]", "10^-1200")]
    [InlineData("Exp[1] - Sum[1/k!, {k, 0, 1500}]", "Hypergeometric1F1[1, 1502, 1]/1501!")]
    [InlineData("Exp[-x] Log[1 + Exp[-x]] /. x -> 300", "Exp[-600]")]
    [InlineData("Exp[-x] (Sqrt[1 + Exp[-x]] - 1) /. x -> 3000", "Exp[-6000]/2")]
    [InlineData(
        "Log[1 + Exp[-200] Exp[-201] Exp[-202] Exp[-203] Exp[-204] Exp[-205] Exp[-206] Exp[-207]]",
        "Exp[-1628]"
    )]
    public void ATinyValue_GetsItsDigits(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected, order: 0, digits: 12);

    // These are erfc(x), from mpmath. Only the growth of the other solution shows how small they may be.
    [Theory]
    [InlineData(16, "2.32848575157153069336487285457*^-113")]
    [InlineData(30, "2.5646562037561116000333972775*^-393")]
    public void ARecessiveSolution_IsFoundInAnyCoefficient(int x, string expected)
    {
        string erfc = $"(1 - 2 {x}/Sqrt[Pi] Hypergeometric1F1[1/2, 3/2, -{x}^2])";

        Formula.Parse(erfc).ShouldEqual(expected);
        Formula.Parse($"{erfc}/eps + 1").ShouldEqual($"{expected}/eps + 1");
    }

    [Theory]
    [InlineData(HiddenZero)]
    [InlineData("Im[Hypergeometric2F1[1, 1, 1, 3]]")]
    [InlineData("10^100 (AppellF1[eps, 1/2, 1/2, 1, -3, -3] - 4^-eps)")]
    public void AResultOfZero_IsABoundOf300Digits(string formula)
    {
        LaurentSeries zero = HypFunctionExpand(formula, 0, 5, new() { Limits = new() { MaxDigits = 5 } });
        Rational printed = Rational.Parse((string)JsonNode.Parse(zero.ToJson())!["omitted_below"]!);

        zero.Coefficients.Should().BeEmpty();
        zero.AssumedZero.Should().BeFalse();
        zero.OmittedBelow.Sign.Should().Be(1);
        printed.Should().BeInRange(zero.OmittedBelow.ToRational(), Rational.Parse("1e-300"));
    }

    [Theory]
    [InlineData("Sqrt[8] - 2 Sqrt[2]")]
    [InlineData("Im[Hypergeometric2F1[1, 1, 2, -3]]")]
    [InlineData("Hypergeometric2F1[-5, 5, 1/2, 1/2]")]
    [InlineData("Gamma[eps]")]
    public void WhatVanishesExactly_HasTheBoundZero(string formula) =>
        HypFunctionExpand(formula, 0, 10).ToJson().Should().EndWith("\"omitted_below\": \"0\"}");

    [Fact]
    public void PolesThatCancel_LeaveTheirBound()
    {
        LaurentSeries value = HypFunctionExpand("(Hypergeometric2F1[eps, eps, 1, 1/2] - 1)/eps^2", 0, 10);

        value.OmittedBelow.Should().Be(new[] { value[-2].Uncertainty, value[-1].Uncertainty }.Max());
        ((double)value.OmittedBelow).Should().BePositive().And.BeLessThan(1e-29);
        value.AssumedZero.Should().BeFalse();
    }

    [Theory]
    [InlineData("eps/(AppellF1[eps, 1/2, 1/2, 1, -3, -3] - 1)", "-1/Log[4]", true)]
    [InlineData($"Exp[{HiddenZero}/eps + 1]", "E", true)]
    [InlineData("Log[Hypergeometric2F1[1, 1, 1, 3]]", "I Pi - Log[2]", true)]
    [InlineData("Hypergeometric2F1[1, 1, 2, -6 Hypergeometric2F1[1, 1, 1, 3]]", "-(Log[2] + I Pi)/3", true)]
    [InlineData("Hypergeometric2F1[1, 1, 1, Sqrt[8 Hypergeometric2F1[1, 1, 1, 3]]]", "1/(1 - 2 I)", true)]
    [InlineData("Hypergeometric2F1[1, 1, 2, 6 Hypergeometric2F1[1, 1, 1, 3]]", "Log[4]/3", false)]
    [InlineData("Log[-Hypergeometric2F1[1, 1, 1, 6 Hypergeometric2F1[1, 1, 1, 3]]]", "I Pi - Log[4]", true)]
    [InlineData("Log[-Pi + I eps]", "Log[Pi] + I Pi", false)]
    [InlineData("Log[-Pi - I eps]", "Log[Pi] - I Pi", false)]
    [InlineData($"Log[-1 - I0 {HiddenZero}]", "I Pi", true)]
    [InlineData("Log[-1 + I0 (Cos[10^-30] - 1)]", "-I Pi", false)]
    [InlineData("Log[-Hypergeometric2F1[1 + eps, 1, 1, -3]]", "I Pi - Log[4]", false)]
    [InlineData("eps/(Exp[eps] - 1)", "1", false)]
    [InlineData("1/(Cos[10^-100] - 1 + eps)", "-2 10^200", false)]
    [InlineData("Sqrt[-Pi eps^100 - I0]/eps^50", "-I Sqrt[Pi]", false)]
    public void ADivisorOrABranch_SaysIfItHangsOnAZero(string formula, string expected, bool isAssumed)
    {
        LaurentSeries value = HypFunctionExpand(formula, 0, 10);

        value.ShouldEqual(expected, 10);
        value.AssumedZero.Should().Be(isAssumed);
        value.ToJson().Contains("\"assumed-zero\"", StringComparison.Ordinal).Should().Be(isAssumed);
    }

    [Theory]
    [InlineData($"Sin[Pi]/{HiddenZero}")]
    [InlineData($"{HiddenZero}/{HiddenZero}")]
    public void ZeroOverAHiddenZero_IsNoNumber(string formula) =>
        ShouldFail(formula, typeof(PrecisionException), "cannot be told from zero");

    [Fact]
    public void AnOpenQuestion_IsPursuedAtANegativeOrder() =>
        Formula
            .Parse("1/(eps (AppellF1[eps, 1/2, 1/2, 1, -3, -3] - 1))")
            .ShouldEqual("1/(eps (4^-eps - 1))", order: -1);

    // This is (1 - x)^(-i ε). A grid whose step ignores log(1 - x) samples it once a turn, and sees it stand still.
    [Fact]
    public void AFastTurnInEpsilon_DoesNotFoolTheFit() =>
        Formula
            .Parse("Hypergeometric2F1[I eps, 1, 1, 1 - 10^-466]")
            .ShouldEqual("1 + 466 Log[10] I eps", order: 1, digits: 1);

    [Fact]
    public void TwoPasses_KeepTheSmallerBall_AndMustOverlap()
    {
        SeriesExpansion wide = Pass(lowestPower: 0, Near(1, log2Radius: -10), Near(2, log2Radius: -10));
        Ball narrow = Near(1, log2Radius: -50);

        BallSeries joined = PassResults.Tighter(wide, Pass(lowestPower: 0, narrow)).Coefficients;
        joined.Coefficients.ToArray().Should().Equal(narrow, wide.Coefficients[1]);

        SeriesExpansion otherValue = Pass(lowestPower: 0, Near(3, log2Radius: -50));
        SeriesExpansion lowerPower = Pass(lowestPower: -1, narrow, narrow);
        Assert.Throws<PrecisionException>(() => PassResults.Tighter(wide, otherValue)).Message.Should().Contain("bug");
        Assert.Throws<PrecisionException>(() => PassResults.Tighter(wide, lowerPower));

        static Ball Near(int value, int log2Radius) => Ball.FromInteger(value).Widen(Magnitude.PowerOfTwo(log2Radius));
        static SeriesExpansion Pass(int lowestPower, params Ball[] balls) =>
            new(new(lowestPower, balls), PathFacts.None);
    }

    [Fact]
    public void ArithmeticOnResults_SaysWhenItTakesANumberToBeOnTheCut()
    {
        LaurentSeries real = HypFunctionExpand("Hypergeometric2F1[1, 1, 1 + eps, -3]", 0, 10);
        LaurentSeries nearlyReal = HypFunctionExpand("AppellF1[1, 1/2, 1/2, 100, 3/2, 3/2]", 0, 10);
        LaurentSeries nudged = ComplexRational.I * Rational.Parse("-1e-60") - real;

        (-(real * real).Exp()).Log().ShouldEqual("1/16 + I Pi", 10);
        (-real).Pow(new Rational(1, 2)).ShouldEqual("I/2", 10);
        (-real).Log().AssumedZero.Should().BeFalse();
        (-nearlyReal).Pow(-1).AssumedZero.Should().BeFalse();

        LaurentSeries[] assuming = [(-nearlyReal).Log(), nudged.Pow(new Rational(1, 2)), nudged.Pow(real)];
        assuming.Should().OnlyContain(series => series.AssumedZero);
    }

    [Theory]
    [InlineData("-1/3 + I eps", "I Pi - Log[3] - 3 I eps")]
    [InlineData("-Pi + I eps", "I Pi + Log[Pi] - I eps/Pi")]
    [InlineData("-Exp[1 + I eps]", "I Pi + 1 + I eps")]
    public void ARealLeadingCoefficient_IsOnTheCutWithoutAnAssumption(string formula, string logarithm)
    {
        LaurentSeries value = HypFunctionExpand(formula, 1, 20);
        LaurentSeries[] logarithms = [value.Log(), (value * value / value + 0).Log()];

        foreach (LaurentSeries log in logarithms)
        {
            log.ShouldEqual(logarithm, 10);
            log.AssumedZero.Should().BeFalse();
        }
    }

    [Fact]
    public void AComplexTermThatMovesToTheFront_IsNotKnownToBeReal()
    {
        LaurentSeries value = HypFunctionExpand("1 - Pi eps - I Exp[-200] eps", 1, 10);
        LaurentSeries pole = HypFunctionExpand("1/eps", 1, 10);

        ((value - 1) * pole).Log().AssumedZero.Should().BeTrue();
    }

    // The term n of 2F1(ε, ε; c; x) is ε^2 (n - 1)! x^n/(n (c)_n), to leading order.
    [Theory]
    [InlineData("10^6", "1/2")]
    [InlineData("300", "-3")]
    public void APowerThatNoTermHas_IsExactlyZero(string c, string x)
    {
        LaurentSeries value = HypFunctionExpand($"Hypergeometric2F1[eps, eps, {c}, {x}]", 2, 10);

        value[1].IsZero.Should().BeTrue();
        value[1].Uncertainty.IsZero.Should().BeTrue();
        value.ShouldEqual($"1 + eps^2 Sum[n! ({x})^(n + 1)/((n + 1) Pochhammer[{c}, n + 1]), {{n, 0, 40}}]", 10);
    }

    // With (2)_n/(1)_n = 1 + n these are two of Gauss's sums. The pole of the second turns ε^2 into ε.
    [Fact]
    public void APowerThatNoTermHas_MayAppearInAFinitePart() =>
        Formula
            .Parse("HypergeometricPFQ[{eps, eps, 2}, {1, 1 + 3 eps}, 1]")
            .ShouldEqual("Gamma[1 + 3 eps] (Gamma[1 + eps] + eps^2 Gamma[eps])/Gamma[1 + 2 eps]^2", order: 1);

    [Fact]
    public void ArithmeticOnResults_SaysWhenItTakesAnUnlistedCoefficientForZero()
    {
        LaurentSeries cancelled = HypFunctionExpand("AppellF1[eps, 1/2, 1/2, 1, -3, -3]", 2, 10) - 1;
        LaurentSeries exact = HypFunctionExpand("Exp[eps]", 2, 10) - 1;
        LaurentSeries pole = HypFunctionExpand("Gamma[eps]", 0, 10);
        LaurentSeries longPole = HypFunctionExpand("Gamma[eps]", 5, 10);

        LaurentSeries[] assuming = [1 / cancelled, cancelled * pole, (cancelled / exact).Log(), cancelled.Pow(2)];
        LaurentSeries[] sure = [1 / exact, exact * pole, cancelled * longPole, cancelled + pole, cancelled.Exp()];
        assuming.Should().OnlyContain(series => series.AssumedZero);
        sure.Should().OnlyContain(series => !series.AssumedZero);
    }
}
