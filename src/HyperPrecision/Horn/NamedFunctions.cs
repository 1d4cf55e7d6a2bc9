namespace HyperPrecision.Horn;

/// <summary>
/// The table of named functions. Those of arXiv:2605.30216, appendix C, have its order of arguments. A row lists the
/// Pochhammer symbols above and below the line: <c>("a", M + N)</c> is <c>(a)_(m+n)</c>. The factor
/// <c>x^m y^n z^p / (m! n! p!)</c> is implied.
/// </summary>
internal static class NamedFunctions
{
    private static readonly IndexSum M = new(1, 0, 0);
    private static readonly IndexSum N = new(0, 1, 0);
    private static readonly IndexSum P = new(0, 0, 1);

    public static IReadOnlyList<NamedSeries> All { get; } =
    [
        Fixed("Hypergeometric0F1", above: [], below: [("c", M)]),
        Fixed("Hypergeometric1F1", above: [("a", M)], below: [("c", M)]),
        Fixed("Hypergeometric2F1", above: [("a", M), ("b", M)], below: [("c", M)]),
        HypergeometricPFQ(),
        Fixed("AppellF1", above: [("a", M + N), ("b1", M), ("b2", N)], below: [("c", M + N)]),
        Fixed("AppellF2", above: [("a", M + N), ("b1", M), ("b2", N)], below: [("c1", M), ("c2", N)]),
        Fixed("AppellF3", above: [("a1", M), ("a2", N), ("b1", M), ("b2", N)], below: [("c", M + N)]),
        Fixed("AppellF4", above: [("a", M + N), ("b", M + N)], below: [("c1", M), ("c2", N)]),
        Fixed("HornG1", above: [("a", M + N), ("b", N - M), ("c", M - N)], below: []),
        Fixed("HornG2", above: [("a", M), ("b", N), ("c", N - M), ("d", M - N)], below: []),
        Fixed("HornG3", above: [("a", 2 * N - M), ("b", 2 * M - N)], below: []),
        Fixed("HornH1", above: [("a", M - N), ("b", M + N), ("c", N)], below: [("d", M)]),
        Fixed("HornH2", above: [("a", M - N), ("b", M), ("c", N), ("d", N)], below: [("e", M)]),
        Fixed("HornH3", above: [("a", 2 * M + N), ("b", N)], below: [("c", M + N)]),
        Fixed("HornH4", above: [("a", 2 * M + N), ("b", N)], below: [("c", M), ("d", N)]),
        Fixed("HornH5", above: [("a", 2 * M + N), ("b", N - M)], below: [("c", N)]),
        Fixed("HornH6", above: [("a", 2 * M - N), ("b", N - M), ("c", N)], below: []),
        Fixed("HornH7", above: [("a", 2 * M - N), ("b", N), ("c", N)], below: [("d", M)]),
        Fixed("HumbertPhi1", above: [("a", M + N), ("b", M)], below: [("c", M + N)]),
        Fixed("HumbertPhi2", above: [("b1", M), ("b2", N)], below: [("c", M + N)]),
        Fixed("HumbertPhi3", above: [("b", M)], below: [("c", M + N)]),
        Fixed("HumbertPsi1", above: [("a", M + N), ("b", M)], below: [("c1", M), ("c2", N)]),
        Fixed("HumbertPsi2", above: [("a", M + N)], below: [("c1", M), ("c2", N)]),
        Fixed("HumbertXi1", above: [("a1", M), ("a2", N), ("b", M)], below: [("c", M + N)]),
        Fixed("HumbertXi2", above: [("a", M), ("b", M)], below: [("c", M + N)]),
        KampeDeFeriet(),
        Lauricella("LauricellaFA", above: [Joint("a"), Each("b")], below: [Each("c")]),
        Lauricella("LauricellaFB", above: [Each("a"), Each("b")], below: [Joint("c")]),
        Lauricella("LauricellaFC", above: [Joint("a"), Joint("b")], below: [Each("c")]),
        Lauricella("LauricellaFD", above: [Joint("a"), Each("b")], below: [Joint("c")]),
        Fixed(
            "LauricellaSaranFE",
            above: [("a", M + N + P), ("b1", M), ("b2", N + P)],
            below: [("c1", M), ("c2", N), ("c3", P)]
        ),
        Fixed(
            "LauricellaSaranFF",
            above: [("a", M + N + P), ("b1", M + P), ("b2", N)],
            below: [("c1", M), ("c2", N + P)]
        ),
        Fixed(
            "LauricellaSaranFG",
            above: [("a", M + N + P), ("b1", M), ("b2", N), ("b3", P)],
            below: [("c1", M), ("c2", N + P)]
        ),
        Fixed(
            "LauricellaSaranFK",
            above: [("a1", M), ("a2", N + P), ("b1", M + P), ("b2", N)],
            below: [("c1", M), ("c2", N), ("c3", P)]
        ),
        Fixed(
            "LauricellaSaranFM",
            above: [("a1", M), ("a2", N + P), ("b1", M + P), ("b2", N)],
            below: [("c1", M), ("c2", N + P)]
        ),
        Fixed(
            "LauricellaSaranFN",
            above: [("a1", M), ("a2", N), ("a3", P), ("b1", M + P), ("b2", N)],
            below: [("c1", M), ("c2", N + P)]
        ),
        Fixed(
            "LauricellaSaranFP",
            above: [("a1", M + P), ("a2", N), ("b1", M + N), ("b2", P)],
            below: [("c1", M), ("c2", N + P)]
        ),
        Fixed(
            "LauricellaSaranFR",
            above: [("a1", M + P), ("a2", N), ("b1", M + P), ("b2", N)],
            below: [("c1", M), ("c2", N + P)]
        ),
        Fixed(
            "LauricellaSaranFS",
            above: [("a1", M), ("a2", N + P), ("b1", M), ("b2", N), ("b3", P)],
            below: [("c", M + N + P)]
        ),
        Fixed(
            "LauricellaSaranFT",
            above: [("a1", M), ("a2", N + P), ("b1", M + P), ("b2", N)],
            below: [("c", M + N + P)]
        ),
    ];

