using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Stirling's series <c>log Γ(z) = (z - 1/2) log z - z + log(2π)/2 + Σ t_k</c>, with
/// <c>t_k = B_2k/(2k (2k - 1) z^(2k - 1))</c>, expanded at <c>z + x</c>. There <c>t_k</c> adds
/// <c>t_k C(2k - 2 + j, j) (-x/z)^j</c>. By the Euler-Maclaurin integral and <c>|z + t| ≥ (|z| + t) cos(arg z/2)</c>,
/// the terms from <c>k = n</c> on amount to at most <c>2 sec^(2n + j)(arg z/2)</c> times the first of them (proved).
/// </summary>
internal static class Stirling
{
    // The bits that each term has beyond those that reach 2^-bits.
    private const int TermGuardBits = 24;

    // Covers the roundings of the doubles from which the logarithm of the secant is computed.
    private const double Log2SecantMargin = 1e-12;

    /// <summary>
    /// The least <c>|z|</c> to use. The series reaches the precision from <c>0.16 bits</c> on; farther out it needs
    /// fewer Bernoulli numbers, which are dear at high precision.
    /// </summary>
    public static double LeastModulus(int bits) => 8 + bits * Math.Min(2, 0.25 + bits / 20_000.0);

    /// <summary><c>log Γ(z + x)</c> for a disc in the right half plane, to about <c>2^-bits |z log z|</c>.</summary>
    public static BallSeries LogGamma(Ball z, int order, int bits, CancellationToken cancellation)
    {
        Ball inverse = Ball.Divide(Ball.One, z, bits);
        Ball log = BallFunctions.Log(z, bits, CutSide.Principal, cancellation);
        double log2Secant = Log2SecantOfHalfArgument(z);
        Ball[] terms = Terms(inverse, log2Secant, bits, cancellation);
        Ball[] powers = BallFunctions.Powers(-inverse, order, bits, cancellation);

        // In round j, the binomial that goes with t_k is C(2k - 2 + j, j). Both arrays start at k = 1.
        var binomials = new BigInteger[terms.Length];
        var coefficients = new Ball[order + 1];
        for (int j = 0; j <= order; j++)
        {
            var sum = new BallSum(bits);
            for (int i = 0; i < terms.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                binomials[i] = j == 0 ? BigInteger.One : binomials[i] * (2 * i + j) / j;
                if (i < terms.Length - 1)
                    sum.AddProduct(terms[i], Ball.FromInteger(binomials[i]));
            }

            // The last term is not summed: it bounds the tail that it starts.
            Magnitude firstOmitted = terms[^1].UpperBound * Ball.FromInteger(binomials[^1]).UpperBound;
            Magnitude tail = firstOmitted * Magnitude.FromLog2(1 + (2 * terms.Length + j) * log2Secant);
            Ball correction = Ball.Multiply(sum.ToBall().Widen(tail), powers[j], bits);

            Ball leading = j switch
            {
                0 => LeadingTerms(z, log, bits, cancellation),
                1 => Ball.Subtract(log, inverse.Half(), bits),
                _ => HigherCoefficientOfLeadingTerms(z, j, powers[j], bits),
            };
            coefficients[j] = Ball.Add(leading, correction, bits);
        }

        return new(0, coefficients);
    }

    // An upper bound in the disc, from sec^2(θ/2) = 2/(1 + cos θ).
    private static double Log2SecantOfHalfArgument(Ball z)
    {
        z = z.ScaleB(-z.Mid.Top);
        double leastRealPart = z.Mid.Re.ToDouble() - z.Radius.ToDouble();
        Debug.Assert(leastRealPart >= 0, "The disc lies in the right half plane.");

        double leastCosine = leastRealPart / z.UpperBound.ToDouble();
        return Math.Log2(2 / (1 + leastCosine)) / 2 + Log2SecantMargin;
    }

    // (z - 1/2) log z - z + log(2π)/2, whose derivative is log z - 1/(2z).
    private static Ball LeadingTerms(Ball z, Ball log, int bits, CancellationToken cancellation)
    {
        Ball withLog = Ball.Multiply(Ball.Subtract(z, Ball.One.Half(), bits), log, bits);
        Ball withoutLog = Ball.Subtract(BallFunctions.LogTwoPi(bits, cancellation).Half(), z, bits);
        return Ball.Add(withLog, withoutLog, bits);
    }

    // For j ≥ 2, their coefficient of x^j at z + x is (z + (j - 1)/2) (-1/z)^j/(j (j - 1)). The power is (-1/z)^j.
    private static Ball HigherCoefficientOfLeadingTerms(Ball z, int j, Ball power, int bits)
    {
        Ball weight = Ball.Add(z, Ball.FromInteger(j - 1).Half(), bits);
        Ball numerator = Ball.Multiply(weight, power, bits);
        return Ball.Divide(numerator, Ball.FromInteger((long)j * (j - 1)), bits);
    }

    // From t_1 to the first negligible term, each with only the bits that reach 2^-bits.
    private static Ball[] Terms(Ball inverse, double log2Secant, int bits, CancellationToken cancellation)
    {
        List<double> log2Sizes = EstimateLog2Sizes(inverse.UpperBound.Log2, log2Secant, bits);
        ReadOnlySpan<Rational> bernoulliNumbers = Bernoulli.Even(log2Sizes.Count, cancellation);

        // In round k, the power is z^-(2k - 1).
        var terms = new Ball[log2Sizes.Count];
        Ball power = inverse;
        Ball inverseSquare = Ball.Multiply(inverse, inverse, bits);
        for (int k = 1; k <= terms.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int termBits = TermGuardBits + Math.Max(0, bits + (int)log2Sizes[k - 1]);

            Rational bernoulli = bernoulliNumbers[k - 1];
            Ball numerator = Ball.Multiply(power, Ball.FromInteger(bernoulli.Numerator).Round(termBits), termBits);
            Ball denominator = Ball.FromInteger(bernoulli.Denominator * (2L * k * (2 * k - 1)));
            terms[k - 1] = Ball.Divide(numerator, denominator, termBits);

            inverseSquare = inverseSquare.Round(termBits);
            power = Ball.Multiply(power, inverseSquare, termBits);
        }

        return terms;
    }

    // t_1 = 1/(12 z), and |t_(k+1)/t_k| is about 2k (2k - 1)/|2πz|^2. These only choose the terms and their bits.
    private static List<double> EstimateLog2Sizes(double log2Inverse, double log2Secant, int bits)
    {
        double log2Size = log2Inverse - Math.Log2(12);
        List<double> log2Sizes = [log2Size];
        for (int k = 1; k < bits && log2Size + 2 * k * log2Secant > -bits; k++)
        {
            double growth = 2.0 * k * (2 * k - 1) / (Math.Tau * Math.Tau);
            log2Size = log2Size + Math.Log2(growth) + 2 * log2Inverse;
            log2Sizes.Add(log2Size);
        }

        return log2Sizes;
    }
}
