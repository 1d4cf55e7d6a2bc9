using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

// Logarithms, roots and powers: principal branches, cut along the negative real axis.
internal static partial class BallFunctions
{
    // The bits after the point that are kept of a logarithm guessed in doubles.
    private const int GuessBits = 40;

    // Twice an exponent below 2^61 fits into a long.
    private const int MaxIntegerExponentBits = 61;

    /// <summary>The principal logarithm; <see cref="Ball.Unknown"/> if the disc may hold zero.</summary>
    public static Ball Log(Ball z, int bits, CutSide side = CutSide.Principal, CancellationToken cancellation = default)
    {
        if (z.ContainsZero)
            return Ball.Unknown;

        // In the left half plane, log z = log(-z) ± iπ.
        if (z.Mid.Re.Sign < 0)
        {
            Ball logOfNegative = Log(-z, bits, side, cancellation);
            Ball halfTurn = Ball.Multiply(Pi(bits, cancellation), HalfTurnDirection(z, side), bits);
            return Ball.Add(logOfNegative, halfTurn, bits);
        }

        // The derivative is 1/z.
        Magnitude spread = z.Radius * z.ReciprocalBound;
        return LogAt(z.Mid, bits, cancellation).Widen(spread);
    }

    /// <summary>The principal square root. Of a disc that may hold zero, only its size is known.</summary>
    public static Ball Sqrt(Ball z, int bits, CutSide side = CutSide.Principal)
    {
        if (z.ContainsZero)
            return new(BigComplex.Zero, z.UpperBound.Sqrt());

        // In the left half plane, √z = ±i √(-z).
        if (z.Mid.Re.Sign < 0)
            return Ball.Multiply(Sqrt(-z, bits), HalfTurnDirection(z, side), bits);

        // The derivative is 1/(2√z).
        Magnitude spread = z.Radius * z.ReciprocalBound.Sqrt().ScaleB(-1);
        Ball atMid = z.Mid.IsReal ? RealSqrtAt(z.Mid.Re, bits) : ComplexSqrtAt(z.Mid, bits);
        return atMid.Widen(spread);
    }

    /// <summary>The power by repeated squaring. <c>0^0</c> is 1.</summary>
    public static Ball Pow(Ball z, long exponent, int bits, CancellationToken cancellation = default)
    {
        BigInteger count = BigInteger.Abs(exponent);
        int squarings = (int)count.BitLength();

        // Each squaring loses one bit.
        int workingBits = bits + GuardBits + squarings;
        Ball power = Ball.One;
        for (int bit = squarings - 1; bit >= 0; bit--)
        {
            cancellation.ThrowIfCancellationRequested();
            power = Ball.Multiply(power, power, workingBits);

            bool isBitSet = !(count >> bit).IsEven;
            if (isBitSet)
                power = Ball.Multiply(power, z, workingBits);
        }

        return exponent < 0 ? Ball.Divide(Ball.One, power, bits) : power.Round(bits);
    }

    /// <summary>
    /// <c>exp(exponent · log z)</c>. An exponent that is exactly an integer or half of one keeps real and imaginary
    /// results exactly so.
    /// </summary>
    public static Ball Pow(
        Ball z,
        Ball exponent,
        int bits,
        CutSide side = CutSide.Principal,
        CancellationToken cancellation = default
    )
    {
        // With an odd mantissa, the binary exponent tells an integer (0 or more) from half an odd one (-1).
        BigFloat realPart = exponent.Mid.Re.Trim();
        bool isExactlyReal = exponent.Radius.IsZero && exponent.Mid.IsReal;
        if (isExactlyReal && realPart.Top <= MaxIntegerExponentBits)
        {
            if (realPart.Exponent >= 0)
                return Pow(z, (long)realPart.ToFixedPoint(0), bits, cancellation);

            if (realPart.Exponent == -1)
            {
                Ball root = Sqrt(z, bits + GuardBits + (int)realPart.Top, side);
                return Pow(root, (long)realPart.Mantissa, bits, cancellation);
            }
        }

        if (z.IsExactZero)
        {
            bool hasPositiveRealPart = realPart.Sign > 0 && !exponent.Re.ContainsZero;
            return hasPositiveRealPart ? Ball.Zero : Ball.Unknown;
        }

        // The exponential loses the bits that the product has before its point, and |log z| < |Top| + 4.
        double lostBits = Math.Max(0, exponent.Mid.Log2) + Math.Log2(Math.Abs(z.Mid.Top) + 4);
        int workingBits = bits + GuardBits + (int)Math.Min(lostBits, 2.0 * bits);
        Ball log = Log(z, workingBits, side, cancellation);
        return Exp(Ball.Multiply(exponent, log, workingBits), bits, cancellation);
    }

