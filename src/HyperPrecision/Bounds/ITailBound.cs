using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>A proved bound on what is left of a series of vectors.</summary>
internal interface ITailBound
{
    /// <summary>
    /// For each component, a bound on the sum of all terms from number <paramref name="count"/> on, at every ε of the
    /// batch. Null if there is none yet.
    /// </summary>
    /// <param name="count">The terms that have been summed.</param>
    /// <param name="scales">
    /// The bits of each component's largest term. They may make the bound tighter, but never false.
    /// </param>
    Magnitude[]? TryBound(long count, ReadOnlySpan<long> scales);
}
