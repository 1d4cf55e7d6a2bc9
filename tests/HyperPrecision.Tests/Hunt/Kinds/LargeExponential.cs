namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Confluent series in two variables with a large exponential, which phased steps cross. Each transformation leads to
/// another system, with other exponentials.
/// </summary>
internal static class LargeExponential
{
    public static void Run(Trial trial)
    {
        trial.Order = Math.Min(trial.Order, 1);
        trial.Digits = Math.Min(trial.Digits, 12);
        trial.Draw.OneOf(KummerOfPhi1, KummerOfPhi2, DiagonalOfPsi2, PfaffOfPsi1, AgainstTaylorSteps)(trial);
    }

    private static void KummerOfPhi1(Trial trial)
    {
        (Parameter a, Parameter b, Parameter c, _) = Parameters(trial.Draw);
        Rational x = Draw.Until(() => trial.Draw.Fraction(3), value => value < 1);
        ComplexRational y = Large(trial.Draw);
        Compare(
            trial,
            $"HumbertPhi1[{a}, {b}, {c}, {x}, {y}]",
            $"Exp[{y}] ({1 - x})^(-({b})) HumbertPhi1[{c - a}, {b}, {c}, {x / (x - 1)}, {-y}]"
        );
    }

    private static void KummerOfPhi2(Trial trial)
    {
        (Parameter a, Parameter b, Parameter c, _) = Parameters(trial.Draw);
        ComplexRational x = Large(trial.Draw);
        ComplexRational y = trial.Draw.OneOf(Large(trial.Draw), x + 1, trial.Draw.Fraction(3));
        Compare(
            trial,
            $"HumbertPhi2[{a}, {b}, {c}, {x}, {y}]",
            $"Exp[{x}] HumbertPhi2[{c - a - b}, {b}, {c}, {-x}, {y - x}]"
        );
    }

    /// <summary>The series in one index comes from its solutions at infinity.</summary>
    private static void DiagonalOfPsi2(Trial trial)
    {
        (Parameter a, _, Parameter c, Parameter d) = Parameters(trial.Draw);
        ComplexRational x = Large(trial.Draw);
        Parameter sum = c + d;
        Compare(
            trial,
            $"HumbertPsi2[{a}, {c}, {d}, {x}, {x}]",
            $"HypergeometricPFQ[{{{a}, ({sum})/2, ({sum - 1})/2}}, {{{c}, {d}, {sum - 1}}}, {4 * x}]"
        );
    }

    /// <summary>A point near the irregular singular line is one with two large arguments.</summary>
    private static void PfaffOfPsi1(Trial trial)
    {
        (Parameter a, Parameter b, Parameter c, Parameter d) = Parameters(trial.Draw);
        Rational s = Draw.PowerOfTen(-trial.Draw.Between(3, 7));
        Rational y = -trial.Draw.Fraction(3).Abs();
        Compare(
            trial,
            $"HumbertPsi1[{a}, {b}, {c}, {d}, {1 - s}, {y}]",
            $"({s})^(-({a})) HumbertPsi1[{a}, {c - b}, {c}, {d}, {1 - 1 / s}, {y / s}]"
        );
    }

    /// <summary>A proved transport takes Taylor steps alone.</summary>
    private static void AgainstTaylorSteps(Trial trial)
    {
        Draw draw = trial.Draw;
        (Parameter a, Parameter b, Parameter c, _) = Parameters(draw);
        ComplexRational y = draw.Between(1000, 3000) * draw.OneOf(-1, 1, ComplexRational.I);
        string text = $"HumbertPhi1[{a.Constant}, {b.Constant}, {c.Constant}, {draw.Over(3, 0, 3) - 2}, {y}]";
        ExpandOptions proved = trial.Options with { RequireProof = true };
        trial.Compare(trial.Value(text, trial.Digits), trial.Value(text, trial.MoreDigits, proved));
    }

    private static void Compare(Trial trial, string text, string transformed) =>
        trial.Compare(trial.Value(text, trial.Digits), trial.Value(transformed, trial.MoreDigits));

    /// <summary>No two differ by an integer, so no solution is missing from the function.</summary>
    private static (Parameter, Parameter, Parameter, Parameter) Parameters(Draw draw) =>
        (
            draw.PerhapsWithEpsilon(draw.Over(3, 0, 2)),
            draw.PerhapsWithEpsilon(draw.Over(5, 0, 2)),
            draw.PerhapsWithEpsilon(draw.Over(7, 1, 3)),
            draw.Over(11, 1, 3)
        );

    /// <summary>In the left half plane or on its edge, where the value is of a moderate size.</summary>
    private static ComplexRational Large(Draw draw)
    {
        ComplexRational direction = draw.OneOf(-1, -1, new ComplexRational(-1, draw.Fraction(3)), ComplexRational.I);
        return direction * draw.Between(1, 9) * Draw.PowerOfTen(draw.OneOf(3, 3, 4, 5, draw.Between(6, 12)));
    }
}
