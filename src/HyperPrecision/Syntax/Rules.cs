namespace HyperPrecision.Syntax;

/// <summary>Reads the trees of rules: <c>a -> 1</c>, a list of them, or such a list in further braces.</summary>
internal static class Rules
{
    private const string HowToWriteRules = "Write rules as {a -> 2, x -> 1/3}.";

    /// <summary>The rule <c>symbol -> value</c>, which starts at the given position.</summary>
    public static Node Make(Node symbol, Node value, int position)
    {
        if (symbol.Head != Head.Symbol)
        {
            throw new SyntaxException(
                $"A rule for {symbol}",
                position,
                "Only a symbol without a value takes a rule. If this is a constant, choose another name."
            );
        }

        if (!value.IsFormula)
            throw new SyntaxException($"A list or a rule as the value of {symbol}", position, HowToWriteRules);
        return Node.Call(Head.Rule, symbol, value);
    }

    /// <summary>The value of each name.</summary>
    /// <exception cref="SyntaxException">The tree at that position is not one set of rules.</exception>
    public static Dictionary<string, Node> Of(Node rules, int position)
    {
        // Solve gives a list with a list of rules for each solution.
        while (rules is { Head: Head.List, Operands: [{ Head: Head.List } inner] })
            rules = inner;

        Dictionary<string, Node> values = [];
        foreach (Node rule in rules.Split(Head.List))
        {
            if (rule.Head == Head.List)
            {
                throw new SyntaxException(
                    "Several lists of rules",
                    position,
                    "They would give several results. Keep one list, or Join them."
                );
            }

            // A symbol may have been given a value since its rule was made.
            if (rule is not { Head: Head.Rule, Operands: [{ Head: Head.Symbol } symbol, Node value] })
                throw new SyntaxException($"No rule for a symbol in {rule}", position, HowToWriteRules);
            if (!values.TryAdd(symbol.Name, value))
                throw new SyntaxException($"A second rule for {symbol}", symbol.Position, "Remove one of the two.");
        }

        return values;
    }
}
