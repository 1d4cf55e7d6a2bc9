using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Functions that are far smaller than their terms, and than the other solutions of their equations.</summary>
internal static class TinyValue
{
    public static void Run(Trial trial) => trial.Draw.OneOf(NearOne, NearOne, Decaying)(trial);

    /// <summary><c>2F1(a, c + 1; c; x) = (1 - x)^(-a-1) (1 - x + a x/c)</c>, at a zero of high order.</summary>
    private static void NearOne(Trial trial)
    {
        Draw draw = trial.Draw;
        int decades = draw.Between(2, 12);
        int depth = draw.Between(40, draw.OneOf(280, 1300)) / decades;
        Rational a = draw.OneOf(0, 0, new Rational(1, 2)) - depth;
        Rational c = draw.Between(1, 4);
        Rational x = 1 - Draw.PowerOfTen(-decades);

        trial.Expect($"Hypergeometric2F1[{a}, {c + 1}, {c}, {x}]", Pow(1 - x, -a - 1) * (1 - x + a * x / c));
    }

    /// <summary><c>1F1(c + 1; c; -x) = e^-x (1 - x/c)</c>.</summary>
    private static void Decaying(Trial trial)
    {
        Rational c = trial.Draw.Over(3, 0, 4);
        int x = trial.Draw.Between(50, 300);
        trial.Expect($"Hypergeometric1F1[{c + 1}, {c}, -{x}]", Exp(-x) * (1 - x / c));
    }
}
