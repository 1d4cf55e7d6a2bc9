using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// <c>I0</c> outside the arguments of series: beside ε, at a threshold, through arithmetic and in parameters.
/// </summary>
internal static class DriftInFormula
{
    public static void Run(Trial trial) =>
        trial.Draw.OneOf(BesideEpsilon, Threshold, ThroughArithmetic, InParameters)(trial, trial.Draw.Sign());

    /// <summary>δ goes to 0 before ε does, so it only picks the side.</summary>
    private static void BesideEpsilon(Trial trial, int side)
    {
        (string text, Ball size) = trial.Draw.OneOf<(string, Ball)>(("Pi", Pi), ("2", 2), ("Log[3]", Log(3)));
        trial.Order = Math.Max(trial.Order, 1);
        Enclosure root = side * ComplexRational.I * Sqrt(size);
        trial.Expect($"Sqrt[-{text} eps^2 + ({side}) I0]", root with { LowestPower = 1 });
    }

    /// <summary>The velocity <c>b</c> is <c>√(±iδ)</c>, and <c>(b - 1)/(b + 1)</c> is <c>-1 + 2 b</c>.</summary>
    private static void Threshold(Trial trial, int side)
    {
        Rational s = trial.Draw.Fraction(9).Abs();
        string text = $"Log[(b - 1)/(b + 1)] /. b -> Sqrt[1 - ({s})/(s + ({side}) I0)] /. s -> {s}";
        trial.Expect(text, side * ComplexRational.I * Pi);
    }

    /// <summary><c>y/(y - 1)</c> falls, so it lies on the other side than <c>y</c>.</summary>
    private static void ThroughArithmetic(Trial trial, int side)
    {
        Parameter a = trial.Draw.PerhapsWithEpsilon(trial.Draw.Over(3, -2, 2));
        Rational y = 1 + trial.Draw.Fraction(3).Abs();
        string function = trial.Draw.OneOf($"Hypergeometric2F1[{a}, 1/5, 1/5, y/(y - 1)]", $"(1 - y/(y - 1))^(-{a})");
        Enclosure value = ClosedForms.Binomial(a, new(y / (y - 1), -side), trial.Options.IDelta);
        trial.Expect($"{function} /. y -> {new Argument(y, side)}", value);
    }

    /// <summary>The series does not stop at any δ: <c>2F1(p δ, 1; δ; x)</c> tends to <c>1 + p x/(1 - x)</c>.</summary>
    private static void InParameters(Trial trial, int side)
    {
        int p = side * trial.Draw.Between(1, 3);
        Rational x = trial.Draw.Over(3, -2, 1);
        trial.Expect($"Hypergeometric2F1[{p} I0, 1, I0, {x}]", (Ball)(1 + p * x / (1 - x)), Refusal.Unsupported);
    }
}
