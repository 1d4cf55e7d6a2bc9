namespace HyperPrecision.Cli;

/// <summary>
/// What the user must know about a result beyond its digits: its warnings, and whether a 0 is only a bound. An instance
/// counts them over the results of a run.
/// </summary>
internal sealed class Caveats
{
    private long assumedZeros;
    private long boundedZeros;

    /// <summary>The names of the warnings of a result, as in JSON.</summary>
    public static IEnumerable<string> Warnings(LaurentSeries series)
    {
        if (series.IsFinitePart)
            yield return "finite-part";
        if (series.AssumedZero)
            yield return "assumed-zero";
    }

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
        if (series.IsFinitePart)
        {
            notes.WriteLine(
                "warning: finite-part: the function has no limit at this point. The result is its finite part."
            );
        }

        if (series.AssumedZero)
        {
            notes.WriteLine(
                "warning: assumed-zero: a divisor, a branch or a divergence hangs on a number that cannot be told "
                    + "from zero. It was taken for zero."
            );
        }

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
        if (series.AssumedZero)
            assumedZeros++;
        if (IsOnlyABound(series))
            boundedZeros++;
    }

    /// <summary>Writes the counts that are not zero.</summary>
    public void Summarize(TextWriter notes)
    {
        if (assumedZeros > 0)
            notes.WriteLine($"warning: assumed-zero: in {assumedZeros} of the results, a number was taken for zero.");
        if (boundedZeros > 0)
            notes.WriteLine($"note: in {boundedZeros} of the results, 0 is only a bound.");
    }

    private static bool IsOnlyABound(LaurentSeries series) =>
        series.Coefficients.Count == 0 && !series.OmittedBelow.IsZero;
}
