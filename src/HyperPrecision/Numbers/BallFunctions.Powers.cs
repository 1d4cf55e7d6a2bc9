using System.Numerics;

namespace HyperPrecision.Numbers;

// Logarithms, roots and powers: principal branches, cut along the negative real axis.
internal static partial class BallFunctions
{
    private const int GuessBits = 40;

    public static Ball Log(Ball z, int bits, CutSide side = CutSide.Principal, CancellationToken cancellation = default)
    {
        if (z.ContainsZero)
            return Ball.Unknown;
        if (z.Mid.Re.Sign < 0)
        {
            return Ball.Add(
                Log(-z, bits, side, cancellation),
                Ball.Multiply(Pi(bits, cancellation), HalfTurnDirection(z, side), bits),
                bits
            );
        }

        // log z = y + 2 artanh u, where y is a guess in doubles and u = (z e^-y - 1)/(z e^-y + 1) is tiny.
        int wide = bits + GuardBits + GuessBits;
        double angle = z.Mid.ScaleB(-z.Mid.Top).ToComplex().Phase;
        BigComplex guess = BigComplex.FromComplex(new(z.Mid.Log2 * Math.Log(2), angle)).RoundToExponent(-GuessBits);
        Ball nearOne = guess.IsZero
            ? Ball.Exact(z.Mid)
            : Ball.Multiply(Ball.Exact(z.Mid), ExpAt(-guess, wide, cancellation), wide);
        Ball u = Ball.Divide(Ball.Subtract(nearOne, Ball.One, wide), Ball.Add(nearOne, Ball.One, wide), wide);
        Ball series = TaylorSum.Evaluate(Ball.Multiply(u, u, wide), k => (2 * k - 1, 2 * k + 1), wide, cancellation);
        return Ball.Add(Ball.Exact(guess), Ball.Multiply(u, series, wide).ScaleB(1), bits)
            .Widen(z.Radius * z.ReciprocalBound);
    }

    public static Ball Sqrt(Ball z, int bits, CutSide side = CutSide.Principal)
    {
        if (z.ContainsZero)
            return new(BigComplex.Zero, z.UpperBound.Sqrt());
        if (z.Mid.Re.Sign < 0)
            return Ball.Multiply(Sqrt(-z, bits), HalfTurnDirection(z, side), bits);
        Magnitude spread = z.Radius * z.ReciprocalBound.Sqrt().ScaleB(-1);
        if (z.Mid.IsReal)
        {
            BigFloat root = z.Mid.Re.Sqrt(bits);
            return new(root, root * root == z.Mid.Re ? spread : spread + Magnitude.PowerOfTwo(root.Top - bits));
        }

        // √(x + iy) = s + iy/(2s), where s = √((|z| + x)/2).
        int wide = bits + GuardBits;
        Ball mid = Ball.Exact(z.Mid),
            modulus = Sqrt(Ball.Multiply(mid, mid.Conjugate(), wide).Re, wide);
        Ball s = Sqrt(Ball.Add(modulus, mid.Re, wide).ScaleB(-1), wide);
        return Ball.Add(s, Ball.Divide(mid.Im, s.ScaleB(1), wide).TimesI(), bits).Widen(spread);
    }

    /// <summary>The power by repeated squaring. <c>0^0</c> is 1.</summary>
    public static Ball Pow(Ball z, long exponent, int bits, CancellationToken cancellation = default)
    {
        var count = BigInteger.Abs(exponent);
        int wide = bits + GuardBits + (int)count.BitLength();
        Ball result = Ball.One;
        for (int bit = (int)count.BitLength() - 1; bit >= 0; bit--)
        {
            cancellation.ThrowIfCancellationRequested();
            result = Ball.Multiply(result, result, wide);
            if (!(count >> bit).IsEven)
                result = Ball.Multiply(result, z, wide);
        }

        return exponent < 0 ? Ball.Divide(Ball.One, result, bits) : result.Round(bits);
    }

    /// <summary><c>exp(exponent · log z)</c>. Exact integers and half-integers keep real and imaginary results exactly so.</summary>
    public static Ball Pow(
        Ball z,
        Ball exponent,
        int bits,
        CutSide side = CutSide.Principal,
        CancellationToken cancellation = default
    )
    {
        BigFloat real = exponent.Mid.Re.Trim();
        if (exponent.Radius.IsZero && exponent.Mid.IsReal && real.Exponent >= -1 && real.Top < 62)
        {
            return real.Exponent >= 0
                ? Pow(z, (long)real.ToFixedPoint(0), bits, cancellation)
                : Pow(Sqrt(z, bits + GuardBits + (int)real.Top, side), (long)real.Mantissa, bits, cancellation);
        }

        if (z.IsExactZero)
            return real.Sign > 0 && !exponent.Re.ContainsZero ? Ball.Zero : Ball.Unknown;

        // The bits of the product before its point are lost in the exponential.
        double lost = Math.Max(0, exponent.Mid.Log2) + Math.Log2(Math.Abs(z.Mid.Top) + 4);
        int wide = bits + GuardBits + (int)Math.Min(lost, 2.0 * bits);
        return Exp(Ball.Multiply(exponent, Log(z, wide, side, cancellation), wide), bits, cancellation);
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

    // The unit ±i in log z = log(-z) ± iπ, for z in the left half plane.
    private static Ball HalfTurnDirection(Ball z, CutSide side)
    {
        bool meetsCut = Magnitude.Of(z.Mid.Im) <= z.Radius + z.Radius.ScaleB(-40);
        if (meetsCut && side == CutSide.Principal && !z.Mid.IsReal)
            return Ball.Unknown;
        bool isBelow = meetsCut ? side == CutSide.Below : z.Mid.Im.Sign < 0;
        return Ball.FromInteger(isBelow ? -1 : 1).TimesI();
    }
}
