using HyperPrecision.Numbers;

namespace HyperPrecision;

// Arithmetic on results. It is done on the balls behind them, so the uncertainties are carried along.
public sealed partial class LaurentSeries
{
    /// <summary>Arithmetic has this many bits beyond the digits, so that its rounding costs none of them.</summary>
    private const int GuardBits = 64;

    private int Bits => (int)(requestedDigits / DecimalNumber.DigitsPerBit) + GuardBits;

    /// <summary>The negative.</summary>
    public static LaurentSeries operator -(LaurentSeries value) => NotNull(value).With(value.series.Negate());

    /// <summary>The sum, through the lower of the two orders.</summary>
    public static LaurentSeries operator +(LaurentSeries left, LaurentSeries right) =>
        Combine(left, right, bits => BallSeries.Add(left.series, right.series, bits));

    /// <summary>The sum with an exact number.</summary>
    public static LaurentSeries operator +(LaurentSeries left, ComplexRational right)
    {
        int bits = NotNull(left).Bits;
        BallSeries constant = BallSeries.FromPolynomial([right], left.Order, bits);
        return left.With(BallSeries.Add(left.series, constant, bits));
    }

    /// <summary>The sum with an exact number.</summary>
    public static LaurentSeries operator +(ComplexRational left, LaurentSeries right) => right + left;

    /// <summary>The difference, through the lower of the two orders.</summary>
    public static LaurentSeries operator -(LaurentSeries left, LaurentSeries right) => left + -right;

    /// <summary>The difference with an exact number.</summary>
    public static LaurentSeries operator -(LaurentSeries left, ComplexRational right) => left + -right;

    /// <summary>The difference with an exact number.</summary>
    public static LaurentSeries operator -(ComplexRational left, LaurentSeries right) => -right + left;

    /// <summary>
    /// The product. It has as many terms as the shorter factor, so a pole in one factor lowers the order.
    /// </summary>
    public static LaurentSeries operator *(LaurentSeries left, LaurentSeries right) =>
        Combine(left, right, bits => Product(left, right, bits));

    /// <summary>The product with an exact number.</summary>
    public static LaurentSeries operator *(LaurentSeries left, ComplexRational right)
    {
        int bits = NotNull(left).Bits;
        Ball factor = Ball.FromRational(right, bits);
        return left.With(left.series.Scale(factor, bits));
    }

    /// <summary>The product with an exact number.</summary>
    public static LaurentSeries operator *(ComplexRational left, LaurentSeries right) => right * left;

    /// <summary>The quotient. The divisor is taken to start at its <see cref="LowestPower"/>.</summary>
    /// <exception cref="UndefinedException">No coefficient of the divisor can be told from zero.</exception>
    public static LaurentSeries operator /(LaurentSeries left, LaurentSeries right) => left * NotNull(right).Pow(-1);

    /// <summary>The quotient by an exact number.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static LaurentSeries operator /(LaurentSeries left, ComplexRational right) => left * (1 / right);

    /// <summary>An exact number over a series, which is taken to start at its <see cref="LowestPower"/>.</summary>
    /// <exception cref="UndefinedException">No coefficient of the divisor can be told from zero.</exception>
    public static LaurentSeries operator /(ComplexRational left, LaurentSeries right) => NotNull(right).Pow(-1) * left;

    /// <summary>
    /// The principal power with an integer, rational or complex exponent. The series is taken to start at its
    /// <see cref="LowestPower"/>, ε to be positive, and a negative leading coefficient to have the argument <c>+π</c>.
    /// </summary>
    /// <exception cref="UndefinedException">
    /// No coefficient can be told from zero, and the exponent is no natural number.
    /// </exception>
    /// <exception cref="UnsupportedException">The result would start at a power of ε that is no integer.</exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Pow(ComplexRational exponent)
    {
        // A series that cannot be told from zero still has its natural powers.
        bool isNatural = exponent.IsInteger && exponent.Real.Sign >= 0;
        bool isPowerOfZero = Coefficients.Count == 0 && isNatural;
        BallSeries operand = isPowerOfZero ? series : FromLeadingTerm();
        return With(SeriesFunctions.Pow(operand, exponent, Bits, CutSide.Above));
    }

