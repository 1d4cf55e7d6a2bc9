namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A series with a harmonic number or a PolyGamma in its term, at any argument. The reference writes that factor as a
/// finite inner sum, which makes a Horn series in two indices and takes no derivative.
/// </summary>
internal static class LogarithmicSum
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        trial.Order = Math.Min(trial.Order, 2);
        Parameter a = draw.PerhapsWithEpsilon(draw.Over(3, -2, 3));
        Parameter b = draw.PerhapsWithEpsilon(draw.Over(5, -2, 3));
        ComplexRational x = Draw.Until(draw.RoundCoordinate, z => z != 1 && !z.IsZero);
        int r = draw.Between(1, 2);

        // ψ^(r - 1)(a + m) - ψ^(r - 1)(a) is (-1)^(r - 1) (r - 1)! times the sum of (a + j)^-r over j < m.
        (string logarithm, string innerSum) = draw.OneOf(
            ($"HarmonicNumber[m, {r}]", $"Sum[1/j^{r}, {{j, 1, m}}]"),
            (
                $"(PolyGamma[{r - 1}, {a} + m] - PolyGamma[{r - 1}, {a}])",
                $"(-1)^{r - 1} Sum[1/({a} + j)^{r}, {{j, 0, m - 1}}]"
            )
        );

        string Series(string factor) =>
            $"Sum[{factor} Pochhammer[{a}, m]/Pochhammer[{b}, m] ({x})^m, {{m, 0, Infinity}}]";
        trial.Expect(Series(logarithm), trial.Value(Series(innerSum), trial.MoreDigits));
    }
}
