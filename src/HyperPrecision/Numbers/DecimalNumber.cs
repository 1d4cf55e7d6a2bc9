using System.Diagnostics;
using System.Globalization;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The number <c>Digits · 10^Place</c>, on its way to print. A conversion costs the logarithm of the exponent, since
/// <c>10^n = 2^n 5^n</c> is a shift and a rounded power.
/// </summary>
internal readonly record struct DecimalNumber(BigInteger Digits, long Place)
{
    /// <summary><c>log10 2</c>.</summary>
    public const double DigitsPerBit = 0.30102999566398120;

    // Covers the roundings of a power with an exponent below 2^48, and leaves 2^-40 of the last place.
    private const int GuardBits = 96;

    // A generous bound on the relative error of a logarithm that is computed in doubles.
    private const double LogarithmTolerance = 1e-14;

    // 0.00001 is written plainly, and 1e-6 is not.
    private const int LowestPlainLeadingPlace = -5;

    /// <summary>A further power of ten, of any size. Only the text of the number heeds it.</summary>
    public BigInteger Decades { get; init; }

    public bool IsZero => Digits.IsZero;

    /// <summary>A multiple of <c>10^place</c> within <c>(1/2 + 2^-40) 10^place</c> of the value.</summary>
    public static DecimalNumber Round(BigFloat value, long place)
    {
        if (value.IsZero)
            return new(BigInteger.Zero, place);

        int bitsOfDigits = (int)Math.Max(0, value.Top - place / DigitsPerBit);
        int bits = bitsOfDigits + GuardBits;

        // value/10^place = (value/2^place)/5^place.
        BigFloat shifted = value.ScaleB(-place);
        BigFloat fives = PowerOfFive(Math.Abs(place), bits);
        BigFloat digits = place <= 0 ? shifted * fives : BigFloat.Divide(shifted, fives, bits);
        return new(digits.ToFixedPoint(0), place);
    }

    /// <summary>The value rounded to that many significant digits.</summary>
    public static DecimalNumber WithDigits(BigFloat value, int count)
    {
        if (value.IsZero)
            return default;

        DecimalNumber rounded = Round(value, LeadingPlace(value) - count + 1);

        // A value such as 9.99 may round up to 10.0, which has one digit too many.
        bool hasCarried = BigInteger.Abs(rounded.Digits) == BigInteger.Pow(10, count);
        return hasCarried ? new(rounded.Digits / 10, rounded.Place + 1) : rounded;
    }

    /// <summary><c>floor(log10 |x|)</c>, of a value other than zero.</summary>
    public static long LeadingPlace(BigFloat value)
    {
        Debug.Assert(!value.IsZero);

        double log10 = value.Log2 * DigitsPerBit;
        long nearest = (long)Math.Round(log10);
        bool isClearOfInteger = Math.Abs(log10 - nearest) > LogarithmTolerance * (1 + Math.Abs(log10));
        if (isClearOfInteger)
            return (long)Math.Floor(log10);

        // Doubles cannot tell on which side of 10^nearest the value lies. Compare |x|/2^nearest with 5^nearest.
        int bits = (int)value.Mantissa.BitLength() + GuardBits;
        BigFloat shifted = value.Abs().ScaleB(-nearest);
        BigFloat fives = PowerOfFive(Math.Abs(nearest), bits);
        bool reachesPower = nearest < 0 ? shifted * fives >= BigFloat.One : shifted >= fives;
        return reachesPower ? nearest : nearest - 1;
    }

    /// <summary>
    /// The same value without zeros at the end of its digits, but for those of an integer in plain notation.
    /// </summary>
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

    /// <summary>
    /// All the digits, and the power of ten that goes with them. The power is 0 where plain notation is short and adds
    /// no zeros at the end.
    /// </summary>
    public (string Significand, BigInteger Exponent) Split()
    {
        if (IsZero)
            return ("0", 0);

        string sign = Digits.Sign < 0 ? "-" : "";
        string digits = BigInteger.Abs(Digits).ToString(CultureInfo.InvariantCulture);
        long leadingPlace = Place + digits.Length - 1;

        if (!Decades.IsZero)
            return (sign + WithPoint(digits, digitsBefore: 1), leadingPlace + Decades);

        // As in 0.00123.
        if (leadingPlace is < 0 and >= LowestPlainLeadingPlace)
        {
            string zeros = new('0', (int)-leadingPlace - 1);
            return ($"{sign}0.{zeros}{digits}", 0);
        }

        // As in 12.3 and 123.
        if (leadingPlace >= 0 && Place <= 0)
            return (sign + WithPoint(digits, digitsBefore: (int)leadingPlace + 1), 0);

        // As in 1.23e45.
        return (sign + WithPoint(digits, digitsBefore: 1), leadingPlace);
    }

    public override string ToString()
    {
        var (significand, exponent) = Split();
        return exponent == 0 ? significand : string.Create(CultureInfo.InvariantCulture, $"{significand}e{exponent}");
    }

    private static string WithPoint(string digits, int digitsBefore) =>
        digitsBefore == digits.Length ? digits : digits.Insert(digitsBefore, ".");

    // Exact while the power has about that many bits at most, and by rounded squarings beyond.
    private static BigFloat PowerOfFive(long exponent, int bits)
    {
        if (exponent <= bits / 2)
            return new(BigInteger.Pow(5, (int)exponent), 0);

        BigFloat half = PowerOfFive(exponent / 2, bits);
        return (half * half * PowerOfFive(exponent % 2, bits)).Round(bits);
    }
}
