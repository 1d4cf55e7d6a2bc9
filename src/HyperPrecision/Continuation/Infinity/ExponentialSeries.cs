using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Continuation;

/// <summary>
/// The formal solution <c>e^x x^λ Σ c_m x^-m</c>, with <c>c_0 = 1</c>, of the confluent equation
/// <c>L y = Π (ϑ + B_j) y - x^κ Π (ϑ + A_i) y = 0</c> of <see cref="AsymptoticRemainder"/>. <c>L</c> maps the term
/// <c>m</c> to <c>e^x x^(λ+q) (-κ m c_m x^-m + lower powers)</c>. So each coefficient is chosen to cancel the highest
/// power that the earlier ones have left, and what remains of the lower powers is the residual.
/// </summary>
internal sealed class ExponentialSeries
{
    private readonly BallSeries[] scaledUpper;
    private readonly BallSeries[] scaledLower;
    private readonly int kappa;
    private readonly int bits;
    private readonly List<BallSeries> coefficients = [];

    /// <summary>The coefficients <c>R_j</c> of the residual, from <c>j = Count</c> on.</summary>
    private readonly List<BallSeries> residual = [];

    /// <param name="upper">The <c>a</c>.</param>
    /// <param name="lower">The <c>b</c>.</param>
    /// <param name="order">The order in ε.</param>
    /// <param name="bits">The working precision.</param>
    public ExponentialSeries(BallSeries[] upper, BallSeries[] lower, int order, int bits)
    {
        this.bits = bits;
        kappa = lower.Length + 1 - upper.Length;

        Ball scale = Ball.FromInteger(kappa);
        BallSeries zero = BallSeries.Constant(Ball.Zero, order);
        scaledUpper = Array.ConvertAll(upper, a => a.Scale(scale, bits));
        scaledLower = [zero, .. lower.Select(b => b.Plus(-1, bits).Scale(scale, bits))];

        // λ = Σ a - Σ b + (q - p)/2.
        Lambda = BallSeries.Constant(Ball.FromInteger(kappa - 1).Half(), order);
        foreach (BallSeries a in upper)
            Lambda = BallSeries.Add(Lambda, a, bits);
        foreach (BallSeries b in lower)
            Lambda = BallSeries.Subtract(Lambda, b, bits);

        residual.AddRange(Enumerable.Repeat(zero, lower.Length));
        Append(BallSeries.Constant(Ball.One, order));
    }

    public BallSeries Lambda { get; }

    public int Count => coefficients.Count;

    /// <summary>The sum of the norms of the terms <c>c_m x^-m</c> that <see cref="TryExtend"/> has found.</summary>
    public Magnitude Size { get; private set; }

    /// <summary>
    /// Adds terms until the remainder is below <c>2^-bits</c> of them, and returns it in units of <c>e^x x^λ</c>. Null
    /// if that takes too many terms.
    /// </summary>
    /// <param name="remainder">The bound.</param>
    /// <param name="inverse">A bound on <c>1/|x|</c>.</param>
    /// <param name="mostTerms">When to give up.</param>
    /// <param name="cancellation">Polled at each term.</param>
    public Magnitude? TryExtend(
        AsymptoticRemainder remainder,
        Magnitude inverse,
        long mostTerms,
        CancellationToken cancellation
    )
    {
        // A bound on |x|^-(Count - 1).
        Magnitude power = Magnitude.One;
        while (Count < mostTerms)
        {
            cancellation.ThrowIfCancellationRequested();
            Size += SeriesNorm.Of(coefficients[^1]) * power;
            power *= inverse;

            Magnitude rest = remainder.OfExponential(Lambda, Count, power * ResidualNorm(inverse));
            if (rest <= Size.ScaleB(-bits))
                return rest;

            BallSeries highest = residual[0];
            residual.RemoveAt(0);
            residual.Add(BallSeries.BigO(highest.Order + 1));
            Append(highest.Map(r => Ball.Divide(r, Ball.FromInteger((long)kappa * Count), bits)));
        }
        return null;
    }

    /// <summary>
    /// <c>Σ c_m x^-m</c>. The equation is the same for each κ-th root <c>x</c>, and so are the terms.
    /// </summary>
    public BallSeries At(Ball x)
    {
        Ball inverse = Ball.Divide(Ball.One, x, bits);
        BallSeries sum = coefficients[^1];
        for (int m = Count - 2; m >= 0; m--)
            sum = BallSeries.Add(sum.Scale(inverse, bits), coefficients[m], bits);
        return sum;
    }

    /// <summary><c>Σ ‖R_j‖ |x|^(Count - j)</c>.</summary>
    private Magnitude ResidualNorm(Magnitude inverse)
    {
        Magnitude norm = Magnitude.Zero;
        for (int j = residual.Count - 1; j >= 0; j--)
            norm = norm * inverse + SeriesNorm.Of(residual[j]);
        return norm;
    }

    private void Append(BallSeries coefficient)
    {
        // Both images start at x^(λ - m + q + 1), where they cancel. The next power is the one that c_m was chosen for.
        const int CancelledPowers = 2;
        BallSeries[] left = Image(coefficient, scaledLower);
        BallSeries[] right = Image(coefficient, scaledUpper);
        for (int k = CancelledPowers; k < left.Length; k++)
        {
            BallSeries image = k < right.Length ? BallSeries.Subtract(left[k], right[k], bits) : left[k];
            residual[k - CancelledPowers] = BallSeries.Add(residual[k - CancelledPowers], image, bits);
        }
        coefficients.Add(coefficient);
    }

    /// <summary>
    /// <c>Π (ϑ + C)</c> applied to the new term, by falling powers of <c>x</c>:
    /// <c>(ϑ + C) e^x x^ν = e^x (x^(ν+1) + (ν + C) x^ν)</c>.
    /// </summary>
    private BallSeries[] Image(BallSeries coefficient, BallSeries[] shifts)
    {
        var image = new BallSeries[shifts.Length + 1];
        Array.Fill(image, BallSeries.BigO(Lambda.Order + 1));
        image[0] = coefficient;

        for (int done = 0; done < shifts.Length; done++)
        {
            // So far image[k] goes with x^(λ - Count + done - k).
            BallSeries shifted = BallSeries.Add(Lambda, shifts[done], bits);
            for (int k = done; k >= 0; k--)
            {
                BallSeries lowered = BallSeries.Multiply(image[k], shifted.Plus(done - k - Count, bits), bits);
                image[k + 1] = BallSeries.Add(image[k + 1], lowered, bits);
            }
        }
        return image;
    }
}
