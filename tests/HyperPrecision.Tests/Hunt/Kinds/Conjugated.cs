namespace HyperPrecision.Tests.Hunt;

/// <summary>The mirror image: conjugate data, with singular points passed on the other side.</summary>
internal static class Conjugated
{
    public static void Run(Trial trial)
    {
        Series series = trial.Draw.Series();
        Series mirrored = series
            .WithBases(factor => new(factor.Base.Constant.Conjugate(), factor.Base.Slope.Conjugate()))
            .WithArguments(x => x.Value.Conjugate());
        IDelta otherSide = trial.Options.IDelta == IDelta.PlusI ? IDelta.MinusI : IDelta.PlusI;

        Enclosure? value = trial.Expand(series, trial.Digits);
        Enclosure? image = trial.Expand(mirrored, trial.MoreDigits, trial.Options with { IDelta = otherSide });
        trial.Compare(value, image?.Select(ball => ball.Conjugate()));
    }
}