    /// <summary><c>z^0</c> to <c>z^highest</c>.</summary>
    public static Ball[] Powers(Ball z, int highest, int bits, CancellationToken cancellation)
    {
        var powers = new Ball[highest + 1];
        for (int k = 0; k <= highest; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            powers[k] = k == 0 ? Ball.One : Ball.Multiply(powers[k - 1], z, bits);
        }

        return powers;
    }

    // log z = y + 2 artanh u, where y is a guess, so that u = (z e^-y - 1)/(z e^-y + 1) is tiny.
    private static Ball LogAt(BigComplex z, int bits, CancellationToken cancellation)
    {
        Debug.Assert(!z.IsZero && z.Re.Sign >= 0);

        int workingBits = bits + GuardBits + GuessBits;
        BigComplex guess = GuessLog(z);
        Ball nearOne = Ball.Exact(z);
        if (!guess.IsZero)
            nearOne = Ball.Multiply(nearOne, ExpAt(-guess, workingBits, cancellation), workingBits);

        Ball minusOne = Ball.Subtract(nearOne, Ball.One, workingBits);
        Ball plusOne = Ball.Add(nearOne, Ball.One, workingBits);
        Ball u = Ball.Divide(minusOne, plusOne, workingBits);

        // artanh u = u Σ u^2k/(2k + 1).
        Ball square = Ball.Multiply(u, u, workingBits);
        Ball series = TaylorSum.Evaluate(square, k => (2 * k - 1, 2 * k + 1), workingBits, cancellation);
        Ball artanh = Ball.Multiply(u, series, workingBits);
        return Ball.Add(Ball.Exact(guess), artanh.Twice(), bits);
    }

    private static BigComplex GuessLog(BigComplex z)
    {
        Complex withinDoubleRange = z.ScaleB(-z.Top).ToComplex();
        var log = new Complex(z.Log2 * Math.Log(2), withinDoubleRange.Phase);
        return BigComplex.FromComplex(log).RoundToExponent(-GuessBits);
    }

    private static Ball RealSqrtAt(BigFloat x, int bits)
    {
        BigFloat root = x.Sqrt(bits);
        bool isExact = root * root == x;
        return new(root, isExact ? Magnitude.Zero : Magnitude.PowerOfTwo(root.Top - bits));
    }

    // √(x + iy) = s + iy/(2s), where s = √((|z| + x)/2). Nothing cancels, since x ≥ 0.
    private static Ball ComplexSqrtAt(BigComplex z, int bits)
    {
        Debug.Assert(z.Re.Sign >= 0);

        int workingBits = bits + GuardBits;
        Ball point = Ball.Exact(z);
        Ball norm = Ball.Multiply(point, point.Conjugate(), workingBits).Re;
        Ball modulus = Sqrt(norm, workingBits);

        Ball realPart = Sqrt(Ball.Add(modulus, point.Re, workingBits).Half(), workingBits);
        Ball imaginaryPart = Ball.Divide(point.Im, realPart.Twice(), workingBits);
        return Ball.Add(realPart, imaginaryPart.TimesI(), bits);
    }

    // For z in the left half plane: i above the cut, -i below it, and unknown if nothing decides the side.
    private static Ball HalfTurnDirection(Ball z, CutSide side)
    {
        Decision isOnAxis = BallDecisions.IsReal(z, isKnownReal: false);
        if (isOnAxis == Decision.Undecided && side == CutSide.Principal)
            return Ball.Unknown;

        bool isBelow = isOnAxis == Decision.No ? z.Mid.Im.Sign < 0 : side == CutSide.Below;
        return Ball.FromInteger(isBelow ? -1 : 1).TimesI();
    }
}
