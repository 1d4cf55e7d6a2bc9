using HyperPrecision.Algebra;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>
/// A linear differential operator that annihilates a series: a sum of derivatives, each with its coefficient on the
/// left. Immutable.
/// </summary>
public sealed class DifferentialOperator
{
    private readonly Term[] terms;

    internal DifferentialOperator(
        (int[] Exponents, FactoredFraction Coefficient)[] terms,
        DerivativeKind kind,
        SeriesInSymbols series
    )
    {
        Kind = kind;
        Variables = Array.AsReadOnly(series.Variables);

        FractionText TextOf(FactoredFraction coefficient) => new(coefficient, series.Symbols, series.Variables.Length);
        this.terms = Array.ConvertAll(terms, term => new Term(term.Exponents, TextOf(term.Coefficient)));
        Terms = [.. this.terms.Select(term => term.ToPublic())];
    }

    /// <summary>The names of the variables.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>Whether the derivatives are θ-monomials or ordinary ones.</summary>
    public DerivativeKind Kind { get; }

    /// <summary>
    /// The derivatives that occur, from the lowest, with their coefficients: polynomials in the variables.
    /// </summary>
    public IReadOnlyList<(IReadOnlyList<int> Exponents, Formula Coefficient)> Terms { get; }

    private bool IsOrdinary => Kind == DerivativeKind.Ordinary;

    /// <summary>The equation for the function <c>F</c>, as Mathematica input.</summary>
    public override string ToString() => Equation("F");

    /// <summary>
    /// The equation as Mathematica input. An ordinary derivative is written <c>Derivative[1, 0][F][x, y]</c>, and a
    /// θ-monomial <c>Theta[1, 0][F][x, y]</c>.
    /// </summary>
    /// <param name="function">The name of the function.</param>
    /// <exception cref="ArgumentException">The name is not that of a symbol.</exception>
    public string ToString(string function) => Equation(Vocabulary.SymbolName(function, nameof(function)));

    /// <summary>The operator as LaTeX, for math mode.</summary>
    public string ToLatex()
    {
        string DerivativeOf(Term term) => LatexText.Derivative(term.Exponents, IsOrdinary, Variables);
        return FractionText.LatexSum(terms.Select(term => term.Coefficient.LatexTimes(DerivativeOf(term))));
    }

    private string Equation(string function)
    {
        // To the printer a derivative is just a symbol with a long name.
        Node DerivativeOf(Term term) =>
            Node.Symbol(MathematicaText.Derivative(term.Exponents, IsOrdinary, function, Variables));

        Node leftSide = Node.Plus(terms.Select(term => term.Coefficient.Times(DerivativeOf(term))));
        return $"{Printer.Print(leftSide)} == 0";
    }

    private readonly record struct Term(int[] Exponents, FractionText Coefficient)
    {
        public (IReadOnlyList<int> Exponents, Formula Coefficient) ToPublic() =>
            (Array.AsReadOnly(Exponents), new Formula(Coefficient.ToNode()));
    }
}
