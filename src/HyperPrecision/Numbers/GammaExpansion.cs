using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The Laurent series in <c>x</c> of <c>Γ(a + x)</c> or of its reciprocal. <c>Γ(z) = Γ(z + r)/(z)_r</c> moves the argument
/// out to where Stirling's series is accurate, and <c>Γ(z) Γ(1 - z) = π/sin πz</c> serves the far left.
/// </summary>
internal static class GammaExpansion
{
    // log Γ(2^44) is beyond the range of exponents in nearly every direction.
    private const int MaxArgumentBits = 44;

    // An exact argument up to this height keeps the factors of (z)_r short.
    private const int ShortHeight = 128;

    // Up to here, the value at an integer comes from a factorial, so that it is exact if it fits.
    private const int MaxFactorial = 1000;

    public static BallSeries At(
        ComplexRational a,
        int order,
        bool isReciprocal,
        int bits,
        CancellationToken cancellation
    )
    {
        if (Magnitude.Of(BigComplex.FromRational(a, 53)).Log2 > MaxArgumentBits)
            throw BigFloat.OutOfRange();
        long whole = (long)(a.Real + new Rational(1, 2)).Floor();
        ComplexRational fraction = a - whole;
        BigInteger denominator = fraction.Height <= ShortHeight ? fraction.Denominator : BigInteger.One;
        int wide = WorkingBits(whole, (double)a.Imaginary, order, bits);
        return Finish(
            new(whole, Ball.FromRational(fraction * denominator, wide), denominator),
            order,
            isReciprocal,
            bits,
            cancellation
        );
    }

    public static BallSeries At(Ball a, int order, bool isReciprocal, int bits, CancellationToken cancellation)
    {
        if (Magnitude.Of(a.Mid) > a.Radius.ScaleB(1) + Magnitude.PowerOfTwo(MaxArgumentBits))
            throw BigFloat.OutOfRange();
        if (a.Radius > Magnitude.PowerOfTwo(-1))
            return SeriesFunctions.Unknown(order);
        long whole = (long)a.Mid.Re.ToFixedPoint(0);
        Ball fraction = a with { Mid = a.Mid - new BigFloat(whole, 0) };
        return Finish(new(whole, fraction, BigInteger.One), order, isReciprocal, bits, cancellation);
    }

    // The exponential loses the bits of z log z before its point; the recurrences lose a few for each power.
    private static int WorkingBits(long whole, double imaginary, int order, int bits) =>
        bits + 20 + 4 * Math.Max(0, order) + (int)Math.Log2(Math.Abs(whole) + Math.Abs(imaginary) + bits);

    private static BallSeries Finish(Argument a, int order, bool isReciprocal, int bits, CancellationToken cancellation)
    {
        bool isInteger = a.Numerator.IsExactZero,
            isPole = isInteger && a.Whole <= 0;
        int lowest = !isPole ? 0
            : isReciprocal ? 1
            : -1,
            wide = WorkingBits(a.Whole, a.Imaginary, order, bits);
        if (order < lowest)
            return new(order + 1, []);
        Ball? leading =
            isInteger && Math.Abs(a.Whole) <= MaxFactorial
                ? LeadingAtInteger(a.Whole, isReciprocal, wide, cancellation)
                : null;
        BallSeries? series =
            leading is null || order > lowest
                ? Expand(a, order - lowest + (isPole ? 1 : 0), isReciprocal, wide, cancellation)
                : null;
        return BallSeries.Create(lowest, order, power =>
            (power == lowest && leading is { } exact ? exact : series![power]).Round(bits)
        );
    }

    // Γ(n) = (n - 1)!, and the residue at -n is (-1)^n/n!.
    private static Ball LeadingAtInteger(long n, bool isReciprocal, int bits, CancellationToken cancellation)
    {
        Ball factorial = RisingProduct.Factorial(n > 0 ? n - 1 : -n, bits, cancellation);
        if (n < 0 && long.IsOddInteger(n))
            factorial = -factorial;
        return (n > 0) == isReciprocal ? Ball.Divide(Ball.One, factorial, bits) : factorial;
    }

    // The order is that of the factors; a zero among them costs the result one valid power.
    private static BallSeries Expand(Argument a, int order, bool isReciprocal, int bits, CancellationToken cancellation)
    {
        double least = Stirling.LeastModulus(bits);
        Ball fraction = Ball.Divide(a.Numerator, Ball.FromInteger(a.Denominator), bits);
        BallSeries regular,
            vanishing;
        if (a.Whole < -least)
        {
            BallSeries mirrored = Expand(
                new(1 - a.Whole, -a.Numerator, a.Denominator),
                order,
                !isReciprocal,
                bits,
                cancellation
            );
            Ball pi = BallFunctions.Pi(bits, cancellation),
                angle = Ball.Multiply(pi, fraction, bits);
            regular = BallSeries.Create(0, order, j => long.IsOddInteger(j + a.Whole) ? -mirrored[j] : mirrored[j]);
            vanishing = SeriesFunctions
                .Sin(BallSeries.Create(0, order, j => j == 0 ? angle
                        : j == 1 ? pi
                        : Ball.Zero), bits, cancellation)
                .Scale(Ball.Divide(Ball.One, pi, bits), bits);
        }
        else
        {
            long end = Math.Max(a.Whole, 2 + (long)Math.Sqrt(Math.Max(0, least * least - a.Imaginary * a.Imaginary)));
            BallSeries log = Stirling.LogGamma(
                Ball.Add(fraction, Ball.FromInteger(end), bits),
                order,
                bits,
                cancellation
            );
            regular = SeriesFunctions.Exp(isReciprocal ? log.Negate() : log, bits, cancellation);
            vanishing = RisingProduct
                .Of(a.Numerator, a.Denominator, a.Whole, end, order, bits, cancellation)
                .Scale(BallFunctions.Pow(Ball.FromInteger(a.Denominator), a.Whole - end, bits, cancellation), bits);
        }

        return isReciprocal
            ? BallSeries.Multiply(regular, vanishing, bits, cancellation)
            : BallSeries.Divide(regular, vanishing, bits, cancellation);
    }

    /// <summary><c>Whole + Numerator/Denominator</c>. The nearest integer is kept apart, so that no digit of the distance to a pole is lost.</summary>
    private readonly record struct Argument(long Whole, Ball Numerator, BigInteger Denominator)
    {
        public double Imaginary => Numerator.Mid.Im.ToDouble() / (double)Denominator;
    }
}
