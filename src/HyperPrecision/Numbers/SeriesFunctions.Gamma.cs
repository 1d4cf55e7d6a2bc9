namespace HyperPrecision.Numbers;

internal static partial class SeriesFunctions
{
    // For the roundings in the powers of the slope b.
    private const int SlopeGuardBits = 16;

    /// <summary><c>Γ(a + b ε)</c> through <c>ε^order</c>. At a pole it starts at <c>ε^-1</c>.</summary>
    /// <exception cref="UndefinedException">It is a pole for every ε.</exception>
    /// <exception cref="LimitException">The value is out of range.</exception>
    public static BallSeries Gamma(
        ComplexRational a,
        ComplexRational b,
        int order,
        int bits,
        CancellationToken cancellation = default
    )
    {
        if (b.IsZero)
        {
            if (a.IsInteger && a.Real.Sign <= 0)
                throw new UndefinedException($"Gamma[{a}] is infinite. Add a multiple of eps to its argument.");

            Ball value = GammaExpansion.At(a, order: 0, bits, cancellation)[0];
            return BallSeries.Constant(value, order);
        }

        // In the series of Γ(a + x), x = b ε multiplies the coefficient of x^k by b^k. Only k = -1 can be negative.
        BallSeries gamma = GammaExpansion.At(a, order, bits, cancellation);
        int workingBits = bits + SlopeGuardBits;
        Ball slope = Ball.FromRational(b, workingBits);
        Ball[] slopePowers = BallFunctions.Powers(slope, Math.Max(1, order), workingBits, cancellation);
        return BallSeries.Create(gamma.LowestPower, order, k =>
            k < 0 ? Ball.Divide(gamma[k], slopePowers[1], bits) : Ball.Multiply(gamma[k], slopePowers[k], bits)
        );
    }

    /// <summary>
    /// Γ of any series <c>a = a_0 + h</c>. With <c>Γ(a_0 + x) = U(x)</c>, or <c>U(x)/x</c> at a pole, it is
    /// <c>U(h)</c> or <c>U(h)/h</c>. A pole is recognised only where <c>a_0</c> is an exact integer.
    /// </summary>
    public static BallSeries Gamma(BallSeries a, int bits, CancellationToken cancellation = default)
    {
        ThrowIfPole(a, "The Gamma function");
        if (!IsKnownToBeRegular(a))
            return Unknown(a.Order);

        BallSeries h = a.PositivePowers().TrimExactZeros();
        int degree = a.Order / h.LowestPower;
        BallSeries gamma = GammaExpansion.At(a[0], degree + 1, bits, cancellation);
        BallSeries u = Compose(gamma.Shift(-gamma.LowestPower), a, bits, cancellation);

        bool isPole = gamma.LowestPower < 0;
        return isPole ? BallSeries.Divide(u, h, bits, cancellation) : u;
    }
}
