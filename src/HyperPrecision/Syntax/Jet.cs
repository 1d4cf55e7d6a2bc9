using System.Numerics;

namespace HyperPrecision.Syntax;

/// <summary>The operands of a function move by <c>s · Steps</c>, and the power <c>s^Order</c> is wanted.</summary>
internal sealed record Variation(ComplexRational[] Steps, int Order)
{
    public bool Equals(Variation? other) =>
        other is not null && Order == other.Order && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => Steps.Aggregate(Order, HashCode.Combine);
}

/// <summary>A function is multiplied by <c>z - At</c>, for one of its operands <c>z</c>, to clear a pole.</summary>
internal readonly record struct ClearedPole(int Operand, BigInteger At);

/// <summary>
/// What a <see cref="Head.Jet"/> takes of a function <c>f</c> at its operands <c>z</c>: the Taylor coefficient
/// <code>[s_1^Order_1 ... s_d^Order_d] g(z + Σ s_j Steps_j),  where g(z) = f(z) Π (z_Operand - At).</code>
/// </summary>
/// <param name="Function">A call of <c>f</c>, with zeros for its operands.</param>
/// <param name="Variations">Each has a positive order, and steps of its own.</param>
/// <param name="Cleared">The poles that <c>f</c> may have and <c>g</c> has not.</param>
internal sealed record Jet(Node Function, Variation[] Variations, ClearedPole[] Cleared)
{
    /// <summary>The operands that come before the arguments of a series. Any other function has only those.</summary>
    public int ParameterCount => Function.Head == Head.Series ? Function.Shapes.Length : Function.Operands.Count;

    /// <summary>That of a jet, or that which takes the plain value of any other call.</summary>
    public static Jet Of(Node call) =>
        call.Head == Head.Jet ? call.Jet : new(call.WithOperands(call.Operands.Select(_ => Node.Zero)), [], []);

    /// <summary>A variation moves either parameters or one argument.</summary>
    public bool MovesParameters(Variation variation) => variation.Steps.Take(ParameterCount).Any(step => !step.IsZero);

    public int OrderAlong(ComplexRational[] steps) =>
        Array.Find(Variations, variation => variation.Steps.SequenceEqual(steps))?.Order ?? 0;

    public Jet WithOrderAlong(ComplexRational[] steps, int order)
    {
        IEnumerable<Variation> others = Variations.Where(variation => !variation.Steps.SequenceEqual(steps));
        return this with { Variations = order == 0 ? [.. others] : [.. others, new(steps, order)] };
    }

    public bool Equals(Jet? other) =>
        other is not null
        && Function.Equals(other.Function)
        && Variations.SequenceEqual(other.Variations)
        && Cleared.SequenceEqual(other.Cleared);

    public override int GetHashCode() => Variations.Aggregate(Function.GetHashCode(), HashCode.Combine);
}
