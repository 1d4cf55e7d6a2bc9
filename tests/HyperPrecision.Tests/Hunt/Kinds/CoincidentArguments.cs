namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Arguments that are equal, opposite or nearly so, and points where the system is singular but the function is not.
/// </summary>
internal static class CoincidentArguments
{
    public static void Run(Trial trial)
    {
        trial.Draw.ExtremePercent = 0;
        trial.Draw.OneOf(Powers, PowerOfSum, Diagonal)(trial);
    }

    private static void Powers(Trial trial)
    {
        Draw draw = trial.Draw;
        ComplexRational common = draw.Argument();
        Parameter exponent = draw.Parameter();
        int count = draw.Between(2, 3);

        ComplexRational Related() => common * draw.OneOf<ComplexRational>(1, 1, -1, 1 + draw.Nudge(20));
        Argument[] x = [.. Enumerable.Range(0, count).Select(_ => Draw.Until(Related, value => value != 1))];
        Parameter[] b = [.. x.Select(_ => draw.OneOf(exponent, -exponent, 1 - exponent, draw.Parameter()))];
        trial.Expect(
            ClosedForms.PowerProductText(draw.Over(11, 0, 3), b, x),
            ClosedForms.PowerProduct(b, x, trial.Options.IDelta)
        );
    }

    /// <summary><c>F2(a; b, d; b, d; x, y) = (1 - x - y)^-a</c>, on the singular lines of a general F2.</summary>
    private static void PowerOfSum(Trial trial)
    {
        Draw draw = trial.Draw;
        Parameter a = draw.Parameter();
        Rational b = draw.Over(3, 0, 2);
        Rational d = draw.Over(5, 0, 2);
        Rational x = draw.Fraction(4);
        Rational y = Draw.Until(() => draw.OneOf(1, x, -x, -x + Draw.PowerOfTen(-20)), value => x + value != 1);
        trial.Expect(
            $"AppellF2[{a}, {b}, {d}, {b}, {d}, {x}, {y}]",
            ClosedForms.Binomial(a, x + y, trial.Options.IDelta)
        );
    }

    /// <summary><c>F1(a; b, d; c; x, x) = 2F1(a, b + d; c; x)</c>, outside the disc of convergence.</summary>
    private static void Diagonal(Trial trial)
    {
        Draw draw = trial.Draw;
        Parameter a = draw.Parameter();
        Parameter b = draw.Parameter();
        Parameter d = draw.OneOf(draw.Parameter(), draw.Between(-2, 2) - b);
        Parameter c = Draw.Until(() => draw.Parameter(), value => !value.IsPoleOfGamma);
        Rational x = -1 - draw.ProperFraction();
        trial.Expect($"AppellF1[{a}, {b}, {d}, {c}, {x}, {x}]", ClosedForms.Pfaff(a, b + d, c, x, trial.Order));
    }
}
