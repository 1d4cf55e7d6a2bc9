namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// <c>Ψ1(a, b; c, d; 1, y)</c>, whose system has a solution <c>exp(y/s) s^(2c - 2b - 2a + d)</c>. Gauss's sum under the
/// Mellin-Barnes integral over the second index gives its limit as two series in one index.
/// </summary>
internal static class IrregularTarget
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        trial.Order = Math.Min(trial.Order, 2);
        Parameter a = draw.Over(3, 0, 3);
        Parameter b = draw.Over(5, 0, 2);
        Parameter c = b + draw.Over(7, 0, 2);
        Parameter d = draw.Over(11, 0, 3);
        ComplexRational y = draw.OneOf(1, 1, ComplexRational.I, new(1, draw.Fraction(3))) * draw.Fraction(4);
        y *= Draw.PowerOfTen(draw.OneOf(0, 0, 0, 1, -draw.Between(1, 12)));

        bool hasLimit = y.Real.Sign < 0 || (y.Real.IsZero && (2 * (c - b - a) + d).Constant.Real.Sign > 0);
        if (hasLimit)
            a = draw.PerhapsWithEpsilon(a.Constant);

        string text = $"HumbertPsi1[{a}, {b}, {c}, {d}, 1, {y}]";
        if (!hasLimit)
        {
            trial.ExpectRefusal(text, Refusal.Divergent);
            return;
        }

        Parameter excess = c - a - b;
        string first =
            $"Gamma[{excess}]/(Gamma[{c - a}] Gamma[{c - b}]) "
            + $"HypergeometricPFQ[{{{a}, {1 - c + a}}}, {{{d}, {1 - excess}}}, {y}]";
        string second =
            $"Gamma[{d}] Gamma[{-excess}]/(Gamma[{a}] Gamma[{b}] Gamma[{d + excess}]) ({-y})^({excess}) "
            + $"HypergeometricPFQ[{{{c - b}, {1 - b}}}, {{{d + excess}, {1 + excess}}}, {y}]";
        trial.Compare(
            trial.Value(text, trial.Digits),
            trial.Value($"Gamma[{c}] ({first} + {second})", trial.MoreDigits)
        );
    }
}
