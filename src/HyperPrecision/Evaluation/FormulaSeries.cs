using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The Horn series of a formula at one working precision. Each is expanded through its exact stand-ins (see
/// <see cref="Approximants"/>), all of them in parallel.
/// </summary>
internal sealed class FormulaSeries
{
    private readonly FormulaEvaluation evaluation;
    private readonly int bits;

    /// <summary>For each series: itself if it is exact, or else its fine and its coarse approximant.</summary>
    private readonly Dictionary<Node, Node[]> standIns = [];

    /// <summary>Finds the stand-ins of the series among the parts, and derives those that are new.</summary>
    public FormulaSeries(IEnumerable<Node> parts, int bits, FormulaEvaluation evaluation)
    {
        this.evaluation = evaluation;
        this.bits = bits;

        foreach (Node series in parts.Where(part => part.Head == Head.Series))
            standIns.Add(series, Approximants.For(series, bits, evaluation));
        evaluation.Derive(standIns.Values.SelectMany(exact => exact));
    }

    /// <summary>One exact series for each series: itself, or its fine approximant.</summary>
    public IEnumerable<Node> Representatives => standIns.Values.Select(exact => exact[0]);

    /// <summary>A lower bound on the leading power of a series.</summary>
    public int LowestPower(Node series) => standIns[series].Min(exact => evaluation.Expander(exact).LowestPower);

    /// <summary>The value of each series, to its order.</summary>
    public Dictionary<Node, Enclosure> Expand(Dictionary<Node, int> orders)
    {
        Dictionary<Node, SeriesExpansion> expansions = ExpandStandIns(orders);

        Dictionary<Node, Enclosure> values = [];
        foreach ((Node series, Node[] exact) in standIns)
        {
            SeriesExpansion[] ofStandIns = Array.ConvertAll(exact, standIn => expansions[standIn]);
            (BallSeries coefficients, PathFacts facts) = Approximants.Combine(ofStandIns, bits);
            values[series] = new(coefficients, IsReal(exact[0], facts), facts);
        }
        return values;
    }

    private Dictionary<Node, SeriesExpansion> ExpandStandIns(Dictionary<Node, int> orders)
    {
        // A stand-in that several series share is expanded once, as far as any of them needs.
        OrderedDictionary<Node, Demand> demands = [];
        foreach ((Node series, Node[] exact) in standIns)
        {
            var demand = new Demand(orders[series], Approximants.BitsFor(exact.Length, bits));
            foreach (Node standIn in exact)
                demands[standIn] = demands.TryGetValue(standIn, out Demand other) ? demand.Max(other) : demand;
        }

        SeriesExpansion[] results = evaluation.Job.Map(demands.Count, i =>
        {
            (Node standIn, Demand demand) = demands.GetAt(i);
            return evaluation.Expander(standIn).Expand(demand.Order, demand.Bits);
        });
        return demands.Keys.Zip(results).ToDictionary();
    }

    /// <summary>
    /// A series with real data is real, as long as the path has had no reason to leave the real axis.
    /// </summary>
    private bool IsReal(Node exact, PathFacts facts)
    {
        bool mayHaveLeftTheAxis =
            evaluation.Job.Options.Contour != Contour.Ray
            || facts.HasFlag(PathFacts.PassedSingularPoint)
            || facts.HasFlag(PathFacts.FinitePart);
        if (mayHaveLeftTheAxis)
            return false;

        HornTerm term = SeriesNode.ToTerm(exact);
        return term.Bases.Concat(term.Arguments).All(number => number.Value.IsReal);
    }

    private readonly record struct Demand(int Order, int Bits)
    {
        public Demand Max(Demand other) => new(Math.Max(Order, other.Order), Math.Max(Bits, other.Bits));
    }
}
