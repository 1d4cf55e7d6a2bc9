using HyperPrecision.Algebra;
using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Settles whether a function has a limit at a singular target, where a term without one cannot be told from zero at
/// the working precision. The transport is repeated at one value of ε, with ever more bits, until the term shows or
/// has vanished to the depth that <see cref="ZeroDepth"/> asks for. A term that is there at all is there at almost any
/// ε.
/// </summary>
/// <param name="series">
/// The series. The values of ε are drawn from its hash, so that no input can be fitted to them.
/// </param>
/// <param name="evaluate">The transport.</param>
/// <param name="log2EpsilonScale">The scale on which the function varies with ε; null if it does not.</param>
/// <param name="depthBits">How far below the function the term must vanish.</param>
/// <param name="job">The call.</param>
internal sealed class HiddenDivergence(
    SeriesAtPoint series,
    Func<Batch, BatchValues> evaluate,
    double? log2EpsilonScale,
    double depthBits,
    Job job
)
{
    private const int MostRuns = 16;

    /// <summary>The random bits of a value of ε.</summary>
    private const int EpsilonBits = 60;

    /// <summary>Whether a batch has left such a term undecided. Batches only ever set it.</summary>
    private volatile bool isOpen;
    private PathFacts? verdict;

    /// <summary>Passes on the values of a batch, and notes what they leave undecided.</summary>
    public BatchValues Note(BatchValues values)
    {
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
        HashStream words = new Fingerprint("hidden divergence").Add(series).Words();
        double missingBits = depthBits - bits;
        for (int run = 0; run < MostRuns; run++)
        {
            bits += Tuning.ExtraBitsForHiddenTerm(bits, missingBits);
            if (TryEvaluate(NextEpsilon(words), bits) is not BatchValues values)
                continue;

            PathFacts facts =
                values.Target == TargetKind.FinitePart
                    ? PathFacts.TargetIsSingular | PathFacts.FinitePart
                    : PathFacts.None;

            // A term that is no longer hidden has shown itself, or has cancelled to an exact zero at this ε.
            if (values.HiddenTermDepth is not double depth)
                return facts == PathFacts.None ? PathFacts.AssumedZero : facts;
            if (depth >= depthBits)
                return facts | PathFacts.AssumedZero;
            missingBits = depthBits - depth;
        }
        throw new PrecisionException(
            "It could not be decided whether the function has a limit at this singular point. Move the point."
        );
    }

    /// <summary>Between an eighth and a quarter of the scale, which keeps it clear of the poles.</summary>
    private BigFloat NextEpsilon(HashStream words)
    {
        if (log2EpsilonScale is not double scale)
            return default;
        ulong leadingBit = 1UL << EpsilonBits;
        ulong mantissa = leadingBit + words.NextWord() % leadingBit;
        return new BigFloat(mantissa, (long)Math.Floor(scale) - 3 - EpsilonBits);
    }

    private BatchValues? TryEvaluate(BigFloat epsilon, int bits)
    {
        try
        {
            using var batch = new Batch([epsilon], bits, job) { KeepsAllBits = true };
            return evaluate(batch);
        }
        catch (ArithmeticException failure) when (Batch.HasBrokenDown(failure))
        {
            return null;
        }
    }
}
