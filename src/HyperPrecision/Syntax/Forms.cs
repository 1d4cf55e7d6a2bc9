namespace HyperPrecision.Syntax;

/// <summary>
/// The calls that only spell a tree, such as <c>D[f, x]</c>. Their names are symbols wherever no bracket follows.
/// </summary>
internal static class Forms
{
    private static readonly Dictionary<string, Form> All = new()
    {
        ["D"] = new("D[f, x, {y, n}, ...], with symbols x and y", Derivative),
        ["Product"] = new("Product[term, {k, 1, n}, ...]", Product),
        ["Factorial2"] = new("Factorial2[n]", Factorial2),
    };

    public static bool Has(string name) => All.ContainsKey(name);

    /// <exception cref="SyntaxException">The arguments do not fit the form.</exception>
    public static Node Call(string name, Node[] arguments, int position)
    {
        Form form = All[name];
        return form.Build(arguments)
            ?? throw new SyntaxException($"Wrong arguments for {name}", position, $"The call is {form.Usage}.");
    }

    private static Node? Derivative(Node[] arguments)
    {
        if (arguments is not [{ Head: not Head.List } term, _, ..])
            return null;

        foreach (Node by in arguments.Skip(1))
        {
            if (by.Head == Head.Symbol)
                term = Derivatives.By(term, by, order: 1);
            else if (by is { Head: Head.List, Operands: [{ Head: Head.Symbol } symbol, { Head: not Head.List } order] })
                term = Derivatives.By(term, symbol, order);
            else
                return null;
        }

        return term;
    }

    /// <summary>The first range is the outermost, and <c>{k, n}</c> starts at 1.</summary>
    private static Node? Product(Node[] arguments)
    {
        if (arguments is not [{ Head: not Head.List } term, _, ..])
            return null;

        foreach (Node range in arguments.Skip(1).Reverse())
        {
            if (range is not { Head: Head.List, Operands: [{ Head: Head.Symbol, HasEpsilon: false }, _, ..] })
                return null;
            if (range.Operands.Count > 3)
                return null;

            Node lowerLimit = range.Operands.Count == 3 ? range[1] : Node.One;
            term = Node.Call(Head.Product, term, range[0], lowerLimit, range.Operands[^1]);
        }

        return term;
    }

    private static Node? Factorial2(Node[] arguments) =>
        arguments is [{ Head: not Head.List } n] ? Node.Call(Head.Factorial2, n) : null;

    /// <summary>How a form is written, and its tree for given arguments, which is null if they do not fit.</summary>
    private sealed record Form(string Usage, Func<Node[], Node?> Build);
}
