namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A series with one index by the method of the planner, against the transport. The arguments are those at which a
/// transformed or telescoped sum is likely, or a sum that ends in the dip of a divergent series.
/// </summary>
internal static class SumAgainstTransport
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        trial.Order = Math.Min(trial.Order, 2);
        int lowerCount = draw.OneOf(1, 1, 1, 2);
        bool isConfluent = draw.Chance(25);
        Parameter[] upper = Parameters(isConfluent ? lowerCount : lowerCount + 1);
        Parameter[] lower = Parameters(lowerCount);
        lower[0] += draw.OneOf(0, 0, 9, draw.Between(30, 150));

        ComplexRational onCircle = draw.OneOf(1, 1, -1, new ComplexRational(new Rational(3, 5), new Rational(4, 5)));
        ComplexRational x = isConfluent
            ? draw.Fraction(80)
            : draw.OneOf(onCircle, onCircle, onCircle * new Rational(99, 100), draw.Argument());

        Series series = Series.Pfq(upper, lower, x);
        trial.Compare(
            trial.Expand(series, trial.Digits),
            trial.Expand(series, trial.MoreDigits, trial.Options with { SummedBoundary = true })
        );

        Parameter[] Parameters(int count) => [.. Enumerable.Range(0, count).Select(_ => draw.Parameter(large: 40))];
    }
}
