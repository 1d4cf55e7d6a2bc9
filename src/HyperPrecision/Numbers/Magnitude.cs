using System.Diagnostics;
using System.Globalization;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// A cheap upper bound: a non-negative double with a 64-bit exponent. Every operation rounds upwards, by less than
/// <c>2^-48</c> of the result. Infinity stands for "nothing is known", so it also wins against a factor of zero.
/// </summary>
internal readonly record struct Magnitude : IComparable<Magnitude>
{
    // The sum of two exponents fits into a long.
    private const long MaxExponent = 1L << 60;

    // A rounding to nearest loses at most 2^-53 of a double. This factor makes up for a few, its own among them.
    private const double Upwards = 1 + 1.0 / (1L << 51);

    // This factor takes an upper bound from Of, which is too large by less than 2^-48, to a lower bound.
    private const double Downwards = 1 - 1.0 / (1L << 47);

    // The layout of a double: a sign, a biased exponent, and the bits of the mantissa after its leading one.
    private const int FractionBits = BigFloat.DoubleBits - 1;
    private const long FractionMask = (1L << FractionBits) - 1;
    private const long ExponentBias = 1023;

    // An integer of up to this many bits is within the range of doubles. Of a longer one, the leading bits serve.
    private const int MaxConvertedBits = 1000;
    private const int LeadingBits = 62;

    // Any mantissa times 2^±2000 is infinite or zero as a double.
    private const int BeyondDoubleExponent = 2000;

    // A term that is smaller by more bits counts as smaller by this many, so that its square is still a normal double.
    private const int MaxExponentGap = 200;

    // In [1, 2); or zero or infinite, and then the exponent is 0.
    private readonly double mantissa;
    private readonly long exponent;

    private Magnitude(double mantissa, long exponent)
    {
        this.mantissa = mantissa;
        this.exponent = exponent;
    }

    public static Magnitude Zero => default;

    public static Magnitude One => new(1, 0);

    public static Magnitude Infinity => new(double.PositiveInfinity, 0);

    public bool IsZero => mantissa == 0;

    public bool IsFinite => double.IsFinite(mantissa);

    public double Log2 => exponent + Math.Log2(mantissa);

    /// <summary>The floor of <see cref="Log2"/>, for a bound that is finite and not zero.</summary>
    public long Exponent => exponent;

    private bool IsZeroOrInfinite => IsZero || !IsFinite;

    public static Magnitude operator +(Magnitude a, Magnitude b)
    {
        if (a.IsZero)
            return b;
        if (b.IsZero)
            return a;
        if (!a.IsFinite || !b.IsFinite)
            return Infinity;

        if (a.exponent < b.exponent)
            (a, b) = (b, a);
        return Normalized((a.mantissa + b.InUnitsOf(a)) * Upwards, a.exponent);
    }

    public static Magnitude operator *(Magnitude a, Magnitude b)
    {
        if (!a.IsFinite || !b.IsFinite)
            return Infinity;
        if (a.IsZero || b.IsZero)
            return Zero;

        return Normalized(a.mantissa * b.mantissa * Upwards, a.exponent + b.exponent);
    }

    public static bool operator <(Magnitude a, Magnitude b) => a.CompareTo(b) < 0;

    public static bool operator >(Magnitude a, Magnitude b) => a.CompareTo(b) > 0;

    public static bool operator <=(Magnitude a, Magnitude b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Magnitude a, Magnitude b) => a.CompareTo(b) >= 0;

    public static Magnitude Max(Magnitude a, Magnitude b) => a < b ? b : a;

    public static Magnitude PowerOfTwo(long exponent) => Normalized(1, exponent);

    /// <summary><c>2^log2</c>. What is not a number gives infinity.</summary>
    public static Magnitude FromLog2(double log2)
    {
        if (double.IsNegativeInfinity(log2))
            return Zero;
        if (double.IsNaN(log2) || log2 >= MaxExponent)
            return Infinity;

        log2 = Math.Max(log2, -MaxExponent);
        double whole = Math.Floor(log2);
        if (log2 == whole)
            return PowerOfTwo((long)whole);

        // Exp2 is not correctly rounded, and so gets a second margin.
        return Normalized(double.Exp2(log2 - whole) * Upwards * Upwards, (long)whole);
    }

    /// <summary>The absolute value. What is not a number gives infinity.</summary>
    public static Magnitude Of(double value)
    {
        if (value == 0)
            return Zero;
        if (!double.IsFinite(value))
            return Infinity;
        if (double.IsSubnormal(value))
            return Of(Math.ScaleB(value, 64)).ScaleB(-64);

        return Normalized(Math.Abs(value), 0);
    }

    /// <summary>A bound on the absolute value, which is exact if the mantissa fits into a double.</summary>
    public static Magnitude Of(BigFloat value)
    {
        if (value.IsZero)
            return Zero;

        BigInteger integer = BigInteger.Abs(value.Mantissa);
        long length = integer.GetBitLength();
        if (length <= BigFloat.DoubleBits)
            return Normalized((long)integer, value.Exponent);

        int shift = length <= MaxConvertedBits ? 0 : (int)length - LeadingBits;
        return Normalized((double)(integer >> shift) * Upwards, value.Exponent + shift);
    }

    /// <summary>A bound on the modulus.</summary>
    public static Magnitude Of(BigComplex value)
    {
        if (value.IsReal)
            return Of(value.Re);
        if (value.Re.IsZero)
            return Of(value.Im);

        Magnitude larger = Of(value.Re);
        Magnitude smaller = Of(value.Im);
        if (larger.exponent < smaller.exponent)
            (larger, smaller) = (smaller, larger);

        double x = larger.mantissa;
        double y = smaller.InUnitsOf(larger);
        return Normalized(Math.Sqrt(x * x + y * y) * Upwards, larger.exponent);
    }

    /// <summary>
    /// A bound on <c>1/(|center| - radius)</c>: the largest reciprocal in a disc. It is infinite if the disc holds
    /// zero, or comes within <c>2^-46 |center|</c> of it.
    /// </summary>
    public static Magnitude OfReciprocal(BigComplex center, Magnitude radius)
    {
        Magnitude modulus = Of(center);
        if (radius >= modulus)
            return Infinity;

        // A lower bound on |center| - radius, at the exponent of the modulus.
        double scaledRadius = radius.IsZero ? 0 : radius.InUnitsOf(modulus);
        double distance = modulus.mantissa * Downwards - scaledRadius;
        return distance > 0 ? Normalized(Upwards / distance, -modulus.exponent) : Infinity;
    }

    /// <summary>The bound times <c>2^power</c>.</summary>
    public Magnitude ScaleB(long power) => IsZeroOrInfinite ? this : Normalized(mantissa, exponent + power);

    public Magnitude Sqrt()
    {
        if (IsZeroOrInfinite)
            return this;

        // An odd exponent gives one factor of 2 to the mantissa: the shift rounds downwards for either sign.
        double radicand = long.IsOddInteger(exponent) ? 2 * mantissa : mantissa;
        return Normalized(Math.Sqrt(radicand) * Upwards, exponent >> 1);
    }

    /// <summary>The exact value of a finite bound.</summary>
    public BigFloat ToBigFloat() => BigFloat.FromDouble(mantissa).ScaleB(exponent);

    /// <summary>The nearest double; infinite or zero beyond the range of doubles.</summary>
    public double ToDouble() =>
        Math.ScaleB(mantissa, (int)Math.Clamp(exponent, -BeyondDoubleExponent, BeyondDoubleExponent));

    public int CompareTo(Magnitude other)
    {
        bool mantissasDecide = exponent == other.exponent || IsZeroOrInfinite || other.IsZeroOrInfinite;
        return mantissasDecide ? mantissa.CompareTo(other.mantissa) : exponent.CompareTo(other.exponent);
    }

    public override string ToString() => IsZero ? "0" : string.Create(CultureInfo.InvariantCulture, $"2^{Log2:F1}");

    // value · 2^exponent. Beyond the range it saturates upwards: to infinity, or to the least exponent.
    private static Magnitude Normalized(double value, long exponent)
    {
        Debug.Assert(value > 0 && double.IsNormal(value));

        long pattern = BitConverter.DoubleToInt64Bits(value);
        exponent += (pattern >> FractionBits) - ExponentBias;
        if (exponent > MaxExponent)
            return Infinity;

        long patternWithoutExponent = (pattern & FractionMask) | (ExponentBias << FractionBits);
        return new(BitConverter.Int64BitsToDouble(patternWithoutExponent), Math.Max(exponent, -MaxExponent));
    }

    // The mantissa at the exponent of a bound whose own is no smaller; too large if the gap is huge.
    private double InUnitsOf(Magnitude larger)
    {
        Debug.Assert(exponent <= larger.exponent);

        long gap = Math.Min(larger.exponent - exponent, MaxExponentGap);
        double twoToMinusGap = BitConverter.Int64BitsToDouble((ExponentBias - gap) << FractionBits);
        return mantissa * twoToMinusGap;
    }
}
