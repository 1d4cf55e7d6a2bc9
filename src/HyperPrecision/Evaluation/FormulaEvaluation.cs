using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>One evaluation of a formula, from the tree to the result. It owns the series, so that each is derived once. Not thread-safe.</summary>
internal sealed class FormulaEvaluation
{
    private readonly PlanCache plans;
    private readonly Dictionary<Node, SeriesExpander> expanders = [];

    public FormulaEvaluation(Job job, PlanCache plans) =>
        (Job, this.plans, Simplifier) = (job, plans, new(job, LeadingCoefficient));

    public Job Job { get; }

    public Simplifier Simplifier { get; }

    public LaurentSeries Expand(Node formula, int order, int digits)
    {
        Job.ThrowIfCancelled();
        if (Substitution.FreeSymbols(formula) is [Node symbol, ..])
        {
            throw Vocabulary.NoValue(
                symbol,
                $"Give it one, as in expr /. {symbol} -> 1/2. Only eps may stay a symbol."
            );
        }

        (BallSeries coefficients, PathFacts facts) = PrecisionControl.Expand(
            new FormulaExpander(Simplifier.Simplify(formula), this),
            order,
            digits,
            Job
        );
        return new(coefficients, digits, facts);
    }

    /// <summary>Derives the exact series that are new, in parallel.</summary>
    public void Derive(IEnumerable<Node> series)
    {
        Node[] fresh = [.. series.Distinct().Where(node => !expanders.ContainsKey(node))];
        SeriesExpander[] derived = Job.Map(fresh.Length, i => new SeriesExpander(
            SeriesNode.ToData(fresh[i]),
            Job,
            plans
        ));
        foreach ((Node node, SeriesExpander expander) in fresh.Zip(derived))
            expanders[node] = expander;
    }

    /// <summary>The expander of an exact series that has been derived.</summary>
    public SeriesExpander Expander(Node series) => expanders[series];

    private BigComplex LeadingCoefficient(Node formula)
    {
        if (formula.Head == Head.Number)
            return new(new(formula.Value.Leading.Real.Sign, 0), new(formula.Value.Leading.Imaginary.Sign, 0));
        if (formula.HasSymbols)
            throw new UnsupportedException(
                $"The side of a cut depends on the symbols in {formula}. Give them values, or remove I0."
            );
        var expander = new FormulaExpander(formula, this);
        ReadOnlySpan<Ball> nonzero = PrecisionControl
            .Expand(expander, order: 0, digits: 1, Job)
            .Coefficients.SkipWhile(c => c.ContainsZero)
            .Coefficients;
        if (nonzero is not [Ball leading, ..])
            return BigComplex.Zero;
        return new(
            leading.Re.ContainsZero ? default : leading.Mid.Re,
            leading.Im.ContainsZero ? default : leading.Mid.Im
        );
    }
}
