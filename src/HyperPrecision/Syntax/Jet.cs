namespace HyperPrecision.Syntax;

/// <summary>The operands of a function move by <c>s · Steps</c>, and the power <c>s^Order</c> is wanted.</summary>
internal sealed record Variation(ComplexRational[] Steps, int Order)
{
    public bool Equals(Variation? other) =>
        other is not null && Order == other.Order && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => Steps.Aggregate(Order, HashCode.Combine);
}

/// <summary>A function is multiplied by the form <c>Weights · z - At</c> in its operands z, to clear a pole.</summary>
internal sealed record ClearedPole(int[] Weights, Node At)
{
    public Node Form(IEnumerable<Node> operands) => Node.Plus(Weights.Zip(operands, (weight, z) => weight * z)) - At;

    /// <summary>How fast the form changes while the operands move by these steps.</summary>
    public ComplexRational SlopeAlong(ComplexRational[] steps) =>
        Weights.Zip(steps).Aggregate(ComplexRational.Zero, (sum, pair) => sum + pair.First * pair.Second);

    public bool Equals(ClearedPole? other) =>
        other is not null && At.Equals(other.At) && Weights.SequenceEqual(other.Weights);

    public override int GetHashCode() => At.GetHashCode();
}

/// <summary>
/// What it means if a series at a singular point has only a finite part along a line in its parameters.
/// </summary>
internal enum FinitePartUse
{
    /// <summary>The dropped terms make the Taylor coefficient infinite.</summary>
    None,

    /// <summary>Their exponent depends on ε, so the Taylor coefficient has the finite part as its value too.</summary>
    Value,

    /// <summary>Their exponent depends on a regulator, and they cancel in the sum that it regulates.</summary>
    Intermediate,
}

/// <summary>
/// What a <see cref="Head.Jet"/> takes of a function <c>f</c> at its operands <c>z</c>: the Taylor coefficient
/// <code>[s_1^Order_1 ... s_d^Order_d] g(z + Σ s_j Steps_j),  where g(z) = f(z) Π (Weights · z - At).</code>
/// </summary>
/// <param name="Function">A call of <c>f</c>, with zeros for its operands.</param>
/// <param name="Variations">Each has a positive order, and steps of its own.</param>
/// <param name="Cleared">The poles that <c>f</c> may have and <c>g</c> has not.</param>
internal sealed record Jet(Node Function, Variation[] Variations, ClearedPole[] Cleared)
{
    public FinitePartUse FinitePartUse { get; init; }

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
        && FinitePartUse == other.FinitePartUse
        && Variations.SequenceEqual(other.Variations)
        && Cleared.SequenceEqual(other.Cleared);

    public override int GetHashCode() => Variations.Aggregate(Function.GetHashCode(), HashCode.Combine);
}
