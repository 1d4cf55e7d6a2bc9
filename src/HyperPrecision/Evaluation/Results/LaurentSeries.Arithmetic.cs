using HyperPrecision.Numbers;

namespace HyperPrecision;

public sealed partial class LaurentSeries
{
    private int Bits => (int)(requestedDigits / DecimalNumber.DigitsPerBit) + 64;

    /// <summary>The negative.</summary>
    public static LaurentSeries operator -(LaurentSeries value) => NotNull(value).With(value.series.Negate());

    /// <summary>The sum, through the lower of the two orders.</summary>
    public static LaurentSeries operator +(LaurentSeries left, LaurentSeries right) =>
        Combine(left, right, bits => BallSeries.Add(left.series, right.series, bits));

    /// <summary>The sum with an exact number.</summary>
    public static LaurentSeries operator +(LaurentSeries left, ComplexRational right) =>
        NotNull(left)
            .With(BallSeries.Add(left.series, BallSeries.FromPolynomial([right], left.Order, left.Bits), left.Bits));

    /// <summary>The sum with an exact number.</summary>
    public static LaurentSeries operator +(ComplexRational left, LaurentSeries right) => right + left;

    /// <summary>The difference, through the lower of the two orders.</summary>
    public static LaurentSeries operator -(LaurentSeries left, LaurentSeries right) => left + -right;

    /// <summary>The difference with an exact number.</summary>
    public static LaurentSeries operator -(LaurentSeries left, ComplexRational right) => left + -right;

    /// <summary>The difference with an exact number.</summary>
    public static LaurentSeries operator -(ComplexRational left, LaurentSeries right) => -right + left;

    /// <summary>The product. It has as many terms as the shorter factor, so a pole in one factor lowers the order.</summary>
    public static LaurentSeries operator *(LaurentSeries left, LaurentSeries right) => Combine(left, right, bits =>
        {
            // Padding is sound: through this order, a coefficient beyond one factor meets only those of the other that are not listed.
            int order = Math.Min(left.Order + right.LowestPower, right.Order + left.LowestPower);
            return BallSeries
                .Multiply(
                    left.PaddedTo(order - right.series.LowestPower),
                    right.PaddedTo(order - left.series.LowestPower),
                    bits
                )
                .Truncate(order);
        });

    /// <summary>The product with an exact number.</summary>
    public static LaurentSeries operator *(LaurentSeries left, ComplexRational right) =>
        NotNull(left).With(left.series.Scale(Ball.FromRational(right, left.Bits), left.Bits));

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
    /// <exception cref="UndefinedException">No coefficient can be told from zero, and the exponent is no natural number.</exception>
    /// <exception cref="UnsupportedException">The result would start at a power of ε that is no integer.</exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Pow(ComplexRational exponent)
    {
        bool isPowerOfZero = Coefficients.Count == 0 && exponent.IsInteger && exponent.Real.Sign >= 0;
        return With(SeriesFunctions.Pow(isPowerOfZero ? series : NonZero(), exponent, Bits, CutSide.Above));
    }

    /// <summary>The principal power <c>exp(exponent · log this)</c>; see <see cref="Log"/> and <see cref="Exp"/>.</summary>
    /// <exception cref="UndefinedException">No coefficient of this series can be told from zero.</exception>
    /// <exception cref="UnsupportedException">The result is no Laurent series.</exception>
    /// <exception cref="PrecisionException">The operands are too uncertain or too short to determine the result.</exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Pow(LaurentSeries exponent) =>
        Combine(this, exponent, bits =>
            exponent.LowestPower < 0
                ? (exponent * Log()).Exp().series
                : SeriesFunctions.Pow(NonZero(), exponent.From(0), bits, CutSide.Above)
        );

    /// <summary>The exponential.</summary>
    /// <exception cref="UnsupportedException">The series has a pole.</exception>
    /// <exception cref="PrecisionException">The constant term is beyond the order, or too uncertain.</exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Exp() => With(SeriesFunctions.Exp(From(Math.Min(0, LowestPower)), Bits));

    /// <summary>The principal logarithm. A negative constant term has the argument <c>+π</c>.</summary>
    /// <exception cref="UndefinedException">No coefficient can be told from zero.</exception>
    /// <exception cref="UnsupportedException"><see cref="LowestPower"/> is not 0, so that the result holds <c>log ε</c>.</exception>
    public LaurentSeries Log() => With(SeriesFunctions.Log(NonZero(), Bits, CutSide.Above));

    private static LaurentSeries NotNull(LaurentSeries series) =>
        series ?? throw new ArgumentNullException(nameof(series));

    private static LaurentSeries Combine(LaurentSeries left, LaurentSeries right, Func<int, BallSeries> operation) =>
        new(
            operation(Math.Min(NotNull(left).Bits, NotNull(right).Bits)),
            Math.Min(left.requestedDigits, right.requestedDigits),
            left.facts | right.facts
        );

    private LaurentSeries With(BallSeries result) => new(result, requestedDigits, facts);

    private BallSeries From(int lowestPower) => BallSeries.Create(lowestPower, Order, power => series[power]);

    private BallSeries PaddedTo(int order) =>
        BallSeries.Create(series.LowestPower, Math.Max(order, Order), power =>
            power <= Order ? series[power] : Ball.Zero
        );

    private BallSeries NonZero() =>
        Coefficients.Count > 0
            ? From(LowestPower)
            : throw new UndefinedException(
                "The series cannot be told from zero, so it has no reciprocal, root or logarithm. Expand it to a higher order or to more digits."
            );
}
