namespace HyperPrecision.Syntax;

/// <summary>
/// The Levenshtein distance: the least number of letters to insert, remove or replace. The tool compiles this file too,
/// so it may use nothing else of the library.
/// </summary>
internal static class EditDistance
{
    /// <summary>The distance between two names, whatever the case of their letters.</summary>
    public static int IgnoringCase(string from, string to)
    {
        from = from.ToUpperInvariant();
        to = to.ToUpperInvariant();

        // One row of the table at a time: distances[j] leads from the letters read so far to the first j of the target.
        int[] distances = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int withoutBothLetters = distances[0];
            distances[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int byRemoving = distances[j] + 1;
                int byInserting = distances[j - 1] + 1;
                int byReplacing = withoutBothLetters + (letter == to[j - 1] ? 0 : 1);

                withoutBothLetters = distances[j];
                distances[j] = Math.Min(byReplacing, Math.Min(byRemoving, byInserting));
            }
        }

        return distances[^1];
    }
}
