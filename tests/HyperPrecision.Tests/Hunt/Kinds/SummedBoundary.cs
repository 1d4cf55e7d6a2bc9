namespace HyperPrecision.Tests.Hunt;

/// <summary>The start from a direct sum near the origin, against the start from the origin itself.</summary>
internal static class SummedBoundary
{
    public static void Run(Trial trial)
    {
        Series series = trial.Draw.Series();
        trial.Compare(
            trial.Expand(series, trial.Digits, trial.Options with { SummedBoundary = true }),
            trial.Expand(series, trial.MoreDigits)
        );
    }
}
