using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision;

/// <summary>
/// The exact system <c>dg/dη = Matrix · g</c> on the straight line from a start to a target, which lies at
/// <c>η = 0</c>. The symbol for η is <c>eta</c>. Immutable and thread-safe.
/// </summary>
public sealed class RestrictedPfaffianSystem
{
    internal const string Eta = "eta";

    private readonly MatrixText text;
    private readonly Lazy<IReadOnlyList<IReadOnlyList<Formula>>> matrix;

    /// <summary>The segment has all the variables, and the system those that are not zero all along.</summary>
    internal RestrictedPfaffianSystem(SeriesInSymbols source, Segment segment, LineSystem exact)
    {
        Source = source;
        Segment = segment;
        Exact = exact;
        text = new MatrixText([Eta, .. source.Parameters], coordinates: 1, Rank);
        matrix = new(() => text.Rows(exact.Matrix));
        Basis = DerivativeBasis.Theta([.. exact.Basis.Exponents.Select(InAllVariables)]);
    }

    /// <summary>The names of the variables of the series.</summary>
    public IReadOnlyList<string> Variables => Array.AsReadOnly(Source.Variables);

    /// <summary>
    /// The names of the symbols that the matrix may hold besides <c>eta</c>, with <c>eps</c> last if it is one of them.
    /// </summary>
    public IReadOnlyList<string> Parameters => Array.AsReadOnly(Source.Parameters);

    /// <summary>The length of <c>g</c>. On a special line it is less than the rank of the full system.</summary>
    public int Rank => Exact.Basis.Rank;

    /// <summary>The θ-monomials that make up <c>g</c>.</summary>
    public DerivativeBasis Basis { get; }

    /// <summary>
    /// The rows of <c>M(η)</c>. An entry is a rational function in lowest terms, and its denominator a product of
    /// irreducible polynomials.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Formula>> Matrix => matrix.Value;

    /// <summary>The irreducible polynomials in η at whose zeros the matrix is infinite.</summary>
    public IReadOnlyList<Formula> SingularLocus => text.Poles(Exact.Matrix);

    /// <summary>The value of each variable at the start.</summary>
    public IReadOnlyDictionary<string, ComplexRational> Start => ByVariable(Segment.Start);

    /// <summary>The value of each variable at the target.</summary>
    public IReadOnlyDictionary<string, ComplexRational> Target => ByVariable(Segment.Target);

    /// <summary>
    /// If true, the line is <c>target + (start - target) η</c>; if false, <c>start + (target - start)/(1 + η)</c>.
    /// </summary>
    public bool LinearContour => Segment.IsLinear;

    /// <summary>Each variable as a function of η.</summary>
    public IReadOnlyDictionary<string, Formula> Path => ByVariable(PathTexts.Select(x => new Formula(x.ToNode())));

    internal SeriesInSymbols Source { get; }

    internal Segment Segment { get; }

    internal LineSystem Exact { get; }

    private IEnumerable<FractionText> PathTexts => Segment.Path.Select(x => new FractionText(x, [Eta], variables: 1));

    /// <summary>
    /// The system as Mathematica input: an association of <c>"Path"</c>, <c>"Basis"</c> and <c>"Matrix"</c>.
    /// </summary>
    public override string ToString()
    {
        var rules = Variables.Zip(PathTexts, (variable, x) => $"{variable} -> {Printer.Print(x.ToNode())}");
        return MathematicaText.Association([
            ("\"Path\"", MathematicaText.List(rules)),
            ("\"Basis\"", MathematicaText.Basis(Basis, Variables)),
            ("\"Matrix\"", MathematicaText.Matrix(Matrix)),
        ]);
    }

    /// <summary>The path, the basis and the matrix as LaTeX, for math mode with amsmath.</summary>
    public string ToLatex()
    {
        List<(string Left, string Right)> equations = [];
        foreach ((string variable, FractionText x) in Variables.Zip(PathTexts))
            equations.Add((FractionText.LatexSymbol(variable), x.ToLatex()));

        equations.Add(("g", LatexText.Basis(Basis, Variables)));
        equations.Add(("M", text.ToLatex(Exact.Matrix)));
        return LatexText.Aligned(equations);
    }

    /// <summary>Exponents for the variables of the system, with 0 put in for those that are zero all along.</summary>
    private int[] InAllVariables(int[] alpha)
    {
        int[] moving = Segment.Moving;
        int[] exponents = new int[Source.Variables.Length];
        for (int k = 0; k < moving.Length; k++)
            exponents[moving[k]] = alpha[k];
        return exponents;
    }

    private Dictionary<string, T> ByVariable<T>(IEnumerable<T> values) => Source.Variables.Zip(values).ToDictionary();
}
