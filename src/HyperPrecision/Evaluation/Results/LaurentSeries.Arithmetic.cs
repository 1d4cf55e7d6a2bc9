using HyperPrecision.Evaluation;
using HyperPrecision.Numbers;

namespace HyperPrecision;

// Arithmetic on results. It is done on the balls behind them, so the uncertainties are carried along.
// It cannot raise the precision. Where it has to take a number for zero, be it an unlisted coefficient or the imaginary
// part of one beside a cut, it sets AssumedZero.
public sealed partial class LaurentSeries
{
    /// <summary>Arithmetic has this many bits beyond the digits, so that its rounding costs none of them.</summary>
    private const int GuardBits = 64;

    private int Bits => (int)(requestedDigits / DecimalNumber.DigitsPerBit) + GuardBits;

    /// <summary>The balls. A value that is out of range exists only as text, and has none.</summary>
    private BallSeries Operand => decades.IsZero ? series : throw BigFloat.OutOfRange();

    /// <summary>The negative.</summary>
    public static LaurentSeries operator -(LaurentSeries value) =>
        NotNull(value).With(value.Operand.Negate(), value.real);

    /// <summary>The sum, through the lower of the two orders.</summary>
    public static LaurentSeries operator +(LaurentSeries left, LaurentSeries right)
    {
        int bits = CommonBits(left, right);
        return Combine(left, right, BallSeries.Add(left.Operand, right.Operand, bits), left.real & right.real);
    }

