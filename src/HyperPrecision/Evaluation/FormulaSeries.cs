using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The Horn series of a formula at one working precision. Each is expanded through its exact stand-ins (see
/// <see cref="Approximants"/>), all of them in parallel.
/// </summary>
internal sealed class FormulaSeries
{
    private readonly FormulaEvaluation evaluation;
    private readonly Dictionary<Node, Approximants> standIns = [];

    /// <summary>Finds the stand-ins of the series among the parts, and derives those that are new.</summary>
    /// <exception cref="UndecidedException">Stand-ins at this precision cannot speak for a series.</exception>
    public FormulaSeries(IEnumerable<Node> parts, int bits, FormulaEvaluation evaluation, StandInDepth depth)
    {
        this.evaluation = evaluation;

        foreach (Node series in parts.Where(part => part.Head == Head.Series))
            standIns.Add(series, new(series, bits, evaluation, depth));
        evaluation.Derive(standIns.Values.SelectMany(exact => exact.Series));

        foreach (Approximants exact in standIns.Values)
            exact.CheckPath(standIn => evaluation.Expander(standIn).Singularities);
    }

    /// <summary>One exact series for each series: itself, or its fine approximant.</summary>
    public IEnumerable<Node> Representatives => standIns.Values.Select(exact => exact.Series[0]);

    /// <summary>A lower bound on the leading power of a series.</summary>
    public int LowestPower(Node series) => standIns[series].Series.Min(exact => evaluation.Expander(exact).LowestPower);

    /// <summary>The value of each series, to its order.</summary>
    public Dictionary<Node, Enclosure> Expand(Dictionary<Node, int> orders)
    {
        Dictionary<Node, SeriesExpansion> expansions = ExpandStandIns(orders);

        Dictionary<Node, Enclosure> values = [];
        foreach ((Node series, Approximants exact) in standIns)
        {
            (BallSeries coefficients, PathFacts facts) = exact.Expand(standIn => expansions[standIn]);

            // By Schwarz's reflection, real data give a real value as long as the path keeps to the real axis.
            bool isReal = exact.HasRealData && !facts.HasFlag(PathFacts.LeftRealAxis);
            values[series] = new(coefficients, isReal, facts) { HasRealData = exact.HasRealData };
        }
        return values;
    }

    private Dictionary<Node, SeriesExpansion> ExpandStandIns(Dictionary<Node, int> orders)
    {
        // A stand-in that several series share is expanded once, as far as any of them needs.
        OrderedDictionary<Node, Demand> demands = [];
        foreach ((Node series, Approximants exact) in standIns)
        {
            var demand = new Demand(orders[series], exact.Bits);
            foreach (Node standIn in exact.Series)
                demands[standIn] = demands.TryGetValue(standIn, out Demand other) ? demand.Max(other) : demand;
        }

        SeriesExpansion[] results = evaluation.Job.Map(demands.Count, i =>
        {
            (Node standIn, Demand demand) = demands.GetAt(i);
            return evaluation.Expander(standIn).Expand(demand.Order, demand.Bits);
        });
        return demands.Keys.Zip(results).ToDictionary();
    }

    private readonly record struct Demand(int Order, int Bits)
    {
        public Demand Max(Demand other) => new(Math.Max(Order, other.Order), Math.Max(Bits, other.Bits));
    }
}