    private static Dictionary<string, NamedSeries> ByName { get; } = All.ToDictionary(function => function.Name);

    public static NamedSeries? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>A function with fixed numbers of parameters and arguments.</summary>
    private static NamedSeries Fixed(
        string name,
        (string Base, IndexSum Index)[] above,
        (string Base, IndexSum Index)[] below
    )
    {
        (string Base, IndexSum Index)[] symbols = [.. above, .. below];
        int dimension = symbols.Max(symbol => symbol.Index.LeastDimension);
        string[] arguments = ["x", "y", "z"];
        string[] slots = [.. symbols.Select(symbol => symbol.Base), .. arguments[..dimension]];
        FactorShape[] factors = Shapes(
            above.Select(symbol => symbol.Index.Slopes(dimension)),
            below.Select(symbol => symbol.Index.Slopes(dimension))
        );
        return new NamedSeries(name, slots, Dimension: _ => dimension, Factors: _ => factors);
    }

    private static NamedSeries HypergeometricPFQ() =>
        new(
            "HypergeometricPFQ",
            Slots: ["{a1, ..., ap}", "{b1, ..., bq}", "x"],
            Dimension: _ => 1,
            Factors: lengths => Shapes(Copies([1], lengths[0]), Copies([1], lengths[1])),
            Pattern: "Sum[Pochhammer[a1, m]*...*Pochhammer[ap, m]*x^m"
                + "/(Pochhammer[b1, m]*...*Pochhammer[bq, m]*m!), {m, 0, Infinity}]"
        );

    private static NamedSeries KampeDeFeriet()
    {
        return new NamedSeries(
            "KampeDeFeriet",
            Slots: ["{a, ...}", "{b1, ...}", "{b2, ...}", "{c, ...}", "{d1, ...}", "{d2, ...}", "x", "y"],
            Dimension: _ => 2,
            Factors: lengths => Shapes(Slopes(lengths[..3]), Slopes(lengths[3..])),
            Pattern: "Sum[Pochhammer[a, m + n]*...*Pochhammer[b1, m]*...*Pochhammer[b2, n]*...*x^m*y^n"
                + "/(Pochhammer[c, m + n]*...*Pochhammer[d1, m]*...*Pochhammer[d2, n]*...*m!*n!), "
                + "{m, 0, Infinity}, {n, 0, Infinity}]"
        );

        // Each side of the line has three lists: the symbols on m + n, on m, and on n.
        static int[][] Slopes(int[] lengths) =>
            [.. Copies([1, 1], lengths[0]), .. Copies([1, 0], lengths[1]), .. Copies([0, 1], lengths[2])];
    }

