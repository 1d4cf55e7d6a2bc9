using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The classical orthogonal polynomials, continued to any degree n.
internal sealed partial class SpecialDefinitions
{
    private Node? Orthogonal(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("JacobiP", [var n, var a, var b, var z]) => OfDegree(n, a, [-n, n + a + b + 1], (1 - z) / 2),
            ("GegenbauerC", [var n, var z]) => 2 / n * Principal([-n, n], [Half], (1 - z) / 2),
            ("GegenbauerC", [var n, var m, var z]) => GegenbauerC(n, m, z),
            ("LaguerreL", [var n, var z]) => OfDegree(n, 0, [-n], z),
            ("LaguerreL", [var n, var a, var z]) => OfDegree(n, a, [-n], z),
            ("HermiteH", [var n, var z]) => HermiteH(n, z),
            _ => null,
        };

    /// <summary><c>binomial(n + a, n) F(upper; a + 1; x)</c>, where the first upper parameter is <c>-n</c>.</summary>
    private Node OfDegree(Node n, Node a, Node[] upper, Node x)
    {
        // A polynomial keeps its exact coefficients, unless its series would meet a pole before it stops.
        bool meetsAPole = Integer(a) < 0 && Integer(a + n) >= 0;
        if (Integer(n) >= 0 && !meetsAPole)
            return Pochhammer(a + 1, n) / Factorial(n) * Principal(upper, [a + 1], x);
        return UnlessZero(Pochhammer(n + 1, a), () => Regularized(Principal, upper, [a + 1], x));
    }

    private Node GegenbauerC(Node n, Node m, Node z)
    {
        // In z², the polynomial has no parameter below the line that could be a pole.
        if (Integer(n) is BigInteger { Sign: >= 0 } degree)
        {
            Node k = Number(degree / 2);
            Node odd = Number(degree % 2);
            Node leading = Parity(degree / 2) * Pochhammer(m, k + odd) / Factorial(k) * (2 * z).Pow(odd);
            return leading * Pfq([-k, m + k + odd], [Half + odd], z * z);
        }

        Node factor = Sqrt(Pi) * Number(2).Pow(1 - 2 * m) * Pochhammer(n + 1, 2 * m - 1) / Gamma(m);
        return UnlessZero(factor, () => Regularized(Principal, [-n, n + 2 * m], [m + Half], (1 - z) / 2));
    }

    /// <summary>Far to the right, the even and the odd part cancel.</summary>
    private Node HermiteH(Node n, Node z)
    {
        if (LimitOfErf(z) > 0)
            return Number(2).Pow(n) * TricomiU(-n / 2, Half, z * z);

        Node even = UnlessZero(1 / Gamma((1 - n) / 2), () => Pfq([-n / 2], [Half], z * z));
        Node odd = UnlessZero(2 * z / Gamma(-n / 2), () => Pfq([(1 - n) / 2], [3 * Half], z * z));
        return Number(2).Pow(n) * Sqrt(Pi) * (even - odd);
    }
}
