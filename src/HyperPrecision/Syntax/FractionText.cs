using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Syntax;

/// <summary>
/// A rational function as people write it: a sign, then factors above and below the line, with common numbers and
/// symbols taken out.
/// </summary>
internal sealed partial class FractionText
{
    private readonly string[] symbols;

    /// <summary>The order of the symbols in a product: parameters first.</summary>
    private readonly int[] productOrder;

    private readonly bool isNegative;

    // The factors on each side of the line. None of them is 1.
    private readonly List<Node> above = [];
    private readonly List<Node> below = [];

    /// <param name="fraction">The function.</param>
    /// <param name="symbols">The names of its variables, and then those of its parameters.</param>
    /// <param name="variables">The number of variables.</param>
    public FractionText(FactoredFraction fraction, string[] symbols, int variables)
    {
        this.symbols = symbols;
        productOrder = [.. Enumerable.Range(variables, symbols.Length - variables), .. Enumerable.Range(0, variables)];
        if (fraction.IsZero)
        {
            above.Add(Node.Zero);
            return;
        }

        GaussianInteger first = fraction.Numerator.Coefficients[0];
        isNegative = first.Re.IsZero ? first.Im.Sign < 0 : first.Re.Sign < 0;

        above.AddRange(FactorsWithoutSign(fraction.Numerator));
        above.RemoveAll(Node.One.Equals);

        below.Add(Node.Number(fraction.Numerator.Divisor));
        foreach ((SparsePolynomial factor, int power) in fraction.Denominator)
            below.Add(Polynomial(factor.Exponents, factor.Coefficients).Pow(power));
        below.RemoveAll(Node.One.Equals);
    }

    public Node ToNode() => Quotient(above);

    /// <summary>The fraction with one more factor above the line.</summary>
    public Node Times(Node factor) => Quotient([.. above, factor]);

    /// <summary>The greatest common divisor of all real and imaginary parts.</summary>
    private static BigInteger Content(GaussianInteger[] coefficients)
    {
        BigInteger content = BigInteger.Zero;
        foreach (GaussianInteger z in coefficients)
        {
            content = BigInteger.GreatestCommonDivisor(content, z.Re);
            content = BigInteger.GreatestCommonDivisor(content, z.Im);
        }

        return content;
    }

    /// <summary>The numerator as its content, the powers that all its terms share, and the rest.</summary>
    private Node[] FactorsWithoutSign(SparsePolynomial numerator)
    {
        BigInteger content = Content(numerator.Coefficients);
        BigInteger divisor = isNegative ? -content : content;

        int[] shared = new int[symbols.Length];
        for (int symbol = 0; symbol < shared.Length; symbol++)
            shared[symbol] = numerator.Exponents.Min(monomial => monomial[symbol]);

        int[] WithoutShared(int[] monomial) => [.. monomial.Zip(shared, (power, common) => power - common)];
        GaussianInteger WithoutContent(GaussianInteger z) => new(z.Re / divisor, z.Im / divisor);
        Node rest = Polynomial(
            numerator.Exponents.Select(WithoutShared),
            numerator.Coefficients.Select(WithoutContent)
        );

        // The rest of a single term is a number, which stands before the symbols.
        if (numerator.Exponents.Length == 1)
            return [Node.Number(content), rest, .. Powers(shared)];
        return [Node.Number(content), .. Powers(shared), rest];
    }

    private Node Quotient(List<Node> factors)
    {
        Node numerator = Node.Times(WithSign(factors));
        return below.Count == 0 ? numerator : numerator / Node.Times(below);
    }

    /// <summary>The factors with the sign, which joins a number in front if there is one.</summary>
    private List<Node> WithSign(List<Node> factors)
    {
        if (!isNegative)
            return factors;
        if (factors is [{ Head: Head.Number } number, ..])
            return [-number, .. factors.Skip(1)];
        return [Node.MinusOne, .. factors];
    }

    private Node Polynomial(IEnumerable<int[]> monomials, IEnumerable<GaussianInteger> coefficients) =>
        Node.Plus(monomials.Zip(coefficients, Term));

    private Node Term(int[] monomial, GaussianInteger coefficient)
    {
        if (coefficient == new GaussianInteger(1))
            return Node.Times(Powers(monomial));
        return Node.Times([Node.Number(coefficient.ToRational()), .. Powers(monomial)]);
    }

    private IEnumerable<Node> Powers(int[] monomial) =>
        productOrder
            .Where(symbol => monomial[symbol] > 0)
            .Select(symbol => Node.Symbol(symbols[symbol]).Pow(monomial[symbol]));
}
