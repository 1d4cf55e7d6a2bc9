using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Values that are simpler than they are written, such as <c>Cos[Pi/3]</c> or <c>Log[4]/Log[2]</c>. No ball can show
/// that such a number is an integer or a singular point, so each identity here turns a question that would stay
/// undecided into an exact one. No value depends on which identities are known.
/// </summary>
internal static class ExactValues
{
    /// <summary>The angles in the table are multiples of <c>Pi/120</c>.</summary>
    private const int StepsPerPi = 120;

    /// <summary>A product of sums of roots is multiplied out only if it has at most this many such factors.</summary>
    private const int MostSurdFactors = 12;

    /// <summary>The same for the terms on the way.</summary>
    private const int MostSurdTerms = 8;

    private static readonly Node Pi = Node.Call(Head.Pi);

    /// <summary>
    /// A formula with the value of a simplified node and fewer irrational parts; null if none is known.
    /// </summary>
    public static Node? Of(Node simple, Simplifier simplifier) =>
        simple.Head switch
        {
            Head.Plus => ExactLogarithms.WithoutThoseThatCancel(simple),
            Head.Times or Head.Power => WithExactFactors(simple) ?? OfProductOfSurds(simple, simplifier),
            _ => OfFunction(simple),
        };

    /// <summary>A simplified term as a constant and the rest. The constant is 1 if the term shows none.</summary>
    public static (ComplexRational Constant, Node Others) SplitOffConstant(Node term)
    {
        IReadOnlyList<Node> factors = term.Split(Head.Times);
        return factors[0].AsConstant is ComplexRational constant ? (constant, Node.Times(factors.Skip(1))) : (1, term);
    }

    private static Node? OfFunction(Node call) =>
        call.Head switch
        {
            Head.Gamma when call[0].Equals(Node.Half) => Pi.Pow(Node.Half),
            Head.Log => ExactLogarithms.Of(call[0]),
            Head.Exp => OfImaginaryAngle(call) ?? ExactLogarithms.Exponential(call[0]),
            Head.Sinh or Head.Cosh => OfImaginaryAngle(call),
            Head.Sin => MultipleOfPi(call[0]) is { IsReal: true } angle ? Sine(angle.Real) : null,
            Head.Cos => MultipleOfPi(call[0]) is { IsReal: true } angle ? Cosine(angle.Real) : null,
            _ => null,
        };

    /// <summary>A product makes its Gamma functions itself, so they have not been looked at.</summary>
    private static Node? WithExactFactors(Node product)
    {
        IReadOnlyList<Node> factors = product.Split(Head.Times);
        if (!factors.Any(factor => ExactGamma(factor) is not null))
            return null;
        return Node.Times(factors.Select(factor => ExactGamma(factor) ?? factor));

        static Node? ExactGamma(Node factor) =>
            factor.Head switch
            {
                Head.Gamma => OfFunction(factor),
                Head.Power when factor[0].Head == Head.Gamma => OfFunction(factor[0])?.Pow(factor[1]),
                _ => null,
            };
    }

    private static ComplexRational? MultipleOfPi(Node z)
    {
        (ComplexRational constant, Node others) = SplitOffConstant(z);
        return others.Equals(Pi) ? constant : null;
    }

    /// <summary><c>cosh(iφ) = cos φ</c>, <c>sinh(iφ) = i sin φ</c>, and <c>exp(iφ)</c> is their sum.</summary>
    private static Node? OfImaginaryAngle(Node call)
    {
        if (MultipleOfPi(call[0]) is not { Real.IsZero: true } angle)
            return null;
        if (Cosine(angle.Imaginary) is not Node cosine || Sine(angle.Imaginary) is not Node sine)
            return null;

        return call.Head switch
        {
            Head.Cosh => cosine,
            Head.Sinh => Node.I * sine,
            _ => cosine + Node.I * sine,
        };
    }

    private static Node? Cosine(Rational angle) => Sine(new Rational(1, 2) - angle.Abs());

