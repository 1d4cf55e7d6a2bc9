namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A target next to a singular point or far out, which the local basis of that point reaches at once. A waypoint on the
/// ray just before the target leaves the same way to Taylor steps.
/// </summary>
internal static class DeepFunnel
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        draw.ExtremePercent = 0;
        trial.Order = Math.Min(trial.Order, 1);
        trial.Digits = Math.Min(trial.Digits, 12);

        Rational distance = Draw.PowerOfTen(-draw.Between(13, 18));
        ComplexRational direction = draw.OneOf(1, -1, ComplexRational.I, new ComplexRational(-1, -1));
        bool isFar = draw.Chance(50);

        // A named function is no nested sum, whose convergence would be in doubt next to a singular point.
        static bool IsNamed(Series series) => Array.Exists(NamedShape.All, shape => shape.Fits(series));

        // Round points are often singular.
        Series start = Draw.Until(
            () => draw.Series(mostIndices: 2, isFar ? PointKind.Real : PointKind.Round),
            drawn => IsNamed(drawn) && !drawn.IsConfluent && drawn.Arguments.All(x => !x.Value.IsZero)
        );
        ComplexRational scale = isFar ? direction / distance : 1 + direction * distance;
        Series series = start.WithArguments(x => x.Value * scale);

        Rational waypoint = isFar ? new(1, 2) : 1 - 7 * distance;
        ExpandOptions stepwise = trial.Options with { Contour = trial.Through(waypoint) };
        trial.Compare(trial.Expand(series, trial.Digits), trial.Expand(series, trial.Digits + 6, stepwise));
    }
}
