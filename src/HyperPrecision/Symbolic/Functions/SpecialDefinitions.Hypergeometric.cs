using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The regularized series, Tricomi's U and Whittaker's functions. Most other families are written with these.
internal sealed partial class SpecialDefinitions
{
    /// <summary>An argument below <c>-NearlyPi</c> lies close under the cut. Any value near π would do.</summary>
    private const double NearlyPi = 3;

    // The sides of a cut, as signs of the imaginary part.
    private const int Above = 1;
    private const int Below = -1;

    /// <summary>A way to sum <c>pFq(upper; lower; z)</c>.</summary>
    private delegate Node SeriesOf(Node[] upper, Node[] lower, Node z);

    /// <summary>
    /// <see cref="Primitive.TricomiU"/> by convergent series. Like the asymptotic one, it is continued in ε from the
    /// side of the cut that z has at ε = 0, whichever way z moves.
    /// </summary>
    public Node ConvergentTricomi(Node a, Node b, Node z)
    {
        Node start = new Expansion(simplifier, Node.Epsilon).Of(z)[0];
        return TricomiByKummer(a, b, z, powerOfZ: w => start.Pow(w) * (z / start).Pow(w));
    }

    /// <summary>
    /// <c>U(a, b, z) = Γ(1 - b) M(a, b, z)/Γ(a - b + 1) + Γ(b - 1) z^(1 - b) M(a - b + 1, 2 - b, z)/Γ(a)</c>. The terms
    /// cancel by about <c>exp(Re z)</c>.
    /// </summary>
    private Node TricomiByKummer(Node a, Node b, Node z, Func<Node, Node> powerOfZ)
    {
        return AcrossIntegers(b, Formula, StaysOffZero(z));

        Node Formula(Node c) =>
            Gamma(1 - c) / Gamma(a - c + 1) * Pfq([a], [c], z)
            + Gamma(c - 1) / Gamma(a) * powerOfZ(1 - c) * Pfq([a - c + 1], [2 - c], z);
    }

    /// <summary>The series as a user would call it: on the contour and the side that the options ask for.</summary>
    private static Node Pfq(Node[] upper, Node[] lower, Node z) =>
        Named("HypergeometricPFQ", List(upper), List(lower), z);

    private Node? HypergeometricFamily(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("Hypergeometric0F1Regularized", [var c, var z]) => Regularized(Pfq, [], [c], z),
            ("Hypergeometric1F1Regularized", [var a, var c, var z]) => Regularized(Pfq, [a], [c], z),
            ("Hypergeometric2F1Regularized", [var a, var b, var c, var z]) => Regularized(Pfq, [a, b], [c], z),
            ("HypergeometricPFQRegularized", [var a, var b, var z]) => Regularized(
                Pfq,
                [.. a.Operands],
                [.. b.Operands],
                z
            ),
            ("HypergeometricU", [var a, var b, var z]) => TricomiU(a, b, z),
            ("WhittakerM", [var k, var m, var z]) => Exp(-z / 2)
                * z.Pow(m + Half)
                * Pfq([m - k + Half], [2 * m + 1], z),
            ("WhittakerW", [var k, var m, var z]) => WhittakerW(k, m, z),
            _ => null,
        };

    /// <summary>
    /// The principal branch of a series, which comes from below to <c>z &gt; 1</c> whatever the options say.
    /// </summary>
    private Node Principal(Node[] upper, Node[] lower, Node z)
    {
        bool hasCut = upper.Length == lower.Length + 1 && !Array.Exists(upper, a => Integer(a) <= 0);
        return simplifier.Simplify(Pfq(upper, lower, hasCut ? OnPrincipalBranch(z, Below) : z));
    }

    /// <summary>
    /// An argument of a series that is singular where it is 1, with the <c>I0</c> that keeps IDelta from choosing the
    /// side of the cut.
    /// </summary>
    /// <param name="z">The argument.</param>
    /// <param name="sideOnCut">The side to take if z stays on the cut.</param>
    private Node OnPrincipalBranch(Node z, int sideOnCut)
    {
        ExpandOptions options = simplifier.Job.Options;
        int sideOfIDelta = options.IDelta == IDelta.MinusI ? Below : Above;
        bool movesWithI0 = z.HasSymbols && new Infinitesimal(simplifier).Moves(simplifier.Simplify(z));
        bool needsI0OnCut = movesWithI0 || sideOnCut != sideOfIDelta;
        if (options.Contour == Contour.Ray && !needsI0OnCut)
            return z;

        bool isBeyondOne = SignOfRealPart(z - 1) > 0;
        int side = isBeyondOne ? simplifier.Signs.OfImaginaryPart(AtRest(z)) : 0;
        bool needsI0 = isBeyondOne && side == 0 && needsI0OnCut;

        // The half circle goes round the singular point 1/z if that lies between it and the ray.
        bool isLikeTheRay = options.Contour == Contour.HalfCircle && side != -sideOfIDelta && !needsI0;
        if (options.Contour != Contour.Ray && !isLikeTheRay)
        {
            throw new UnsupportedException(
                "A special function has its principal branch, which this contour may leave. Use the ray."
            );
        }

        if (!needsI0)
            return z;
        return z + (movesWithI0 ? SideByI0(z, sideOnCut) : sideOnCut) * i0;
    }

