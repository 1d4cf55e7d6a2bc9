using System.Reflection;
using MathNet.Numerics.Distributions;
using static System.Math;
using static HyperPrecision.Hypergeometric;
using static MathNet.Numerics.SpecialFunctions;

namespace HyperPrecision.Tests;

public class SpecialTests
{
    /// <summary>That this compiles, with the imports of this file, is the point.</summary>
    [Fact]
    public void TheNamesOfOtherLibraries_StayUnambiguous()
    {
        double sum = Abs(-2) + Sign(3) + Erf(0) + BesselJ(0, 0) + BetaRegularized(1, 1, 1) + new Beta(1, 1).Mean;

        sum.Should().BeApproximately(5.5, 1e-12);
        HypFunctionExpand(Special.Abs(-2), order: 0, digits: 10).ShouldEqual(2, digits: 10);
    }

    [Fact]
    public void EachCall_HasATypedTwin_ThatPrintsAsItsText()
    {
        List<string> twins = [nameof(Special.Catalan)];
        foreach (
            MethodInfo method in typeof(Special).GetMethods().Where(m => m is { IsStatic: true, IsSpecialName: false })
        )
        {
            var call = (Formula)method.Invoke(null, [.. method.GetParameters().Select(SymbolFor)])!;
            Formula.Parse(call.ToString()).ToString().Should().Be(call.ToString());
            twins.Add(call.ToString());
        }

        IEnumerable<SpecialFunction> rows = SpecialFunction.All.SkipWhile(row => row.Name != nameof(Special.Abs));
        twins.Should().BeEquivalentTo(rows.Select(row => row.Call.Replace(", ...", "", StringComparison.Ordinal)));

        static object SymbolFor(ParameterInfo parameter)
        {
            Formula symbol = Formula.Symbol(parameter.Name!);
            return parameter.ParameterType == typeof(Formula) ? symbol : new[] { symbol };
        }
    }

    [Theory]
    [InlineData("Beta Zeta Catalan /. {Beta -> 2, Zeta -> 3, Catalan -> 5}", "30")]
    [InlineData("Sum[Catalan Beta[Beta, 1], {Catalan, 1, 3}, {Beta, 1, 2}]", "9")]
    [InlineData("Catalan", "(PolyGamma[1, 1/4] - Pi^2)/8")]
    public void TheNewNames_StayUsableAsSymbols(string formula, string value) =>
        Formula.Parse(formula).ShouldEqual(value);

    [Fact]
    public void APreparedCall_ChoosesItsFormulaAtEachPoint()
    {
        PreparedFunction function = Prepare("BesselK[Zeta, x]");

        function
            .Evaluate(new Dictionary<string, Formula> { ["Zeta"] = "1/2", ["x"] = 1000 }, order: 0, digits: 20)
            .ShouldEqual("Sqrt[Pi/2000] Exp[-1000]", digits: 20);
        function
            .Evaluate(new Dictionary<string, Formula> { ["Zeta"] = 0, ["x"] = 2 }, order: 0, digits: 20)
            .ShouldEqual("0.1138938727495334356527195749", digits: 20);
    }
}
