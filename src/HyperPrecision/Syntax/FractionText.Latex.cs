using System.Text;
using System.Text.RegularExpressions;

namespace HyperPrecision.Syntax;

// Rational functions and their symbols in LaTeX.
internal sealed partial class FractionText
{
    /// <summary>The names that are commands of LaTeX.</summary>
    private static readonly string[] GreekLetters = (
        "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi omega"
    ).Split(' ');

    /// <summary>Trailing digits become a subscript.</summary>
    public static string LatexSymbol(string name)
    {
        Match parts = StemAndIndex().Match(name);
        string stem = LatexStem(parts.Groups["stem"].Value);
        string index = parts.Groups["index"].Value;
        return index.Length == 0 ? stem : stem + "_" + Braced(index);
    }

    /// <summary>The sum of terms that carry their own minus signs.</summary>
    public static string LatexSum(IEnumerable<string> terms)
    {
        var text = new StringBuilder();
        foreach (string term in terms)
        {
            if (text.Length == 0)
                text.Append(term);
            else if (term.StartsWith('-'))
                text.Append(" - ").Append(term.AsSpan(1));
            else
                text.Append(" + ").Append(term);
        }

        return text.ToString();
    }

    public string ToLatex() => LatexTimes("");

    /// <summary>The fraction as one term of a sum, followed by a factor if that is not empty.</summary>
    public string LatexTimes(string factor)
    {
        string sign = isNegative ? "-" : "";
        string fraction = LatexWithoutSign(isBeforeFactor: factor.Length > 0);
        return sign + $"{fraction} {factor}".Trim();
    }

    private static string LatexStem(string stem)
    {
        if (stem == Node.EpsilonName)
            return @"\varepsilon";
        if (GreekLetters.Contains(stem))
            return @"\" + stem;
        if (stem.Length == 1)
            return stem;

        string escaped = stem.Replace("_", @"\_", StringComparison.Ordinal)
            .Replace("$", @"\$", StringComparison.Ordinal);
        return @"\mathit" + Braced(escaped);
    }

    /// <summary>A polynomial, or a product of powers of polynomials.</summary>
    private static string Latex(Node node) =>
        node.Head switch
        {
            Head.Symbol => LatexSymbol(node.Name),
            Head.Plus => LatexSum(node.Operands.Select(Latex)),
            Head.Times when node[0].Equals(Node.MinusOne) => "-" + LatexProduct(node.Operands.Skip(1)),
            Head.Times => LatexProduct(node.Operands),
            Head.Power => LatexFactor(node[0]) + "^" + Braced(Latex(node[1])),
            _ => LatexNumber(node),
        };

    private static string LatexNumber(Node number) => Printer.Print(number).Replace('*', ' ').Replace('I', 'i');

    private static string LatexProduct(IEnumerable<Node> factors) => string.Join(' ', factors.Select(LatexFactor));

    private static string LatexFactor(Node node) =>
        Printer.IsWrittenAsSum(node) ? $@"\left({Latex(node)}\right)" : Latex(node);

    private static string Braced(string text) => "{" + text + "}";

    [GeneratedRegex("^(?<stem>.+?)_?(?<index>[0-9]*)$")]
    private static partial Regex StemAndIndex();

    private string LatexWithoutSign(bool isBeforeFactor)
    {
        Node numerator = Node.Times(above);
        if (below.Count > 0)
            return @"\frac" + Braced(Latex(numerator)) + Braced(Latex(Node.Times(below)));

        // A coefficient 1 is left out.
        if (isBeforeFactor && above.Count == 0)
            return "";

        bool standsAlone = !isBeforeFactor && !isNegative;
        return standsAlone ? Latex(numerator) : LatexFactor(numerator);
    }
}
