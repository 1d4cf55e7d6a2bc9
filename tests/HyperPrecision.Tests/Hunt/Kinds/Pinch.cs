using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Two singular points that pinch the path. By Euler's integral, <c>F1(1; b, d; c; x + I0, x - I0)</c> with
/// <c>x &gt; 1</c> is <c>(c - 1) ∫ (1 - u)^(c-2) |1 - x u|^(-b-d) du</c> from 0 to 1, with the phase
/// <c>exp(i π (b - d))</c> past <c>u = 1/x</c>. Near that point it has a part <c>δ^(1-b-d)/(Γ(b) Γ(d))</c>, so the
/// limit exists just if <c>b + d &lt; 1</c>.
/// </summary>
internal static class Pinch
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        trial.Digits = Math.Min(trial.Digits, 8);
        Rational x = 1 + draw.OneOf(draw.Fraction(3).Abs(), new Rational(1, 10));
        Rational b = draw.Over(11, -1, 2);

        // One of the two may have no I0, if IDelta puts it on the other side.
        int side = trial.Options.IDelta == IDelta.PlusI ? -1 : 1;
        string arguments = $"{new Argument(x, side)}, {new Argument(x, -side * draw.Between(0, 2))}";

        if (draw.Chance(40))
        {
            Rational excess = draw.OneOf(0, 1, new Rational(1, 1000), draw.Over(3, 0, 1));
            int c = draw.OneOf(2, 3, draw.Between(10, 40));
            trial.ExpectRefusal($"AppellF1[1, {b}, {1 + excess - b}, {c}, {arguments}]", Refusal.Divergent);
            return;
        }

        Rational power = draw.OneOf(draw.Over(3, 0, 2), 1, Draw.PowerOfTen(-draw.Between(1, 4)));
        Rational d = 1 - power - b;
        Ball phase = Exp(ComplexRational.I * side * (b - d) * Pi);
        trial.Expect($"AppellF1[1, {b}, {d}, 2, {arguments}]", (1 + phase * Pow(x - 1, power)) / (x * power));
    }
}
