namespace HyperPrecision.Numbers;

/// <summary>
/// The Taylor series in x of the entire function <c>(s + x - 1) ζ(s + x, a)</c>, by the Euler-Maclaurin formula. With
/// <c>b = a + N</c>,
/// <code>
/// ζ(s, a) = Σ_(k &lt; N) (a + k)^-s + b^(1 - s)/(s - 1) + b^-s (1/2 + Σ_(k = 1..M) B_2k (s)_(2k-1)/((2k)! b^(2k-1))) +
/// R, |R| ≤ 4 |(s)_2M| (2π)^-2M ∫ |(b + t)^(-s - 2M)| dt,  t from 0 to infinity.
/// </code>
/// Let <c>θ = |arg b| &lt; π/2</c>, so that <c>|b + t| ≥ (|b| + t) cos(θ/2)</c>. On the disc <c>|x| ≤ 1</c>, the
/// integral is then at most <c>exp(θ (|Im s| + 1)) sec^λ(θ/2) |b|^(1 - λ)/(λ - 1)</c>, where <c>λ = Re s + 2M - 1</c>
/// exceeds 1 and <c>|b| cos(θ/2) ≥ 1</c>. By Cauchy's inequality, the same bound holds for each coefficient of R
/// (proved).
/// </summary>
internal static class HurwitzZeta
{
    // Beyond these, a sum or the Bernoulli numbers would take hours.
    private const int MostTerms = 1 << 22;
    private const int MostBernoulliNumbers = 1 << 15;

    // For the roundings of the sum.
    private const int GuardBits = 32;

    // Covers the roundings of the doubles in which the logarithm of the bound is computed, relative to each term.
    private const double RelativeMargin = 1e-9;

    /// <summary>Unknown unless the disc of a lies in the right half plane, and that of s is small.</summary>
    /// <exception cref="LimitException">s is too large.</exception>
    public static BallSeries WithoutPole(Ball s, Ball a, int order, int bits, CancellationToken cancellation)
    {
        if (a.Mid.Re.Sign <= 0 || a.Re.ContainsZero || s.Radius > Magnitude.One)
            return SeriesFunctions.Unknown(order);

        Plan plan = Choose(s, a, bits, cancellation);
        Ball b = Ball.Add(a, Ball.FromInteger(plan.Terms), bits + GuardBits);

        // For a negative s, the terms grow, and cancel.
        double growth = Math.Max(0, 1 - s.Mid.Re.ToDouble()) * (b.Mid.Log2 - a.Mid.Log2);
        int workingBits = bits + GuardBits + (int)Math.Max(0, growth);
        b = Ball.Add(a, Ball.FromInteger(plan.Terms), workingBits);

        BallSeries lastPower = Power(b, s, order, workingBits, cancellation);
        BallSeries corrections = Corrections(s, b, plan.BernoulliNumbers, order, workingBits, cancellation);
        BallSeries sum = BallSeries.Multiply(lastPower, corrections, workingBits, cancellation);
        for (int k = 0; k < plan.Terms; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Ball shifted = Ball.Add(a, Ball.FromInteger(k), workingBits);
            sum = BallSeries.Add(sum, Power(shifted, s, order, workingBits, cancellation), workingBits);
        }

        sum = sum.Map(coefficient => coefficient.Widen(Magnitude.FromLog2(plan.Log2Remainder)));
        BallSeries regularPart = TimesLine(sum, s, -1, workingBits);
        return BallSeries.Add(regularPart, lastPower.Scale(b, workingBits), bits);
    }

    /// <summary>
    /// The least N, of 2, 4, 8, ..., at which a moderate M leaves a remainder far below the first term.
    /// </summary>
    private static Plan Choose(Ball s, Ball a, int bits, CancellationToken cancellation)
    {
        const int RoughBits = 64;
        double real = s.Mid.Re.ToDouble();
        double angleOfA = Math.CopySign(LargestAngle(a), a.Mid.Im.Sign);
        double log2Goal = -real * a.Mid.Log2 + s.Mid.Im.ToDouble() * angleOfA * Math.Log2(Math.E) - bits;
        double mostNumbers = Tuning.EulerMaclaurinTerms(bits) + Math.Max(0, -real);

        for (int terms = 2; terms <= MostTerms && mostNumbers <= MostBernoulliNumbers; terms *= 2)
        {
            var remainder = new Remainder(s, Ball.Add(a, Ball.FromInteger(terms), RoughBits));

            // A bound on |(s + x)_2m|.
            Magnitude rising = Magnitude.One;
            for (int m = 1; m <= mostNumbers; m++)
            {
                cancellation.ThrowIfCancellationRequested();
                rising *= Ball.Add(s, Ball.FromInteger(2 * m - 2), RoughBits).UpperBound + Magnitude.One;
                rising *= Ball.Add(s, Ball.FromInteger(2 * m - 1), RoughBits).UpperBound + Magnitude.One;

                double log2Remainder = remainder.Log2(m, rising);
                if (log2Remainder <= log2Goal)
                    return new(terms, m, log2Remainder);
            }
        }

        throw new LimitException("The zeta function needs too many terms at so large an s, or so many digits.");
    }

