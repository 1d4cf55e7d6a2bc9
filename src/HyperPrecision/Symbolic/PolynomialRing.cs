using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Converts between formulas and polynomials. The first symbols of a polynomial are the indices of a summand. Each
/// constant that is not an exact number, such as ε, Pi or a free symbol, takes a further one when it is first met.
/// </summary>
internal sealed class PolynomialRing(Summand summand, Simplifier simplifier)
{
    /// <summary>A higher power of a constant is a symbol of its own.</summary>
    private const int HighestExpandedPower = 8;

    /// <summary>With a higher degree, the splitting into series or linear factors would take too long.</summary>
    private const int HighestDegree = 32;

    /// <summary>The most products of two terms in one multiplication.</summary>
    private const int MostProducts = 10_000;

    /// <summary>Every polynomial of the ring has room for this many symbols.</summary>
    private const int Symbols = 64;

    /// <summary>What each symbol in use stands for.</summary>
    private readonly List<Node> meanings = [.. summand.Indices];

    public int IndexCount => summand.Indices.Length;

    /// <summary>Null if the formula is no polynomial in the indices.</summary>
    public SparsePolynomial? Read(Node node)
    {
        LimitChecks.CheckStack();
        bool isConstant = !summand.DependsOnIndices(node);
        if (isConstant)
            node = simplifier.Simplify(node);

        if (node.Head is Head.Plus or Head.Times)
            return ReadSumOrProduct(node);
        if (node.Head == Head.Number && node.Value.IsPolynomial && node.Value.Power <= HighestExpandedPower)
            return ReadPolynomialInEpsilon(node.Value);
        if (node.Head == Head.Power && ReadPower(node, isConstant) is SparsePolynomial power)
            return power;
        return isConstant || node.Head == Head.Symbol ? SymbolFor(node) : null;
    }

    /// <summary>The terms come as the words of a dictionary do: <c>1 + m + m² + m n + n</c>.</summary>
    public Node Write(SparsePolynomial polynomial)
    {
        var alphabetical = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        var terms = polynomial.Terms.OrderBy(term => Spelling(term.Monomial), alphabetical);
        return Node.Plus(terms.Select(term => WriteTerm(term.Monomial, term.Coefficient)));
    }

    /// <summary>What a symbol stands for.</summary>
    public Node Meaning(int symbol) => meanings[symbol];

    /// <summary>The symbols of a monomial, each as often as its power says.</summary>
    private static int[] Spelling(int[] monomial) =>
        [.. monomial.SelectMany((power, symbol) => Enumerable.Repeat(symbol, power))];

    private static LimitException TooLarge() =>
        new("A polynomial in a summand is too large. Write it as a product of linear factors, or lower its degree.");

    private Node WriteTerm(int[] monomial, ComplexRational coefficient)
    {
        List<Node> factors = [];
        if (coefficient != 1)
            factors.Add(Node.Number(coefficient));
        for (int symbol = 0; symbol < meanings.Count; symbol++)
        {
            if (monomial[symbol] > 0)
                factors.Add(meanings[symbol].Pow(monomial[symbol]));
        }
        return Node.Times(factors);
    }

    private SparsePolynomial? ReadSumOrProduct(Node node)
    {
        List<SparsePolynomial> parts = [];
        foreach (Node operand in node.Operands)
        {
            if (Read(operand) is not SparsePolynomial part)
                return null;
            parts.Add(part);
        }
        return node.Head == Head.Plus ? SparsePolynomial.Sum(parts) : Product(parts);
    }

    private SparsePolynomial ReadPolynomialInEpsilon(RationalFunction value)
    {
        List<SparsePolynomial> terms = [];
        for (int k = 0; k < value.Above.Count; k++)
        {
            var coefficient = SparsePolynomial.Constant(value.Above[k], Symbols);
            IEnumerable<SparsePolynomial> epsilons = Enumerable.Repeat(Node.Epsilon, value.Power + k).Select(SymbolFor);
            terms.Add(Product([coefficient, .. epsilons]));
        }
        return SparsePolynomial.Sum(terms);
    }

    /// <summary>Null unless the power is one to multiply out.</summary>
    private SparsePolynomial? ReadPower(Node power, bool isConstant)
    {
        if (summand.DependsOnIndices(power[1]))
            return null;
        if (simplifier.Simplify(power[1]).AsInteger is not BigInteger exponent || exponent < 0)
            return null;
        if (isConstant && exponent > HighestExpandedPower)
            return null;
        if (Read(power[0]) is not SparsePolynomial factor)
            return null;

        if (exponent > HighestDegree)
            throw TooLarge();
        return Product(Enumerable.Repeat(factor, (int)exponent));
    }

    private SparsePolynomial Product(IEnumerable<SparsePolynomial> factors)
    {
        var product = SparsePolynomial.Constant(1, Symbols);
        foreach (SparsePolynomial factor in factors)
        {
            simplifier.Job.ThrowIfCancelled();
            long products = (long)product.Exponents.Length * factor.Exponents.Length;
            if (product.Degree + factor.Degree > HighestDegree || products > MostProducts)
                throw TooLarge();
            product *= factor;
        }
        return product;
    }

    private SparsePolynomial SymbolFor(Node node)
    {
        if (!meanings.Contains(node))
            meanings.Add(node);
        if (meanings.Count > Symbols)
            throw TooLarge();
        return SparsePolynomial.Symbol(meanings.IndexOf(node), Symbols);
    }
}
