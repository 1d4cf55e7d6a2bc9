using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>Carries <c>I0 = iδ</c> to first order, by differentiating a formula in the real variable δ.</summary>
internal sealed class Infinitesimal(Limits limits)
{
    private readonly Dictionary<Node, Node> derivatives = [];

    /// <summary>The derivative by δ. It is not simplified, and may itself hold <c>I0</c>.</summary>
    public Node Derivative(Node node)
    {
        if (!node.HasI0)
            return Node.Zero;
        if (derivatives.TryGetValue(node, out Node? known))
            return known;

        LimitChecks.CheckStack();
        Node derivative = Differentiate(node);
        derivatives[node] = derivative;
        return derivative;
    }

    private Node Differentiate(Node node) =>
        node.Head switch
        {
            Head.I0 => Node.I,
            Head.Plus => Node.Plus(node.Operands.Select(Derivative)),
            Head.Times => OfProduct(node.Operands),
            Head.Power => OfPower(node),
            Head.Re or Head.Im => Node.Call(node.Head, Derivative(node[0])),
            Head.Exp => node * Derivative(node[0]),
            Head.Log => Derivative(node[0]) / node[0],
            Head.Sin => Node.Call(Head.Cos, node[0]) * Derivative(node[0]),
            Head.Cos => -Node.Call(Head.Sin, node[0]) * Derivative(node[0]),
            Head.Sinh => Node.Call(Head.Cosh, node[0]) * Derivative(node[0]),
            Head.Cosh => Node.Call(Head.Sinh, node[0]) * Derivative(node[0]),
            Head.Sum when !node.LowerLimit.HasI0 && !node.UpperLimit.HasI0 => OfSum(node),
            Head.Named => Derivative(HornTerm.OfCall(node, limits).ToFormula()),
            _ => OfDefinition(node),
        };

    /// <summary><c>(u v)' = u' v + u v'</c>. Halves as u and v keep the result short for a long product.</summary>
    private Node OfProduct(IReadOnlyList<Node> factors)
    {
        Node left = Node.Times(factors.Take(factors.Count / 2));
        Node right = Node.Times(factors.Skip(factors.Count / 2));

        if (!left.HasI0)
            return left * Derivative(right);
        if (!right.HasI0)
            return Derivative(left) * right;
        return Derivative(left) * right + left * Derivative(right);
    }

    /// <summary><c>(z^w)' = w z^(w - 1) z' + z^w log(z) w'</c>.</summary>
    private Node OfPower(Node power)
    {
        Node z = power[0];
        Node exponent = power[1];

        List<Node> terms = [];
        if (z.HasI0)
            terms.Add(exponent * z.Pow(exponent - Node.One) * Derivative(z));
        if (exponent.HasI0)
            terms.Add(power * Node.Call(Head.Log, z) * Derivative(exponent));
        return Node.Plus(terms);
    }

    /// <summary>Term by term, between limits that do not move.</summary>
    private Node OfSum(Node sum) => Node.Sum(Derivative(sum.Term), sum.Index, sum.LowerLimit, sum.UpperLimit);

    private Node OfDefinition(Node call)
    {
        if (Definitions.Of(call) is Node definition)
            return Derivative(definition);

        throw new UnsupportedException(
            $"The I0 in {call} would have to choose the side of a cut, but it is not carried through this function. "
                + "Put I0 outside it."
        );
    }
}
