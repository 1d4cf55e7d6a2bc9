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
    public FormulaSeries(
        IEnumerable<Node> parts,
        int bits,
        FormulaEvaluation evaluation,
        StandInDepth depth,
        bool mayAssume
    )
    {
        this.evaluation = evaluation;

        foreach (Node series in parts.Where(part => part.Head == Head.Series))
            standIns.Add(series, Approximants.Of(series, bits, evaluation, depth, mayAssume));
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
        Dictionary<Node, Lazy<SeriesExpansion>> expansions = ExpandStandIns(orders);
        SeriesExpansion ExpansionOf(Node standIn) => expansions[standIn].Value;

        Dictionary<Node, Enclosure> values = [];
        foreach ((Node series, Approximants exact) in standIns)
        {
            (BallSeries coefficients, PathFacts facts) = IsPlainSum(exact)
                ? exact.ExpandSum(ExpansionOf)
                : exact.Expand(ExpansionOf);
            if (evaluation.Simplifier.BentArguments(series) is { Length: > 0 } bent)
            {
                Node tangent = exact.Series[0];
                var approach = new BentApproach(tangent, evaluation);
                facts |= approach.Check(bent, ExpansionOf(tangent).Coefficients, exact.Bits);
            }

            // By Schwarz's reflection, real data give a real value as long as the path keeps to the real axis.
            bool isReal = exact.HasRealData && !facts.HasFlag(PathFacts.LeftRealAxis);
            values[series] = new(coefficients, RealTerms.AllIf(isReal), facts)
            {
                RealByData = RealTerms.AllIf(exact.IsRealByData),
            };
        }
        return values;
    }

    /// <summary>An expansion keeps its divergence, which is judged together with that of the other stand-in.</summary>
    private static SeriesExpansion? Force(Lazy<SeriesExpansion> expansion)
    {
        try
        {
            return expansion.Value;
        }
        catch (DivergentException)
        {
            return null;
        }
    }

    private bool IsPlainSum(Approximants exact) => evaluation.Expander(exact.Series[0]).IsPlainSum;

    /// <summary>
    /// Expands the stand-ins that are sure to be needed in parallel, and leaves the others until they are.
    /// </summary>
    private Dictionary<Node, Lazy<SeriesExpansion>> ExpandStandIns(Dictionary<Node, int> orders)
    {
        // A stand-in that several series share is expanded once, as far as any of them needs.
        Dictionary<Node, Demand> demands = [];
        foreach ((Node series, Approximants exact) in standIns)
        {
            var demand = new Demand(orders[series], exact.Bits);
            foreach (Node standIn in exact.Series)
                demands[standIn] = demands.TryGetValue(standIn, out Demand other) ? demand.Max(other) : demand;
        }

        Dictionary<Node, Lazy<SeriesExpansion>> expansions = [];
        foreach ((Node standIn, Demand demand) in demands)
            expansions[standIn] = new(() => evaluation.ExpandSeries(standIn, demand.Order, demand.Bits));

        Node[] needed = [.. standIns.Values.SelectMany(SureToBeNeeded).Distinct()];
        evaluation.Job.Map(needed.Length, i => Force(expansions[needed[i]]));
        return expansions;

        Node[] SureToBeNeeded(Approximants exact) => IsPlainSum(exact) ? exact.Series[..1] : exact.Series;
    }

    private readonly record struct Demand(int Order, int Bits)
    {
        public Demand Max(Demand other) => new(Math.Max(Order, other.Order), Math.Max(Bits, other.Bits));
    }
}
