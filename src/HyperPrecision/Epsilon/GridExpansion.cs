using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Epsilon;

/// <summary>
/// Laurent coefficients from values on a grid in ε. The working precision is raised until the values are as accurate as
/// the fit needs, and what a function loses on the way is remembered for later calls.
/// </summary>
/// <param name="evaluate">Gives the outputs for one batch.</param>
/// <param name="poleOrder">A bound on the order of the pole at ε = 0.</param>
/// <param name="log2EpsilonScale">The scale on which the outputs vary with ε; null if they do not.</param>
/// <param name="expectedLoss">A first guess of the bits that the evaluation loses.</param>
/// <param name="deepestLoss">Values that still cannot be told from zero after this many extra bits are returned as they are.</param>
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
    /// <summary>Rounding noise starts about this far above the working precision.</summary>
    private const int NoiseBits = 8;

    /// <summary>A shortfall that is not worth another run, as callers ask for guard bits.</summary>
    private const int ToleratedShortfall = 8;
    private const int MostRuns = 16;

    private int loss = expectedLoss;
    private bool keepsAllBits;

    public int LowestPower => -poleOrder;

    /// <summary>The bits that the latest run lost.</summary>
    public double LatestLoss { get; private set; }

    public void ExpectLoss(int bits) => loss = Math.Max(loss, bits);

    /// <summary>The series of each output, and how they behave at the target.</summary>
    public (BallSeries[] Outputs, TargetKind Target) Expand(int order, int bits)
    {
        int count = Math.Max(order + poleOrder + 1, 1);
        (double Error, int Bits) before = (double.PositiveInfinity, 0);
        for (int run = 1, variant = 0; run <= MostRuns; run++)
        {
            EpsilonGrid? grid = log2EpsilonScale is double scale ? EpsilonGrid.Plan(count, bits, scale, variant) : null;
            int needed = grid?.ValueBits ?? bits;
            int working = needed + NoiseBits + Batch.SafetyBits(grid is null ? 1 : Batch.Points) + loss;
            if (
                TryRun(
                    grid?.Batches
                        ??
                        [
                            [default],
                        ],
                    working
                )
                is not BatchValues[] batches
            )
            {
                (variant, loss) = (variant + 1, loss + working / 2);
                continue;
            }

            Ball[][] values =
            [
                .. batches[0]
                    .Outputs.Select(
                        (first, i) =>
                            grid?.WithoutPole(batches.Select(batch => batch.Outputs[i]), poleOrder)
                            ?? [new Ball(first.Values[0], first.Error)]
                    ),
            ];
            double accuracy = values.Min(Accuracy);
            job.Report(Stage.Fit, 0, () =>
                $"{values[0].Length} values of eps at {working} bits kept {Math.Min(accuracy, working):F0} of the {needed} needed"
            );
            if (accuracy < needed - ToleratedShortfall && (accuracy > 0 || loss < deepestLoss))
            {
                // An error that ignores the precision comes from terms that were cut short and then magnified.
                double error = values.Max(points => points.Max(value => value.Radius.Log2));
                keepsAllBits |= before.Error - error < (working - before.Bits) / 4.0;
                before = (error, working);

                // Values that are all noise do not show how much is missing.
                loss +=
                    accuracy > 0
                        ? (int)(1.1 * (needed - accuracy)) + 8
                        : Math.Max(working, (int)Math.Min(-accuracy, 4.0 * working));
                continue;
            }

            LatestLoss = accuracy > 0 ? Math.Max(0, working - accuracy) : 0;
            BallSeries ToSeries(Ball[] points) =>
                new BallSeries(
                    -poleOrder,
                    grid?.Fit(points, count, job) ?? [points[0], .. new Ball[count - 1]]
                ).Truncate(order);
            return (Array.ConvertAll(values, ToSeries), batches.Max(batch => batch.Target));
        }
        throw new PrecisionException(
            $"The transport still loses its digits with {loss} extra bits. Try slightly different parameters or arguments."
        );
    }

    /// <summary>In bits, relative to the largest value.</summary>
    private static double Accuracy(Ball[] values) =>
        values.Max(value => value.Radius.Log2) is double error && double.IsNegativeInfinity(error)
            ? double.PositiveInfinity
            : values.Max(value => value.Mid.Log2) - error;

    /// <summary>Null if the precision is too low to finish, or if a divisor is zero by chance at one of these ε.</summary>
    private BatchValues[]? TryRun(BigFloat[][] points, int bits)
    {
        if (bits > 100L * job.Limits.MaxDigits)
            throw new LimitException(
                $"The evaluation needs a working precision of {bits} bits. Raise Limits.MaxDigits, or ask for a lower order."
            );
        int done = 0;
        job.Report(Stage.Transport, 0);
        try
        {
            return job.Map(points.Length, k =>
            {
                using var batch = new Batch(points[k], bits, job) { KeepsAllBits = keepsAllBits };
                BatchValues values = evaluate(batch);
                job.Report(Stage.Transport, Interlocked.Increment(ref done) / (double)points.Length, () =>
                    $"{batch.Terms} terms summed"
                );
                return values;
            });
        }
        catch (ArithmeticException failure) when (failure is DivideByZeroException or RunawayNoiseException)
        {
            return null;
        }
    }
}
