namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Parameters and arguments from 1e-30 to 1e30, such that few terms matter. The reference is the same series without
/// its first term, <c>pFq(a; c; x) = 1 + x Π a/Π c · p+1Fq+1(a + 1, 1; c + 1, 2; x)</c>, and by the transport if that
/// is quick.
/// </summary>
internal static class ExtremeSizes
{
    private const int LargestTransportedParameter = 100;

    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        trial.Order = Math.Min(trial.Order, 1);
        int upperCount = draw.Between(0, 2);
        Parameter[] upper = [.. Enumerable.Range(0, upperCount).Select(_ => OfAnySize(draw))];
        Parameter lower = OfAnySize(draw);

        // The ratio of terms stays below 1/5 or so, but for the dip and hump of a negative lower parameter.
        Rational scale = upper.Aggregate(Size(lower), (quotient, a) => quotient / Size(a));
        if (upperCount == 2 && scale > 1)
            scale = 1;
        ComplexRational x = scale * draw.Fraction(1) / 5 * Draw.PowerOfTen(-draw.OneOf(0, 0, draw.Between(1, 30)));

        Series rest = Series.Pfq([.. upper.Select(a => a + 1), 1], [lower + 1, 2], x);
        string reference = $"1 + ({x}) {string.Concat(upper)}/{lower} {rest}";
        bool isTransported = upper.Append(lower).All(a => Size(a) < LargestTransportedParameter);
        trial.Compare(
            trial.Value(Series.Pfq(upper, [lower], x).ToString(), trial.Digits),
            trial.Value(reference, trial.MoreDigits, trial.Options with { SummedBoundary = isTransported })
        );
    }

    /// <summary>Of either sign, and no integer.</summary>
    private static Parameter OfAnySize(Draw draw)
    {
        Rational size = draw.Over(7, 1, 9) * Draw.PowerOfTen(draw.OneOf(0, draw.Between(-30, 30), draw.Between(0, 30)));
        return draw.PerhapsWithEpsilon(draw.Sign() * size);
    }

    private static Rational Size(Parameter a) => 1 + (a.Constant.Real.Sign < 0 ? -a.Constant.Real : a.Constant.Real);
}
