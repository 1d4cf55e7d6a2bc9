using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>The functions that are products and quotients of others.</summary>
internal static class Definitions
{
    /// <summary>The definition, or null if the node is not such a function.</summary>
    public static Node? Of(Node node, Simplifier simplifier)
    {
        if (node.Head == Head.Pochhammer)
        {
            Node a = simplifier.Simplify(node[0]);
            Node length = simplifier.Simplify(node[1]);
            return Pochhammer(a, length, simplifier.Job);
        }

        if (node.Head == Head.Binomial)
        {
            Node n = simplifier.Simplify(node[0]);
            Node k = simplifier.Simplify(node[1]);
            Node complement = simplifier.Simplify(node[0] - node[1]);
            return Binomial(n, k, complement);
        }

        return Of(node);
    }

    /// <summary>The definition, if it does not depend on the values of the operands.</summary>
    public static Node? Of(Node node) =>
        node.Head switch
        {
            Head.Sqrt => node[0].Pow(Node.Half),
            Head.Factorial => Gamma(node[0] + Node.One),
            Head.Tan => Node.Call(Head.Sin, node[0]) / Node.Call(Head.Cos, node[0]),
            Head.Cot => Node.Call(Head.Cos, node[0]) / Node.Call(Head.Sin, node[0]),
            Head.Sec => Node.One / Node.Call(Head.Cos, node[0]),
            Head.Csc => Node.One / Node.Call(Head.Sin, node[0]),
            Head.Tanh => Node.Call(Head.Sinh, node[0]) / Node.Call(Head.Cosh, node[0]),
            Head.Coth => Node.Call(Head.Cosh, node[0]) / Node.Call(Head.Sinh, node[0]),
            Head.Sech => Node.One / Node.Call(Head.Cosh, node[0]),
            Head.Csch => Node.One / Node.Call(Head.Sinh, node[0]),
            _ => null,
        };

    /// <summary><c>0 x + 1</c>: the number 1, but only if x has a value.</summary>
    public static Node OneIfDefined(Node x) => Node.Zero * x + Node.One;

    public static Node Gamma(Node z) => Node.Call(Head.Gamma, z);

    /// <summary><c>(a)_n = Γ(a + n)/Γ(a)</c>, which holds unless <c>a</c> and <c>a + n</c> are both poles.</summary>
    public static Node PochhammerByGamma(Node a, Node n) => Gamma(a + n) / Gamma(a);

    /// <summary>
    /// <c>(a)_n = a (a + 1) ... (a + n - 1)</c>, and for a negative length <c>1/((a + n) ... (a - 1))</c>.
    /// </summary>
    public static Node PochhammerByProduct(Node a, int n)
    {
        IEnumerable<int> offsets = Enumerable.Range(Math.Min(n, 0), Math.Abs(n));
        Node product = Node.Times(offsets.Select(offset => a + offset));
        return product.Pow(Math.Sign(n));
    }

    /// <summary><c>Γ(a) Γ(b)/Γ(a + b)</c>, which holds unless <c>a + b</c> and one of its terms are poles.</summary>
    public static Node BetaByGamma(Node a, Node b) => Gamma(a) * Gamma(b) / Gamma(a + b);

    /// <summary><c>n!/(k! (n - k)!)</c>, which holds unless n is a negative integer and k an integer.</summary>
    public static Node BinomialByGamma(Node n, Node k) =>
        Gamma(n + Node.One) / (Gamma(k + Node.One) * Gamma(n - k + Node.One));

    /// <summary>The number <c>a (a + 1) ... (a + count - 1)</c>; null if it is too long to be written out.</summary>
    public static ComplexRational? TryRising(ComplexRational a, BigInteger count, Job job)
    {
        Debug.Assert(count >= 0);
        return job.Limits.AllowsNumber(BitsOfRising(a, count)) ? ProductOfRange(a, 0, (long)count, job) : null;
    }

    /// <summary>
    /// An estimate by Stirling's formula, <c>n! ≈ (n/e)^n</c>, with the larger end as the size of every factor.
    /// </summary>
    private static double BitsOfRising(ComplexRational a, BigInteger count)
    {
        if (count.IsZero)
            return 0;

        double bitsOfFactor = Math.Max(new RationalFunction(a).Height, new RationalFunction(a + count).Height);
        return (double)count * (bitsOfFactor - Math.Log2(Math.E));
    }

    /// <summary>The product of <c>a + k</c> over <c>from ≤ k &lt; to</c>, by binary splitting.</summary>
    private static ComplexRational ProductOfRange(ComplexRational a, long from, long to, Job job)
    {
        job.ThrowIfCancelled();
        if (to == from)
            return ComplexRational.One;
        if (to == from + 1)
            return a + from;

        long middle = (from + to) / 2;
        return ProductOfRange(a, from, middle, job) * ProductOfRange(a, middle, to, job);
    }

    /// <summary>A product if the length is an integer of moderate size, and a quotient of Gammas otherwise.</summary>
    private static Node Pochhammer(Node a, Node length, Job job)
    {
        if (length.AsInteger is not BigInteger n)
            return PochhammerByGamma(a, length);
        if (n.IsZero)
            return OneIfDefined(a);

        // If just one of Γ(a) and Γ(a + n) is a pole, the quotient shows whether the symbol is zero or infinite.
        bool hasOnePole = a.AsInteger is BigInteger start && (start > 0) != (start + n > 0);
        if (hasOnePole)
            return PochhammerByGamma(a, length);

        BigInteger count = BigInteger.Abs(n);
        if (a.AsConstant is ComplexRational constant && (constant.IsInteger || count <= Tuning.LongestExactPochhammer))
        {
            ComplexRational firstFactor = constant + BigInteger.Min(n, 0);
            if (TryRising(firstFactor, count, job) is ComplexRational product)
                return Node.Number(product).Pow(n.Sign);
            if (count <= Tuning.LongestExactPochhammer)
                return PochhammerByProduct(a, (int)n);

            // Between poles of Gamma, (a)_n = (-1)^n (1 - a - n)_n.
            if (constant.Real.Sign <= 0)
                return Node.MinusOne.Pow(length) * PochhammerByGamma(Node.One - a - length, length);
        }

        return count <= RationalFunction.MaxDegree ? PochhammerByProduct(a, (int)n) : PochhammerByGamma(a, length);
    }

    /// <summary>
    /// The polynomial <c>(n - k + 1)_k/k!</c> if k is a whole number, and likewise if the complement <c>n - k</c> is
    /// one. If both are, the smaller one gives the shorter product.
    /// </summary>
    private static Node Binomial(Node n, Node k, Node complement)
    {
        bool isKTheSmaller = k.AsInteger >= 0 && k.AsInteger <= complement.AsInteger;
        if (complement.AsInteger >= 0 && !isKTheSmaller)
            (k, complement) = (complement, k);

        if (k.AsInteger is not BigInteger count)
            return BinomialByGamma(n, k);
        if (count < 0)
            return Node.Zero * n;
        return Node.Call(Head.Pochhammer, complement + Node.One, k) / Gamma(k + Node.One);
    }
}
