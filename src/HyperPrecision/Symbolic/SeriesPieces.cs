using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Writes a series as sums again, so that its indices can be shifted. A series that has stopped has no later terms,
/// not even those of the form 0/0, and its pieces must not have them either.
/// </summary>
internal static class SeriesPieces
{
    /// <summary>The half-spaces beyond which a Pochhammer symbol has stopped the series.</summary>
    public static List<HalfSpace> Stops(IEnumerable<(FactorShape Shape, Node Base)> factors) =>
        [.. factors.Select(StopOf).OfType<HalfSpace>()];

    /// <summary>A sum for each of the first values of an index and one for the rest, until a stop.</summary>
    public static IEnumerable<Node> Peeled(Node series, int index, BigInteger count)
    {
        int dimension = series.Arguments.Length;
        var terms = new Polyhedron(dimension, Stops(series.Shapes.Zip(series.Bases)));
        int[] unit = IndexVectors.Unit(dimension, index);
        bool MayReach(int value) => terms.Intersect(HalfSpace.AtLeast(unit, value)).HasPoint() != Decision.No;

        // With one index, a piece that is reached starts with a term. With more, it may start beyond a stop.
        Summand summand = dimension == 1 ? SeriesNode.ToSummand(series) : WithLimits(series);
        IEnumerable<Summand> pieces = summand.Peeled(index, count).TakeWhile((_, value) => MayReach(value));
        return pieces.Select(piece => Node.InfiniteSum(piece.Term, piece.Indices));
    }

    /// <summary><c>(a)_k</c> is zero for <c>a ≤ 0 &lt; a + k</c>, and infinite for <c>a + k ≤ 0 &lt; a</c>.</summary>
    private static HalfSpace? StopOf((FactorShape Shape, Node Base) factor)
    {
        (FactorShape shape, Node factorBase) = factor;
        if (shape.Kind != FactorKind.Pochhammer || factorBase.AsInteger is not BigInteger a)
            return null;
        if (shape.InDenominator != (a > 0))
            return null;

        HalfSpace stop = a > 0 ? HalfSpace.AtLeast(shape.Slopes, 1 - a) : HalfSpace.AtMost(shape.Slopes, -a);
        return stop.HoldsTheOrthant ? null : stop;
    }

    /// <summary>The general term, with a step in the place of each <c>(a)_k/(a)_k</c> that ends the sum.</summary>
    private static Summand WithLimits(Node series)
    {
        List<(FactorShape Shape, Node Base)> factors = [.. series.Shapes.Zip(series.Bases)];
        List<HalfSpace> limits = [];
        foreach ((FactorShape Shape, Node Base) factor in factors.ToArray())
        {
            FactorShape opposite = factor.Shape with { InDenominator = !factor.Shape.InDenominator };
            if (StopOf(factor) is not HalfSpace stop || !factors.Contains((opposite, factor.Base)))
                continue;

            factors.Remove(factor);
            factors.Remove((opposite, factor.Base));
            limits.Add(stop);
        }

        FactorShape[] shapes = [.. factors.Select(factor => factor.Shape)];
        Node[] bases = [.. factors.Select(factor => factor.Base)];
        Summand summand = SeriesNode.ToSummand(SeriesNode.Create(shapes, bases, series.Arguments, series.Drifts));
        return summand with { Term = Node.Times([.. limits.Select(StepAt), summand.Term]) };

        Node StepAt(HalfSpace limit)
        {
            Node height = Node.Plus(summand.Indices.Select((m, i) => Node.Number(limit.Slopes[i]) * m));
            return Node.Call(Head.UnitStep, height - Node.Number(limit.Bound));
        }
    }
}
