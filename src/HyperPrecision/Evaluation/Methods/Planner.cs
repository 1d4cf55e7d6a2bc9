using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Expands a series by the method that is estimated to be the cheapest. Every method keeps the promise of digits by
/// itself, so an estimate that is wrong costs only time. Not thread-safe.
/// </summary>
internal sealed class Planner
{
    private readonly SeriesProblem problem;
    private readonly Job job;

    /// <summary>The methods that apply. The cost of each is the budget of those after it.</summary>
    private readonly List<ISeriesMethod> methods;

    private readonly HashSet<ISeriesMethod> used = [];

    public Planner(SeriesProblem problem)
    {
        this.problem = problem;
        job = problem.Job;
        Transport = new(problem);

        ISeriesMethod?[] candidates =
        [
            ExactSumMethod.IfApplies(problem),
            problem.Extent is null ? Transport : null,
            OneIndexSum.IfApplies(problem),
            InfinityMethod.IfApplies(problem),
            TransformedSum.IfApplies(problem),
            TelescopedSum.IfApplies(problem),
            DirectSumMethod.IfApplies(problem),
        ];
        methods = [.. candidates.OfType<ISeriesMethod>()];
    }

    /// <summary>The method of last resort. It derives its system only when it is used.</summary>
    public TransportMethod Transport { get; }

    /// <summary>The most <see cref="ISeriesMethod.Growth"/> of the methods that have been used.</summary>
    public double Growth => used.Count == 0 ? 0 : used.Max(method => method.Growth);

    /// <exception cref="LimitException">Even that is estimated to pass the limits.</exception>
    public ISeriesMethod Cheapest(Accuracy accuracy)
    {
        Estimate best = Best(Estimates(methods, accuracy));
        ThrowIfBeyondLimits(best, accuracy);
        return best.Method;
    }

    public SeriesExpansion Expand(Accuracy accuracy)
    {
        List<ISeriesMethod> untried = [.. methods];
        while (untried.Count > 0)
        {
            List<Estimate> estimates = Estimates(untried, accuracy);
            Estimate best = Best(estimates);
            if (job.Options.VerboseMode)
                job.Report(Stage.Derivation, 0, () => $"{Explanation(best, estimates, accuracy)}");
            if (double.IsPositiveInfinity(best.Cost))
                break;
            ThrowIfBeyondLimits(best, accuracy);

            if (best.Method.TryExpand(accuracy) is SeriesExpansion expansion)
            {
                used.Add(best.Method);
                return expansion;
            }

            // A method that has learnt that it is dearer stays in the running, at its new cost.
            bool hasLearnt = best.Method.Cost(accuracy, double.PositiveInfinity) > best.Cost;
            if (!hasLearnt)
                untried.Remove(best.Method);
        }
        throw job.TooManyTerms();
    }

    /// <summary>
    /// The estimate of the transport is good enough to choose by, but only a part of it to refuse by.
    /// </summary>
    private void ThrowIfBeyondLimits(Estimate best, Accuracy accuracy)
    {
        double cost = best.Method == Transport ? Transport.SureCost(accuracy) : best.Cost;
        if (!problem.IsAffordable(cost, accuracy))
            throw job.TooManyTerms(estimate: cost / problem.CostOfTerm(accuracy));
    }

    /// <summary>The cheapest; of equals the first. If a proof is asked for, those that have one come first.</summary>
    private Estimate Best(List<Estimate> estimates) =>
        estimates.MinBy(estimate => (!IsAdmitted(estimate), estimate.Cost));

    private bool IsAdmitted(Estimate estimate) =>
        double.IsFinite(estimate.Cost) && (estimate.Method.CanProve || !job.Options.RequireProof);

    /// <summary>The costs, up to the first that is so low that a further estimate would not pay.</summary>
    private List<Estimate> Estimates(List<ISeriesMethod> candidates, Accuracy accuracy)
    {
        List<Estimate> estimates = [];
        double budget = double.PositiveInfinity;
        foreach (ISeriesMethod method in candidates)
        {
            var estimate = new Estimate(method, method.Cost(accuracy, budget));
            estimates.Add(estimate);
            if (IsAdmitted(estimate))
                budget = Math.Min(budget, estimate.Cost);
            if (budget <= Tuning.NegligibleCost)
                break;
        }
        return estimates;
    }

    private static string Explanation(Estimate best, List<Estimate> estimates, Accuracy accuracy)
    {
        IEnumerable<string> costs = estimates.Select(estimate => $"{estimate.Method.Name} {Time(estimate.Cost)}");
        return Invariant($"chose {best.Method.Name} for {accuracy.Bits} bits; estimates: {string.Join(", ", costs)}");

        static string Time(double cost) =>
            cost switch
            {
                double.PositiveInfinity => "no better",
                < 1e6 => Invariant($"{cost / 1e3:0.##} ms"),
                _ => Invariant($"{cost / 1e6:G3} s"),
            };
    }

    private readonly record struct Estimate(ISeriesMethod Method, double Cost);
}