    /// <summary>A function of any dimension. It takes three lists: upper parameters, lower ones, arguments.</summary>
    private static NamedSeries Lauricella(string name, Family[] above, Family[] below)
    {
        string pattern =
            $"Sum[{Product(above)}*x1^m1*...*xn^mn/({Product(below)}*m1!*...*mn!), "
            + "{m1, 0, Infinity}, ..., {mn, 0, Infinity}]";
        return new NamedSeries(name, [Slot(above), Slot(below), "{x1, ..., xn}"], Dimension, Factors, pattern);

        int? Dimension(int[] lengths)
        {
            int dimension = lengths[2];
            bool fitsAbove = lengths[0] == above.Sum(family => family.Count(dimension));
            bool fitsBelow = lengths[1] == below.Sum(family => family.Count(dimension));
            return dimension > 0 && fitsAbove && fitsBelow ? dimension : null;
        }

        FactorShape[] Factors(int[] lengths)
        {
            int dimension = lengths[2];
            return Shapes(
                above.SelectMany(family => family.Slopes(dimension)),
                below.SelectMany(family => family.Slopes(dimension))
            );
        }

        static string Slot(Family[] families) => "{" + string.Join(", ", families.Select(family => family.Names)) + "}";

        static string Product(Family[] families) => string.Join('*', families.Select(family => family.Symbols));
    }

    private static FactorShape[] Shapes(IEnumerable<int[]> above, IEnumerable<int[]> below) =>
        [
            .. above.Select(slopes => new FactorShape(FactorKind.Pochhammer, slopes, InDenominator: false)),
            .. below.Select(slopes => new FactorShape(FactorKind.Pochhammer, slopes, InDenominator: true)),
        ];

    private static IEnumerable<int[]> Copies(int[] slopes, int count) => Enumerable.Repeat(slopes, count);

    private static Family Joint(string letter) => new(letter, IsJoint: true);

    private static Family Each(string letter) => new(letter, IsJoint: false);

    /// <summary>The index <c>OfM m + OfN n + OfP p</c> of a Pochhammer symbol.</summary>
    private readonly record struct IndexSum(int OfM, int OfN, int OfP)
    {
        public int LeastDimension => Slopes(3).AsSpan().LastIndexOfAnyExcept(0) + 1;

        public int[] Slopes(int dimension) => new[] { OfM, OfN, OfP }[..dimension];

        public static IndexSum operator +(IndexSum a, IndexSum b) => new(a.OfM + b.OfM, a.OfN + b.OfN, a.OfP + b.OfP);

        public static IndexSum operator -(IndexSum a, IndexSum b) => new(a.OfM - b.OfM, a.OfN - b.OfN, a.OfP - b.OfP);

        public static IndexSum operator *(int k, IndexSum a) => new(k * a.OfM, k * a.OfN, k * a.OfP);
    }

    /// <summary>One symbol on the sum of all indices (joint), or one symbol on each index.</summary>
    private sealed record Family(string Letter, bool IsJoint)
    {
        public string Names => IsJoint ? Letter : $"{Letter}1, ..., {Letter}n";

        public string Symbols =>
            IsJoint
                ? $"Pochhammer[{Letter}, m1 + ... + mn]"
                : $"Pochhammer[{Letter}1, m1]*...*Pochhammer[{Letter}n, mn]";

        public int Count(int dimension) => IsJoint ? 1 : dimension;

        public IEnumerable<int[]> Slopes(int dimension) =>
            IsJoint
                ? [IndexVectors.Ones(dimension)]
                : Enumerable.Range(0, dimension).Select(index => IndexVectors.Unit(dimension, index));
    }
}
