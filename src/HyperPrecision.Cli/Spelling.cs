namespace HyperPrecision.Cli;

/// <summary>Suggestions for a mistyped name.</summary>
internal static class Spelling
{
    private const int ComparedLength = 64;

    /// <summary>A name that contains the typed one, as Hypergeometric2F1 does 2F1; otherwise the one with the fewest edits.</summary>
    public static string Nearest(string typed, IEnumerable<string> names)
    {
        string start = typed[..Math.Min(typed.Length, ComparedLength)].ToUpperInvariant();
        return names.MinBy(name =>
            (!name.Contains(start, StringComparison.OrdinalIgnoreCase), Edits(start, name.ToUpperInvariant()))
        )!;
    }

    /// <summary>The Levenshtein distance, one row of its table at a time.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(diagonal + (letter == to[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1)
                );
            }
        }

        return row[^1];
    }
}
