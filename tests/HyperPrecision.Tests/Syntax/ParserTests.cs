using System.Globalization;
using System.Text;
using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.FormulaChecks;

namespace HyperPrecision.Tests.Syntax;

public class ParserTests
{
    [Theory]
    [InlineData("a/b c", "a/b*c")]
    [InlineData("a/(b c)", "a/(b*c)")]
    [InlineData("a -b", "a - b")]
    [InlineData("a - (b - c)", "a - (b - c)")]
    [InlineData("-a^2", "-a^2")]
    [InlineData("(-a)^2", "(-a)^2")]
    [InlineData("a^b^c", "a^(b^c)")]
    [InlineData("a^-b c", "a^(-b)*c")]
    [InlineData("2^m!", "2^(m!)")]
    [InlineData("m!^2 n!", "(m!)^2*n!")]
    [InlineData("(2m)!", "(2*m)!")]
    [InlineData("2eps(1 + x)y", "2*eps*(1 + x)*y")]
    [InlineData("ε + ϵ + \\[Epsilon] + \\[CurlyEpsilon]", "eps + eps + eps + eps")]
    [InlineData("\\[Alpha]1 α1 \\[Pi] π E", "α1*α1*Pi*Pi*E")]
    [InlineData("1e-3 + 1.5*^-3 + 2.E2 + .25", "1/1000 + 3/2000 + 200 + 1/4")]
    [InlineData("1.5`20 + 2.5``10.2*^1 + 3`", "3/2 + 25 + 3")]
    [InlineData("2e + 2 e - 3", "2*e + 2*e - 3")]
    [InlineData("1/.5", "1/(1/2)")]
    [InlineData("−1\u00A0− x × y", "-1 - x*y")]
    [InlineData("1 (* one (* or two *) *) + x", "1 + x")]
    [InlineData("12\\\n34 Gam\\\r\nma[x]", "1234*Gamma[x]")]
    [InlineData("3.14159\\\n     26535", "6283185307/2000000000")]
    [InlineData("12\\\r\n\t34.\\\n 5`1\\\n 5.9*\\\n ^\\\n +\\\n 1", "12345")]
    [InlineData("Hypergeo\\\n  metric\\\n  2F1[a, b, c, \\[Epsi\\\n  lon]]", "Hypergeometric2F1[a, b, c, eps]")]
    [InlineData("Pi\\\n  x\\\n  y /\\\n  . y -\\\n  > ep\\\n  s", "Pi*x*eps")]
    [InlineData("1 + 0``-21.5", "1 + 0")]
    [InlineData("2.5``+3*^2 + 3``-.5 x", "250 + 3*x")]
    [InlineData("3`-2", "3 - 2")]
    [InlineData("Log[2, x]", "Log[x]/Log[2]")]
    [InlineData("x + y /. x -> y /. y → 2", "2 + 2")]
    [InlineData("x - y /. {x -> y, y -> x}", "y - x")]
    [InlineData("(x /. x -> 1) + x + eps /. ε -> 3", "1 + x + 3")]
    [InlineData("Sum[m n, {m, 5}, {n, 0, m}] /. m -> 7", "Sum[m*n, {m, 1, 5}, {n, 0, m}]")]
    [InlineData("Sum[a^m, {m, 0, ∞}] /. a -> m", "Sum[m^m$, {m$, 0, Infinity}]")]
    [InlineData("HypergeometricPFQ[{}, {a}, x]", "HypergeometricPFQ[{}, {a}, x]")]
    [InlineData("(2m - 1)!! m! ! m!!!", "(2*m - 1)!!*(m!)!*(m!!)!")]
    [InlineData("Product[j + k, {j, n}, {k, 0, j}] /. {k -> 1, n -> 2}", "Product[j + k, {j, 1, 2}, {k, 0, j}]")]
    [InlineData("D[x y D, {x, 2}, y]", "D[D[x*y*D, {x, 2}], y]")]
    [InlineData("D[x y, x] /. {x -> 2, y -> x}", "(D[x$*x, x$] /. x$ -> 2)")]
    [InlineData("D[x^eps, eps]", "(D[x^t$, t$] /. t$ -> eps)")]
    [InlineData("Gamma''[x]", "(D[Gamma[t$], {t$, 2}] /. t$ -> x)")]
    [InlineData(
        "Derivative[{0, 1}, {}, 0][HypergeometricPFQ][{a, b}, {}, x]",
        "(D[HypergeometricPFQ[{a, t$}, {}, x], t$] /. t$ -> b)"
    )]
    public void Text_IsReadAsMathematicaReadsIt(string text, string printed) =>
        Formula.Parse(text).ToString().Should().Be(printed);

