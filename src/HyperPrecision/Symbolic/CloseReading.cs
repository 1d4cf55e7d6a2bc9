using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Steps that are too dear for every formula. A simplifier takes them only for one that was refused without them.
/// </summary>
/// <param name="simplifier">The one that takes them.</param>
/// <param name="shortFractionNear">The simplest fraction that agrees with a rounded number to its digits.</param>
internal sealed class CloseReading(Simplifier simplifier, Func<ComplexRational, ComplexRational> shortFractionNear)
{
    /// <summary>Each value of an index that is written out is a series of its own. No more than these are.</summary>
    private const int MostSlices = 32;

    /// <summary>Whether <see cref="InSlices"/> applies. It can get round a limit that is unsupported.</summary>
    public bool MaySlice { get; init; }

    /// <summary>Whether any step has applied.</summary>
    public bool HasChangedFormula { get; set; }

    /// <summary>
    /// The term with exact numbers in the place of those that cannot be told from them. A prefactor of 0 keeps the sum
    /// from diverging, and a fraction as an argument may be a singular point.
    /// </summary>
    public HornTerm WithHiddenNumbers(HornTerm term)
    {
        if (term.Arguments.Length == 0)
            return term;

        Node prefactor = CannotBeToldFrom(term.Prefactor, 0) ? Node.Zero : term.Prefactor;
        return term with { Prefactor = prefactor, Arguments = Array.ConvertAll(term.Arguments, AsFraction) };
    }

    /// <summary>
    /// A series as a finite sum over an index that a parameter stops. Null if there is none. If each slice has a limit
    /// at a singular point, the series has their sum. A finite part of a pole would depend on the way to that point.
    /// </summary>
    public Node? InSlices(Node series)
    {
        if (!MaySlice || series.Arguments.Length < 2 || simplifier.Job.Options.FinitePart)
            return null;

        foreach ((FactorShape shape, Node factorBase) in series.Shapes.Zip(series.Bases))
        {
            int index = Array.FindIndex(shape.Slopes, slope => slope != 0);
            bool isAbove = shape is { Kind: FactorKind.Pochhammer, InDenominator: false };
            bool risesWithOneIndex = shape.Slopes.Count(slope => slope != 0) == 1 && shape.Slopes[index] > 0;
            if (!isAbove || !risesWithOneIndex || factorBase.AsInteger is not BigInteger a || a > 0 || a <= -MostSlices)
                continue;

            int count = (int)-a / shape.Slopes[index] + 1;
            HasChangedFormula = true;
            IEnumerable<Summand> slices = SeriesNode.ToSummand(series).Peeled(index, count).Take(count);
            return simplifier.Simplify(Node.Plus(slices.Select(slice => Node.InfiniteSum(slice.Term, slice.Indices))));
        }

        return null;
    }

    private Node AsFraction(Node argument)
    {
        Node simple = simplifier.Simplify(argument);
        if (simple.HasSymbols || simple.HasEpsilon || simplifier.RoundedAtZero(simple) is not ComplexRational rounded)
            return argument;

        ComplexRational fraction = shortFractionNear(rounded);
        return CannotBeToldFrom(simple, fraction) ? Node.Number(fraction) : argument;
    }

    private bool CannotBeToldFrom(Node number, ComplexRational fraction)
    {
        Node difference = simplifier.Simplify(number - Node.Number(fraction));
        if (difference.Head == Head.Number || !simplifier.Signs.IsZero(difference))
            return false;

        HasChangedFormula = true;
        simplifier.Facts |= PathFacts.AssumedZero;
        return true;
    }
}
