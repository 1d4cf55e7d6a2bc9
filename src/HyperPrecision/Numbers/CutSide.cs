namespace HyperPrecision.Numbers;

/// <summary>Where a number lies whose disc meets the negative real axis. It has no effect on any other disc.</summary>
internal enum CutSide
{
    /// <summary>
    /// An exactly real midpoint means a real number, with argument <c>+π</c>. Any other gives an infinite radius.
    /// </summary>
    Principal,

    /// <summary>On the axis or above it: the argument is near <c>+π</c>.</summary>
    Above,

    /// <summary>Just below the axis: the argument is near <c>-π</c>.</summary>
    Below,
}
