using System.Numerics;
using System.Text;
using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>A way to write a Laurent series as a sum of terms.</summary>
/// <param name="PowerOfTen">What follows a number to multiply it by a power of ten.</param>
/// <param name="TimesI">What follows a number to make it imaginary.</param>
/// <param name="PowerOfEpsilon">
/// What follows a coefficient to multiply it by a power of ε other than the zeroth.
/// </param>
internal sealed record Notation(Func<BigInteger, string> PowerOfTen, string TimesI, Func<int, string> PowerOfEpsilon)
{
    /// <summary>Such as <c>1.5*^-30 I/eps^2</c>.</summary>
    public static Notation Mathematica { get; } =
        new(PowerOfTen: exponent => Invariant($"*^{exponent}"), TimesI: " I", MathematicaPowerOfEpsilon);

    /// <summary>Such as <c>1.5 \times 10^{-30}\,i\,\varepsilon^{-2}</c>.</summary>
    public static Notation Latex { get; } =
        new(PowerOfTen: exponent => Invariant($@" \times 10^{{{exponent}}}"), TimesI: @"\,i", LatexPowerOfEpsilon);

    /// <summary>The sum of the terms that do not print as zero.</summary>
    public string Write(int lowestPower, IEnumerable<Coefficient> coefficients)
    {
        PrintedCoefficient[] printed = [.. coefficients.Select(PrintedCoefficient.Of)];
        int termCount = printed.Count(value => !value.IsZero);
        if (termCount == 0)
            return "0";

        var text = new StringBuilder();
        foreach ((int index, PrintedCoefficient value) in printed.Index())
        {
            if (value.IsZero)
                continue;

            int power = lowestPower + index;
            bool hasTwoParts = !value.Real.IsZero && !value.Imaginary.IsZero;
            bool standsAlone = power == 0 && termCount == 1;
            string term = hasTwoParts && !standsAlone ? $"({Write(value)})" : Write(value);
            if (power != 0)
                term += PowerOfEpsilon(power);

            text.Append(text.Length == 0 ? term : AsLaterTerm(term));
        }
        return text.ToString();
    }

    /// <summary>A complex number, without a part that is zero.</summary>
    public string Write(PrintedCoefficient value)
    {
        if (value.Imaginary.IsZero)
            return Write(value.Real);

        string imaginary = Write(value.Imaginary) + TimesI;
        return value.Real.IsZero ? imaginary : Write(value.Real) + AsLaterTerm(imaginary);
    }

    private static string MathematicaPowerOfEpsilon(int power)
    {
        string factor = power < 0 ? "/eps" : " eps";
        int exponent = Math.Abs(power);
        return exponent == 1 ? factor : Invariant($"{factor}^{exponent}");
    }

    private static string LatexPowerOfEpsilon(int power) =>
        power == 1 ? @"\,\varepsilon" : Invariant($@"\,\varepsilon^{{{power}}}");

    /// <summary>A term with the sign that joins it to those before it.</summary>
    private static string AsLaterTerm(string term) => term.StartsWith('-') ? $" - {term[1..]}" : $" + {term}";

    private string Write(DecimalNumber number)
    {
        (string significand, BigInteger exponent) = number.Split();
        return exponent == 0 ? significand : significand + PowerOfTen(exponent);
    }
}
