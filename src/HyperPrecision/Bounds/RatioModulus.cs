using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// Proved bounds on <c>f(k) = ln|t_(k+1)/t_k|</c> for a series with one index, for ε on a circle: at one <c>k</c>, on a
/// block, and from some <c>k</c> on. The parameters may have any size.
/// </summary>
/// <remarks>
/// On a block of width <c>w</c>, <c>f</c> exceeds its chord by at most <c>w² max|f''|/8</c>. A factor at the distance
/// <c>d</c> from its zero adds at most <c>1/d²</c> to <c>|f''|</c>. A factor above the line and one below it together
/// add at most <c>|a - b| (d_a + d_b)/(d_a d_b)²</c>, which is far less where the ratio hardly changes.
/// </remarks>
internal sealed class RatioModulus
{
    /// <summary>
    /// A block keeps this distance from every zero, and so stays clear of the circles in ε around them.
    /// </summary>
    private const double LeastDistance = 0.75;

    private readonly ComplexRational argument;
    private readonly double logArgument;

    // Each is sorted by real parts, so that factors of like size are paired.
    private readonly BaseModulus[] upper;
    private readonly BaseModulus[] lower;

    public RatioModulus(TermRatio ratio, EpsilonRing circle)
    {
        argument = ratio.Argument;
        logArgument = UpperLog.Of(UpperLog.Modulus(argument));
        upper = Sorted(ratio.Upper);
        lower = Sorted(ratio.Lower);

        BaseModulus[] Sorted(Parameter[] parameters)
        {
            BaseModulus[] factors = Array.ConvertAll(parameters, a => new BaseModulus(a, circle));
            Array.Sort(factors, BaseModulus.ByRealPart);
            return factors;
        }
    }

    /// <summary>Bounds <c>f(k)</c>.</summary>
    public double Log(BigInteger k)
    {
        double log = logArgument;
        foreach (BaseModulus factor in upper)
            log += factor.LogOfNonzero(k);
        foreach (BaseModulus factor in lower)
            log += factor.LogReciprocal(k);
        return log;
    }

    /// <summary>
    /// Bounds by how much <c>f</c> exceeds the chord between <see cref="Log"/> at the ends of a block: as it bends, and
    /// as ε moves the zeros. The first is infinite if the block comes near a zero.
    /// </summary>
    public (double ByBending, double ByEpsilon) AboveChord(BigInteger from, BigInteger to)
    {
        double curvature = 0;
        double byEpsilon = 0;
        for (int i = 0; i < Math.Max(upper.Length, lower.Length); i++)
        {
            double above = i < upper.Length ? upper[i].Distance(from, to) : double.PositiveInfinity;
            double below = i < lower.Length ? lower[i].Distance(from, to) : double.PositiveInfinity;
            if (Math.Min(above, below) < LeastDistance)
                return (double.PositiveInfinity, 0);

            double ofPair = 1 / (above * above) + 1 / (below * below);
            if (i < upper.Length && i < lower.Length)
                ofPair = Math.Min(
                    ofPair,
                    BaseModulus.Gap(upper[i], lower[i]) * (1 / above + 1 / below) / above / below
                );
            curvature += ofPair;

            if (i < upper.Length)
                byEpsilon += upper[i].Radius / above;
            if (i < lower.Length)
                byEpsilon += lower[i].Radius / (below - lower[i].Radius);
        }

        double width = (double)(to - from);
        return (curvature * width * width / 8, byEpsilon);
    }

