using System.Diagnostics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// What is left of an asymptotic series of the confluent equation <c>L y = 0</c> (proved). With <c>n = q + 1</c>,
/// <c>κ = n - p ≥ 1</c>, <c>x = κ z^(1/κ)</c> and <c>ϑ = x d/dx</c>, the equation of pFq(a; b; z) has
/// <c>L = Π (ϑ + B_j) - x^κ Π (ϑ + A_i)</c>, where <c>A = κ a</c>, and <c>B</c> is 0 and <c>κ (b - 1)</c>.
/// If a truncated series <c>ŷ</c> leaves <c>L ŷ = x^(κ-1) h</c>, the solution that it stands for is within
/// <c>18 ‖h‖ · 2^‖ν‖ e^(π/2 ‖ν - Re ν‖)</c> of it, where <c>h</c> is a power <c>x^ν</c> times its exponential, and
/// <c>Re ν + ‖ν - Re ν‖ ≤ -M</c>. For <c>κ ≥ 3</c>, <see cref="OfSubdominant"/> comes on top. Norms are
/// <see cref="SeriesNorm"/>s.
/// </summary>
/// <remarks>
/// <para>
/// The system. Let <c>φ_k</c> be the first <c>k</c> factors of <c>ϑ^κ Π (ϑ + A_i)</c>, the <c>A</c> first, and let Δ
/// bound every <c>‖B_j - A_i‖</c> and <c>‖B_j‖</c>. Then <c>Π (ϑ + B_j) = Σ e_k φ_k</c> with
/// <c>‖e_k‖ ≤ C(n, k) Δ^(n-k)</c>. The vector <c>g_k = φ_k y/σ^k</c> for <c>k ≤ p</c>, and <c>φ_k y/(σ^p x^(k-p))</c>
/// beyond, obeys <c>g' = (D + E/x) g</c>. Here <c>D</c> permutes the last κ components cyclically, so it is normal,
/// with the eigenvalues 0 and the κ-th roots of 1. For <c>|x| ≥ σ ≥ 1</c>,
/// <c>‖E‖ ≤ μ = κ + Σ ‖A_i‖ + σ (1 + Δ/σ)^n</c>. The error obeys the same system, plus <c>h/x</c>.
/// </para>
/// <para>
/// The line. Let <c>0 ≤ arg z ≤ π</c>; the other half plane is its mirror image. Follow <c>s = x + t e^(iχ)</c>, with
/// <c>χ = π/max(κ, 2)</c>. Far out on it the classical expansion (DLMF 16.11) shows the error to fall like <c>h</c>.
/// With <c>r = |x| + t</c> we have <c>|s| ≥ r/√2</c>, and <c>h</c> is below <c>H (r/|x|)^-M</c>, where <c>H</c> is
/// <c>‖h(x)‖</c> times the factor above.
/// </para>
/// <para>
/// For <c>κ ≤ 2</c>, <c>exp(D s)</c> keeps the norm along the line. Integrating back from infinity, the error's
/// least multiple <c>m</c> of <c>(r/|x|)^-M</c> obeys <c>m ≤ (√2/M)(μ m + H)</c>. So <c>M = 3μ/2</c> gives
/// <c>m ≤ 18 H</c>.
/// </para>
/// <para>
/// For <c>κ ≥ 3</c>, divide by <c>exp(t cos χ)</c>. Two exponentials keep their size, and are integrated back from
/// infinity. The other components fall at the rate <c>γ = min(1/2, 16/κ²)</c> at least, and are integrated forward from
/// <c>t = -|x|/2</c>, where the error is below some <c>K</c>. If <c>γ |x| ≥ 4M</c>, each of the two integrals maps
/// <c>(r/|x|)^-M</c> and <c>exp(-γ t/2)</c> to at most <c>√2 μ/M</c> times themselves. So <c>M = 3μ</c> gives
/// <c>18 (H + K exp(-γ |x|/4))</c>.
/// </para>
/// </remarks>
internal sealed class AsymptoticRemainder
{
    /// <summary>Above <c>1/(1 - 2√2/3)</c>.</summary>
    private const double Amplification = 18;

