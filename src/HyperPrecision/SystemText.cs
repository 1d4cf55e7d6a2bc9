using HyperPrecision.Algebra;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision;

/// <summary>Writes the matrices and the basis of a system, whose symbols are its coordinates and then its parameters.</summary>
internal sealed class SystemText(string[] symbols, int coordinates, int rank)
{
    public static string List(IEnumerable<object> items) => $"{{{string.Join(", ", items)}}}";

    public static string Derivative(
        int[] alpha,
        bool isOrdinary,
        string function,
        IEnumerable<string>? variables = null
    ) =>
        (
            alpha.Max() == 0
                ? function
                : $"{(isOrdinary ? "Derivative" : "Theta")}[{string.Join(", ", alpha)}][{function}]"
        ) + (variables is null ? "" : $"[{string.Join(", ", variables)}]");

    /// <summary>Empty for the function itself.</summary>
    public static string LatexDerivative(int[] alpha, bool isOrdinary, IEnumerable<string> variables) =>
        string.Join(
            ' ',
            alpha
                .Zip(variables)
                .Where(factor => factor.First > 0)
                .Select(factor =>
                    $@"\{(isOrdinary ? "partial" : "theta")}_{{{FractionText.LatexSymbol(factor.Second)}}}{(factor.First == 1 ? "" : Invariant($"^{{{factor.First}}}"))}"
                )
        );

    /// <summary>A Mathematica association, with one key a line.</summary>
    public static string Association(IEnumerable<(string Key, string Value)> entries) =>
        $"<|\n  {string.Join(",\n", entries.Select(entry => $"{entry.Key} -> {entry.Value}")).Replace("\n", "\n  ", StringComparison.Ordinal)}\n|>";

    public static string Aligned(IEnumerable<(string Left, string Right)> equations) =>
        $"\\begin{{aligned}}\n{string.Join(" \\\\\n", equations.Select(equation => $"{equation.Left} &= {equation.Right}"))}\n\\end{{aligned}}";

    public static string Basis(DerivativeBasis basis, string[] variables) =>
        List(basis.Elements.Exponents.Select(alpha => Derivative(alpha, basis.Elements.IsOrdinary, "F", variables)));

    public static string LatexBasis(DerivativeBasis basis, string[] variables) =>
        $@"\left({string.Join(", ", basis.Elements.Exponents.Select(alpha => $"{LatexDerivative(alpha, basis.Elements.IsOrdinary, variables)} F".TrimStart()))}\right)^T";

    public static string Matrix(IReadOnlyList<IReadOnlyList<Formula>> rows) =>
        $"{{\n  {string.Join(",\n  ", rows.Select(List))}\n}}";

    public FractionText Of(FactoredFraction fraction) => new(fraction, symbols, coordinates);

    public IReadOnlyList<IReadOnlyList<Formula>> Rows(FactoredFraction[] matrix) =>
        [.. matrix.Select(entry => new Formula(Of(entry).ToNode())).Chunk(rank).Select(Array.AsReadOnly)];

    /// <summary>The distinct factors of the denominators that depend on a coordinate.</summary>
    public IReadOnlyList<Formula> Poles(IEnumerable<FactoredFraction> entries) =>
        [
            .. entries
                .SelectMany(entry => entry.Denominator)
                .Select(power => power.Factor)
                .Distinct()
                .Where(factor => Enumerable.Range(0, coordinates).Any(factor.DependsOn))
                .Order(FactoredFraction.FactorOrder)
                .Select(factor => new Formula(Of(new(factor, [])).ToNode())),
        ];

    public string LatexMatrix(FactoredFraction[] matrix) =>
        $"\\begin{{pmatrix}}\n{string.Join(" \\\\\n", matrix.Select(entry => Of(entry).ToLatex()).Chunk(rank).Select(row => string.Join(" & ", row)))}\n\\end{{pmatrix}}";
}
