using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Legendre's elliptic integrals. Each is ∫ Π (1 - c sin²t)^-b dt from 0 to φ, over one or two factors, and so a series
// F_D of Lauricella. For |Re φ| ≤ π/2, its ray is the path of integration in sin²t.
internal sealed partial class SpecialDefinitions
{
    /// <summary>Any number well below 1 would do: within it, a series in it converges and meets no cut.</summary>
    private const double SmallArgument = 1.0 / 16;

    private Node? Elliptic(string name, Node[] operands, Node written) =>
        (name, operands) switch
        {
            ("EllipticK", [var m]) => Complete([new(m, Half)]),
            ("EllipticE", [var m]) => Complete([new(m, -Half)]),
            ("EllipticPi", [var n, var m]) => Complete([new(m, Half), new(n, 1)]),
            ("EllipticF", [var phi, var m]) => UpTo(phi, written[0], [new(m, Half)]),
            ("EllipticE", [var phi, var m]) => UpTo(phi, written[0], [new(m, -Half)]),
            ("EllipticPi", [var n, var phi, var m]) => UpTo(phi, written[1], [new(m, Half), new(n, 1)]),
            _ => null,
        };

    /// <summary><c>(π/2) F_D(1/2; b; 1; c)</c>.</summary>
    private Node Complete(EllipticFactor[] factors) => Pi / 2 * Lauricella(factors, lower: 1, scale: 1, Below);

    /// <summary><c>s F_D(1/2; 1/2, b; 3/2; s², c s²)</c>, the integral up to the angle whose sine is s.</summary>
    private Node UpToSine(Node s, EllipticFactor[] factors, int sideOnCut) =>
        s * Lauricella([new(1, Half), .. factors], lower: 3 * Half, scale: s * s, sideOnCut);

    private Node Lauricella(EllipticFactor[] factors, Node lower, Node scale, int sideOnCut)
    {
        Node upper = List([Half, .. factors.Select(factor => factor.B)]);
        Node arguments = List(factors.Select(factor => OnPrincipalBranch(factor.C * scale, sideOnCut)));
        return simplifier.Simplify(Named("LauricellaFD", upper, List([lower]), arguments));
    }

    /// <summary>The integral up to any φ. Each period π adds twice the complete integral.</summary>
    /// <param name="phi">The simplified amplitude.</param>
    /// <param name="written">It as it was written, which may show its sine exactly.</param>
    /// <param name="factors">The integrand.</param>
    private Node UpTo(Node phi, Node written, EllipticFactor[] factors)
    {
        if (AroundQuarterPeriod(phi, factors) is Node value)
            return value;
        if (written.IsCallOf("ArcSin"))
            return UpToSine(written[0], factors, Below);

        // On the border between two strips, φ belongs to the one that is nearer to 0.
        BigInteger periods = NearestInteger(phi / Pi);
        Node reduced = phi - Number(periods) * Pi;
        Rational offset = RoughRealPart(reduced) ?? 0;
        int side = offset < 0 ? -1 : 1;
        int beyond = offset.Abs() < 1 ? -1 : SideOfZero(side * reduced - Pi / 2);
        if (beyond > 0 || (beyond == 0 && periods.Sign == -side))
        {
            periods += side;
            reduced -= side * Pi;
            side = -side;
        }

        bool tendsToBorder = offset.Abs() >= 1 && SignOfRealPart(side * reduced - Pi / 2) == 0;
        Node rest = tendsToBorder ? UpToBorder(reduced, side, factors) : UpToSine(SineInStrip(reduced), factors, Below);
        return UnlessZero(Number(2 * periods), () => Complete(factors)) + rest;
    }

    /// <summary>On the imaginary axis, it is written so that its square is seen to be real.</summary>
    private Node SineInStrip(Node phi) =>
        Near(phi) is { Real: 0, Imaginary: not 0 } ? I * Node.Call(Head.Sinh, -I * phi) : Sin(phi);

    /// <summary>
    /// At <c>φ = ±π/2 + iy</c> the sine is <c>±cosh y</c>, on the cut. It is reached from inside the strip, so each
    /// <c>c sin²φ</c> comes from the side <c>±y</c>, unless an <c>I0</c> in φ or c takes it off the cut.
    /// </summary>
    private Node UpToBorder(Node phi, int side, EllipticFactor[] factors)
    {
        Node y = -I * (phi - side * Pi / 2);
        Node sine = side * Node.Call(Head.Cosh, y);
        return UpToSine(sine, factors, sideOnCut: side * SideOfZero(y) > 0 ? Above : Below);
    }

    /// <summary>
    /// Near an odd multiple of π/2 the series in <c>sin²φ</c> is singular, but the integral is not. With <c>t</c>
    /// counted from there, <c>1 - c cos²t = (1 - c) (1 - sin²t c/(c - 1))</c>. Null if φ is not near such a point.
    /// </summary>
    private Node? AroundQuarterPeriod(Node phi, EllipticFactor[] factors)
    {
        Node quarters = Number(2 * NearestInteger(phi / Pi - Half) + 1);
        Node distance = phi - quarters * Pi / 2;
        if (IsZero(distance))
            return quarters * Complete(factors);

        // Beyond c = 1, the real axis is itself a cut, and a complex distance, or I0, would have to choose its side.
        double square = Math.Pow(Near(distance).Magnitude, 2);
        bool IsHarmless(EllipticFactor factor) =>
            square * Near(factor.C).Magnitude < SmallArgument * Near(factor.C - 1).Magnitude
            && (AreReal(WithoutSmallParameters(distance)) || Near(factor.C).Real < 1);
        if (!(square < SmallArgument) || !Array.TrueForAll(factors, IsHarmless))
            return null;

        Node integrand = Node.Times(factors.Select(factor => (1 - factor.C).Pow(-factor.B)));
        EllipticFactor[] turned = Array.ConvertAll(factors, factor => factor with { C = factor.C / (factor.C - 1) });
        return quarters * Complete(factors) + integrand * UpToSine(Sin(distance), turned, Below);
    }

    /// <summary><c>(1 - C sin²t)^-B</c>.</summary>
    private readonly record struct EllipticFactor(Node C, Node B);
}
