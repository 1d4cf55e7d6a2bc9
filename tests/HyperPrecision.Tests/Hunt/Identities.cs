using HyperPrecision.Horn;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Classical identities (DLMF chapters 13, 15 and 16), as whole formulas. The letters <c>a b c d</c> stand for random
/// parameters and <c>x y</c> for random arguments with <c>I0</c>, so that they hold on the cuts too.
/// </summary>
internal static class Identities
{
    /// <summary>Each with the parameters that must not be 0, -1, ..., as coefficients of <c>a, b, c, d</c> and 1/2.</summary>
    private static readonly Identity[] Table =
    [
        new(
            "Hypergeometric2F1[a, b, c, x]",
            "(1 - x)^(-a) Hypergeometric2F1[a, c - b, c, x/(x - 1)]",
            [
                [0, 0, 1],
            ]
        ),
        new(
            "Hypergeometric2F1[a, b, c, x]",
            "(1 - x)^(c - a - b) Hypergeometric2F1[c - a, c - b, c, x]",
            [
                [0, 0, 1],
            ]
        ),
        new(
            "Hypergeometric2F1[a, b, c, x]",
            "Gamma[c] Gamma[b - a]/(Gamma[b] Gamma[c - a]) (-x)^(-a) Hypergeometric2F1[a, a - c + 1, a - b + 1, 1/x]"
                + " + Gamma[c] Gamma[a - b]/(Gamma[a] Gamma[c - b]) (-x)^(-b) Hypergeometric2F1[b, b - c + 1, b - a + 1, 1/x]",
            [
                [0, 0, 1],
                [1, -1],
                [-1, 1],
                [1],
                [0, 1],
                [-1, 0, 1],
                [0, -1, 1],
            ]
        ),
        new(
            "HypergeometricPFQ[{2 a, 2 b, a + b}, {2 a + 2 b, a + b + 1/2}, x]",
            "Hypergeometric2F1[a, b, a + b + 1/2, x]^2",
            [
                [2, 2],
                [1, 1, 0, 0, 1],
            ]
        ),
        new(
            "Hypergeometric1F1[a, c, x]",
            "Exp[x] Hypergeometric1F1[c - a, c, -x]",
            [
                [0, 0, 1],
            ]
        )
        {
            Admits = (x, _) => Estimate.Size(x) < 1000,
        },
        new(
            "AppellF1[a, b, d, c, x, y]",
            "(1 - x)^(-b) (1 - y)^(-d) AppellF1[c - a, b, d, c, x/(x - 1), y/(y - 1)]",
            [
                [0, 0, 1],
            ]
        )
        {
            Admits = (x, y) => x != y,
        },
        new(
            "AppellF1[a, b, d, c, x, x]",
            "Hypergeometric2F1[a, b + d, c, x]",
            [
                [0, 0, 1],
            ]
        ),
        new(
            "AppellF3[a, c - a, b, d, c, x, y]",
            "(1 - y)^(-d) AppellF1[a, b, d, c, x, y/(y - 1)]",
            [
                [0, 0, 1],
            ]
        )
        {
            Admits = (x, y) => x.IsReal && y.IsReal && x.Real < 1 && y.Real < 1 && x != y / (y - 1),
        },
        new(
            "AppellF2[a, b, d, b, c, x, y]",
            "(1 - x)^(-a) Hypergeometric2F1[a, d, c, y/(1 - x)]",
            [
                [0, 1],
                [0, 0, 1],
            ]
        )
        {
            Admits = (x, y) => x.IsReal && x.Real < 1 && x + y != 1,
            IsOneSided = true,
        },
        new(
            "AppellF4[a, b, c, a + b - c + 1, x (1 - y), y (1 - x)]",
            "Hypergeometric2F1[a, b, c, x] Hypergeometric2F1[a, b, a + b - c + 1, y]",
            [
                [0, 0, 1],
                [1, 1, -1, 0, 2],
            ]
        )
        {
            Admits = (x, y) => x.IsReal && y.IsReal && 2 * x.Real < 1 && 2 * y.Real < 1,
        },
        new(
            "Hypergeometric2F1[a, b, 1 + a - b, -1]",
            "Gamma[1 + a - b] Gamma[1 + a/2]/(Gamma[1 + a] Gamma[1 + a/2 - b])",
            [
                [1, -1, 0, 0, 2],
                [1, 0, 0, 0, 2],
                [1, -2, 0, 0, 4],
            ]
        ),
        // At singular points, where the finite part continues the sums to all parameters but those with logarithms.
        new(
            "Hypergeometric2F1[a, b, c, 1]",
            "Gamma[c] Gamma[c - a - b]/(Gamma[c - a] Gamma[c - b])",
            [
                [0, 0, 1],
                [-1, -1, 1],
                [-1, 0, 1],
                [0, -1, 1],
            ]
        ),
        new(
            "AppellF1[a, b, d, c, x, 1]",
            "Gamma[c] Gamma[c - a - d]/(Gamma[c - a] Gamma[c - d]) Hypergeometric2F1[a, b, c - d, x]",
            [
                [0, 0, 1],
                [-1, 0, 1, -1],
                [-1, 0, 1],
                [0, 0, 1, -1],
            ]
        ),
        new(
            "HypergeometricPFQ[{2 a, b, c}, {1 + 2 a - b, 1 + 2 a - c}, 1]",
            "Gamma[1 + a] Gamma[1 + 2 a - b] Gamma[1 + 2 a - c] Gamma[1 + a - b - c]/(Gamma[1 + 2 a] Gamma[1 + a - b] Gamma[1 + a - c] Gamma[1 + 2 a - b - c])",
            [
                [2, 0, 0, 0, 2],
                [2, -1, 0, 0, 2],
                [2, 0, -1, 0, 2],
                [2, -2, -2, 0, 4],
                [1, -1, 0, 0, 2],
                [1, 0, -1, 0, 2],
                [2, -1, -1, 0, 2],
            ]
        ),
    ];

