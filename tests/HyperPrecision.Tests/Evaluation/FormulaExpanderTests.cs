using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Evaluation;

public class FormulaExpanderTests
{
    // From mpmath at 40 digits.
    [Theory]
    [InlineData("Gamma", "0.50235436040574415872401 + 0.47088748907686722099986 I")]
    [InlineData("Exp", "0.19379741250798093227962 + 0.15248811603016623503432 I")]
    [InlineData("Log", "0.43865943832103069478909 + 2.6971734436886943291277 I")]
    [InlineData("Sqrt", "0.27443315514140624310659 + 1.2146248625155287623361 I")]
    [InlineData("Sin", "-1.2126703730843918362432 + 0.12189337462478063079248 I")]
    [InlineData("Cos", "0.20915741546282321159171 + 0.70672361176227090296205 I")]
    [InlineData("Tan", "-0.30834408369800925544619 + 1.624649158957335301538 I")]
    [InlineData("Cot", "-0.11275816768998921007835 - 0.59411700106602008019467 I")]
    [InlineData("Sec", "0.3850431819126317898655 - 1.301025390869300470359 I")]
    [InlineData("Csc", "-0.8163780672080069347632 - 0.082059461326276485412739 I")]
    [InlineData("Sinh", "-1.4965662906691753657212 + 1.3300506604681558513252 I")]
    [InlineData("Cosh", "1.6903637031771562980009 - 1.1775625444379896162909 I")]
    [InlineData("Tanh", "-0.9651214865526949486947 + 0.11450775162030537196501 I")]
    [InlineData("Coth", "-1.0217558727638485006818 - 0.12122719193926374363272 I")]
    [InlineData("Sech", "0.3982965306731799087285 + 0.27746636727869836192567 I")]
    [InlineData("Csch", "-0.37332535075400287702233 - 0.3317872602341214102986 I")]
    [InlineData("Re", "-7/5")]
    [InlineData("Im", "2/3")]
    public void ElementaryFunctions_HaveTheirValues(string name, string expected)
    {
        Formula typed = (Formula)typeof(Hypergeometric).GetMethod(name)!.Invoke(null, [(Formula)"-7/5 + 2 I/3"])!;
        typed.ToString().Should().Be($"{name}[-7/5 + 2*I/3]");
        typed.ShouldEqual(expected);
    }

    [Theory]
    [InlineData("Gamma[eps]", "1/eps - EulerGamma + (EulerGamma^2 + Pi^2/6) eps/2", 1)]
    [InlineData("Gamma[eps]", "1/eps", -1)]
    [InlineData("Gamma[eps]", "0", -2)]
    [InlineData("Gamma[eps] Gamma[1 - eps]", "Pi/Sin[Pi eps]", 6)]
    [InlineData("Gamma[eps - 30] Gamma[31 - eps]", "Pi Csc[Pi (eps - 30)]", 3)]
    [InlineData("Gamma[Sqrt[2] eps^2 - 1]", "-1/(Sqrt[2] eps^2) + EulerGamma - 1", 1)]
    [InlineData("Pochhammer[eps - 100, 200]/Pochhammer[eps - 100, 199]", "99 + eps", 1)]
    [InlineData("1/(Exp[eps] - 1 - eps - eps^2/2)", "6/eps^3 - 3/(2 eps^2) + 3/(40 eps) + 1/160", 0)]
    [InlineData("1/(Gamma[1 + eps] Gamma[1 - eps] - 1)", "6/(Pi eps)^2 - 7/10", 1)]
    [InlineData("(1 + eps)^(1/eps)", "E (1 - eps/2 + 11 eps^2/24)", 2)]
    [InlineData("(1 + eps)^1000000", "1 + 10^6 eps + Binomial[10^6, 2] eps^2", 2)]
    [InlineData("Sin[eps^1000000] + eps^3", "eps^3", 3)]
    [InlineData("Hypergeometric2F1[eps, 1, 1, -3]/eps^3 + Hypergeometric2F1[eps, 1, 1, -3]", "4^-eps (1 + eps^-3)", 2)]
    [InlineData("eps/(Hypergeometric2F1[eps, 1, 1, -3] - 1)", "eps/(4^-eps - 1)", 2)]
    [InlineData("Exp[(Hypergeometric2F1[eps, 1, 1, 1/3] - 1)/eps]", "Exp[((2/3)^-eps - 1)/eps]", 2)]
    [InlineData("Re[(-2)^eps] + I Im[Hypergeometric2F1[eps, 1, 1, 3]]", "2^eps Cos[Pi eps] - I 2^-eps Sin[Pi eps]", 3)]
    public void PolesAndZeros_AreExpandedAsFarAsNeeded(string formula, string expected, int order) =>
        Formula.Parse(formula).ShouldEqual(expected, order);

