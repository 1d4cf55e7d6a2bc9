namespace HyperPrecision.Algebra;

/// <summary>Rational functions on a line, from their values at distinct nodes (Cauchy interpolation by Euclid's algorithm).</summary>
internal sealed class LineInterpolation(PrimeField field, ulong[] nodes)
{
    private readonly ulong[] vanishing = field.FromRoots(nodes);

    /// <summary>On generic nodes.</summary>
    public LineInterpolation(PrimeField field, int count)
        : this(field, Line.GenericPoint(field, count, seed: 3)) { }

    public ulong[] Nodes => nodes;

    public ulong[][] LagrangeBasis { get; } = field.LagrangeBasis(nodes);

    public Query[] Queries(Line line, int[] outputs) =>
        Array.ConvertAll(nodes, t => new Query(line.At(field, t), outputs));

    public ulong[] Polynomial(ReadOnlySpan<ulong> values) => field.Interpolate(LagrangeBasis, values);

    /// <summary>
    /// The fraction through the values, with a monic denominator: that with a numerator of the given degree, or else one
    /// that leaves a node to spare. Null if there is none.
    /// </summary>
    public (int NumeratorDegree, ulong[] Denominator)? TryFraction(
        ReadOnlySpan<ulong> values,
        int? numeratorDegree = null
    )
    {
        (ulong[] Remainder, ulong[] Cofactor) before = (vanishing, []),
            now = (Polynomial(values), [field.One]);
        while (
            numeratorDegree is int degree
                ? now.Remainder.Length != degree + 1
                : now.Remainder.Length + now.Cofactor.Length > nodes.Length
        )
        {
            if (now.Remainder.Length == 0)
                return null;
            (ulong[] quotient, ulong[] remainder) = field.DivRem(before.Remainder, now.Remainder);
            if (remainder.Length == 0)
                return null;
            (before, now) = (
                now,
                (remainder, field.Difference(before.Cofactor, field.Product(quotient, now.Cofactor)))
            );
        }
        return (now.Remainder.Length - 1, field.Monic(now.Cofactor));
    }
}
