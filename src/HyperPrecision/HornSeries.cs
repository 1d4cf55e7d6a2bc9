using HyperPrecision.Horn;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>
/// The series <c>Σ Π (upper)_(slopes · m)/Π (lower)_(slopes · m) · Π x_i^(m_i)/m_i!</c> over all <c>m ≥ 0</c>, built
/// one Pochhammer symbol at a time. Immutable. The factorials are implied: an upper parameter 1 cancels one.
/// </summary>
/// <example>
/// Appell's F1 is
/// <code>
/// new HornSeries("x", "y").WithUpper("a", 1, 1).WithUpper("b1", 1, 0).WithUpper("b2", 0, 1).WithLower("c", 1, 1)
/// </code>
/// </example>
public sealed class HornSeries
{
    private readonly HornTerm term;

    /// <summary>The series without Pochhammer symbols, which has one index for each argument.</summary>
    /// <param name="arguments">The <c>x_i</c>: symbols, numbers or any formulas free of ε.</param>
    /// <exception cref="ArgumentException">There is no argument, or one is null.</exception>
    public HornSeries(params Formula[] arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        if (arguments.Length == 0)
            throw new ArgumentException("A series needs at least one argument.", nameof(arguments));

        Node[] nodes = Array.ConvertAll(arguments, argument => Formula.Of(argument, nameof(arguments)));
        term = new HornTerm(Node.One, Shapes: [], Bases: [], nodes);
    }

    private HornSeries(HornTerm term) => this.term = term;

    /// <summary>This series with <c>(parameter)_(slopes · m)</c> above the line.</summary>
    /// <param name="parameter">A symbol, a number or any formula that is linear in ε.</param>
    /// <param name="slopes">An integer of either sign for each index.</param>
    /// <exception cref="ArgumentException">The number of slopes is not that of the arguments.</exception>
    public HornSeries WithUpper(Formula parameter, params int[] slopes) =>
        With(parameter, slopes, inDenominator: false);

    /// <summary>This series with <c>(parameter)_(slopes · m)</c> below the line.</summary>
    /// <inheritdoc cref="WithUpper"/>
    public HornSeries WithLower(Formula parameter, params int[] slopes) => With(parameter, slopes, inDenominator: true);

    /// <summary>The series as a sum, to be expanded, prepared or used in a larger formula.</summary>
    public Formula ToFormula() => new(term.ToFormula());

    /// <summary>The series as Mathematica input.</summary>
    public override string ToString() => ToFormula().ToString();

    private HornSeries With(Formula parameter, int[] slopes, bool inDenominator)
    {
        ArgumentNullException.ThrowIfNull(slopes);
        if (slopes.Length != term.Arguments.Length)
            throw new ArgumentException("Give one slope for each argument of the series.", nameof(slopes));

        var shape = new FactorShape(FactorKind.Pochhammer, [.. slopes], inDenominator);
        Node parameterNode = Formula.Of(parameter);
        return new HornSeries(term with { Shapes = [.. term.Shapes, shape], Bases = [.. term.Bases, parameterNode] });
    }
}
