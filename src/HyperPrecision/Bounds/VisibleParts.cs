using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// Which of the real and the imaginary part of a ball around <c>m</c>, of radius <c>r</c>, show:
/// <code>|Im m| > r  ⇒  Im z ≠ 0,</code>
/// and likewise for the real part. Proved. The converse does not hold, so no value may rest on a part not showing.
/// </summary>
internal static class VisibleParts
{
    /// <summary>Whether any coefficient shows an imaginary part.</summary>
    public static bool HasImaginaryPart(BallSeries series)
    {
        foreach (Ball coefficient in series.Coefficients)
        {
            if (BallDecisions.IsReal(coefficient, isKnownReal: false) == Decision.No)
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
