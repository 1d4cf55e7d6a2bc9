namespace HyperPrecision.Tests.Hunt;

/// <summary>The expansion at a small ε against the call with that number in the place of ε.</summary>
internal static class SmallEpsilon
{
    private const int Order = 4;

    public static void Run(Trial trial)
    {
        trial.Draw.EpsilonPercent = trial.Draw.OneOf(40, 100);
        trial.Draw.ExtremePercent = 0;
        trial.Options = trial.Options with { FinitePart = true };
        trial.Digits = 30;

        Series series = trial.Draw.Series(mostIndices: 2);
        if (trial.Expand(series, trial.Digits, order: Order) is not Enclosure value || trial.Latest!.LowestPower > 1)
            return;

        // The first term that is left out is estimated as a thousand times the largest coefficient.
        Rational epsilon = Draw.PowerOfTen(-12);
        Ball sum = value.At(epsilon).Widen(value.Largest * 1000 * ((Ball)epsilon).Pow(Order + 1).Size);
        trial.Compare(sum, trial.Expand(series.AtEpsilon(epsilon), digits: 45, order: 0));
    }
}
