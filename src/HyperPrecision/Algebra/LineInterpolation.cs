namespace HyperPrecision.Algebra;

/// <summary>Rational functions on a line, from their values at a given number of nodes (Cauchy interpolation by Euclid's algorithm).</summary>
internal sealed class LineInterpolation
{
    private readonly PrimeField field;
    private readonly ulong[][] lagrangeBasis;
    private readonly ulong[] vanishing;

    public LineInterpolation(PrimeField field, int count)
    {
        this.field = field;
        Nodes = Line.GenericPoint(field, count, seed: 3);
        (lagrangeBasis, vanishing) = (field.LagrangeBasis(Nodes), field.FromRoots(Nodes));
    }

    public ulong[] Nodes { get; }

    public Query[] Queries(Line line, int[] outputs) => Array.ConvertAll(Nodes, t => new Query(line.At(field, t), outputs));

    public ulong[] Polynomial(ReadOnlySpan<ulong> values) => field.Interpolate(lagrangeBasis, values);

    /// <summary>The fraction through the values, with a monic denominator; null unless it leaves a node to spare.</summary>
    public (int NumeratorDegree, ulong[] Denominator)? TryFraction(ReadOnlySpan<ulong> values)
    {
        (ulong[] Remainder, ulong[] Cofactor) before = (vanishing, []), now = (Polynomial(values), [field.One]);
        while (now.Remainder.Length + now.Cofactor.Length > Nodes.Length)
        {
            (ulong[] quotient, ulong[] remainder) = field.DivRem(before.Remainder, now.Remainder);
            if (remainder.Length == 0) return null;
            (before, now) = (now, (remainder, field.Difference(before.Cofactor, field.Product(quotient, now.Cofactor))));
        }
        return (now.Remainder.Length - 1, field.Monic(now.Cofactor));
    }
}
