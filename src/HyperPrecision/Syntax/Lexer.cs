using System.Globalization;
using System.Numerics;
using System.Text;
using HyperPrecision.Numbers;

namespace HyperPrecision.Syntax;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>An operator, a bracket or a comma.</summary>
    Mark,
    End,
}

/// <summary>A token, in its plain spelling: <c>\[Epsilon]</c> is <c>eps</c>, and the Unicode minus is <c>-</c>.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Position, Node? Number = null);

/// <summary>Cuts Mathematica input into tokens. A backslash at the end of a line joins it to the next, even inside a token.</summary>
internal sealed class Lexer(string text, Limits limits)
{
    /// <summary>A larger power of ten is left to the evaluation, so that parsing takes time and memory in proportion to the text.</summary>
    private const int LargestEagerExponent = 400;

    private const char EndOfText = '\uFFFF';
    private const string NamedCharacters = "αβγδϵζηθικλμνξοπρστυϕχψωεφΓΔΘΛΞΣΦΨΩⅈⅇ∞→−×";

    /// <summary>Mathematica's names for <see cref="NamedCharacters"/>, in the same order.</summary>
    private static readonly string[] LongNames = (
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Sigma Tau "
        + "Upsilon Phi Chi Psi Omega CurlyEpsilon CurlyPhi CapitalGamma CapitalDelta CapitalTheta CapitalLambda CapitalXi CapitalSigma CapitalPhi "
        + "CapitalPsi CapitalOmega ImaginaryI ExponentialE Infinity Rule Minus Times"
    ).Split(' ');

    private readonly StringBuilder spelling = new();
    private int position;

    private char Current => Decode(position).Character;

    /// <summary>The plain spelling, if the text is a single name.</summary>
    public static string? AsName(string text)
    {
        var lexer = new Lexer(text, new Limits());
        return StartsName(lexer.Current) && lexer.ReadName() is string name && lexer.position == text.Length
            ? name
            : null;
    }

    /// <summary><c>digits · 10^exponent</c>.</summary>
    public static Node Decimal(Rational digits, long exponent) =>
        Math.Abs(exponent) <= LargestEagerExponent
            ? Node.Number(digits * ((Rational)10).Pow((int)exponent))
            : Node.Number(digits) * Node.Number(10).Pow(Node.Number(exponent));

    public Token Next()
    {
        SkipBlanks();
        int start = position;
        if (Decode(start).Next > text.Length)
            return new(TokenKind.End, "", text.Length);
        if (char.IsAsciiDigit(Current) || (Current == '.' && char.IsAsciiDigit(Peek(1))))
            return new(TokenKind.Number, "", start, ReadNumber());
        if (StartsName(Current))
            return new(TokenKind.Name, ReadName(), start);
        if (Accept('∞'))
            return new(TokenKind.Name, "Infinity", start);
        if (Accept('→') || Accept('-', '>'))
            return new(TokenKind.Mark, "->", start);

        // As in Mathematica, 1/.5 is a quotient.
        if (!char.IsAsciiDigit(Peek(2)) && Accept('/', '.'))
            return new(TokenKind.Mark, "/.", start);
        if (Accept('!', '!'))
            throw new SyntaxException(
                "A double factorial",
                start,
                "Write (2 m - 1)!! as 2^m Pochhammer[1/2, m], and (2 m)!! as 2^m m!."
            );
        if ("+-*/^!()[]{},".Contains(Current, StringComparison.Ordinal))
            return new(TokenKind.Mark, Take().ToString(), start);

        string shown = Current is > ' ' and <= '~'
            ? $"'{Current}'"
            : string.Create(CultureInfo.InvariantCulture, $"U+{(int)Current:X4}");
        throw new SyntaxException(
            $"Unexpected character {shown}",
            start,
            "A formula has numbers, names, brackets, commas and the operators + - * / ^ ! /. ->."
        );
    }

    private static bool StartsName(char character) => char.IsLetter(character) || character == '$';

