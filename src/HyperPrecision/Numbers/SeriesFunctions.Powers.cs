using System.Diagnostics;

namespace HyperPrecision.Numbers;

// Logarithms and powers. The side of the cut is that of the leading coefficient.
internal static partial class SeriesFunctions
{
    // Keeps sums of a few powers of ε far inside the range of an int.
    private const int MaxLeadingPower = 1 << 24;

    // The error of an exponent w is magnified by w log c in c^w.
    private const int ExponentGuardBits = 64;

    /// <summary>The logarithm of a series that starts at <c>ε^0</c>.</summary>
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
                "A logarithm or power of a quantity that is zero or infinite at eps = 0 holds Log[eps], "
                    + "so it has no Laurent series. Take the power of eps out first."
            );
        }

        Ball constant = BallFunctions.Log(a[0], bits, side, cancellation);
        return LogWithConstant(a, constant, bits, cancellation);
    }

    /// <summary>The power by repeated squaring. The zeroth power is 1.</summary>
    public static BallSeries Pow(BallSeries a, int exponent, int bits, CancellationToken cancellation = default)
    {
        a = a.TrimExactZeros();
        ThrowIfNoLaurentPower((ComplexRational)exponent * a.LowestPower);

        // The number of powers that are known after the leading one, which every power of the series inherits.
        int relativeOrder = a.Order - a.LowestPower;
        switch (exponent)
        {
            case 0:
                return One(Math.Max(a.Order, relativeOrder));
            case 1:
                return a;
            case -1:
                return BallSeries.Divide(One(relativeOrder), a, bits, cancellation);
        }

        BallSeries factor = exponent < 0 ? Pow(a, -1, bits, cancellation) : a;
        BallSeries half = Pow(factor, Math.Abs(exponent / 2), bits + 1, cancellation);
        BallSeries square = BallSeries.Multiply(half, half, bits, cancellation);
        return int.IsEvenInteger(exponent) ? square : BallSeries.Multiply(square, factor, bits, cancellation);
    }

    /// <summary>
    /// <c>(c ε^k (1 + ...))^w = c^w ε^(kw) (1 + ...)^w</c>, as for <c>ε &gt; 0</c>. <c>kw</c> must be an integer.
    /// </summary>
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

        ComplexRational leadingPower = exponent * a.LowestPower;
        ThrowIfNoLaurentPower(leadingPower);

        // The unit is the factor (1 + ...).
        BallSeries regular = a.Shift(-a.LowestPower);
        Ball w = Ball.FromRational(exponent, bits + ExponentGuardBits);
        BallSeries logOfUnit = LogWithConstant(regular, Ball.Zero, bits, cancellation);
        BallSeries powerOfUnit = Exp(logOfUnit.Scale(w, bits), bits, cancellation);

        Ball leadingCoefficient = BallFunctions.Pow(regular[0], w, bits, side, cancellation);
        return powerOfUnit.Scale(leadingCoefficient, bits).Shift((int)leadingPower.Real.Numerator);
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
        BallSeries log = Log(a, bits, side, cancellation);
        BallSeries logOfPower = BallSeries.Multiply(exponent, log, bits, cancellation);

        bool hasConstantFactor = IsKnownToBeRegular(exponent) && logOfPower.Order >= 0 && log[0].Radius.IsFinite;
        if (!hasConstantFactor)
            return Exp(logOfPower, bits, cancellation);

        // Taken apart, the constant factor keeps a power such as (-2)^(1 - ε) exactly real at ε = 0.
        BallSeries unit = Exp(logOfPower.PositivePowers(), bits, cancellation);
        Ball constantFactor = BallFunctions.Pow(a[0], exponent[0], bits, side, cancellation);
        return unit.Scale(constantFactor, bits);
    }

    private static BallSeries One(int order) => BallSeries.Constant(Ball.One, Math.Max(0, order));

    // Whether there is a first coefficient, and it is sure not to vanish.
    private static bool HasLeadingTerm(BallSeries a) => !a.Coefficients.IsEmpty && !a.Coefficients[0].ContainsZero;

    private static void ThrowIfNoLaurentPower(ComplexRational power)
    {
        if (!power.IsInteger)
        {
            throw new UnsupportedException(
                $"A power starts with eps^({power}), so it has no Laurent series. Take the power of eps out first."
            );
        }

        if (power.Real.Abs() > MaxLeadingPower)
        {
            throw new LimitException(
                "A power starts beyond eps^16000000 or its reciprocal. Take the power of eps out first."
            );
        }
    }

    // The constant plus the integral of a'/a.
    private static BallSeries LogWithConstant(BallSeries a, Ball constant, int bits, CancellationToken cancellation)
    {
        Debug.Assert(a.LowestPower == 0 && HasLeadingTerm(a));

        var derivative = new BallSeries(0, Derivative(a, bits));
        BallSeries quotient = BallSeries.Divide(derivative, a, bits, cancellation);
        return BallSeries.Create(0, a.Order, n =>
            n == 0 ? constant : Ball.Divide(quotient[n - 1], Ball.FromInteger(n), bits)
        );
    }
}
