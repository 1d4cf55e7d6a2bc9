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
/// <para>
/// The terms may be negligible long before the power <c>-M</c>, which is a few times the parameters. Those in between
/// are then not computed, but bounded by a geometric series.
/// </para>
/// </remarks>
internal sealed class AsymptoticRemainder
{
    /// <summary>Above <c>1/(1 - 2√2/3)</c>.</summary>
    private const double Amplification = 18;

    /// <summary>Above <c>1 + (π/2) log2 e</c>.</summary>
    private const double BitsPerSpread = 3.27;

    /// <summary>Counts of terms below a small multiple of this are exact as doubles.</summary>
    private const double MostDecay = 1L << 46;

    private readonly int upperCount;
    private readonly Magnitude modulus;
    private readonly Magnitude inverseModulus;

    /// <summary>A lower bound on <c>|x|</c>.</summary>
    private readonly double leastModulus;

    /// <summary>A bound on <c>‖λ‖</c>, where <c>λ = Σ a - Σ b + (κ - 1)/2</c>.</summary>
    private readonly double largestLambda;

    /// <summary>μ.</summary>
    private readonly double coupling;

    /// <param name="upper">The <c>a</c>.</param>
    /// <param name="lower">The <c>b</c>, at least as many.</param>
    /// <param name="x">Only its modulus matters.</param>
    public AsymptoticRemainder(BallSeries[] upper, BallSeries[] lower, Ball x)
    {
        Debug.Assert(upper.Length <= lower.Length);
        upperCount = upper.Length;
        Rank = lower.Length + 1;
        modulus = x.UpperBound;
        inverseModulus = x.ReciprocalBound;
        leastModulus = Math.Exp(-UpperLog.Of(inverseModulus));

        double[] upperNorms = Array.ConvertAll(upper, a => Kappa * SeriesNorm.Of(a).ToDouble());
        double largestLower = lower.Select(b => Kappa * (SeriesNorm.Of(b).ToDouble() + 1)).DefaultIfEmpty().Max();
        Spread = UpperLog.Raise(upperNorms.DefaultIfEmpty().Max() + largestLower);
        Radius = Math.Max(1, (Rank - 1) * Spread);
        largestLambda = UpperLog.Raise(upper.Concat(lower).Sum(c => SeriesNorm.Of(c).ToDouble()) + Kappa / 2.0);
        coupling = UpperLog.Raise(Kappa + upperNorms.Sum() + Radius * Math.Pow(1 + Spread / Radius, Rank));
    }

    /// <summary>n.</summary>
    public int Rank { get; }

    /// <summary>Δ.</summary>
    public double Spread { get; }

    /// <summary>σ.</summary>
    public double Radius { get; }

    /// <summary>The terms of the exponential series after which its residual falls like <c>x^-M</c>.</summary>
    public long LeastExponentialTerms => (long)(LeastDecay + largestLambda) + upperCount + 3;

    /// <summary>Whether some solutions are left out, which are exponentially smaller than the two that count.</summary>
    public bool HasSubdominant => Kappa >= 3;

    /// <summary>Whether <c>|x|</c> is large enough for the bound.</summary>
    public bool Holds => LeastDecay < MostDecay && leastModulus >= (HasSubdominant ? 4 * LeastDecay / Gap : Radius);

    /// <summary>
    /// <c>log2</c> of <c>(|x|/σ)^μ exp(-γ |x|/4)</c>: what becomes of a solution left out, between σ and <c>x</c>.
    /// </summary>
    public double Log2Damping => Damping.Log2;

    /// <summary>Roughly the bits by which the bound exceeds the first term left out, apart from one a term.</summary>
    public double Log2Overhead => (upperCount + 1) * modulus.Log2 + Math.Log2(Amplification) + Spread + 2 * Rank;

    private int Kappa => Rank - upperCount;

    /// <summary>M.</summary>
    private double LeastDecay => coupling * (HasSubdominant ? 3 : 1.5);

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
    /// <param name="count">The number of terms that have been summed.</param>
    /// <param name="next">The norm of the next term.</param>
    /// <param name="ratioUpTo">Bounds the ratio of terms from there on, up to a given one.</param>
    public Magnitude OfAlgebraic(BallSeries a, long count, Magnitude next, Func<long, Magnitude> ratioUpTo)
    {
        long cut = Math.Max(count, (long)((LeastDecay + Spread + 1) / Kappa) + 3);
        Magnitude between = Magnitude.Zero;
        Magnitude atCut = next;
        if (cut > count)
        {
            Magnitude ratio = ratioUpTo(cut);
            between = next * SeriesNorm.OfGeometricSum(ratio);
            atCut = next * Power(ratio, cut - count);
        }

        Magnitude residual = modulus * Power(Magnitude.Of(2 * Spread + Kappa * cut), upperCount) * atCut;
        return between + FromResidual(residual, Exponent.Of(a, factor: -Kappa, shift: 1 - Kappa * cut));
    }

