using System.Globalization;
using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Syntax;

/// <summary>Cuts Mathematica input into tokens.</summary>
internal sealed class Lexer(string text, Limits limits, int firstPosition = 0)
{
    /// <summary>
    /// A larger power of ten is left to the evaluation, so that parsing takes time and memory in proportion to the
    /// text.
    /// </summary>
    private const int LargestEagerExponent = 400;

    /// <summary>An exponent is read as a double, which holds every integer up to this.</summary>
    private const double LargestExponent = 1e15 - 1;

    /// <summary>Ends the search for a name that is spread over lines, to keep the time linear in the text.</summary>
    private const int LongerThanAnyKnownName = 40;

    private const int DegreesPerPi = 180;

    private const string SingleMarks = "+-*/^!()[]{},';=@&√";

    /// <summary>The longer marks with their plain spelling, each before those that it starts with.</summary>
    private static readonly (string Spelling, string Mark)[] LongMarks =
    [
        ("->", "->"),
        ("→", "->"),
        (":>", "->"),
        ("//.", "//."),
        ("//", "//"),
        ("!!", "!!"),
        (":=", ":="),
    ];

    private const char ByteOrderMark = '\uFEFF';
    private const char ZeroWidthSpace = '\u200B';
    private const char InvisibleTimes = '\u2062';

    private readonly CharacterReader reader = new(text, firstPosition);

    /// <summary>The plain spelling, if the text is a single name.</summary>
    public static string? AsName(string text)
    {
        var lexer = new Lexer(text, new Limits());
        if (!StartsName(lexer.reader.Current))
            return null;

        string name = lexer.ReadName();
        return lexer.reader.Position == text.Length ? name : null;
    }

    /// <summary><c>digits · 10^exponent</c>.</summary>
    public static Node Decimal(Rational digits, long exponent)
    {
        if (Math.Abs(exponent) > LargestEagerExponent)
            return Node.Number(digits) * Node.Number(10).Pow(Node.Number(exponent));

        Rational ten = 10;
        return Node.Number(digits * ten.Pow((int)exponent));
    }

    public Token Next()
    {
        SkipBlanksAndComments();
        if (reader.IsAtEnd)
            return new Token(TokenKind.End, "", text.Length);

        int start = reader.Position;
        if (StartsNumber(ahead: 0))
            return new Token(TokenKind.Number, "", start, ReadNumber());
        if (StartsName(reader.Current))
            return new Token(TokenKind.Name, ReadName(), start);
        if (reader.TryTake("∞"))
            return new Token(TokenKind.Name, "Infinity", start);
        if (reader.TryTake("°"))
            return new Token(TokenKind.Number, "", start, Node.Call(Head.Pi) / DegreesPerPi);
        return new Token(TokenKind.Mark, ReadMark(), start);
    }

    private static bool StartsName(char character) =>
        char.IsLetter(character) || character == '$' || LongNames.IsPrivateLetter(character);

    private static bool ContinuesName(char character) =>
        StartsName(character) || char.IsAsciiDigit(character) || character == '_';

    private static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || character is ByteOrderMark or ZeroWidthSpace or InvisibleTimes;

    private static SyntaxException UnexpectedCharacter(char character, int position)
    {
        bool isVisibleAscii = character is > ' ' and <= '~';
        string shown = isVisibleAscii
            ? $"'{character}'"
            : string.Create(CultureInfo.InvariantCulture, $"U+{(int)character:X4}");
        return new SyntaxException(
            $"Unexpected character {shown}",
            position,
            character == '\\'
                ? @"It starts a known long name such as \[Alpha], or joins two lines. Copy a cell as input text."
                : "A formula has numbers, names, brackets, commas and the signs + - * / ^ ! ' /. //. -> // @ = := ;."
        );
    }

    private void SkipBlanksAndComments()
    {
        while (true)
        {
            int start = reader.Position;
            if (reader.TryTake("(*"))
                SkipRestOfComment(start);
            else if (IsBlank(reader.Current))
                reader.Take();
            else
                return;
        }
    }

    /// <summary>Comments nest, as in <c>(* a (* b *) c *)</c>.</summary>
    private void SkipRestOfComment(int start)
    {
        int depth = 1;
        while (depth > 0)
        {
            if (reader.TryTake("(*"))
                depth++;
            else if (reader.TryTake("*)"))
                depth--;
            else if (reader.IsAtEnd)
                throw new SyntaxException("A comment without an end", start, "Close it with *).");
            else
                reader.Take();
        }
    }

    private string ReadMark()
    {
        int start = reader.Position;
        foreach ((string spelling, string mark) in LongMarks)
        {
            if (reader.TryTake(spelling))
                return mark;
        }

        // As in Mathematica, 1/.5 is a quotient.
        if (!char.IsAsciiDigit(reader.Peek(2)) && reader.TryTake("/."))
            return "/.";

        // #1 is #, and there is no other slot.
        if (reader.TryTake("#"))
            return ReadDigits() is "" or "1" ? "#" : throw UnexpectedCharacter('#', start);

        char character = reader.Take();
        if (!SingleMarks.Contains(character, StringComparison.Ordinal))
            throw UnexpectedCharacter(character, start);
        return character.ToString();
    }

