namespace HyperPrecision.Numbers;

/// <summary>
/// What the caller knows of a number whose disc meets the negative real axis. It has no effect on any other disc.
/// </summary>
internal enum CutSide
{
    /// <summary>
    /// Nothing. An exact number on the axis has the argument <c>+π</c>, and any other disc that meets the axis gives an
    /// infinite radius.
    /// </summary>
    Principal,

    /// <summary>It is on the axis or above it: the argument is near <c>+π</c>.</summary>
    Above,

    /// <summary>It is just below the axis: the argument is near <c>-π</c>.</summary>
    Below,
}
