namespace HyperPrecision.Samples;

/// <summary>One run of the samples: its size, where its pictures go, and how its comparisons came out.</summary>
internal sealed class Session(bool isSmall, string folder)
{
    public bool IsSmall => isSmall;

    public int Agreements { get; private set; }

    public int Disagreements { get; private set; }

    public string PathOf(string picture) => Path.Combine(Directory.CreateDirectory(folder).FullName, picture);

    /// <summary>Prints coefficients above the known ones, which start at <paramref name="lowestPower"/>.</summary>
    public void Compare(LaurentSeries result, string source, int digits, int lowestPower, params string[] known)
    {
        for (int power = Math.Min(lowestPower, result.LowestPower); power < lowestPower + known.Length; power++)
        {
            string text = power < lowestPower ? "0" : known[power - lowestPower];
            Compare(
                result.Order == 0 && result.LowestPower == 0 ? "result" : $"eps^{power}",
                result[power],
                source,
                text,
                digits
            );
        }
    }

    /// <summary>Prints every coefficient above that of the same quantity, computed in another way.</summary>
    public void Compare(LaurentSeries result, string source, LaurentSeries other) =>
        Compare(
            result,
            source,
            Math.Min(result.Digits, other.Digits) - 1,
            other.LowestPower,
            [.. other.Coefficients.Select(coefficient => coefficient.ToString())]
        );

    private static BigFloat Norm(BigFloat real, BigFloat imaginary) => real * real + imaginary * imaginary;

    /// <summary>Two numbers agree if they differ by at most <c>10^(1 - digits)</c> times the modulus of the known one.</summary>
    private void Compare(string label, Coefficient value, string source, string text, int digits)
    {
        Coefficient known = HypFunctionExpand(text, order: 0, digits + 10)[0];
        BigFloat tolerance = HypFunctionExpand(Pow(10, 1 - digits), order: 0, digits: 10)[0].Real;
        bool agree =
            Norm(value.Real - known.Real, value.Imaginary - known.Imaginary)
            <= tolerance * tolerance * Norm(known.Real, known.Imaginary);
        _ = agree ? Agreements++ : Disagreements++;
        string verdict = agree ? "" : $"   DISAGREES within {digits} digits";
        Console.WriteLine(Row(label, value.ToString()));
        Console.WriteLine(Row($"  {source}", text) + verdict);

        static string Row(string heading, string number) =>
            "  " + heading.PadRight(12) + (number.StartsWith('-') ? number : $" {number}");
    }
}
