using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// LogGamma, its derivatives, and the zeta functions. The primitives serve the right half plane. From the left one, a
// reflection leads there in one step, and leaves the poles and the cut to a single power or logarithm.
internal sealed partial class SpecialDefinitions
{
    /// <summary>Any border between 0 and 1/2 would do.</summary>
    private static readonly Rational RightHalfPlane = new(1, 4);

    /// <summary><c>(ζ(2, 1/4) - ζ(2, 3/4))/16</c>.</summary>
    public static Node Catalan => (Node.Special("Zeta", 2, Half / 2) - Node.Special("Zeta", 2, 3 * Half / 2)) / 16;

    private static Node SumOfPowers(int count, Node exponent) =>
        Node.Plus(Enumerable.Range(1, count).Select(k => Number(k).Pow(exponent)));

    private Node? ZetaFamily(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("LogGamma", [var z]) => LogGamma(z),
            ("PolyGamma", [var z]) => Digamma(z),
            ("PolyGamma", [var n, var z]) => PolyGamma(n, z),
            ("HarmonicNumber", [var z]) => HarmonicNumber(z, 1),
            ("HarmonicNumber", [var z, var r]) => HarmonicNumber(z, r),
            ("Zeta", [var s]) => Zeta(s),
            ("Zeta", [var s, var a]) => Zeta(s, a),
            ("HurwitzZeta", [var s, var a]) => HurwitzZeta(s, a),
            _ => null,
        };

    /// <summary>A pole in ε counts as to the right, where the primitive refuses it.</summary>
    private bool IsToTheLeft(Node z) => RoughRealPart(z) < RightHalfPlane;

    /// <summary>The value, if it is a whole number up to which a sum or a product is written out.</summary>
    private int? ShortCount(Node n) =>
        Integer(n) is BigInteger count && count >= 0 && count <= Tuning.MostExactTerms ? (int)count : null;

    /// <summary><c>log Γ(z) + log Γ(1 - z) = log π - log sin π(z - n) ± iπ n</c>, for <c>Re z</c> near n.</summary>
    private Node LogGamma(Node z)
    {
        if (Integer(z) <= 0)
            throw Infinite("LogGamma", z);
        if (ShortCount(z) is not null)
            return Log(Gamma(z));
        if (!IsToTheLeft(z))
            return Node.Call(Primitive.LogGamma, z);

        // With Re(z - n) between -1/4 and 3/4, the sine crosses the cut of the logarithm only where z crosses its own.
        BigInteger n = NearestInteger(z - Half / 2);
        Node turns = UnlessZero(Number(n), () => HalfTurn(z));
        return Log(Pi) - Log(Sin(Pi * (z - Number(n)))) + turns - Node.Call(Primitive.LogGamma, 1 - z);
    }

    /// <summary><c>ψ(z) - ψ(1 - z)</c> has the period 1, and <c>ψ(w) = ψ(1 + w) - 1/w</c>.</summary>
    private Node Digamma(Node z)
    {
        if (Integer(z) <= 0)
            throw Infinite("PolyGamma", z);
        if (ShortCount(z - 1) is int count)
            return SumOfPowers(count, -1) - Node.Call(Head.EulerGamma);
        if (!IsToTheLeft(z))
            return Node.Call(Primitive.Digamma, z);

        Node w = z - Number(NearestInteger(z));
        return Digamma(1 - z) - Digamma(1 - w) + Digamma(1 + w) - 1 / w;
    }

    private Node PolyGamma(Node order, Node z)
    {
        if (Integer(order) is not BigInteger n)
            throw new UnsupportedException($"The order of PolyGamma must be an integer, not {order}.");
        if (n < 0)
            return n == -1 ? LogGamma(z) : IntegralOfLogGamma(-n, z);
        if (n.IsZero)
            return Digamma(z);
        if (Integer(z) <= 0)
            throw Infinite("PolyGamma", order, z);
        return Parity(n + 1) * Factorial(order) * HurwitzZeta(order + 1, z);
    }

