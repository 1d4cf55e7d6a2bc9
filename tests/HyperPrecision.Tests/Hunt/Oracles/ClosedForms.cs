using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>Values that are known without continuing any series.</summary>
internal static class ClosedForms
{
    /// <summary>
    /// <c>(1 - x)^-b</c>. On the cut the drift of <c>x</c> gives the side, or else <paramref name="side"/> does.
    /// </summary>
    public static Enclosure Binomial(Parameter b, Argument x, IDelta side)
    {
        int sideOfX = side == IDelta.PlusI ? 1 : -1;
        if (x.Drift != 0)
            sideOfX = x.Drift.Sign;
        return Enclosure.Power(Log(1 - x.Value, -sideOfX), -b);
    }

    /// <summary>The value <c>Π (1 - x_i)^-b_i</c> of <see cref="PowerProductText"/>.</summary>
    public static Enclosure PowerProduct(Parameter[] b, Argument[] x, IDelta side) =>
        b.Zip(x, (exponent, argument) => Binomial(exponent, argument, side)).Aggregate((left, right) => left * right);

    /// <summary>Lauricella's F_D with <c>c = a</c>, which is a product of binomial series.</summary>
    public static string PowerProductText(Parameter a, Parameter[] b, Argument[] x) =>
        b.Length == 2
            ? $"AppellF1[{a}, {b[0]}, {b[1]}, {a}, {x[0]}, {x[1]}]"
            : $"LauricellaFD[{{{a}, {string.Join(", ", b)}}}, {{{a}}}, {{{string.Join(", ", x)}}}]";

    /// <summary>
    /// Pfaff's <c>2F1(a, b; c; x) = (1 - x)^-a 2F1(a, c - b; c; x/(x - 1))</c> (DLMF 15.8.1), for <c>-2 ≤ x &lt; 0</c>.
    /// </summary>
    public static Enclosure Pfaff(Parameter a, Parameter b, Parameter c, Rational x, int order) =>
        Enclosure.Power(Log(1 - x), -a) * PlainSum.Of(Series.Pfq([a, c - b], [c], x / (x - 1)), order, digits: 60)!;

    /// <summary>Gauss's sum <c>2F1(a, b; c; 1)</c> (DLMF 15.4.20), if none of its Gammas has a pole.</summary>
    public static Ball Gauss(Rational a, Rational b, Rational c) =>
        Gamma(c) * Gamma(c - a - b) / (Gamma(c - a) * Gamma(c - b));

    /// <summary>
    /// Kummer's sum <c>2F1(a, b; 1 + a - b; -1)</c> (DLMF 15.4.26), if none of its Gammas has a pole.
    /// </summary>
    public static Ball Kummer(Rational a, Rational b) =>
        Gamma(1 + a - b) * Gamma(1 + a / 2) / (Gamma(1 + a) * Gamma(1 + a / 2 - b));

    /// <summary>
    /// <c>erfc x = exp(-x²)/(x √π) Σ (1/2)_k (-x²)^-k</c> for <c>x &gt; 0</c>. The error is below the first term left
    /// out (DLMF 7.12(i)), which is about <c>exp(-x²)</c> at <c>k = x²</c>.
    /// </summary>
    public static Ball Erfc(int x)
    {
        Ball term = 1;
        Ball sum = 0;
        for (int k = 0; k < x * x; k++)
        {
            sum += term;
            term *= new Rational(-(2 * k + 1), 2 * x * x);
        }

        return Exp(-x * x) / (x * Sqrt(Pi)) * sum.Widen(term.UpperBound);
    }
}