    private string ReadName()
    {
        string name = ReadSpellingOfName();
        return name switch
        {
            "ε" or "ϵ" => Node.EpsilonName,
            "π" => "Pi",
            "ⅈ" => "I",
            "ⅇ" => "E",
            _ => name,
        };
    }

    /// <summary>
    /// An indented line continues a name only to make that of a function, a constant or ε. Otherwise it starts the next
    /// factor of a product.
    /// </summary>
    private string ReadSpellingOfName()
    {
        string name = ReadLineOfName();
        int endOfName = reader.Position;

        string joined = name;
        while (ContinuesName(reader.Current) && joined.Length < LongerThanAnyKnownName)
        {
            string line = ReadLineOfName();
            joined += line;

            bool isReserved = Vocabulary.Constant(joined) is not null || Vocabulary.IsFunction(joined);
            bool isCalled = reader.Current == '[' && (Forms.Has(joined) || Vocabulary.CanBeCalled(joined));
            if (joined == Node.EpsilonName || isReserved || (isCalled && !Vocabulary.IsFunction(line)))
            {
                name = joined;
                endOfName = reader.Position;
            }
        }

        reader.ReturnTo(endOfName);
        return name;
    }

    private string ReadLineOfName() =>
        reader.Take() + reader.TakeWhile(next => ContinuesName(next) && !reader.IsIndented);

    /// <summary>Digits, a point, digits, a precision mark and an exponent, as in <c>1.5`20*^-3</c>.</summary>
    private Node ReadNumber()
    {
        string whole = ReadDigits();
        string fraction = reader.TryTake(".") ? ReadDigits() : "";
        SkipPrecisionMark();

        bool mayBeASum = reader.Current == 'e' && reader.Peek(1) is '+' or '-' && char.IsAsciiDigit(reader.Peek(2));
        double exponent = ReadExponent() - fraction.Length;
        if (reader.Current == '.')
        {
            throw new SyntaxException(
                "A second point in a number",
                reader.Position,
                "Write a number as 1.5, 3/2, 15e-1 or 1.5*^-3."
            );
        }

        Node number = WithinLimits((whole + fraction).TrimStart('0'), exponent);
        return mayBeASum ? number.SpelledWithSignedExponent() : number;
    }

    /// <summary><c>digits · 10^exponent</c>, for digits without leading zeros.</summary>
    private Node WithinLimits(string digits, double exponent)
    {
        if (digits.Length == 0)
            return Node.Zero;

        // Half a digit is taken off, so that rounding cannot reject a number that is just at the limit.
        limits.CheckNumber((digits.Length - 0.5) / DecimalNumber.DigitsPerBit);
        if (Math.Abs(exponent) > LargestExponent)
            throw new LimitException("The exponent of a number has more than 15 digits. Write it as a power of 10.");

        return Decimal(BigInteger.Parse(digits, CultureInfo.InvariantCulture), (long)exponent);
    }

    private string ReadDigits() => reader.TakeWhile(char.IsAsciiDigit);

    /// <summary>
    /// Decimal text is exact, so a precision such as <c>`20</c> or an accuracy such as <c>``-7.5</c> means nothing.
    /// Only an accuracy has a sign: a lone backtick is a whole mark, and <c>1.5`-2</c> is a difference.
    /// </summary>
    private void SkipPrecisionMark()
    {
        if (!reader.TryTake("`"))
            return;

        bool isAccuracy = reader.TryTake("`");
        if (isAccuracy && reader.Current is '+' or '-' && StartsNumber(ahead: 1))
            reader.Take();

        ReadDigits();
        if (reader.TryTake("."))
            ReadDigits();
    }

    /// <summary>Whether a digit, or a point and a digit, stands that many places after the current character.</summary>
    private bool StartsNumber(int ahead)
    {
        char first = reader.Peek(ahead);
        return char.IsAsciiDigit(first == '.' ? reader.Peek(ahead + 1) : first);
    }

    /// <summary>
    /// The exponent after <c>e</c>, <c>E</c> or <c>*^</c>, or 0 if there is none. It is a double, since it may have any
    /// length until the limits are checked.
    /// </summary>
    private double ReadExponent()
    {
        int markerLength;
        if (reader.Current is 'e' or 'E')
            markerLength = 1;
        else if (reader.Current == '*' && reader.Peek(1) == '^')
            markerLength = 2;
        else
            return 0;

        // Without a digit the marker belongs to the next token, as in 2eps.
        char afterMarker = reader.Peek(markerLength);
        int prefixLength = afterMarker is '+' or '-' ? markerLength + 1 : markerLength;
        if (!char.IsAsciiDigit(reader.Peek(prefixLength)))
            return 0;

        for (int i = 0; i < prefixLength; i++)
            reader.Take();
        double magnitude = double.Parse(ReadDigits(), CultureInfo.InvariantCulture);
        return afterMarker == '-' ? -magnitude : magnitude;
    }
}
