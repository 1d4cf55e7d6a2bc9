using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Epsilon;

/// <summary>
/// Laurent coefficients from values on a grid in ε. The working precision is raised until the values are as accurate as
/// the fit needs, and what a function loses on the way is remembered for later calls. A function that does not depend
/// on ε needs no grid, and is evaluated once, at ε = 0.
/// </summary>
/// <param name="evaluate">Gives the outputs for one batch.</param>
/// <param name="poleOrder">A bound on the order of the pole at ε = 0.</param>
/// <param name="log2EpsilonScale">The scale on which the outputs vary with ε; null if they do not.</param>
/// <param name="expectedLoss">A first guess of the bits that the evaluation loses.</param>
/// <param name="deepestLoss">Values that are all noise after this many extra bits are returned as they are.</param>
/// <param name="job">The call.</param>
internal sealed class GridExpansion(
    Func<Batch, BatchValues> evaluate,
    int poleOrder,
    double? log2EpsilonScale,
    int expectedLoss,
    double deepestLoss,
    Job job
)
{
    private const int MostRuns = 16;

    /// <summary>The limit on the working precision, for each digit that the limits allow in a result.</summary>
    private const long MostBitsPerAllowedDigit = 100;

    /// <summary>The bits that the next run gets beyond those that its values need. It never falls.</summary>
    private int loss = expectedLoss;

    /// <summary>Whether the small terms of a series are computed to the full precision too.</summary>
    private bool keepsAllBits;

    /// <summary>The terms of all batches of the latest run.</summary>
    private long latestTerms;

    /// <summary>
    /// The logarithm of the size of the least output, without its pole: a guess, or that of the latest run.
    /// </summary>
    private double log2Size = Tuning.GuessedLog2Size;

    /// <summary>With this bound on all outputs the fit is proved, given the errors of the values.</summary>
    public CircleBound? Circle { get; init; }

    public int LowestPower => -poleOrder;

    /// <summary>
    /// The logarithm of the largest terms that went into the latest values, as their error shows it; at least 0. Where
    /// the values are smaller, the terms have cancelled.
    /// </summary>
    public double Log2LargestTerms { get; private set; }

    /// <summary>The series of each output, and how they behave at the target.</summary>
    public (BallSeries[] Outputs, TargetKind Target) Expand(int order, int bits)
    {
        int count = Math.Max(order + poleOrder + 1, 1);
        int variant = 0;
        var previous = new Attempt(WorkingBits: 0, Log2Error: double.PositiveInfinity);
        for (int run = 1; run <= MostRuns; run++)
        {
            EpsilonGrid? grid = PlanGrid(count, bits, variant);
            int neededBits = grid?.ValueBits ?? bits;
            int shadowBits = ShadowEstimate.SafetyBits(grid is null ? 1 : Batch.Points);
            int workingBits = neededBits + Tuning.ExpectedNoiseBits + shadowBits + loss;

            ThrowIfTooLong(workingBits, neededBits);
            BatchValues[]? batches = TryRun(PointsOf(grid), workingBits);
            if (batches is null)
            {
                // Either the points or the precision were at fault, so both change.
                variant++;
                loss += Tuning.ExtraBitsAfterBreakdown(workingBits);
                continue;
            }

            Ball[][] outputs = ValuesOfEachOutput(batches, grid);
            double accuracy = outputs.Min(Accuracy);
            ReportRun(outputs[0].Length, workingBits, accuracy, neededBits);

            if (!IsWorthAnotherRun(accuracy, neededBits))
            {
                int reliableBits = workingBits - Tuning.ExpectedNoiseBits - shadowBits;
                Log2LargestTerms = Math.Max(0, outputs.Max(Log2Error) + reliableBits);
                if (accuracy > 0)
                    log2Size = outputs.Min(values => values.Max(value => value.UpperBound.Log2));

                BallSeries[] series = Array.ConvertAll(outputs, values => Fit(values, grid, count).Truncate(order));
                return (series, batches.Max(batch => batch.Target));
            }

            var attempt = new Attempt(workingBits, outputs.Max(Log2Error));
            keepsAllBits |= ErrorIgnoresPrecision(previous, attempt);
            previous = attempt;
            loss +=
                accuracy > 0
                    ? Tuning.ExtraBitsAfterShortfall(neededBits - accuracy)
                    : Tuning.ExtraBitsAfterNoise(workingBits, -accuracy);
        }
        throw new PrecisionException(
            $"The transport still loses its digits with {loss} extra bits. "
                + "Try slightly different parameters or arguments."
        );
    }

    private static BigFloat[][] PointsOf(EpsilonGrid? grid)
    {
        BigFloat[] onlyZero = [default];
        return grid?.Batches ?? [onlyZero];
    }

    private static double Log2Error(Ball[] values) => values.Max(value => value.Radius.Log2);

    /// <summary>In bits, relative to the largest value. It is not positive if the values are all noise.</summary>
    private static double Accuracy(Ball[] values)
    {
        double log2Error = Log2Error(values);
        if (double.IsNegativeInfinity(log2Error))
            return double.PositiveInfinity;
        return values.Max(value => value.Mid.Log2) - log2Error;
    }

    /// <summary>
    /// Whether the error fell by less than a quarter of the bits that were added. Such an error comes from terms that
    /// were cut short and then magnified.
    /// </summary>
    private static bool ErrorIgnoresPrecision(Attempt earlier, Attempt later)
    {
        double gainedBits = earlier.Log2Error - later.Log2Error;
        int addedBits = later.WorkingBits - earlier.WorkingBits;
        return gainedBits < addedBits / 4.0;
    }

    private EpsilonGrid? PlanGrid(int count, int bits, int variant)
    {
        if (log2EpsilonScale is not double scale)
            return null;
        if (Circle is null)
            return EpsilonGrid.Plan(count, bits, scale, variant);

        double boundBits = double.IsFinite(log2Size) ? Math.Max(0, Circle.Bound.Log2 - log2Size) : 0;
        var margin = new ProofMargin(boundBits, RadiusBits: scale - Circle.Log2Radius, ExtraPoints: 1);
        return EpsilonGrid.Plan(count, bits, scale, variant, margin);
    }

    /// <summary>A run takes at least the terms of the one before, and a longer term counts as several.</summary>
    private void ThrowIfTooLong(int workingBits, int neededBits)
    {
        double cost = latestTerms * Tuning.CostOfLaneTerm(workingBits);
        double terms = cost / Tuning.CostOfLaneTerm(neededBits);
        if (cost > Tuning.CostOfShortWork && terms > job.Limits.MaxTerms)
            throw job.TooManyTerms(estimate: terms);
    }

    /// <summary>Values that are all noise may be zero, so they are pursued only down to the deepest loss.</summary>
    private bool IsWorthAnotherRun(double accuracy, int neededBits)
    {
        bool fallsShort = accuracy < neededBits - Tuning.ToleratedShortfallBits;
        bool mayImprove = accuracy > 0 || loss < deepestLoss;
        return fallsShort && mayImprove;
    }

    /// <summary>
    /// Null if the precision is too low to finish, or if a divisor is zero by chance at one of these ε.
    /// </summary>
    private BatchValues[]? TryRun(BigFloat[][] points, int bits)
    {
        // However low the limit on digits is, it leaves room to pursue a zero.
        long mostBits = Math.Max(MostBitsPerAllowedDigit * job.Limits.MaxDigits, 8 * ZeroDepth.DecisiveBits);
        if (bits > mostBits)
        {
            throw new LimitException(
                $"The evaluation needs a working precision of {bits} bits. "
                    + "Raise Limits.MaxDigits, or ask for a lower order."
            );
        }

        int finished = 0;
        latestTerms = 0;
        job.Report(Stage.Transport, 0);
        try
        {
            return job.Map(points.Length, EvaluateBatch);
        }
        catch (ArithmeticException failure) when (Batch.HasBrokenDown(failure))
        {
            return null;
        }

        BatchValues EvaluateBatch(int index)
        {
            using var batch = new Batch(points[index], bits, job) { KeepsAllBits = keepsAllBits };
            BatchValues values = evaluate(batch);
            Interlocked.Add(ref latestTerms, batch.Terms);

            double fraction = Interlocked.Increment(ref finished) / (double)points.Length;
            job.Report(Stage.Transport, fraction, () => $"{batch.Terms} terms summed");
            return values;
        }
    }

    /// <summary>For each output, its values at all the points, with the pole multiplied away.</summary>
    private Ball[][] ValuesOfEachOutput(BatchValues[] batches, EpsilonGrid? grid)
    {
        var outputs = new Ball[batches[0].Outputs.Length][];
        for (int i = 0; i < outputs.Length; i++)
        {
            Samples[] samples = Array.ConvertAll(batches, batch => batch.Outputs[i]);
            outputs[i] = grid is null
                ? [new Ball(samples[0].Values[0], samples[0].Error)]
                : grid.WithoutPole(samples, poleOrder);
        }
        return outputs;
    }

    private BallSeries Fit(Ball[] values, EpsilonGrid? grid, int count)
    {
        if (grid is not null)
            return new(LowestPower, grid.Fit(values, count, job, Circle));

        Debug.Assert(values.Length == 1);
        var constant = new Ball[count];
        constant[0] = values[0];
        return new(LowestPower, constant);
    }

    private void ReportRun(int points, int workingBits, double accuracy, int neededBits)
    {
        double keptBits = Math.Min(accuracy, workingBits);
        job.Report(Stage.Fit, 0, () =>
            $"{points} values of eps at {workingBits} bits kept {keptBits:F0} of the {neededBits} needed"
        );
    }

    /// <summary>A run that fell short, and the largest absolute error of its values.</summary>
    private readonly record struct Attempt(int WorkingBits, double Log2Error);
}
