namespace HyperPrecision.Horn;

/// <summary>
/// A named function: <c>Σ Π (a_j)_(slopes_j · m)^(±1) Π x_i^(m_i)/m_i!</c>. With its lists spliced in, a call gives
/// the bases <c>a_j</c> in the order of the factors, and then the arguments <c>x_i</c>.
/// </summary>
/// <param name="Name">The head of a call.</param>
/// <param name="Slots">What the call takes, such as <c>a</c> or <c>{b1, ..., bq}</c>. The lists come first.</param>
/// <param name="Dimension">The number of arguments for the given lengths of the lists, or null if these do not fit.</param>
/// <param name="Factors">The factors for lengths that fit.</param>
/// <param name="Pattern">The series in words, for a function that takes lists.</param>
internal sealed record NamedSeries(
    string Name,
    string[] Slots,
    Func<int[], int?> Dimension,
    Func<int[], FactorShape[]> Factors,
    string? Pattern = null
)
{
    public string Call => $"{Name}[{string.Join(", ", Slots)}]";

    public int ListCount { get; } = Slots.Count(slot => slot[0] == '{');
}

/// <summary>The table of named functions. Those of arXiv:2605.30216, appendix C, have its order of arguments.</summary>
internal static class NamedFunctions
{
    public static IReadOnlyList<NamedSeries> All { get; } =
    [
        Row(
            "Hypergeometric0F1",
            "c",
            [],
            [
                [1],
            ]
        ),
        Row(
            "Hypergeometric1F1",
            "a c",
            [
                [1],
            ],
            [
                [1],
            ]
        ),
        Row(
            "Hypergeometric2F1",
            "a b c",
            [
                [1],
                [1],
            ],
            [
                [1],
            ]
        ),
        new(
            "HypergeometricPFQ",
            ["{a1, ..., ap}", "{b1, ..., bq}", "x"],
            _ => 1,
            lengths => Shapes(Copies([1], lengths[0]), Copies([1], lengths[1])),
            "Sum[Pochhammer[a1, m]*...*Pochhammer[ap, m]*x^m/(Pochhammer[b1, m]*...*Pochhammer[bq, m]*m!), {m, 0, Infinity}]"
        ),
        Row(
            "AppellF1",
            "a b1 b2 c",
            [
                [1, 1],
                [1, 0],
                [0, 1],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "AppellF2",
            "a b1 b2 c1 c2",
            [
                [1, 1],
                [1, 0],
                [0, 1],
            ],
            [
                [1, 0],
                [0, 1],
            ]
        ),
        Row(
            "AppellF3",
            "a1 a2 b1 b2 c",
            [
                [1, 0],
                [0, 1],
                [1, 0],
                [0, 1],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "AppellF4",
            "a b c1 c2",
            [
                [1, 1],
                [1, 1],
            ],
            [
                [1, 0],
                [0, 1],
            ]
        ),
        Row(
            "HornG1",
            "a b c",
            [
                [1, 1],
                [-1, 1],
                [1, -1],
            ],
            []
        ),
        Row(
            "HornG2",
            "a b c d",
            [
                [1, 0],
                [0, 1],
                [-1, 1],
                [1, -1],
            ],
            []
        ),
        Row(
            "HornG3",
            "a b",
            [
                [-1, 2],
                [2, -1],
            ],
            []
        ),
        Row(
            "HornH1",
            "a b c d",
            [
                [1, -1],
                [1, 1],
                [0, 1],
            ],
            [
                [1, 0],
            ]
        ),
        Row(
            "HornH2",
            "a b c d e",
            [
                [1, -1],
                [1, 0],
                [0, 1],
                [0, 1],
            ],
            [
                [1, 0],
            ]
        ),
        Row(
            "HornH3",
            "a b c",
            [
                [2, 1],
                [0, 1],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "HornH4",
            "a b c d",
            [
                [2, 1],
                [0, 1],
            ],
            [
                [1, 0],
                [0, 1],
            ]
        ),
        Row(
            "HornH5",
            "a b c",
            [
                [2, 1],
                [-1, 1],
            ],
            [
                [0, 1],
            ]
        ),
        Row(
            "HornH6",
            "a b c",
            [
                [2, -1],
                [-1, 1],
                [0, 1],
            ],
            []
        ),
        Row(
            "HornH7",
            "a b c d",
            [
                [2, -1],
                [0, 1],
                [0, 1],
            ],
            [
                [1, 0],
            ]
        ),
        Row(
            "HumbertPhi1",
            "a b c",
            [
                [1, 1],
                [1, 0],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "HumbertPhi2",
            "b1 b2 c",
            [
                [1, 0],
                [0, 1],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "HumbertPhi3",
            "b c",
            [
                [1, 0],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "HumbertPsi1",
            "a b c1 c2",
            [
                [1, 1],
                [1, 0],
            ],
            [
                [1, 0],
                [0, 1],
            ]
        ),
        Row(
            "HumbertPsi2",
            "a c1 c2",
            [
                [1, 1],
            ],
            [
                [1, 0],
                [0, 1],
            ]
        ),
        Row(
            "HumbertXi1",
            "a1 a2 b c",
            [
                [1, 0],
                [0, 1],
                [1, 0],
            ],
            [
                [1, 1],
            ]
        ),
        Row(
            "HumbertXi2",
            "a b c",
            [
                [1, 0],
                [1, 0],
            ],
            [
                [1, 1],
            ]
        ),
        new(
            "KampeDeFeriet",
            ["{a, ...}", "{b1, ...}", "{b2, ...}", "{c, ...}", "{d1, ...}", "{d2, ...}", "x", "y"],
            _ => 2,
            lengths => Shapes(JointThenSingle(lengths[..3]), JointThenSingle(lengths[3..])),
            "Sum[Pochhammer[a, m + n]*...*Pochhammer[b1, m]*...*Pochhammer[b2, n]*...*x^m*y^n"
                + "/(Pochhammer[c, m + n]*...*Pochhammer[d1, m]*...*Pochhammer[d2, n]*...*m!*n!), {m, 0, Infinity}, {n, 0, Infinity}]"
        ),
        Lauricella("LauricellaFA", [Joint("a"), Each("b")], [Each("c")]),
        Lauricella("LauricellaFB", [Each("a"), Each("b")], [Joint("c")]),
        Lauricella("LauricellaFC", [Joint("a"), Joint("b")], [Each("c")]),
        Lauricella("LauricellaFD", [Joint("a"), Each("b")], [Joint("c")]),
        Row(
            "LauricellaSaranFE",
            "a b1 b2 c1 c2 c3",
            [
                [1, 1, 1],
                [1, 0, 0],
                [0, 1, 1],
            ],
            [
                [1, 0, 0],
                [0, 1, 0],
                [0, 0, 1],
            ]
        ),
        Row(
            "LauricellaSaranFF",
            "a b1 b2 c1 c2",
            [
                [1, 1, 1],
                [1, 0, 1],
                [0, 1, 0],
            ],
            [
                [1, 0, 0],
                [0, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFG",
            "a b1 b2 b3 c1 c2",
            [
                [1, 1, 1],
                [1, 0, 0],
                [0, 1, 0],
                [0, 0, 1],
            ],
            [
                [1, 0, 0],
                [0, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFK",
            "a1 a2 b1 b2 c1 c2 c3",
            [
                [1, 0, 0],
                [0, 1, 1],
                [1, 0, 1],
                [0, 1, 0],
            ],
            [
                [1, 0, 0],
                [0, 1, 0],
                [0, 0, 1],
            ]
        ),
        Row(
            "LauricellaSaranFM",
            "a1 a2 b1 b2 c1 c2",
            [
                [1, 0, 0],
                [0, 1, 1],
                [1, 0, 1],
                [0, 1, 0],
            ],
            [
                [1, 0, 0],
                [0, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFN",
            "a1 a2 a3 b1 b2 c1 c2",
            [
                [1, 0, 0],
                [0, 1, 0],
                [0, 0, 1],
                [1, 0, 1],
                [0, 1, 0],
            ],
            [
                [1, 0, 0],
                [0, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFP",
            "a1 a2 b1 b2 c1 c2",
            [
                [1, 0, 1],
                [0, 1, 0],
                [1, 1, 0],
                [0, 0, 1],
            ],
            [
                [1, 0, 0],
                [0, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFR",
            "a1 a2 b1 b2 c1 c2",
            [
                [1, 0, 1],
                [0, 1, 0],
                [1, 0, 1],
                [0, 1, 0],
            ],
            [
                [1, 0, 0],
                [0, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFS",
            "a1 a2 b1 b2 b3 c",
            [
                [1, 0, 0],
                [0, 1, 1],
                [1, 0, 0],
                [0, 1, 0],
                [0, 0, 1],
            ],
            [
                [1, 1, 1],
            ]
        ),
        Row(
            "LauricellaSaranFT",
            "a1 a2 b1 b2 c",
            [
                [1, 0, 0],
                [0, 1, 1],
                [1, 0, 1],
                [0, 1, 0],
            ],
            [
                [1, 1, 1],
            ]
        ),
    ];

    private static Dictionary<string, NamedSeries> ByName { get; } = All.ToDictionary(function => function.Name);

    public static NamedSeries? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>A function of fixed size, from the slopes of its Pochhammer symbols above and below the line.</summary>
    private static NamedSeries Row(string name, string parameters, int[][] upper, int[][] lower)
    {
        FactorShape[] factors = Shapes(upper, lower);
        string[] arguments = ["x", "y", "z"];
        int dimension = factors[0].Slopes.Length;
        return new(name, [.. parameters.Split(' '), .. arguments[..dimension]], _ => dimension, _ => factors);
    }

    /// <summary>A function of any number of arguments, which takes the lists of upper parameters, lower parameters and arguments.</summary>
    private static NamedSeries Lauricella(string name, Family[] upper, Family[] lower)
    {
        static string List(Family[] families) => $"{{{string.Join(", ", families.Select(family => family.Names))}}}";
        static string Product(Family[] families) => string.Join('*', families.Select(family => family.Symbols));
        static int Count(Family[] families, int dimension) => families.Sum(family => family.IsJoint ? 1 : dimension);
        return new(
            name,
            [List(upper), List(lower), "{x1, ..., xn}"],
            lengths =>
                lengths[2] is > 0 and int n && lengths[0] == Count(upper, n) && lengths[1] == Count(lower, n)
                    ? n
                    : null,
            lengths =>
                Shapes(
                    upper.SelectMany(family => family.Slopes(lengths[2])),
                    lower.SelectMany(family => family.Slopes(lengths[2]))
                ),
            $"Sum[{Product(upper)}*x1^m1*...*xn^mn/({Product(lower)}*m1!*...*mn!), {{m1, 0, Infinity}}, ..., {{mn, 0, Infinity}}]"
        );
    }

    private static FactorShape[] Shapes(IEnumerable<int[]> upper, IEnumerable<int[]> lower) =>
        [
            .. upper.Select(slopes => new FactorShape(FactorKind.Pochhammer, slopes, InDenominator: false)),
            .. lower.Select(slopes => new FactorShape(FactorKind.Pochhammer, slopes, InDenominator: true)),
        ];

    private static IEnumerable<int[]> Copies(int[] slopes, int count) => Enumerable.Repeat(slopes, count);

    private static IEnumerable<int[]> JointThenSingle(int[] counts) =>
        [.. Copies([1, 1], counts[0]), .. Copies([1, 0], counts[1]), .. Copies([0, 1], counts[2])];

    private static Family Joint(string letter) => new(letter, IsJoint: true);

    private static Family Each(string letter) => new(letter, IsJoint: false);

    /// <summary>One symbol on the sum of all indices, or one symbol on each index.</summary>
    private sealed record Family(string Letter, bool IsJoint)
    {
        public string Names => IsJoint ? Letter : $"{Letter}1, ..., {Letter}n";

        public string Symbols =>
            IsJoint
                ? $"Pochhammer[{Letter}, m1 + ... + mn]"
                : $"Pochhammer[{Letter}1, m1]*...*Pochhammer[{Letter}n, mn]";

        public IEnumerable<int[]> Slopes(int dimension) =>
            Enumerable
                .Range(0, IsJoint ? 1 : dimension)
                .Select(own =>
                    Enumerable.Range(0, dimension).Select(index => IsJoint || index == own ? 1 : 0).ToArray()
                );
    }
}
