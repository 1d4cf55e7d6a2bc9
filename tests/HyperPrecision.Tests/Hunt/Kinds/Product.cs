namespace HyperPrecision.Tests.Hunt;

/// <summary>A double series whose indices do not meet is a product, away from singular points.</summary>
internal static class Product
{
    /// <summary>More would make the double series dear.</summary>
    private const int MostFactors = 4;

    public static void Run(Trial trial)
    {
        Series first = Single(trial.Draw);
        Series second = Single(trial.Draw);
        if (Regular(trial, first) is not Enclosure a || Regular(trial, second) is not Enclosure b)
            return;

        Series both = new(
            [.. first.WithSlopes(slopes => [slopes[0], 0]), .. second.WithSlopes(slopes => [0, slopes[0]])],
            [.. first.Arguments, .. second.Arguments]
        );
        trial.Compare(trial.Expand(both, trial.Digits), a * b);
    }

    /// <summary>The value to more digits; null if there is none, or the target is singular.</summary>
    public static Enclosure? Regular(Trial trial, Series series)
    {
        Enclosure? value = trial.Expand(series, trial.MoreDigits);
        return trial.Latest is { TargetIsSingular: false } ? value : null;
    }

    private static Series Single(Draw draw) =>
        Draw.Until(() => draw.Series(mostIndices: 1), series => series.Factors.Length <= MostFactors);
}
