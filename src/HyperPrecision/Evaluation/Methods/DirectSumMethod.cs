using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Epsilon;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>The sum, shell by shell and on a grid in ε, of a series that terminates or converges.</summary>
internal sealed class DirectSumMethod(SeriesProblem problem) : ISeriesMethod
{
    private GridExpansion? grid;

    /// <summary>Roughly the most shells of a series that does not terminate. It sets the effort spent on a bound.</summary>
    private long expectedShells;

    public string Name => "the sum by shells";

    public bool CanProve => IsProved;

    public int LowestPower => problem.LowestPowerOfTerms;

    public double Growth => grid?.Log2LargestTerms ?? 0;

    private bool IsProved => !problem.Series.Domain.HasEpsilon;

    public static DirectSumMethod? IfApplies(SeriesProblem problem)
    {
        bool applies = problem.Extent is not null || (problem.Decay is not null && !problem.AsksForTransport);

        // With one index, only many powers of ε make the lanes worth their grid.
        bool mayPay = problem.Dimension > 1 || problem.Series.Domain.HasEpsilon;
        return applies && mayPay ? new(problem) : null;
    }

    public double Cost(Accuracy accuracy, double budget)
    {
        if (problem.Dimension == 1 && problem.Coefficients(accuracy) < Tuning.LeastPowersForLanes)
            return double.PositiveInfinity;
        if (ExactSumMethod.IsWithinBudget(problem, accuracy))
            return double.PositiveInfinity;

        double costOfTerm = problem.CostOfTerm(accuracy);
        if (problem.Extent is FiniteExtent extent)
            return extent.Terms * costOfTerm;

        double terms = Math.Min(budget / costOfTerm, Tuning.MostForecastTerms);
        double log2Epsilon = (problem.Log2EpsilonScale ?? 0) - Tuning.ForecastEpsilonBits;
        int forecastBits = accuracy.Bits + Tuning.DirectSumForecastBits;

        TermDecay decay = problem.Decay!;
        if (decay.ShellsToFall(decay.ShellsWithin(terms), forecastBits, log2Epsilon, problem.Job) is not long shells)
            return double.PositiveInfinity;

        expectedShells = Math.Max(shells, decay.ShellsWithin(TransportMethod.LeastTerms(problem, accuracy.Bits)));
        return TermDecay.TermsUpTo(shells - 1, problem.Dimension) * costOfTerm;
    }

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        grid ??= PrepareGrid();
        PathFacts facts = IsProved ? PathFacts.None : problem.Job.Estimate("the fit in eps");
        return new(grid.Expand(accuracy.Order, accuracy.Bits).Outputs[0], facts);
    }

    private GridExpansion PrepareGrid()
    {
        int expectedLoss = IsProved ? Tuning.BitsOfProvedRounding : 0;
        double deepestLoss = ZeroDepth.DeepestCancellation(problem.Scales, problem.Extent?.Degree ?? 0);
        return new(SumBatch, -LowestPower, problem.Log2EpsilonScale, expectedLoss, deepestLoss, problem.Job);
    }

    private BatchValues SumBatch(Batch batch)
    {
        // The one output is θ^0 F, the function itself.
        var noDerivative = new int[problem.Dimension];
        var shells = new ShellSums(problem.Series, [noDerivative], BigComplex.One, batch, problem.Extent?.LastIndices)
        {
            LeastTermBits = IsProved ? batch.Bits / 2 : 0,
        };

        LaneNumber[]? sums = problem.Extent is FiniteExtent extent
            ? shells.SumUpTo(extent.Degree)
            : shells.TrySum(expectedShells, mostShells: long.MaxValue);
        Debug.Assert(sums is not null, "A sum gives up only at its limit on shells.");

        Samples samples = batch.Read(sums[0]);
        return new([IsProved ? samples with { Error = shells.ProvedError() } : samples]);
    }
}
