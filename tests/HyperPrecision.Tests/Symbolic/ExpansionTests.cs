using HyperPrecision.Syntax;
using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

/// <summary>
/// The references are the derivatives of closed forms. Most use <c>2F1(a, b; b; x) = (1 - x)^-a</c>,
/// <c>2F1(a, 1; 2; x) = ((1 - x)^(1 - a) - 1)/((a - 1) x)</c> or Gauss's sum.
/// </summary>
public class ExpansionTests
{
    [Theory]
    [InlineData("D[1/(x + eps), {x, 2}] /. x -> 0", "2/eps^3")]
    [InlineData("D[x^x Sin[x], x] /. x -> -2", "((1 + Log[-2]) Sin[-2] + Cos[2])/4")]
    [InlineData("D[Sqrt[-1 - I x], x] /. x -> 0", "-1/2")]
    [InlineData("D[Sqrt[x], x] /. x -> -1 - I0", "I/2")]
    [InlineData("D[x + x^(3/2 + eps) Cos[x], x] /. x -> 0", "1")]
    [InlineData("D[a + x^a, a] /. {x -> 0, a -> 2}", "1")]
    [InlineData("D[1/Gamma[x], x] /. x -> -3", "-6")]
    [InlineData("D[Gamma[x + 1]/Gamma[x - 1], {x, 2}] /. x -> eps - 2", "2")]
    [InlineData("D[Gamma[1 + eps] Gamma[1 - eps], eps]", "Pi/Sin[Pi eps] (1 - Pi eps Cot[Pi eps])")]
    [InlineData("D[Hypergeometric2F1[a, 1/3, 1/3, 3], {a, 5}] /. a -> eps - 2", "-Log[-2]^5 (-2)^(2 - eps)")]
    [InlineData(
        "D[Hypergeometric2F1[a, 1, 1, x], a, x] /. {a -> eps, x -> 3 + I0}",
        "(1 - eps Log[-2 - I0]) (-2 - I0)^(-1 - eps)"
    )]
    [InlineData("D[Hypergeometric2F1[1, b, b, -3] b, b] /. b -> eps - 1", "1/4")]
    [InlineData("D[Hypergeometric2F1[-1, 2, -2, x], x] /. x -> 5", "1")]
    [InlineData("D[Hypergeometric2F1[1, 1, 2, x], {x, 3}] /. x -> 0", "3/2")]
    [InlineData("D[Hypergeometric2F1[-1, eps, c, 2], c] /. c -> -2", "eps/2")]
    [InlineData("D[Hypergeometric2F1[-1, 1, c, 2], c] /. c -> eps", "2/eps^2")]
    [InlineData("D[AppellF1[2, a, b, 2, 3, -1], a, b] /. {a -> Sqrt[2], b -> 0}", "Log[-2] Log[2] (-2)^-Sqrt[2]")]
    [InlineData("D[Hypergeometric2F1[a, 1, 3, 1], a] /. a -> eps", "2/(2 - eps)^2")]
    [InlineData("Sum[D[Pochhammer[a, m], a] (-3)^m/m!, {m, 0, Infinity}] /. a -> eps", "-Log[4] 4^-eps")]
    [InlineData("D[x Hypergeometric2F1[x, 1, 1, 3 + x^2], x] /. x -> 0", "1")]
    [InlineData("D[x Hypergeometric2F1[-3/2, 1, 1, 1 - x], x] /. x -> 0", "0")]
    public void ADerivative_IsThatOfTheClosedForm(string derivative, string closedForm) =>
        Formula.Parse(derivative).ShouldEqual(closedForm, order: 2);

