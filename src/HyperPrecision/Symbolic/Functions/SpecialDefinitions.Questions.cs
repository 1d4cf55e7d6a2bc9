using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// What a definition may ask about its operands. An exact answer may decide a value. A rough one, from Near, only
// chooses among formulas that all hold around the border between them.
internal sealed partial class SpecialDefinitions
{
    /// <summary>A number that agrees with a simple one to this many bits is tested for being equal to it.</summary>
    private const int SuspiciousBits = 40;

    /// <summary>Rough values are cut to this size, so that they and their squares fit into doubles.</summary>
    private const int MostRoughBits = 400;

    /// <summary>The whole part of an irrational number is found digit by digit, and only up to this size.</summary>
    private const int MostBitsOfPeriods = 1 << 12;

    /// <summary>Whether a symbol occurs that is neither a small parameter nor <c>I0</c>.</summary>
    private static bool HasFreeSymbols(Node node) =>
        Substitution.FreeSymbols(node).Exists(symbol => symbol.Name != nameof(Head.I0));

    private static Node WithoutSmallParameters(Node node)
    {
        if (!node.HasSymbols)
            return node;

        LimitChecks.CheckStack();
        return node.Head == Head.SmallParameter ? 0 : node.WithOperands(node.Operands.Select(WithoutSmallParameters));
    }

    private static BigInteger Round(Rational x) => (x + new Rational(1, 2)).Floor();

    /// <summary>
    /// The simplified formula. If its irrational constants add up to an integer or half of one, as in
    /// <c>Sin[1]^2 + Cos[1]^2</c>, it has that number in their place, and the result tells of the assumption.
    /// </summary>
    private Node Recognised(Node formula)
    {
        Node simple = simplifier.Simplify(formula);
        ILookup<bool, Node> terms = simple.Split(Head.Plus).ToLookup(IsIrrationalConstant);
        if (!terms[true].Any())
            return simple;

        Node constant = simplifier.Simplify(Node.Plus(terms[true]));
        ComplexRational rounded = simplifier.RoundedAtZero(constant)!.Value;
        ComplexRational candidate = new Rational(Round(2 * rounded.Real), 2);
        ComplexRational miss = rounded - candidate;
        bool isSuspicious = candidate.Log2 < SuspiciousBits && (miss.IsZero || miss.Log2 < -SuspiciousBits);
        if (!isSuspicious || !simplifier.Signs.IsZero(simplifier.Simplify(constant - Node.Number(candidate))))
            return simple;

        return simplifier.Simplify(Node.Plus([Node.Number(candidate), .. terms[false]]));

        static bool IsIrrationalConstant(Node term) => term.Head != Head.Number && !term.HasEpsilon && !term.HasSymbols;
    }

    /// <summary>The value, if it is an integer for every ε, δ and η.</summary>
    private BigInteger? Integer(Node x) => Recognised(x).AsInteger;

    private bool IsZero(Node x) => Integer(x) == 0;

    /// <summary>The simplified formula at δ = 0 and η = 0. It may depend on ε.</summary>
    private Node AtRest(Node x)
    {
        Node simple = simplifier.Simplify(x);
        if (!simple.HasSymbols)
            return simple;
        return new Infinitesimal(simplifier).Limit(simplifier.Simplify(WithoutSmallParameters(simple)));
    }

    /// <summary>The value at rest and at ε = 0, to 15 digits. Null if it has a pole there.</summary>
    private ComplexRational? Centre(Node x) => simplifier.RoundedAtZero(AtRest(x));

    /// <summary>Whether a formula tends to a number other than 0.</summary>
    private bool StaysOffZero(Node x) => Centre(x) is { IsZero: false };

    /// <summary>The <see cref="Centre"/> in doubles. At a pole it is NaN, for which every comparison fails.</summary>
    private Complex Near(Node x)
    {
        if (Centre(x) is not ComplexRational centre)
            return Complex.NaN;

        int excess = centre.IsZero ? 0 : (int)centre.Log2 - MostRoughBits;
        return (Complex)(excess > 0 ? centre / (BigInteger.One << excess) : centre);
    }

    /// <summary>The real part of the <see cref="Centre"/>, which a large imaginary part does not hide.</summary>
    private Rational? RoughRealPart(Node x)
    {
        ComplexRational? centre = Centre(x);
        bool mayBeHidden = centre is { IsReal: false, Log2: > SuspiciousBits / 2 };
        return (mayBeHidden ? Centre(Re(x)) : centre)?.Real;
    }

    /// <summary>An integer within a hair more than 1/2 of the real part of the <see cref="Centre"/>.</summary>
    private BigInteger NearestInteger(Node x)
    {
        Rational rough = RoughRealPart(x) ?? 0;
        BigInteger nearest = Round(rough);
        if (nearest.BitLength() < SuspiciousBits / 2 || AtRest(x).Head == Head.Number)
            return nearest;
        if (nearest.BitLength() > MostBitsOfPeriods)
            throw new LimitException($"{x} is too large to be reduced by whole periods.");

        // Each round finds 15 more digits of a large number.
        return nearest + NearestInteger(x - Number(nearest));
    }

    /// <summary>Whether the form of the formulas proves them real. One that moves with δ or η need not be.</summary>
    private bool AreReal(params Node[] formulas) =>
        formulas.Select(simplifier.Simplify).All(x => !x.HasSymbols && simplifier.Signs.IsPlainlyReal(x));

    /// <summary>Whether a formula is plainly real, and positive for a small positive ε.</summary>
    private bool IsPositive(Node x) => AreReal(x) && simplifier.Signs.Of(simplifier.Simplify(x)) > 0;

    /// <summary>The exact sign of the real part at rest, for a small positive ε.</summary>
    private int SignOfRealPart(Node x) => simplifier.Signs.OfImaginaryPart(AtRest(I * x));

    /// <summary>The same where a function may jump: if the real part is 0 at rest, <c>I0</c> decides.</summary>
    private int SideOfZero(Node x)
    {
        int sign = SignOfRealPart(x);
        Node moving = simplifier.Simplify(WithoutSmallParameters(x));
        if (sign != 0 || !moving.HasSymbols)
            return sign;

        BigInteger Floor(Node y) =>
            simplifier.FloorOfDistance(Re(y), multiple: 1)
            ?? throw new UnsupportedException($"It is not known on which side of 0 the real part of {moving} lies.");
        return (Floor(moving) - Floor(-moving)).Sign;
    }

    /// <summary>Whether the real part is positive at rest and at ε = 0.</summary>
    private bool HasPositiveRealPart(Node x) => simplifier.HasPositiveRealPart(AtRest(x));

    /// <summary>Roughly the argument of a number other than 0. On the cut, ε and <c>I0</c> choose ±π.</summary>
    private double Angle(Node z) => Near(Log(z)).Imaginary;

    private bool IsLarge(Node z) => Near(z).Magnitude > Tuning.LeastAsymptoticArgument;
}