    /// <summary>The sum with an exact number.</summary>
    public static LaurentSeries operator +(LaurentSeries left, ComplexRational right)
    {
        int bits = NotNull(left).Bits;
        BallSeries constant = BallSeries.FromPolynomial([right], left.Order, bits);
        return left.With(BallSeries.Add(left.Operand, constant, bits), left.real & RealTerms.Of(right));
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
    /// The product. It has as many terms as the shorter factor, so a pole in one factor lowers the order. Each factor
    /// is taken to start at its <see cref="LowestPower"/>; see <see cref="AssumedZero"/>.
    /// </summary>
    public static LaurentSeries operator *(LaurentSeries left, LaurentSeries right)
    {
        int bits = CommonBits(left, right);
        int order = Math.Min(left.Order + right.LowestPower, right.Order + left.LowestPower);

        // Through this order, a coefficient beyond the end of one factor meets only unlisted ones of the other. Those
        // that it does meet are taken for zero, so any padding will do.
        BallSeries paddedLeft = left.PaddedTo(order - right.Operand.LowestPower);
        BallSeries paddedRight = right.PaddedTo(order - left.Operand.LowestPower);
        PathFacts assumed = left.ZeroBelow(order - right.Order) | right.ZeroBelow(order - left.Order);

        BallSeries product = BallSeries.Multiply(paddedLeft, paddedRight, bits).Truncate(order);
        RealTerms real = RealTerms.OfProduct(left.real, left.Operand, right.real, right.Operand);
        return Combine(left, right, product, real, assumed);
    }

    /// <summary>The product with an exact number.</summary>
    public static LaurentSeries operator *(LaurentSeries left, ComplexRational right)
    {
        int bits = NotNull(left).Bits;
        Ball factor = Ball.FromRational(right, bits);
        return left.With(left.Operand.Scale(factor, bits), left.real & RealTerms.AllIf(right.IsReal));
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
    /// <see cref="LowestPower"/>, ε to be positive, and a negative leading coefficient to have the argument <c>+π</c>;
    /// see <see cref="Log"/>.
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
        if (isNatural && Coefficients.Count == 0)
            return With(SeriesFunctions.Pow(Operand, exponent, Bits), RealTerms.AllIf(real.AreAll));

        BallSeries operand = FromLeadingTerm();
        (bool isOnCut, PathFacts assumed) = exponent.IsInteger ? (false, PathFacts.None) : PlaceBesideCut();
        BallSeries power = SeriesFunctions.Pow(operand, exponent, Bits, SideOf(isOnCut));
        RealTerms realInPower = exponent.IsReal && !isOnCut ? real.OfPower(operand, power) : RealTerms.None;
        return With(power, realInPower, assumed | ZeroBelow(LowestPower));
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
    public LaurentSeries Pow(LaurentSeries exponent)
    {
        int bits = CommonBits(this, exponent);

        // A pole in the exponent may cancel against a zero of the logarithm, as in (1 + ε)^(1/ε).
        if (exponent.LowestPower < 0)
            return (exponent * Log()).Exp();

        BallSeries operand = FromLeadingTerm();
        (bool isOnCut, PathFacts assumed) = PlaceBesideCut();
        BallSeries power = SeriesFunctions.Pow(operand, exponent.StartingAt(0), bits, SideOf(isOnCut));
        RealTerms realInPower = RealTerms.AllIf(real.AreAll && exponent.real.AreAll && !isOnCut);
        return Combine(this, exponent, power, realInPower, assumed | ZeroBelow(LowestPower) | exponent.ZeroBelow(0));
    }

    /// <summary>The exponential.</summary>
    /// <exception cref="UnsupportedException">The series has a pole.</exception>
    /// <exception cref="PrecisionException">The constant term is beyond the order, or too uncertain.</exception>
    /// <exception cref="LimitException">The result is out of range.</exception>
    public LaurentSeries Exp()
    {
        int lowestPower = Math.Min(0, LowestPower);
        return With(SeriesFunctions.Exp(StartingAt(lowestPower), Bits), real, ZeroBelow(lowestPower));
    }

    /// <summary>
    /// The principal logarithm. A negative constant term has the argument <c>+π</c>. So has one that cannot be told
    /// from a negative number, and unless it is known to be real that sets <see cref="AssumedZero"/>.
    /// </summary>
    /// <exception cref="UndefinedException">No coefficient can be told from zero.</exception>
    /// <exception cref="UnsupportedException">
    /// <see cref="LowestPower"/> is not 0, so that the result holds <c>log ε</c>.
    /// </exception>
    public LaurentSeries Log()
    {
        BallSeries operand = FromLeadingTerm();
        (bool isOnCut, PathFacts assumed) = PlaceBesideCut();
        BallSeries log = SeriesFunctions.Log(operand, Bits, SideOf(isOnCut));
        return With(log, isOnCut ? RealTerms.None : real, assumed | ZeroBelow(LowestPower));
    }

    private static LaurentSeries NotNull(LaurentSeries series) =>
        series ?? throw new ArgumentNullException(nameof(series));

    private static int CommonBits(LaurentSeries left, LaurentSeries right) =>
        Math.Min(NotNull(left).Bits, NotNull(right).Bits);

    private static CutSide SideOf(bool isOnCut) => isOnCut ? CutSide.Above : CutSide.Principal;

    /// <summary>The result of an operation on two series. It has the fewer digits, and the flags of both.</summary>
    private static LaurentSeries Combine(
        LaurentSeries left,
        LaurentSeries right,
        BallSeries result,
        RealTerms real,
        PathFacts assumed = PathFacts.None
    )
    {
        int digits = Math.Min(left.requestedDigits, right.requestedDigits);
        return new LaurentSeries(result, digits, left.facts | right.facts | assumed, real);
    }

    /// <summary>Another value with the digits and the flags of this one.</summary>
    private LaurentSeries With(BallSeries result, RealTerms realInResult, PathFacts assumed = PathFacts.None) =>
        new(result, requestedDigits, facts | assumed, realInResult);

    /// <summary>
    /// What it means to take the coefficients below a power for zero: nothing, if they are exactly so.
    /// </summary>
    private PathFacts ZeroBelow(int power) =>
        Operand.TrimExactZeros().LowestPower < power ? PathFacts.AssumedZero : PathFacts.None;

    /// <summary>
    /// Whether the leading coefficient lies on the negative real axis. It is taken to, if its imaginary part is too
    /// small to tell.
    /// </summary>
    private (bool IsOnCut, PathFacts Assumed) PlaceBesideCut()
    {
        Decision isOnCut = BallDecisions.IsOnCut(Operand[LowestPower], real.Include(LowestPower));
        return (isOnCut != Decision.No, isOnCut == Decision.Undecided ? PathFacts.AssumedZero : PathFacts.None);
    }

    /// <summary>The series without the coefficients below a power.</summary>
    private BallSeries StartingAt(int lowestPower) => BallSeries.Create(lowestPower, Order, power => Operand[power]);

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
        Ball CoefficientOrZero(int power) => power <= Order ? Operand[power] : Ball.Zero;
        return BallSeries.Create(Operand.LowestPower, Math.Max(order, Order), CoefficientOrZero);
    }
}
