using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The incomplete Gamma and Beta functions, and the integrals that are cases of them. An integral from 0 is continued in
// its parameters to where it diverges.
internal sealed partial class SpecialDefinitions
{
    private Node? Incomplete(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("Gamma", [var a, var z]) => UpperGamma(a, z),
            ("Gamma", [var a, var z0, var z1]) => GammaBetween(a, z0, z1),
            ("GammaRegularized", [var a, var z]) => UnlessZero(1 / Gamma(a), () => UpperGamma(a, z)),
            ("GammaRegularized", [var a, var z0, var z1]) => RegularizedGammaBetween(a, z0, z1),
            ("Beta", [var a, var b]) => Beta(a, b),
            ("Beta", [var z, var a, var b]) => Beta(z, a, b),
            ("Beta", [var z0, var z1, var a, var b]) => BetaBetween(z0, z1, a, b),
            ("BetaRegularized", [var z, var a, var b]) => RegularizedBeta(z, a, b),
            ("BetaRegularized", [var z0, var z1, var a, var b]) => RegularizedBeta(z1, a, b)
                - RegularizedBeta(z0, a, b),
            ("Erf", [var z]) => Erf(z),
            ("Erf", [var z0, var z1]) => ErfBetween(z0, z1),
            ("Erfc", [var z]) => Erfc(z),
            ("Erfi", [var z]) => 2 * z / Sqrt(Pi) * Pfq([Half], [3 * Half], z * z),
            ("ExpIntegralE", [var n, var z]) => Exp(-z) * TricomiU(1, 2 - n, z),
            ("ExpIntegralEi", [var z]) => ExpIntegralEi(z),
            ("MarcumQ", [var m, var a, var b]) => MarcumQ(m, a * a / 2, b * b / 2),
            ("MarcumQ", [var m, var a, var b0, var b1]) => MarcumQ(m, a * a / 2, b0 * b0 / 2)
                - MarcumQ(m, a * a / 2, b1 * b1 / 2),
            _ => null,
        };

    private Node UpperGamma(Node a, Node z) => Exp(-z) * TricomiU(1 - a, 1 - a, z);

    /// <summary><c>γ(a, z)/Γ(a)</c>.</summary>
    private Node RegularizedLowerGamma(Node a, Node z) =>
        Integer(a) <= 0 ? 1 : z.Pow(a) * Exp(-z) * Regularized(Pfq, [1], [a + 1], z);

    /// <summary>
    /// Below <c>|z| = |a|</c> both upper integrals are close to <c>Γ(a)</c>, so the lower ones are taken.
    /// </summary>
    private bool PrefersLowerGamma(Node a, Node z0, Node z1) =>
        IsZero(z0) || IsZero(z1) || Math.Max(Near(z0).Magnitude, Near(z1).Magnitude) + 1 < Near(a).Real;

    private Node GammaBetween(Node a, Node z0, Node z1) =>
        PrefersLowerGamma(a, z0, z1)
            ? Gamma(a) * RegularizedGammaBetween(a, z0, z1)
            : UpperGamma(a, z0) - UpperGamma(a, z1);

    private Node RegularizedGammaBetween(Node a, Node z0, Node z1)
    {
        return PrefersLowerGamma(a, z0, z1) ? FromZero(z1) - FromZero(z0) : GammaBetween(a, z0, z1) / Gamma(a);

        Node FromZero(Node z) => IsZero(z) ? 0 : RegularizedLowerGamma(a, z);
    }

    /// <summary>Beside a whole number, the poles of <c>Γ(a)</c> and <c>Γ(a + b)</c> may cancel.</summary>
    private Node Beta(Node a, Node b)
    {
        if (Integer(b) > 0 && !(Integer(a) > 0 && Integer(a) < Integer(b)))
            return Gamma(b) / Pochhammer(a, b);
        return Integer(a) > 0 ? Gamma(a) / Pochhammer(b, a) : Definitions.BetaByGamma(a, b);
    }

    private Node Beta(Node z, Node a, Node b)
    {
        if (Integer(z) == 1 && HasPositiveRealPart(b))
            return Beta(a, b);
        if (Integer(a) <= 0 && !(Integer(b) > 0 && Integer(a + b) <= 0))
            throw Infinite("Beta", z, a, b);
        return z.Pow(a) / a * Principal([a, 1 - b], [a + 1], z);
    }

