using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;

namespace HyperPrecision;

public readonly partial struct Rational : IParsable<Rational>
{
    // A dozen characters must not ask for a gigabyte of zeros.
    private const int MaxDecimalExponent = 1_000_000;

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
        string shown = text.Length <= 40 ? text : $"{text[..40]}...";
        throw new FormatException(
            $"'{shown}' is not a rational number. Write it like -3/2, 0.1 or 1e-3, with a denominator other than zero and an exponent of at most a million."
        );
    }

    /// <summary>Reads a number as <see cref="Parse"/> does, and says whether that worked.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Rational value)
    {
        value = Zero;
        ReadOnlySpan<char> span = text;
        int slash = span.IndexOf('/');
        if (slash < 0)
            return TryParseDecimal(span, out value);
        if (
            !TryParseDecimal(span[..slash], out Rational above)
            || !TryParseDecimal(span[(slash + 1)..], out Rational below)
            || below.IsZero
        )
            return false;
        value = above / below;
        return true;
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

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = Zero;
        text = text.Trim();
        int exponent = 0,
            marker = text.IndexOfAny('e', 'E', '*');
        if (marker >= 0)
        {
            ReadOnlySpan<char> power = text[(marker + (text[marker..].StartsWith("*^") ? 2 : 1))..];
            if (text[marker] == '*' && !text[marker..].StartsWith("*^"))
                return false;
            if (!int.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
                return false;
            if (exponent is > MaxDecimalExponent or < -MaxDecimalExponent)
                return false;
            text = text[..marker];
        }

        bool negative = text.StartsWith('-');
        if (negative || text.StartsWith('+'))
            text = text[1..];
        int point = text.IndexOf('.');
        if (point >= 0)
        {
            exponent -= text.Length - point - 1;
            text = string.Concat(text[..point], text[(point + 1)..]);
        }

        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            return false;
        var digits = BigInteger.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
        if (negative)
            digits = -digits;
        var scale = BigInteger.Pow(10, Math.Abs(exponent));
        value = exponent >= 0 ? digits * scale : new Rational(digits, scale);
        return true;
    }
}
