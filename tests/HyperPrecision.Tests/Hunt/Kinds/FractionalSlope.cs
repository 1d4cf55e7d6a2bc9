using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// <c>Σ z^m Γ(a + m/q)/Γ(c + m/q)</c>, which is a sum over the residues of <c>m</c> of series in <c>z^q</c>. Half of
/// the draws write <c>z^m</c> as <c>y^m 2F1(m, 1; 1; x)</c>, for which the contract allows <c>unsupported</c>.
/// </summary>
internal static class FractionalSlope
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        int q = draw.OneOf(2, 2, 3);
        Rational a = draw.OneOf(new Rational(1, 2), draw.Over(5, 0, 2));
        Rational c = draw.OneOf(1, draw.Over(7, 0, 2));
        Rational z = new(draw.Sign() * draw.Between(30, 84), 100);

        Ball value = 0;
        for (int residue = 0; residue < q; residue++)
        {
            var shift = new Rational(residue, q);
            Enclosure series = PlainSum.Of(Series.Pfq([1, a + shift], [c + shift], z.Pow(q)), order: 0, digits: 50)!;
            value += Gamma(a + shift) / Gamma(c + shift) * z.Pow(residue) * series[0];
        }

        string ratio = $"Gamma[{a} + m/{q}]/Gamma[{c} + m/{q}]";
        if (draw.Chance(50))
        {
            trial.Expect($"Sum[{ratio} ({z})^m, {{m, 0, Infinity}}]", value);
            return;
        }

        int x = -draw.Between(1, 8);
        string power = $"({z * (1 - x)})^m Hypergeometric2F1[1 + m, 1, 1, {x}]";
        trial.Expect($"Sum[{ratio} {power}, {{m, 0, Infinity}}]", value / (1 - x), Refusal.Unsupported);
    }
}
