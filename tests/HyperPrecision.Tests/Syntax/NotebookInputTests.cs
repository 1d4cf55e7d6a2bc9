using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Syntax;

/// <summary>Each text is compared with a plain formula for what Mathematica makes of it.</summary>
public class NotebookInputTests
{
    private const string OnTheCut = "Hypergeometric2F1[1, 1, 2, 3]";

    [Fact]
    public void ADelayedRule_NeverUsesAStaleValue()
    {
        FluentActions
            .Invoking(() => Formula.Parse("y = 2; r = {x :> y}; y = 3; x^2 /. r"))
            .Should()
            .Throw<SyntaxException>();
        HypFunctionExpand("y = 2; r := {x :> y}; y = 3; x^2 /. r", 0, 1).ToString().Should().StartWith("9");
    }

    [Theory]
    [InlineData("x // Sqrt // N", "Sqrt[x]")]
    [InlineData("x + y /. x -> 1 // Gamma", "Gamma[1 + y]")]
    [InlineData("x // Pochhammer[#, 2 #1] & // Simplify", "Pochhammer[x, 2*x]")]
    [InlineData("Sqrt@x^2 Exp@Log@-y", "Sqrt[x]^2*Exp[Log[-y]]")]
    [InlineData("N D Series Times /. N -> 2", "2*D*Series*Times")]
    [InlineData("a + b //. {a -> b^2, b :> c, c -> 3, y -> y}", "3^2 + 3")]
    [InlineData("a //. {a -> d/2, d -> 4 - 2 eps}", "(4 - 2*eps)/2")]
    [InlineData("a /. {{a -> 1}} /. {}", "1")]
    [InlineData("Subscript[x, 1] x_1 Subscript[m, W, 2] /. Subscript[x, 1] -> 2", "2*2*m_W_2")]
    [InlineData(@"\[CurlyTheta] ϑ \:03d1 \[ScriptL]\[InvisibleSpace]\[CapitalPi]", "ϑ*ϑ*ϑ*ℓ*Π")]
    [InlineData("\uF74D^(\uF74E \uF749) \uF6B2 /. \\[ScriptA] \uF522 2", "E^(I*Pi)*2")]
    [InlineData(@"2 √x^3 30\[Degree]", "2*Sqrt[x^3]*30*Pi/180")]
    [InlineData("Plus[Times[Rational[1, 2], Power[x, -2]], Complex[0, -1], Times[]]", "1/2*x^(-2) - I + 1")]
    [InlineData("ReplaceAll[Subtract[a, b], List[Rule[a, Minus[c]]]]", "-c - b")]
    [InlineData("Sum[x^m, List[m, 0, DirectedInfinity[1]]]", "Sum[x^m, {m, 0, Infinity}]")]
    [InlineData("SeriesCoef\\\n  ficient[x, {x, 0, n}]", "SeriesCoefficient[t$, {t$, 0, n}]")]
    [InlineData("x = 2\ny;\nx", "2*y")]
    [InlineData("In[1]:= a = b = 2; a = a + b;", "2 + 2")]
    [InlineData("f = x^2; x = 3; f", "3^2")]
    [InlineData("x = 3; f = x^2; g := x^2; x = 4; f + g", "3^2 + 4^2")]
    [InlineData("f = x^2; D[f, x]", "D[x^2, x]")]
    [InlineData("g := D[f, x]; f = x^2; g", "D[x^2, x]")]
    [InlineData("t = x^m; m = 3; m Sum[t + m, {m, 0, 5}]", "3*Sum[x^m + m, {m, 0, 5}]")]
    [InlineData("y = 7; g = x; f[x_, y_] := x^y g; f[f[1, 2], z]", "(1^2*x)^z*x")]
    [InlineData("f[x_] = D[x^2, x]; f[3]", "(D[x^2, x] /. x -> 3)")]
    [InlineData("p = {a -> 1}; q = {b -> 2}; a b /. Join[p, q]", "1*2")]
    [InlineData("u = {1, 2}; Subscript[x, 1] = 3; HypergeometricPFQ[u, {}, x_1]", "HypergeometricPFQ[{1, 2}, {}, 3]")]
    [InlineData("N[Sqrt[N[2, 50]] x, 10^2] /. x -> 2", "N[Sqrt[2]*2, 100]")]
    [InlineData("n = 2; Series[Log[x], {x, a, 2 n - 1}] /. a -> 3", "Series[Log[3 + eps], {eps, 0, 3}]")]
    public void Text_IsReadAsMathematicaReadsIt_AndPrintsAsItself(string text, string printed)
    {
        Formula.Parse(text).ToString().Should().Be(printed);
        Formula.Parse(printed).ToString().Should().Be(printed);
    }

