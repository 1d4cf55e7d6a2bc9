using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Irrational parameters and arguments, also where they lie very near a pole or a singular point.</summary>
internal static class IrrationalInput
{
    public static void Run(Trial trial) =>
        trial.Draw.OneOf(Powers, Powers, Logarithm, NearSingularPoint, NearPole, PowerOfZero)(trial);

    /// <summary>
    /// <c>F1(a; b, d; a; x, y) = (1 - x)^-b (1 - y)^-d</c>, with <c>x</c> on the cut if it is above 1.
    /// </summary>
    private static void Powers(Trial trial)
    {
        (string aText, _) = Irrational(trial.Draw);
        (string bText, Ball b) = Irrational(trial.Draw);
        (string xText, Ball x) = Irrational(trial.Draw);
        (string yText, Ball y) = Irrational(trial.Draw);
        Parameter d = trial.Draw.PerhapsWithEpsilon(trial.Draw.Fraction(2));

        trial.Order = Math.Min(trial.Order, 1);
        Enclosure value = Exp(-b * LogOfOneMinus(trial, x)) * Enclosure.Power(Log(1 + y), -d);
        trial.Expect($"AppellF1[{aText}, {bText}, {d}, {aText}, {xText}, -{yText}]", value);
    }

    private static void Logarithm(Trial trial)
    {
        (string text, Ball x) = Irrational(trial.Draw);
        trial.Expect($"Hypergeometric2F1[1, 1, 2, {text}]", -LogOfOneMinus(trial, x) / x);
    }

    /// <summary>The small factor hides from a rough evaluation how large the function is.</summary>
    private static void NearSingularPoint(Trial trial)
    {
        int size = trial.Draw.Between(10, 80);
        string product = trial.Draw.OneOf(
            $"Sech[{size}]^2 Hypergeometric2F1[1, 1, 1, Tanh[{size}]^2]",
            $"Exp[-{size}] Hypergeometric2F1[1/2, 1/3, 1/3, 1 - Exp[-{2 * size}]]"
        );
        trial.Expect($"1 + {product}", (Ball)2);
    }

    /// <summary>
    /// <c>t 1F1(1; t; x) = t + Σ x^(m+1)/(1 + t)_m</c> is within <c>t (1 + x² e^|x|)</c> of <c>x e^x</c>.
    /// </summary>
    private static void NearPole(Trial trial)
    {
        int size = trial.Draw.Between(90, 200);
        Rational x = trial.Draw.Fraction(3);
        Ball product = (x * Exp(x)).Widen(Exp(-size).UpperBound * 200);
        trial.Expect($"1 + Exp[-{size}] Hypergeometric1F1[1, Exp[-{size}], {x}]", 1 + product);
    }

    private static void PowerOfZero(Trial trial) =>
        trial.Expect($"1 + x^({Irrational(trial.Draw).Text} + eps) /. x -> 0", (Ball)1);

    private static Ball LogOfOneMinus(Trial trial, Ball x) => Log(1 - x, trial.Options.IDelta == IDelta.PlusI ? -1 : 1);

    /// <summary>A positive number.</summary>
    private static (string Text, Ball Value) Irrational(Draw draw)
    {
        int n = draw.OneOf(2, 3, 5, 7);
        (string text, Ball value) = draw.OneOf<(string, Ball)>(
            ($"Sqrt[{n}]", Sqrt(n)),
            ($"Log[{n}]", Log(n)),
            ("Pi", Pi),
            ("E", Exp(1))
        );
        int divisor = draw.Between(1, 4);
        return ($"({text}/{divisor})", value / divisor);
    }
}