    /// <summary>
    /// The principal power <c>exp(exponent · log this)</c>; see <see cref="Log"/> and <see cref="Exp"/>.
    /// </summary>
    /// <exception cref="UndefinedException">No coefficient of this series can be told from zero.</exception>
    /// <exception cref="UnsupportedException">The result is no Laurent series.</exception>
    /// <exception cref="PrecisionException">
    /// The operands are too uncertain or too short to determine the result.
    /// </exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Pow(LaurentSeries exponent) => Combine(this, exponent, bits => Power(exponent, bits));

    /// <summary>The exponential.</summary>
    /// <exception cref="UnsupportedException">The series has a pole.</exception>
    /// <exception cref="PrecisionException">The constant term is beyond the order, or too uncertain.</exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Exp() => With(SeriesFunctions.Exp(StartingAt(Math.Min(0, LowestPower)), Bits));

    /// <summary>The principal logarithm. A negative constant term has the argument <c>+π</c>.</summary>
    /// <exception cref="UndefinedException">No coefficient can be told from zero.</exception>
    /// <exception cref="UnsupportedException">
    /// <see cref="LowestPower"/> is not 0, so that the result holds <c>log ε</c>.
    /// </exception>
    public LaurentSeries Log() => With(SeriesFunctions.Log(FromLeadingTerm(), Bits, CutSide.Above));

    private static LaurentSeries NotNull(LaurentSeries series) =>
        series ?? throw new ArgumentNullException(nameof(series));

    /// <summary>The result of an operation, given its bits. It has the fewer digits, and the flags of both.</summary>
    private static LaurentSeries Combine(LaurentSeries left, LaurentSeries right, Func<int, BallSeries> operation)
    {
        int bits = Math.Min(NotNull(left).Bits, NotNull(right).Bits);
        int digits = Math.Min(left.requestedDigits, right.requestedDigits);
        return new LaurentSeries(operation(bits), digits, left.facts | right.facts);
    }

    private static BallSeries Product(LaurentSeries left, LaurentSeries right, int bits)
    {
        int order = Math.Min(left.Order + right.LowestPower, right.Order + left.LowestPower);

        // Through this order, a coefficient beyond the end of one factor meets only the leading coefficients of the
        // other that are not listed. They are taken for zero, so any padding will do.
        BallSeries paddedLeft = left.PaddedTo(order - right.series.LowestPower);
        BallSeries paddedRight = right.PaddedTo(order - left.series.LowestPower);
        return BallSeries.Multiply(paddedLeft, paddedRight, bits).Truncate(order);
    }

    private BallSeries Power(LaurentSeries exponent, int bits)
    {
        // A pole in the exponent may cancel against a zero of the logarithm, as in (1 + ε)^(1/ε).
        if (exponent.LowestPower < 0)
            return (exponent * Log()).Exp().series;
        return SeriesFunctions.Pow(FromLeadingTerm(), exponent.StartingAt(0), bits, CutSide.Above);
    }

    /// <summary>Another value with the digits and the flags of this one.</summary>
    private LaurentSeries With(BallSeries result) => new(result, requestedDigits, facts);

    /// <summary>The series without the coefficients below a power.</summary>
    private BallSeries StartingAt(int lowestPower) => BallSeries.Create(lowestPower, Order, power => series[power]);

    /// <summary>The series from its first coefficient that can be told from zero.</summary>
    private BallSeries FromLeadingTerm()
    {
        if (Coefficients.Count == 0)
        {
            throw new UndefinedException(
                "The series cannot be told from zero, so it has no reciprocal, root or logarithm. "
                    + "Expand it to a higher order or to more digits."
            );
        }
        return StartingAt(LowestPower);
    }

    /// <summary>The series, continued with zeros if it ends before the order.</summary>
    private BallSeries PaddedTo(int order)
    {
        Ball CoefficientOrZero(int power) => power <= Order ? series[power] : Ball.Zero;
        return BallSeries.Create(series.LowestPower, Math.Max(order, Order), CoefficientOrZero);
    }
}
