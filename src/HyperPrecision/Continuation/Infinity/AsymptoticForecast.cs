using HyperPrecision.Bounds;

namespace HyperPrecision.Continuation;

/// <summary>
/// How many terms an asymptotic series needs until its <see cref="AsymptoticRemainder"/> is small, from the model
/// <c>|t_(m+1)/t_m| = (Δ/2 + m)²/((m + 1) |x|)</c>. It only tells whether the series is worth trying.
/// </summary>
internal static class AsymptoticForecast
{
    /// <summary>The powers of <c>1/x</c>. Null if the terms grow again first, or are too many.</summary>
    public static long? Terms(AsymptoticRemainder remainder, double log2Modulus, int kappa, int bits, double mostTerms)
    {
        if (!remainder.Holds || mostTerms < 1)
            return null;
        if (remainder.LeastExponentialTerms > mostTerms && !FallsAllTheWay((long)mostTerms))
            return null;

        // Neighbouring exponentials are 2 sin(π/κ) apart, and the remainder loses one bit a term.
        double log2Step = log2Modulus - Math.Log2(Math.Max(1, kappa / 4.0)) - 1;
        double log2Needed = -bits - remainder.Log2Overhead;

        double log2Term = 0;
        for (long m = 0; m < mostTerms; m++)
        {
            double log2Ratio = 2 * Math.Log2(1 + remainder.Spread / 2 + m) - Math.Log2(m + 1) - log2Step;
            if (log2Ratio > 0 && m > remainder.Spread)
                return null;

            log2Term += log2Ratio;
            if (log2Term <= log2Needed && (m >= remainder.LeastExponentialTerms || FallsAllTheWay(m + 1)))
                return m + 1;
        }
        return null;

        // Whether the bound on the terms that are not computed outruns the bit that the remainder loses with each.
        bool FallsAllTheWay(long count) => remainder.ResidualRatio(count).Log2 < -1 - 1.25 * (remainder.Rank - 1);
    }
}
