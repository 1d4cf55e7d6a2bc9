using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Formulas whose terms cancel to many digits, although their numbers are short, and what depends on the remainder.
/// </summary>
internal static class NearCancellation
{
    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        (string text, Ball remainder) = draw.OneOf(ErrorFunction, Logarithm, LateTerms, Identity)(draw);
        (string formula, Ball value) = draw.OneOf(
            (text, remainder),
            (text, remainder),
            ($"1/({text})", 1 / remainder),
            ($"Sqrt[-({text})]", ComplexRational.I * Sqrt(remainder)),
            ($"Log[{text}]", Log(remainder))
        );
        trial.Expect(formula, value);
    }

    private static (string Text, Ball Positive) ErrorFunction(Draw draw)
    {
        int x = draw.Between(10, 22);
        return ($"1 - {2 * x}/Sqrt[Pi] Hypergeometric1F1[1/2, 3/2, -{x}^2]", ClosedForms.Erfc(x));
    }

    /// <summary><c>log(1 + u)</c> is within <c>u²</c> of <c>u</c>.</summary>
    private static (string Text, Ball Positive) Logarithm(Draw draw)
    {
        int x = draw.Between(100, 300);
        Ball u = Exp(-x);
        return ($"Exp[-{x}] Log[1 + Exp[-{x}]]", u * u.Widen((u * u).UpperBound));
    }

    /// <summary>The exponential series less its first <c>n</c> terms is <c>x^n/n! 1F1(1; n + 1; x)</c>.</summary>
    private static (string Text, Ball Positive) LateTerms(Draw draw)
    {
        int n = draw.Between(30, 100);
        Rational x = draw.ProperFraction();
        Ball late = PlainSum.Of(Series.Pfq([1], [n + 1], x), order: 0, digits: 60)![0];
        string text = $"Hypergeometric1F1[1, 1, {x}] - Sum[({x})^k/k!, {{k, 0, {n - 1}}}]";
        return (text, ((Ball)x).Pow(n) / Gamma(n + 1) * late);
    }

    /// <summary>Two sides of an identity, and a small number that does not look small.</summary>
    private static (string Text, Ball Positive) Identity(Draw draw)
    {
        Rational a = draw.Over(3, -2, 2);
        Rational b = draw.Over(5, 0, 2);
        Rational x = -draw.Fraction(3).Abs();
        int n = draw.Between(40, 140);
        return ($"Hypergeometric2F1[{a}, {b}, {b}, {x}] - ({1 - x})^({-a}) + Exp[-{n}]^3", Exp(-3 * n));
    }
}
