namespace HyperPrecision.Cli;

/// <summary>
/// What the user must know about a result beyond its digits: its warnings, and whether a 0 is only a bound. An instance
/// counts them over the results of a run.
/// </summary>
internal sealed class Caveats
{
    private readonly SortedDictionary<string, long> warningCounts = new(StringComparer.Ordinal);
    private long boundedZeros;

    /// <summary>The warnings of a result that the status of a table does not show.</summary>
    public static IEnumerable<string> BeyondStatus(LaurentSeries series) =>
        series.Warnings.Where(warning => warning != "finite-part");

    /// <summary><see cref="LaurentSeries.OmittedBelow"/>, rounded upwards like the uncertainty that it is.</summary>
    public static string OmittedBelow(LaurentSeries series)
    {
        int power = series.LowestPower - 1;
        while (series[power].Uncertainty < series.OmittedBelow)
            power--;
        return series[power].ToDecimalStrings().Uncertainty;
    }

    /// <summary>Writes the caveats of a single result, a line each.</summary>
    public static void Explain(LaurentSeries series, TextWriter notes)
    {
        foreach (string warning in series.Warnings)
            notes.WriteLine($"warning: {warning}: {Meaning(warning)}");

        if (IsOnlyABound(series))
        {
            notes.WriteLine(
                $"note: 0 is only a bound: each coefficient is below {OmittedBelow(series)}. "
                    + "--working-precision looks deeper."
            );
        }
    }

    public void Count(LaurentSeries series)
    {
        foreach (string warning in BeyondStatus(series))
            warningCounts[warning] = warningCounts.GetValueOrDefault(warning) + 1;
        if (IsOnlyABound(series))
            boundedZeros++;
    }

    /// <summary>Writes the counts that are not zero.</summary>
    public void Summarize(TextWriter notes)
    {
        foreach ((string warning, long count) in warningCounts)
            notes.WriteLine($"warning: {warning}: in {count} of the results, {Meaning(warning)}");
        if (boundedZeros > 0)
            notes.WriteLine($"note: in {boundedZeros} of the results, 0 is only a bound.");
    }

    private static string Meaning(string warning) =>
        warning switch
        {
            "finite-part" => "the function has no limit at this point. The result is its finite part.",
            "assumed-zero" => "a divisor, a branch or a divergence hangs on a number that cannot be told from zero. "
                + "It was taken for zero.",
            "ambiguous-number" => "a text such as 2e+1 was read as a number, although e is also a name. "
                + "Write 2 e + 1 for the sum, or 2*^1 for the number.",
            _ => throw new ArgumentOutOfRangeException(nameof(warning), warning, "The warning has no explanation."),
        };

    private static bool IsOnlyABound(LaurentSeries series) =>
        series.Coefficients.Count == 0 && !series.OmittedBelow.IsZero;
}
