namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A named function inside a sum, outside its own disc of convergence. It takes its own value, here
/// <c>2F1(b + m, c; c; x) = (1 - x)^(-b-m)</c>, and the outer sum converges. The contract allows <c>unsupported</c>.
/// </summary>
internal static class NestedFunction
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        trial.Order = Math.Min(trial.Order, 1);
        Parameter a = draw.PerhapsWithEpsilon(draw.Over(3, -2, 2));
        Rational b = draw.Over(5, 0, 2);
        Rational c = draw.Over(7, 0, 2);
        ComplexRational x = Draw.Until(
            () => draw.OneOf(draw.Fraction(6), draw.ComplexCoordinate()),
            value => value != 1
        );

        // The outer sum is the binomial series in z.
        ComplexRational z =
            draw.Sign() * draw.ProperFraction() * new Rational(2, 3) * draw.OneOf(1, 1, ComplexRational.I);
        int slope = draw.OneOf(1, 1, 2, -1);
        ComplexRational y = z * (1 - x).Pow(slope);

        string term = $"Pochhammer[{a}, m] ({y})^m/m! Hypergeometric2F1[{b} + ({slope}) m, {c}, {c}, {x}]";
        IDelta side = trial.Options.IDelta;
        Enclosure value = ClosedForms.Binomial(b, x, side) * ClosedForms.Binomial(a, z, side);
        trial.Expect($"Sum[{term}, {{m, 0, Infinity}}]", value, Refusal.Unsupported);
    }
}
