using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>Carries <c>I0 = iδ</c> to first order, by differentiating a formula in the real variable δ.</summary>
internal sealed class Infinitesimal(Limits limits)
{
    private readonly Dictionary<Node, Node> known = [];

    public Node Derivative(Node node)
    {
        if (!node.HasI0)
            return Node.Zero;
        if (known.TryGetValue(node, out Node? derivative))
            return derivative;
        LimitChecks.CheckStack();
        return known[node] = node.Head switch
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
            Head.Sum when !node[2].HasI0 && !node[3].HasI0 => node.WithOperands([
                Derivative(node[0]),
                .. node.Operands.Skip(1),
            ]),
            Head.Named => Derivative(HornTerm.OfCall(node, limits).ToFormula()),
            _ => Derivative(
                Definitions.Of(node)
                    ?? throw new UnsupportedException(
                        $"The I0 in {node} would have to choose the side of a cut, but it is not carried through this function. Put I0 outside it."
                    )
            ),
        };
    }

    /// <summary>Halving keeps the result short for a long product.</summary>
    private Node OfProduct(IReadOnlyList<Node> factors)
    {
        Node left = Node.Times(factors.Take(factors.Count / 2)),
            right = Node.Times(factors.Skip(factors.Count / 2));
        return !left.HasI0 ? left * Derivative(right)
            : !right.HasI0 ? Derivative(left) * right
            : Derivative(left) * right + left * Derivative(right);
    }

    private Node OfPower(Node power)
    {
        (Node z, Node exponent) = (power[0], power[1]);
        List<Node> terms = [];
        if (z.HasI0)
            terms.Add(exponent * z.Pow(exponent - Node.One) * Derivative(z));
        if (exponent.HasI0)
            terms.Add(power * Node.Call(Head.Log, z) * Derivative(exponent));
        return Node.Plus(terms);
    }
}