    /// <summary>
    /// The side to which <c>I0</c> takes a <c>z &gt; 1</c>. A series looks at the first order alone, but the powers
    /// beside it look at all orders, and both must take the same side. So it is read from <c>log(1 - z)</c>.
    /// </summary>
    private int SideByI0(Node z, int sideOnCut)
    {
        // The logarithm takes a z that stays on the cut to be below it.
        Node mirrored = sideOnCut == Below ? z : Conjugate(z);
        bool leavesTheCut = Angle((mirrored - 1) / (1 - AtRest(z))) < 0;
        return leavesTheCut ? -sideOnCut : sideOnCut;
    }

    /// <summary>
    /// A series over <c>Π Γ(b)</c>. If some b is <c>-n</c>, the terms up to <c>z^n</c> vanish, and the rest is a series
    /// with all parameters raised by <c>n + 1</c>, in which that b and the factorial have changed places.
    /// </summary>
    private Node Regularized(SeriesOf series, Node[] upper, Node[] lower, Node z)
    {
        BigInteger?[] integers = Array.ConvertAll(lower, Integer);
        if (integers.Min() is not BigInteger lowest || lowest > 0)
            return series(upper, lower, z) / Node.Times(lower.Select(Gamma));

        Node shift = Number(1 - lowest);
        Node[] raised = Array.ConvertAll(lower, b => b + shift);
        raised[Array.IndexOf(integers, lowest)] = shift + 1;

        Node firstTerm = z.Pow(shift) * Node.Times(upper.Select(a => Pochhammer(a, shift)));
        return UnlessZero(firstTerm, () => Regularized(series, Array.ConvertAll(upper, a => a + shift), raised, z));
    }

    private Node TricomiU(Node a, Node b, Node z)
    {
        // U(-n, b, z) is a polynomial. Kummer's transformation leads to it, and away from the poles of its series.
        BigInteger? degree = -Integer(a);
        BigInteger? lower = Integer(b);
        if (degree >= 0 && !(lower <= 0 && lower > -degree))
            return Parity(degree.Value) * Pochhammer(b, -a) * Pfq([a], [b], z);
        if (Integer(a - b + 1) <= 0)
            return z.Pow(1 - b) * TricomiU(a - b + 1, 2 - b, z);

        if (IsZero(z))
        {
            return HasPositiveRealPart(1 - b)
                ? Gamma(1 - b) / Gamma(a - b + 1)
                : throw new UndefinedException(
                    $"The function is infinite at 0, like {Node.Special("HypergeometricU", a, b, z)}. Move the point."
                );
        }

        if (!IsLarge(z))
            return TricomiByKummer(a, b, z, powerOfZ: w => z.Pow(w));
        if (Angle(z) < -NearlyPi)
            return Conjugate(Node.Call(Primitive.TricomiU, Conjugate(a), Conjugate(b), Conjugate(z)));
        return Node.Call(Primitive.TricomiU, a, b, z);
    }

    /// <summary>At 0 it behaves as <c>z^(1/2 ± m)</c>, unless one of the two is absent.</summary>
    private Node WhittakerW(Node k, Node m, Node z)
    {
        if (IsZero(z) && HasPositiveRealPart(Half + m) && HasPositiveRealPart(Half - m))
            return 0;
        if (IsZero(z) && Integer(2 * m) == 1)
            return 1 / Gamma(1 - k);

        // It is even in m. The sign that makes U a polynomial keeps the power of z in one piece.
        if (Integer(Half - m - k) <= 0 && !(Integer(Half + m - k) <= 0 && HasPositiveRealPart(m)))
            m = -m;
        return Exp(-z / 2) * z.Pow(m + Half) * TricomiU(m - k + Half, 2 * m + 1, z);
    }
}
