using System.Diagnostics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A disc around <c>m</c> of radius <c>r</c> that does not hold zero misses the negative real axis if
/// <code>Re m ≥ 0  or  |Im m| > 2 r.</code>
/// Proved: in the first case zero is the nearest point of the axis, and in the second the factor 2 covers the rounding
/// of <c>|Im m|</c>.
/// </summary>
internal static class CutClearance
{
    /// <summary>True only if the disc is sure to miss the cut of the logarithm.</summary>
    public static bool MissesNegativeAxis(Ball disc)
    {
        Debug.Assert(!disc.ContainsZero);
        return disc.Mid.Re.Sign >= 0 || Magnitude.Of(disc.Mid.Im) > disc.Radius.ScaleB(1);
    }
}
