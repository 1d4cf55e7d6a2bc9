namespace HyperPrecision.Horn;

/// <summary>What the annihilators of a series depend on, apart from the values of its bases and arguments.</summary>
/// <param name="Factors">The shape of each factor.</param>
/// <param name="LastIndices">
/// For each variable, its degree if the series is treated as a polynomial in that variable; else null.
/// </param>
internal sealed record SeriesShape(FactorShape[] Factors, int?[] LastIndices)
{
    public int Dimension => LastIndices.Length;

    public static SeriesShape Of(SeriesAtPoint series, TermSupport support, Limits limits)
    {
        var lastIndices = new int?[support.Growth.Length];
        for (int i = 0; i < lastIndices.Length; i++)
        {
            if (support.Growth[i] > 0)
                lastIndices[i] = support.LastIndex(i, limits.MaxRank);
        }
        return new SeriesShape([.. series.Factors.Select(factor => factor.Shape)], lastIndices);
    }

    /// <summary>
    /// For the system on one ray, which should not have exponential solutions that the function lacks. So a confluent
    /// series gets the last index of every variable in which it is a polynomial of low degree.
    /// </summary>
    public static SeriesShape OnRay(SeriesAtPoint series, TermSupport support, Limits limits)
    {
        SeriesShape shape = Of(series, support, limits);
        bool isConfluent = Array.Exists(support.Growth, growth => growth < 0);
        if (!isConfluent)
            return shape;

        int ceiling = Math.Min(Tuning.HighestDegreeInSystem, limits.MaxRank / Tuning.HighestDegreeInSystem);
        int?[] lastIndices = [.. shape.LastIndices.Select((last, i) => last ?? support.LastIndex(i, ceiling))];
        return shape with { LastIndices = lastIndices };
    }

    /// <summary>
    /// The operators for the shifts with <c>Σ|u_i| ≤ reach</c>, the unit shifts first, and then those for the last
    /// indices.
    /// </summary>
    public List<Annihilator> Annihilators(int reach)
    {
        List<int[]> shifts = Shifts.UpTo(reach, Factors, Dimension);
        List<Annihilator> annihilators = shifts.ConvertAll(shift => Annihilator.ForShift(Factors, shift));
        for (int i = 0; i < Dimension; i++)
        {
            if (LastIndices[i] is int last)
                annihilators.Add(Annihilator.ForLastIndex(Dimension, i, last));
        }
        return annihilators;
    }

    public bool Equals(SeriesShape? other) =>
        other is not null && Factors.SequenceEqual(other.Factors) && LastIndices.SequenceEqual(other.LastIndices);

    public override int GetHashCode() => Factors.Aggregate(Dimension, HashCode.Combine);
}
