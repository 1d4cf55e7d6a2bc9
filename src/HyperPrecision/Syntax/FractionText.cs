using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using HyperPrecision.Algebra;

namespace HyperPrecision.Syntax;

/// <summary>A rational function as people write it: a sign, then factors above and below the line, with common numbers and symbols taken out.</summary>
internal sealed partial class FractionText
{
    private static readonly HashSet<string> GreekLetters =
    [
        .. "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi omega".Split(
            ' '
        ),
    ];

    private readonly string[] symbols;

    /// <summary>The order of the symbols in a product: parameters first.</summary>
    private readonly int[] productOrder;
    private readonly bool isNegative;
    private readonly List<Node> above = [];
    private readonly List<Node> below = [];

    /// <summary>The first symbols are the variables.</summary>
    public FractionText(FactoredFraction fraction, string[] symbols, int variables)
    {
        (this.symbols, productOrder) = (
            symbols,
            [.. Enumerable.Range(variables, symbols.Length - variables), .. Enumerable.Range(0, variables)]
        );
        (int[][] exponents, GaussianInteger[] coefficients, BigInteger divisor) = fraction.Numerator;
        if (fraction.IsZero)
        {
            above.Add(Node.Zero);
            return;
        }

        isNegative = (coefficients[0].Re.IsZero ? coefficients[0].Im : coefficients[0].Re).Sign < 0;
        BigInteger content = coefficients
            .SelectMany(z => new[] { z.Re, z.Im })
            .Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        BigInteger signed = isNegative ? -content : content;
        int[] common = [.. symbols.Select((_, symbol) => exponents.Min(monomial => monomial[symbol]))];
        Node rest = Polynomial(
            exponents.Select(monomial => monomial.Zip(common, (power, shared) => power - shared).ToArray()),
            coefficients.Select(z => new GaussianInteger(z.Re / signed, z.Im / signed))
        );
        above.AddRange(
            exponents.Length == 1
                ? [Node.Number(content), rest, .. Powers(common)]
                : [Node.Number(content), .. Powers(common), rest]
        );
        below.AddRange([
            Node.Number(divisor),
            .. fraction.Denominator.Select(power =>
                Polynomial(power.Factor.Exponents, power.Factor.Coefficients).Pow(power.Power)
            ),
        ]);
        above.RemoveAll(Node.One.Equals);
        below.RemoveAll(Node.One.Equals);
    }

    /// <summary>Trailing digits become a subscript.</summary>
    public static string LatexSymbol(string name)
    {
        Match parts = NameAndIndex().Match(name);
        (string stem, string index) = (parts.Groups[1].Value, parts.Groups[2].Value);
        string letters =
            stem == Node.EpsilonName ? @"\varepsilon"
            : GreekLetters.Contains(stem) ? $@"\{stem}"
            : stem.Length == 1 ? stem
            : $@"\mathit{{{stem.Replace("_", @"\_", StringComparison.Ordinal).Replace("$", @"\$", StringComparison.Ordinal)}}}";
        return index.Length == 0 ? letters : $"{letters}_{{{index}}}";
    }

    /// <summary>Terms that carry their own minus signs.</summary>
    public static string LatexSum(IEnumerable<string> terms) =>
        terms
            .Aggregate(new StringBuilder(), (text, term) => text.Append(
                    text.Length == 0 ? term
                    : term.StartsWith('-') ? $" - {term[1..]}"
                    : $" + {term}"
                ))
            .ToString();

    public Node ToNode() => Quotient(above);

    public Node Times(Node factor) => Quotient([.. above, factor]);

    public string ToLatex() => LatexTimes("");

    /// <summary>The fraction as one term of a sum, followed by a factor if that is not empty.</summary>
    public string LatexTimes(string factor)
    {
        bool isBare = factor.Length == 0 && !isNegative;
        string fraction =
            below.Count > 0 ? $@"\frac{{{Latex(Node.Times(above))}}}{{{Latex(Node.Times(below))}}}"
            : above.Count == 0 && factor.Length > 0 ? ""
            : isBare ? Latex(Node.Times(above))
            : LatexFactor(Node.Times(above));
        return (isNegative ? "-" : "") + $"{fraction} {factor}".Trim();
    }

    private static string Latex(Node node) =>
        node.Head switch
        {
            Head.Symbol => LatexSymbol(node.Name),
            Head.Plus => LatexSum(node.Operands.Select(Latex)),
            Head.Times when node[0].Equals(Node.MinusOne) =>
                $"-{string.Join(' ', node.Operands.Skip(1).Select(LatexFactor))}",
            Head.Times => string.Join(' ', node.Operands.Select(LatexFactor)),
            Head.Power => $"{LatexFactor(node[0])}^{{{Latex(node[1])}}}",
            _ => Printer.Print(node).Replace('*', ' ').Replace('I', 'i'),
        };

    private static string LatexFactor(Node node) =>
        node is { Head: Head.Plus } or { AsConstant: { IsReal: false, Real.IsZero: false } }
            ? $@"\left({Latex(node)}\right)"
            : Latex(node);

    [GeneratedRegex("^(.+?)_?([0-9]*)$")]
    private static partial Regex NameAndIndex();

    private Node Quotient(List<Node> factors)
    {
        Node[] signed =
            !isNegative ? [.. factors]
            : factors is [{ Head: Head.Number } number, ..] ? [-number, .. factors.Skip(1)]
            : [Node.MinusOne, .. factors];
        return below.Count == 0 ? Node.Times(signed) : Node.Times(signed) / Node.Times(below);
    }

    private IEnumerable<Node> Powers(int[] monomial) =>
        productOrder
            .Where(symbol => monomial[symbol] > 0)
            .Select(symbol => Node.Symbol(symbols[symbol]).Pow(monomial[symbol]));

    private Node Polynomial(IEnumerable<int[]> exponents, IEnumerable<GaussianInteger> coefficients) =>
        Node.Plus(
            exponents.Zip(coefficients, (monomial, z) =>
                Node.Times(
                    z == new GaussianInteger(1)
                        ? Powers(monomial)
                        : Powers(monomial).Prepend(Node.Number(z.ToRational()))
                )
            )
        );
}
