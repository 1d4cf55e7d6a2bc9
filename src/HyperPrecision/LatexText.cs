using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision;

/// <summary>Writes the parts of a differential system as LaTeX, for math mode with amsmath.</summary>
internal static class LatexText
{
    /// <summary>Such as <c>\theta_{x}</c>.</summary>
    public static string Subscripted(string symbol, string variable) =>
        symbol + "_{" + FractionText.LatexSymbol(variable) + "}";

    /// <summary>An operator such as <c>\theta_{x}^{2} \theta_{y}</c>. It is empty for the function itself.</summary>
    public static string Derivative(int[] alpha, bool isOrdinary, IEnumerable<string> variables)
    {
        string symbol = isOrdinary ? @"\partial" : @"\theta";
        List<string> factors = [];
        foreach ((int exponent, string variable) in alpha.Zip(variables))
        {
            if (exponent == 0)
                continue;

            string factor = Subscripted(symbol, variable);
            factors.Add(exponent == 1 ? factor : Invariant($"{factor}^{{{exponent}}}"));
        }
        return string.Join(' ', factors);
    }

    /// <summary>The column of the derivatives of <c>F</c> that make up a basis, as a transposed row.</summary>
    public static string Basis(DerivativeBasis basis, IEnumerable<string> variables)
    {
        string Element(int[] alpha) => $"{Derivative(alpha, basis.Elements.IsOrdinary, variables)} F".TrimStart();

        string row = string.Join(", ", basis.Elements.Exponents.Select(Element));
        return $@"\left({row}\right)^T";
    }

    public static string Matrix(IEnumerable<string[]> rows) =>
        Environment("pmatrix", rows.Select(row => string.Join(" & ", row)));

    /// <summary>Equations, one a line, with their signs of equality under each other.</summary>
    public static string Aligned(IEnumerable<(string Left, string Right)> equations) =>
        Environment("aligned", equations.Select(equation => $"{equation.Left} &= {equation.Right}"));

    private static string Environment(string name, IEnumerable<string> lines)
    {
        const string LineBreak = @" \\" + "\n";
        string body = string.Join(LineBreak, lines);
        return $"\\begin{{{name}}}\n{body}\n\\end{{{name}}}";
    }
}
