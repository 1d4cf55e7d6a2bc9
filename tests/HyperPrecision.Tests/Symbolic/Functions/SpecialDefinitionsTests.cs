using HyperPrecision.Tests.Hunt;
using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

public class SpecialDefinitionsTests
{
    private const int SeedsOfAnIdentity = 2;

    public static TheoryData<int> Identities => [.. Enumerable.Range(0, SpecialIdentity.Table.Length)];

    [Theory, MemberData(nameof(Identities))]
    public void AnIdentity_Holds(int row)
    {
        for (int seed = SeedsOfAnIdentity * row; seed < SeedsOfAnIdentity * (row + 1); seed++)
        {
            var trial = new Trial(seed);
            Exception? failure = Record.Exception(() => SpecialIdentity.Check(trial, SpecialIdentity.Table[row]));

            failure.Should().BeNull("seed {0} draws {1}", seed, string.Join('\n', trial.Calls));
            trial.Outcome.Should().Be(Outcome.Confirmed);
        }
    }

    [Fact]
    public void EverySpecialFunction_StandsInAnIdentity()
    {
        string identities = string.Concat(SpecialIdentity.Table);
        IEnumerable<string> names = typeof(Special)
            .GetMethods()
            .Where(method => method is { IsStatic: true, IsSpecialName: false })
            .Select(method => method.Name);

        names.Should().OnlyContain(name => identities.Contains(name, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("PolyLog[2, 3]", "PolyLog[2, 3 - I0]")]
    [InlineData("PolyLog[5/2, 3]", "PolyLog[5/2, 3 - I0]")]
    [InlineData("PolyLog[2, 2, 3]", "PolyLog[2, 2, 3 - I0]")]
    [InlineData("Beta[3, 1/3, 1/5]", "Beta[3 - I0, 1/3, 1/5]")]
    [InlineData("EllipticPi[2, 3]", "EllipticPi[2 - I0, 3 - I0]")]
    [InlineData("EllipticF[1, 3]", "EllipticF[1, 3 - I0]")]
    [InlineData("LegendreQ[1/3, 1, -3]", "LegendreQ[1/3, 1, -3 + I0]")]
    [InlineData("BesselK[1, -200]", "Conjugate[BesselK[1, -200 - I0]]")]
    [InlineData("LogGamma[-5/2]", "Conjugate[LogGamma[-5/2 - I0]]")]
    [InlineData("ExpIntegralEi[-2]", "(ExpIntegralEi[-2 + I0] + ExpIntegralEi[-2 - I0])/2")]
    [InlineData("EllipticF[3/2, 2]", "Conjugate[EllipticF[3/2 + I0, 2]]")]
    [InlineData("EllipticPi[2, 3/2, 1/2]", "Conjugate[EllipticPi[2, 3/2 + I0, 1/2]]")]
    [InlineData(
        "D[HypergeometricU[1/3 + t, 1/2, -200 - I t], t] /. t -> 0",
        "Derivative[1, 0, 0][HypergeometricU][1/3, 1/2, -200] + I HypergeometricU[4/3, 3/2, -200]/3"
    )]
    [InlineData("EllipticE[Pi/2 + 2 I - I I0, 1/2]", "2 EllipticE[1/2] - EllipticE[Pi/2 - 2 I, 1/2]")]
    [InlineData("LegendreP[1/3, 1/5, -3 + I I0]", "LegendreP[1/3, 1/5, -3]")]
    [InlineData("EllipticF[Pi/2 + 4 I, 1/100]", "EllipticF[Pi/2 + 4 I - 10^-30, 1/100]")]
    public void OnACut_TheSideIsFixed_WhateverIDeltaIs(string onTheCut, string fromOneSide) =>
        HypFunctionExpand(onTheCut, order: 0, digits: 15, new() { IDelta = IDelta.PlusI }).ShouldEqual(fromOneSide, 15);

    [Theory]
    [InlineData("LegendreP[1/3, 1/5, -3 + I I0^2]")]
    [InlineData("LegendreP[1/3, 1/5, -3 - I I0^2]")]
    [InlineData("PolyLog[2, 3 + I0^3] + PolyLog[3, 3 - I0^3]")]
    [InlineData("EllipticF[Pi/2 + I, 3 - I0]")]
    [InlineData("EllipticF[-Pi/2 + I, 3 + I0]")]
    [InlineData("EllipticF[Pi/2 + I + I0, 3]")]
    [InlineData("EllipticPi[2 - I0, Pi/2 + I, 1/2]")]
    public void AnI0_GivesTheValueAtANearbyPoint_WhateverIDeltaIs(string formula)
    {
        string nearby = formula.Replace("I0", "(I/10^18)", StringComparison.Ordinal);

        foreach (IDelta side in (IDelta[])[IDelta.MinusI, IDelta.PlusI])
            HypFunctionExpand(formula, order: 0, digits: 12, new() { IDelta = side }).ShouldEqual(nearby, 12);
    }

    [Theory]
    [InlineData("ArcSin[1] + ArcTan[Sqrt[3]] + ArcCot[0] + Arg[-1 - I]", "7 Pi/12")]
    [InlineData("ArcSin[3 I]", "I Log[3 + Sqrt[10]]")]
    [InlineData("ArcTan[1/eps]", "Pi/2 - eps")]
    [InlineData("eps Zeta[1 + eps] + Zeta[-2]", "1 + EulerGamma eps")]
    [InlineData("PolyGamma[eps - 1]", "Gamma'[eps - 1]/Gamma[eps - 1]")]
    [InlineData("Beta[-3, 2] + Gamma[5/2, 0] + ExpIntegralE[3, 0]", "2/3 + Gamma[5/2]")]
    [InlineData("BesselJ[0, 0] + BesselJ[-2, 0] + BesselY[-1/2, 0] + WhittakerW[1/3, 0, 0]", "1")]
    [InlineData("LegendreP[3, 2, 1] + LegendreP[3, -1] + LegendreP[3, -2, -1] + LegendreQ[1/2, -1]", "-1 - Pi/2")]
    [InlineData("LaguerreL[3, -2, 5] + HypergeometricU[-2, -1, 5]", "50/3")]
    [InlineData("EllipticF[Pi/2 + eps, 3/4]", "EllipticK[3/4] + 2 eps")]
    [InlineData("WhittakerW[1/3, 1/2, 0]", "1/Gamma[2/3]")]
    [InlineData("EllipticE[-7 Pi/2, 1]", "-7")]
    [InlineData("EllipticF[Pi/2 + I, 0] + EllipticF[I, 0]", "Pi/2 + 2 I")]
    [InlineData("MeijerG[{{}, {}}, {{0, 1/2}, {}}, 0]", "Sqrt[Pi]")]
    [InlineData("MeijerG[{{}, {1}}, {{0}, {}}, 1/2] + 2 MeijerG[{{}, {1}}, {{0}, {}}, 2]", "1")]
    [InlineData("Log[PolyLog[5/2, -3]] - Log[-PolyLog[5/2, -3]]", "I Pi")]
    [InlineData("Sum[Beta[m + 1, 1] (1/2)^m, {m, 0, Infinity}]", "2 Log[2]")]
    [InlineData("BesselY[1, 3 + eps]", "BesselY[1, 3] + eps (BesselY[0, 3] - BesselY[2, 3])/2")]
    [InlineData("MeijerG[{{}, {1}}, {{0}, {}}, 1 + I I0] + 2 MeijerG[{{}, {1}}, {{0}, {}}, 1 - I I0]", "1")]
    public void ASpecialPoint_HasItsValue(string formula, string value) =>
        Formula.Parse(formula).ShouldEqual(value, order: 1);

    [Fact]
    public void AHiddenInteger_IsRecognised_AndTheResultSaysSo()
    {
        LaurentSeries value = HypFunctionExpand("BesselK[Sin[1]^2 + Cos[1]^2, 2]", order: 0, digits: 20);

        value.ShouldEqual("BesselK[1, 2]", digits: 20);
        value.AssumedZero.Should().BeTrue();
    }

    [Fact]
    public void PolesThatAreKnownToCancel_NeedNoAssumption() =>
        HypFunctionExpand("1/BesselK[2 + eps, 1]", order: 1, digits: 20).AssumedZero.Should().BeFalse();

    [Theory]
    [InlineData("Zeta[1]", typeof(UndefinedException), "infinite")]
    [InlineData("LogGamma[-2]", typeof(UndefinedException), "infinite")]
    [InlineData("LegendreQ[1, -2, 1/3]", typeof(UndefinedException), "infinite")]
    [InlineData("HypergeometricU[1/3, 2, 0]", typeof(UndefinedException), "infinite")]
    [InlineData("D[Abs[x], x] /. x -> 0", typeof(UndefinedException), "no derivative")]
    [InlineData("MeijerG[{{2}, {}}, {{0}, {}}, 1/2]", typeof(UndefinedException), "no contour")]
    [InlineData("BesselK[0, eps]", typeof(UnsupportedException), "eps")]
    [InlineData("D[PolyLog[1/2, x], x] /. x -> 0", typeof(UnsupportedException), "around z = 0")]
    [InlineData("PolyGamma[1/2, 1]", typeof(UnsupportedException), "integer")]
    [InlineData("BesselJ[1]", typeof(SyntaxException), "BesselJ[n, z]")]
    [InlineData("MeijerG[{1}, {2}, 3]", typeof(SyntaxException), "{{a, ...}, {c, ...}}")]
    [InlineData("D[MeijerG[{{}, {2}}, {{0}, {}}, x], x] /. x -> 1", typeof(UnsupportedException), "may jump")]
    [InlineData("MeijerG[{{1/3, 1/4}, {}}, {{0, 1/2}, {}}, 1 + I0]", typeof(UnsupportedException), "moves")]
    public void WhatHasNoValue_IsAnError(string formula, Type error, string message) =>
        ShouldFail(formula, error, message);

    [Fact]
    public void AContourThatLeavesThePrincipalBranch_IsRefused() =>
        Assert.Throws<UnsupportedException>(() =>
            HypFunctionExpand("PolyLog[2, 3 + I]", order: 0, digits: 10, new() { Contour = Contour.HalfCircle })
        );

    [Fact]
    public void ADivergentSeries_NamesItsBorelSum()
    {
        const string Advice = "write ";
        string message = Assert
            .Throws<DivergentException>(() => HypFunctionExpand("HypergeometricPFQ[{1/3, 2}, {}, -1/5]", 0, 10))
            .Message;
        string borelSum = message[(message.LastIndexOf(Advice, StringComparison.Ordinal) + Advice.Length)..^1];

        Formula.Parse(borelSum).ShouldEqual("5^(1/3) HypergeometricU[1/3, -2/3, 5]");
    }
}
