namespace HyperPrecision.Syntax;

/// <summary>
/// Mathematica's names for characters, as in <c>\[Alpha]</c>, and its own characters in Unicode's private-use area,
/// which is what a notebook puts on the clipboard.
/// </summary>
internal static class LongNames
{
    /// <summary>No name has more letters.</summary>
    public const int Longest = 30;

    private const string Greek = "αβγδεζηθικλμνξοπρστυφχψω";
    private const string CapitalGreek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";

    private const string NamesOfGreek =
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Sigma Tau Upsilon "
        + "Phi Chi Psi Omega";

    /// <summary>The styled Latin alphabets, each with the code of its A. The other letters follow in order.</summary>
    private static readonly (string Style, char A)[] Alphabets =
    [
        ("Script", '\uF6B2'),
        ("Gothic", '\uF6CC'),
        ("DoubleStruck", '\uF6E6'),
        ("ScriptCapital", '\uF770'),
        ("GothicCapital", '\uF78A'),
        ("DoubleStruckCapital", '\uF7A4'),
        ("Formal", '\uF800'),
        ("FormalCapital", '\uF81A'),
    ];

    /// <summary>The characters that follow no alphabet, and the exceptions to the alphabets.</summary>
    private static readonly (string Name, char Character)[] Singles =
    [
        ("Epsilon", 'ϵ'),
        ("Phi", 'ϕ'),
        ("CurlyEpsilon", 'ε'),
        ("CurlyPhi", 'φ'),
        ("CurlyTheta", 'ϑ'),
        ("CurlyKappa", 'ϰ'),
        ("CurlyPi", 'ϖ'),
        ("CurlyRho", 'ϱ'),
        ("CurlyCapitalUpsilon", 'ϒ'),
        ("FinalSigma", 'ς'),
        ("Digamma", 'ϝ'),
        ("Micro", 'µ'),
        ("Aleph", 'ℵ'),
        ("HBar", 'ℏ'),
        ("ScriptE", 'ℯ'),
        ("ScriptG", 'ℊ'),
        ("ScriptL", 'ℓ'),
        ("ScriptO", 'ℴ'),
        ("ScriptCapitalB", 'ℬ'),
        ("ScriptCapitalE", 'ℰ'),
        ("ScriptCapitalF", 'ℱ'),
        ("ScriptCapitalH", 'ℋ'),
        ("ScriptCapitalI", 'ℐ'),
        ("ScriptCapitalL", 'ℒ'),
        ("ScriptCapitalM", 'ℳ'),
        ("ScriptCapitalR", 'ℛ'),
        ("GothicCapitalC", 'ℭ'),
        ("GothicCapitalH", 'ℌ'),
        ("GothicCapitalI", 'ℑ'),
        ("GothicCapitalR", 'ℜ'),
        ("GothicCapitalZ", 'ℨ'),
        ("ImaginaryI", 'ⅈ'),
        ("ImaginaryJ", 'ⅈ'),
        ("ExponentialE", 'ⅇ'),
        ("DoubledPi", 'π'),
        ("Infinity", '∞'),
        ("Degree", '°'),
        ("Sqrt", '√'),
        ("Rule", '→'),
        ("RuleDelayed", '→'),
        ("Minus", '-'),
        ("Dash", '-'),
        ("Times", '*'),
        ("CenterDot", '*'),
        ("Divide", '/'),
        ("Prime", '\''),
        ("InvisibleComma", ','),
    ];

    private static readonly string[] Blanks = (
        "InvisibleTimes InvisibleSpace IndentingNewLine NewLine NonBreakingSpace NoBreak VeryThinSpace ThinSpace "
        + "MediumSpace ThickSpace NegativeVeryThinSpace NegativeThinSpace NegativeMediumSpace NegativeThickSpace"
    ).Split(' ');

    private static readonly Lazy<Dictionary<string, char>> ByName = new(AllNames);

    public static char? Find(string name) => ByName.Value.TryGetValue(name, out char character) ? character : null;

    /// <summary>Whether a character is a letter of one of the styled alphabets in the private-use area.</summary>
    public static bool IsPrivateLetter(char character)
    {
        if (char.IsAscii(character))
            return false;

        foreach ((_, char a) in Alphabets)
        {
            if (character >= a && character <= a + ('Z' - 'A'))
                return true;
        }

        return false;
    }

    /// <summary>The usual character for one that is typographic or private.</summary>
    public static char Plain(char character) =>
        character switch
        {
            '−' or '–' => '-',
            '×' or '·' or '⋅' => '*',
            '÷' => '/',
            '′' => '\'',
            '\uF522' or '\uF51F' => '→', // Rule, RuleDelayed
            '\uF74E' or '\uF74F' => 'ⅈ', // ImaginaryI, ImaginaryJ
            '\uF74D' => 'ⅇ', // ExponentialE
            '\uF749' => 'π', // DoubledPi
            '\uF765' => ',', // InvisibleComma
            '\uF360' or '\uF3A3' or '\u2060' => ' ', // InvisibleSpace, IndentingNewLine, NoBreak
            >= '\uF380' and <= '\uF384' => ' ', // The negative spaces
            _ => character,
        };

    private static Dictionary<string, char> AllNames()
    {
        Dictionary<string, char> characters = [];
        string[] greekNames = NamesOfGreek.Split(' ');
        for (int i = 0; i < greekNames.Length; i++)
        {
            characters[greekNames[i]] = Greek[i];
            characters["Capital" + greekNames[i]] = CapitalGreek[i];
        }

        foreach ((string style, char a) in Alphabets)
        {
            for (char letter = 'A'; letter <= 'Z'; letter++)
                characters[style + letter] = (char)(a + (letter - 'A'));
        }

        foreach ((string name, char character) in Singles)
            characters[name] = character;
        foreach (string name in Blanks)
            characters[name] = ' ';
        return characters;
    }
}
