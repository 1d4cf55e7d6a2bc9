namespace HyperPrecision.Horn;

/// <summary>What the annihilators of a series depend on, apart from the values of its bases and arguments.</summary>
/// <param name="Factors">The shape of each factor.</param>
/// <param name="LastIndices">
/// For each variable, its degree if the series converges only because it is a polynomial in that variable; else null.
/// </param>
internal sealed record SeriesShape(FactorShape[] Factors, int?[] LastIndices)
{
    public int Dimension => LastIndices.Length;

    public static SeriesShape Of(SeriesAtPoint series, TermSupport support, Limits limits) =>
        new(
            [.. series.Factors.Select(factor => factor.Shape)],
            [.. support.Growth.Select((growth, i) => growth > 0 ? support.LastIndex(i, limits.MaxRank) : null)]
        );

    /// <summary>Those for the unit shifts come first.</summary>
    public List<Annihilator> Annihilators(int reach) =>
        [
            .. Annihilator.ForShifts(Factors, Dimension, reach),
            .. Enumerable
                .Range(0, Dimension)
                .Where(i => LastIndices[i] is not null)
                .Select(i => Annihilator.ForLastIndex(Dimension, i, LastIndices[i]!.Value)),
        ];

    public bool Equals(SeriesShape? other) =>
        other is not null && Factors.SequenceEqual(other.Factors) && LastIndices.SequenceEqual(other.LastIndices);

    public override int GetHashCode() => Factors.Aggregate(Dimension, HashCode.Combine);
}
