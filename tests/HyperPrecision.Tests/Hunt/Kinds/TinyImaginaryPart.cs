using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Values that are nearly real. Their imaginary part is asked for, or decides the side of a cut.</summary>
internal static class TinyImaginaryPart
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        (string text, Ball imaginary) = draw.OneOf(WeakCut, WeakCut, NearlyRealArgument, NearlyRealParameter)(trial);
        if (draw.Chance(60))
        {
            trial.Expect($"Im[{text}]", imaginary);
            return;
        }

        // The real part is above 1/10, so the angle of the value is below ten times its imaginary part.
        Ball angle = (-imaginary.Re.Sign * Pi).Widen(imaginary.UpperBound * 10);
        trial.Digits = Math.Min(trial.Digits, 12);
        trial.Expect($"Im[Log[-{text}]]", angle);
    }

    /// <summary>Euler's integral gives <c>Im 2F1(1, 1; c; x ± i0) = ±π (c - 1) (x - 1)^(c-2) x^(1-c)</c>.</summary>
    private static (string Text, Ball Imaginary) WeakCut(Trial trial)
    {
        Rational c = trial.Draw.Between(60, 160) + trial.Draw.OneOf(0, trial.Draw.ProperFraction());
        Rational x = 1 + trial.Draw.ProperFraction();
        int side = trial.Options.IDelta == IDelta.PlusI ? 1 : -1;
        return ($"Hypergeometric2F1[1, 1, {c}, {x}]", side * Pi * (c - 1) * Pow(x - 1, c - 2) * Pow(x, 1 - c));
    }

    /// <summary><c>2F1(a, b; b; x) = (1 - x)^-a</c>.</summary>
    private static (string Text, Ball Imaginary) NearlyRealArgument(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational a = draw.Over(3, -1, 1);
        Rational b = draw.Over(5, 0, 3);
        Rational x = draw.Over(7, -3, 1);
        (string tinyText, Ball tiny) = Tiny(draw);
        return ($"Hypergeometric2F1[{a}, {b}, {b}, {x} + {tinyText}]", Pow(1 - x - tiny, -a).ImaginaryPart);
    }

    private static (string Text, Ball Imaginary) NearlyRealParameter(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational a = draw.Over(3, -1, 1);
        Rational x = draw.Over(7, -3, 1);
        (string tinyText, Ball tiny) = Tiny(draw);
        return ($"Hypergeometric2F1[{a} + {tinyText}, 1, 1, {x}]", Pow(1 - x, -a - tiny).ImaginaryPart);
    }

    private static (string Text, Ball Value) Tiny(Draw draw)
    {
        int size = draw.Between(40, 90);
        ComplexRational unit = draw.Sign() * ComplexRational.I;
        return draw.Chance(50)
            ? ($"({unit}) 10^-{size}", unit * Draw.PowerOfTen(-size))
            : ($"({unit}) Exp[-{2 * size}]", unit * Exp(-2 * size));
    }
}