    [Theory]
    [InlineData("", 0, "end of the text")]
    [InlineData("1 +", 3, "end of the text")]
    [InlineData("2 (1 + x", 8, "'(' at position 2")]
    [InlineData("1 + x)", 5, "brackets")]
    [InlineData("1,5", 1, "decimals have a point")]
    [InlineData("1.2.3", 3, "second point")]
    [InlineData("1`2.3.4", 5, "second point")]
    [InlineData("1 # 2", 2, "'#'")]
    [InlineData("1 (* open", 2, "comment")]
    [InlineData("D[x, 2]", 0, "D[f, x, {y, n}, ...]")]
    [InlineData("Pochhammer'[1, 2]", 0, "one order for each argument")]
    [InlineData("1 + {2}", 4, "list")]
    [InlineData("2 Sin(x)", 2, "square brackets")]
    [InlineData("2 ApellF1[1]", 2, "AppellF1")]
    [InlineData("F4[1]", 0, "AppellF4")]
    [InlineData("gamma[1]", 0, "Gamma")]
    [InlineData("AppellF4[1, 2, 3]", 0, "AppellF4[a, b, c1, c2, x, y]")]
    [InlineData("LauricellaFC[{1}, {2}, {3}]", 0, "LauricellaFC[{a, b}, {c1, ..., cn}, {x1, ..., xn}]")]
    [InlineData("HypergeometricPFQ[1, {2}, 3]", 0, "{a1, ..., ap}")]
    [InlineData("Pochhammer[1]", 0, "Pochhammer[a, n]")]
    [InlineData("Sum[x, {eps, 0, 1}]", 0, "{m, 0, Infinity}")]
    [InlineData("x /. E -> 1", 5, "another name")]
    [InlineData("x /. {x -> 1, x -> 2}", 14, "second rule")]
    [InlineData("1 + 2 x", 6, "No value for the symbol x")]
    [InlineData("2 pi", 2, "Did you mean Pi")]
    public void BadText_IsReportedWithItsPositionAndARemedy(string text, int position, string messagePart)
    {
        SyntaxException error = Assert.Throws<SyntaxException>(() => HypFunctionExpand(text, 0, 10));
        error.Position.Should().Be(position);
        error.Message.Should().Contain(messagePart).And.Contain($"position {position}");
    }

    [Theory]
    [InlineData("(", "1", ")", 100_000)]
    [InlineData("Exp[", "1", "]", 100_000)]
    [InlineData("2^", "1", "", 100_000)]
    [InlineData("", "1", "! ", 100_000)]
    [InlineData("", "x", " /. x -> x + x", 100)]
    [InlineData("", "x", " /. x -> Exp[x]", 1000)]
    [InlineData("9", "", "", 200_000)]
    [InlineData(" ", "1", "", 1_000_000)]
    [InlineData("Sum[", "a", ", {a, 1, 999}]", 3)]
    public void HugeInput_IsALimitError(string opening, string middle, string closing, int count) =>
        ShouldFail(Repeat(opening, count) + middle + Repeat(closing, count), typeof(LimitException), "Limits.");

    [Fact]
    public void AHugeExponent_IsALimitError() =>
        ShouldFail("1e999999999999999999999", typeof(LimitException), "power of 10");

    [Fact]
    public void ThirtyVariables_AreALimitError() =>
        ShouldFail(
            $"LauricellaFA[{{1{Repeat(", 1", 30)}}}, {{2{Repeat(", 2", 29)}}}, {{3{Repeat(", 3", 29)}}}]",
            typeof(LimitException),
            "MaxVariables"
        );

    [Fact]
    public void RaisedLimits_StillDoNotOverflowTheStack()
    {
        var options = new ExpandOptions { Limits = new() { MaxNesting = int.MaxValue } };
        Assert.Throws<LimitException>(() =>
            HypFunctionExpand(Repeat("(", 400_000) + "1" + Repeat(")", 400_000), 0, 10, options)
        );
        Assert.Throws<LimitException>(() => HypFunctionExpand("1" + Repeat("! ", 400_000), 0, 10, options));
        HypFunctionExpand(Repeat("(", 300) + "7" + Repeat(")", 300), 0, 10, options).ShouldEqual(7, 10);
    }

