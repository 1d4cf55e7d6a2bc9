using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>
/// What the sums of a series with one index share. They work on series in ε with balls as coefficients, and so need no
/// grid. What they leave out is bounded on a circle of the radius <c>ρ</c>, and by Cauchy's inequality a function below
/// <c>M</c> there has a coefficient of <c>ε^k</c> below <c>M/ρ^k</c>. The precision rises until the radii are small.
/// </summary>
/// <param name="problem">The series that is asked for.</param>
/// <param name="series">The series that is summed: the same, or a transformed one.</param>
internal abstract class OneIndexMethod(SeriesProblem problem, TermRatio series) : ISeriesMethod
{
    /// <summary>The bits that the latest sum needed beyond those of its result.</summary>
    private double? measuredLoss;

    public abstract string Name { get; }

    public bool CanProve => true;

    public int LowestPower => problem.LowestPowerOfTerms;

    public double Growth { get; private set; }

    protected SeriesProblem Problem => problem;

    protected TermRatio Series => series;

    /// <summary>The logarithm of <c>ρ</c>.</summary>
    protected long Log2Circle { get; } = TermSizes.Log2Circle(series);

    protected TermSizes Sizes => field ??= new(series, EpsilonRing.Circle(Log2Circle));

    protected RatioSum Terms => field ??= new(series);

    public double Cost(Accuracy accuracy, double budget)
    {
        int powers = Powers(accuracy.Order);
        int neededBits = NeededBits(accuracy);
        if (Forecast(powers, WorkingBits(neededBits, loss: 0), budget) is not Plan plain)
            return double.PositiveInfinity;

        double loss = measuredLoss ?? Tuning.MarginOfExpectedLoss * Sizes.ExpectedCancellation(plain.Peak);
        Plan? plan =
            loss <= Tuning.FreeCancellationBits ? plain : Forecast(powers, WorkingBits(neededBits, loss), budget);
        if (plan is null)
            return double.PositiveInfinity;

        // However cheap its terms are, a sum that has too many must not displace a method within the limits.
        bool isTooLong = plan.Terms > problem.Job.Limits.MaxTerms;
        return isTooLong ? Math.Max(plan.Cost, plan.Terms * problem.CostOfTerm(accuracy)) : plan.Cost;
    }

    public SeriesExpansion? TryExpand(Accuracy accuracy)
    {
        if (TrySum(accuracy) is not BallSeries sum)
            return null;

        PathFacts facts = series.IsAtSingularPoint ? PathFacts.TargetIsSingular : PathFacts.None;
        return new(BallSeries.Create(LowestPower, accuracy.Order, power => sum[power]), facts);
    }

    /// <summary>The sum through the order, or further. Null if another method should take over.</summary>
    public BallSeries? TrySum(Accuracy accuracy)
    {
        int powers = Powers(accuracy.Order);
        int neededBits = NeededBits(accuracy);
        if (Forecast(powers, WorkingBits(neededBits, loss: 0), double.PositiveInfinity) is not Plan plain)
            return null;

        // A large expected loss may be a false alarm, and is approached from below.
        double expectedLoss = Tuning.MarginOfExpectedLoss * Sizes.ExpectedCancellation(plain.Peak);
        double loss = measuredLoss ?? Math.Min(expectedLoss, Tuning.LongestLossStep(neededBits));
        for (bool isFirstTry = true; ; isFirstTry = false)
        {
            int bits = WorkingBits(neededBits, loss);
            Plan? plan = Forecast(powers, bits, double.PositiveInfinity);
            if (plan is null || !problem.IsAffordable(plan.Cost, accuracy))
                return null;

            // Terms that fall like a power make each further bit dearer, so the planner must choose again.
            if (!isFirstTry && plan.Cost > Tuning.CostWorthANewPlan(Cost(accuracy, double.PositiveInfinity)))
            {
                measuredLoss = loss;
                return null;
            }

            BallSeries sum = Sum(plan, powers, bits);
            double keptBits = KeptBits(sum);
            problem.Job.Report(Stage.Fit, 0, () =>
                $"{plan.Terms} terms at {bits} bits kept {Math.Min(keptBits, bits):F0} of the {neededBits} needed"
            );

            // The exact sum tells a zero from a small number. Otherwise noise is pursued only so deep.
            bool isAccurate = keptBits >= neededBits;
            bool mayBeZero = HasOpenZero(sum) && (isAccurate || loss >= expectedLoss);
            if (mayBeZero && ExactSumMethod.IsWithinBudget(problem, accuracy))
                return null;
            if (isAccurate || (keptBits <= 0 && loss >= DeepestLoss()))
            {
                measuredLoss = loss;
                Growth = GrowthOf(plan);
                return problem.Series.Domain.HasEpsilon
                    ? sum
                    : BallSeries.Constant(sum[0], Math.Max(accuracy.Order, 0));
            }

            loss +=
                keptBits > 0
                    ? Tuning.ExtraBitsAfterShortfall(neededBits - keptBits) + Tuning.FreeCancellationBits
                    : Tuning.ExtraBitsAfterCancellation(bits, expectedLoss - loss);
        }
    }