    /// <summary>
    /// <c>ψ^(-n)</c>. Each <c>A_k(z) = (ζ'(1 - k, z) + H_(k-1) ζ(1 - k, z))/(k - 1)!</c> is an integral of the one
    /// before, <c>A_1 = log Γ - log(2π)/2</c>, and the later ones have the same value at 0 as at 1.
    /// </summary>
    private Node IntegralOfLogGamma(BigInteger order, Node z)
    {
        if (ShortCount(Number(order)) is not int n)
            throw new LimitException($"The order {-order} of PolyGamma is too low.");
        if (IsZero(z))
            return 0;

        List<Node> terms = [Antiderivative(n, z), Log(2 * Pi) / 2 * z.Pow(n - 1) / Factorial(n - 1)];
        for (int k = 0; k <= n - 2; k++)
            terms.Add(-Antiderivative(n - k, 1) * z.Pow(k) / Factorial(k));
        return Node.Plus(terms);

        Node Antiderivative(int k, Node a)
        {
            Node derivative = Node.Coefficient(eta => HurwitzZeta(1 - k + eta, a), power: 1);
            return (derivative + SumOfPowers(k - 1, -1) * HurwitzZeta(1 - k, a)) / Factorial(k - 1);
        }
    }

    private Node HarmonicNumber(Node z, Node r)
    {
        if (ShortCount(z) is int count)
            return SumOfPowers(count, -r);
        if (Integer(r) == 1)
            return Digamma(z + 1) + Node.Call(Head.EulerGamma);
        return WithoutPoleIf(RoughRealPart(z + 1) > RightHalfPlane, Zeta(r) - HurwitzZeta(r, z + 1));
    }

    private Node Zeta(Node s)
    {
        BigInteger? n = Integer(s);
        if (n == 1)
            throw Infinite("Zeta", s);
        if (n < 0 && n.Value.IsEven)
            return 0;
        if (ShortCount(-s) is int degree)
            return ZetaPolynomial(degree, 1);
        if (ShortCount(s / 2) is int half)
            return Parity(half + 1) * BernoulliNumber(2 * half) * (2 * Pi).Pow(s) / (2 * Factorial(s));

        // The functional equation has no terms that cancel, and it has the trivial zeros exactly.
        if (RoughRealPart(s) < -RightHalfPlane)
            return 2 * (2 * Pi).Pow(s - 1) * Sin(Pi * s / 2) * Gamma(1 - s) * Zeta(1 - s);
        return Node.Call(Primitive.ZetaWithoutPole, s, 1) / (s - 1);
    }

    private Node HurwitzZeta(Node s, Node a)
    {
        if (Integer(a) == 1)
            return Zeta(s);
        if (Integer(s) == 1)
            throw Infinite("HurwitzZeta", s, a);
        if (ShortCount(-s) is int degree)
            return ZetaPolynomial(degree, a);
        if (!IsToTheLeft(a))
            return Node.Call(Primitive.ZetaWithoutPole, s, a) / (s - 1);

        // To the left of 0, (k + a)^-s = exp(∓iπ s) (-k - a)^-s.
        Node w = a - Number(NearestInteger(a));
        Node Phase() => Integer(s) is BigInteger n ? Parity(n) : Exp(-s * HalfTurn(a));
        Node left = IsZero(w - a) ? 0 : Phase() * TermsLeftOf(w, s, a);
        return left + w.Pow(-s) + HurwitzZeta(s, 1 + w);
    }

    /// <summary>Mathematica's <c>Zeta[s, a]</c>, whose terms to the left of 0 have no phase.</summary>
    private Node Zeta(Node s, Node a)
    {
        if (!IsToTheLeft(a))
            return HurwitzZeta(s, a);

        Node w = a - Number(NearestInteger(a));
        Node nearest = IsZero(w) ? 0 : (w * w).Pow(-s / 2);
        return TermsLeftOf(w, s, a) + nearest + HurwitzZeta(s, 1 + w);
    }

    /// <summary><c>(-a)^-s + (-a - 1)^-s + ... + (1 - w)^-s</c>, for a whole number <c>w - a</c>.</summary>
    private Node TermsLeftOf(Node w, Node s, Node a) => HurwitzZeta(s, 1 - w) - HurwitzZeta(s, 1 - a);

    /// <summary><c>ζ(-n, a) = -B_(n+1)(a)/(n + 1)</c>.</summary>
    private Node ZetaPolynomial(int n, Node a)
    {
        List<Node> terms = [BernoulliNumber(n + 1)];
        for (int k = 0; k <= n; k++)
            terms.Add(Node.Call(Head.Binomial, n + 1, k) * BernoulliNumber(k) * a.Pow(n + 1 - k));
        return -Node.Plus(terms) / (n + 1);
    }

    private Node BernoulliNumber(int n) =>
        n switch
        {
            0 => 1,
            1 => -Half,
            _ when int.IsOddInteger(n) => 0,
            _ => Node.Number(Bernoulli.Even(n / 2, simplifier.Job.Cancellation)[^1]),
        };
}
