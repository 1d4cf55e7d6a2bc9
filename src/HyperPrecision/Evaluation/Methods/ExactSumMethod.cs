using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>The sum of a short terminating series in rationals, which shows every zero to be exact.</summary>
internal sealed class ExactSumMethod(SeriesProblem problem, FiniteExtent extent) : ISeriesMethod
{
    public string Name => "the exact sum";

    public bool CanProve => true;

    public int LowestPower => problem.LowestPowerOfTerms;

    public double Growth => 0;

    public static ExactSumMethod? IfApplies(SeriesProblem problem) =>
        problem.Extent is FiniteExtent extent ? new(problem, extent) : null;

    /// <summary>Within its budget it counts as free, as a zero that it finds needs no pursuit.</summary>
    public double Cost(Accuracy accuracy, double budget)
    {
        int coefficients = problem.Coefficients(accuracy);
        double lengthInBits = (double)extent.Degree * problem.Scales.Height * coefficients;
        double operations = extent.Terms * coefficients * Tuning.CostOfRationalOperation(lengthInBits);
        return operations <= Tuning.ExactSumBudget ? 0 : double.PositiveInfinity;
    }

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        int highestPower = Math.Max(accuracy.Order, LowestPower);
        ComplexRational[] exact = ExactSum.Coefficients(
            problem.Series,
            extent.LastIndices,
            extent.Degree,
            LowestPower,
            highestPower,
            problem.Job
        );

        Ball[] rounded = Array.ConvertAll(exact, z => Ball.FromRational(z, accuracy.Bits + Tuning.RoundingGuardBits));
        return new(new BallSeries(LowestPower, rounded).Truncate(accuracy.Order), PathFacts.None);
    }
}
