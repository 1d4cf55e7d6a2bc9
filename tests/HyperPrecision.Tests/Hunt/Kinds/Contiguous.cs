namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// For an upper symbol, <c>a F(a + 1) - a F = Σ slope_i θ_i F</c>, and <c>θ_i F</c> is <c>x_i</c> times the first
/// coefficient along that index times the series with every base moved by its slope.
/// </summary>
internal static class Contiguous
{
    public static void Run(Trial trial)
    {
        Series series = Draw.Until(() => trial.Draw.Series(), drawn => drawn.Factors.Any(CanBeRaised));
        Factor upper = trial.Draw.OneOf([.. series.Factors.Where(CanBeRaised)]);
        Series raised = series.WithBases(factor => ReferenceEquals(factor, upper) ? factor.Base + 1 : factor.Base);

        if (trial.Expand(series, trial.Digits) is not Enclosure value)
            return;
        if (trial.Expand(raised, trial.MoreDigits) is not Enclosure raisedValue)
            return;

        // The relation is left = right, and both are multiplied by the denominators as they come.
        Enclosure left = Enclosure.Of(upper.Base) * value;
        Enclosure right = Enclosure.Of(upper.Base) * raisedValue;
        Enclosure denominators = Ball.One;
        foreach (int i in Enumerable.Range(0, series.Dimension).Where(i => upper.Slopes[i] != 0))
        {
            if (FirstCoefficient(series, i) is not (Enclosure above, Enclosure below))
                return;
            if (
                trial.Expand(series.WithBases(factor => factor.Base + factor.Slopes[i]), trial.MoreDigits)
                is not Enclosure moved
            )
                return;

            Ball weight = upper.Slopes[i] * series.Arguments[i].Value;
            left *= below;
            right = right * below - weight * above * denominators * moved;
            denominators *= below;
        }

        trial.Compare(left, right);
    }

    private static bool CanBeRaised(Factor factor) => !factor.IsLinear && factor.Sign > 0 && factor.Base != default;

    /// <summary>
    /// The product of the symbols at one step along an index, as a fraction; null if it has a zero or a pole.
    /// </summary>
    private static (Enclosure Above, Enclosure Below)? FirstCoefficient(Series series, int index)
    {
        Enclosure above = Ball.One;
        Enclosure below = Ball.One;
        foreach (Factor factor in series.Factors.Where(factor => !factor.IsLinear))
        {
            int length = factor.Slopes[index];
            for (int k = Math.Min(length, 0); k < Math.Max(length, 0); k++)
            {
                if (factor.Base + k == default)
                    return null;
                if (factor.Sign * length > 0)
                    above *= Enclosure.Of(factor.Base + k);
                else
                    below *= Enclosure.Of(factor.Base + k);
            }
        }

        return (above, below);
    }
}
