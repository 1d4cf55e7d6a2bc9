using System.Numerics;
using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>A bound on <c>ln|t_Index|</c>.</summary>
/// <param name="Index">The number of the term.</param>
/// <param name="Log">The bound.</param>
/// <param name="Slack">An estimate of the most by which the bound is too high.</param>
internal readonly record struct TermBound(BigInteger Index, double Log, double Slack = 0);

/// <summary>Where a series with one index may end.</summary>
/// <param name="Terms">The terms to sum.</param>
/// <param name="LogTail">Bounds the logarithm of the sum of the moduli of all later terms.</param>
/// <param name="Peak">About the largest term.</param>
internal readonly record struct Truncation(long Terms, double LogTail, TermBound Peak);

/// <summary>
/// Proved bounds on the terms and the tails of a series with one index, for ε on a circle, before any term is computed.
/// </summary>
/// <remarks>
/// The terms are passed in blocks, on each of which <see cref="RatioModulus"/> bounds the ratio. A block is as long as
/// the loss of sharpness allows. Far below the terms that matter a large loss does no harm, so a dip and the hump
/// behind it near <c>k = -c</c> take <c>O(ln|c|)</c> blocks.
/// </remarks>
internal sealed class TermSizes
{
    /// <summary>A tail that takes more blocks has no bound.</summary>
    private const int MostBlocks = 1 << 13;

    /// <summary>On the circle, ε moves no parameter further than this.</summary>
    private const double LargestShift = 0.125;

    private readonly RatioModulus ratio;
    private readonly BigInteger? last;

    /// <param name="series">The series.</param>
    /// <param name="circle">Its radius is at most <see cref="Log2Circle"/>.</param>
    public TermSizes(TermRatio series, EpsilonRing circle)
    {
        ratio = new(series, circle);
        last = series.Last;

        double logFirst = series.Scale == 1 ? 0 : UpperLog.Of(UpperLog.Modulus(series.Scale));
        foreach (Parameter a in series.FirstUpper)
            logFirst += new BaseModulus(a, circle).LogOfNonzero(0);
        foreach (Parameter b in series.FirstLower)
            logFirst += new BaseModulus(b, circle).LogReciprocal(0);
        First = new(0, logFirst);
    }

    public TermBound First { get; }

    /// <summary>
    /// The radius of a circle in ε inside which no term has a pole but at 0, and on which none is much larger than its
    /// leading power suggests. Zero if the series has no ε.
    /// </summary>
    public static long Log2Circle(TermRatio series)
    {
        Parameter[] moving = [.. series.Parameters.Where(a => a.DependsOnEpsilon)];
        if (moving.Length == 0)
            return 0;

        double log2Radius = Math.Log2(LargestShift) - moving.Max(a => a.Slope.Log2);
        foreach (Parameter b in series.Lower.Concat(series.FirstLower).Where(b => b.DependsOnEpsilon))
        {
            BigInteger nearest = BaseModulus.NearestInteger(b.Constant.Real);
            if (nearest.Sign <= 0 && b.Constant != nearest)
                log2Radius = Math.Min(log2Radius, (b.Constant - nearest).Log2 - b.Slope.Log2 - 1);
        }
        return (long)Math.Floor(log2Radius);
    }

    /// <summary>
    /// The first place at which the tail is about <c>2^-bits</c> of the largest term. Null if there is none within so
    /// many terms.
    /// </summary>
    public Truncation? Truncate(int bits, long mostTerms)
    {
        TermBound term = First;
        TermBound peak = First;
        BigInteger length = 1;

        // No tail is tried before this term, nor before the terms are below the tolerance by this margin.
        BigInteger nextTry = 1;
        double margin = 0;

        while (!(term.Index > last))
        {
            double logTolerance = peak.Log - peak.Slack - bits * Math.Log(2);
            if (term.Index >= nextTry && term.Log <= logTolerance - margin)
            {
                double logTail = LogTail(term, logTolerance, out nextTry);
                if (logTail <= logTolerance + Tuning.ToleratedTailNats)
                    return new((long)term.Index, logTail, peak);
                if (double.IsFinite(logTail))
                    margin = logTail - term.Log;
            }

            bool mustBeSummed = last < mostTerms;
            if (!mustBeSummed && BigInteger.Max(term.Index, nextTry) >= mostTerms)
                return null;

            // A block ends about where the terms reach the tolerance.
            double logRatio = ratio.Log(term.Index);
            double stepsToFall = (logTolerance - margin - term.Log) / logRatio;
            if (logRatio < 0 && term.Index + 1 >= nextTry && stepsToFall < (double)length)
                length = (long)Math.Max(stepsToFall, 0) + 1;

            term = Pass(term, logRatio, ref length, Tuning.LossOfASummedBlock).Next;
            if (term.Log > peak.Log && !(term.Index > last))
                peak = term;
        }
        return new((long)last!.Value + 1, double.NegativeInfinity, peak);
    }

