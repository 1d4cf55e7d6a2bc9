using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

// The errors for names that mean nothing, each with a guess at what was meant.
internal static partial class Vocabulary
{
    private const int LongestQuotation = 40;

    /// <summary>A missing beginning costs so little a letter that it is nearer than any single edit.</summary>
    private const double MissingLettersPerEdit = 100;

    /// <summary>A name is taken to be mistyped if it needs no more than one edit in this many letters.</summary>
    private const double LettersPerTypingError = 3;

    public static SyntaxException UnknownFunction(string name, int position)
    {
        IEnumerable<string> namedFunctions = NamedFunctions.All.Select(function => function.Name);
        return UnknownFunction(name, position, Functions.Keys.Concat(namedFunctions));
    }

    /// <summary>Suggests the nearest of the known names. There is a position if the name stands in a formula.</summary>
    public static SyntaxException UnknownFunction(string name, int? position, IEnumerable<string> known)
    {
        name = Shortened(name);
        string nearest = known.MinBy(candidate => Distance(name, candidate))!;
        string remedy = $"The nearest known name is {nearest}.";

        // In a formula, a name such as PolyLog or Zeta is no typing error.
        bool isMistyped = Distance(name, nearest) <= name.Length / LettersPerTypingError;
        if (position is not null && !isMistyped)
            remedy = $"If it has a Horn series, write it as that Sum or as a named function. {remedy}";
        return new SyntaxException($"Unknown function {name}", position, remedy);
    }

    public static SyntaxException NoValue(Node symbol, string remedy)
    {
        if (MeantBy(symbol.Name) is string meant)
            remedy = $"Did you mean {meant}? If not: {remedy}";
        return new SyntaxException($"No value for the symbol {Shortened(symbol.Name)}", symbol.Position, remedy);
    }

    /// <summary>A caller's text, cut to fit in a message.</summary>
    public static string Shortened(string text) =>
        text.Length <= LongestQuotation ? text : $"{text[..LongestQuotation]}...";

    private static SyntaxException WrongArguments(string name, int position, string rightCall) =>
        new($"Wrong arguments for {name}", position, $"The call is {rightCall}.");

    /// <summary>The edit distance, except that a name such as <c>F2</c> is near those that end with it.</summary>
    private static double Distance(string typed, string candidate)
    {
        bool isEnding = typed.Length > 1 && candidate.EndsWith(typed, StringComparison.OrdinalIgnoreCase);
        if (isEnding)
            return (candidate.Length - typed.Length) / MissingLettersPerEdit;
        return EditDistance.IgnoringCase(typed, candidate);
    }

    /// <summary>ε for its other common names, or the known name that differs only in case, or else null.</summary>
    private static string? MeantBy(string symbol)
    {
        if (symbol.ToUpperInvariant() is "EP" or "EPS" or "EPSILON")
            return Node.EpsilonName;

        IEnumerable<string> known = Constants.Keys.Concat(Functions.Keys);
        return known.FirstOrDefault(name => name.Equals(symbol, StringComparison.OrdinalIgnoreCase));
    }
}
