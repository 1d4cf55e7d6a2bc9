using HyperPrecision.Kernel;

namespace HyperPrecision.Bounds;

/// <summary>
/// When a series may end, and how large its tail is then. It ends after two windows of negligible terms, the second
/// smaller than the first: small terms that grow may be on their way out of a dip. This is an estimate, not a bound.
/// </summary>
/// <param name="bits">The working precision.</param>
/// <param name="window">More than the number of terms in a row that can be zero by chance.</param>
internal sealed class StoppingRule(int bits, int window)
{
    /// <summary>A term below <c>2^(NoiseBits - bits)</c> of the largest is smaller than the noise of that one.</summary>
    private const int NoiseBits = 3;

    private int quietTerms;
    private long windowLevel = LaneNumber.ZeroBits;
    private long earlierLevel = long.MinValue;

    /// <summary>The tail of a component whose largest term is below <c>2^scale</c>, as a power of two.</summary>
    public long TailBit(long scale) => scale - bits + NoiseBits + 2;

    /// <summary>Whether the series may end after a term that is <c>2^level</c> times the largest.</summary>
    public bool IsMet(long level)
    {
        if (level > NoiseBits - bits)
        {
            StartWindow(long.MinValue);
            return false;
        }

        quietTerms++;
        windowLevel = Math.Max(windowLevel, level);
        if (quietTerms < window)
            return false;

        bool areAllZero = windowLevel == LaneNumber.ZeroBits && earlierLevel == LaneNumber.ZeroBits;
        bool isFalling = windowLevel < earlierLevel;
        StartWindow(windowLevel);
        return isFalling || areAllZero;
    }

    private void StartWindow(long levelBefore)
    {
        quietTerms = 0;
        windowLevel = LaneNumber.ZeroBits;
        earlierLevel = levelBefore;
    }
}
