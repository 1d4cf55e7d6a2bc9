namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Integers and singular targets that are written irrationally. No enclosure can show that such a number is exact, so
/// the error <c>precision</c> is allowed wherever the answer hangs on that. A wrong value is not.
/// </summary>
internal static class HiddenNumber
{
    private static readonly string[] Ones =
    [
        "2 Cos[Pi/3]",
        "Tan[Pi/4]",
        "Log[2, 4]/2",
        "Log[9]/(2 Log[3])",
        "Sqrt[2] Sqrt[8]/4",
        "(Sqrt[2] + 1) (Sqrt[2] - 1)",
        "Sin[1]^2 + Cos[1]^2",
        "Cosh[2]^2 - Sinh[2]^2",
        "Gamma[1/2]^2/Pi",
        "Exp[Log[3]]/3",
        "Sqrt[3 + 2 Sqrt[2]] - Sqrt[2]",
    ];

    public static void Run(Trial trial)
    {
        // An undecided question drives the precision to its limit, which is dear.
        trial.Order = Math.Min(trial.Order, 1);
        trial.Digits = Math.Min(trial.Digits, 12);

        string one = $"({trial.Draw.OneOf(Ones)})";
        trial.Draw.OneOf(Harmless, Stop, Pole, FinitePart, Divergence, ZeroDivisor)(trial, one);
    }

    /// <summary>Nothing hangs on the hidden number, so there must be a value.</summary>
    private static void Harmless(Trial trial, string one)
    {
        Draw draw = trial.Draw;
        Rational a = draw.Over(3, -2, 2);
        int c = draw.Between(1, 3);
        Rational x = -1 - draw.ProperFraction();
        trial.Expect(
            $"Hypergeometric2F1[{a}, {one}, {c} {one}, {x} {one}]",
            ClosedForms.Pfaff(a, 1, c, x, trial.Order)
        );
    }

    /// <summary>
    /// The series stops before its zero denominator. At any number nearby it goes on, with terms that are not small.
    /// </summary>
    private static void Stop(Trial trial, string one)
    {
        int n = trial.Draw.Between(1, 4);
        Rational b = trial.Draw.Over(3, 0, 3);
        Rational x = trial.Draw.ProperFraction();
        Enclosure? polynomial = PlainSum.Of(Series.Pfq([-n, b], [-2 * n], x), trial.Order, digits: 100);
        trial.Expect($"Hypergeometric2F1[-n, {b}, -2 n, {x}] /. n -> {n} {one}", polynomial, Refusal.Precision);
    }

    /// <summary>The pole in ε is there only if the denominator is exactly an integer.</summary>
    private static void Pole(Trial trial, string one)
    {
        int n = trial.Draw.Between(0, 3);
        Rational x = trial.Draw.Fraction(2);
        Enclosure series = PlainSum.Of(Series.Pfq([1], [Parameter.Epsilon - n], x), trial.Order, digits: 60)!;
        Enclosure timesEpsilon = series with { LowestPower = series.LowestPower + 1 };
        trial.Expect($"eps Hypergeometric1F1[1, {one} - {n + 1} + eps, {x}]", timesEpsilon, Refusal.Precision);
    }

    /// <summary>
    /// Gauss's sum <c>2F1(a, 1; c; 1) = (c - 1)/(c - a - 1)</c>. At any point nearby the value is about 1.
    /// </summary>
    private static void FinitePart(Trial trial, string one)
    {
        int p = trial.Draw.Between(1, 3);
        int q = p + trial.Draw.Between(1, 3);
        trial.Expect(
            $"Hypergeometric2F1[{p} eps, 1, 1 + {q} eps, {one}]",
            (Ball)new Rational(q, q - p),
            Refusal.Precision
        );
        Trial.Require(trial.Latest is null or { IsFinitePart: true }, "a finite part is not flagged");
    }

    private static void Divergence(Trial trial, string one)
    {
        Rational a = trial.Draw.Over(3, 0, 2);
        Rational b = trial.Draw.Over(5, 1, 2);
        Rational c = a + b - trial.Draw.OneOf(0, trial.Draw.ProperFraction());
        trial.ExpectRefusal($"Hypergeometric2F1[{a}, {b}, {c}, {one}]", Refusal.Divergent, Refusal.Precision);
    }

    private static void ZeroDivisor(Trial trial, string one)
    {
        string numerator = trial.Draw.OneOf("1", "Sin[Pi]", $"({trial.Draw.OneOf(Ones)} - 1)");
        trial.ExpectRefusal($"{numerator}/({one} - 1)", Refusal.Undefined, Refusal.Precision);
    }
}
