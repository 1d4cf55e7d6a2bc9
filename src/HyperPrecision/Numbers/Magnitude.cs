using System.Globalization;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// A cheap upper bound: a non-negative double with a 64-bit exponent. Every operation rounds upwards, by less than
/// <c>2^-48</c> of the result. Infinity stands for "nothing is known", so it also wins against a factor of zero.
/// </summary>
internal readonly record struct Magnitude : IComparable<Magnitude>
{
    private const long MaxExponent = 1L << 60;
    private const double Upwards = 1 + 1.0 / (1L << 51);
    private const long FractionMask = (1L << 52) - 1;

    // In [1, 2); or zero or infinite, and then the exponent is 0.
    private readonly double mantissa;
    private readonly long exponent;

    private Magnitude(double mantissa, long exponent) => (this.mantissa, this.exponent) = (mantissa, exponent);

    public static Magnitude Zero => default;

    public static Magnitude One => new(1, 0);

    public static Magnitude Infinity => new(double.PositiveInfinity, 0);

    public bool IsZero => mantissa == 0;

    public bool IsFinite => double.IsFinite(mantissa);

    public double Log2 => exponent + Math.Log2(mantissa);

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
        return a.IsZero || b.IsZero ? Zero : Normalized(a.mantissa * b.mantissa * Upwards, a.exponent + b.exponent);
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
        if (!(log2 < MaxExponent))
            return Infinity;
        log2 = Math.Max(log2, -MaxExponent);
        double whole = Math.Floor(log2);
        return Normalized(log2 == whole ? 1 : double.Exp2(log2 - whole) * Upwards * Upwards, (long)whole);
    }

    /// <summary>The absolute value. What is not a number gives infinity.</summary>
    public static Magnitude Of(double value)
    {
        if (value == 0)
            return Zero;
        if (!double.IsFinite(value))
            return Infinity;
        return double.IsSubnormal(value) ? Of(Math.ScaleB(value, 64)).ScaleB(-64) : Normalized(Math.Abs(value), 0);
    }

    public static Magnitude Of(BigFloat value)
    {
        if (value.IsZero)
            return Zero;
        var size = BigInteger.Abs(value.Mantissa);
        long length = size.GetBitLength();
        if (length <= 53)
            return Normalized((long)size, value.Exponent);
        int shift = length <= 1000 ? 0 : (int)length - 62;
        return Normalized((double)(size >> shift) * Upwards, value.Exponent + shift);
    }

    public static Magnitude Of(BigComplex value)
    {
        if (value.IsReal)
            return Of(value.Re);
        Magnitude a = Of(value.Re),
            b = Of(value.Im);
        if (a.IsZero)
            return b;
        if (a.exponent < b.exponent)
            (a, b) = (b, a);
        double smaller = b.InUnitsOf(a);
        return Normalized(Math.Sqrt(a.mantissa * a.mantissa + smaller * smaller) * Upwards, a.exponent);
    }

    /// <summary>
    /// A bound on <c>1/(|center| - radius)</c>: the largest reciprocal in a disc. It is infinite if the disc holds
    /// zero, or comes within <c>2^-46 |center|</c> of it.
    /// </summary>
    public static Magnitude OfReciprocal(BigComplex center, Magnitude radius)
    {
        Magnitude size = Of(center);
        if (radius >= size)
            return Infinity;
        double gap = size.mantissa * (1 - 1.0 / (1L << 47)) - (radius.IsZero ? 0 : radius.InUnitsOf(size));
        return gap > 0 ? Normalized(Upwards / gap, -size.exponent) : Infinity;
    }

    public Magnitude ScaleB(long power) => IsZero || !IsFinite ? this : Normalized(mantissa, exponent + power);

    public Magnitude Sqrt() =>
        IsZero || !IsFinite ? this : Normalized(Math.Sqrt(mantissa * (1 + (exponent & 1))) * Upwards, exponent >> 1);

    /// <summary>The exact value of a finite bound.</summary>
    public BigFloat ToBigFloat() => BigFloat.FromDouble(mantissa).ScaleB(exponent);

    /// <summary>The nearest double; infinite or zero beyond the range of doubles.</summary>
    public double ToDouble() => Math.ScaleB(mantissa, (int)Math.Clamp(exponent, -2000, 2000));

    public int CompareTo(Magnitude other) =>
        exponent == other.exponent || IsZero || other.IsZero || !IsFinite || !other.IsFinite
            ? mantissa.CompareTo(other.mantissa)
            : exponent.CompareTo(other.exponent);

    public override string ToString() => IsZero ? "0" : string.Create(CultureInfo.InvariantCulture, $"2^{Log2:F1}");

    // The value must be a positive normal double.
    private static Magnitude Normalized(double value, long exponent)
    {
        long pattern = BitConverter.DoubleToInt64Bits(value);
        exponent += (pattern >> 52) - 1023;
        return exponent > MaxExponent
            ? Infinity
            : new(
                BitConverter.Int64BitsToDouble(pattern & FractionMask | 1023L << 52),
                Math.Max(exponent, -MaxExponent)
            );
    }

    // The mantissa at the exponent of a bound whose own is no smaller; too large if the gap is huge.
    private double InUnitsOf(Magnitude larger) =>
        mantissa * BitConverter.Int64BitsToDouble((1023 - Math.Min(larger.exponent - exponent, 200)) << 52);
}
