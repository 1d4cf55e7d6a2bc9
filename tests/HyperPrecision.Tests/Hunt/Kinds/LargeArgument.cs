namespace HyperPrecision.Tests.Hunt;

/// <summary>A pFq from its solutions at infinity, against the transport from the origin.</summary>
internal static class LargeArgument
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        draw.ExtremePercent = 0;

        // The transport of a confluent series is dear, so it gets few digits and powers.
        int kappa = draw.OneOf(0, 0, 0, 0, 1, 2);
        trial.Order = Math.Min(trial.Order, kappa == 0 ? 2 : 0);
        trial.Digits = Math.Min(trial.Digits, kappa == 0 ? 16 : 8);

        int upperCount = draw.Between(kappa == 2 ? 0 : 1, 3 - kappa);
        Parameter Parameter() => Draw.Until(() => draw.Parameter(), drawn => !drawn.IsPoleOfGamma);
        Parameter[] upper = [.. Enumerable.Range(0, upperCount).Select(_ => Parameter())];
        Parameter[] lower = [.. Enumerable.Range(0, upperCount + kappa - 1).Select(_ => Parameter())];

        // The axes are the cut and the Stokes lines. Exponentials are kept to a size that the transport can follow.
        ComplexRational direction = draw.OneOf(1, 1, -1, ComplexRational.I, new(1, -1), new(-1, new Rational(1, 99)));
        Rational modulus = kappa switch
        {
            0 => Draw.PowerOfTen(draw.Between(1, 20)),
            1 => draw.Between(200, 300),
            _ => draw.Between(15_000, 25_000),
        };
        Argument z = new(direction * modulus, draw.Chance(15) ? draw.Sign() : 0);
        if (draw.Chance(15))
            trial.Options = trial.Options with { Contour = Contour.HalfCircle };

        Series series = Series.Pfq(upper, lower, z);
        Enclosure? value = trial.Expand(series, trial.Digits);
        bool? hasPassed = trial.Latest?.PassedSingularPoint;

        ExpandOptions transported = trial.Options with { SummedBoundary = true };
        trial.Compare(value, trial.Expand(series, trial.Digits + 6, transported));
        Trial.Require(hasPassed == trial.Latest?.PassedSingularPoint, "only one route has passed a singular point");
    }
}
