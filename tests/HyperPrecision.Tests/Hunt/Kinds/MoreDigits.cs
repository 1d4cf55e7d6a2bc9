namespace HyperPrecision.Tests.Hunt;

/// <summary>The same call with more digits and a higher order.</summary>
internal static class MoreDigits
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        Series series = draw.Series();
        trial.Options = trial.Options with
        {
            Contour = draw.OneOf(Contour.Ray, Contour.Ray, Contour.HalfCircle),
            FinitePart = draw.Chance(50),
        };
        trial.Compare(
            trial.Expand(series, trial.Digits),
            trial.Expand(series, trial.MoreDigits, order: trial.Order + draw.Between(0, 2))
        );
    }
}
