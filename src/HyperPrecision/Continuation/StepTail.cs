using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>
/// The tail of a Taylor step: by the cheap majorant, and where that is hopeless by the dear bound, if allowed.
/// </summary>
/// <param name="majorant">The cheap bound.</param>
/// <param name="measure">Makes the dear one, or gives null.</param>
internal sealed class StepTail(TaylorTail majorant, Func<TransitionTail?> measure) : ITailBound
{
    private TransitionTail? transition;

    /// <summary>Whether neither gives a bound, so that the step has to be shorter.</summary>
    public bool IsHopeless => majorant.IsHopeless && transition is null;

    public Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales)
    {
        if (!majorant.IsHopeless && majorant.TryBound(count, scales) is Magnitude[] bound)
            return bound;
        if (majorant.IsHopeless)
            transition ??= measure();
        return transition?.TryBound(count, scales);
    }
}
