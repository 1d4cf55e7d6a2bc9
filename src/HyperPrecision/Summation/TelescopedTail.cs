using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>
/// The tail of a slowly converging series with the ratio <c>z A(k)/B(k)</c>, where <c>A</c> and <c>B</c> are monic of
/// one degree <c>d</c>. If <c>B(k-1) y(k) - z A(k) y(k+1) = 1 - δ(k)</c>, the terms telescope:
/// <code>Σ_(k≥N) t_k = t_N B(N-1) y(N) + Σ_(k≥N) t_k δ(k).</code>
/// </summary>
/// <remarks>
/// Both <c>y</c> and <c>δ</c> are finite sums of the functions <c>u_m(k) = 1/(k)_m</c>, for which
/// <c>(k + a) u_m = u_(m-1) + (a - m + 1) u_m</c> and <c>u_m(k+1) = u_m - m u_(m+1)</c>. Each further term of <c>y</c>
/// removes the leading term of <c>δ</c>. At <c>z = 1</c> the series must converge. Elsewhere on the unit circle the
/// identity gives the limit from inside.
/// </remarks>
internal sealed class TelescopedTail
{
    private readonly int bits;
    private readonly int order;
    private readonly Parameter[] upper;

    /// <summary>The parameters of <c>B(k-1)</c>.</summary>
    private readonly Parameter[] lower;

    private TelescopedTail(TermRatio series, int powers, int bits)
    {
        this.bits = bits;
        order = powers - 1;
        upper = series.Upper;
        lower = Array.ConvertAll(series.Lower, b => b + -1);
    }

    /// <summary>
    /// <c>B(N-1) y(N)</c>, and the <c>e_m u_m(N)</c> in <c>δ = Σ e_m u_m</c>, whose <c>m</c> start at the given steps.
    /// </summary>
    /// <param name="series">It is balanced.</param>
    /// <param name="start"><c>N</c>.</param>
    /// <param name="steps">The terms of <c>y</c>.</param>
    /// <param name="powers">The powers of ε in each result.</param>
    /// <param name="bits">The precision.</param>
    /// <param name="job">The call.</param>
    public static (BallSeries Factor, BallSeries[] Residual) Of(
        TermRatio series,
        long start,
        int steps,
        int powers,
        int bits,
        Job job
    )
    {
        var tail = new TelescopedTail(series, powers, bits);
        Ball z = Ball.FromRational(series.Argument, bits);

        // The image of u_j starts at u_(j-d). At z = 1 that term cancels, and it starts at the next.
        int cancelled = series.Argument == 1 ? 1 : 0;
        int firstOfY = series.Upper.Length - cancelled;
        int width = series.Upper.Length + 2 - cancelled;
        Ball[] u = tail.ValuesAt(start, steps + series.Upper.Length + 2);

        // The coefficients of δ from u_step on.
        var residual = new BallSeries[width];
        Array.Fill(residual, tail.Constant(Ball.Zero));
        residual[0] = tail.Constant(Ball.One);

        BallSeries y = tail.Constant(Ball.Zero);
        for (int step = 0; step < steps; step++)
        {
            job.ThrowIfCancelled();
            BallSeries[] image = tail.Image(firstOfY + step, z)[cancelled..];
            BallSeries coefficient = BallSeries.Divide(residual[0], image[0], bits);
            y = BallSeries.Add(y, coefficient.Scale(u[firstOfY + step], bits), bits);

            for (int i = 1; i < width; i++)
                residual[i - 1] = BallSeries.Subtract(residual[i], tail.Times(coefficient, image[i]), bits);
            residual[^1] = tail.Constant(Ball.Zero);
        }

        foreach (Parameter b in tail.lower)
            y = tail.Times(y, tail.InBalls(b + start));
        return (y, [.. residual.Select((e, i) => e.Scale(u[steps + i], bits))]);
    }

    /// <summary><c>u_m(k)</c> for the first <c>m</c>.</summary>
    private Ball[] ValuesAt(long k, int count)
    {
        var values = new Ball[count];
        values[0] = Ball.One;
        for (int m = 1; m < count; m++)
            values[m] = Ball.Divide(values[m - 1], Ball.FromInteger(k + m - 1), bits);
        return values;
    }

    /// <summary>
    /// The coefficients of <c>B(k-1) u_j(k) - z A(k) u_j(k+1)</c>, from <c>u_(j-d)</c> to <c>u_(j+1)</c>.
    /// </summary>
    private BallSeries[] Image(int j, Ball z)
    {
        BallSeries one = Constant(Ball.One);
        BallSeries[] ofLower = TimesFactors([one, Constant(Ball.Zero)], j, lower);
        BallSeries[] ofUpper = TimesFactors([one, Constant(Ball.FromInteger(-j))], j, upper);
        return [.. ofLower.Zip(ofUpper, (b, a) => BallSeries.Subtract(b, a.Scale(z, bits), bits))];
    }

    /// <summary>
    /// Multiplies a sum that starts at <c>u_first</c> by <c>Π (k + a)</c>. Each factor lowers the start.
    /// </summary>
    private BallSeries[] TimesFactors(BallSeries[] sum, int first, Parameter[] parameters)
    {
        foreach (Parameter a in parameters)
        {
            BallSeries[] product = [.. sum, Constant(Ball.Zero)];
            for (int i = 0; i < sum.Length; i++)
            {
                BallSeries diagonal = Times(sum[i], InBalls(a + (1 - first - i)));
                product[i + 1] = BallSeries.Add(product[i + 1], diagonal, bits);
            }
            sum = product;
            first--;
        }
        return sum;
    }

    private BallSeries Times(BallSeries a, BallSeries b) => BallSeries.Multiply(a, b, bits);

    private BallSeries Constant(Ball value) => BallSeries.Constant(value, order);

    private BallSeries InBalls(Parameter a) => BallSeries.FromPolynomial([a.Constant, a.Slope], order, bits);
}
