using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The direct sum of the cheapest <see cref="Transformation"/> of a series with one index. It may be shorter than the
/// series itself, cancel less, or converge where that does not.
/// </summary>
internal sealed class TransformedSum(SeriesProblem problem, TermRatio series) : ISeriesMethod
{
    /// <summary>The choice of the latest estimate.</summary>
    private Choice? cheapest;

    public string Name => cheapest?.Identity.Name ?? "a transformed sum";

    public bool CanProve => true;

    public int LowestPower => problem.LowestPowerOfTerms;

    public double Growth => problem.Extent is null ? problem.GrowthOfOtherSolutions() : 0;

    private Choice[] Choices =>
        field ??= [.. Transformation.Of(problem, series).Select(t => new Choice(t, new(problem, t.Series)))];

    public static TransformedSum? IfApplies(SeriesProblem problem) =>
        problem.Ratio is { IsPlain: true } series ? new(problem, series) : null;

    public double Cost(Accuracy accuracy, double budget)
    {
        double costOfFactor = Tuning.CostOfElementaryFactor(problem.Coefficients(accuracy), accuracy.Bits);
        double least = double.PositiveInfinity;
        if (costOfFactor >= budget)
            return least;

        foreach (Choice choice in Choices)
        {
            double ofFactor = choice.Identity.HasGammas ? Tuning.GammasOverElementary * costOfFactor : costOfFactor;
            double cost = ofFactor + choice.Sum.Cost(OfSum(choice, accuracy), Math.Min(budget, least));
            if (cost < least)
            {
                least = cost;
                cheapest = choice;
            }
        }
        return least;
    }

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        if (cheapest?.Sum.TrySum(OfSum(cheapest, accuracy)) is not BallSeries sum)
            return null;

        int bits = accuracy.Bits + Tuning.RoundingGuardBits;
        BallSeries factor = cheapest.Identity.Factor(new(Math.Max(accuracy.Order - sum.LowestPower, 0), bits));
        BallSeries product = BallSeries.Multiply(factor, sum, bits, problem.Job.Cancellation);

        PathFacts facts = series.IsAtSingularPoint ? PathFacts.TargetIsSingular : PathFacts.None;
        return new(BallSeries.Create(LowestPower, accuracy.Order, power => product[power]), facts);
    }

    /// <summary>A pole of the factor takes one more power of the sum.</summary>
    private static Accuracy OfSum(Choice choice, Accuracy accuracy) =>
        choice.Identity.HasGammas ? accuracy with { Order = accuracy.Order + 1 } : accuracy;

    private sealed record Choice(Transformation Identity, OneIndexSum Sum);
}
