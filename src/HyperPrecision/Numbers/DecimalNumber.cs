using System.Globalization;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>The number <c>Digits · 10^Place</c>, on its way to print. Conversions cost the logarithm of the exponent.</summary>
internal readonly record struct DecimalNumber(BigInteger Digits, long Place)
{
    public const double DigitsPerBit = 0.30102999566398120;

    // Covers the roundings of a power with an exponent below 2^48, and leaves 2^-40 of the last place.
    private const int GuardBits = 96;

    public bool IsZero => Digits.IsZero;

    /// <summary>A multiple of <c>10^place</c> within <c>(1/2 + 2^-40) 10^place</c> of the value.</summary>
    public static DecimalNumber Round(BigFloat value, long place)
    {
        if (value.IsZero)
            return new(BigInteger.Zero, place);
        int bits = (int)Math.Max(0, value.Top - place / DigitsPerBit) + GuardBits;
        BigFloat fives = PowerOfFive(Math.Abs(place), bits),
            halved = value.ScaleB(-place);
        return new((place <= 0 ? halved * fives : BigFloat.Divide(halved, fives, bits)).ToFixedPoint(0), place);
    }

    /// <summary>The value rounded to that many significant digits.</summary>
    public static DecimalNumber WithDigits(BigFloat value, int count)
    {
        if (value.IsZero)
            return default;
        DecimalNumber rounded = Round(value, LeadingPlace(value) - count + 1);
        bool hasCarried = BigInteger.Abs(rounded.Digits) == BigInteger.Pow(10, count);
        return hasCarried ? new(rounded.Digits / 10, rounded.Place + 1) : rounded;
    }

    /// <summary><c>floor(log10 |x|)</c>, of a value other than zero.</summary>
    public static long LeadingPlace(BigFloat value)
    {
        double estimate = value.Log2 * DigitsPerBit;
        long nearest = (long)Math.Round(estimate);
        if (Math.Abs(estimate - nearest) > 1e-14 * (1 + Math.Abs(estimate)))
            return (long)Math.Floor(estimate);
        int bits = (int)value.Mantissa.BitLength() + GuardBits;
        BigFloat fives = PowerOfFive(Math.Abs(nearest), bits),
            halved = value.Abs().ScaleB(-nearest);
        return (nearest < 0 ? halved * fives >= BigFloat.One : halved >= fives) ? nearest : nearest - 1;
    }

    /// <summary>The same value without zeros at the end of its digits, but for those of an integer in plain notation.</summary>
    public DecimalNumber Trim()
    {
        if (IsZero)
            return default;
        string digits = Digits.ToString(CultureInfo.InvariantCulture);
        int zeros = digits.Length - digits.AsSpan().TrimEnd('0').Length;
        if (Place <= 0)
            zeros = (int)Math.Min(zeros, -Place);
        return new(Digits / BigInteger.Pow(10, zeros), Place + zeros);
    }

    /// <summary>All the digits, and the power of ten that goes with them: none where plain notation is short and adds no zeros at the end.</summary>
    public (string Significand, long Exponent) Split()
    {
        if (IsZero)
            return ("0", 0);
        string sign = Digits.Sign < 0 ? "-" : "",
            digits = BigInteger.Abs(Digits).ToString(CultureInfo.InvariantCulture);
        long leading = Place + digits.Length - 1;
        if (leading is < 0 and >= -5)
            return ($"{sign}0.{new string('0', (int)-leading - 1)}{digits}", 0);
        bool isPlain = leading >= 0 && Place <= 0;
        int whole = isPlain ? (int)leading + 1 : 1;
        return (sign + (whole == digits.Length ? digits : digits.Insert(whole, ".")), isPlain ? 0 : leading);
    }

    public override string ToString()
    {
        var (significand, exponent) = Split();
        return exponent == 0 ? significand : string.Create(CultureInfo.InvariantCulture, $"{significand}e{exponent}");
    }

    private static BigFloat PowerOfFive(long exponent, int bits)
    {
        if (exponent <= bits / 2)
            return new(BigInteger.Pow(5, (int)exponent), 0);
        BigFloat half = PowerOfFive(exponent / 2, bits);
        return (half * half * PowerOfFive(exponent % 2, bits)).Round(bits);
    }
}