    [Theory]
    [InlineData("Normal[Series[Gamma[d], {d, 0, 2}]]", 2, null, "Gamma[eps]")]
    [InlineData("Series[Gamma[d/2], {d, -4, 1}] // N[#, 20] &", 1, 20, "Gamma[eps/2 - 2]")]
    [InlineData("Series[x^2/(x + 1), {x, Infinity, 2}]", 2, null, "1/eps - 1 + eps - eps^2")]
    [InlineData("Series[1/eps, {eps, 1, 1}]", 1, null, "1 - eps")]
    [InlineData("Gamma[d] HypFunctionExpand[Exp[d], {d, 1}, 15]", 1, 15, "Gamma[eps] Exp[eps]")]
    [InlineData("Normal[Series[Exp[x], {x, 0, 1}]]/x", 1, null, "1/eps + 1")]
    [InlineData("Normal[Series[Cot[x] eps, {x, 0, 2}]] /. x -> 1/2", null, null, "(2 - 1/6) eps")]
    [InlineData("Normal[HypFunctionExpand[1/(1 - eps), {eps, 2}, 15]] /. eps -> 2", null, 15, "7")]
    [InlineData("SeriesCoefficient[Gamma[t], {t, -1, -1}]", null, null, "-1")]
    [InlineData("SeriesCoefficient[Exp[t eps]/t, {t, 0, 0}]", null, null, "eps")]
    [InlineData("SeriesCoefficient[1/(1 - x - y), {x, 0, 2}, {y, 0, 3}]", null, null, "10")]
    [InlineData("Sum[SeriesCoefficient[Log[eps], {eps, 1, k}], {k, 1, 3}]", null, null, "5/6")]
    [InlineData("SeriesCoefficient[Hypergeometric2F1[t, t, 1, -1], {t, 0, 2}]", null, null, "-Pi^2/12")]
    [InlineData($"HypFunctionExpand[{OnTheCut}, {{eps, 0}}, 15, IDelta -> +I]/2", 0, 15, "(I Pi - Log[2])/6")]
    [InlineData(
        "t = Pochhammer[a, m + n] x^m y^n/(m! n!); p = {a -> d}; HypExpand[t, p, {x -> 2, y -> -3}, {d, 2}, 15, "
            + "{WPrecision -> 40, ParallelRun -> False}, VerboseMode -> False]",
        2,
        15,
        "2^-eps"
    )]
    public void ACommand_SetsTheVariableTheOrderAndTheDigits(string text, int? order, int? digits, string expected)
    {
        Formula formula = Formula.Parse(text);

        formula.RequestedOrder.Should().Be(order);
        formula.RequestedDigits.Should().Be(digits);
        foreach (Formula same in new[] { formula, Formula.Parse(formula.ToString()) })
            HypFunctionExpand(same, order ?? 1, digits ?? 15).ShouldEqual(expected, digits ?? 15, text);
    }

    [Theory]
    [InlineData("N[1, 30]", "digits to 30, but 10")]
    [InlineData("Series[1, {x, 0, 2}]", "order to 2, but 1")]
    [InlineData("Series[x eps, {x, 0, 1}]", "of a formula with eps")]
    [InlineData("Series[x, {x, 0, 1}] Series[x, {x, 1, 1}]", "one centre")]
    [InlineData("Series[x, {x, x, 1}]", "moves")]
    [InlineData("Series[x, {x, 0, 1/2}]", "integer")]
    [InlineData("Series[x, {x, 0, 1}] /. x -> 1", "Normal")]
    [InlineData("HypFunctionExpand[1, {eps, 1}, 10, Idelta -> I]", "Unknown option")]
    [InlineData("HypFunctionExpand[1, {eps, 1}, 10, IDelta -> 1]", "I or -I")]
    [InlineData($"HypFunctionExpand[{OnTheCut}, {{eps, 1}}, 10, IDelta -> I] - {OnTheCut}", "only a part")]
    [InlineData("x //. x -> x + 1", "circle")]
    [InlineData("x /. {{x -> 1}, {x -> 2}}", "Several lists")]
    [InlineData("x = 1\ny = 2", "semicolon")]
    [InlineData("x = y; y = x + 1; x", "defined by itself")]
    [InlineData("f[n_] := f[n - 1]; f[1]", "defined by itself")]
    [InlineData("f[0] = 1; 2", "f[x_, y_] := value")]
    [InlineData("f[x_] := x", "after its definitions")]
    [InlineData("Pi = 3", "another name")]
    [InlineData("u = {1}; 2 u", "list")]
    [InlineData("Sum[1, {m, {1}}]", "list")]
    [InlineData("Gamma[x -> 1]", "rule")]
    [InlineData("x -> 1", "/.")]
    [InlineData("1 // N[#, 30]", "&")]
    [InlineData(@"\[Integral] x", "long name")]
    public void WhatHasNoMeaning_IsASyntaxError(string text, string messagePart) =>
        ShouldFail(text, typeof(SyntaxException), messagePart);

