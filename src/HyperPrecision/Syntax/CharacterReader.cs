using System.Globalization;
using System.Text;

namespace HyperPrecision.Syntax;

/// <summary>
/// Reads a text from a notebook as plain characters. <c>\[Alpha]</c> is one character, a typographic minus or times is
/// that of ASCII, and a backslash at the end of a line joins it to the next, even inside a token. The
/// indentation of the next line belongs to the join.
/// </summary>
internal sealed class CharacterReader(string text, int start)
{
    /// <summary>What is read beyond the end. It belongs to no token.</summary>
    private const char EndOfText = '\uFFFF';

    private const int DigitsOfCode = 4;

    private readonly StringBuilder spelling = new();

    /// <summary>The index in the text of what is read next.</summary>
    public int Position { get; private set; } = start;

    public char Current => Decode(Position).Character;

    /// <summary>Whether nothing is left, or nothing but line joins.</summary>
    public bool IsAtEnd => SkipLineJoins(Position) >= text.Length;

    /// <summary>Whether the current character stands behind a line join and an indentation.</summary>
    public bool IsIndented
    {
        get
        {
            int next = SkipLineJoins(Position);
            return next > Position && IsIndentation(text[next - 1]);
        }
    }

    /// <summary>Goes back to an earlier <see cref="Position"/>.</summary>
    public void ReturnTo(int position) => Position = position;

    /// <summary>The character that many places after the current one.</summary>
    public char Peek(int ahead)
    {
        int at = Position;
        for (int i = 0; i < ahead; i++)
            at = Decode(at).Next;
        return Decode(at).Character;
    }

    /// <summary>Passes the current character, and returns it.</summary>
    public char Take()
    {
        (char character, int next) = Decode(Position);
        Position = next;
        return character;
    }

    public string TakeWhile(Func<char, bool> belongs)
    {
        spelling.Clear();
        while (belongs(Current))
            spelling.Append(Take());
        return spelling.ToString();
    }

    /// <summary>Passes the given characters if they come next, and tells whether they did.</summary>
    public bool TryTake(string characters)
    {
        int at = Position;
        foreach (char expected in characters)
        {
            (char found, int next) = Decode(at);
            if (found != expected)
                return false;
            at = next;
        }

        Position = at;
        return true;
    }

    private static bool IsIndentation(char character) =>
        char.IsWhiteSpace(character) && character is not ('\n' or '\r');

    private static char? CharacterOfCode(string digits) =>
        ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code)
            ? (char)code
            : null;

    /// <summary>The character that starts at an index, in its plain form, and the index after it.</summary>
    private (char Character, int Next) Decode(int at)
    {
        at = SkipLineJoins(at);
        if (at >= text.Length)
            return (EndOfText, at + 1);

        (char character, int next) = text[at] == '\\' ? (Escape(at + 1) ?? ('\\', at + 1)) : (text[at], at + 1);
        return (LongNames.Plain(character), next);
    }

    /// <summary>The character of <c>[Alpha]</c> or <c>:03b1</c> behind a backslash, and the index after it.</summary>
    private (char Character, int Next)? Escape(int at)
    {
        string escape = "";
        while (escape.Length < LongNames.Longest)
        {
            at = SkipLineJoins(at);
            if (at >= text.Length)
                return null;

            escape += text[at];
            at++;
            if (escape is ['[', .., ']'])
                return LongNames.Find(escape[1..^1]) is char named ? (named, at) : null;
            if (escape[0] == ':' && escape.Length > DigitsOfCode)
                return CharacterOfCode(escape[1..]) is char coded ? (coded, at) : null;
        }

        return null;
    }

    private int SkipLineJoins(int at)
    {
        while (at < text.Length && text.AsSpan(at) is ['\\', '\n', ..] or ['\\', '\r', '\n', ..])
        {
            at = text.IndexOf('\n', at) + 1;
            while (at < text.Length && IsIndentation(text[at]))
                at++;
        }

        return at;
    }
}
