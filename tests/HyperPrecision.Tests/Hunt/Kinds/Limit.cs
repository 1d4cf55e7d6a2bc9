namespace HyperPrecision.Tests.Hunt;

/// <summary>Points ever nearer to a singular target tend to its value.</summary>
internal static class Limit
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        draw.ExtremePercent = 0;
        trial.Order = 0;
        Series series = draw.Series(
            mostIndices: 2,
            draw.OneOf(PointKind.Singular, PointKind.Singular, PointKind.Round)
        );
        trial.CompareWithNearby(series, trial.MoreDigits, nearestDecades: 48);
    }
}
