namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// <c>I0</c> in every position, in series that are products of powers, so that the limit is plain to see.
/// </summary>
internal static class DriftingPowers
{
    public static void Run(Trial trial)
    {
        trial.Order = Math.Min(trial.Order, 1);
        trial.Draw.OneOf(OnTheCut, OnTheCut, AtTheTarget, PowerOfSum)(trial);
    }

    /// <summary>
    /// Equal arguments on either side or with no <c>I0</c>, a singular point just before the target, a zero argument.
    /// </summary>
    private static void OnTheCut(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational common = 1 + draw.OneOf(draw.Fraction(3).Abs(), Draw.PowerOfTen(-draw.Between(2, 8)));
        Parameter exponent = draw.PerhapsWithEpsilon(draw.Over(draw.OneOf(3, 5), -2, 2));

        Argument Other() => new(draw.OneOf(common, common, common, 0, 1 + draw.Fraction(3).Abs()), draw.Between(-2, 2));
        Argument[] x = [new(common, draw.Sign()), .. Enumerable.Range(0, draw.OneOf(1, 1, 2)).Select(_ => Other())];
        Parameter[] b = [exponent, .. x.Skip(1).Select(_ => draw.OneOf(-exponent, exponent, draw.Fraction(2)))];
        trial.Expect(ClosedForms.PowerProductText(A(draw), b, x), ClosedForms.PowerProduct(b, x, trial.Options.IDelta));
    }

    /// <summary>At <c>x_i = 1 + d_i I0</c> the product is <c>δ^(-Σ b_i) Π (-i d_i)^-b_i</c>.</summary>
    private static void AtTheTarget(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational total = draw.OneOf(0, 0, 0, draw.Fraction(1));
        Rational first = draw.Over(draw.OneOf(2, 3), -2, 2);
        Parameter[] b = [first, total - first];
        Argument[] x = [new(1, draw.Fraction(3)), new(1, draw.Fraction(3))];
        string text = ClosedForms.PowerProductText(A(draw), b, x);

        if (total > 0)
            trial.ExpectRefusal(text, Refusal.Divergent);
        else if (total < 0)
            trial.Expect(text, (Ball)0);
        else
            trial.Expect(text, ClosedForms.PowerProduct(b, [x[0].At(1), x[1].At(1)], trial.Options.IDelta));
    }

    /// <summary>
    /// <c>F2(a; b, d; b, d; x, y) = (1 - x - y)^-a</c>, where the drifts nearly cancel or <c>y</c> is a bare drift.
    /// </summary>
    private static void PowerOfSum(Trial trial)
    {
        Draw draw = trial.Draw;
        Parameter a = draw.PerhapsWithEpsilon(draw.Over(7, -2, 2));
        Rational b = draw.Over(3, 0, 2);
        Rational d = draw.Over(5, 0, 2);

        var sum = new Argument(1 + draw.Fraction(2).Abs(), draw.Between(-1, 1) * Draw.PowerOfTen(-draw.Between(0, 30)));
        var y = new Argument(draw.OneOf(0, sum.Value / 2, draw.Fraction(2)), draw.Fraction(2));
        var x = new Argument(sum.Value - y.Value, sum.Drift - y.Drift);
        trial.Expect(
            $"AppellF2[{a}, {b}, {d}, {b}, {d}, {x}, {y}]",
            ClosedForms.Binomial(a, sum, trial.Options.IDelta)
        );
    }

    /// <summary>The parameter that cancels.</summary>
    private static Rational A(Draw draw) => draw.OneOf(1, draw.Over(11, 0, 2));
}