    /// <summary>The poles in a come from the end at 0, and so cancel between the two.</summary>
    private Node BetaBetween(Node z0, Node z1, Node a, Node b)
    {
        if (IsZero(z0) || IsZero(z1))
            return (IsZero(z1) ? 0 : Beta(z1, a, b)) - (IsZero(z0) ? 0 : Beta(z0, a, b));

        Node Difference(Node c) => Beta(z1, c, b) - Beta(z0, c, b);
        bool IsFiniteAt(Node z) => StaysOffZero(z) && (StaysOffZero(1 - z) || HasPositiveRealPart(b));
        bool isFinite = IsFiniteAt(z0) && IsFiniteAt(z1);
        return Integer(a) > 0 ? Difference(a) : AcrossIntegers(a, Difference, isFinite);
    }

    private Node RegularizedBeta(Node z, Node a, Node b)
    {
        if (Integer(z) == 1 && HasPositiveRealPart(b))
            return 1;
        if (Integer(a) < 0 && Integer(b) > 0 && Integer(a + b) <= 0)
            return Beta(z, a, b) / Beta(a, b);
        return z.Pow(a) * Pochhammer(b, a) * Regularized(Principal, [a, 1 - b], [a + 1], z);
    }

    /// <summary>1 or -1 if <c>Erf[z]</c> is exponentially close to that number, and 0 otherwise.</summary>
    private int LimitOfErf(Node z) => Near(z * z).Real > Tuning.LeastAsymptoticArgument ? Math.Sign(Near(z).Real) : 0;

    private static Node Erf(Node z) => 2 * z / Sqrt(Pi) * Pfq([Half], [3 * Half], -z * z);

    private Node Erfc(Node z) => LimitOfErf(z) > 0 ? Exp(-z * z) / Sqrt(Pi) * TricomiU(Half, Half, z * z) : 1 - Erf(z);

    private Node ErfBetween(Node z0, Node z1) =>
        (LimitOfErf(z0) + LimitOfErf(z1)) switch
        {
            > 0 => Erfc(z0) - Erfc(z1),
            < 0 => Erfc(-z1) - Erfc(-z0),
            _ => Erf(z1) - Erf(z0),
        };

    private Node ExpIntegralEi(Node z)
    {
        if (IsZero(z))
            throw Infinite("ExpIntegralEi", z);

        // On the negative axis, this logarithm is the mean of the values on both sides.
        bool isNegative = IsPositive(-z);
        Node logarithm = isNegative ? Log(-z) : (Log(z) - Log(1 / z)) / 2;
        if (IsLarge(z))
            return RealIf(AreReal(z), logarithm - Log(-z) - UpperGamma(0, -z));
        return Node.Call(Head.EulerGamma) + logarithm + z * Pfq([1, 1], [2, 2], z);
    }

    /// <summary>
    /// With <c>x = a²/2</c> and <c>y = b²/2</c>, <c>1 - Q_m = exp(-x - y) y^m Φ_3(1; m + 1; y, x y)/m!</c>. For an
    /// integer m, <c>Q_m(a, b) = 1 - Q_(1-m)(b, a)</c>.
    /// </summary>
    private Node MarcumQ(Node m, Node x, Node y)
    {
        if (Integer(m) <= 0)
            return Exp(-x - y) * MarcumSeries(1 - m, y, x);
        if (IsZero(x))
            return UpperGamma(m, y) / Gamma(m);

        // In the tail, the series of the complement would cancel against 1. Q_1 has one of its own, and Q_(k+1) - Q_k
        // is a Bessel function.
        if (ShortCount(m - 1) is int steps && Near(y).Magnitude > Near(x + m).Magnitude)
        {
            IEnumerable<Node> differences = Enumerable
                .Range(1, steps)
                .Select(k => y.Pow(k) * Regularized(Pfq, [], [k + 1], x * y));
            return Exp(-x - y) * Node.Plus([MarcumSeries(0, y, x), .. differences]);
        }

        return 1 - Exp(-x - y) * MarcumSeries(m, x, y);
    }

    private static Node MarcumSeries(Node m, Node x, Node y) =>
        y.Pow(m) / Factorial(m) * Named("HumbertPhi3", 1, m + 1, y, x * y);
}
