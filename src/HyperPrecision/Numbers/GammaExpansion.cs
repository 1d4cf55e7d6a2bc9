using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The Laurent series in <c>x</c> of <c>Γ(a + x)</c>. <c>Γ(z) = Γ(z + r)/(z)_r</c> moves the argument out to where
/// Stirling's series is accurate, and <c>Γ(z) Γ(1 - z) = π/sin πz</c> serves the far left.
/// </summary>
internal static class GammaExpansion
{
    // Γ(2^44) is beyond the range of exponents in nearly every direction.
    private const int MaxArgumentBits = 44;

    // Up to here, the value at an integer comes from a factorial, so that it is exact if it fits.
    private const int MaxFactorial = 1000;

    // For the roundings of the whole computation, and for what the recurrences of series lose with each power.
    private const int GuardBits = 20;
    private const int GuardBitsPerPower = 4;

    /// <exception cref="LimitException">The value is out of range.</exception>
    public static BallSeries At(ComplexRational a, int order, int bits, CancellationToken cancellation)
    {
        if (a.Log2 > MaxArgumentBits)
            throw BigFloat.OutOfRange();

        long whole = (long)(a.Real + new Rational(1, 2)).Floor();
        ComplexRational fraction = a - whole;
        bool isShort = fraction.Height <= Tuning.MaxShortGammaArgumentBits;
        BigInteger denominator = isShort ? fraction.Denominator : BigInteger.One;

        int workingBits = WorkingBits(whole, (double)a.Imaginary, order, bits);
        Ball numerator = Ball.FromRational(fraction * denominator, workingBits);
        return At(new Argument(whole, numerator, denominator), order, bits, cancellation);
    }

    /// <summary>A pole is recognised only where the ball is an exact integer.</summary>
    /// <exception cref="LimitException">The value is out of range.</exception>
    public static BallSeries At(Ball a, int order, int bits, CancellationToken cancellation)
    {
        if (Magnitude.Of(a.Mid) > a.Radius.ScaleB(1) + Magnitude.PowerOfTwo(MaxArgumentBits))
            throw BigFloat.OutOfRange();
        if (a.Radius > Magnitude.PowerOfTwo(-1))
            return SeriesFunctions.Unknown(order);

        long whole = (long)a.Mid.Re.ToFixedPoint(0);
        Ball fraction = a with { Mid = a.Mid - new BigFloat(whole, 0) };
        return At(new Argument(whole, fraction, BigInteger.One), order, bits, cancellation);
    }

    private static BallSeries At(Argument a, int order, int bits, CancellationToken cancellation)
    {
        int lowestPower = a.IsPole ? -1 : 0;
        if (order < lowestPower)
            return BallSeries.BigO(order + 1);

        int workingBits = WorkingBits(a.Whole, a.Imaginary, order, bits);
        if (!a.IsInteger || Math.Abs(a.Whole) > MaxFactorial)
            return Expand(a, order, workingBits, cancellation).Map(c => c.Round(bits));

        Ball leading = LeadingCoefficientAtInteger(a.Whole, workingBits, cancellation).Round(bits);
        if (order == lowestPower)
            return new(lowestPower, [leading]);

        BallSeries series = Expand(a, order, workingBits, cancellation);
        return BallSeries.Create(lowestPower, order, k => k == lowestPower ? leading : series[k].Round(bits));
    }

    private static int WorkingBits(long whole, double imaginary, int order, int bits)
    {
        // The exponential loses the bits that z log z has before its point, and the shift takes |z| up to about bits.
        int lostInExponential = (int)Math.Log2(Math.Abs(whole) + Math.Abs(imaginary) + bits);
        return bits + GuardBits + GuardBitsPerPower * Math.Max(0, order) + lostInExponential;
    }

    // Γ(n) = (n - 1)! for n > 0, and the residue at n ≤ 0 is (-1)^n/|n|!.
    private static Ball LeadingCoefficientAtInteger(long n, int bits, CancellationToken cancellation)
    {
        if (n > 0)
            return RisingProduct.Factorial(n - 1, bits, cancellation);

        Ball factorial = RisingProduct.Factorial(-n, bits, cancellation);
        return Ball.Divide(Ball.One, long.IsOddInteger(n) ? -factorial : factorial, bits);
    }