    /// <summary>A bound on one term, and about the largest term up to it.</summary>
    public (TermBound Term, TermBound Peak) WalkTo(long index)
    {
        TermBound term = First;
        TermBound peak = First;
        BigInteger length = 1;
        while (term.Index < index)
        {
            length = BigInteger.Min(length, index - term.Index);
            term = Pass(term, ratio.Log(term.Index), ref length, Tuning.LossOfASummedBlock).Next;
            if (term.Log > peak.Log)
                peak = term;
        }
        return (term, peak);
    }

    /// <summary>An estimate of the bits by which the sum is smaller than its largest term.</summary>
    public double ExpectedCancellation(TermBound peak) =>
        peak.Index.IsZero
            ? 0
            : Math.Min(Math.Max(0, peak.Log - peak.Slack / 2 - First.Log), ratio.Cancellation(peak.Index))
                / Math.Log(2);

    /// <summary>
    /// Bounds the logarithm of the sum of the moduli of the terms from one on; where they diverge, of what they are
    /// continued to. Infinite if one of them may pass the ceiling, or if no bound is found.
    /// </summary>
    /// <param name="from">The first term of the tail.</param>
    /// <param name="logCeiling">It steers the effort, and never makes the bound false.</param>
    /// <param name="obstacle">The term at which the search gave up; else the one after the first.</param>
    public double LogTail(TermBound from, double logCeiling, out BigInteger obstacle)
    {
        TermBound term = from;
        BigInteger length = 1;
        double logLargestBlock = double.NegativeInfinity;
        for (int blocks = 1; blocks <= MostBlocks && term.Index < BaseModulus.Reach / 4; blocks++)
        {
            bool hasEnded = term.Index > last;
            if (!hasEnded && !(term.Log <= logCeiling))
                break;

            double logRest = hasEnded ? double.NegativeInfinity : term.Log + ratio.LogSumFrom(term.Index);
            if (logRest <= logCeiling + Tuning.MostNatsOfAClosedTail)
            {
                obstacle = from.Index + 1;
                return Math.Max(logLargestBlock, logRest) + UpperLog.Raise(Math.Log(blocks));
            }

            double allowedLoss = Tuning.LossOfATailBlock(depth: logCeiling - term.Log);
            (term, double logBlock) = Pass(term, ratio.Log(term.Index), ref length, allowedLoss, logCeiling);
            logLargestBlock = Math.Max(logLargestBlock, logBlock);
        }

        obstacle = term.Index + 1;
        return double.PositiveInfinity;
    }

    /// <summary>The term after a block, and a bound on the logarithm of the sum of the block.</summary>
    /// <param name="first">The first term of the block.</param>
    /// <param name="logRatio">Bounds the ratio at that term.</param>
    /// <param name="length">The longest block to try. It becomes the length to try next.</param>
    /// <param name="allowedLoss">The nats that the bending of the ratio may cost.</param>
    /// <param name="logCeiling">No term of a block of several may pass it.</param>
    private (TermBound Next, double LogSum) Pass(
        TermBound first,
        double logRatio,
        ref BigInteger length,
        double allowedLoss,
        double logCeiling = double.PositiveInfinity
    )
    {
        if (last is BigInteger lastIndex)
            length = BigInteger.Min(length, lastIndex - first.Index);

        for (; length > 1; length /= 2)
        {
            double steps = (double)length;
            BigInteger end = first.Index + length - 1;
            (double byBending, double byEpsilon) = ratio.AboveChord(first.Index, end);
            if (!(steps * byBending <= allowedLoss))
                continue;

            double aboveChord = UpperLog.Raise(byBending + byEpsilon);
            double logRatioAtEnd = ratio.Log(end);
            double logLargest = first.Log + steps * Math.Max(0, Math.Max(logRatio, logRatioAtEnd) + aboveChord);
            if (logLargest > logCeiling)
                continue;

            double logNext = first.Log + UpperLog.Raise(steps * ((logRatio + logRatioAtEnd) / 2 + aboveChord));
            double slack = first.Slack + steps * (2 * byBending + Tuning.SlackOfALogRatio);
            length *= 2;
            return (new(end + 1, logNext, slack), UpperLog.Raise(logLargest + Math.Log(steps)));
        }

        length = 2;
        return (new(first.Index + 1, first.Log + UpperLog.Raise(logRatio), first.Slack), first.Log);
    }
}
