using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Legendre's functions of degree n and order m. Type 2 is real on -1 < z < 1, and type 3 on z > 1. Mathematica's type 1
// is type 2 inside the unit circle.
internal sealed partial class SpecialDefinitions
{
    private Node? Legendre(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("LegendreP", [var n, var z]) => LegendreP(n, 0, z, isOuter: false),
            ("LegendreP", [var n, var m, var z]) => LegendreP(n, m, z, isOuter: false),
            ("LegendreP", [var n, var m, var type, var z]) => LegendreP(n, m, z, IsOuter(type)),
            ("LegendreQ", [var n, var z]) => LegendreQ(n, 0, z, isOuter: false),
            ("LegendreQ", [var n, var m, var z]) => LegendreQ(n, m, z, isOuter: false),
            ("LegendreQ", [var n, var m, var type, var z]) => LegendreQ(n, m, z, IsOuter(type)),
            _ => null,
        };

    private static bool IsOuter(Node type) =>
        type.AsInteger >= 1 && type.AsInteger <= 3
            ? type.AsInteger == 3
            : throw new UndefinedException($"The type of a Legendre function is 1, 2 or 3, not {type}.");

    private Node LegendreP(Node n, Node m, Node z, bool isOuter)
    {
        // At a whole order, the series starts at (1 - z)^m.
        if (Integer(z) == 1 && Integer(m) > 0)
            return 0;

        Node x = (1 - z) / 2;
        Node fromOne = isOuter ? z - 1 : 1 - z;

        // Euler's transformation takes out the power that is infinite at -1, so that what remains may be finite.
        if (Integer(z) == -1 && HasPositiveRealPart(-m))
        {
            Node transformed = Regularized(Principal, [1 - m + n, -m - n], [1 - m], x);
            return ((1 + z) * fromOne / 4).Pow(-m / 2) * transformed;
        }

        Node value = (1 + z).Pow(m / 2) * fromOne.Pow(-m / 2) * Regularized(Principal, [-n, n + 1], [1 - m], x);

        // The conical functions are real, since n and -n - 1 give the same.
        bool isConical = AreReal(I * (n + Half), m) && IsPositive(1 + z) && (IsZero(m) || IsPositive(fromOne));
        return RealIf(isConical, value);
    }

    private Node LegendreQ(Node n, Node m, Node z, bool isOuter)
    {
        bool isAtAPole = Integer(n + m) < 0;
        if (Integer(z) == -1 && !isOuter && !isAtAPole)
        {
            Node angle = Pi * (n + m);
            return UnlessZero(-Cos(angle), () => LegendreQ(n, m, 1, isOuter))
                + UnlessZero(-Pi / 2 * Sin(angle), () => LegendreP(n, m, 1, isOuter));
        }

        if (Integer(m) is not null && (isAtAPole || Integer(z * z) == 1))
            throw Infinite("LegendreQ", n, m, isOuter ? 3 : 2, z);

        bool isFinite = StaysOffZero(1 - z * z) && RoughRealPart(n + m) > new Rational(-1, 2);
        return AcrossIntegers(m, ByFirstKind, isFinite);

        Node ByFirstKind(Node order)
        {
            Node same = UnlessZero(isOuter ? 1 : Cos(Pi * order), () => LegendreP(n, order, z, isOuter));
            Node opposite = UnlessZero(Pochhammer(n - order + 1, 2 * order), () => LegendreP(n, -order, z, isOuter));
            Node phase = isOuter ? Exp(I * Pi * order) : 1;
            return Pi * phase * (same - opposite) / (2 * Sin(Pi * order));
        }
    }
}
