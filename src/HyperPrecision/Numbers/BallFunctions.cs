using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Functions of balls, with proved radii. A real midpoint gives a real midpoint wherever the function is real. Where
/// the disc is too wide to tell anything, the result is <see cref="Ball.Unknown"/>, and more bits may help.
/// </summary>
internal static partial class BallFunctions
{
    private const int GuardBits = 16;

    // Reducing an angle takes as many more bits of π as the angle has before its point.
    private const int MaxAngleBits = 1 << 17;

    /// <exception cref="LimitException">The result is out of range, or the angle too large to reduce.</exception>
    public static Ball Exp(Ball z, int bits, CancellationToken cancellation = default) =>
        IsTooWideForExp(z)
            ? Ball.Unknown
            : WidenByFactor(ExpAt(z.Mid, bits, cancellation), ExpMinusOne(z.Radius)).Round(bits);

    public static (Ball Sinh, Ball Cosh) SinhCosh(Ball z, int bits, CancellationToken cancellation = default)
    {
        if (IsTooWideForExp(z))
            return (Ball.Unknown, Ball.Unknown);
        int wide = bits + GuardBits;
        Ball mid = Ball.Exact(z.Mid),
            sinh,
            cosh;
        if (z.Mid.Log2 < -8)
        {
            Ball square = Ball.Multiply(mid, mid, wide);
            sinh = Ball.Multiply(
                mid,
                TaylorSum.Evaluate(square, k => (1, 2 * k * (2 * k + 1)), wide, cancellation),
                wide
            );
            cosh = TaylorSum.Evaluate(square, k => (1, 2 * k * (2 * k - 1)), wide, cancellation);
        }
        else
        {
            Ball up = ExpAt(z.Mid, wide, cancellation),
                down = z.Mid.Re.IsZero ? up.Conjugate() : Ball.Divide(Ball.One, up, wide);
            (sinh, cosh) = (Ball.Subtract(up, down, wide).ScaleB(-1), Ball.Add(up, down, wide).ScaleB(-1));
        }

        // By the addition theorems, as cosh r - 1 + sinh r = e^r - 1.
        Magnitude spread = Magnitude.Max(sinh.UpperBound, cosh.UpperBound) * ExpMinusOne(z.Radius);
        return (sinh.Widen(spread).Round(bits), cosh.Widen(spread).Round(bits));
    }

    // |z| < 2^-h after halving, then the Taylor series, then as many squarings.
    private static Ball ExpAt(BigComplex z, int bits, CancellationToken cancellation)
    {
        if (z.IsZero)
            return Ball.One;
        Ball x = Ball.Exact(z);
        if (z.Im.Top > 3)
        {
            int angleBits = bits + GuardBits + (int)z.Top;
            Ball turn = Pi(angleBits, cancellation).ScaleB(1);
            BigInteger turns = BigFloat.Divide(z.Im, turn.Mid.Re, (int)z.Im.Top + 8).ToFixedPoint(0);
            x = Ball.Subtract(x, Ball.Multiply(turn, Ball.FromInteger(turns), angleBits).TimesI(), angleBits);
        }

        int halvings = (int)Math.Max(0, x.UpperBound.Log2 + Math.Cbrt(bits) + 2),
            wide = bits + GuardBits + halvings;
        Ball result = TaylorSum.Evaluate(x.ScaleB(-halvings).Round(wide), k => (1, k), wide, cancellation);
        for (int i = 0; i < halvings; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            result = Ball.Multiply(result, result, wide);
        }

        return result;
    }

    // Throws only where no number of bits would help.
    private static bool IsTooWideForExp(Ball z)
    {
        Magnitude noise = z.Radius.ScaleB(1);
        if (Magnitude.Of(z.Mid.Re) > noise + Magnitude.Of(BigFloat.MaxExponent / 2.0))
            throw BigFloat.OutOfRange();
        if (Magnitude.Of(z.Mid.Im) > noise + Magnitude.PowerOfTwo(MaxAngleBits))
        {
            throw new LimitException(
                "An angle is beyond 10^39000, too large to reduce. Subtract a multiple of 2 Pi from it."
            );
        }

        return z.Radius > Magnitude.PowerOfTwo(4);
    }

    // e^r - 1 ≤ r + r^2 up to r = 1, and below 4^r beyond.
    private static Magnitude ExpMinusOne(Magnitude r) =>
        r <= Magnitude.One ? r + r * r : Magnitude.FromLog2(2 * r.ToDouble());

    private static Ball WidenByFactor(Ball value, Magnitude relativeError) =>
        value.Widen(value.UpperBound * relativeError);
}
