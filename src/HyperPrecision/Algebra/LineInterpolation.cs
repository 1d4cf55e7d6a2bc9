namespace HyperPrecision.Algebra;

/// <summary>Polynomials and rational functions on a line, from their values at distinct nodes.</summary>
internal sealed class LineInterpolation(PrimeField field, ulong[] nodes)
{
    private const int NodeSeed = 3;

    /// <summary><c>Π (t - node)</c>.</summary>
    private readonly ulong[] vanishing = field.FromRoots(nodes);

    /// <summary>On generic nodes.</summary>
    public LineInterpolation(PrimeField field, int count)
        : this(field, Line.GenericPoint(field, count, NodeSeed)) { }

    public ulong[] Nodes => nodes;

    public ulong[][] LagrangeBasis { get; } = field.LagrangeBasis(nodes);

    /// <summary>Asks for some functions at each node of a line.</summary>
    public Query[] Queries(Line line, int[] outputs) =>
        Array.ConvertAll(nodes, t => new Query(line.At(field, t), outputs));

    /// <summary>The polynomial of the least degree through the values.</summary>
    public ulong[] Polynomial(ReadOnlySpan<ulong> values) => field.Interpolate(LagrangeBasis, values);

    /// <summary>
    /// Cauchy's interpolation. Each step of Euclid's algorithm, on the polynomial through the values and that which
    /// vanishes at the nodes, gives a fraction <c>remainder/cofactor</c> through the values. The result is that with a
    /// numerator of the given degree, or else the first that leaves a node to spare; null if there is none.
    /// Its denominator is monic.
    /// </summary>
    public (int NumeratorDegree, ulong[] Denominator)? TryFraction(
        ReadOnlySpan<ulong> values,
        int? numeratorDegree = null
    )
    {
        var euclid = new RemainderSequence(field, Polynomial(values), vanishing);
        while (!IsWanted(euclid.Remainder, euclid.Cofactor))
        {
            if (euclid.Remainder.Length == 0)
                return null;
            euclid.Advance();
            if (euclid.Remainder.Length == 0)
                return null;
        }
        return (euclid.Remainder.Length - 1, field.Monic(euclid.Cofactor));

        bool IsWanted(ulong[] numerator, ulong[] denominator)
        {
            if (numeratorDegree is int degree)
                return numerator.Length == degree + 1;
            int unknowns = numerator.Length + denominator.Length - 1;
            return unknowns < nodes.Length;
        }
    }
}
