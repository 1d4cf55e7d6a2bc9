using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The error of a step in a basis <c>v_j(u) exp q_j(u)</c>, <c>-1 ≤ u ≤ 1</c>, whose polynomials leave the residuals
/// <c>r_j</c> in the system <c>L g' = M g</c>. A true solution is <c>V(u) w(u)</c> with
/// <c>w' = (diag q' - (L V)^-1 R) w</c>. On the chord, let <c>κ_j ≥ |(L V)^-1 r_j|</c>, and let phase <c>j</c> lag
/// behind the fastest: <c>max_i Re q_i' - Re q_j' ≥ l_j ≥ 0</c>. Call <c>d_j = κ_j min(2, 1/l_j)</c> its defect. If no
/// defect exceeds 1/2, the logarithmic 1-norm of the matrix is at most <c>max Re q_i' + 1/4</c>, and variation of
/// constants gives
/// <code>|w(1) - exp(q(1) - q(-1)) w(-1)| ≤ 2 G Σ d_j |w_j(-1)|,   log G = ∫ max_j Re q_j' du.</code>
/// So a solution that is too small to be seen, but grows, magnifies the error in full.
/// <para>
/// The residuals, the lags and <c>G</c> are bounded. <c>(L V)^-1</c> is an estimate: it is taken at the two ends, since
/// a residual of the order <c>u^N</c> is far smaller between them, while <c>V</c> varies slowly.
/// </para>
/// </summary>
internal static class PhasedError
{
    /// <summary>For the variation of <c>(L V)^-1</c> near the ends.</summary>
    private const int SafetyBits = 2;

    /// <summary><c>d_j</c>; infinite if it is too large for the inequality.</summary>
    /// <param name="residualAtEnds">The larger of <c>Σ_n |(L V)^-1 r_(j,n)|</c> at the two ends.</param>
    /// <param name="log2Lag">Of <c>l_j</c>.</param>
    public static Magnitude Defect(Magnitude residualAtEnds, double log2Lag)
    {
        Magnitude defect = residualAtEnds.ScaleB(SafetyBits) * Magnitude.FromLog2(Math.Min(1, -log2Lag));
        return defect <= Magnitude.PowerOfTwo(-1) ? defect : Magnitude.Infinity;
    }

    /// <summary>The error over <c>G</c>, from each <c>d_j</c> and <c>|w_j(-1)|</c>.</summary>
    public static Magnitude OfWeights(IReadOnlyList<Magnitude> defects, Magnitude[] weights)
    {
        Magnitude sum = Magnitude.Zero;
        for (int j = 0; j < weights.Length; j++)
            sum += defects[j] * weights[j];
        return sum.ScaleB(1);
    }

    /// <summary>The logarithm of a lower bound of <c>Re (leading - rate)</c>; -∞ if there is no positive one.</summary>
    public static double Log2Lag(BigComplex[] rate, BigComplex[] leading)
    {
        (double[] bernstein, long scale) = AboveDifference(rate, leading);
        return Math.Log2(Math.Max(0, -bernstein.Max())) + scale;
    }

    /// <summary>
    /// A bound on <c>∫ max_j Re (q_j' - q') du</c>, by which <c>log G</c> exceeds the growth of one phase <c>q</c>.
    /// The polynomials of Bernstein's basis of degree <c>n</c> are positive, and have the integral <c>2/(n + 1)</c>.
    /// </summary>
    /// <param name="rates">The coefficients of each <c>q_j'</c>.</param>
    /// <param name="leading">Those of <c>q'</c>.</param>
    public static Magnitude ExcessGrowth(IEnumerable<BigComplex[]> rates, BigComplex[] leading)
    {
        Magnitude excess = Magnitude.Zero;
        foreach (BigComplex[] rate in rates)
        {
            (double[] bernstein, long scale) = AboveDifference(rate, leading);
            double mean = bernstein.Average(b => Math.Max(0, b));
            excess += Magnitude.Of(mean).ScaleB(scale + 1);
        }
        return excess;
    }

    /// <summary>Bounds from above on the coefficients of <c>Re (a - b) / 2^Scale</c> in Bernstein's basis.</summary>
    private static (double[] Bernstein, long Scale) AboveDifference(BigComplex[] a, BigComplex[] b)
    {
        var difference = new BigFloat[Math.Max(a.Length, b.Length)];
        for (int k = 0; k < difference.Length; k++)
            difference[k] = a.ElementAtOrDefault(k).Re - b.ElementAtOrDefault(k).Re;
        if (Array.TrueForAll(difference, x => x.IsZero))
            return ([0], 0);

        // The scaled coefficients are below 1, so each of the n sweeps rounds numbers below n a few times.
        long scale = difference.Where(x => !x.IsZero).Max(x => x.Top) + 1;
        double rounding = Math.ScaleB((double)difference.Length * difference.Length, -50);

        // Horner's rule. In Bernstein's basis of degree n, u p has the coefficients (k p_(k-1) - (n - k) p_k)/n.
        var bernstein = new double[difference.Length];
        for (int n = 0; n < difference.Length; n++)
        {
            double constant = difference[^(n + 1)].ScaleB(-scale).ToDouble();
            for (int k = n; k > 0; k--)
                bernstein[k] = constant + (k * bernstein[k - 1] - (n - k) * bernstein[k]) / n;
            bernstein[0] = constant - bernstein[0];
        }
        return (Array.ConvertAll(bernstein, x => x + rounding), scale);
    }
}
