using System.Text;

namespace HyperPrecision.Syntax;

/// <summary>
/// Reads a text from a notebook as plain characters. <c>\[Alpha]</c> is one character, a typographic minus or times is
/// that of ASCII, and a backslash at the end of a line joins it to the next, even inside a token. The
/// indentation of the next line belongs to the join.
/// </summary>
internal sealed class CharacterReader(string text)
{
    /// <summary>What is read beyond the end. It belongs to no token.</summary>
    private const char EndOfText = '\uFFFF';

    /// <summary>Mathematica's names for characters, as in <c>\[Alpha]</c>.</summary>
    private static readonly (string Name, char Character)[] LongNames =
    [
        ("Alpha", 'α'),
        ("Beta", 'β'),
        ("Gamma", 'γ'),
        ("Delta", 'δ'),
        ("Epsilon", 'ϵ'),
        ("Zeta", 'ζ'),
        ("Eta", 'η'),
        ("Theta", 'θ'),
        ("Iota", 'ι'),
        ("Kappa", 'κ'),
        ("Lambda", 'λ'),
        ("Mu", 'μ'),
        ("Nu", 'ν'),
        ("Xi", 'ξ'),
        ("Omicron", 'ο'),
        ("Pi", 'π'),
        ("Rho", 'ρ'),
        ("Sigma", 'σ'),
        ("Tau", 'τ'),
        ("Upsilon", 'υ'),
        ("Phi", 'ϕ'),
        ("Chi", 'χ'),
        ("Psi", 'ψ'),
        ("Omega", 'ω'),
        ("CurlyEpsilon", 'ε'),
        ("CurlyPhi", 'φ'),
        ("CapitalGamma", 'Γ'),
        ("CapitalDelta", 'Δ'),
        ("CapitalTheta", 'Θ'),
        ("CapitalLambda", 'Λ'),
        ("CapitalXi", 'Ξ'),
        ("CapitalSigma", 'Σ'),
        ("CapitalPhi", 'Φ'),
        ("CapitalPsi", 'Ψ'),
        ("CapitalOmega", 'Ω'),
        ("ImaginaryI", 'ⅈ'),
        ("ExponentialE", 'ⅇ'),
        ("Infinity", '∞'),
        ("Rule", '→'),
        ("Minus", '−'),
        ("Times", '×'),
    ];

    private readonly StringBuilder spelling = new();

    /// <summary>The index in the text of what is read next.</summary>
    public int Position { get; private set; }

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

    private static char Plain(char character) =>
        character switch
        {
            '−' or '–' => '-',
            '×' or '·' or '⋅' => '*',
            _ => character,
        };

    /// <summary>The character that starts at an index, in its plain form, and the index after it.</summary>
    private (char Character, int Next) Decode(int at)
    {
        at = SkipLineJoins(at);
        if (at >= text.Length)
            return (EndOfText, at + 1);

        if (text[at] == '\\' && After("[", at + 1) is int startOfName)
        {
            foreach ((string name, char character) in LongNames)
            {
                if (After(name, startOfName) is int endOfName && After("]", endOfName) is int next)
                    return (Plain(character), next);
            }
        }

        return (Plain(text[at]), at + 1);
    }

    /// <summary>The index after the given characters, if they stand at an index, with or without line joins.</summary>
    private int? After(string characters, int at)
    {
        foreach (char expected in characters)
        {
            at = SkipLineJoins(at);
            if (at >= text.Length || text[at] != expected)
                return null;
            at++;
        }

        return at;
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
