using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Functions of balls, with proved radii. A real midpoint gives a real midpoint wherever the function is real. Where
/// the disc is too wide to tell anything, the result is <see cref="Ball.Unknown"/>, and more bits may help.
/// </summary>
/// <remarks>
/// Each function is computed at the exact midpoint, and then widened by a bound on how far it moves within the disc.
/// Guard bits only keep the radius near the last bit: it is a bound with any number of them.
/// </remarks>
internal static partial class BallFunctions
{
    private const int GuardBits = 16;

    // Reducing an angle takes as many more bits of π as the angle has before its point.
    private const int MaxAngleBits = 1 << 17;

    // An angle below 2^3 is about one turn at most, and is not reduced.
    private const int UnreducedAngleBits = 3;

    // Over a disc with a radius above 2^4, the exponential varies too much to be worth computing.
    private const int Log2MaxExpRadius = 4;

    // Below |z| = 2^-8, e^z - e^-z would cancel more than half of the guard bits.
    private const int Log2SmallSinhArgument = -GuardBits / 2;

    /// <exception cref="LimitException">The result is out of range, or the angle too large to reduce.</exception>
    public static Ball Exp(Ball z, int bits, CancellationToken cancellation = default)
    {
        ThrowIfExpIsOutOfReach(z);
        if (IsTooWideForExp(z))
            return Ball.Unknown;

        // |e^(m + h) - e^m| ≤ |e^m| (e^r - 1) for |h| ≤ r.
        Ball atMid = ExpAt(z.Mid, bits, cancellation);
        Magnitude spread = atMid.UpperBound * ExpMinusOneBound(z.Radius);
        return atMid.Widen(spread).Round(bits);
    }

    /// <exception cref="LimitException">The result is out of range, or the angle too large to reduce.</exception>
    public static (Ball Sinh, Ball Cosh) SinhCosh(Ball z, int bits, CancellationToken cancellation = default)
    {
        ThrowIfExpIsOutOfReach(z);
        if (IsTooWideForExp(z))
            return (Ball.Unknown, Ball.Unknown);

        int workingBits = bits + GuardBits;
        var (sinh, cosh) =
            z.Mid.Log2 < Log2SmallSinhArgument
                ? SinhCoshBySeries(z.Mid, workingBits, cancellation)
                : SinhCoshByExp(z.Mid, workingBits, cancellation);

        // By the addition theorems, each moves by at most the larger of the two times cosh r - 1 + sinh r = e^r - 1.
        Magnitude spread = Magnitude.Max(sinh.UpperBound, cosh.UpperBound) * ExpMinusOneBound(z.Radius);
        return (sinh.Widen(spread).Round(bits), cosh.Widen(spread).Round(bits));
    }

    // sinh z = z Σ z^2k/(2k + 1)! and cosh z = Σ z^2k/(2k)!.
    private static (Ball Sinh, Ball Cosh) SinhCoshBySeries(BigComplex z, int bits, CancellationToken cancellation)
    {
        Ball point = Ball.Exact(z);
        Ball square = Ball.Multiply(point, point, bits);
        Ball sinhOverZ = TaylorSum.Evaluate(square, k => (1, 2 * k * (2 * k + 1)), bits, cancellation);
        Ball cosh = TaylorSum.Evaluate(square, k => (1, 2 * k * (2 * k - 1)), bits, cancellation);
        return (Ball.Multiply(point, sinhOverZ, bits), cosh);
    }

    private static (Ball Sinh, Ball Cosh) SinhCoshByExp(BigComplex z, int bits, CancellationToken cancellation)
    {
        // On the imaginary axis e^-z is the conjugate of e^z, which keeps the sine and the cosine exactly real.
        Ball exp = ExpAt(z, bits, cancellation);
        Ball reciprocal = z.Re.IsZero ? exp.Conjugate() : Ball.Divide(Ball.One, exp, bits);

        Ball sinh = Ball.Subtract(exp, reciprocal, bits).Half();
        Ball cosh = Ball.Add(exp, reciprocal, bits).Half();
        return (sinh, cosh);
    }

    // e^z = (e^(z/2^h))^(2^h): the Taylor series at a small argument, and then h squarings.
    private static Ball ExpAt(BigComplex z, int bits, CancellationToken cancellation)
    {
        if (z.IsZero)
            return Ball.One;

        Ball reduced = ReduceAngle(z, bits, cancellation);

        // An argument near 2^-∛bits balances the squarings against the long multiplications of the series.
        // Each squaring loses one bit.
        int halvings = (int)Math.Max(0, reduced.UpperBound.Log2 + Math.Cbrt(bits) + 2);
        int workingBits = bits + GuardBits + halvings;
        Ball small = reduced.ScaleB(-halvings).Round(workingBits);

        Ball exp = TaylorSum.Evaluate(small, k => (1, k), workingBits, cancellation);
        for (int i = 0; i < halvings; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            exp = Ball.Multiply(exp, exp, workingBits);
        }

        return exp;
    }

    // z - 2πi n, where n is about the number of turns in Im z. Any integer n leaves the exponential as it is.
    private static Ball ReduceAngle(BigComplex z, int bits, CancellationToken cancellation)
    {
        if (z.Im.Top <= UnreducedAngleBits)
            return Ball.Exact(z);

        int workingBits = bits + GuardBits + (int)z.Top;
        Ball twoPi = Pi(workingBits, cancellation).Twice();

        // The quotient needs its integer part and a few bits more.
        int quotientBits = (int)z.Im.Top + 8;
        BigInteger turns = BigFloat.Divide(z.Im, twoPi.Mid.Re, quotientBits).ToFixedPoint(0);

        Ball wholeTurns = Ball.Multiply(twoPi, Ball.FromInteger(turns), workingBits);
        return Ball.Subtract(Ball.Exact(z), wholeTurns.TimesI(), workingBits);
    }

    // Throws only where no number of bits would help: the whole disc is beyond the limit.
    private static void ThrowIfExpIsOutOfReach(Ball z)
    {
        Magnitude diameter = z.Radius.ScaleB(1);
        if (Magnitude.Of(z.Mid.Re) > diameter + Magnitude.Of(BigFloat.MaxExponent / 2.0))
            throw BigFloat.OutOfRange();

        if (Magnitude.Of(z.Mid.Im) > diameter + Magnitude.PowerOfTwo(MaxAngleBits))
        {
            throw new LimitException(
                "An angle is beyond 10^39000, too large to reduce. Subtract a multiple of 2 Pi from it."
            );
        }
    }

    private static bool IsTooWideForExp(Ball z) => z.Radius > Magnitude.PowerOfTwo(Log2MaxExpRadius);

    // e^r - 1 ≤ r + r^2 up to r = 1, and e^r - 1 < 4^r beyond.
    private static Magnitude ExpMinusOneBound(Magnitude r) =>
        r <= Magnitude.One ? r + r * r : Magnitude.FromLog2(2 * r.ToDouble());
}
