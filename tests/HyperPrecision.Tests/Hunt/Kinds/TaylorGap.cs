namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Products <c>Π (1 - x_i t)^-b_i</c> whose Taylor series at a point <c>t0</c> of the path has a run of zero terms.
/// With <c>y_i = x_i/(1 - x_i t0)</c>, the logarithm has the coefficients <c>Σ b_i y_i^k/k</c>, and the weights of a
/// divided difference make the first of these vanish.
/// </summary>
internal static class TaylorGap
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational centre = new(draw.OneOf(0, 0, 2, 4, 4, 4, 6), 8);
        if (!centre.IsZero)
            trial.Options = trial.Options with { Contour = trial.Through(centre) };

        // Each node comes with its multiples by the roots of unity of this order, which cancel all other powers.
        int symmetry = draw.OneOf(1, 2, 2, 4);
        int count = symmetry == 4 ? 1 : draw.Between(3, 6) / symmetry;
        ComplexRational[] roots =
        [
            .. Enumerable.Range(0, symmetry).Select(k => ComplexRational.I.Pow(4 * k / symmetry)),
        ];
        Rational[] nodes = Draw.Until(() => Nodes(draw, count), drawn => drawn.All(y => y != 1 / (1 - centre)));

        Rational[] weights = [.. nodes.Select(y => Weight(y, nodes, symmetry))];
        Rational largest = weights.Max(weight => weight.Abs());
        Parameter scale = draw.OneOf(Parameter.Epsilon, draw.Fraction(2), draw.PerhapsWithEpsilon(draw.Fraction(2)));

        Parameter[] b =
        [
            .. weights.SelectMany(weight => roots.Select(_ => (ComplexRational)(weight / largest) * scale)),
        ];
        Argument[] x =
        [
            .. nodes.SelectMany(y => roots.Select(root => new Argument(root * y / (1 + root * y * centre)))),
        ];
        trial.Order = Math.Clamp(trial.Order, 1, 2);
        trial.Expect(ClosedForms.PowerProductText(1, b, x), ClosedForms.PowerProduct(b, x, trial.Options.IDelta));
    }

    /// <summary>Different, and between 0 and 5/4, so that <c>1 ± y t0</c> is not zero.</summary>
    private static Rational[] Nodes(Draw draw, int count) =>
        [.. draw.Shuffled(Enumerable.Range(2, 14)).Take(count).Select(k => new Rational(k, 12))];

    private static Rational Weight(Rational y, Rational[] nodes, int symmetry)
    {
        Rational product = y.Pow(symmetry);
        foreach (Rational other in nodes.Where(other => other != y))
            product *= y.Pow(symmetry) - other.Pow(symmetry);
        return 1 / product;
    }
}