    [Theory]
    [InlineData("Hypergeometric2F1[eps^2, 1, 2, -3]", "(4^(1 - eps^2) - 1)/(3 - 3 eps^2)")]
    [InlineData(
        "Hypergeometric2F1[Gamma[1 + eps]/3, 1, 2, 3/(1 - eps)]",
        "((1 - x)^(1 - a) - 1)/((a - 1) x) /. {a -> Gamma[1 + eps]/3, x -> 3/(1 - eps)}"
    )]
    [InlineData("Hypergeometric2F1[1, 1, 2, 3 + I eps^2]", "-Log[-2 - I eps^2]/(3 + I eps^2)")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 3 + eps + I0]", "-Log[-2 - eps - I0]/(3 + eps)")]
    [InlineData("Hypergeometric2F1[1, 1, 2, eps]", "-Log[1 - eps]/eps")]
    [InlineData("Hypergeometric2F1[1, 1 + eps^2, eps^2, -1]", "1/2 - 1/(4 eps^2)")]
    [InlineData("Hypergeometric2F1[-2, 1, 1, 1/eps]", "(1 - 1/eps)^2")]
    [InlineData("AppellF1[1, 1/2, 1/3, 1, 3 + I eps, 2 - I eps]", "(-2 - I eps)^(-1/2) (-1 + I eps)^(-1/3)")]
    [InlineData("Sum[2^(m eps - m), {m, 0, Infinity}]", "1/(1 - 2^(eps - 1))")]
    public void AnyDependenceOnEpsilon_IsThatOfTheClosedForm(string series, string closedForm) =>
        Formula.Parse(series).ShouldEqual(closedForm, order: 3);

    [Theory]
    [InlineData("D[Hypergeometric2F1[a, 1, 1 + eps, 1], a] /. a -> 1", "eps/(eps - 1)^2")]
    [InlineData("D[Hypergeometric2F1[a, 1, 3/2 + eps, 1], a] /. a -> 1/2", "(1/2 + eps)/eps^2")]
    [InlineData("Hypergeometric2F1[1/2 + eps^2, 1, 3/2, 1]", "-1/(2 eps^2)")]
    public void WhereAnExponentHoldsEpsilon_TheValueIsAFinitePart(string formula, string byGauss)
    {
        LaurentSeries value = HypFunctionExpand(formula, order: 2, digits: 20);

        value.IsFinitePart.Should().BeTrue();
        value.ShouldEqual(byGauss, digits: 20);
    }

    [Theory]
    [InlineData("D[1/x, x] /. x -> 0", typeof(UndefinedException), "Division by zero")]
    [InlineData("D[Hypergeometric2F1[t, 1, t^2, 1/2], t] /. t -> 0", typeof(UndefinedException), "at a pole")]
    [InlineData("D[Log[x], x] /. x -> 0", typeof(UndefinedException), "branch point")]
    [InlineData("D[Sqrt[x] Sin[Sqrt[x]], x] /. x -> 0", typeof(UndefinedException), "branch point")]
    [InlineData("D[Sqrt[x^2], x] /. x -> 0", typeof(UndefinedException), "branch point")]
    [InlineData(
        "D[Hypergeometric2F1[a, 1, c, 1/2], c, a] /. {c -> -2, a -> 1/3}",
        typeof(UndefinedException),
        "infinite"
    )]
    [InlineData("D[Hypergeometric2F1[a, 1/3, 1/2, 1], a] /. a -> 1", typeof(DivergentException), "singular point")]
    [InlineData("D[x, {x, 1/2}] /. x -> 1", typeof(UnsupportedException), "order")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 1 - eps]", typeof(UnsupportedException), "singular point")]
    [InlineData("Hypergeometric2F1[eps^2, 4, 1, 1 - eps]", typeof(UnsupportedException), "singular point")]
    [InlineData("AppellF1[1, eps^2, 1/3, 1, 1, 1/2]", typeof(UnsupportedException), "singular point")]
    [InlineData("HypergeometricPFQ[{eps^2, 1}, {}, 1/2]", typeof(DivergentException), "nowhere")]
    [InlineData("AppellF4[1/3, 2/5, 3/7, 9/7, -eps, 3]", typeof(UnsupportedException), "singular point")]
    [InlineData("AppellF1[1, 1/2, 1/3, 2, 3 + I eps, 2 + I eps^2]", typeof(UnsupportedException), "side of a cut")]
    public void WhatHasNoSuchExpansion_IsAClearError(string formula, Type error, string messagePart) =>
        ShouldFail(formula, error, messagePart);

