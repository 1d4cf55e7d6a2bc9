using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// Which of the real and the imaginary part of a ball around <c>m</c>, of radius <c>r</c>, are there at all:
/// <code>|Im m| > r  ⇒  Im z ≠ 0,</code>
/// and likewise for the real part. The converse is an estimate: a part that does not show is taken for zero, at the
/// precision at hand.
/// </summary>
internal static class VisibleParts
{
    /// <summary>Whether any coefficient shows an imaginary part.</summary>
    public static bool HasImaginaryPart(BallSeries series)
    {
        foreach (Ball coefficient in series.Coefficients)
        {
            if (coefficient.Mid.Im.Log2 > coefficient.Radius.Log2)
                return true;
        }
        return false;
    }

    /// <summary>The centre of the ball, with zero for a part that does not show.</summary>
    public static BigComplex Of(Ball value)
    {
        BigFloat real = value.Re.ContainsZero ? default : value.Mid.Re;
        BigFloat imaginary = value.Im.ContainsZero ? default : value.Mid.Im;
        return new(real, imaginary);
    }
}
