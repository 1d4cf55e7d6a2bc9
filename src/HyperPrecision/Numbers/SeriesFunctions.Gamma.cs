namespace HyperPrecision.Numbers;

internal static partial class SeriesFunctions
{
    /// <summary><c>Γ(a + b ε)</c> through <c>ε^order</c>. At a pole it starts at <c>ε^-1</c>.</summary>
    /// <exception cref="UndefinedException">It is a pole for every ε.</exception>
    /// <exception cref="LimitException">The value is out of range.</exception>
    public static BallSeries Gamma(
        ComplexRational a,
        ComplexRational b,
        int order,
        int bits,
        CancellationToken cancellation = default
    ) =>
        IsPoleThroughout(a, b)
            ? throw new UndefinedException($"Gamma[{a}] is infinite. Add a multiple of eps to its argument.")
            : GammaOfLine(a, b, order, isReciprocal: false, bits, cancellation);

    /// <summary><c>1/Γ(a + b ε)</c> through <c>ε^order</c>. At a pole of Γ it starts at <c>ε^1</c>.</summary>
    /// <exception cref="LimitException">The value is out of range.</exception>
    public static BallSeries ReciprocalGamma(
        ComplexRational a,
        ComplexRational b,
        int order,
        int bits,
        CancellationToken cancellation = default
    ) => IsPoleThroughout(a, b) ? new(order + 1, []) : GammaOfLine(a, b, order, isReciprocal: true, bits, cancellation);

    /// <summary>Γ of any series. A pole is recognised only where the constant term is an exact integer.</summary>
    public static BallSeries Gamma(BallSeries a, int bits, CancellationToken cancellation = default) =>
        GammaOfSeries(a, isReciprocal: false, bits, cancellation);

    public static BallSeries ReciprocalGamma(BallSeries a, int bits, CancellationToken cancellation = default) =>
        GammaOfSeries(a, isReciprocal: true, bits, cancellation);

    private static bool IsPoleThroughout(ComplexRational a, ComplexRational b) =>
        b.IsZero && a.IsInteger && a.Real.Sign <= 0;

    private static BallSeries GammaOfLine(
        ComplexRational a,
        ComplexRational b,
        int order,
        bool isReciprocal,
        int bits,
        CancellationToken cancellation
    )
    {
        if (b.IsZero)
            return BallSeries.Constant(GammaExpansion.At(a, 0, isReciprocal, bits, cancellation)[0], order);
        BallSeries gamma = GammaExpansion.At(a, order, isReciprocal, bits, cancellation);
        int wide = bits + 16;
        Ball[] scales = BallFunctions.Powers(Ball.FromRational(b, wide), Math.Max(1, order), wide, cancellation);
        return BallSeries.Create(gamma.LowestPower, order, k =>
            k < 0 ? Ball.Divide(gamma[k], scales[1], bits) : Ball.Multiply(gamma[k], scales[k], bits)
        );
    }

    // With a = a_0 + h and Γ(a_0 + x) = x^l U(x), the result is h^l U(h).
    private static BallSeries GammaOfSeries(BallSeries a, bool isReciprocal, int bits, CancellationToken cancellation)
    {
        if (!IsRegular(a, "The Gamma function"))
            return Unknown(a.Order);
        BallSeries h = BallSeries.Create(1, a.Order, power => a[power]).TrimExactZeros();
        int degree = a.Order / h.LowestPower;
        BallSeries gamma = GammaExpansion.At(a[0], degree + 1, isReciprocal, bits, cancellation);

        // Horner's rule; the term in h^k matters only through ε^(order - k · lowest power of h).
        BallSeries u = BallSeries.Constant(gamma.Coefficients[degree], a.Order - degree * h.LowestPower);
        for (int k = degree - 1; k >= 0; k--)
        {
            u = BallSeries.Add(
                BallSeries.Multiply(u, h, bits, cancellation),
                BallSeries.Constant(gamma.Coefficients[k], a.Order - k * h.LowestPower),
                bits
            );
        }

        return gamma.LowestPower switch
        {
            < 0 => BallSeries.Divide(u, h, bits, cancellation),
            > 0 => BallSeries.Multiply(u, h, bits, cancellation),
            _ => u,
        };
    }
}
