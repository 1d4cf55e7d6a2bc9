namespace HyperPrecision.Syntax;

// Calls, and the derivatives of functions.
internal sealed partial class Parser
{
    private const string HowToWriteDerivatives = "The call is Derivative[i, j, ...][F][a, b, ...].";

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

    private static Node Call(Token function, Node[] arguments)
    {
        if (Forms.Has(function.Text))
            return Forms.Call(function.Text, arguments, function.Position);
        if (Vocabulary.CanBeCalled(function.Text))
            return Vocabulary.Call(function.Text, arguments, function.Position);
        throw Vocabulary.UnknownFunction(function.Text, function.Position);
    }

    private Node[] ReadArguments()
    {
        List<Node> arguments = [];
        ReadBracketed("]", () => arguments.Add(At("{") ? ReadList() : ReadFormula()));
        return [.. arguments];
    }
}
