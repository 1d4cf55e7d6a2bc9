namespace HyperPrecision.Syntax;

// Calls, in all their spellings, and the derivatives of functions.
internal sealed partial class Parser
{
    private const string HowToWriteDerivatives = "The call is Derivative[i, j, ...][F][a, b, ...].";
    private const string HowToWritePostfix = "After // comes the name of a function, or one such as N[#, 30] &.";

    /// <summary>What <c>#</c> stands for, while the body of a pure function is read.</summary>
    private Node? slot;

    /// <summary>Whether the node is a formula, or holds only formulas within that many levels of lists.</summary>
    private static bool IsListOfFormulas(Node node, int levels) =>
        node.IsFormula
        || (node.Head == Head.List && levels > 0 && node.Operands.All(entry => IsListOfFormulas(entry, levels - 1)));

    /// <summary>Reads what starts with a name: a call, a constant or a symbol.</summary>
    private Node ReadNamed()
    {
        Token name = Take();
        if (At("'"))
            return ReadPrimedCall(name);
        if (TryTake("@"))
            return Call(name, [ReadPrefixArgument()]);
        if (!At("["))
            return ConstantOrSymbol(name);

        if (name.Text == "Derivative")
            return ReadDerivativeOfFunction();

        RequireFunction(name);
        if (name.Text is "Sum" or "Product" && (definitions.Count > 0 || hasSlot))
            return ReadWithLocalIndices(name);
        return Call(name, ReadArguments());
    }

    /// <summary><c>f @ x</c> binds tighter than any operator: <c>Sqrt@x^2</c> is <c>Sqrt[x]^2</c>.</summary>
    private Node ReadPrefixArgument() => At("-") || At("+") ? ReadSigned() : Nested(ReadAtom);

    /// <summary>Reads the function after <c>//</c>, and applies it.</summary>
    private Node ReadPostfixCall(Node argument)
    {
        limits.Check(argument);
        if (token.Kind == TokenKind.Name && !StartsPureFunction())
            return Call(Take(), [argument]);

        Node? outerSlot = slot;
        slot = argument;
        Node body = ReadReplaced();
        slot = outerSlot;
        return TryTake("&") ? body : throw Unexpected(HowToWritePostfix);
    }

    /// <summary>Whether the name at hand goes on, and so is not the whole function.</summary>
    private bool StartsPureFunction()
    {
        Token next = Ahead().ElementAt(1);
        bool endsFormula = next.Kind == TokenKind.Mark && next.Text is "//" or ";" or "," or ")" or "]" or "}";
        return next.Kind != TokenKind.End && !endsFormula;
    }

    /// <summary>Reads <c>F''[x]</c>, from the first prime on.</summary>
    private Node ReadPrimedCall(Token function)
    {
        int order = 0;
        while (TryTake("'"))
            order++;
        return ReadDifferentiatedCall(function, [order]);
    }

    /// <summary>Reads <c>Derivative[i, j][F][a, b]</c>, from the first bracket on.</summary>
    private Node ReadDerivativeOfFunction()
    {
        Node[] orders = ReadArguments();
        if (!TryTake("[") || token.Kind != TokenKind.Name)
            throw Unexpected(HowToWriteDerivatives);

        Token function = Take();
        if (!TryTake("]"))
            throw Unexpected(HowToWriteDerivatives);
        return ReadDifferentiatedCall(function, orders);
    }

    private Node ReadDifferentiatedCall(Token function, Node[] orders)
    {
        if (!At("["))
            throw Unexpected("The arguments of the derivative belong here, in square brackets.");

        Node[] arguments = ReadArguments();
        return Derivatives.OfFunction(slots => Call(function, slots), orders, arguments, limits)
            ?? throw new SyntaxException(
                $"Wrong orders for the derivative of {function.Text}",
                function.Position,
                "Give one order for each argument, as in Derivative[1, 0, 0, 0][Hypergeometric2F1][a, b, c, x]."
            );
    }

    private void RequireFunction(Token function)
    {
        string name = function.Text;
        bool isBuiltIn = Vocabulary.CanBeCalled(name) || Forms.Has(name) || name is "ReplaceAll" or "ReplaceRepeated";
        if (!isBuiltIn && !IsDefinedFunction(name))
            throw Vocabulary.UnknownFunction(name, function.Position);
    }

    private Node Call(Token function, Node[] arguments)
    {
        RequireFunction(function);
        string name = function.Text;
        int position = function.Position;
        if (IsDefinedFunction(name))
            return WrittenOut(name, arguments, position);

        if (name is "ReplaceAll" or "ReplaceRepeated")
        {
            if (arguments is not [Node value, Node rules])
                throw new SyntaxException($"Wrong arguments for {name}", position, $"The call is {name}[f, rules].");
            return Replace(
                value,
                Rules.Of(limits.Check(rules), position),
                isRepeated: name == "ReplaceRepeated",
                position
            );
        }

        if (Forms.Has(name))
        {
            Node tree = Forms.Call(name, arguments, position, limits);
            return name == "Subscript" ? Symbol(tree.Name, position) : tree;
        }

        // The table of the special functions says where they take a list of lists.
        int levels = SpecialFunctions.Has(name) ? 2 : 1;
        if (!Array.TrueForAll(arguments, argument => IsListOfFormulas(argument, levels)))
            throw new SyntaxException(
                $"Wrong arguments for {name}",
                position,
                "A rule or an inner list has no place there."
            );
        return Vocabulary.Call(name, arguments, position);
    }

    private Node[] ReadArguments() => ReadBracketed("]");
}
