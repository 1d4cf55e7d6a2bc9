using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

/// <summary>The expected values are closed forms without <c>I0</c>, from the Taylor series of the functions.</summary>
public class InfinitesimalTests
{
    private const string AtThreshold = " /. b -> Sqrt[1 - 4/(s + I0)] /. s -> 4";

    [Theory]
    [InlineData("Sqrt[-Pi eps^2 - I0]", "-I Sqrt[Pi] eps")]
    [InlineData("Sqrt[-Sin[eps]^4 - I0]", "-I Sin[eps]^2")]
    [InlineData("Log[-1 - Pi eps^5 I0]", "-I Pi")]
    [InlineData("Log[-Hypergeometric2F1[eps, 1, 1, -3 + I0]]", "-I Pi - eps Log[4]")]
    [InlineData("Log[-1 + I eps - I0]", "I Pi + Log[1 - I eps]")]
    [InlineData("Log[-1 - I eps^5 + I0]", "-I Pi")]
    public void Delta_IsSmallerThanAnyPowerOfEpsilon(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected, order: 3);

    [Theory]
    [InlineData("Log[-1 - I eps]", "-I Pi + Log[1 + I eps]")]
    [InlineData("Log[-1 + I eps]", "I Pi + Log[1 - I eps]")]
    [InlineData("Sqrt[-4 - I eps]", "-I Sqrt[4 + I eps]")]
    [InlineData("(-4 - I eps^3)^(1/3 + eps)", "Exp[(1/3 + eps) (Log[4 + I eps^3] - I Pi)]")]
    [InlineData("Log[-Exp[I eps]]", "I eps - I Pi")]
    [InlineData("Log[-1 - I Sin[eps]^40]", "-I Pi")]
    public void APositiveEpsilon_ChoosesTheSideToo(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected, order: 3);

    [Theory]
    [InlineData("Log[-1 + I0^3]", "-I Pi")]
    [InlineData("Log[-1 - I0^101]", "-I Pi")]
    [InlineData("Log[-1 + I0 - Sin[I0]]", "-I Pi")]
    [InlineData("Log[-1 - I0 + Sin[I0]]", "I Pi")]
    [InlineData("Log[-(1 + I0) (1 - I0)]", "I Pi")]
    [InlineData("Log[-Cos[I0]]", "I Pi")]
    [InlineData("Log[-Hypergeometric2F1[1, 1, 1, I0]]", "-I Pi")]
    [InlineData("Sqrt[I0^2 - I0^3]/I0", "1")]
    [InlineData("Sqrt[I0^2 + I0^3]/I0", "-1")]
    public void TheFirstTermThatIsNotReal_ChoosesTheSide(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected);

    [Theory]
    [InlineData("Log[-Cos[I0]]", true)]
    [InlineData("Log[-(1 + I0) (1 - I0)]", false)]
    [InlineData("Sqrt[-Pi eps^2 - I0]", false)]
    [InlineData("Log[(b - 1)/(b + 1)]" + AtThreshold, false)]
    public void ASideThatIsNotProved_CarriesAWarning(string formula, bool isAssumed) =>
        Hypergeometric.HypFunctionExpand(formula, order: 1, digits: 10).AssumedZero.Should().Be(isAssumed);

