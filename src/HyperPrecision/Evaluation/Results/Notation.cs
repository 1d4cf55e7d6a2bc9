using System.Text;
using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>A way to write a Laurent series as a sum of terms.</summary>
/// <param name="PowerOfTen">What follows a number to multiply it by a power of ten.</param>
/// <param name="TimesI">What follows a number to make it imaginary.</param>
/// <param name="PowerOfEpsilon">What follows a coefficient to multiply it by a power of ε other than the zeroth.</param>
internal sealed record Notation(Func<long, string> PowerOfTen, string TimesI, Func<int, string> PowerOfEpsilon)
{
    public static Notation Mathematica { get; } =
        new(
            exponent => Invariant($"*^{exponent}"),
            " I",
            power => (power < 0 ? "/eps" : " eps") + (Math.Abs(power) == 1 ? "" : Invariant($"^{Math.Abs(power)}"))
        );

    public static Notation Latex { get; } =
        new(
            exponent => Invariant($@" \times 10^{{{exponent}}}"),
            @"\,i",
            power => @"\,\varepsilon" + (power == 1 ? "" : Invariant($"^{{{power}}}"))
        );

    /// <summary>The sum of the terms that do not print as zero.</summary>
    public string Write(int lowestPower, IEnumerable<Coefficient> coefficients)
    {
        var terms = coefficients
            .Select((c, i) => (Value: PrintedCoefficient.Of(c), Power: lowestPower + i))
            .Where(term => !term.Value.IsZero)
            .ToList();
        var text = new StringBuilder();
        foreach (var (value, power) in terms)
        {
            string factor = Write(value);
            if (!value.Real.IsZero && !value.Imaginary.IsZero && (power != 0 || terms.Count > 1))
                factor = $"({factor})";
            text.Append(text.Length == 0 ? factor : AsLaterTerm(factor))
                .Append(power == 0 ? "" : PowerOfEpsilon(power));
        }

        return terms.Count == 0 ? "0" : text.ToString();
    }

    public string Write(PrintedCoefficient value)
    {
        if (value.Imaginary.IsZero)
            return Write(value.Real);
        string imaginary = Write(value.Imaginary) + TimesI;
        return value.Real.IsZero ? imaginary : Write(value.Real) + AsLaterTerm(imaginary);
    }

    private static string AsLaterTerm(string term) => term.StartsWith('-') ? $" - {term[1..]}" : $" + {term}";

    private string Write(DecimalNumber number)
    {
        var (significand, exponent) = number.Split();
        return exponent == 0 ? significand : significand + PowerOfTen(exponent);
    }
}
