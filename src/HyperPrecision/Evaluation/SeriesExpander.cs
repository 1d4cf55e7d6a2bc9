using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Expands one series at one point, by the methods that the <see cref="Planner"/> picks. Not thread-safe.
/// </summary>
internal sealed class SeriesExpander
{
    private readonly SeriesProblem problem;
    private readonly Planner planner;

    /// <summary>The only method that is left once a power of ten has been taken out.</summary>
    private InfinityMethod? scaled;

    /// <summary>Rejects a series without a value, and derives its system if it is likely to be transported.</summary>
    public SeriesExpander(SeriesAtPoint series, Job job, PlanCache? plans = null)
    {
        if (series.Arguments.Count > job.Limits.MaxVariables)
        {
            throw new LimitException(
                $"The series has {series.Arguments.Count} indices, more than {job.Limits.MaxVariables}. "
                    + "Raise Limits.MaxVariables."
            );
        }

        problem = new(series, job, plans ?? new());
        planner = new(problem);

        // Every method gives a true bound, so that of the likeliest serves for all.
        bool isAtRegularPoint = problem.IsPlainSum || problem.Ratio is { IsAtSingularPoint: false };
        LowestPower = isAtRegularPoint
            ? problem.LowestPowerOfTerms
            : planner.Cheapest(new(Order: 0, Tuning.TypicalBits)).LowestPower;
        if (-LowestPower > job.Limits.MaxOrder)
            throw new LimitException($"The series has a pole of order {-LowestPower} in eps. Raise Limits.MaxOrder.");
    }

    /// <summary>A lower bound on the leading power, nearly always attained.</summary>
    public int LowestPower { get; }

    /// <inheritdoc cref="SeriesProblem.IsPlainSum"/>
    public bool IsPlainSum => problem.IsPlainSum;

    /// <summary>Null for a plain sum. Otherwise the system is derived for it, whatever the method is.</summary>
    public Singularities? Singularities => problem.IsPlainSum ? null : planner.Transport.Singularities;

    /// <summary>
    /// The bits by which a part of the value, or a difference with it, may be smaller than the terms: the cancellation
    /// that expansions have measured so far, and the growth of the other solutions.
    /// </summary>
    public double Growth
    {
        get
        {
            if (problem.Extent is FiniteExtent extent)
                return Math.Max(
                    planner.Growth,
                    SolutionGrowth.OfPolynomial(problem.Series, problem.Support.Growth, extent.Degree)
                );

            // Whichever method has gone beyond the circle of convergence, a part may be one local solution alone.
            bool isContinued = problem is { IsPlainSum: false, Ratio: not null };
            return isContinued ? Math.Max(planner.Growth, problem.GrowthOfOtherSolutions()) : planner.Growth;
        }
    }

    /// <summary>
    /// If the value is beyond the range of numbers, a power of ten by which all later expansions are divided. Else 0.
    /// </summary>
    public BigInteger TakeOutDecades()
    {
        scaled = InfinityMethod.IfApplies(problem)?.ScaledIfBeyondRange();
        return scaled?.Decades ?? 0;
    }

    /// <summary>Aims at radii of <c>2^-bits</c> times the typical size of the coefficients.</summary>
    public SeriesExpansion Expand(int order, int bits)
    {
        SeriesExpansion expansion = scaled is null
            ? planner.Expand(new(order, bits))
            : scaled.TryExpand(new(order, bits)) ?? throw BigFloat.OutOfRange();

        // A coefficient that vanishes near the origin does so along the path. A limit need not commute with ε → 0.
        bool endsInALimit = problem.Drift is not null || expansion.Facts.HasFlag(PathFacts.TargetIsSingular);
        if (endsInALimit && !problem.IsPlainSum)
            return expansion;
        return expansion with { Coefficients = WithExactZeros(expansion.Coefficients) };
    }

    /// <summary>
    /// The coefficients, with an exact zero for each power of ε that no term has. Such a zero needs no pursuit.
    /// </summary>
    private BallSeries WithExactZeros(BallSeries fitted)
    {
        bool hasOpenZero = false;
        foreach (Ball coefficient in fitted.Coefficients)
            hasOpenZero |= BallDecisions.IsZero(coefficient) == Decision.Undecided;

        if (!hasOpenZero || problem.Series.Factors.Any(PutsEpsilonInFirstTerm))
            return fitted;

        int lowestLater = problem.Support.LowestPowerOfLaterTerms();
        return BallSeries.Create(fitted.LowestPower, fitted.Order, power =>
            power != 0 && power < lowestLater ? Ball.Zero : fitted[power]
        );

        static bool PutsEpsilonInFirstTerm(HornFactor factor) =>
            factor.Shape.Kind == FactorKind.Linear && factor.Base.DependsOnEpsilon;
    }
}