    /// <summary>A bound on <c>|arg z|</c> in a disc in the right half plane.</summary>
    private static double LargestAngle(Ball z) => Math.Atan((z.Im.UpperBound * z.Re.ReciprocalBound).ToDouble());

    /// <summary><c>z^(-s - x) = z^-s Σ (-x log z)^j/j!</c>.</summary>
    private static BallSeries Power(Ball z, Ball s, int order, int bits, CancellationToken cancellation)
    {
        var coefficients = new Ball[order + 1];
        coefficients[0] = BallFunctions.Pow(z, -s, bits, CutSide.Principal, cancellation);

        Ball log = order > 0 ? BallFunctions.Log(z, bits, CutSide.Principal, cancellation) : Ball.Zero;
        for (int j = 1; j <= order; j++)
            coefficients[j] = Ball.Divide(Ball.Multiply(coefficients[j - 1], log, bits), Ball.FromInteger(-j), bits);
        return new(0, coefficients);
    }

    /// <summary><c>1/2 + Σ B_2k (s + x)_(2k-1)/((2k)! b^(2k-1))</c>, for k up to the count.</summary>
    private static BallSeries Corrections(
        Ball s,
        Ball b,
        int count,
        int order,
        int bits,
        CancellationToken cancellation
    )
    {
        ReadOnlySpan<Rational> bernoulliNumbers = Bernoulli.Even(count, cancellation);
        Ball inverse = Ball.Divide(Ball.One, b, bits);
        Ball inverseSquare = Ball.Multiply(inverse, inverse, bits);

        // In round k, the weight is what multiplies B_2k.
        BallSeries weight = TimesLine(BallSeries.Constant(inverse.Half(), order), s, 0, bits);
        BallSeries sum = BallSeries.Constant(Ball.One.Half(), order);
        for (int k = 1; k <= count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            sum = BallSeries.Add(sum, weight.Scale(Ball.FromRational(bernoulliNumbers[k - 1], bits), bits), bits);

            Ball step = Ball.Divide(inverseSquare, Ball.FromInteger((2L * k + 1) * (2 * k + 2)), bits);
            weight = TimesLine(TimesLine(weight, s, 2 * k - 1, bits), s, 2 * k, bits).Scale(step, bits);
        }

        return sum;
    }

    /// <summary>The series times <c>s + shift + x</c>.</summary>
    private static BallSeries TimesLine(BallSeries series, Ball s, int shift, int bits)
    {
        Ball constant = Ball.Add(s, Ball.FromInteger(shift), bits);
        return BallSeries.Create(0, series.Order, j =>
            Ball.Add(Ball.Multiply(series[j], constant, bits), series[j - 1], bits)
        );
    }

    /// <summary>N, M, and the bound on the remainder that they leave.</summary>
    private readonly record struct Plan(int Terms, int BernoulliNumbers, double Log2Remainder);

    /// <summary>The bound at the head of this file, for one b with <c>Re b ≥ 2</c>.</summary>
    private readonly struct Remainder(Ball s, Ball b)
    {
        private readonly double angle = LargestAngle(b);
        private readonly double log2Modulus = -b.ReciprocalBound.Log2;
        private readonly double largestImaginaryPart = s.Im.UpperBound.ToDouble() + 1;
        private readonly double leastRealPart = s.Mid.Re.ToDouble() - s.Radius.ToDouble() - 1;

        /// <summary>
        /// Its logarithm for M = m, given a bound on the Pochhammer symbol. Infinite if λ is below 2.
        /// </summary>
        public double Log2(int m, Magnitude rising)
        {
            double lambda = leastRealPart + 2 * m;
            if (lambda < 2)
                return double.PositiveInfinity;

            double[] terms =
            [
                2 + rising.Log2,
                -2 * m * Math.Log2(Math.Tau),
                angle * largestImaginaryPart * Math.Log2(Math.E),
                -lambda * Math.Log2(Math.Cos(angle / 2)),
                (1 - lambda) * log2Modulus,
            ];
            return terms.Sum(term => term + RelativeMargin * Math.Abs(term));
        }
    }
}
