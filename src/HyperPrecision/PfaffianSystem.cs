using System.Collections.ObjectModel;
using HyperPrecision.Algebra;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision;

/// <summary>
/// The exact system <c>∂g/∂x = Matrices[x] · g</c> for the vector <c>g</c> of a series and some of its derivatives,
/// from
/// <see cref="Hypergeometric.FindPfaffianSystem(Formula, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>.
/// Immutable and thread-safe.
/// </summary>
public sealed class PfaffianSystem
{
    private readonly MatrixText text;
    private readonly Lazy<IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<Formula>>>> matrices;

    internal PfaffianSystem(SeriesInSymbols source, FullSystem exact)
    {
        Source = source;
        Exact = exact;
        Basis = new DerivativeBasis(exact.Basis);
        text = new MatrixText(source.Symbols, source.Variables.Length, exact.Rank);
        matrices = new(MatricesByVariable);
    }

    /// <summary>The names of the variables.</summary>
    public IReadOnlyList<string> Variables => Array.AsReadOnly(Source.Variables);

    /// <summary>
    /// The names of the other symbols that the matrices may hold, with <c>eps</c> last if it is one of them.
    /// </summary>
    public IReadOnlyList<string> Parameters => Array.AsReadOnly(Source.Parameters);

    /// <summary>The length of <c>g</c>.</summary>
    public int Rank => Exact.Rank;

    /// <summary>The derivatives that make up <c>g</c>.</summary>
    public DerivativeBasis Basis { get; }

    /// <summary>
    /// For each variable, the rows of its connection matrix. An entry is a rational function in lowest terms, and its
    /// denominator a product of irreducible polynomials.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<Formula>>> Matrices => matrices.Value;

    /// <summary>
    /// The irreducible polynomials in the variables at whose zeros a matrix is infinite. Every solution is analytic
    /// elsewhere. Some may be apparent: they belong to the basis, and no solution is singular there.
    /// </summary>
    public IReadOnlyList<Formula> SingularLocus => text.Poles(Exact.Matrices.SelectMany(matrix => matrix));

    internal SeriesInSymbols Source { get; }

    internal FullSystem Exact { get; }

    /// <summary>
    /// A copy of the system with one entry replaced. It need not be integrable, nor hold for the series.
    /// </summary>
    /// <param name="variable">The variable whose matrix changes.</param>
    /// <param name="row">The row, from 0.</param>
    /// <param name="column">The column, from 0.</param>
    /// <param name="entry">A rational function of the <see cref="Variables"/> and the <see cref="Parameters"/>.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// The system has no such variable, row or column, or the entry holds another symbol.
    /// </exception>
    /// <exception cref="HyperPrecisionException">
    /// The entry is no rational function with exact coefficients, or is too large.
    /// </exception>
    public PfaffianSystem WithEntry(
        string variable,
        int row,
        int column,
        Formula entry,
        CancellationToken cancellationToken = default
    )
    {
        int changed = Array.IndexOf(Source.Variables, Vocabulary.SymbolName(variable, nameof(variable)));
        if (changed < 0)
        {
            throw new ArgumentException(
                $"The variables of the system are {string.Join(", ", Variables)}. Name one of them.",
                nameof(variable)
            );
        }
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Rank);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Rank);

        FactoredFraction[] newMatrix = [.. Exact.Matrices[changed]];
        newMatrix[row * Rank + column] = Source.ToFraction(Formula.Of(entry), nameof(entry), cancellationToken);

        FactoredFraction[][] newMatrices = [.. Exact.Matrices];
        newMatrices[changed] = newMatrix;
        return new PfaffianSystem(Source, Exact with { Matrices = newMatrices });
    }

    /// <summary>
    /// The system as Mathematica input: an association of <c>"Variables"</c>, <c>"Basis"</c> and <c>"Matrices"</c>.
    /// </summary>
    public override string ToString()
    {
        var matrixTexts = Variables.Select(variable => (variable, MathematicaText.Matrix(Matrices[variable])));
        return MathematicaText.Association([
            ("\"Variables\"", MathematicaText.List(Variables)),
            ("\"Basis\"", MathematicaText.Basis(Basis, Variables)),
            ("\"Matrices\"", MathematicaText.Association(matrixTexts)),
        ]);
    }

    /// <summary>The basis and the matrices as LaTeX, for math mode with amsmath.</summary>
    public string ToLatex()
    {
        List<(string Left, string Right)> equations = [("g", LatexText.Basis(Basis, Variables))];
        foreach ((string variable, FactoredFraction[] matrix) in Variables.Zip(Exact.Matrices))
        {
            string name = LatexText.Subscripted(@"\Omega", variable);
            equations.Add((name, text.ToLatex(matrix)));
        }
        return LatexText.Aligned(equations);
    }

    private ReadOnlyDictionary<string, IReadOnlyList<IReadOnlyList<Formula>>> MatricesByVariable()
    {
        Dictionary<string, IReadOnlyList<IReadOnlyList<Formula>>> byVariable = [];
        foreach ((string variable, FactoredFraction[] matrix) in Variables.Zip(Exact.Matrices))
            byVariable.Add(variable, text.Rows(matrix));
        return byVariable.AsReadOnly();
    }
}