    /// <summary>
    /// For the series <c>e^x x^λ Σ c_m x^-m</c>, in units of <c>e^x x^λ</c>. Cut before <c>c_N</c>, it leaves
    /// <c>h = e^x x^(λ+p) Σ R_j x^-j</c>, with <c>N ≤ j &lt; N + n - 1</c>.
    /// </summary>
    /// <param name="lambda">λ.</param>
    /// <param name="count">The number of terms that have been summed.</param>
    /// <param name="residual">The sum of the norms of the <c>R_j x^-j</c> that they leave.</param>
    public Magnitude OfExponential(BallSeries lambda, long count, Magnitude residual)
    {
        if (Rank == 1)
            return Magnitude.Zero;

        long cut = ExponentialCut(count);
        Magnitude between = Magnitude.Zero;
        if (cut > count)
        {
            // With ρ ≤ 1/2, all later terms remove at most twice the residual, and n - 1 of them leave 2ρ of it.
            Magnitude shrinkage = ResidualRatio(count).ScaleB(1);
            if (shrinkage > Magnitude.One)
                return Magnitude.Infinity;

            between = residual.ScaleB(1);
            residual *= Power(shrinkage, (cut - count) / (Rank - 1));
        }

        // Each further power of 1/x doubles the factor.
        Magnitude ofAllPowers = (Power(modulus, upperCount) * residual).ScaleB(Rank);
        return between + FromResidual(ofAllPowers, Exponent.Of(lambda, factor: 1, shift: upperCount - cut));
    }

    /// <summary>
    /// ρ: up to the cut, the term <c>c_m = R_m/(κ m)</c> removes <c>R_m x^-m</c> from the residual, and adds at most ρ
    /// times that to its lower powers. With <c>W = ‖λ‖ + Δ + n + m</c>, each product in <c>L</c> gives <c>k</c> powers
    /// lower at most <c>(n W)^k/k!</c>, from <c>k = 2</c> on. So <c>ρ = 2 (n W)²/(κ m |x|)</c> serves where it is below
    /// 1/2, and being convex in <c>m</c> it is largest at an end.
    /// </summary>
    public Magnitude ResidualRatio(long count)
    {
        double RatioAt(long m) => 2 * Math.Pow(Rank * (largestLambda + Spread + Rank + m), 2) / (Kappa * m);

        double largest = Math.Max(RatioAt(count), RatioAt(ExponentialCut(count)));
        return Magnitude.Of(UpperLog.Raise(largest)) * inverseModulus;
    }

    /// <summary>
    /// <c>18 K exp(-γ |x|/4)</c>, in units of <c>|e^x|</c>. <c>K</c> is the size of the function plus that of its two
    /// truncated series, with their derivatives, at <c>t = -|x|/2</c>. The function grows along the ray from
    /// <c>|s| = σ</c> by at most <c>|e^s| (|x|/σ)^μ</c>. There the term <c>t_m</c> of its power series adds at most
    /// <c>(1 + κ m)^n ≤ n^(2n) 3^m</c> times itself to each component.
    /// </summary>
    /// <param name="nearOrigin">The sum of the norms of the power series' terms at <c>|z| = 3 (σ/κ)^κ</c>.</param>
    /// <param name="truncated">
    /// The sum of the norms of the terms of one series up to its cut, without <c>e^x</c>.
    /// </param>
    /// <param name="lambda">λ.</param>
    /// <param name="count">The number of terms that have been summed.</param>
    public Magnitude OfSubdominant(Magnitude nearOrigin, Magnitude truncated, BallSeries lambda, long count)
    {
        long cut = ExponentialCut(count);
        Magnitude ofFunction = nearOrigin * Power(Magnitude.Of(Rank), 2 * Rank);

        // On a term e^s s^ν, each factor of φ_k gives at most |s| + ‖ν‖ + σ + n.
        Exponent first = Exponent.Of(lambda, factor: 1, shift: 0);
        double largestExponent = Math.Abs(first.Real) + first.Spread + cut;
        Magnitude ofDerivative = modulus + Magnitude.Of(UpperLog.Raise(largestExponent + Radius + Rank));
        Magnitude ofSeries = (truncated * first.Variation * Power(ofDerivative, Rank)).ScaleB(cut + 1);

        return Magnitude.Of(Amplification * Rank) * (ofFunction + ofSeries) * Damping;
    }

    private static Magnitude Power(Magnitude size, long exponent)
    {
        if (exponent == 0)
            return Magnitude.One;
        Magnitude half = Power(size, exponent / 2);
        return long.IsEvenInteger(exponent) ? half * half : half * half * size;
    }

    private long ExponentialCut(long count) => Math.Max(count, LeastExponentialTerms);

    private Magnitude FromResidual(Magnitude residual, Exponent exponent)
    {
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
