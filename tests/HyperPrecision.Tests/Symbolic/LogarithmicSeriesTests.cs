using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Symbolic;

/// <summary>The references are generating functions and Euler's sums, or the first terms written out.</summary>
public class LogarithmicSeriesTests
{
    [Theory]
    [InlineData("HarmonicNumber[m] 3^m", "Log[-2]/2")]
    [InlineData("HarmonicNumber[m] (3 + I0)^m", "Log[-2 - I0]/2")]
    [InlineData("(HarmonicNumber[m]^2 - HarmonicNumber[m, 2]) (-4)^m", "Log[5]^2/5")]
    [InlineData("(PolyGamma[m + 1] + EulerGamma) (eps - 1)^m", "Log[2 - eps]/(eps - 2)")]
    [InlineData("HarmonicNumber[m]^2/m^2", "17 Pi^4/360")]
    [InlineData("HarmonicNumber[m, 2]/m^2", "7 Pi^4/360")]
    [InlineData("PolyGamma[2, m]", "-Pi^2/3")]
    [InlineData("PolyGamma[2, 1/2 - m]", "7 Zeta[3] - Pi^2")]
    [InlineData("HarmonicNumber[m] PolyGamma[1, m]/m", "Pi^4/30")]
    [InlineData("(2 m - 1)!! (-4)^m/m!", "-2/3")]
    [InlineData("Product[1 - 1/(k + 1)^2, {k, 1, m}] (m + 1) 3^m", "-9/8")]
    public void ASumFromOne_IsItsClosedForm(string term, string closedForm) =>
        Formula.Parse($"Sum[{term}, {{m, 1, Infinity}}]").ShouldEqual(closedForm, order: 1);

    [Theory]
    [InlineData("m!!/m!")]
    [InlineData("(2 m + eps)!!/m!")]
    [InlineData("Product[2 k - 1, {k, 1, m - 2}]/m!")]
    [InlineData("Product[(k^2 + 2)/(m + k)^2, {k, 1, m/2}]")]
    [InlineData("Product[(k^2 - 1)/(k - 1), {k, m + 2, 2 m}]/m!")]
    [InlineData("Product[(k^2 - 1)/(k - 1), {k, -m, -2}]/m!")]
    [InlineData("Product[Pochhammer[k/3, m], {k, 1, 2}]/m!^2")]
    [InlineData("Sum[Binomial[m - 2 k, k], {k, 0, m}]")]
    [InlineData("Sum[Binomial[k - 2 m, m - 2 k], {k, 0, m}]")]
    [InlineData("Sum[Binomial[m, k] HarmonicNumber[m - k], {k, 0, m}]")]
    [InlineData("HarmonicNumber[m/2, 3] PolyGamma[eps - m]")]
    public void ASumThatConvergesFast_IsItsFirstTerms(string coefficient)
    {
        string term = $"{coefficient}/1000^m";

        Formula.Parse($"Sum[{term}, {{m, 0, Infinity}}]").ShouldEqual($"Sum[{term}, {{m, 0, 12}}]", order: 1);
    }

    [Theory]
    [InlineData("9!! + 8!! + (-1)!! + (-3)!! + 1/(-2)!!", "945 + 384")]
    [InlineData("Product[1 - 1/k^2, {k, 2, 5000}]", "5001/10000")]
    [InlineData("Product[1/0, {k, 1, 0}]", "1")]
    public void AProductOutsideASum_IsExact(string formula, string value) => Formula.Parse(formula).ShouldEqual(value);

    [Fact]
    public void ASumThatConvergesByTheDecayOfPolyGamma_IsNoFinitePart()
    {
        const string Sum = "Sum[PolyGamma[1, m + 1] Pochhammer[eps, m]/m!, {m, 0, Infinity}]";

        LaurentSeries value = HypFunctionExpand(Sum, order: 0, digits: 20);

        value.IsFinitePart.Should().BeFalse();
        value.ShouldEqual("Pi^2/6", digits: 20);
    }

    [Theory]
    [InlineData("PolyGamma[m - 1]/2^m", typeof(UndefinedException), "infinite")]
    [InlineData("PolyGamma[1, 3 - m]/2^m", typeof(UndefinedException), "infinite")]
    [InlineData("HarmonicNumber[m]/m", typeof(DivergentException), "singular point")]
    [InlineData("(HarmonicNumber[2 m] - HarmonicNumber[m] - Log[2])/m", typeof(UnsupportedException), "several series")]
    [InlineData("2^-m/HarmonicNumber[m]", typeof(UnsupportedException), "above the line")]
    [InlineData("PolyGamma[m, 1]/m!^2", typeof(UnsupportedException), "fixed integer")]
    [InlineData("Product[(k^2 - 4)/(k - 2), {k, 1, m}]/m!/2^m", typeof(UnsupportedException), "0/0")]
    [InlineData("Product[(k + 2)/(k + 2), {k, -m, 0}]/2^m", typeof(UnsupportedException), "0/0")]
    [InlineData("PolyGamma[1, 1/2 - m]/m", typeof(DivergentException), "singular point")]
    [InlineData("PolyGamma[2, m] (1 + I0)^m", typeof(UnsupportedException), "not known")]
    [InlineData("Product[Sin[k], {k, 1, m}]", typeof(UnsupportedException), "linear in k")]
    public void AnyOtherSum_IsAClearError(string term, Type error, string messagePart) =>
        ShouldFail($"Sum[{term}, {{m, 1, Infinity}}]", error, messagePart);
}