    private static BallSeries Expand(Argument a, int order, int bits, CancellationToken cancellation)
    {
        // Both formulas are quotients. At a pole the divisor starts at x^1, which costs the quotient two powers.
        int operandOrder = a.IsPole ? order + 2 : order;
        BallSeries gamma =
            a.Whole < -Stirling.LeastModulus(bits)
                ? ByReflection(a, operandOrder, bits, cancellation)
                : ByShift(a, operandOrder, bits, cancellation);

        int lowestPower = a.IsPole ? -1 : 0;
        return BallSeries.Create(lowestPower, order, power => gamma[power]);
    }

    // Γ(n + f + x) = Γ(m + f + x)/Π (k + f + x) over n ≤ k < m, where |m + f| is large enough for Stirling's series.
    private static BallSeries ByShift(Argument a, int order, int bits, CancellationToken cancellation)
    {
        double leastModulus = Stirling.LeastModulus(bits);
        double leastRealPart = Math.Sqrt(Math.Max(0, leastModulus * leastModulus - a.Imaginary * a.Imaginary));
        long shiftedWhole = Math.Max(a.Whole, 2 + (long)leastRealPart);

        Ball shifted = Ball.Add(a.Fraction(bits), Ball.FromInteger(shiftedWhole), bits);
        BallSeries logGamma = Stirling.LogGamma(shifted, order, bits, cancellation);
        BallSeries shiftedGamma = SeriesFunctions.Exp(logGamma, bits, cancellation);

        // With f = p/q, each factor is (p + q (k + x))/q.
        BallSeries numerators = RisingProduct.Of(
            a.Numerator,
            a.Denominator,
            a.Whole,
            shiftedWhole,
            order,
            bits,
            cancellation
        );
        Ball scale = BallFunctions.Pow(Ball.FromInteger(a.Denominator), a.Whole - shiftedWhole, bits, cancellation);
        return BallSeries.Divide(shiftedGamma, numerators.Scale(scale, bits), bits, cancellation);
    }

    // Γ(n + f + x) = ((-1)^n/Γ(1 - n - f - x)) / (sin(πf + πx)/π).
    private static BallSeries ByReflection(Argument a, int order, int bits, CancellationToken cancellation)
    {
        Debug.Assert(-a.Whole > Stirling.LeastModulus(bits), "The mirror image needs no shift.");

        Ball fraction = a.Fraction(bits);
        Ball mirrorImage = Ball.Add(-fraction, Ball.FromInteger(1 - a.Whole), bits);
        BallSeries logGamma = Stirling.LogGamma(mirrorImage, order, bits, cancellation);
        BallSeries reciprocal = SeriesFunctions.Exp(logGamma.Negate(), bits, cancellation);

        // The coefficient of x^j takes the sign (-1)^j from x → -x, beside the (-1)^n.
        BallSeries dividend = BallSeries.Create(0, order, j =>
            long.IsOddInteger(j + a.Whole) ? -reciprocal[j] : reciprocal[j]
        );

        Ball pi = BallFunctions.Pi(bits, cancellation);
        BallSeries angle = BallSeries.FromPolynomial([Ball.Multiply(pi, fraction, bits), pi], order);
        BallSeries sine = SeriesFunctions.Sin(angle, bits, cancellation);
        BallSeries divisor = sine.Scale(Ball.Divide(Ball.One, pi, bits), bits);
        return BallSeries.Divide(dividend, divisor, bits, cancellation);
    }

    /// <summary>
    /// The number <c>n + f</c>, where <c>n = Whole</c> is the nearest integer and <c>f = Numerator/Denominator</c>.
    /// The two are kept apart, so that no digit of the distance to a pole is lost.
    /// </summary>
    private readonly record struct Argument(long Whole, Ball Numerator, BigInteger Denominator)
    {
        public bool IsInteger => Numerator.IsExactZero;

        public bool IsPole => IsInteger && Whole <= 0;

        public double Imaginary => Numerator.Mid.Im.ToDouble() / (double)Denominator;

        public Ball Fraction(int bits) => Ball.Divide(Numerator, Ball.FromInteger(Denominator), bits);
    }
}
