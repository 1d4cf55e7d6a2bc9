namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Terms with a zero and a pole. A zero prefactor or polynomial cancels no pole; a series that has stopped has no later
/// terms; and the order of the factors changes nothing.
/// </summary>
internal static class ZeroOverZero
{
    public static void Run(Trial trial) =>
        trial.Draw.OneOf(ZeroPrefactor, ZeroPolynomial, EpsilonPrefactor, StopAndPole, StopAndPole)(trial);

    private static void ZeroPrefactor(Trial trial)
    {
        int pole = trial.Draw.Between(0, 3);
        string term = Product(trial.Draw, "a", "x^m", $"(m - {pole} + a)^-1");
        string rules = $"{{a -> 0, x -> {trial.Draw.ProperFraction()}}}";
        trial.ExpectRefusal($"Sum[{term}, {{m, 0, Infinity}}] /. {rules}", Refusal.Undefined);
    }

    /// <summary>The polynomial is zero at the origin, but no multiple of the denominator.</summary>
    private static void ZeroPolynomial(Trial trial)
    {
        Draw draw = trial.Draw;
        string polynomial = $"(m^2 + {draw.Between(1, 3)} n^2 + {draw.Between(0, 3)} m)";
        string term = Product(
            draw,
            polynomial,
            $"(m + {draw.Between(1, 2)} n)^-1",
            $"({draw.Fraction(2)})^m",
            "(m! n!)^-1"
        );
        trial.ExpectRefusal($"Sum[{term}, {{m, 0, Infinity}}, {{n, 0, Infinity}}]", Refusal.Undefined);
    }

    /// <summary>With ε in the place of the zero, the term is finite.</summary>
    private static void EpsilonPrefactor(Trial trial)
    {
        int pole = trial.Draw.Between(0, 3);
        Rational x = trial.Draw.Fraction(1) / 2;
        var series = new Series([new([1], 1, 1), new([1], -1, Parameter.Epsilon - pole, IsLinear: true)], [x]);
        Enclosure sum = PlainSum.Of(series, trial.Order, digits: 60)!;

        string term = Product(trial.Draw, "eps", $"({x})^m", $"(m - {pole} + eps)^-1");
        trial.Expect($"Sum[{term}, {{m, 0, Infinity}}]", sum with { LowestPower = sum.LowestPower + 1 });
    }

    /// <summary>The series stops just before its zero denominator, at it, or just after it.</summary>
    private static void StopAndPole(Trial trial)
    {
        Draw draw = trial.Draw;
        int last = draw.Between(1, 5);
        Factor[] factors =
        [
            new([1], 1, -last),
            new([1], 1, draw.PerhapsWithEpsilon(draw.Over(3, -2, 2))),
            new([1], -1, -last + draw.Between(-2, 1)),
        ];
        DirectSum.Judge(trial, new(draw.Shuffled(factors), [draw.Fraction(3)]));
    }

    private static string Product(Draw draw, params string[] factors) => string.Join(" * ", draw.Shuffled(factors));
}
