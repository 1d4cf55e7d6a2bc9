namespace HyperPrecision.Tests.Hunt;

/// <summary>Gauss's and Kummer's sums, with large parameters and with exponents that are barely positive.</summary>
internal static class LargeParameterLimit
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational a = draw.Over(3, -2, 2) + draw.OneOf(0, draw.Between(-60, 60));
        Rational b = draw.Over(5, -2, 2) + draw.OneOf(0, draw.Between(-60, 60));
        Rational exponent = draw.OneOf(draw.Over(7, 0, 3), draw.Between(1, 100), Draw.PowerOfTen(-draw.Between(2, 30)));
        draw.OneOf(Gauss, FinitePart, Appell, Kummer)(trial, a, b, exponent);
    }

    private static void Gauss(Trial trial, Rational a, Rational b, Rational exponent)
    {
        Rational c = a + b + exponent;
        trial.Expect($"Hypergeometric2F1[{a}, {b}, {c}, 1]", ClosedForms.Gauss(a, b, c));
        Trial.Require(!trial.Latest!.IsFinitePart, "a limit is flagged as a finite part");
    }

    /// <summary>Gauss's formula gives the constant term also where the other term is infinite.</summary>
    private static void FinitePart(Trial trial, Rational a, Rational b, Rational exponent)
    {
        Rational c = a + b - exponent - new Rational(1, 11);
        trial.Options = trial.Options with { FinitePart = true };
        trial.Expect($"Hypergeometric2F1[{a}, {b}, {c}, 1]", ClosedForms.Gauss(a, b, c));
        Trial.Require(trial.Latest!.IsFinitePart, "a finite part is not flagged");
    }

    /// <summary><c>F1(a; b, d; c; 1, y) = 2F1(a, b; c; 1) 2F1(a, d; c - b; y)</c> (DLMF 16.16.2).</summary>
    private static void Appell(Trial trial, Rational a, Rational b, Rational exponent)
    {
        Rational c = a + b + exponent;
        Parameter d = trial.Draw.PerhapsWithEpsilon(trial.Draw.Fraction(30));
        Rational y = trial.Draw.Fraction(1) / 2;
        Enclosure rest = PlainSum.Of(Series.Pfq([a, d], [c - b], y), trial.Order, digits: 100)!;
        trial.Expect($"AppellF1[{a}, {b}, {d}, {c}, 1, {y}]", ClosedForms.Gauss(a, b, c) * rest);
    }

    private static void Kummer(Trial trial, Rational a, Rational b, Rational _) =>
        trial.Expect($"Hypergeometric2F1[{a}, {b}, {1 + a - b}, -1]", ClosedForms.Kummer(a, b));
}