    private void SkipBlanks()
    {
        for (int depth = 0, start = position; ; )
        {
            if (depth == 0)
                start = position;
            if (Accept('(', '*'))
                depth++;
            else if (depth > 0 && Accept('*', ')'))
                depth--;
            else if (depth > 0 && position >= text.Length)
                throw new SyntaxException("A comment without an end", start, "Close it with *).");
            else if (depth > 0 || char.IsWhiteSpace(Current) || Current is '\uFEFF' or '\u200B' or '\u2062')
                Take();
            else
                return;
        }
    }

    private string ReadName() =>
        ReadWhile(character => StartsName(character) || char.IsAsciiDigit(character) || character == '_') switch
        {
            "ε" or "ϵ" => Node.EpsilonName,
            "π" => "Pi",
            "ⅈ" => "I",
            "ⅇ" => "E",
            var name => name,
        };

    /// <summary>Digits, a point, digits, a precision mark that is ignored, and an exponent after <c>e</c>, <c>E</c> or <c>*^</c>.</summary>
    private Node ReadNumber()
    {
        string whole = ReadWhile(char.IsAsciiDigit),
            fraction = Accept('.') ? ReadWhile(char.IsAsciiDigit) : "";
        if (Accept('`', '`') || Accept('`'))
            ReadWhile(character => char.IsAsciiDigit(character) || character == '.');
        double exponent = ReadExponent() - fraction.Length;
        if (Current == '.')
            throw new SyntaxException(
                "A second point in a number",
                position,
                "Write a number as 1.5, 3/2, 15e-1 or 1.5*^-3."
            );

        string digits = (whole + fraction).TrimStart('0');
        if (digits.Length == 0)
            return Node.Zero;
        limits.CheckNumber(
            (Math.Max(digits.Length + Math.Max(0, exponent), 1 - exponent) - 0.5) / DecimalNumber.DigitsPerBit
        );
        return Decimal(BigInteger.Parse(digits, CultureInfo.InvariantCulture), (long)exponent);
    }

    private double ReadExponent()
    {
        int marker =
            Current is 'e' or 'E' ? 1
            : Current == '*' && Peek(1) == '^' ? 2
            : 0;
        if (marker == 0 || !char.IsAsciiDigit(Peek(Peek(marker) is '+' or '-' ? marker + 1 : marker)))
            return 0;
        while (marker-- > 0)
            Take();
        int sign = Current is '+' or '-' && Take() == '-' ? -1 : 1;
        return sign * double.Parse(ReadWhile(char.IsAsciiDigit), CultureInfo.InvariantCulture);
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        spelling.Clear();
        while (belongs(Current))
            spelling.Append(Take());
        return spelling.ToString();
    }

    private bool Accept(params ReadOnlySpan<char> characters)
    {
        int next = position;
        foreach (char expected in characters)
        {
            (char found, next) = Decode(next);
            if (found != expected)
                return false;
        }
        position = next;
        return true;
    }

    private char Take()
    {
        (char character, position) = Decode(position);
        return character;
    }

    private char Peek(int ahead)
    {
        int at = position;
        while (ahead-- > 0)
            at = Decode(at).Next;
        return Decode(at).Character;
    }

    /// <summary>The character that starts at an index, in its plain form, and the index after it.</summary>
    private (char Character, int Next) Decode(int at)
    {
        while (at < text.Length && text.AsSpan(at) is ['\\', '\n', ..] or ['\\', '\r', '\n', ..])
            at = text.IndexOf('\n', at) + 1;
        if (at >= text.Length)
            return (EndOfText, at + 1);
        (char character, int length) = text.AsSpan(at) is ['\\', '[', .. var rest] ? LongName(rest) : (text[at], 1);
        return (
            character switch
            {
                '−' or '–' => '-',
                '×' or '·' or '⋅' => '*',
                _ => character,
            },
            at + length
        );
    }

    private static (char Character, int Length) LongName(ReadOnlySpan<char> rest)
    {
        for (int i = 0; i < LongNames.Length; i++)
        {
            if (rest.StartsWith(LongNames[i]) && rest[LongNames[i].Length..].StartsWith(']'))
                return (NamedCharacters[i], LongNames[i].Length + 3);
        }
        return ('\\', 1);
    }
}
