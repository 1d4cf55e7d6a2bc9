using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A proved bound on <c>Σ_(k≥count) k^α |P(k) L(k) x^k|</c>, the tail of a series with one index.
/// </summary>
/// <remarks>
/// If the ratio of neighbouring terms is at most <c>q &lt; 1</c> from some term on, the rest is at most that term over
/// <c>1 - q</c>. Until there is such a <c>q</c>, the terms are passed in blocks: where the ratio is at most <c>q</c>,
/// none of <c>n</c> terms exceeds the first by more than <c>max(1, q)^(n-1)</c>. Blocks grow with the distance to the
/// zeros of the factors, so a hump near <c>k = -c</c> takes <c>O(ln|c|)</c> of them.
/// </remarks>
/// <param name="term">The factors <c>P</c> and <c>L</c>.</param>
/// <param name="logArgument">Bounds <c>ln|x|</c>.</param>
/// <param name="powers">The exponent <c>α</c> of each component.</param>
internal sealed class RatioTail(OneIndexTerm term, double logArgument, int[] powers) : ITailBound
{
    private readonly int highestPower = powers.Max();

    /// <summary>Null also if the bound would exceed the largest term.</summary>
    public Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales)
    {
        if (count is < 1 or > UpperLog.MostSteps)
            return null;

        var tails = new Magnitude[powers.Length];
        long last = term.Direction.Last ?? long.MaxValue;

        // Bounds ln|P(k) x^k|.
        double logFirst = term.LogSymbols((int)count) + UpperLog.Raise(count * logArgument);
        for (long k = count; k <= last; )
        {
            if (TryLogRest(k, logFirst, tails[0]) is double logRest)
            {
                Add(tails, logRest, k);
                break;
            }

            long length = (long)Math.Max(1, Tuning.TailBlockOverDistance * term.DistanceToZero(k));
            long end = k + length - 1;
            if (end >= term.Reach)
                return null;

            double logRatio = term.LogRatio(k, end) + logArgument;
            double logRise = (length - 1) * Math.Max(0, logRatio);
            Add(tails, logFirst + logRise + term.LogLinear(k, end) + UpperLog.Raise(Math.Log(length)), end);
            if (HornTail.Exceeds(tails, scales))
                return null;

            logFirst += length * logRatio;
            k += length;
        }
        return HornTail.Exceeds(tails, scales) ? null : tails;
    }

    /// <summary>
    /// The terms from <c>k</c> on as a geometric series, over <c>k^α</c>. It uses <c>(k + j)^α ≤ k^α exp(α j/k)</c>.
    /// Null if there is none, or if more blocks would give a much better bound.
    /// </summary>
    private double? TryLogRest(long k, double logFirst, Magnitude blocksSoFar)
    {
        TermDirection direction = term.Direction;
        if (direction.Weight > 0)
            return null;

        (double logLinear, double excess) = term.Beyond(k);
        double logRatio =
            logArgument
            + UpperLog.Raise(direction.LogRate)
            + UpperLog.Raise(direction.Weight * Math.Log(k))
            + UpperLog.Raise(highestPower / (double)k)
            + excess;
        if (!(logRatio < 0 && logLinear < double.PositiveInfinity))
            return null;

        double logRest = logFirst + logLinear + UpperLog.OfGeometricSum(logRatio);
        bool isTight = logRatio < Tuning.LogSlowestTailRatio || UpperLog.Exp(logRest) <= blocksSoFar;
        return isTight ? logRest : null;
    }

    /// <summary>Adds <c>k^α e^log</c> to each component.</summary>
    private void Add(Magnitude[] tails, double log, long k)
    {
        for (int i = 0; i < tails.Length; i++)
            tails[i] += UpperLog.Exp(log + UpperLog.Raise(powers[i] * Math.Log(k)));
    }
}
