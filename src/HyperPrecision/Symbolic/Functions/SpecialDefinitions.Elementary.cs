using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Modulus and argument, and the inverse trigonometric and hyperbolic functions. Mathematica defines each by principal
// logarithms and roots, and so do these formulas.
internal sealed partial class SpecialDefinitions
{
    /// <summary>The angles whose sines <see cref="ExactValues"/> knows are multiples of <c>Pi/120</c>.</summary>
    private const int ExactAnglesPerPi = 120;

    private static Node Conjugate(Node z) => Re(z) - I * Im(z);

    private Node? Elementary(string name, Node[] operands) =>
        (name, operands) switch
        {
            ("Abs", [var z]) => Abs(z),
            ("Arg", [var z]) => Arg(z),
            ("Sign", [var z]) => Sign(z),
            ("Conjugate", [var z]) => AreReal(z) ? z : Conjugate(z),
            ("ArcSin", [var z]) => ArcSin(z),
            ("ArcCos", [var z]) => Pi / 2 - ArcSin(z),
            ("ArcTan", [var z]) => ArcTan(z),
            ("ArcTan", [var x, var y]) => ArcTan(x, y),
            ("ArcCot", [var z]) => ArcCot(z),
            ("ArcSec", [var z]) => Pi / 2 - ArcSin(1 / z),
            ("ArcCsc", [var z]) => ArcSin(1 / z),
            ("ArcSinh", [var z]) => ArcSinh(z),
            ("ArcCosh", [var z]) => ArcCosh(z),
            ("ArcTanh", [var z]) => RealIf(IsBetweenMinusOneAndOne(z), -I * ArcTan(I * z)),
            ("ArcCoth", [var z]) => z.IsZero ? I * Pi / 2 : RealIf(IsBetweenMinusOneAndOne(1 / z), I * ArcCot(I * z)),
            ("ArcSech", [var z]) => ArcCosh(1 / z),
            ("ArcCsch", [var z]) => ArcSinh(1 / z),
            _ => null,
        };

    private bool IsBetweenMinusOneAndOne(Node z) => IsPositive(1 - z) && IsPositive(1 + z);

    private Node Abs(Node z)
    {
        if (AreReal(z))
            return simplifier.Signs.Of(z) * z;

        bool movesWithEta = !WithoutSmallParameters(z).Equals(z);
        if (movesWithEta && AtRest(z).IsZero)
            throw new UndefinedException("Abs, Arg and Sign have no derivative at 0.");
        return Sqrt(Re(z).Pow(2) + Im(z).Pow(2));
    }

    private Node Sign(Node z) => AreReal(z) ? simplifier.Signs.Of(z) : z / Abs(z);

    private Node Arg(Node z)
    {
        if (AreReal(z))
            return simplifier.Signs.Of(z) < 0 ? Pi : 0;

        // A number that tends to 0 or to infinity has no logarithm to expand, but its direction has.
        Node angle = Im(Log(StaysOffZero(z) ? z : Sign(z)));
        return ExactAngle(Near(z).Phase, phi => Cos(phi) * Im(z) - Sin(phi) * Re(z), z) ?? angle;
    }

    private Node ArcSin(Node z)
    {
        Node formula = -I * Log(I * z + Sqrt(1 - z * z));
        return ExactAngle(Math.Asin(Near(z).Real), phi => Sin(phi) - z, z)
            ?? RealIf(IsBetweenMinusOneAndOne(z), formula);
    }

    private Node ArcSinh(Node z) => RealIf(AreReal(z), Log(z + Sqrt(1 + z * z)));

    /// <summary>Both roots lie in the right half plane, so their sum keeps off the cut of the logarithm.</summary>
    private Node ArcCosh(Node z)
    {
        if (IsBetweenMinusOneAndOne(z))
            return I * (Pi / 2 - ArcSin(z));
        return 2 * Log(Sqrt((z + 1) / 2) + Sqrt((z - 1) / 2));
    }

    private Node ArcTan(Node z)
    {
        // At a pole in ε, the logarithms have no Laurent series, though their difference has.
        if (Centre(z) is null)
            return ArcCot(1 / z);

        Node formula = I * (Log(1 - I * z) - Log(1 + I * z)) / 2;
        return ExactAngle(Math.Atan(Near(z).Real), phi => Sin(phi) - z * Cos(phi), z) ?? RealIf(AreReal(z), formula);
    }

    private Node ArcCot(Node z)
    {
        if (IsZero(z))
            return Pi / 2;
        if (Centre(z) is not { IsZero: true })
            return ArcTan(1 / z);

        // Near 0, the cut parts the values near π/2 from those near -π/2.
        return Pi / 2 * z * Sqrt(z.Pow(-2)) - ArcTan(z);
    }

    private Node ArcTan(Node x, Node y)
    {
        if (x.IsZero && y.IsZero)
            throw new UndefinedException("ArcTan[0, 0] has no value: the origin has no direction.");
        return AreReal(x, y) ? Arg(simplifier.Simplify(x + I * y)) : -I * Log((x + I * y) / Sqrt(x * x + y * y));
    }

    /// <summary>
    /// A rational multiple of π near a rough angle, if it solves an equation exactly. Otherwise null.
    /// </summary>
    /// <param name="rough">The angle in doubles.</param>
    /// <param name="residual">What vanishes at the angle.</param>
    /// <param name="z">The operand.</param>
    private Node? ExactAngle(double rough, Func<Node, Node> residual, Node z)
    {
        double steps = rough / Math.PI * ExactAnglesPerPi;
        bool isNearAStep = Math.Abs(steps - Math.Round(steps)) < Math.ScaleB(1, -SuspiciousBits);
        if (!isNearAStep || z.HasEpsilon || z.HasSymbols)
            return null;

        Node candidate = (int)Math.Round(steps) * Pi / ExactAnglesPerPi;
        return simplifier.Simplify(residual(candidate)).IsZero ? candidate : null;
    }
}