    [Theory]
    [InlineData("Log[-2]", "Log[2] + I Pi")]
    [InlineData("Log[-2 + I0]", "Log[2] + I Pi")]
    [InlineData("Log[-2 - I0]", "Log[2] - I Pi")]
    [InlineData("Log[-2 - I0^2]", "Log[2] + I Pi")]
    [InlineData("Log[y/(1 - y)] /. y -> 3 - I0", "Log[3/2] - I Pi")]
    [InlineData("Log[-Sqrt[2]]", "Log[2]/2 + I Pi")]
    [InlineData("Log[-Sqrt[2 + I0]]", "Log[2]/2 - I Pi")]
    [InlineData("Log[Cos[3 + I0]]", "Log[-Cos[3]] - I Pi")]
    [InlineData("Log[Tan[2 - I0] Exp[1 + I0/10]]", "1 + Log[-Tan[2]] - I Pi")]
    [InlineData("Log[-2^(1 + I0)]", "Log[2] - I Pi")]
    [InlineData("Log[-1 - Re[I0]]", "I Pi")]
    [InlineData("Log[Gamma[-1/2]]", "Log[2 Sqrt[Pi]] + I Pi")]
    [InlineData("Log[-Hypergeometric2F1[1, 1, 1, -3]]", "-Log[4] + I Pi")]
    [InlineData("Log[-Hypergeometric2F1[1, 1, 1, -3 + I0]]", "-Log[4] - I Pi")]
    [InlineData("(-8)^(1/3)", "1 + I Sqrt[3]")]
    [InlineData("(-4 - I0)^(1 - eps)", "-4 Exp[-eps (Log[4] - I Pi)]")]
    [InlineData("Sqrt[-4 + eps - I0]", "-I Sqrt[4 - eps]")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 3 + I0]", "-(Log[2] - I Pi)/3")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 1/(1/3 + I0)]", "-(Log[2] + I Pi)/3")]
    [InlineData("Hypergeometric2F1[1, 1, 2, Exp[1 + I0]]", "-(Log[E - 1] - I Pi)/E")]
    [InlineData("Sum[x^(-m)/m, {m, 1, Infinity}] /. x -> 1/3 - I0", "-Log[2] + I Pi")]
    public void Cuts_TakeThePrincipalSideUnlessI0Chooses(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected, order: 2);

    [Theory]
    [InlineData("1/0", typeof(UndefinedException), "Division by zero")]
    [InlineData("0/(Sqrt[4] - 2)", typeof(UndefinedException), "Sqrt[4] - 2")]
    [InlineData("Gamma[0]/Gamma[0]", typeof(UndefinedException), "Gamma[0]")]
    [InlineData("Log[0]", typeof(UndefinedException), "Log[0]")]
    [InlineData("0^eps", typeof(UndefinedException), "real part")]
    [InlineData("Tan[Pi/2]", typeof(UndefinedException), "Cos[Pi/2]")]
    [InlineData("1/Hypergeometric2F1[-5, 5, 1/2, 1/2]", typeof(UndefinedException), "is zero")]
    [InlineData("1/(Sin[eps]^2 + Cos[eps]^2 - 1)", typeof(UndefinedException), "every power")]
    [InlineData("0 Hypergeometric2F1[1, 1, 2, 1]", typeof(DivergentException), "limit")]
    [InlineData("f - f /. f -> Hypergeometric2F1[1, 1, -2, 1/2]", typeof(UndefinedException), "infinite")]
    [InlineData("1/(Sin[1]^2 + Cos[1]^2 - 1)", typeof(PrecisionException), "cannot be told from zero")]
    [InlineData("Log[-Gamma[1 + I] Gamma[1 - I]]", typeof(PrecisionException), "Re[")]
    [InlineData("Log[eps]", typeof(UnsupportedException), "Log[eps]")]
    [InlineData("eps^eps", typeof(UnsupportedException), "Log[eps]")]
    [InlineData("Sqrt[eps]", typeof(UnsupportedException), "eps^(1/2)")]
    [InlineData("Exp[1/eps]", typeof(UnsupportedException), "pole")]
    [InlineData("1 + Infinity", typeof(UnsupportedException), "upper limit")]
    [InlineData("Log[Gamma[-1/2 + I0]]", typeof(UnsupportedException), "I0")]
    [InlineData("Hypergeometric2F1[1/eps, 1, 2, 3]", typeof(UnsupportedException), "infinite at eps = 0")]
    [InlineData("Hypergeometric2F1[Sqrt[eps], 1, 2, 3]", typeof(UnsupportedException), "branch point")]
    [InlineData("Hypergeometric2F1[1, 1, 9/2, 1 + eps]", typeof(UnsupportedException), "singular point")]
    [InlineData("eps^-1000", typeof(LimitException), "MaxOrder")]
    [InlineData("Exp[10^30] + 1", typeof(LimitException), "range")]
    public void WhatHasNoLaurentSeries_IsAClearError(string formula, Type error, string messagePart) =>
        ShouldFail(formula, error, messagePart);

    [Fact]
    public void ASeries_IsDerivedOnce_HoweverOftenItOccursAndThePrecisionRises()
    {
        static (int Derivations, int Passes) Count(string formula)
        {
            var reports = new Reports();
            HypFunctionExpand(
                $"{formula} /. f -> AppellF4[1/3, 1/5, 3/7, 5/3, 3, -2]",
                0,
                10,
                new() { VerboseMode = true },
                reports
            );
            return (reports.All.Count(report => report is { Stage: Stage.Derivation, Message: null }), reports.Passes);
        }

        (int derivations, int passes) = Count("(f + 10^-30)^2 - f^2");
        passes.Should().BeGreaterThan(1);
        derivations.Should().Be(Count("f").Derivations).And.BePositive();
    }

    [Fact]
    public void TheFactsOfAFormula_AreThoseOfItsSeries()
    {
        LaurentSeries value = HypFunctionExpand(
            "Exp[Hypergeometric2F1[1/2, 1/3, 2, 3]] + Hypergeometric2F1[1 + eps, 2, 1 - eps, 1]",
            0,
            10
        );
        value.PassedSingularPoint.Should().BeTrue();
        value.TargetIsSingular.Should().BeTrue();
        value.IsFinitePart.Should().BeTrue();
    }
}
