using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Syntax;

public class AmbiguousNumberTests
{
    private const string Warning = "ambiguous-number";

    private static readonly ExpandOptions EpsilonIsE = new() { EpsilonName = "e" };

    [Theory]
    [InlineData("2e+1", "20")]
    [InlineData("1 - 2e-1", "4/5")]
    [InlineData("x /. x -> -2e+1", "-20")]
    [InlineData("2e+500/10^500", "2")]
    [InlineData("Gamma[2e+1]/19!", "1")]
    public void WhereENamesEpsilon_TheNumberStays_WithAWarning(string text, string expected)
    {
        LaurentSeries value = HypFunctionExpand(text, 0, 10, EpsilonIsE);

        value.ShouldEqual(expected, digits: 10);
        value.Warnings.Should().Equal(Warning);
        value.ToJson().Should().Contain($"\"warnings\": [\"{Warning}\"]");
        HypFunctionExpand(text, 0, 10).Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("2e+1 /. e -> 3")]
    [InlineData("(e + x /. e -> 3) /. x -> 2e+1")]
    [InlineData("Sum[2e+1, {e, 1, 3}]")]
    public void WhereTheTextHasASymbolE_ThereIsAWarning(string text) =>
        HypFunctionExpand(text, 0, 10).Warnings.Should().Equal(Warning);

    [Theory]
    [InlineData("2 e + 1")]
    [InlineData("2e + 1")]
    [InlineData("2e1 + 2E+1 + 2*^+1")]
    [InlineData("e /. x -> 2e+1")]
    public void OtherSpellings_AndUnusedNumbers_GetNone(string text) =>
        HypFunctionExpand(text, 0, 10, EpsilonIsE).Warnings.Should().BeEmpty();

    [Fact]
    public void TheMeaningOfE_MayComeAfterTheText()
    {
        Formula formula = Formula.Parse("2e+1") + 1;
        Dictionary<string, Formula> values = new() { ["e"] = 3 };

        HypFunctionExpand(formula, 0, 10, EpsilonIsE).Warnings.Should().Equal(Warning);
        HypFunctionExpand(formula.Substitute(values), 0, 10).Warnings.Should().Equal(Warning);
        Prepare(formula).Evaluate(values, 0, 10).Warnings.Should().Equal(Warning);
        HypExpand("2e+1 x^m/m!", "{e -> 3}", "{x -> 1}", 0, 10).Warnings.Should().Equal(Warning);
    }

    [Fact]
    public void AValueInScientificNotation_BesideThatOfE_GetsNone()
    {
        Dictionary<string, Formula> values = new() { ["e"] = "1e-3", ["x"] = "2e+1" };

        Prepare("e + x").Evaluate(values, 0, 10).Warnings.Should().BeEmpty();
    }
}
