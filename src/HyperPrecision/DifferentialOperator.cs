using HyperPrecision.Algebra;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>A linear differential operator that annihilates a series: a sum of derivatives, each with its coefficient on the left. Immutable.</summary>
public sealed class DifferentialOperator
{
    private readonly (int[] Exponents, FractionText Coefficient)[] terms;

    internal DifferentialOperator(
        (int[] Exponents, FactoredFraction Coefficient)[] terms,
        DerivativeKind kind,
        SeriesInSymbols series
    )
    {
        this.terms = Array.ConvertAll(terms, term =>
            (term.Exponents, new FractionText(term.Coefficient, series.Symbols, series.Variables.Length))
        );
        (Kind, Variables) = (kind, Array.AsReadOnly(series.Variables));
        Terms =
        [
            .. this.terms.Select(term =>
                ((IReadOnlyList<int>)Array.AsReadOnly(term.Exponents), new Formula(term.Coefficient.ToNode()))
            ),
        ];
    }

    /// <summary>The names of the variables.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>Whether the derivatives are θ-monomials or ordinary ones.</summary>
    public DerivativeKind Kind { get; }

    /// <summary>The derivatives that occur, from the lowest, with their coefficients: polynomials in the variables.</summary>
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
    public string ToLatex() =>
        FractionText.LatexSum(
            terms.Select(term =>
                term.Coefficient.LatexTimes(SystemText.LatexDerivative(term.Exponents, IsOrdinary, Variables))
            )
        );

    private string Equation(string function) =>
        Printer.Print(
            Node.Plus(
                terms.Select(term =>
                    term.Coefficient.Times(
                        Node.Symbol(SystemText.Derivative(term.Exponents, IsOrdinary, function, Variables))
                    )
                )
            )
        ) + " == 0";
}
