using System.Text.RegularExpressions;
using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

// The errors for names that mean nothing. Each says what to write instead where we know that, and guesses at a typing
// error only where a known name is close.
internal static partial class Vocabulary
{
    private const int LongestQuotation = 40;

    /// <summary>A name is taken to be mistyped if it needs no more than one edit in this many letters.</summary>
    private const int LettersPerTypingError = 3;

    /// <summary>However long a name is, more edits than these make it another name.</summary>
    private const int MostTypingErrors = 2;

    private const string WhereAllAreListed = "docs/functions.md and `hyperprecision functions` list the known ones.";

    /// <summary>Names that Mathematica or other systems have and we do not, with what to write for them.</summary>
    private static readonly (string Names, string Advice)[] Replacements =
    [
        ("Integrate NIntegrate", "Integrals are not computed. Write the result as a series or in known functions."),
        ("Solve NSolve FindRoot Root DSolve NDSolve", "Equations are not solved. Put in the solution."),
        ("Limit", "Put x0 + eps for the variable, and expand through the order 0."),
        ("Residue", "Write SeriesCoefficient[f, {x, x0, -1}]."),
        ("Coefficient", "Write SeriesCoefficient[f, {x, 0, n}]."),
        ("NSum", "Write Sum."),
        ("NProduct", "Write Product."),
        ("With Module Block", "Give the values by rules, as in f /. {x -> 1}, or assign them first, as in x = 1; f."),
        ("Table Map Plot Do", "A text has one value. For many points use `hyperprecision table` or EvaluateMany."),
        ("If Which Piecewise", "There are no conditions. Write the case that applies."),
        ("Chop", "Leave it out: a part that cannot be told from zero is printed as 0."),
        ("SetPrecision Rationalize", "Leave it out: decimals are exact. N[f, digits] asks for digits."),
        ("Needs Get Clear ClearAll", "Leave it out: each text starts afresh, and needs no package."),
        ("ln", "Write Log[z]."),
        ("Log2", "Write Log[2, z]."),
        ("Log10", "Write Log[10, z]."),
        ("Sinc", "Write Sin[z]/z."),
        ("Li2 dilog", "Write PolyLog[2, z] for Sum[z^k/k^2, {k, 1, Infinity}]."),
        ("psi digamma", "Write PolyGamma[z]."),
        ("hyp2f1", "Write Hypergeometric2F1[a, b, c, z]."),
        ("hyp1f1", "Write Hypergeometric1F1[a, c, z]."),
        ("hyper hypergeom", "Write HypergeometricPFQ[{a1, ..., ap}, {b1, ..., bq}, z]."),
    ];

    private static IEnumerable<string> CallableNames =>
        [
            .. Functions.Keys,
            .. NamedFunctions.All.Select(function => function.Name),
            .. SpecialFunctions.Names,
            .. Forms.Names,
        ];

    /// <summary>The error for a name before a bracket.</summary>
    public static SyntaxException UnknownFunction(string name, int position)
    {
        name = Shortened(name);
        return new SyntaxException($"Unknown function {name}", position, AdviceFor(name));
    }

    /// <summary>The error for a name that is none of the given ones. One in a text has a position.</summary>
    public static SyntaxException UnknownFunction(string name, int? position, IEnumerable<string> known)
    {
        name = Shortened(name);
        return new SyntaxException($"Unknown function {name}", position, Suggestion(name, known) ?? WhereAllAreListed);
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

    private static string AdviceFor(string name)
    {
        foreach ((string names, string advice) in Replacements)
        {
            if (names.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase))
                return advice;
        }

        if (Suggestion(name, CallableNames) is string suggestion)
            return suggestion;
        if (NameOfPFQ().IsMatch(name))
            return "Write HypergeometricPFQ[{a1, ..., ap}, {b1, ..., bq}, z].";

        // Mathematica's own names start with a capital, and all but a few are long.
        if (name.Length <= 2 || !char.IsAsciiLetterUpper(name[0]))
            return $"For a product write {name} (...). A function of your own needs {name}[x_] := ...; before its use.";
        return $"It is not built in: {WhereAllAreListed} If it has a series of Horn type, write that Sum.";
    }

    private static string? Suggestion(string typed, IEnumerable<string> known)
    {
        string? nearest = known
            .Where(candidate => IsClose(typed, candidate))
            .MinBy(candidate => EditDistance.IgnoringCase(typed, candidate));
        return nearest is null ? null : $"The nearest known name is {nearest}.";
    }

    /// <summary>
    /// The capitals and digits at the end of a name tell the members of a family apart, so an edit there is no typing
    /// error: JacobiSN is not close to JacobiP. On their own they are short for the name, as F4 is for AppellF4.
    /// </summary>
    private static bool IsClose(string typed, string candidate)
    {
        string member = MemberOfFamily().Match(candidate).Value;
        if (member.Length > 1 && member.Equals(typed, StringComparison.OrdinalIgnoreCase))
            return true;

        bool isSameMember =
            typed.EndsWith(member, StringComparison.OrdinalIgnoreCase)
            && candidate.EndsWith(MemberOfFamily().Match(typed).Value, StringComparison.OrdinalIgnoreCase);
        int allowedEdits =
            typed.Length <= LettersPerTypingError
                ? 0
                : Math.Min(typed.Length / LettersPerTypingError, MostTypingErrors);
        return isSameMember && EditDistance.IgnoringCase(typed, candidate) <= allowedEdits;
    }

    /// <summary>ε for its other common names, or the known name that differs only in case, or else null.</summary>
    private static string? MeantBy(string symbol)
    {
        if (symbol.ToUpperInvariant() is "EP" or "EPS" or "EPSILON")
            return Node.EpsilonName;
        if (SpecialFunctions.Has(symbol))
            return $"{symbol}[...], with square brackets";

        IEnumerable<string> known = Constants.Keys.Concat(Functions.Keys);
        return known.FirstOrDefault(name => name.Equals(symbol, StringComparison.OrdinalIgnoreCase));
    }

    [GeneratedRegex("[A-Z0-9]*$")]
    private static partial Regex MemberOfFamily();

    [GeneratedRegex("^Hypergeometric[0-9]+F[0-9]+$")]
    private static partial Regex NameOfPFQ();
}