    public static void ClassicalIdentity(Trial trial)
    {
        Draw draw = trial.Draw;
        Identity identity = draw.OneOf(Table);
        (Parameter[] parameters, ComplexRational x, ComplexRational y) = ([], 0, 0);
        while (
            parameters.Length == 0
            || !identity.Admits(x, y)
            || identity.NoPoles.Any(weights => IsPole(weights, [.. parameters, new(new Rational(1, 2))]))
        )
        {
            (parameters, x, y) = (
                [draw.Parameter(), draw.Parameter(), draw.Parameter(), draw.Parameter()],
                draw.Argument(),
                draw.Argument()
            );
        }

        int side = draw.OneOf(-1, 1);
        string[] values =
        [
            .. parameters.Select(SeriesText.Of),
            SeriesText.Of(new Argument(x, side)),
            SeriesText.Of(new Argument(y, identity.IsOneSided ? side : draw.OneOf(-1, 1))),
        ];
        string rules = string.Join(", ", "abcdxy".Zip(values, (name, value) => $"{name} -> {value}"));
        ExpandOptions options = trial.Options with { FinitePart = true };
        trial.Compare(
            trial.Expand($"{identity.Left} /. {{{rules}}}", trial.Digits, options),
            trial.Expand($"{identity.Right} /. {{{rules}}}", trial.MoreDigits, options)
        );
    }

    private static bool IsPole(int[] weights, Parameter[] parameters) =>
        weights
            .Zip(parameters, (weight, parameter) =>
                new Parameter(weight * parameter.Constant, weight * parameter.Slope)
            )
            .Aggregate((a, b) => a + b)
            is { IsInteger: true, Constant.Real.Sign: <= 0 };

    private sealed record Identity(string Left, string Right, int[][] NoPoles)
    {
        public Func<ComplexRational, ComplexRational, bool> Admits { get; init; } = (_, _) => true;

        /// <summary>Whether the two sides of the identity agree on a cut only if both arguments have the same <c>I0</c>.</summary>
        public bool IsOneSided { get; init; }
    }
}
