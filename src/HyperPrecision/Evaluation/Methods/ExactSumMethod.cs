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

    public static bool IsWithinBudget(SeriesProblem problem, Accuracy accuracy) =>
        Operations(problem, accuracy) <= Tuning.ExactSumBudget;

    /// <summary>
    /// A zero that it finds needs no pursuit, so it counts as free. Only a long sum with one index is first left to the
    /// other methods, which hand it back if they find a coefficient that may be zero.
    /// </summary>
    public double Cost(Accuracy accuracy, double budget)
    {
        double operations = Operations(problem, accuracy);
        if (operations > Tuning.ExactSumBudget)
            return double.PositiveInfinity;
        return problem.Dimension == 1 && operations > Tuning.FreeExactOperations ? operations : 0;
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

    /// <summary>In operations on short rationals, of about a microsecond each.</summary>
    private static double Operations(SeriesProblem problem, Accuracy accuracy)
    {
        if (problem.Extent is not FiniteExtent finite)
            return double.PositiveInfinity;

        int coefficients = problem.Coefficients(accuracy);
        double lengthInBits = (double)finite.Degree * problem.Scales.Height * coefficients;
        return finite.Terms * coefficients * Tuning.CostOfRationalOperation(lengthInBits);
    }
}
