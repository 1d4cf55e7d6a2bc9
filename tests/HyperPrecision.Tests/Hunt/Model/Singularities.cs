namespace HyperPrecision.Tests.Hunt;

/// <summary>What the factors of a series say about its target, by Stirling's formula for the late terms.</summary>
internal static class Singularities
{
    /// <summary>
    /// Horn's parametrisation: the terms stop falling in a direction <c>d</c> where
    /// <c>x_i = d_i / Π (slopes · d)^(±slope_i)</c>. This is that coordinate.
    /// </summary>
    public static Rational Coordinate(IEnumerable<Factor> factors, int[] direction, int index)
    {
        Rational x = direction[index];
        foreach (Factor factor in factors.Where(factor => !factor.IsLinear && factor.Length(direction) != 0))
            x /= ((Rational)factor.Length(direction)).Pow(factor.Sign * factor.Slopes[index]);
        return x;
    }

    /// <summary>
    /// Whether the series has the error <c>divergent</c>; null if its exponents are not known, as with several indices.
    /// With one, the terms at the singular point are a constant times <c>m^σ</c>, so the function has a part
    /// <c>s^(-σ-1)</c>, or a logarithm, that does not vanish unless the series stops.
    /// </summary>
    public static bool? Diverges(Series whole)
    {
        Series series = whole.WithoutZeroArguments();
        if (series.LastDegree is not null)
            return false;
        if (series.Dimension > 1)
            return null;
        if (!IsOnSingularLine(series, 0))
            return false;
        if (series.Factors.Any(MayVanishForGood))
            return null;

        var half = new Rational(1, 2);
        Parameter sigma = -half;
        foreach (Factor factor in series.Factors.Where(factor => factor.Slopes[0] != 0))
            sigma += (ComplexRational)factor.Sign * (factor.IsLinear ? 1 : factor.Base - half);
        return !sigma.DependsOnEpsilon && sigma.Constant.Real >= -1;
    }

    /// <summary>
    /// Whether solutions may behave like <c>exp(s^-r)</c> at the target. That takes an index <c>m</c> on its singular
    /// line, and a confluent index <c>n</c> whose argument is multiplied by a positive power of <c>m</c> in the late
    /// terms: the sum over <c>n</c> is then exponential in a power of <c>m</c>. A confluent series must have at most
    /// one index that is not confluent.
    /// </summary>
    public static bool IsIrregular(Series whole)
    {
        Series series = whole.WithoutZeroArguments();
        int[] indices = [.. Enumerable.Range(0, series.Dimension)];

        int PowerOf(int m, int n) =>
            series
                .Factors.Where(factor => !factor.IsLinear && factor.Slopes[m] != 0)
                .Sum(factor => factor.Sign * factor.Slopes[n]);

        return indices
            .Where(m => IsOnSingularLine(series, m))
            .Any(m => indices.Any(n => Series.Growth(series.Factors, n) < 0 && PowerOf(m, n) > 0));
    }

    private static bool IsOnSingularLine(Series series, int index) =>
        Series.Growth(series.Factors, index) == 0
        && series.Arguments[index].Value
            == Coordinate(series.Factors, Factor.UnitSlopes(series.Dimension, index), index);

    /// <summary>Whether a symbol in one index has an integer base from which its length runs across 0.</summary>
    private static bool MayVanishForGood(Factor factor)
    {
        if (factor.IsLinear)
            return factor.Slopes[0] == 0 && factor.Base == default;
        return factor.Base.IsInteger && factor.Slopes[0] != 0 && factor.Base.IsPoleOfGamma == (factor.Slopes[0] > 0);
    }
}