    [Fact]
    public void LongFlatChains_AreNoNesting()
    {
        HypFunctionExpand("1" + Repeat(" + 2 - 1", 20_000), 0, 10).ShouldEqual(20_001, 10);
        HypFunctionExpand("5" + Repeat("*3/3", 20_000), 0, 10).ShouldEqual(5, 10);
        HypFunctionExpand(Repeat("- ", 20_001) + "1", 0, 10).ShouldEqual(-1, 10);
    }

    [Fact]
    public void TheCallersNameForEpsilon_HoldsInTextsRulesAndTypedFormulas()
    {
        var options = new ExpandOptions { EpsilonName = "\\[Delta]" };
        HypFunctionExpand("δ + eps + a /. a -> \\[Delta]", 1, 10, options).ShouldEqual(3 * Eps, 10);
        HypFunctionExpand(1 / Formula.Symbol("δ"), 1, 10, options).ShouldEqual(1 / Eps, 10);
        Prepare("δ x", options).Formula.Symbols.Should().Equal("x");
    }

    [Fact]
    public void Culture_PlaysNoPart()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Formula.Parse("-1.5e-1 x^-2").ToString().Should().Be("-3/20*x^(-2)");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [MemberData(nameof(FormulaChecks.Seeds), 3, MemberType = typeof(FormulaChecks))]
    public void RandomText_GivesAValueOrADocumentedError_AndPrintsAsItself(int seed)
    {
        var random = new Random(seed);
        int values = 0;
        for (int draw = 0; draw < 200; draw++)
        {
            string text = RandomFormula(random, depth: 3, "eps");
            if (draw % 2 == 1)
                text = Mutated(text, random);
            LaurentSeries? value = Attempt(text);
            if (!Formula.TryParse(text, out Formula? formula))
                continue;
            string printed = formula.ToString();
            if (value is null)
                Attempt(printed).Should().BeNull("{0} prints as {1}", text, printed);
            else
                value.ShouldEqual(printed, digits: 8, text);
            values += value is null ? 0 : 1;
        }
        values.Should().BeGreaterThan(40);

        static LaurentSeries? Attempt(string text)
        {
            try
            {
                return HypFunctionExpand(
                    text,
                    1,
                    8,
                    new()
                    {
                        Limits = new()
                        {
                            MaxDigits = 200,
                            MaxNumberDigits = 200,
                            MaxTerms = 20_000,
                        },
                    }
                );
            }
            catch (Exception error)
            {
                (error is SyntaxException or HyperPrecisionException).Should().BeTrue("{0} threw {1}", text, error);
                return null;
            }
        }
    }

    private static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    private static string RandomFormula(Random random, int depth, string symbol)
    {
        string Operand() => RandomFormula(random, depth - 1, symbol);
        string OneOf(params string[] choices) => choices[random.Next(choices.Length)];
        return (depth == 0 ? 0 : random.Next(12)) switch
        {
            0 or 1 => OneOf(
                "0",
                "1",
                "2",
                "3",
                "(-1)",
                "(1/2)",
                "0.25",
                "I",
                "Pi",
                "E",
                "I0",
                "eps",
                symbol,
                symbol,
                symbol
            ),
            2 or 3 or 4 => $"{Operand()}{OneOf(" + ", " - ", " ", "*", "/")}{Operand()}",
            5 or 6 => $"({Operand()}){OneOf(" - ", "/", "^", "^-")}({Operand()})",
            7 or 8 =>
                $"{OneOf("Gamma", "Factorial", "Exp", "Log", "Sqrt", "Sin", "Cot", "Sec", "Tanh", "Csch", "Re", "Im")}[{Operand()}]",
            9 => $"{OneOf("Pochhammer", "Binomial")}[{Operand()}, {Operand()}]",
            10 => $"Hypergeometric2F1[{Operand()}, 1/3, {OneOf("2", "-1", "eps")}, {OneOf("1/5", "-3", "2 + I0")}]",
            _ =>
                $"Sum[({RandomFormula(random, depth - 1, "m")})/m!^2, {{m, {OneOf("0", "1", "-1")}, {OneOf("3", "Infinity")}}}]",
        };
    }

    private static string Mutated(string text, Random random)
    {
        string[] splinters =
        [
            "",
            "",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ",",
            ".",
            "/.",
            "->",
            "^",
            "!",
            "`",
            "*^",
            "e",
            "\\",
            "\\[",
            "(*",
            "−",
            "\0",
            "\uD800",
            "\uFFFF",
            "9",
            "x",
        ];
        int at = random.Next(text.Length);
        return text.Remove(at, random.Next(2)).Insert(at, splinters[random.Next(splinters.Length)]);
    }
}
