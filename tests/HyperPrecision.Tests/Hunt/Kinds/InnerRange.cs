using static HyperPrecision.Tests.Hunt.Functions;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Double sums that converge as they are written, innermost first, but not absolutely. The contract gives them that
/// value or the error <c>unsupported</c>.
/// </summary>
internal static class InnerRange
{
    public static void Run(Trial trial) =>
        trial.Draw.OneOf(Gegenbauer, Gegenbauer, BinomialTheorem, Exponential, InnerMean, Antisymmetric)(trial);

    /// <summary>
    /// The generating function <c>Σ t^n C_n^a(x) = (1 - 2 x t + t²)^-a</c> (DLMF 18.5.10 and 18.12.4).
    /// </summary>
    private static void Gegenbauer(Trial trial)
    {
        Draw draw = trial.Draw;
        Rational a = draw.OneOf(new Rational(1, 2), draw.Over(3, 0, 2));
        Rational x = draw.Sign() * NearlyOne(draw);
        Rational t = draw.Sign() * NearlyOne(draw);
        string term = $"({t})^n (-1)^k Pochhammer[{a}, n - k] ({2 * x})^(n - 2 k)/(k! (n - 2 k)!)";
        trial.Expect(
            $"Sum[{term}, {{n, 0, Infinity}}, {{k, 0, n/2}}]",
            Pow(1 - 2 * x * t + t * t, -a),
            Refusal.Unsupported
        );
    }

    /// <summary>The inner sum is <c>(x + y)^n</c>, which is small though <c>x</c> and <c>y</c> are not.</summary>
    private static void BinomialTheorem(Trial trial)
    {
        Draw draw = trial.Draw;
        Parameter a = draw.PerhapsWithEpsilon(draw.Over(3, -2, 2));
        Rational sum = draw.Sign() * draw.ProperFraction();
        Rational x = draw.Fraction(6);
        string term = $"Pochhammer[{a}, n]/n! Binomial[n, k] ({x})^(n - k) ({sum - x})^k";
        Enclosure value = ClosedForms.Binomial(a, sum, trial.Options.IDelta);
        trial.Expect($"Sum[{term}, {{n, 0, Infinity}}, {{k, 0, n}}]", value, Refusal.Unsupported);
    }

    /// <summary>This one converges absolutely, so it must have its value, also where <c>0^0</c> occurs in it.</summary>
    private static void Exponential(Trial trial)
    {
        Rational x = trial.Draw.OneOf(0, trial.Draw.Fraction(3));
        Rational y = trial.Draw.OneOf(0, trial.Draw.Fraction(3), trial.Draw.Fraction(3));
        const string Sum = "Sum[Binomial[n, k] x^(n - k) y^k/n!, {n, 0, Infinity}, {k, 0, n}]";
        trial.Expect($"{Sum} /. {{x -> {x}, y -> {y}}}", Exp(x + y));
    }

    /// <summary>The inner sum of <c>m - 2 k</c> is <c>-m</c>, which leaves a multiple of ζ(2).</summary>
    private static void InnerMean(Trial trial)
    {
        int p = trial.Draw.Between(1, 4);
        Rational q = trial.Draw.OneOf(0, trial.Draw.Over(3, -2, 2));
        string sum = $"Sum[({p} (m - 2 k) + {q})/m^3, {{m, 1, Infinity}}, {{k, 1, m}}]";
        trial.Expect(sum, (q - p) * Pi * Pi / 6, Refusal.Unsupported);
    }

    /// <summary>
    /// The first <c>M</c> inner sums add up to <c>-1/2 + O(1/M)</c>, so the order of the sums gives the sign.
    /// </summary>
    private static void Antisymmetric(Trial trial)
    {
        Rational scale = trial.Draw.Fraction(3);
        string sum = $"Sum[({scale}) (m - n)/(m + n)^3, {{m, 1, Infinity}}, {{n, 1, Infinity}}]";
        trial.Expect(sum, (Ball)(-scale / 2), Refusal.Unsupported);
    }

    private static Rational NearlyOne(Draw draw) => new(draw.Between(draw.OneOf(20, 85), 99), 100);
}
