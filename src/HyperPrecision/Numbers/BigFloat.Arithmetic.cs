using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision;

// An operation without a number of bits is exact. One with it has a relative error of at most 2^-bits.
public readonly partial struct BigFloat
{
    /// <summary>The negative.</summary>
    public static BigFloat operator -(BigFloat value) => new(-value.Mantissa, value.Exponent);

    /// <summary>The exact sum. Its length spans the exponents of both terms.</summary>
    /// <exception cref="LimitException">The result would have tens of millions of digits.</exception>
    public static BigFloat operator +(BigFloat left, BigFloat right) => Add(left, right);

    /// <summary>The exact difference. Its length spans the exponents of both terms.</summary>
    /// <exception cref="LimitException">The result would have tens of millions of digits.</exception>
    public static BigFloat operator -(BigFloat left, BigFloat right) => Subtract(left, right);

    /// <summary>The exact product.</summary>
    public static BigFloat operator *(BigFloat left, BigFloat right) => Multiply(left, right);

    internal static BigFloat Add(BigFloat a, BigFloat b)
    {
        if (a.IsZero)
            return b;
        if (b.IsZero)
            return a;

        int gap = ToShift(a.Exponent - b.Exponent);
        return gap >= 0
            ? new((a.Mantissa << gap) + b.Mantissa, b.Exponent)
            : new(a.Mantissa + (b.Mantissa << -gap), a.Exponent);
    }

    internal static BigFloat Subtract(BigFloat a, BigFloat b) => Add(a, -b);

    internal static BigFloat Multiply(BigFloat a, BigFloat b) =>
        a.IsZero || b.IsZero ? Zero : new(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);

    /// <summary>The rounded sum, at a cost that does not grow with the gap between the exponents.</summary>
    internal static BigFloat Add(BigFloat a, BigFloat b, int bits)
    {
        if (a.IsZero || b.IsZero)
            return Add(a, b).Round(bits);

        if (a.Top < b.Top)
            (a, b) = (b, a);

        // Far below both the last bit of a and the place of rounding, only the sign of b matters.
        long negligibleExponent = Math.Min(a.Exponent, a.Top - bits) - 3;
        if (b.Top < negligibleExponent)
            b = new(b.Sign, negligibleExponent);

        return Add(a, b).Round(bits);
    }

    internal static BigFloat Divide(BigFloat a, BigFloat b, int bits) => Divide(a, b, bits, out _);

    /// <summary>The rounded quotient, and whether rounding left it as it was.</summary>
    internal static BigFloat Divide(BigFloat a, BigFloat b, int bits, out bool isExact)
    {
        // Rounding to nearest needs only one bit of the truncated quotient beyond those that stay.
        int shift = (int)Math.Max(0, bits + 1 + b.Mantissa.BitLength() - a.Mantissa.BitLength());
        var (mantissa, remainder) = BigInteger.DivRem(a.Mantissa << shift, b.Mantissa);
        var quotient = new BigFloat(mantissa, a.Exponent - b.Exponent - shift);
        if (remainder.IsZero)
            quotient = quotient.Trim();

        isExact = remainder.IsZero && quotient.Mantissa.BitLength() <= bits;
        return quotient.Round(bits);
    }

    /// <summary>The rounded square root, from <c>√(m 2^2e) = √m 2^e</c>.</summary>
    internal BigFloat Sqrt(int bits)
    {
        if (Sign < 0)
            throw new InvalidOperationException("A negative number has no real square root.");

        // The shift gives the root one bit beyond those that stay, and makes the exponent even.
        long shift = Math.Max(0, 2L * bits + 2 - Mantissa.BitLength());
        if (long.IsOddInteger(Exponent - shift))
            shift++;

        BigInteger root = Integers.SquareRoot(Mantissa << (int)shift);
        return new BigFloat(root, (Exponent - shift) / 2).Round(bits).Trim();
    }

    /// <summary>The nearest number of that many bits; a tie goes away from zero.</summary>
    internal BigFloat Round(int bits) => RoundToExponent(Top - bits);

    /// <summary>
    /// The nearest multiple of <c>2^exponent</c>; a tie goes away from zero. A number that is one already keeps its
    /// own exponent.
    /// </summary>
    internal BigFloat RoundToExponent(long exponent)
    {
        if (exponent <= Exponent)
            return this;
        if (exponent > Top)
            return Zero;

        // Count in halves of the new unit, and round an odd count upwards.
        BigInteger halves = BigInteger.Abs(Mantissa) >> (int)(exponent - Exponent - 1);
        BigInteger rounded = (halves + BigInteger.One) >> 1;
        return new(Sign < 0 ? -rounded : rounded, exponent);
    }

    /// <summary>The integer nearest to <c>x / 2^exponent</c>.</summary>
    internal BigInteger ToFixedPoint(long exponent)
    {
        BigFloat rounded = RoundToExponent(exponent);
        return rounded.IsZero ? BigInteger.Zero : rounded.Mantissa << (int)(rounded.Exponent - exponent);
    }

    /// <summary><c>x · 2^power</c>.</summary>
    internal BigFloat ScaleB(long power) => new(Mantissa, Exponent + power);

    internal BigFloat Abs() => Sign < 0 ? -this : this;
}
