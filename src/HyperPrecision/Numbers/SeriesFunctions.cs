namespace HyperPrecision.Numbers;

/// <summary>
/// Functions of Laurent series in a real ε, with proved radii. Only exact zeros count as zeros. Where the result hangs
/// on a coefficient that may or may not vanish, or on one beyond the order, its radii are infinite. A result that is
/// sure to be no Laurent series, such as <c>exp(1/ε)</c> or <c>log ε</c>, throws <see cref="UnsupportedException"/>.
/// </summary>
internal static partial class SeriesFunctions
{
    private const int MaxPower = 1 << 24;

    /// <summary>The series of which nothing is known.</summary>
    public static BallSeries Unknown(int order) => BallSeries.Create(0, Math.Max(0, order), _ => Ball.Unknown);

    public static BallSeries Re(BallSeries a) => a.Map(c => c.Re);

    public static BallSeries Im(BallSeries a) => a.Map(c => c.Im);

    /// <summary>From <c>f' = a' f</c>.</summary>
    public static BallSeries Exp(BallSeries a, int bits, CancellationToken cancellation = default)
    {
        if (!IsRegular(a, "An exponential"))
            return Unknown(a.Order);
        Ball[] slope = Derivative(a, bits),
            f = new Ball[a.Order + 1];
        f[0] = BallFunctions.Exp(a[0], bits, cancellation);
        for (int n = 1; n < f.Length; n++)
            f[n] = IntegralOfProduct(slope, f, n, bits, cancellation);
        return new(0, f);
    }

    /// <summary>From <c>s' = a' c</c> and <c>c' = a' s</c>.</summary>
    public static (BallSeries Sinh, BallSeries Cosh) SinhCosh(
        BallSeries a,
        int bits,
        CancellationToken cancellation = default
    )
    {
        if (!IsRegular(a, "A trigonometric or hyperbolic function"))
            return (Unknown(a.Order), Unknown(a.Order));
        Ball[] slope = Derivative(a, bits),
            s = new Ball[a.Order + 1],
            c = new Ball[a.Order + 1];
        (s[0], c[0]) = BallFunctions.SinhCosh(a[0], bits, cancellation);
        for (int n = 1; n < s.Length; n++)
            (s[n], c[n]) = (
                IntegralOfProduct(slope, c, n, bits, cancellation),
                IntegralOfProduct(slope, s, n, bits, cancellation)
            );
        return (new(0, s), new(0, c));
    }

    public static BallSeries Sinh(BallSeries a, int bits, CancellationToken cancellation = default) =>
        SinhCosh(a, bits, cancellation).Sinh;

    public static BallSeries Cosh(BallSeries a, int bits, CancellationToken cancellation = default) =>
        SinhCosh(a, bits, cancellation).Cosh;

    public static BallSeries Sin(BallSeries a, int bits, CancellationToken cancellation = default) =>
        Sinh(a.Map(c => c.TimesI()), bits, cancellation).Map(c => -c.TimesI());

    public static BallSeries Cos(BallSeries a, int bits, CancellationToken cancellation = default) =>
        Cosh(a.Map(c => c.TimesI()), bits, cancellation);

    /// <summary>The side is that of the constant term.</summary>
    public static BallSeries Log(
        BallSeries a,
        int bits,
        CutSide side = CutSide.Principal,
        CancellationToken cancellation = default
    )
    {
        a = a.TrimExactZeros();
        if (!HasLeadingTerm(a))
            return Unknown(a.Order);
        if (a.LowestPower != 0)
        {
            throw new UnsupportedException(
                "A logarithm or power of a quantity that is zero or infinite at eps = 0 holds Log[eps], so it has no Laurent series. Take the power of eps out first."
            );
        }

        return LogWithConstant(a, BallFunctions.Log(a[0], bits, side, cancellation), bits, cancellation);
    }

    /// <summary>The power by repeated squaring. The zeroth power is 1.</summary>
    public static BallSeries Pow(BallSeries a, int exponent, int bits, CancellationToken cancellation = default)
    {
        a = a.TrimExactZeros();
        _ = LeadingPower(a, exponent);
        if (exponent == 0)
            return BallSeries.Constant(Ball.One, Math.Max(0, Math.Max(a.Order, a.Order - a.LowestPower)));
        if (exponent == 1)
            return a;
        if (exponent == -1)
            return BallSeries.Divide(
                BallSeries.Constant(Ball.One, Math.Max(0, a.Order - a.LowestPower)),
                a,
                bits,
                cancellation
            );
        if (exponent < 0)
            a = Pow(a, -1, bits, cancellation);
        BallSeries half = Pow(a, Math.Abs(exponent / 2), bits + 1, cancellation),
            square = BallSeries.Multiply(half, half, bits, cancellation);
        return int.IsEvenInteger(exponent) ? square : BallSeries.Multiply(square, a, bits, cancellation);
    }