    /// <summary>Above <c>1 + (π/2) log2 e</c>.</summary>
    private const double BitsPerSpread = 3.27;

    private readonly int upperCount;
    private readonly int rank;
    private readonly Magnitude modulus;

    /// <summary>A lower bound on <c>|x|</c>.</summary>
    private readonly double leastModulus;

    /// <summary>μ.</summary>
    private readonly double coupling;

    /// <param name="upper">The <c>a</c>.</param>
    /// <param name="lower">The <c>b</c>, at least as many.</param>
    /// <param name="x">Only its modulus matters.</param>
    public AsymptoticRemainder(BallSeries[] upper, BallSeries[] lower, Ball x)
    {
        Debug.Assert(upper.Length <= lower.Length);
        upperCount = upper.Length;
        rank = lower.Length + 1;
        modulus = x.UpperBound;
        leastModulus = Math.Exp(-UpperLog.Of(x.ReciprocalBound));

        double[] upperNorms = Array.ConvertAll(upper, a => Kappa * SeriesNorm.Of(a).ToDouble());
        double largestLower = lower.Select(b => Kappa * (SeriesNorm.Of(b).ToDouble() + 1)).DefaultIfEmpty().Max();
        Spread = UpperLog.Raise(upperNorms.DefaultIfEmpty().Max() + largestLower);
        Radius = Math.Max(1, (rank - 1) * Spread);
        coupling = UpperLog.Raise(Kappa + upperNorms.Sum() + Radius * Math.Pow(1 + Spread / Radius, rank));
    }

    /// <summary>Δ.</summary>
    public double Spread { get; }

    /// <summary>σ.</summary>
    public double Radius { get; }

    /// <summary>M: a residual must fall like <c>x^-M</c>.</summary>
    public double LeastDecay => coupling * (HasSubdominant ? 3 : 1.5);

    /// <summary>Whether some solutions are left out, which are exponentially smaller than the two that count.</summary>
    public bool HasSubdominant => Kappa >= 3;

    /// <summary>Whether <c>|x|</c> is large enough for the bound.</summary>
    public bool Holds =>
        double.IsFinite(LeastDecay) && leastModulus >= (HasSubdominant ? 4 * LeastDecay / Gap : Radius);

    /// <summary>
    /// <c>log2</c> of <c>(|x|/σ)^μ exp(-γ |x|/4)</c>: what becomes of a solution left out, between σ and <c>x</c>.
    /// </summary>
    public double Log2Damping => Damping.Log2;

    /// <summary>Roughly the bits by which the bound exceeds the first term left out, apart from one a term.</summary>
    public double Log2Overhead => (upperCount + 1) * modulus.Log2 + Math.Log2(Amplification) + Spread + 2 * rank;

    private int Kappa => rank - upperCount;

    /// <summary>γ.</summary>
    private double Gap => Math.Min(0.5, 16.0 / (Kappa * Kappa));

    private Magnitude Damping
    {
        get
        {
            double logGrowth = UpperLog.Raise(coupling * (UpperLog.Of(modulus) - Math.Log(Radius)));
            double logDecay = UpperLog.Raise(-Gap * Math.Min(leastModulus, double.MaxValue) / 4);
            return UpperLog.Exp(logGrowth + logDecay);
        }
    }

    /// <summary>
    /// For the series <c>Σ t_m</c> in the powers <c>z^(-a-m)</c>. Cut before <c>t_N</c>, it leaves
    /// <c>h = x Π (A_i - κ a - κ N) t_N</c>.
    /// </summary>
    /// <param name="a">One of the upper parameters.</param>
    /// <param name="count">N.</param>
    /// <param name="firstOmitted">The norm of <c>t_N</c>.</param>
    public Magnitude OfAlgebraic(BallSeries a, long count, Magnitude firstOmitted)
    {
        Magnitude residual = modulus * Power(Magnitude.Of(2 * Spread + Kappa * count), upperCount) * firstOmitted;
        var exponent = Exponent.Of(a, factor: -Kappa, shift: 1 - Kappa * count);
        return FromResidual(residual, exponent);
    }

