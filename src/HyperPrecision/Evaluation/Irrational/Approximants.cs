using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The exact series that are expanded in the place of a series. An exact series stands for itself. One with irrational
/// data gets a fine and a coarse stand-in, in which fractions replace its <see cref="Atoms"/>. Then
/// <list type="number">
/// <item>balls prove that each true datum is far nearer to the fine stand-in than the coarse one is;</item>
/// <item><see cref="StandInCheck"/> sees to it that the stand-ins decide nothing that the true data might not;</item>
/// <item><see cref="StandInError"/> widens the value at the fine stand-in by its difference from the other.</item>
/// </list>
/// </summary>
internal sealed class Approximants
{
    /// <summary>A datum that divides by ε is expanded up to this power, to know its first two.</summary>
    private const int HighestOrderOfDatum = 1 << 10;

    private readonly int bits;
    private readonly PathFacts factsOfAtoms;

    /// <summary>Null for an exact series.</summary>
    private readonly StandInCheck? check;

    /// <param name="series">A series node.</param>
    /// <param name="bits">The working precision.</param>
    /// <param name="evaluation">Computes the atoms.</param>
    /// <param name="depth">How near to place the stand-ins.</param>
    /// <exception cref="UndecidedException">The terms might stop or have a pole, unlike those of the stand-ins.</exception>
    public Approximants(Node series, int bits, FormulaEvaluation evaluation, StandInDepth depth)
    {
        this.bits = bits;
        if (SeriesNode.IsExact(series))
        {
            Series = [SeriesNode.CheckLinear(series, series)];
            return;
        }

        var atoms = new Atoms(series, bits, evaluation, depth);
        Atoms.Replacement replaced = atoms.ReplaceInOperands(series);
        Node fine = WithExactOperands(replaced.Fine, series, evaluation.Simplifier);
        Node coarse = WithExactOperands(replaced.Coarse, series, evaluation.Simplifier);
        for (int i = 0; i < series.Operands.Count; i++)
        {
            if (series[i].Head != Head.Number)
                CheckDatum(series[i], fine[i], coarse[i], atoms);
        }

        Series = [fine, coarse];
        factsOfAtoms = atoms.Facts;
        check = new(SeriesNode.ToData(fine), SeriesNode.ToData(coarse));
    }

    /// <summary>The series itself, or its fine and its coarse stand-in.</summary>
    public Node[] Series { get; }

    /// <summary>The precision to expand each of them at.</summary>
    public int Bits => check is null ? bits : StandInError.BitsOfStandIns(bits);

    /// <summary>Whether the bases and the arguments are real, as they stand or by construction.</summary>
    public bool HasRealData =>
        Array.TrueForAll(Series, exact => exact.Bases.Concat(exact.Arguments).All(number => number.Value.IsReal));

    /// <summary>Call this once the stand-ins have been derived, and before they are expanded.</summary>
    /// <param name="singularitiesOf">Those of a stand-in; null if its value does not depend on any.</param>
    /// <exception cref="UndecidedException">The true point might be singular, or lie across a cut.</exception>
    public void CheckPath(Func<Node, Singularities?> singularitiesOf) =>
        check?.CheckPath(singularitiesOf(Series[0]), singularitiesOf(Series[1]));

    /// <summary>The expansion of the series from that of each of <see cref="Series"/>.</summary>
    public SeriesExpansion Expand(Func<Node, SeriesExpansion> expansionOf)
    {
        if (check is null)
            return expansionOf(Series[0]);

        SeriesExpansion fine = expansionOf(Series[0]);
        SeriesExpansion coarse = expansionOf(Series[1]);
        BallSeries coefficients = StandInError.Enclose(fine.Coefficients, coarse.Coefficients, bits);
        return new(coefficients, fine.Facts | coarse.Facts | factsOfAtoms);
    }

    private static Node WithExactOperands(Node standIn, Node series, Simplifier simplifier)
    {
        try
        {
            Node simplified = standIn.WithOperands(standIn.Operands.Select(simplifier.Simplify));
            return SeriesNode.CheckLinear(simplified, series);
        }
        catch (UndefinedException)
        {
            throw new UndecidedException("A divisor in the irrational data of a series cannot be told from zero.");
        }
    }

    private static void CheckDatum(Node datum, Node fine, Node coarse, Atoms atoms)
    {
        // The rounding must stay below the difference of the stand-ins, even where that is tiny beside the datum.
        int workingBits = 2 * atoms.Bits + (int)coarse.Value.Height;

        int order = 1;
        BallSeries value = atoms.Enclose(datum, order, workingBits);
        while (value.Order < 1 && order < HighestOrderOfDatum && datum.HasEpsilon)
        {
            order *= 2;
            value = atoms.Enclose(datum, order, workingBits);
        }

        for (int power = 0; power <= (datum.HasEpsilon ? 1 : 0); power++)
        {
            Ball coefficient = power <= value.Order ? value[power] : Ball.Unknown;
            ComplexRational atFine = fine.Value.Coefficient(power);
            ComplexRational atCoarse = coarse.Value.Coefficient(power);
            if (!StandInError.IsFarNearer(coefficient, atFine, atCoarse, workingBits))
            {
                throw new UndecidedException(
                    $"The irrational number {datum} cannot be computed precisely enough to stand in a series: "
                        + "too many digits cancel in it, or it divides by zero. Simplify it."
                );
            }
        }
    }
}
