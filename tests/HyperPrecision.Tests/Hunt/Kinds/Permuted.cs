namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The indices and the factors in another order. A waypoint on the ray changes the steps, but not the branch.
/// </summary>
internal static class Permuted
{
    public static void Run(Trial trial)
    {
        Series series = trial.Draw.Series();
        int[] order = trial.Draw.Shuffled(Enumerable.Range(0, series.Dimension));
        Series permuted = new(
            [.. series.WithSlopes(slopes => [.. order.Select(i => slopes[i])]).Reverse()],
            [.. order.Select(i => series.Arguments[i])]
        );

        Contour contour = trial.Draw.OneOf(Contour.Ray, trial.Through(new Rational(50, 101)));
        trial.Compare(
            trial.Expand(series, trial.Digits),
            trial.Expand(permuted, trial.MoreDigits, trial.Options with { Contour = contour })
        );
    }
}