    /// <summary><c>(c ε^k (1 + ...))^w = c^w ε^(kw) (1 + ...)^w</c>, as for <c>ε &gt; 0</c>; <c>kw</c> must be an integer.</summary>
    public static BallSeries Pow(
        BallSeries a,
        ComplexRational exponent,
        int bits,
        CutSide side = CutSide.Principal,
        CancellationToken cancellation = default
    )
    {
        if (exponent.IsInteger && exponent.Real.Abs() <= int.MaxValue)
            return Pow(a, (int)exponent.Real.Numerator, bits, cancellation);
        a = a.TrimExactZeros();
        if (!HasLeadingTerm(a))
            return Unknown(a.Order);
        int lowest = LeadingPower(a, exponent);
        a = a.Shift(-a.LowestPower);
        var w = Ball.FromRational(exponent, bits + 64);
        BallSeries unit = Exp(LogWithConstant(a, Ball.Zero, bits, cancellation).Scale(w, bits), bits, cancellation);
        return unit.Scale(BallFunctions.Pow(a[0], w, bits, side, cancellation), bits).Shift(lowest);
    }

    /// <summary><c>exp(exponent · log a)</c>.</summary>
    public static BallSeries Pow(
        BallSeries a,
        BallSeries exponent,
        int bits,
        CutSide side = CutSide.Principal,
        CancellationToken cancellation = default
    )
    {
        BallSeries log = Log(a, bits, side, cancellation),
            product = BallSeries.Multiply(exponent, log, bits, cancellation);
        if (
            exponent.TrimExactZeros().LowestPower < 0
            || exponent.Order < 0
            || product.Order < 0
            || !log[0].Radius.IsFinite
        )
            return Exp(product, bits, cancellation);

        // Taken apart, the constant factor keeps a power such as (-2)^(1 - ε) exactly real at ε = 0.
        BallSeries unit = Exp(BallSeries.Create(1, product.Order, power => product[power]), bits, cancellation);
        return unit.Scale(BallFunctions.Pow(a[0], exponent[0], bits, side, cancellation), bits);
    }

    // Whether the series is sure to have no pole, and its constant term is known.
    private static bool IsRegular(BallSeries a, string function)
    {
        if (a.SkipWhile(c => c.ContainsZero) is { LowestPower: < 0, Coefficients.IsEmpty: false })
        {
            throw new UnsupportedException(
                $"{function} of a quantity with a pole at eps = 0 has no Laurent series. Give eps a value, or remove the pole."
            );
        }

        return a.Order >= 0 && a.TrimExactZeros().LowestPower >= 0;
    }

    private static bool HasLeadingTerm(BallSeries a) => !a.Coefficients.IsEmpty && !a.Coefficients[0].ContainsZero;

    private static int LeadingPower(BallSeries a, ComplexRational exponent)
    {
        ComplexRational power = exponent * a.LowestPower;
        if (!power.IsInteger)
            throw new UnsupportedException(
                $"A power starts with eps^({power}), so it has no Laurent series. Take the power of eps out first."
            );
        if (power.Real.Abs() > MaxPower)
            throw new LimitException(
                "A power starts beyond eps^16000000 or its reciprocal. Take the power of eps out first."
            );
        return (int)power.Real.Numerator;
    }

    // The integral of a'/a, for a series that starts at ε^0.
    private static BallSeries LogWithConstant(BallSeries a, Ball constant, int bits, CancellationToken cancellation)
    {
        BallSeries slope = BallSeries.Divide(new(0, Derivative(a, bits)), a, bits, cancellation);
        return BallSeries.Create(0, a.Order, n =>
            n == 0 ? constant : Ball.Divide(slope[n - 1], Ball.FromInteger(n), bits)
        );
    }

    private static Ball[] Derivative(BallSeries a, int bits)
    {
        var slope = new Ball[a.Order];
        for (int n = 1; n <= a.Order; n++)
            slope[n - 1] = Ball.Multiply(a[n], Ball.FromInteger(n), bits);
        return slope;
    }

    // The coefficient of ε^n in the integral of a b.
    private static Ball IntegralOfProduct(Ball[] a, Ball[] b, int n, int bits, CancellationToken cancellation) =>
        Ball.Divide(
            BallSeries.Convolve(Ball.Zero, a.AsSpan(0, n), b.AsSpan(0, n), bits, cancellation),
            Ball.FromInteger(n),
            bits
        );
}
