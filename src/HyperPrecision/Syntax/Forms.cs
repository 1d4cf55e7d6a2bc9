namespace HyperPrecision.Syntax;

/// <summary>
/// The calls that only spell a tree, such as <c>D[f, x]</c>, <c>N[f, 30]</c> and <c>Rational[1, 2]</c>. Their names are
/// symbols wherever they are not called.
/// </summary>
internal static class Forms
{
    /// <summary>They change how Mathematica writes a value, but not the value.</summary>
    private static readonly string[] Rewritings = (
        "Simplify FullSimplify FunctionExpand Expand Factor Together Evaluate InputForm FullForm TraditionalForm Quiet"
    ).Split(' ');

    private static readonly Dictionary<string, Form> All = new(Rewritings.Select(Identity))
    {
        ["D"] = new("D[f, x, {y, n}, ...], with symbols x and y", call => Derivative(call.Arguments)),
        ["Product"] = new("Product[term, {k, 1, n}, ...]", call => Product(call.Arguments)),
        ["Factorial2"] = OfFormulas("Factorial2[n]", count: 1, n => Node.Call(Head.Factorial2, n)),
        ["Subscript"] = new("Subscript[x, 1], with symbols and whole numbers", Subscript),

        ["N"] = new("N[f] or N[f, digits]", call => Commands.N(call.Arguments)),
        ["Series"] = new("Series[f, {x, x0, order}], in one symbol x", call => Commands.Series(call.Arguments)),
        ["Normal"] = new("Normal[series]", call => call.Arguments is [Node value] ? Commands.Normal(value) : null),
        ["SeriesCoefficient"] = new("SeriesCoefficient[f, {x, x0, n}, ...]", call =>
            Commands.SeriesCoefficient(call.Arguments)
        ),
        ["HypFunctionExpand"] = new("HypFunctionExpand[f, {eps, order}, digits, options]", call =>
            Commands.HypFunctionExpand(call.Arguments, call.Position)
        ),
        ["HypExpand"] = new("HypExpand[term, parameters, variables, {eps, order}, digits, options]", call =>
            Commands.HypExpand(call.Arguments, call.Position, call.Limits)
        ),

        ["Plus"] = OfFormulas("Plus[a, b, ...]", count: null, Node.Plus),
        ["Times"] = OfFormulas("Times[a, b, ...]", count: null, Node.Times),
        ["Power"] = OfFormulas("Power[a, b]", count: 2, x => x[0].Pow(x[1])),
        ["Minus"] = OfFormulas("Minus[a]", count: 1, x => -x[0]),
        ["Subtract"] = OfFormulas("Subtract[a, b]", count: 2, x => x[0] - x[1]),
        ["Divide"] = OfFormulas("Divide[a, b]", count: 2, x => x[0] / x[1]),
        ["Rational"] = OfFormulas("Rational[p, q]", count: 2, x => x[0] / x[1]),
        ["Complex"] = OfFormulas("Complex[re, im]", count: 2, x => Complex(x[0], x[1])),
        ["DirectedInfinity"] = OfFormulas("DirectedInfinity[1]", count: 1, x =>
            x[0].Equals(Node.One) ? Node.Infinity : null
        ),
        ["List"] = new("List[a, b, ...]", call => Node.Call(Head.List, call.Arguments)),
        ["Join"] = new("Join[{a, ...}, {b, ...}, ...]", call => Join(call.Arguments)),
        ["Rule"] = new("Rule[x, value]", Rule),
        ["RuleDelayed"] = new("RuleDelayed[x, value]", Rule),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static bool Has(string name) => All.ContainsKey(name);

    /// <exception cref="SyntaxException">The arguments do not fit the form.</exception>
    public static Node Call(string name, Node[] arguments, int position, Limits limits)
    {
        // Some forms walk their arguments.
        foreach (Node argument in arguments)
            limits.Check(argument);

        Form form = All[name];
        return form.Build(new Use(arguments, position, limits))
            ?? throw new SyntaxException($"Wrong arguments for {name}", position, $"The call is {form.Usage}.");
    }

    private static KeyValuePair<string, Form> Identity(string name) =>
        new(name, new Form($"{name}[f]", call => call.Arguments is [Node value] ? value : null));

    /// <summary>A form that takes neither lists nor rules. Without a count it takes any number of arguments.</summary>
    private static Form OfFormulas(string usage, int? count, Func<Node[], Node?> build)
    {
        bool Fits(Node[] arguments) =>
            (count is null || arguments.Length == count) && Array.TrueForAll(arguments, argument => argument.IsFormula);

        return new(usage, call => Fits(call.Arguments) ? build(call.Arguments) : null);
    }

    private static Node? Derivative(Node[] arguments)
    {
        if (arguments is not [{ IsFormula: true } term, _, ..])
            return null;

        foreach (Node by in arguments.Skip(1))
        {
            if (by.Head == Head.Symbol)
                term = Derivatives.By(term, by, order: 1);
            else if (by is { Head: Head.List, Operands: [{ Head: Head.Symbol } symbol, { IsFormula: true } order] })
                term = Derivatives.By(term, symbol, order);
            else
                return null;
        }

        return term;
    }

    /// <summary>The first range is the outermost, and <c>{k, n}</c> starts at 1.</summary>
    private static Node? Product(Node[] arguments)
    {
        if (arguments is not [{ IsFormula: true } term, _, ..])
            return null;

        foreach (Node range in arguments.Skip(1).Reverse())
        {
            if (range is not { Head: Head.List, Operands: [{ Head: Head.Symbol, HasEpsilon: false }, _, ..] })
                return null;
            if (range.Operands.Count > 3 || !range.Operands.All(limit => limit.IsFormula))
                return null;

            Node lowerLimit = range.Operands.Count == 3 ? range[1] : Node.One;
            term = Node.Call(Head.Product, term, range[0], lowerLimit, range.Operands[^1]);
        }

        return term;
    }

    /// <summary><c>Subscript[x, 1, 2]</c> is the symbol <c>x_1_2</c>.</summary>
    private static Node? Subscript(Use call)
    {
        if (call.Arguments.Length < 2 || Array.Exists(call.Arguments, part => part.Operands.Count > 0))
            return null;

        string name = string.Join('_', call.Arguments.Select(part => Printer.Print(part)));
        return Lexer.AsName(name) is null ? null : Node.Symbol(name, call.Position);
    }

    /// <summary>One number if both parts are, so that <c>Complex[0, 1]</c> is <c>I</c> in an option too.</summary>
    private static Node Complex(Node re, Node im) =>
        re.AsRational is Rational x && im.AsRational is Rational y
            ? Node.Number(new ComplexRational(x, y))
            : re + im * Node.I;

    private static Node? Join(Node[] lists) =>
        Array.TrueForAll(lists, list => list.Head == Head.List)
            ? Node.Call(Head.List, [.. lists.SelectMany(list => list.Operands)])
            : null;

    private static Node? Rule(Use call) =>
        call.Arguments is [Node symbol, Node value] ? Rules.Make(symbol, value, call.Position) : null;

    /// <summary>One call of a form in a text.</summary>
    private sealed record Use(Node[] Arguments, int Position, Limits Limits);

    /// <summary>How a form is written, and its tree for a call, which is null if the arguments do not fit.</summary>
    private sealed record Form(string Usage, Func<Use, Node?> Build);
}
