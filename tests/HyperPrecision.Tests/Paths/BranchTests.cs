using HyperPrecision.Numbers;
using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Paths;

/// <summary>Paths, singular targets and extreme scales, against closed forms.</summary>
public class BranchTests
{
    [Theory]
    [InlineData("Hypergeometric2F1[1/3, 1/2 + eps, 3, 1/2]", false, false)]
    [InlineData("Hypergeometric2F1[1/3, 1/2 + eps, 3, 3]", true, false)]
    [InlineData("Hypergeometric2F1[1/3, 1/2 + eps, 3, 1]", false, true)]
    [InlineData("Hypergeometric2F1[1, 1, 5, 1]", false, true)]
    [InlineData("AppellF1[1/3, 1/2, 1/5, 3, 1, 4]", true, true)]
    [InlineData("AppellF4[2, 31/17, 3/5, 1/7, -1/2, 2]", false, false)]
    [InlineData("AppellF3[1/3, 1/2, 3/4, 5/3, 9/7, -2, 2/3]", false, false)]
    public void TheResult_SaysWhatTheFunctionMet(string formula, bool passed, bool isSingular)
    {
        LaurentSeries result = HypFunctionExpand(formula, 1, 20);
        (result.PassedSingularPoint, result.TargetIsSingular).Should().Be((passed, isSingular));
    }

    [Fact]
    public void Waypoints_ChooseTheSheet()
    {
        // 2F1(1, 1; 2; x) = -log(1 - x)/x, and t = 1/3 is singular.
        const string Gauss = "Hypergeometric2F1[1, 1, 2, 3]";
        ComplexRational above = new(new Rational(1, 3), 1);
        ComplexRational below = above.Conjugate();
        static ExpandOptions Through(params ComplexRational[] waypoints) =>
            new() { Contour = Contour.Through(waypoints) };

        ShouldEqual(Gauss, "-(Log[2] - I Pi)/3", Through(above));
        ShouldEqual(Gauss, "-(Log[2] + 3 I Pi)/3", Through(below, 2, above, new Rational(1, 6), below));
        ShouldEqual(Gauss, "-(Log[2] + I Pi)/3", Through(new Rational(1, 2)));

        Action throughSingularPoint = () => HypFunctionExpand(Gauss, 0, 10, Through(new Rational(1, 3)));
        throughSingularPoint.Should().Throw<UnsupportedException>().WithMessage("*waypoint*");
    }

    [Theory]
    [InlineData(
        "Hypergeometric2F1[1/3, 1/2, 5/6, 1]",
        "Gamma[5/6]/(Gamma[1/3] Gamma[1/2]) (Log[4] + Pi/(2 Sqrt[3]) + 3 Log[3]/2)"
    )]
    [InlineData("Hypergeometric2F1[1/3, 1/2, 1/4, 1]", "Gamma[1/4] Gamma[-7/12]/(Gamma[-1/12] Gamma[-1/4])")]
    public void TheFinitePart_IsGivenOnlyOnRequest(string formula, string finitePart)
    {
        FluentActions.Invoking(() => HypFunctionExpand(formula, 0, 30)).Should().Throw<DivergentException>();
        ShouldEqual(formula, finitePart, new() { FinitePart = true }).IsFinitePart.Should().BeTrue();
    }

    [Fact]
    public void ATinyDivergentTerm_IsNotMistakenForAbsent() =>
        FluentActions
            .Invoking(() => HypFunctionExpand("Hypergeometric2F1[10^-60, 2, 1/2, 1]", 0, 10))
            .Should()
            .Throw<DivergentException>();

    [Theory]
    [InlineData("Hypergeometric2F1[1/2, 1/2, 3/2, -10^30]", "Log[10^15 + Sqrt[10^30 + 1]]/10^15")]
    [InlineData("Hypergeometric2F1[1/2, 1/2, 3/2, -10^600]", "Log[10^300 + Sqrt[10^600 + 1]]/10^300")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 1 - 10^-400]", "400 Log[10]/(1 - 10^-400)")]
    [InlineData("HypergeometricPFQ[{2000 + 1/3}, {}, -3]", "4^(-2000 - 1/3)")]
    [InlineData(
        "Hypergeometric2F1[1000 + 1/3, 1500 + 1/5, 1/2 + 2500, 1/2 + 2]",
        "(-3/2 + I0)^(-1/30) Hypergeometric2F1[1500 + 1/6, 1000 + 3/10, 1/2 + 2500, 5/2]"
    )]
    [InlineData("Hypergeometric1F1[1, 2, 1500]", "(Exp[1500] - 1)/1500")]
    [InlineData("Hypergeometric0F1[3/2, -10^6]", "Sin[2000]/2000")]
    [InlineData("AppellF1[1/3, 1/4, 1/5, 1/3, 2 + I0, 2 - I0]", "(-1 - I0)^(-1/4) (-1 + I0)^(-1/5)")]
    public void ExtremeScales_AndPinches_KeepTheirDigits(string formula, string closedForm) =>
        ShouldEqual(formula, closedForm, new());

    [Theory]
    [InlineData("AppellF2[2, 3/2, 1 + eps, 4, -1 - eps, 3, 11/3]")]
    [InlineData("HornG1[2 + 3 eps, 1 + eps, -1 - 2 eps, -13/5, -18/13]")]
    public void ASummedBoundary_GivesTheSameDigits(string formula)
    {
        LaurentSeries fromSum = HypFunctionExpand(formula, 1, 25, new() { SummedBoundary = true });
        LaurentSeries fromOrigin = HypFunctionExpand(formula, 1, 25);
        fromSum.ToString().Should().Be(fromOrigin.ToString());
    }

    private static LaurentSeries ShouldEqual(string formula, string closedForm, ExpandOptions options)
    {
        LaurentSeries result = HypFunctionExpand(formula, 0, 30, options);
        Coefficient expected = HypFunctionExpand(closedForm, 0, 45)[0];

        var error = new BigComplex(result[0].Real - expected.Real, result[0].Imaginary - expected.Imaginary);
        error.Log2.Should().BeLessThanOrEqualTo((result[0].Uncertainty + expected.Uncertainty).Log2);
        return result;
    }
}
