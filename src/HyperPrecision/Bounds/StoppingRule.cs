using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The one rule by which every series ends: when a proved bound on its tail is about as small as its rounding,
/// <c>tail_i ≤ 2^(scale_i - bits + tolerated)</c> in each component, where <c>2^scale_i</c> is the largest term.
/// </summary>
/// <remarks>
/// Small terms never end a series. They only say when the bound is worth computing. Whatever the bound is at the end,
/// it enters the error of the sum, so no digit rests on the numbers here.
/// </remarks>
/// <param name="bound">The tail of the series.</param>
/// <param name="bits">The working precision.</param>
internal sealed class StoppingRule(ITailBound bound, int bits)
{
    /// <summary>No bound is computed before the series has this many terms.</summary>
    private long nextTry;

    private Magnitude[] tails = [];
    private double excessBits = double.PositiveInfinity;

    /// <summary>Whether the latest bound is nearly small enough, but no smaller than the one before.</summary>
    public bool HasStalled { get; private set; }

    /// <summary>Whether the series may end.</summary>
    /// <param name="count">The terms that have been summed.</param>
    /// <param name="level">The latest term is about <c>2^level</c> times the scales.</param>
    /// <param name="scales">The bits of each component's largest term.</param>
    public bool IsMet(long count, long level, ReadOnlySpan<long> scales)
    {
        if (level > -bits - Tuning.NegligibleTermBits || count < nextTry)
            return false;

        if (bound.TryBound(count, scales) is not Magnitude[] latest)
        {
            nextTry = count + Tuning.TermsAfterNoBound(count);
            return false;
        }

        double earlierExcess = excessBits;
        tails = latest;
        excessBits = ExcessBits(scales);
        HasStalled = excessBits > earlierExcess - 1 && excessBits < Tuning.MostStalledTailBits;
        nextTry = count + Tuning.TermsAfterLargeBound(count, excessBits);
        return excessBits <= 0;
    }

    /// <summary>
    /// The latest bound on a component's tail is below 2 to this power, which is <c>ZeroBits</c> for none.
    /// </summary>
    public long TailBit(int component) =>
        tails[component].IsZero ? LaneNumber.ZeroBits : (long)Math.Floor(tails[component].Log2) + 1;

    /// <summary>
    /// By how much the tails are too large. A component that has been zero so far has no size to compare with.
    /// </summary>
    private double ExcessBits(ReadOnlySpan<long> scales)
    {
        double excess = double.NegativeInfinity;
        for (int i = 0; i < scales.Length; i++)
        {
            if (!tails[i].IsFinite)
                return double.PositiveInfinity;
            if (scales[i] != LaneNumber.ZeroBits)
                excess = Math.Max(excess, tails[i].Log2 - (scales[i] - bits + Tuning.ToleratedTailBits));
        }
        return excess;
    }
}
