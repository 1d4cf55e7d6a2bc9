using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// A series that moves with η may start from a singular point, where it has no Taylor series. If only its arguments
// move, and at first order, Taylor's formula holds there up to each order whose jets are finite, and an infinite jet is
// an error of its own. Otherwise finite jets prove nothing: 2F1(-1/2, 1; 1; 1 - η²) is |η|, although its coefficient of
// η has no jet in it at all. An expansion in ε has its NearbySeries instead.
internal sealed partial class Expansion
{
    /// <summary>For each series so far, a jet that has a value only if the series is bounded near η = 0.</summary>
    private readonly List<Node> witnesses = [];

    /// <summary>The factors of all products that have been expanded.</summary>
    private readonly List<LazySeries> movingFactors = [];

    /// <summary>Whether a coefficient may lack a series: <c>η² 2F1(1, 1; 1; 1 - η)</c> is η, and not O(η²).</summary>
    public bool HasSeriesBesideZero => witnesses.Count > 0 && movingFactors.Exists(factor => factor[0].IsZero);

    /// <summary>Throws unless the series so far are bounded near η = 0, as their expansions take for granted.</summary>
    public void RequireFiniteSeries()
    {
        // The digits of a witness do not matter, and those of a zero would be dear.
        foreach (Node witness in witnesses.Where(witness => !witness.HasSymbols))
            simplifier.RoundedAtZero(Definitions.OneIfDefined(witness));
    }

    private void CheckTarget(Jet jet, Node call, Node[] centre)
    {
        Node series = jet.Function.WithOperands(call.Operands);
        Node[] bases = Array.FindAll(series.Bases, Moves);
        Node[] arguments = Array.FindAll(series.Arguments, Moves);
        bool StartsLate(Node operand) => simplifier.Signs.IsZero(Of(operand)[1]);

        if (arguments.Length > 0 && (bases.Length > 0 || Array.Exists(arguments, StartsLate)))
            RequireOrdinaryPoint(jet, call, centre);

        // A series may be finite only because a base stops it at η = 0. Its slope in the bases that move tells.
        var steps = new ComplexRational[centre.Length];
        for (int i = 0; i < jet.ParameterCount; i++)
            steps[i] = Moves(call[i]) ? 1 : 0;
        Jet witness = bases.Length == 0 ? jet : jet.WithOrderAlong(steps, jet.OrderAlong(steps) + 1);
        witnesses.Add(Node.Call(witness, centre));

        if (arguments.Length == 0 && Array.TrueForAll(bases, StartsLate))
            RequireFiniteSeries();
    }

    private void RequireOrdinaryPoint(Jet jet, Node call, Node[] centre)
    {
        Node AlongEpsilon(Node operand) => SmallParameters.AlongEpsilon(operand, simplifier);

        Node[] operands = [.. call.Operands.Select(AlongEpsilon)];
        var nearby = NearbySeries.Of(jet, operands, Array.ConvertAll(centre, AlongEpsilon), motion: null, simplifier);
        if (!nearby.Formula.HasSymbols && simplifier.IsAtSingularPoint(nearby.Formula))
        {
            throw new UnsupportedException(
                $"A derivative or a coefficient is taken of {call} at eta = 0, which is a singular point. Move the "
                    + "point, or differentiate by the argument itself."
            );
        }
    }
}
