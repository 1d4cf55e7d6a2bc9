using System.Numerics;
using System.Runtime.CompilerServices;
using ExtendedNumerics;
using HyperPrecision.Numbers;

namespace HyperPrecision;

/// <summary>
/// A binary floating-point number of any length: an integer times a power of two. Comparisons are exact and by value.
/// Immutable; the default value is zero.
/// </summary>
public readonly partial struct BigFloat
    : IEquatable<BigFloat>,
        IComparable<BigFloat>,
        IComparisonOperators<BigFloat, BigFloat, bool>
{
    /// <summary>
    /// The bound on binary exponents. Up to it, a logarithm held in a double is right to a fraction of a bit.
    /// </summary>
    internal const long MaxExponent = 1L << 48;

    /// <summary>The bits of the mantissa of a double, with the leading one that is not stored.</summary>
    internal const int DoubleBits = 53;

    // Exact sums, fractions and decimals write the power of two out, as a shift by at most this many bits.
    private const long MaxShift = 1L << 26;

    // A long holds this many bits and a sign with room to spare.
    private const int LongBits = 62;

    // Any long times 2^±2000 is infinite or zero as a double.
    private const int BeyondDoubleExponent = 2000;

    // The digits that tell any two doubles apart.
    private const int MinPrintedDigits = 17;

    internal BigFloat(BigInteger mantissa, long exponent)
    {
        if (mantissa.IsZero)
            return;
        if (exponent is > MaxExponent or < -MaxExponent)
            throw OutOfRange();

        Mantissa = mantissa;
        Exponent = exponent;
    }

    /// <summary>Whether the value is 0.</summary>
    public bool IsZero => Mantissa.IsZero;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Mantissa.Sign;

    internal static BigFloat Zero => default;

    internal static BigFloat One => new(BigInteger.One, 0);

    /// <summary>May be even: equal values need not have equal mantissas.</summary>
    internal BigInteger Mantissa { get; }

    internal long Exponent { get; }

    /// <summary>For a value other than zero, <c>2^(Top - 1) ≤ |x| &lt; 2^Top</c>.</summary>
    internal long Top => Exponent + Mantissa.BitLength();

    /// <summary><c>log2 |x|</c>; minus infinity for zero.</summary>
    internal double Log2 => Magnitude.Of(this).Log2;

    /// <summary>The nearest double; infinite or zero beyond the range of doubles.</summary>
    public static explicit operator double(BigFloat value) => value.ToDouble();

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(BigFloat left, BigFloat right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(BigFloat left, BigFloat right) => !left.Equals(right);

    /// <summary>Whether the left value is the smaller.</summary>
    public static bool operator <(BigFloat left, BigFloat right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left value is the larger.</summary>
    public static bool operator >(BigFloat left, BigFloat right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left value is at most the right one.</summary>
    public static bool operator <=(BigFloat left, BigFloat right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left value is at least the right one.</summary>
    public static bool operator >=(BigFloat left, BigFloat right) => left.CompareTo(right) >= 0;

    /// <summary>The exact value as a decimal, whatever the static settings of <see cref="BigDecimal"/> are.</summary>
    /// <exception cref="LimitException">The value would have tens of millions of digits.</exception>
    public BigDecimal ToBigDecimal()
    {
        BigFloat odd = Trim();
        int shift = ToShift(odd.Exponent);
        if (shift >= 0)
            return new(odd.Mantissa << shift, 0);

        // m/2^n = m 5^n/10^n.
        BigInteger digits = odd.Mantissa * BigInteger.Pow(5, -shift);
        return BigDecimal.AlwaysTruncate ? Untruncated(Tuple.Create(digits, shift)) : new(digits, shift);
    }

    /// <inheritdoc/>
    public int CompareTo(BigFloat other)
    {
        if (Sign != other.Sign || IsZero)
            return Sign.CompareTo(other.Sign);

        // Only numbers of one size are subtracted, so a gap between the exponents is never written out.
        int bySize = Top.CompareTo(other.Top);
        return bySize != 0 ? Sign * bySize : Subtract(this, other).Sign;
    }

    /// <inheritdoc/>
    public bool Equals(BigFloat other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is BigFloat other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Trim().Mantissa, Top);

    /// <summary>
    /// The value in decimal, such as <c>-0.375</c> or <c>1.5e-400</c>, in any culture. It has as many digits as tell
    /// it from its binary neighbours, which says nothing about its accuracy.
    /// </summary>
    public override string ToString()
    {
        int mantissaDigits = (int)(Trim().Mantissa.BitLength() * DecimalNumber.DigitsPerBit);
        int digits = Math.Max(MinPrintedDigits, mantissaDigits + 2);
        return DecimalNumber.WithDigits(this, digits).Trim().ToString();
    }

    internal static LimitException OutOfRange() =>
        new(
            "A number is beyond the range of 10^(±8*10^13) that the library can hold. "
                + "Rewrite the formula so that its huge factors cancel."
        );

    /// <summary>The exact value, with an odd mantissa.</summary>
    internal static BigFloat FromDouble(double value)
    {
        if (!double.IsFinite(value))
            throw new ArgumentException("The value must be a finite number.", nameof(value));
        if (value == 0)
            return Zero;

        int exponent = Math.ILogB(value) - (DoubleBits - 1);
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return new(mantissa >> zeros, exponent + zeros);
    }

    /// <summary>The nearest number of that many bits.</summary>
    internal static BigFloat FromRational(Rational value, int bits)
    {
        var numerator = new BigFloat(value.Numerator, 0);
        return value.IsInteger ? numerator.Round(bits) : Divide(numerator, new(value.Denominator, 0), bits);
    }

    internal Rational ToRational()
    {
        BigFloat odd = Trim();
        int shift = ToShift(odd.Exponent);
        return shift >= 0 ? odd.Mantissa << shift : Rational.InLowestTerms(odd.Mantissa, BigInteger.One << -shift);
    }

    internal double ToDouble()
    {
        int excessBits = (int)Math.Max(0, Mantissa.BitLength() - LongBits);
        long leading = (long)(BigInteger.Abs(Mantissa) >> excessBits);

        // The last bit records whether anything was cut off, so that the conversion from long rounds as if it saw all.
        bool isCut = excessBits > 0 && BigInteger.TrailingZeroCount(Mantissa) < excessBits;
        if (isCut)
            leading |= 1;

        int exponent = (int)Math.Clamp(Exponent + excessBits, -BeyondDoubleExponent, BeyondDoubleExponent);
        return Math.ScaleB(Sign * leading, exponent);
    }

    /// <summary>The same value with an odd mantissa.</summary>
    internal BigFloat Trim()
    {
        if (IsZero || !Mantissa.IsEven)
            return this;

        int zeros = (int)BigInteger.TrailingZeroCount(Mantissa);
        return new(Mantissa.ShiftTowardsZero(zeros), Exponent + zeros);
    }

    // Under AlwaysTruncate, every public constructor of BigDecimal cuts the fraction at the static precision.
    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    private static extern BigDecimal Untruncated(Tuple<BigInteger, int> mantissaAndExponent);

    private static int ToShift(long exponent) => Math.Abs(exponent) <= MaxShift ? (int)exponent : throw TooLong();

    private static LimitException TooLong() =>
        new("The exact value would have tens of millions of digits. Work with a rounded form of it, such as its text.");
}
