using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>
/// Tricomi's <c>U(a, b, z) ~ z^-a Σ (a)_m (1 + a - b)_m/m! (-1/z)^m</c> at a large <c>|z|</c> (DLMF 13.7.3), on the
/// principal sheet up to both sides of its cut. The radii are proved, by <see cref="AsymptoticRemainder"/>. It is the
/// solution of Kummer's equation that a sum of two 1F1 gives only after exponential cancellation.
/// </summary>
internal static class TricomiAtInfinity
{
    /// <summary>For the roundings of all the terms.</summary>
    private const int GuardBits = 16;

    /// <summary>
    /// U with a relative error near <c>2^-bits</c>, to the lowest order of the operands. Null if the series does not
    /// reach that, which takes <c>|z|</c> of about <c>2 bits</c>, and more than a few times the parameters.
    /// </summary>
    /// <param name="a">Like the other operands it must be free of poles.</param>
    /// <param name="b">The second parameter, which may be an integer.</param>
    /// <param name="z">The argument.</param>
    /// <param name="side">For an argument on the negative axis.</param>
    /// <param name="bits">The precision.</param>
    /// <param name="job">The call.</param>
    public static BallSeries? TryEvaluate(BallSeries a, BallSeries b, BallSeries z, CutSide side, int bits, Job job)
    {
        int order = Math.Min(a.Order, Math.Min(b.Order, z.Order));
        BallSeries[] operands = [a.TrimExactZeros(), b.TrimExactZeros(), z.TrimExactZeros()];
        if (order < 0 || Array.Exists(operands, operand => operand.LowestPower < 0))
            return null;

        // U(a, b, z_0 + h) = Σ (a)_k (-h)^k/k! U(a + k, b + k, z_0).
        int workingBits = bits + GuardBits;
        BallSeries minusH = z.PositivePowers().TrimExactZeros().Negate();
        BallSeries weight = BallSeries.Constant(Ball.One, order);
        BallSeries sum = BallSeries.BigO(order + 1);
        for (int k = 0; weight.LowestPower <= order; k++)
        {
            BallSeries shiftedA = a.Truncate(order).Plus(k, workingBits);
            BallSeries shiftedB = b.Truncate(order).Plus(k, workingBits);
            if (AtNumber(shiftedA, shiftedB, z[0], side, workingBits, job) is not BallSeries value)
                return null;

            sum = BallSeries.Add(sum, BallSeries.Multiply(weight, value, workingBits), workingBits);
            BallSeries step = BallSeries.Multiply(shiftedA, minusH, workingBits);
            Ball reciprocal = Ball.FromRational(new Rational(1, k + 1), workingBits);
            weight = BallSeries.Multiply(weight, step, workingBits).Scale(reciprocal, workingBits);
        }
        return sum;
    }

    private static BallSeries? AtNumber(BallSeries a, BallSeries b, Ball z, CutSide side, int bits, Job job)
    {
        var remainder = new AsymptoticRemainder([a], [b], z);
        if (AsymptoticForecast.Terms(remainder, z.Mid.Log2, kappa: 1, bits, job.Limits.MaxTerms) is not long terms)
            return null;

        BallSeries[] above = [a, BallSeries.Subtract(a, b, bits).Plus(1, bits)];
        BallSeries[] below = [BallSeries.Constant(Ball.One, a.Order)];
        var series = new RatioSeries(above, below, Ball.Divide(-Ball.One, z, bits), a.Order + 1, bits);

        long mostTerms = Tuning.MostAsymptoticTerms(terms);
        if (series.TryAddUpAsymptotic(remainder, a, mostTerms, job.Cancellation) is not Magnitude rest)
            return null;

        BallSeries power = SeriesFunctions.Pow(
            BallSeries.Constant(z, a.Order),
            a.Negate(),
            bits,
            side,
            job.Cancellation
        );
        return BallSeries.Multiply(power, SeriesNorm.Widen(series.Sum, rest, series.Next), bits);
    }
}