    /// <summary>How a sum at a precision would go. Null if it cannot reach it, or not within the budget.</summary>
    protected abstract Plan? Forecast(int powers, int bits, double budget);

    /// <summary>The sum, with so many powers of ε from the lowest of <see cref="Terms"/> on.</summary>
    protected abstract BallSeries Sum(Plan plan, int powers, int bits);

    /// <summary>Encloses every function whose modulus on the circle has this logarithm at most.</summary>
    protected BallSeries Below(double log, int powers)
    {
        Magnitude onCircle = UpperLog.Exp(log);
        int lowest = Terms.LowestPower;
        return BallSeries.Create(lowest, lowest + powers - 1, power =>
            new(BigComplex.Zero, onCircle.ScaleB(-power * Log2Circle))
        );
    }

    private static int WorkingBits(int neededBits, double loss)
    {
        const int MostBits = 1 << 30;
        double extraBits = loss <= Tuning.FreeCancellationBits ? 0 : loss;
        return (int)Math.Min(neededBits + Tuning.SumGuardBits + extraBits, MostBits);
    }

    private static bool HasOpenZero(BallSeries sum)
    {
        foreach (Ball coefficient in sum.Coefficients)
        {
            if (BallDecisions.IsZero(coefficient) == Decision.Undecided)
                return true;
        }
        return false;
    }

    private int Powers(int order) => problem.Series.Domain.HasEpsilon ? Math.Max(order - Terms.LowestPower + 1, 1) : 1;

    /// <summary>On the small circle, each further power of ε is smaller than the one before.</summary>
    private int NeededBits(Accuracy accuracy) =>
        accuracy.Bits + Tuning.BitsPerPowerOnCircle * (Powers(accuracy.Order) - 1);

    /// <summary>The bits between the largest radius and the largest coefficient, both as terms on the circle.</summary>
    private double KeptBits(BallSeries sum)
    {
        double log2Size = double.NegativeInfinity;
        double log2Error = double.NegativeInfinity;
        for (int power = sum.LowestPower; power <= sum.Order; power++)
        {
            log2Size = Math.Max(log2Size, sum[power].Mid.Log2 + power * Log2Circle);
            log2Error = Math.Max(log2Error, sum[power].Radius.Log2 + power * Log2Circle);
        }
        return double.IsNegativeInfinity(log2Error) ? double.PositiveInfinity : log2Size - log2Error;
    }

    private double DeepestLoss() => ZeroDepth.DeepestCancellation(problem.Scales, problem.Extent?.Degree ?? 0);

    /// <summary>
    /// A long sum comes near a singular point, where another solution may be all that a difference leaves.
    /// </summary>
    private double GrowthOf(Plan plan)
    {
        double log2LargestTerm = Math.Max(0, plan.Peak.Log / Math.Log(2));
        bool isShort = problem.Extent is not null || plan.Terms < Tuning.TermsOfAShortSum;
        return isShort ? log2LargestTerm : Math.Max(log2LargestTerm, problem.GrowthOfOtherSolutions());
    }

    /// <param name="Terms">The terms that are summed one by one.</param>
    /// <param name="LogRest">Bounds the logarithm of what is left out, on the circle.</param>
    /// <param name="Peak">About the largest term.</param>
    /// <param name="Cost">In microseconds.</param>
    protected sealed record Plan(long Terms, double LogRest, TermBound Peak, double Cost);
}
