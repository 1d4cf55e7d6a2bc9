using HyperPrecision.Syntax;

namespace HyperPrecision.Cli;

/// <summary>Suggestions for a mistyped name.</summary>
internal static class Spelling
{
    /// <summary>No known name is longer, and the time of a comparison grows with the length.</summary>
    private const int ComparedLength = 64;

    /// <summary>
    /// A name that contains the typed one, as Hypergeometric2F1 does 2F1; otherwise the one with the fewest edits.
    /// </summary>
    public static string Nearest(string typed, IEnumerable<string> names)
    {
        string start = typed[..Math.Min(typed.Length, ComparedLength)];
        return names
            .OrderByDescending(name => name.Contains(start, StringComparison.OrdinalIgnoreCase))
            .ThenBy(name => EditDistance.IgnoringCase(start, name))
            .First();
    }
}
