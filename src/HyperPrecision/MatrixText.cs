using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>Turns the exact matrices of a system, which are stored row after row, into formulas and text.</summary>
/// <param name="symbols">The names of the system's coordinates, and then of its parameters.</param>
/// <param name="coordinates">How many of the symbols are coordinates.</param>
/// <param name="rank">The length of a row.</param>
internal sealed class MatrixText(string[] symbols, int coordinates, int rank)
{
    public IReadOnlyList<IReadOnlyList<Formula>> Rows(FactoredFraction[] matrix)
    {
        IEnumerable<Formula[]> rows = matrix.Select(ToFormula).Chunk(rank);
        return [.. rows.Select(Array.AsReadOnly)];
    }

    /// <summary>The distinct factors of the denominators that depend on a coordinate.</summary>
    public IReadOnlyList<Formula> Poles(IEnumerable<FactoredFraction> entries)
    {
        var factors = entries.SelectMany(entry => entry.Denominator).Select(power => power.Factor).Distinct();
        var poles = factors.Where(factor => Enumerable.Range(0, coordinates).Any(factor.DependsOn));
        var sortedPoles = poles.Order(FactoredFraction.FactorOrder);
        return [.. sortedPoles.Select(pole => ToFormula(new FactoredFraction(pole, [])))];
    }

    public string ToLatex(FactoredFraction[] matrix)
    {
        IEnumerable<string> entries = matrix.Select(entry => TextOf(entry).ToLatex());
        return LatexText.Matrix(entries.Chunk(rank));
    }

    private FractionText TextOf(FactoredFraction fraction) => new(fraction, symbols, coordinates);

    private Formula ToFormula(FactoredFraction fraction) => new(TextOf(fraction).ToNode());
}