    /// <summary>
    /// For the series <c>e^x x^λ Σ c_m x^-m</c>, in units of <c>e^x x^λ</c>. Cut before <c>c_N</c>, it leaves
    /// <c>h = e^x x^(λ+p) Σ R_j x^-j</c>, with <c>N ≤ j &lt; N + n</c>.
    /// </summary>
    /// <param name="lambda">λ.</param>
    /// <param name="count">N.</param>
    /// <param name="residual">The sum of the norms of <c>R_j x^-j</c>.</param>
    public Magnitude OfExponential(BallSeries lambda, long count, Magnitude residual)
    {
        // Each further power of 1/x doubles the factor.
        Magnitude ofAllPowers = (Power(modulus, upperCount) * residual).ScaleB(rank);
        return FromResidual(ofAllPowers, Exponent.Of(lambda, factor: 1, shift: upperCount - count));
    }

    /// <summary>
    /// <c>18 K exp(-γ |x|/4)</c>, in units of <c>|e^x|</c>. <c>K</c> is the size of the function plus that of its two
    /// truncated series, with their derivatives, at <c>t = -|x|/2</c>. The function grows along the ray from
    /// <c>|s| = σ</c> by at most <c>|e^s| (|x|/σ)^μ</c>. There the term <c>t_m</c> of its power series adds at most
    /// <c>(1 + κ m)^n ≤ n^(2n) 3^m</c> times itself to each component.
    /// </summary>
    /// <param name="nearOrigin">The sum of the norms of the power series' terms at <c>|z| = 3 (σ/κ)^κ</c>.</param>
    /// <param name="truncated">The sum of the norms of the terms of one truncated series, without <c>e^x</c>.</param>
    /// <param name="lambda">λ.</param>
    /// <param name="count">N.</param>
    public Magnitude OfSubdominant(Magnitude nearOrigin, Magnitude truncated, BallSeries lambda, long count)
    {
        Magnitude ofFunction = nearOrigin * Power(Magnitude.Of(rank), 2 * rank);

        // On a term e^s s^ν, each factor of φ_k gives at most |s| + ‖ν‖ + σ + n.
        Exponent first = Exponent.Of(lambda, factor: 1, shift: 0);
        double largestExponent = Math.Abs(first.Real) + first.Spread + count;
        Magnitude ofDerivative = modulus + Magnitude.Of(UpperLog.Raise(largestExponent + Radius + rank));
        Magnitude ofSeries = (truncated * first.Variation * Power(ofDerivative, rank)).ScaleB(count + 1);

        return Magnitude.Of(Amplification * rank) * (ofFunction + ofSeries) * Damping;
    }

    private static Magnitude Power(Magnitude size, int exponent)
    {
        Magnitude power = Magnitude.One;
        for (int i = 0; i < exponent; i++)
            power *= size;
        return power;
    }

    private Magnitude FromResidual(Magnitude residual, Exponent exponent)
    {
        if (residual.IsZero && !HasSubdominant)
            return Magnitude.Zero;

        bool fallsFastEnough = Holds && exponent.Real + exponent.Spread <= -LeastDecay;
        return fallsFastEnough ? Magnitude.Of(Amplification) * residual * exponent.Variation : Magnitude.Infinity;
    }

    /// <summary>An exponent ν, by a real number and a bound on <c>‖ν - Real‖</c>.</summary>
    private readonly record struct Exponent(double Real, double Spread)
    {
        /// <summary>Above <c>2^‖ν‖ e^(π/2 ‖ν - Real‖)</c>.</summary>
        public Magnitude Variation => Magnitude.FromLog2(UpperLog.Raise(Math.Abs(Real) + BitsPerSpread * Spread));

        /// <summary><c>factor · series + shift</c>.</summary>
        public static Exponent Of(BallSeries series, int factor, long shift)
        {
            double whole = Math.Round(series[0].Mid.Re.ToDouble());
            BallSeries centre = BallSeries.Constant(Ball.Exact(BigFloat.FromDouble(whole)), series.Order);
            double spread = Math.Abs(factor) * SeriesNorm.OfDifference(series, centre).ToDouble();
            return new(factor * whole + shift, UpperLog.Raise(spread));
        }
    }
}