    [Theory]
    [InlineData("Log[(b - 1)/(b + 1)]", "I Pi")]
    [InlineData("Log[(b + 1)/(b - 1)]", "-I Pi")]
    [InlineData("Log[(1 + b)/(1 - b)]/b", "2")]
    [InlineData("1 + b Log[b] + b^(1 - 2 eps)", "1")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 3 + b]", "-(Log[2] - I Pi)/3")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 3 (1 - b)/(1 + b)]", "-(Log[2] + I Pi)/3")]
    public void AtAThreshold_TheRootOfDeltaCounts(string formula, string expected) =>
        Formula.Parse(formula + AtThreshold).ShouldEqual(expected);

    [Theory]
    [InlineData("I0/I0 + Sin[2 I0]/I0", "3")]
    [InlineData("(1 - Cos[I0])/I0^2", "1/2")]
    [InlineData("1/Sinh[I0]^2 - 1/I0^2", "-1/3")]
    [InlineData("1 + Sqrt[Re[I0]] + (I0^Sqrt[2] Sin[I0])^(1/3)", "1")]
    [InlineData("Gamma[I0] I0", "1")]
    [InlineData("Gamma[-2 + I0]/Gamma[-3 + 2 I0]", "-6")]
    [InlineData("Pochhammer[-2 + I0, 1 + I0]", "-1")]
    [InlineData("(1 + I0)^(1/I0) + I0^I0", "E + 1")]
    public void ZerosAndPoles_Cancel(string formula, string expected) => Formula.Parse(formula).ShouldEqual(expected);

    [Theory]
    [InlineData("Hypergeometric2F1[I0, 1, I0, 1/2]", "2")]
    [InlineData("Hypergeometric2F1[I0, 1, 2 I0, 1/2]", "3/2")]
    [InlineData("Hypergeometric2F1[-2 + I0, 1, -2 + I0, 3]", "-1/2")]
    [InlineData("Hypergeometric2F1[-2 + I0, 1, 3, 3]", "1/2")]
    [InlineData("Hypergeometric2F1[-1, 1, -2 + I0, 1/2]", "5/4")]
    [InlineData("Hypergeometric2F1[1, 1, I0, 1/2]/Gamma[I0]", "2")]
    [InlineData("(Hypergeometric2F1[I0, 1, 1, 1/2] - 1)/I0", "Log[2]")]
    [InlineData("AppellF1[I0, 1, 1, I0, 1/2, 1/3]", "3")]
    [InlineData("Sum[1/Gamma[m + I0], {m, 0, Infinity}]", "E")]
    [InlineData("Sum[(m + I0)/((m + 2 I0) 2^m), {m, 0, Infinity}]", "3/2")]
    public void InAParameter_I0GivesTheLimit(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected);

    // By the binomial theorem, the terms up to degree 2, Gauss's sum, and the series of Log.
    [Theory]
    [InlineData("Hypergeometric2F1[-100 + I0, 1, 2, 1/2]", "(2 - 2^-100)/101")]
    [InlineData("Hypergeometric2F1[-2, 1, -200 + I0, 1/2]", "1 + 1/200 + 1/(2 200 199)")]
    [InlineData(
        "Hypergeometric2F1[1/2, 1/2, 1 + 1/10000 + I I0, 1]",
        "Gamma[10001/10000] Gamma[1/10000]/Gamma[5001/10000]^2"
    )]
    [InlineData("Hypergeometric2F1[1 + 10^30 I0, 1, 2, -3]", "Log[4]/3")]
    [InlineData("Hypergeometric2F1[1, 1, 1 + 1/(1 + 1009 I I0), 1/2]", "2 Log[2]")]
    public void ASeriesThatIsContinuousInAParameter_HasItsValueAtTheLimit(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected);

    // Each is (1 - x)^λ at x = 1, with a coefficient that makes it 1 at δ = 0 alone. For δ > 0 it is 0 or infinite.
    [Theory]
    [InlineData("AppellF1[1/2, 1/3 + I I0, -1/3, 1/2, 1, 1]")]
    [InlineData("AppellF1[1/2, 1/3 + I0^2, -1/3, 1/2 - 1/10^8, 1, 1]")]
    [InlineData("AppellF1[1/2, 1/3 + I0 (1009 I0 - I), -1/3, 1/4, 1, 1]")]
    public void ASeriesThatJumpsInAParameter_IsRefused(string formula) =>
        ShouldFail(formula, typeof(UnsupportedException), "not continuous");

    [Theory]
    [InlineData("Sum[k, {k, 1, 3 + I0}]", "6")]
    [InlineData("Sum[k, {k, 1, 3 - I I0}]", "6")]
    [InlineData("Sum[k, {k, 1, 3 + I I0}]", "3")]
    [InlineData("Sum[1/2^k, {k, 0, Infinity}, {j, 0, k + I I0}]", "2")]
    [InlineData("Sum[Log[k - 5], {k, 1 - I0, 3}]", "Log[24] - 3 I Pi")]
    [InlineData("Sum[Binomial[k, j]/4^k, {k, 0, Infinity}, {j, 0, k + I0}]", "2")]
    public void InALimitOfASum_TheRealPartCountsTheTerms(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected);

    [Theory]
    [InlineData("(Hypergeometric2F1[1/2, 1/2, 3/2, 1 + I0] - Pi/2)/Sqrt[I0]", typeof(UnsupportedException), "follow")]
    [InlineData("Log[-1/(1 - I0^2) + I0^23 (1 + I Exp[7] I0)]", typeof(UnsupportedException), "side of the cut")]
    [InlineData("Log[-1/(1 - I0^2) + I0^23 Sqrt[1 + 10^8 I0^2]]", typeof(UnsupportedException), "side of the cut")]
    [InlineData("1/I0", typeof(UndefinedException), "infinite")]
    [InlineData("Log[I0]", typeof(UndefinedException), "no value")]
    [InlineData("I0^eps", typeof(UndefinedException), "no value")]
    [InlineData("0^I0", typeof(UndefinedException), "no value")]
    [InlineData("Exp[1/I0]", typeof(UnsupportedException), "infinite")]
    [InlineData("Gamma[I0] - 1/I0", typeof(UnsupportedException), "derivative of Gamma")]
    [InlineData("Log[-Exp[I0^2] - I0^101]", typeof(UnsupportedException), "side of the cut")]
    [InlineData("I0 Hypergeometric2F1[1, 1, 1, 1]", typeof(DivergentException), "limit")]
    [InlineData("I0 Hypergeometric2F1[1, 1, 1, 1 + I0]", typeof(UnsupportedException), "beside it vanishes")]
    [InlineData("Hypergeometric2F1[-2 + I0, 5, 1, 1]", typeof(DivergentException), "limit")]
    [InlineData("AppellF1[3, 1/2 + I0, -1/2, 1, 1, 1]", typeof(DivergentException), "limit")]
    [InlineData(
        "Hypergeometric2F1[h + I0, 1, h + 2 I0, 1/2] /. h -> Sin[1]^2 + Cos[1]^2 - 1",
        typeof(PrecisionException),
        "cannot be told"
    )]
    [InlineData("Hypergeometric2F1[-1 + I0, 1, -2, 1/2]", typeof(UndefinedException), "infinite")]
    [InlineData("Hypergeometric2F1[-5000 + I0, 1, -5000 + I0, 1/2]", typeof(UnsupportedException), "Use eps")]
    [InlineData("AppellF1[1/2, 1/3, 1/4, 2, 3 + Sqrt[I0], 2 + I0]", typeof(UnsupportedException), "several roots")]
    [InlineData("Sum[I0 (1 + I I0)^m, {m, 0, Infinity}]", typeof(UnsupportedException), "beside it vanishes")]
    [InlineData("Hypergeometric2F1[1, I0, 1, 1 + I0]", typeof(UnsupportedException), "beside it vanishes")]
    public void ALimitThatIsNotFound_IsAClearError(string formula, Type error, string messagePart) =>
        ShouldFail(formula, error, messagePart);
}