    // The first series is x^2, the last is 2 except at x = 0, and the others have a pole there.
    [Theory]
    [InlineData("D[Hypergeometric2F1[-1/2, 1, 1, 1 - x^4], {x, 2}] /. x -> 0", typeof(UnsupportedException))]
    [InlineData("D[x Hypergeometric2F1[x, 2, 1, 1 - x], x] /. x -> 0", typeof(UnsupportedException))]
    [InlineData("D[x^2 Hypergeometric2F1[1, 1, 1, 1 - x], x] /. x -> 0", typeof(DivergentException))]
    [InlineData("D[x^(3/2) AppellF1[1, 1, 1/3, 1, 1 - x, 1/2], x] /. x -> 0", typeof(DivergentException))]
    [InlineData("D[Hypergeometric2F1[1, 1, 2 + x^2, 1], x] /. x -> 0", typeof(DivergentException))]
    [InlineData("SeriesCoefficient[Hypergeometric2F1[1, 1, 2 + x, 1], {x, 0, -1}]", typeof(DivergentException))]
    [InlineData("SeriesCoefficient[Hypergeometric2F1[x, 1, 1 + 2 x, 1], {x, 0, 0}]", typeof(DivergentException))]
    public void AtASingularPoint_NoCoefficientIsTakenForZero(string formula, Type error) =>
        ShouldFail(formula, error, "singular point");

    [Theory]
    [InlineData("Log[-1 - I/x]")]
    [InlineData("Sqrt[-1 - I/x]")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 3 + I/x]")]
    public void AboutInfinity_NoCoefficientIsTakenOnTheWrongSideOfACut(string formula) =>
        ShouldFail($"SeriesCoefficient[{formula}, {{x, Infinity, 0}}]", typeof(UnsupportedException), "either side");

    [Theory]
    [InlineData("Log[-1 + I/x]", "-I")]
    [InlineData("Sqrt[-1 - 1/x]", "I/2")]
    [InlineData("Hypergeometric2F1[1, 1, 2, I/x]", "I/2")]
    [InlineData("Hypergeometric2F1[1/2, 1, 1, 2 + 1/x]", "I/2")]
    public void AboutInfinity_AnOperandThatKeepsItsSide_IsExpanded(string formula, string coefficient) =>
        Formula.Parse($"SeriesCoefficient[{formula}, {{x, Infinity, 1}}]").ShouldEqual(coefficient);

    [Fact]
    public void ASumOfDerivatives_IsNotCalledDivergent_ForItsTerms() =>
        ShouldFail("Sum[D[1/(m + x), x], {m, 1, Infinity}] /. x -> 0", typeof(UnsupportedException), "not known");

    [Fact]
    public void OfNestedCoefficients_TheInnerIsTakenFirst()
    {
        Node nested = Node.Coefficient(
            outer => Node.Coefficient(inner => outer / (inner + outer), power: 1),
            power: -1
        );

        new Formula(nested).ShouldEqual(-1);
    }

    [Fact]
    public void ATypedDerivative_GetsItsPointLater()
    {
        Formula a = Formula.Symbol("a");
        Formula x = Formula.Symbol("x");
        Formula mixed = Hypergeometric2F1(a, 1, 1, x).Derivative(a, order: 2).Derivative(x);
        Dictionary<string, Formula> point = new() { ["a"] = Eps, ["x"] = -1 };

        LaurentSeries value = Prepare(mixed.ToString()).Evaluate(point, order: 1, digits: 20);

        value.ShouldEqual("(eps Log[2] - 2) Log[2] 2^(-1 - eps)", digits: 20);
        Assert.Throws<ArgumentException>(() => x.Derivative(2 * x));
        Assert.Throws<ArgumentOutOfRangeException>(() => x.Derivative(x, order: -1));
    }
}