    [Theory]
    [InlineData("f[n_] := Sum[Binomial[n, k], {k, 0, n}]; Sum[f[k], {k, 0, 3}]", "1 + 2 + 4 + 8")]
    [InlineData("f[n_] := Product[n + k, {k, 1, 2}]; Sum[f[k]/2^k, {k, 0, Infinity}]", "16")]
    [InlineData("f[t_] := Sum[t k_1, {Subscript[k, 1], 3}]; Sum[f[k_1], {Subscript[k, 1], 2}]", "6 + 12")]
    [InlineData("Sum[k // Sum[# k, {k, 1, 3}] &, {k, 1, 2}]", "6 + 12")]
    [InlineData("f[t_] := Sum[t, {k, 1, 3}]; f[k^2]", "1 + 4 + 9")]
    public void TheIndexOfADefinition_CapturesAFreeSymbol_ButNoOuterIndex(string text, string value) =>
        Formula.Parse(text).ShouldEqual(value);

    [Fact]
    public void OptionsOfTheCaller_MustNotContradictTheText()
    {
        const string Text = "HypFunctionExpand[d, {d, 1}, 10, IDelta -> -I, WPrecision -> 30]";
        ExpandOptions[] contradicting =
        [
            new() { IDelta = IDelta.PlusI },
            new() { WPrecision = 40 },
            new() { EpsilonName = "x" },
        ];

        HypFunctionExpand(Text, 1, 10, new() { EpsilonName = "d", WPrecision = 30 }).ShouldEqual(Eps, 10);
        foreach (ExpandOptions options in contradicting)
            Assert.Throws<SyntaxException>(() => HypFunctionExpand(Text, 1, 10, options));
        Assert.Throws<SyntaxException>(() => 2 * Formula.Parse(Text));
    }

    [Theory]
    [InlineData("Pochammer[1, 2]", "Pochhammer")]
    [InlineData("besselj[1, 2]", "BesselJ")]
    [InlineData("Seires[1]", "Series")]
    [InlineData("ln[2]", "Log[z]")]
    [InlineData("Sinc[2]", "Sin[z]/z")]
    [InlineData("Hypergeometric3F2[1]", "HypergeometricPFQ")]
    [InlineData("Integrate[x, x > 0]", "Integrals")]
    [InlineData("a[1 + 2]", "a (...)")]
    [InlineData("JacobiSN[1, 2]", "not built in")]
    [InlineData("HornH9[1]", "not built in")]
    [InlineData("Min[1, 2]", "not built in")]
    [InlineData("Zeta(3)", "square brackets")]
    public void AnUnknownName_GetsASuggestionOnlyIfThatIsClose(string text, string advice) =>
        ShouldFail(text, typeof(SyntaxException), advice);

    [Theory]
    [InlineData("a{1} = a{0} + a{0};")]
    [InlineData("a{1} := a{0} + a{0};")]
    [InlineData("a{1} := (0 /. x -> a{0} + a{0});")]
    public void DefinitionsThatDouble_MeetALimit(string statement)
    {
        IEnumerable<string> statements = Enumerable.Range(0, 40).Select(k => string.Format(null, statement, k, k + 1));
        var options = new ExpandOptions { Limits = new() { MaxTextLength = 2000 } };

        Assert.Throws<LimitException>(() => Formula.Parse(string.Concat(statements) + "a40", options));
    }
}