    /// <summary>
    /// <c>sin(angle · π)</c> in square roots, for the denominators 3, 4, 5, 6, 8, 10 and 12. The simplifier has brought
    /// the angle into the first quadrant, or its negative.
    /// </summary>
    private static Node? Sine(Rational angle)
    {
        Rational steps = angle.Abs() * StepsPerPi;
        if (!steps.IsInteger || steps > StepsPerPi / 2)
            return null;

        Node? sine = (int)steps.Numerator switch
        {
            10 => (Root(6) - Root(2)) / 4,
            12 => (Root(5) - 1) / 4,
            15 => Root(2 - Root(2)) / 2,
            20 => Node.Half,
            24 => Root(10 - 2 * Root(5)) / 4,
            30 => Root(2) / 2,
            36 => (Root(5) + 1) / 4,
            40 => Root(3) / 2,
            45 => Root(2 + Root(2)) / 2,
            48 => Root(10 + 2 * Root(5)) / 4,
            50 => (Root(6) + Root(2)) / 4,
            _ => null,
        };
        return sine is not null && angle.Sign < 0 ? -sine : sine;

        static Node Root(Node z) => z.Pow(Node.Half);
    }

    /// <summary>
    /// The value of a product such as <c>(Sqrt[2] + 1) (Sqrt[2] - 1)</c> or <c>(1/2 + I Sqrt[3]/2)^-3</c>, if it is
    /// rational. Any other product keeps its factors, since relations with other data may rest on them.
    /// </summary>
    private static Node? OfProductOfSurds(Node product, Simplifier simplifier)
    {
        IReadOnlyList<Node> factors = product.Split(Head.Times);
        if (product.HasEpsilon || product.HasSymbols || product.HasSeries || !factors.Any(IsPowerOfSum))
            return null;

        List<Node> above = [];
        List<Node> below = [];
        foreach (Node factor in factors)
        {
            Node surd = IsPowerOfSum(factor) && factor.Head == Head.Power ? factor[0] : factor;
            BigInteger power = surd == factor ? 1 : factor[1].AsInteger!.Value;
            if (!IsSurd(surd) || above.Count + below.Count + BigInteger.Abs(power) > MostSurdFactors)
                return null;
            (power > 0 ? above : below).AddRange(Enumerable.Repeat(surd, (int)BigInteger.Abs(power)));
        }

        if (
            MultipliedOut(above, simplifier) is not Node dividend
            || MultipliedOut(below, simplifier) is not Node divisor
        )
            return null;
        if (divisor.IsZero)
            throw new UndefinedException($"Division by zero in {product}.");

        // If the quotient is rational, it is that of some term of the dividend by the first term of the divisor.
        (ComplexRational unit, Node roots) = SplitOffConstant(divisor.Split(Head.Plus)[0]);
        ComplexRational quotient = CoefficientOf(roots, dividend) / unit;
        Node? expected = MultipliedOut([Node.Number(quotient), divisor], simplifier);
        if (!dividend.Equals(expected))
            return null;

        // Roots may obey relations that their form does not show, as 1 - (-1)^(1/3) + (-1)^(2/3) = 0 does.
        simplifier.Dropped.RequireNonzero(divisor);
        return Node.Number(quotient);
    }

    private static bool IsPowerOfSum(Node factor) =>
        factor.Head == Head.Plus
        || (factor.Head == Head.Power && factor[0].Head == Head.Plus && factor[1].AsInteger is not null);

    /// <summary>Whether a node is a sum of products of numbers and their roots.</summary>
    private static bool IsSurd(Node node)
    {
        static bool IsNumberOrRoot(Node factor) =>
            factor.Head == Head.Number
            || (factor.Head == Head.Power && factor[0].AsRational is not null && factor[1].AsRational is not null);

        return node.Split(Head.Plus).SelectMany(term => term.Split(Head.Times)).All(IsNumberOrRoot);
    }

    private static ComplexRational CoefficientOf(Node roots, Node sum)
    {
        foreach ((ComplexRational constant, Node others) in sum.Split(Head.Plus).Select(SplitOffConstant))
        {
            if (others.Equals(roots))
                return constant;
        }
        return 0;
    }

    /// <summary>The product as a simplified sum; null if that grows too long.</summary>
    private static Node? MultipliedOut(List<Node> surds, Simplifier simplifier)
    {
        Node product = Node.One;
        foreach (Node surd in surds)
        {
            IEnumerable<Node> terms = product
                .Split(Head.Plus)
                .SelectMany(_ => surd.Split(Head.Plus), (left, right) => left * right);
            product = simplifier.Simplify(Node.Plus(terms));
            if (product.Split(Head.Plus).Count > MostSurdTerms)
                return null;
        }
        return product;
    }
}