    /// <summary>
    /// Bounds <c>ln Σ_(k≥from) |t_k/t_from|</c>. Infinite while the zero of a divisor lies ahead, or the terms may
    /// grow.
    /// </summary>
    /// <remarks>
    /// Let <c>A</c> be the modulus of a factor above the line at <c>from</c>, and <c>B &gt; 0</c> the real part of one
    /// below it. After <c>j</c> more steps their quotient is at most <c>(A + j)/(B + j) ≤ max(1, A/B)</c>. Beyond
    /// the circle of convergence the bound is that of <see cref="IntegralRemainder"/>.
    /// </remarks>
    public double LogSumFrom(BigInteger from)
    {
        if (upper.Length > lower.Length)
            return double.PositiveInfinity;

        // A factor that is left out for being zero counts as 1, so no A is taken to be smaller.
        double[] logA = Array.ConvertAll(upper, factor => Math.Max(0, factor.LogOfNonzero(from)));
        double[] logB = Array.ConvertAll(lower, factor => -factor.LogReciprocalOfRealPart(from, sign: 1));
        Array.Sort(logA);
        Array.Sort(logB);

        double logRatio = logArgument;
        for (int i = 0; i < logB.Length; i++)
            logRatio += i < logA.Length ? Math.Max(0, logA[i] - logB[i]) : -logB[i];
        if (logRatio < Tuning.LogSlowestTailRatio)
            return UpperLog.OfGeometricSum(logRatio);

        double geometric = logRatio < 0 ? UpperLog.OfGeometricSum(logRatio) : double.PositiveInfinity;
        if (upper.Length != lower.Length)
            return geometric;
        return argument.Norm <= 1
            ? Math.Min(geometric, LogSumOfPowers(logA, logB))
            : IntegralRemainder.Log(argument, upper, lower, from);
    }

    /// <summary>
    /// An estimate of the nats by which the terms around their peak at <c>k</c> cancel. A Gaussian of the variance
    /// <c>σ² = 1/|f'|</c>, whose phase turns by <c>θ</c> a term, sums to <c>exp(-θ² σ²/2)</c> of its moduli.
    /// </summary>
    public double Cancellation(BigInteger k)
    {
        BigComplex z = BigComplex.FromRational(argument, bits: 32);
        double phase = z.ScaleB(-z.Top).ToComplex().Phase;
        Complex slope = 0;
        foreach (BaseModulus factor in upper)
            Add(factor.At(k), sign: 1);
        foreach (BaseModulus factor in lower)
            Add(factor.At(k), sign: -1);

        double turn = Math.IEEERemainder(phase, 2 * Math.PI);
        return turn == 0 ? 0 : turn * turn / (2 * slope.Magnitude);

        void Add(Complex value, int sign)
        {
            phase += sign * value.Phase;
            slope += value.Magnitude < 1 ? sign : sign / value;
        }
    }

    /// <summary>
    /// For <c>|z| ≤ 1</c>. As <c>(A + j)/(B + j) ≤ exp(-(B - A)/(B + j))</c>, the ratio is at most
    /// <c>exp(-p/(K + j))</c> for any <c>K &gt; 0</c>, where each pair adds to <c>p</c> the least value of
    /// <c>(B - A)(K + j)/(B + j)</c>. Then <c>|t_j/t_0| ≤ (K/(K + j))^p</c>, and the sum is at most
    /// <c>1 + K/(p - 1)</c>.
    /// </summary>
    private static double LogSumOfPowers(double[] logA, double[] logB)
    {
        double least = double.PositiveInfinity;
        if (logB.Length == 0 || !double.IsFinite(logB[0]))
            return least;

        // Each B is tried as K, and all are measured in units of it. The margin of the logarithms covers the rounding.
        foreach (double logK in logB)
        {
            double powerOverK = 0;
            for (int i = 0; i < logB.Length; i++)
            {
                double atStart = 1 - Math.Exp(UpperLog.Raise(logA[i] - logB[i]));
                powerOverK += Math.Min(atStart, atStart * Math.Exp(logB[i] - logK));
            }

            double excessOverK = powerOverK - Math.Exp(UpperLog.Raise(-logK));
            if (excessOverK > 0)
                least = Math.Min(least, UpperLog.Raise(Math.Log(1 + 1 / excessOverK)));
        }
        return least;
    }
}
