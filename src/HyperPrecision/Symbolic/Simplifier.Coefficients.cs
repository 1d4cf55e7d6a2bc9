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
        FormalSeries series = new Expansion(this, eta).Of(Simplify(At(derivative.Point + eta)));
        Node value = Node.Call(Head.Factorial, Node.Number(order)) * series[(int)order];

        // Poles in η may cancel by an identity. They do if the function has a value at the point.
        return Simplify(series.LowestPower < 0 ? value + Node.Zero * At(derivative.Point) : value);
    }

    private Node Jet(Node jet) => JetLines.Of(jet, this) is Node formula ? Simplify(formula) : jet;
}
