namespace HyperPrecision.Tests.Hunt;

/// <summary>Without poles in its terms, a function is continuous in ε at a regular point.</summary>
internal static class WithoutEpsilon
{
    public static void Run(Trial trial)
    {
        trial.Draw.EpsilonPercent = 70;
        Series series = Draw.Until(
            () => trial.Draw.Series(),
            drawn => drawn.HasEpsilon && !drawn.Factors.Any(factor => factor.MayHavePoleInEpsilon)
        );
        if (Product.Regular(trial, series) is Enclosure value)
            trial.Compare(trial.Expand(series.AtEpsilon(0), trial.Digits, order: 0), value);
    }
}
