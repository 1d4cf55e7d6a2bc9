using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Symbolic;

// SeriesCoefficient[f, {x, x0, n}] and Normal[Series[f, {x, x0, n}]], from the expansion of f in the distance from x0.
internal sealed partial class Simplifier
{
    private Node SeriesCoefficient(Node node) => ExpansionAbout(node, centre: node.Point)[OrderOfExpansion(node)];

    /// <summary><c>Σ c_k (x - x0)^k</c>, from the lowest power to the order.</summary>
    private Node Truncation(Node node)
    {
        Node centre = node.Point[1];
        Node distance = LocalVariable.Distance(centre, x: node.Point[0]);
        LazySeries series = ExpansionAbout(node, centre);
        int order = OrderOfExpansion(node);

        List<Node> terms = [];
        for (int power = series.LowestPower; power <= order; power++)
        {
            if (!series[power].IsZero)
                terms.Add(series[power] * distance.Pow(power));
        }

        return Simplify(Node.Plus(terms));
    }

    private LazySeries ExpansionAbout(Node node, Node centre)
    {
        Node eta = Node.NewSmallParameter();
        Node term = Substitution.Apply(node.Term, node.Index.Name, LocalVariable.PointAt(centre, eta));
        var expansion = new Expansion(this, eta) { IsAboutInfinity = centre.Head == Head.Infinity };
        LazySeries series = expansion.Of(Simplify(term));
        expansion.RequireFiniteSeries();
        CheckPower(Math.Min(series.LowestPower, 0));
        return series;
    }

    private int OrderOfExpansion(Node node)
    {
        int order = Commands.Integer(Simplify(node.Order))
            ?? throw new UnsupportedException(
                $"The order {node.Order} of an expansion is no integer. Give it one value."
            );
        CheckPower(order);
        return order;
    }

    private void CheckPower(int power)
    {
        if (Math.Abs((long)power) > job.Limits.MaxOrder)
            throw new LimitException(Invariant($"An expansion needs the power {power}. Raise Limits.MaxOrder."));
    }
}
