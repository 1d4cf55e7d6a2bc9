namespace HyperPrecision;

/// <summary>Writes the parts of a differential system as Mathematica input.</summary>
internal static class MathematicaText
{
    public static string List(IEnumerable<object> items) => "{" + string.Join(", ", items) + "}";

    /// <summary>A list of lists, with one row a line.</summary>
    public static string Matrix(IReadOnlyList<IReadOnlyList<Formula>> rows) => Block("{", rows.Select(List), "}");

    /// <summary>An association, with one key a line.</summary>
    public static string Association(IEnumerable<(string Key, string Value)> entries) =>
        Block("<|", entries.Select(entry => $"{entry.Key} -> {entry.Value}"), "|>");

    /// <summary>Such as <c>Theta[1, 0][F][x, y]</c>, or <c>Theta[1, 0][F]</c> if the variables are null.</summary>
    public static string Derivative(int[] alpha, bool isOrdinary, string function, IEnumerable<string>? variables)
    {
        string head = isOrdinary ? "Derivative" : "Theta";
        bool isFunctionItself = alpha.Max() == 0;
        string derivative = isFunctionItself ? function : $"{head}[{string.Join(", ", alpha)}][{function}]";
        return variables is null ? derivative : $"{derivative}[{string.Join(", ", variables)}]";
    }

    /// <summary>The list of the derivatives of <c>F</c> that make up a basis.</summary>
    public static string Basis(DerivativeBasis basis, IEnumerable<string>? variables)
    {
        bool isOrdinary = basis.Elements.IsOrdinary;
        return List(basis.Elements.Exponents.Select(alpha => Derivative(alpha, isOrdinary, "F", variables)));
    }

    /// <summary>The items between brackets, each on a line of its own and indented.</summary>
    private static string Block(string opening, IEnumerable<string> items, string closing)
    {
        string lines = string.Join(",\n", items);
        string indented = "  " + lines.Replace("\n", "\n  ", StringComparison.Ordinal);
        return $"{opening}\n{indented}\n{closing}";
    }
}
