using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace HyperPrecision;

public readonly partial struct Rational : IParsable<Rational>
{
    // A dozen characters must not ask for a gigabyte of zeros.
    private const int MaxDecimalExponent = 1_000_000;

    // The characters of a refused text that its error repeats.
    private const int MaxQuotedLength = 40;

    /// <summary>
    /// Reads an integer, a decimal or a quotient of two, exactly and in any culture: <c>-3/2</c>, <c>0.1</c>,
    /// <c>1e-3</c> or <c>1.5*^-3</c>. A decimal exponent may be at most a million in size.
    /// </summary>
    /// <exception cref="FormatException">The text is no such number.</exception>
    public static Rational Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (TryParse(text, out Rational value))
            return value;

        string quoted = text.Length <= MaxQuotedLength ? text : $"{text[..MaxQuotedLength]}...";
        throw new FormatException(
            $"'{quoted}' is not a rational number. Write it like -3/2, 0.1 or 1e-3, "
                + "with a denominator other than zero and an exponent of at most a million."
        );
    }

    /// <summary>Reads a number as <see cref="Parse"/> does, and says whether that worked.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Rational value)
    {
        Rational? parsed = ReadQuotient(text);
        value = parsed ?? Zero;
        return parsed.HasValue;
    }

    static Rational IParsable<Rational>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Rational>.TryParse(
        [NotNullWhen(true)] string? s,
        IFormatProvider? provider,
        out Rational result
    ) => TryParse(s, out result);

    /// <summary>The value as <c>-3/2</c> or <c>7</c>, in any culture.</summary>
    public override string ToString() =>
        IsInteger
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    // Each reader takes its whole text, and returns null if that is not of its form.
    private static Rational? ReadQuotient(ReadOnlySpan<char> text)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
            return ReadDecimal(text);

        if (ReadDecimal(text[..slash]) is not Rational dividend)
            return null;
        if (ReadDecimal(text[(slash + 1)..]) is not Rational divisor || divisor.IsZero)
            return null;

        return dividend / divisor;
    }

    // As in -1.5e-3, with white space around it.
    private static Rational? ReadDecimal(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int marker = text.IndexOfAny('e', 'E', '*');
        if (marker < 0)
            return ReadSignificand(text, exponent: 0);

        return ReadExponent(text[marker..]) is int exponent ? ReadSignificand(text[..marker], exponent) : null;
    }

    // As in e-3, E+3 or *^3.
    private static int? ReadExponent(ReadOnlySpan<char> text)
    {
        bool isMathematicaForm = text.StartsWith("*^");
        if (text[0] == '*' && !isMathematicaForm)
            return null;

        ReadOnlySpan<char> integer = isMathematicaForm ? text[2..] : text[1..];
        if (!int.TryParse(integer, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent))
            return null;

        return exponent is >= -MaxDecimalExponent and <= MaxDecimalExponent ? exponent : null;
    }

    // As in -1.5, 7. or .5; the result is that times 10^exponent.
    private static Rational? ReadSignificand(ReadOnlySpan<char> text, int exponent)
    {
        bool isNegative = text.StartsWith('-');
        if (isNegative || text.StartsWith('+'))
            text = text[1..];

        int point = text.IndexOf('.');
        if (point >= 0)
        {
            ReadOnlySpan<char> fraction = text[(point + 1)..];
            exponent -= fraction.Length;
            text = string.Concat(text[..point], fraction);
        }

        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            return null;

        BigInteger digits = BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
        if (isNegative)
            digits = -digits;

        BigInteger scale = BigInteger.Pow(10, Math.Abs(exponent));
        return exponent >= 0 ? new Rational(digits * scale) : new Rational(digits, scale);
    }
}
