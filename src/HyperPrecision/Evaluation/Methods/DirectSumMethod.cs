using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Epsilon;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>The sum, shell by shell and on a grid in ε, of a series that terminates or converges.</summary>
internal sealed class DirectSumMethod(SeriesProblem problem) : ISeriesMethod
{
    private GridExpansion? grid;

    /// <summary>
    /// Roughly the most shells of a series that does not terminate. It sets the effort spent on a bound.
    /// </summary>
    private long expectedShells;

    public string Name => "the sum by shells";

    public bool CanProve => true;

    public int LowestPower => problem.LowestPowerOfTerms;

    public double Growth => grid?.Log2LargestTerms ?? 0;

    /// <summary>Without ε a proof costs nothing. With it, the grid must be narrower and its values longer.</summary>
    private bool IsProved => !problem.Series.Domain.HasEpsilon || problem.Job.Options.RequireProof;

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
        BallSeries sum = grid.Expand(accuracy.Order, accuracy.Bits).Outputs[0];

        // The rounding has no bound where a factor may vanish between the points of a batch.
        foreach (Ball coefficient in sum.Coefficients)
        {
            if (!coefficient.Radius.IsFinite)
                return null;
        }
        return new(sum, facts);
    }

    private GridExpansion PrepareGrid()
    {
        int expectedLoss = IsProved ? Tuning.BitsOfProvedRounding : 0;
        double deepestLoss = ZeroDepth.DeepestCancellation(problem.Scales, problem.Extent?.Degree ?? 0);
        return new(SumBatch, -LowestPower, problem.Log2EpsilonScale, expectedLoss, deepestLoss, problem.Job)
        {
            Circle =
                IsProved && problem.Log2EpsilonScale is double scale ? OnCircle((long)Math.Floor(scale) - 1) : null,
        };
    }

    /// <summary>
    /// The sum of the moduli of the terms on a circle in ε: the first one by one, the others as a tail.
    /// </summary>
    private CircleBound OnCircle(long log2Radius)
    {
        Job job = problem.Job;
        EpsilonRing circle = EpsilonRing.Circle(log2Radius);
        var walk = new TermWalk<Ball>(
            problem.Series,
            BallTerms.On(problem.Series, circle),
            job,
            problem.Extent?.LastIndices
        );
        ITailBound? tail = problem.Extent is null
            ? new HornTail(problem.Series, Magnitude.One).Bound(
                new([new int[problem.Dimension]], circle, Bits: 0, expectedShells, job)
            )
            : null;

        Magnitude sum = Magnitude.Zero;
        long mostShells = problem.Extent?.Degree + 1 ?? Tuning.ShellsOnCircleOverExpected * expectedShells;
        for (long shells = 1; shells <= mostShells && sum.IsFinite; shells++)
        {
            foreach ((_, Ball term) in walk.NextShell())
                sum += term.UpperBound;

            if (tail is null || !long.IsPow2(shells) || sum.IsZero || !sum.IsFinite)
                continue;
            if (tail.TryBound(shells, [sum.Exponent + Tuning.SlackBitsOnCircle]) is [{ IsFinite: true } rest])
                return CircleBound.Of(log2Radius, sum + rest, -LowestPower);
        }

        bool isComplete = tail is null && sum.IsFinite;
        return isComplete
            ? CircleBound.Of(log2Radius, sum, -LowestPower)
            : throw Job.NoProof("the fit in eps, since the terms have no bound on a circle around eps = 0");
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
