namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Evidence that a nested sum converges as it is written. The innermost sum is judged by Stirling's formula. Each other
/// one must have late terms that fall faster than <c>1/m</c>. These terms are sums with fewer indices, which the
/// library computes. Its reasons for a refusal play no part.
/// </summary>
internal static class WrittenSum
{
    /// <summary>Far beyond the parameters of a draw, so that the terms have their final manner.</summary>
    private const int Late = 150;

    public static bool IsNestedAndConverges(Series series)
    {
        if (series.Dimension < 2 || NamedShape.All.Any(shape => shape.Fits(series)))
            return false;

        // It is enough that the sum converges on one side of ε = 0.
        Series atRest = series.WithArguments(x => x.Value);
        Rational epsilon = Draw.PowerOfTen(-2) / 7;
        return Converges(atRest.AtEpsilon(epsilon), []) || Converges(atRest.AtEpsilon(-epsilon), []);
    }

    private static bool Converges(Series series, int[] outer)
    {
        if (outer.Length == series.Dimension - 1)
            return InnermostConverges(series, outer);
        if (!Converges(series, [.. outer, 0]) || !Converges(series, [.. outer, 1]))
            return false;

        if (InnermostVanishes(series, outer))
            return true;

        // Several neighbours keep an oscillation from passing for a fall.
        Magnitude? SizeFrom(int first) =>
            Largest([.. Enumerable.Range(first, 3).Select(m => Term(series, [.. outer, m]))]);

        return SizeFrom(Late) is Magnitude late
            && SizeFrom(2 * Late) is Magnitude later
            && (later.IsZero || later * 2 < late);
    }

    /// <summary>Whether the innermost sum is zero, for small and for large values of the indices between.</summary>
    private static bool InnermostVanishes(Series series, int[] outer)
    {
        int between = series.Dimension - 1 - outer.Length;
        int[] values = [0, 1, Late];
        return values.All(m => Term(series, [.. outer, .. Enumerable.Repeat(m, between)]) is { IsZero: true });
    }

    private static Magnitude? Largest(Magnitude?[] sizes) =>
        sizes.Contains(null) ? null : sizes.Select(size => size!.Value).Aggregate(Magnitude.Max);

    /// <summary>The size of the inner sums at these outer indices; null if they have no value.</summary>
    private static Magnitude? Term(Series series, int[] outer)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        string text = SeriesText.Sum(series, outer);
        var answer = Answer.Of(() => Hypergeometric.HypFunctionExpand(text, 0, 3, cancellationToken: timeout.Token));
        return answer.Result is null ? null : answer.Value().LargestCertain;
    }

    /// <summary>The terms stop, or go like <c>ρ^n n^p</c> times a power of <c>n!</c>.</summary>
    private static bool InnermostConverges(Series series, int[] outer)
    {
        int last = outer.Length;
        Factor[] moving = Array.FindAll(series.Factors, factor => factor.Slopes[last] != 0);
        bool stops = moving.Any(factor =>
            !factor.IsLinear && factor.Base.IsInteger && factor.OrderOfZero([.. outer, 100 * Late]) > 0
        );
        if (stops || series.Arguments[last].Value.IsZero || Series.Growth(moving, last) < 0)
            return true;

        int[] axis = Factor.UnitSlopes(series.Dimension, last);
        ComplexRational ratio = series.Arguments[last].Value / Singularities.Coordinate(moving, axis, last);
        if (ratio.Norm != Rational.One)
            return ratio.Norm < Rational.One;

        var half = new Rational(1, 2);
        Rational power = -half;
        foreach (Factor factor in moving)
            power += factor.Sign * (factor.IsLinear ? 1 : factor.Base.Constant.Real + factor.Length(outer) - half);
        return power < (ratio == ComplexRational.One ? -1 : 0);
    }
}
