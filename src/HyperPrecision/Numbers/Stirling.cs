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
    /// <summary>
    /// The least <c>|z|</c> to use. The series reaches the precision from <c>0.16 bits</c> on; farther out it needs
    /// fewer Bernoulli numbers, which are dear at high precision.
    /// </summary>
    public static double LeastModulus(int bits) => 8 + bits * Math.Min(2, 0.25 + bits / 20_000.0);

    /// <summary><c>log Γ(z + x)</c> for a disc in the right half plane, to about <c>2^-bits |z log z|</c>.</summary>
    public static BallSeries LogGamma(Ball z, int order, int bits, CancellationToken cancellation)
    {
        Ball inverse = Ball.Divide(Ball.One, z, bits),
            log = BallFunctions.Log(z, bits, CutSide.Principal, cancellation);
        double cosine = (z.Mid.Re.ToDouble() - z.Radius.ToDouble()) / z.UpperBound.ToDouble();
        double log2Secant = Math.Log2(2 / (1 + cosine)) / 2 + 1e-12;
        Ball[] terms = Terms(inverse, log2Secant, bits, cancellation);
        Ball[] powers = BallFunctions.Powers(-inverse, order, bits, cancellation);
        var binomials = new BigInteger[terms.Length];
        return BallSeries.Create(0, order, j =>
        {
            var sum = new BallSum(bits);
            for (int k = 0; k < terms.Length; k++)
            {
                cancellation.ThrowIfCancellationRequested();
                binomials[k] = j == 0 ? BigInteger.One : binomials[k] * (2 * k + j) / j;
                if (k < terms.Length - 1)
                    sum.AddProduct(terms[k], Ball.FromInteger(binomials[k]));
            }

            Magnitude tail =
                terms[^1].UpperBound
                * Ball.FromInteger(binomials[^1]).UpperBound
                * Magnitude.FromLog2(1 + (2 * terms.Length + j) * log2Secant);
            return Ball.Add(Leading(j), Ball.Multiply(sum.ToBall().Widen(tail), powers[j], bits), bits);
        });

        // The coefficient of x^j in the terms before the sum.
        Ball Leading(int j)
        {
            Ball half = Ball.One.ScaleB(-1);
            if (j == 1)
                return Ball.Subtract(log, inverse.ScaleB(-1), bits);
            if (j > 1)
            {
                Ball weight = Ball.Add(z, Ball.FromInteger(j - 1).ScaleB(-1), bits);
                return Ball.Divide(Ball.Multiply(weight, powers[j], bits), Ball.FromInteger((long)j * (j - 1)), bits);
            }

            Ball rest = Ball.Subtract(BallFunctions.LogTwoPi(bits, cancellation).ScaleB(-1), z, bits);
            return Ball.Add(Ball.Multiply(Ball.Subtract(z, half, bits), log, bits), rest, bits);
        }
    }

    // From t_1 to the first negligible term, each with only the bits that reach 2^-bits.
    private static Ball[] Terms(Ball inverse, double log2Secant, int bits, CancellationToken cancellation)
    {
        double log2Inverse = inverse.UpperBound.Log2;
        List<double> log2Sizes = [log2Inverse - Math.Log2(12)];
        for (int k = 1; log2Sizes[^1] + 2 * k * log2Secant > -bits && k < bits; k++)
        {
            log2Sizes.Add(log2Sizes[^1] + Math.Log2(2.0 * k * (2 * k - 1) / (Math.Tau * Math.Tau)) + 2 * log2Inverse);
        }

        ReadOnlySpan<Rational> bernoulli = Bernoulli.Even(log2Sizes.Count, cancellation);
        var terms = new Ball[bernoulli.Length];
        Ball power = inverse,
            square = Ball.Multiply(inverse, inverse, bits);
        for (int k = 1; k <= terms.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int needed = 24 + Math.Max(0, bits + (int)log2Sizes[k - 1]);
            Rational b = bernoulli[k - 1];
            Ball above = Ball.Multiply(power, Ball.FromInteger(b.Numerator).Round(needed), needed);
            terms[k - 1] = Ball.Divide(above, Ball.FromInteger(b.Denominator * (2L * k * (2 * k - 1))), needed);
            square = square.Round(needed);
            power = Ball.Multiply(power, square, needed);
        }

        return terms;
    }
}
