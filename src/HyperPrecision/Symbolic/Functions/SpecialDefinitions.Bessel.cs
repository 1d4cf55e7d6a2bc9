using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Bessel, Hankel and Airy functions. Whatever can be exponentially small is written with K, and so with U, so that it
// is no difference of large numbers.
internal sealed partial class SpecialDefinitions
{
    private Node? Bessel(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("BesselJ", [var n, var z]) => FirstKind(n, z, sign: -1),
            ("BesselI", [var n, var z]) => FirstKind(n, z, sign: 1),
            ("BesselY", [var n, var z]) => BesselY(n, z),
            ("BesselK", [var n, var z]) => BesselK(n, z),
            ("HankelH1", [var n, var z]) => Hankel(n, z, kind: 1),
            ("HankelH2", [var n, var z]) => Hankel(n, z, kind: -1),
            ("AiryAi", [var z]) => AiryAi(z),
            ("AiryBi", [var z]) => Sqrt(3) * AirySeries(z, sign: 1),
            _ => null,
        };

    /// <summary>I for the sign 1, and J for the sign -1.</summary>
    private Node FirstKind(Node n, Node z, int sign)
    {
        if (Integer(n) is BigInteger { Sign: < 0 } order)
            return (sign > 0 ? 1 : Parity(order)) * FirstKind(-n, z, sign);
        return (z / 2).Pow(n) * Pfq([], [n + 1], sign * z * z / 4) / Gamma(n + 1);
    }

    /// <summary><c>K_n(z) = √π (2z)^n exp(-z) U(n + 1/2, 2n + 1, 2z)</c>. It is even in n.</summary>
    private Node BesselK(Node n, Node z)
    {
        if (IsZero(z))
            throw new UndefinedException("BesselK, BesselY and the Hankel functions are infinite at 0.");

        Node value =
            IsLarge(2 * z) || Integer(n + Half) is not null
                ? Sqrt(Pi) * (2 * z).Pow(n) * Exp(-z) * TricomiU(n + Half, 2 * n + 1, 2 * z)
                : AcrossIntegers(n, ByFirstKind, StaysOffZero(z));
        return RealIf(AreReal(I * n) && IsPositive(z), value);

        Node ByFirstKind(Node order) => Pi * (FirstKind(-order, z, 1) - FirstKind(order, z, 1)) / (2 * Sin(Pi * order));
    }

    private Node BesselY(Node n, Node z)
    {
        // At a negative half-integer, Y is a multiple of J, and has a value at 0.
        if (Integer(n + Half) is BigInteger { Sign: <= 0 } shifted)
            return Parity(shifted) * FirstKind(-n, z, -1);
        if (IsZero(z))
            throw Infinite("BesselY", n, z);
        return AcrossIntegers(n, ByFirstKind, StaysOffZero(z));

        Node ByFirstKind(Node order) =>
            (Cos(Pi * order) * FirstKind(order, z, -1) - FirstKind(-order, z, -1)) / Sin(Pi * order);
    }

    /// <summary>
    /// <c>H^(1)</c> for the kind 1 and <c>H^(2)</c> for the kind -1. Each falls off in one half plane, and there it is
    /// <c>∓(2i/π) exp(∓iπn/2) K_n(∓iz)</c>. That holds up to a quarter turn beyond the positive axis.
    /// </summary>
    private Node Hankel(Node n, Node z, int kind)
    {
        Node unit = kind * I;
        if (StaysOffZero(z) && IsLarge(2 * z) && kind * Angle(z) > -Math.PI / 4)
            return -2 * unit / Pi * Exp(-unit * Pi * n / 2) * BesselK(n, -unit * z);
        return FirstKind(n, z, -1) + unit * BesselY(n, z);
    }

    private Node AiryAi(Node z)
    {
        Node zeta = 2 * z.Pow(3 * Half) / 3;
        bool fallsOff = Near(z).Real > 0 && IsLarge(2 * zeta);
        return fallsOff ? Sqrt(z / 3) / Pi * BesselK(Node.One / 3, zeta) : AirySeries(z, sign: -1);
    }

    /// <summary><c>Ai(0) f(z) ± |Ai'(0)| g(z)</c>, where f and g are the solutions that start as 1 and as z.</summary>
    private static Node AirySeries(Node z, int sign)
    {
        Node third = Node.One / 3;
        Node x = z.Pow(3) / 9;
        Node even = Number(3).Pow(-2 * third) / Gamma(2 * third) * Pfq([], [2 * third], x);
        Node odd = Number(3).Pow(-third) / Gamma(third) * z * Pfq([], [4 * third], x);
        return even + sign * odd;
    }
}
