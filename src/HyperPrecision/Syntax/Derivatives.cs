namespace HyperPrecision.Syntax;

/// <summary>
/// Turns each way to write a derivative into <see cref="Head.Derivative"/> nodes, one for each variable. A node keeps
/// its variable apart from its point, so a rule for <c>x</c> moves the point of <c>D[f, x]</c> and leaves f alone.
/// </summary>
internal static class Derivatives
{
    private const string StemOfVariables = "t$";

    /// <summary><c>D[term, {symbol, order}]</c>. The symbol may be ε.</summary>
    public static Node By(Node term, Node symbol, Node order)
    {
        Node derivative = Node.Derivative(term, symbol, point: symbol, order);
        return symbol.HasEpsilon ? WithFreshVariable(derivative) : derivative;
    }

    /// <summary>
    /// <c>Derivative[orders][function][arguments]</c>, or null unless there is an order for each argument, and a list
    /// of orders for each list.
    /// </summary>
    public static Node? OfFunction(Func<Node[], Node> function, Node[] orders, Node[] arguments, Limits limits)
    {
        Node allOrders = Node.Call(Head.List, orders);
        Node allArguments = Node.Call(Head.List, arguments);
        HashSet<string> usedNames = FreeNames(limits.Check(allOrders + allArguments));
        List<(Node Variable, Node Point, Node Order)> steps = [];
        if (WithVariables(allArguments, allOrders) is not Node slots)
            return null;

        Node result = function([.. slots.Operands]);
        foreach ((Node variable, Node point, Node order) in steps)
            result = Node.Derivative(result, variable, point, order);
        return result;

        // Puts a variable of its own in the place of each argument whose order is not 0.
        Node? WithVariables(Node argument, Node order)
        {
            if (argument.Head == Head.List)
                return EachWithVariables(argument, order);
            if (order.Head == Head.List)
                return null;
            if (order.IsZero)
                return argument;

            limits.CheckNesting(steps.Count);
            Node variable = FreshVariable(usedNames);
            steps.Add((variable, argument, order));
            return variable;
        }

        Node? EachWithVariables(Node list, Node listOfOrders)
        {
            if (listOfOrders.Head != Head.List || listOfOrders.Operands.Count != list.Operands.Count)
                return null;

            Node?[] entries = [.. list.Operands.Zip(listOfOrders.Operands, WithVariables)];
            return Array.Exists(entries, entry => entry is null) ? null : list.WithOperands(entries!);
        }
    }

    /// <summary>The same derivative or expansion, in a variable whose name occurs nowhere else in it.</summary>
    public static Node WithFreshVariable(Node binder)
    {
        Node variable = FreshVariable(FreeNames(binder));
        Node term = Substitution.Apply(binder.Term, binder.Index.Name, variable);
        return Node.Call(binder.Head, term, variable, binder.Point, binder.Order);
    }

    private static HashSet<string> FreeNames(Node node) =>
        [.. Substitution.FreeSymbols(node).Select(symbol => symbol.Name)];

    private static Node FreshVariable(HashSet<string> usedNames)
    {
        string name = Substitution.FreshName(StemOfVariables, usedNames.Contains);
        usedNames.Add(name);
        return Node.Symbol(name);
    }
}
