namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The binomial theorem: an index <c>m</c> at <c>x + y</c> is a pair <c>m + n</c> at <c>x</c> and <c>y</c>.
/// </summary>
internal static class SplitIndex
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        Series series = Draw.Until(
            () => draw.Series(mostIndices: draw.OneOf(1, 1, 2)),
            drawn => !drawn.Arguments[0].Value.IsZero
        );
        ComplexRational part = series.Arguments[0].Value * draw.Fraction(2);
        Series split = new(
            [.. series.WithSlopes(slopes => [slopes[0], .. slopes])],
            [part, series.Arguments[0].Value - part, .. series.Arguments.Skip(1)]
        );
        trial.Compare(trial.Expand(split, trial.Digits), trial.Expand(series, trial.MoreDigits));
    }
}
