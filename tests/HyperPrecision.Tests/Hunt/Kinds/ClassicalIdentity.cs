namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Classical identities (DLMF chapters 13, 15 and 16), as whole formulas. The letters <c>a b c d</c> stand for random
/// parameters and <c>x y</c> for random arguments with <c>I0</c>, so that they hold on the cuts too.
/// </summary>
internal static class ClassicalIdentity
{
    private static readonly Parameter Half = new Rational(1, 2);

    /// <summary>Each with the combinations of its parameters that must not be 0, -1, ...</summary>
    private static readonly Identity[] Table =
    [
        new("Hypergeometric2F1[a, b, c, x]", "(1 - x)^(-a) Hypergeometric2F1[a, c - b, c, x/(x - 1)]", (a, b, c, d) =>
            [c]
        ),
        new(
            "Hypergeometric2F1[a, b, c, x]",
            "(1 - x)^(c - a - b) Hypergeometric2F1[c - a, c - b, c, x]",
            (a, b, c, d) => [c]
        ),
        new(
            "Hypergeometric2F1[a, b, c, x]",
            "Gamma[c] Gamma[b - a]/(Gamma[b] Gamma[c - a]) (-x)^(-a)"
                + " Hypergeometric2F1[a, a - c + 1, a - b + 1, 1/x]"
                + " + Gamma[c] Gamma[a - b]/(Gamma[a] Gamma[c - b]) (-x)^(-b)"
                + " Hypergeometric2F1[b, b - c + 1, b - a + 1, 1/x]",
            (a, b, c, d) => [c, a - b, b - a, a, b, c - a, c - b]
        ),
        new(
            "HypergeometricPFQ[{2 a, 2 b, a + b}, {2 a + 2 b, a + b + 1/2}, x]",
            "Hypergeometric2F1[a, b, a + b + 1/2, x]^2",
            (a, b, c, d) => [2 * a + 2 * b, a + b + Half]
        ),
        new("Hypergeometric1F1[a, c, x]", "Exp[x] Hypergeometric1F1[c - a, c, -x]", (a, b, c, d) => [c])
        {
            Admits = (x, _) => ((Ball)x).Size < 1000,
        },
        new(
            "AppellF1[a, b, d, c, x, y]",
            "(1 - x)^(-b) (1 - y)^(-d) AppellF1[c - a, b, d, c, x/(x - 1), y/(y - 1)]",
            (a, b, c, d) => [c]
        )
        {
            Admits = (x, y) => x != y,
        },
        new("AppellF1[a, b, d, c, x, x]", "Hypergeometric2F1[a, b + d, c, x]", (a, b, c, d) => [c]),
        new("AppellF3[a, c - a, b, d, c, x, y]", "(1 - y)^(-d) AppellF1[a, b, d, c, x, y/(y - 1)]", (a, b, c, d) => [c])
        {
            Admits = (x, y) => x.IsReal && y.IsReal && x.Real < 1 && y.Real < 1 && x != y / (y - 1),
        },
        new("AppellF2[a, b, d, b, c, x, y]", "(1 - x)^(-a) Hypergeometric2F1[a, d, c, y/(1 - x)]", (a, b, c, d) =>
            [b, c]
        )
        {
            Admits = (x, y) => x.IsReal && x.Real < 1 && x + y != 1,
            IsOneSided = true,
        },
        new(
            "AppellF4[a, b, c, a + b - c + 1, x (1 - y), y (1 - x)]",
            "Hypergeometric2F1[a, b, c, x] Hypergeometric2F1[a, b, a + b - c + 1, y]",
            (a, b, c, d) => [c, a + b - c + 1]
        )
        {
            Admits = (x, y) => x.IsReal && y.IsReal && 2 * x.Real < 1 && 2 * y.Real < 1,
        },
        new(
            "Hypergeometric2F1[a, b, 1 + a - b, -1]",
            "Gamma[1 + a - b] Gamma[1 + a/2]/(Gamma[1 + a] Gamma[1 + a/2 - b])",
            (a, b, c, d) => [a - b + 1, a + 1, a - 2 * b + 2]
        ),
        // At singular points, where the finite part continues the sums to all parameters but those with logarithms.
        new("Hypergeometric2F1[a, b, c, 1]", "Gamma[c] Gamma[c - a - b]/(Gamma[c - a] Gamma[c - b])", (a, b, c, d) =>
            [c, c - a - b, c - a, c - b]
        ),
        new(
            "AppellF1[a, b, d, c, x, 1]",
            "Gamma[c] Gamma[c - a - d]/(Gamma[c - a] Gamma[c - d]) Hypergeometric2F1[a, b, c - d, x]",
            (a, b, c, d) => [c, c - a - d, c - a, c - d]
        ),
        new(
            "HypergeometricPFQ[{2 a, b, c}, {1 + 2 a - b, 1 + 2 a - c}, 1]",
            "Gamma[1 + a] Gamma[1 + 2 a - b] Gamma[1 + 2 a - c] Gamma[1 + a - b - c]"
                + "/(Gamma[1 + 2 a] Gamma[1 + a - b] Gamma[1 + a - c] Gamma[1 + 2 a - b - c])",
            (a, b, c, d) =>
                [
                    2 * a + 1,
                    2 * a - b + 1,
                    2 * a - c + 1,
                    2 * a - 2 * b - 2 * c + 2,
                    a - b + 1,
                    a - c + 1,
                    2 * a - b - c + 1,
                ]
        ),
    ];

    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        Identity identity = draw.OneOf(Table);
        Parameter[] parameters = Draw.Until<Parameter[]>(
            () => [draw.Parameter(), draw.Parameter(), draw.Parameter(), draw.Parameter()],
            p => !identity.NoPoles(p[0], p[1], p[2], p[3]).Any(combination => combination.IsPoleOfGamma)
        );
        (ComplexRational x, ComplexRational y) = Draw.Until(
            () => (X: draw.Argument(), Y: draw.Argument()),
            point => identity.Admits(point.X, point.Y)
        );

        int side = draw.Sign();
        object[] values =
        [
            .. parameters,
            new Argument(x, side),
            new Argument(y, identity.IsOneSided ? side : draw.Sign()),
        ];
        string rules = string.Join(", ", "abcdxy".Zip(values, (name, value) => $"{name} -> {value}"));
        trial.Options = trial.Options with { FinitePart = true };
        trial.Compare(
            trial.Value($"{identity.Left} /. {{{rules}}}", trial.Digits),
            trial.Value($"{identity.Right} /. {{{rules}}}", trial.MoreDigits)
        );
    }

    private sealed record Identity(
        string Left,
        string Right,
        Func<Parameter, Parameter, Parameter, Parameter, Parameter[]> NoPoles
    )
    {
        public Func<ComplexRational, ComplexRational, bool> Admits { get; init; } = (_, _) => true;

        /// <summary>
        /// Whether the two sides of the identity agree on a cut only if both arguments have the same <c>I0</c>.
        /// </summary>
        public bool IsOneSided { get; init; }
    }
}
