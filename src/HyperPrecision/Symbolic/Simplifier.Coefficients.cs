using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Laurent coefficients in a small parameter, and derivatives. An inner one is simplified first, so the parameters of
// those around it are generic symbols to it.
internal sealed partial class Simplifier
{
    private Node Coefficient(Node coefficient) =>
        new Expansion(this, eta: coefficient[1]).Of(Simplify(coefficient[0]))[coefficient.PickedPower];

    /// <summary><c>f^(n)(x) = n! [η^n] f(x + η)</c>.</summary>
    private Node Derivative(Node derivative)
    {
        if (Simplify(derivative.Order).AsInteger is not BigInteger { Sign: >= 0 } order)
            throw new UnsupportedException($"The order of a derivative must be 0, 1, 2, ..., not {derivative.Order}.");
        if (order > job.Limits.MaxOrder)
            throw new LimitException($"The order of {derivative} is too high. Raise Limits.MaxOrder.");

        Node At(Node point) => Substitution.Apply(derivative.Term, derivative.Index.Name, point);
        if (order.IsZero)
            return Simplify(At(derivative.Point));

        Node eta = Node.NewSmallParameter();
        var expansion = new Expansion(this, eta);
        IEnumerable<Node> terms = Simplify(At(derivative.Point + eta)).Split(Head.Plus);
        LazySeries series = expansion.Of(Node.Plus(terms.Where(term => !expansion.VanishesBeyond(term, (int)order))));
        if (expansion.HasSeriesBesideZero)
            expansion.RequireFiniteSeries();

        Node value = Node.Call(Head.Factorial, Node.Number(order)) * series[(int)order];
        if (series.LowestPower >= 0)
            return Simplify(value);

        // Poles in η may cancel by an identity. The function must then have a value at the point, and show no pole
        // around it: a series that stops there has a value all the same.
        Node zero = Simplify(Node.Zero * At(derivative.Point));
        for (int power = series.LowestPower; power < 0; power++)
        {
            if (!series[power].HasSymbols && RoundedAtZero(series[power]) is not { IsZero: true })
                throw new UndefinedException($"{derivative} is taken at a pole. Add eps to the point.");
        }
        return Simplify(value + zero);
    }

    /// <summary>
    /// <c>Σ g f^(n)(x) = ∂^n/∂t^n Σ g f(x + t)</c> at t = 0. Null unless the term of the Sum has a derivative as a
    /// factor.
    /// </summary>
    private static Node? WithDerivativeOutside(Node sum)
    {
        // No text can spell this name, and an outer derivative has replaced its own before it gets here.
        Node t = Node.Symbol("#t");
        Node? order = null;
        Node shifted = WithShiftedPoint(sum);
        return order is null ? null : Node.Derivative(shifted, t, Node.Zero, order);

        Node WithShiftedPoint(Node part)
        {
            if (order is not null)
                return part;

            LimitChecks.CheckStack();
            if (part.Head == Head.Sum)
                return Node.Sum(WithShiftedPoint(part.Term), part.Index, part.LowerLimit, part.UpperLimit);
            if (part.Head == Head.Times)
                return Node.Times(part.Operands.Select(WithShiftedPoint));
            if (part.Head != Head.Derivative || part.Order.HasSymbols)
                return part;

            order = part.Order;
            return Substitution.Apply(part.Term, part.Index.Name, part.Point + t);
        }
    }

    /// <summary>The derivatives may converge although the terms do not, as those of <c>1/(m + t)</c> do.</summary>
    private Node SumAsDerivative(Node sum, Node derivative)
    {
        Node value = Simplify(derivative);
        SplitSums.Add((sum, [value, value]));
        return value;
    }

    private Node Jet(Node jet) => JetLines.Of(jet, this) is Node formula ? Simplify(formula) : jet;
}
