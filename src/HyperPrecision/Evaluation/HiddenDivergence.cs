using HyperPrecision.Bounds;
using HyperPrecision.Summation;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Settles whether a function has a limit at a singular target, where a term without one cannot be told from zero at
/// the working precision. The transport is repeated at one value of ε, with ever more bits, until the term shows or
/// has vanished to the depth that <see cref="ZeroDepth"/> asks for. A term that is there at all is there at almost any
/// ε.
/// </summary>
/// <param name="evaluate">The transport.</param>
/// <param name="log2EpsilonScale">The scale on which the function varies with ε; null if it does not.</param>
/// <param name="depthBits">How far below the function the term must vanish.</param>
/// <param name="job">The call.</param>
internal sealed class HiddenDivergence(
    Func<Batch, BatchValues> evaluate,
    double? log2EpsilonScale,
    double depthBits,
    Job job
)
{
    private const int MostRuns = 16;

    /// <summary>The first 20 bits of the golden ratio: a value of ε that is special for no simple parameter.</summary>
    private static readonly BigFloat GenericFraction = new(648_055, -20);

    /// <summary>Whether a batch has left such a term undecided. Batches only ever set it.</summary>
    private volatile bool isOpen;
    private PathFacts? verdict;

    /// <summary>The transport of a batch, with a note of what it leaves undecided.</summary>
    public BatchValues Evaluate(Batch batch)
    {
        BatchValues values = evaluate(batch);
        if (values.HiddenTermDepth is not null)
            isOpen = true;
        return values;
    }

    /// <summary>What the undecided terms of the batches so far come to.</summary>
    /// <param name="bits">A precision at which they did not show.</param>
    /// <exception cref="DivergentException">The function has no limit, and no finite part was asked for.</exception>
    public PathFacts Settle(int bits) => isOpen ? verdict ??= Pursue(bits) : PathFacts.None;

    private PathFacts Pursue(int bits)
    {
        // A run that breaks down may have met a special ε, so each run has another.
        double missingBits = depthBits - bits;
        for (int run = 0; run < MostRuns; run++)
        {
            bits += Tuning.ExtraBitsForHiddenTerm(bits, missingBits);
            if (TryEvaluate(Epsilon(run), bits) is not BatchValues values)
                continue;

            PathFacts facts =
                values.Target == TargetKind.FinitePart
                    ? PathFacts.TargetIsSingular | PathFacts.FinitePart
                    : PathFacts.None;
            if (values.HiddenTermDepth is not double depth)
                return facts;
            if (depth >= depthBits)
                return facts | PathFacts.AssumedZero;
            missingBits = depthBits - depth;
        }
        throw new PrecisionException(
            "It could not be decided whether the function has a limit at this singular point. Move the point."
        );
    }

    private BigFloat Epsilon(int run) =>
        log2EpsilonScale is double scale
            ? (GenericFraction + new BigFloat(run, -10)).ScaleB((long)Math.Floor(scale) - 2)
            : default;

    private BatchValues? TryEvaluate(BigFloat epsilon, int bits)
    {
        try
        {
            using var batch = new Batch([epsilon], bits, job) { KeepsAllBits = true };
            return evaluate(batch);
        }
        catch (ArithmeticException failure) when (failure is DivideByZeroException or RunawayNoiseException)
        {
            return null;
        }
    }
}
