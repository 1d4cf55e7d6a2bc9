using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Evaluation;

public class ApproximantsTests
{
    private const string RootOfTwoRoundedDown = "1.41421356237309504880168872420969807856967187537694";

    // The decimals are from mpmath, at 50 digits or more.
    [Theory]
    [InlineData("Hypergeometric2F1[1/2, 1/3, 2, Pi/4]", "1.0957854713066247481362143218931")]
    [InlineData(
        "Hypergeometric2F1[1/2, 1/2, 1, Exp[I Pi/3]]",
        "0.9827414334916412399789666326681 + 0.26332477347268915557587566572954 I"
    )]
    [InlineData(
        "Hypergeometric2F1[Sqrt[2], Pi eps, E, Pi]",
        "1 + (1.6774467158343733567340430045443 - 7.3126876814576036566732485120389 I) eps"
            + " - (28.924260215995556596134847103842 + 6.8501217050883024488640778106486 I) eps^2"
    )]
    [InlineData("Hypergeometric2F1[1, 1, 2, Hypergeometric2F1[1, 1, 2, -1]]", "-Log[1 - Log[2]]/Log[2]")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 1 - Exp[-100]]", "100/(1 - Exp[-100])")]
    public void IrrationalData_GiveAllTheDigits(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected, order: 2, digits: 30);

    [Fact]
    public void ALinearRelationBetweenArguments_SurvivesExactly()
    {
        // F2(a; b, b'; b, b'; x, y) = (1 - x - y)^-a.
        // Its limit at x + y = 1 shows in no approximation of that point.
        Formula.Parse("1 + AppellF2[-1/1000, 1/3, 1/5, 1/3, 1/5, 1/Sqrt[2], 1 - Sqrt[2]/2]").ShouldEqual(1);
        ShouldFail("AppellF2[1/2, 1/3, 1/5, 1/3, 1/5, Pi/4, 1 - Pi/4]", typeof(DivergentException), "limit");
    }

    [Fact]
    public void AnIrrationalExponent_IsNamedByItsDigits() =>
        ShouldFail("Hypergeometric2F1[1, Sqrt[2], 2, 1]", typeof(DivergentException), "s^(-0.414214)");

    [Fact]
    public void ARelationBetweenParameters_SurvivesExactly() =>
        Formula.Parse("Hypergeometric2F1[Sqrt[2], 1 + Sqrt[2], Sqrt[8]/2, -3]").ShouldEqual("4^(-1 - Sqrt[2])");

    [Fact]
    public void AnAtomThatIsNearlySingular_IsNotRoundedOntoTheSingularPoint() =>
        Formula.Parse("Hypergeometric2F1[1/2, 1/2, 11/10, Cos[10^-15]]").ShouldEqual("4.07810486082441", digits: 6);

    [Theory]
    [InlineData("", "+")]
    [InlineData(" - 10^-50", "-")]
    public void APointJustOffTheCut_KeepsItsSide(string shift, string side) =>
        Formula
            .Parse($"Hypergeometric2F1[1, 1, 2, 3 + I (Sqrt[2] - {RootOfTwoRoundedDown}{shift})]")
            .ShouldEqual($"-Log[-2 - ({side}I0)]/3", digits: 10);

    [Theory]
    [InlineData("Hypergeometric2F1[1/2, 1/2, 1, Sin[1]^2 + Cos[1]^2]")]
    [InlineData("Hypergeometric2F1[1/2, 1/2, 1, 30 Gamma[1 + I] Gamma[1 - I]]")]
    public void AHiddenSingularPointOrCut_IsRefused(string formula) =>
        ShouldFail(formula, typeof(PrecisionException), "irrational");

    [Fact]
    public void ACallersSystem_TakesIrrationalValues()
    {
        // 2F1(a, b; b; x) = (1 - x)^-a.
        PfaffianSystem gauss = FindPfaffianSystem("Hypergeometric2F1[a, b, c, x]");
        TransportDE(gauss, "{a -> Sqrt[2], b -> Pi, c -> Pi}", "{x -> -E}", order: 0, digits: 20)
            .ShouldEqual("(1 + E)^-Sqrt[2]", digits: 20);
    }

    [Theory]
    [InlineData("{a -> 1/3, b -> 1/5, c -> 2}", "{x -> Sin[1]^2 + Cos[1]^2}")]
    [InlineData("{a -> 1/3, b -> Sin[1]^2, c -> -Cos[1]^2}", "{x -> 1/2}")]
    public void ACallersSystem_RefusesAHiddenTargetOrPole(string parameters, string variables)
    {
        // In the second case no parameter is special, but the base c - b is.
        PfaffianSystem gauss = FindPfaffianSystem("Hypergeometric2F1[a, b, c - b, x]");
        Assert.Throws<PrecisionException>(() => TransportDE(gauss, parameters, variables, order: 0, digits: 10));
    }
}
