using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>The functions that are products and quotients of others.</summary>
internal static class Definitions
{
    /// <summary>A longer Pochhammer symbol of a number that is no integer is a quotient of Gamma functions.</summary>
    private const int LongestExactProduct = 1000;

    /// <summary>The definition, or null if the node is not such a function.</summary>
    public static Node? Of(Node node, Simplifier simplifier) =>
        node.Head switch
        {
            Head.Pochhammer => Pochhammer(simplifier.Simplify(node[0]), simplifier.Simplify(node[1]), simplifier.Job),
            Head.Binomial => Binomial(
                simplifier.Simplify(node[0]),
                simplifier.Simplify(node[1]),
                simplifier.Simplify(node[0] - node[1])
            ),
            _ => Of(node),
        };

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

    public static Node Gamma(Node z) => Node.Call(Head.Gamma, z);

    /// <summary>Right unless <c>a</c> and <c>a + n</c> are both poles.</summary>
    public static Node PochhammerByGamma(Node a, Node n) => Gamma(a + n) / Gamma(a);

    /// <summary>Right unless <c>n</c> is a negative integer and <c>k</c> an integer.</summary>
    public static Node BinomialByGamma(Node n, Node k) =>
        Gamma(n + Node.One) / (Gamma(k + Node.One) * Gamma(n - k + Node.One));

    /// <summary><c>a (a + 1) ... (a + count - 1)</c>, by binary splitting.</summary>
    public static ComplexRational Rising(ComplexRational a, BigInteger count, Job job)
    {
        // By Stirling's formula, with the larger end as the size of every factor.
        job.Limits.CheckNumber(
            count.IsZero
                ? 0
                : (double)count
                    * (
                        Math.Max(new RationalFunction(a).Height, new RationalFunction(a + count).Height)
                        - Math.Log2(Math.E)
                    )
        );
        return Product(0, (long)count);

        ComplexRational Product(long from, long to)
        {
            job.ThrowIfCancelled();
            return to - from > 1 ? Product(from, (from + to) / 2) * Product((from + to) / 2, to)
                : to > from ? a + from
                : ComplexRational.One;
        }
    }

    private static Node Pochhammer(Node a, Node length, Job job)
    {
        if (length.AsInteger is not BigInteger n || (a.AsInteger is BigInteger start && start > 0 != start + n > 0))
            return PochhammerByGamma(a, length);
        (BigInteger first, BigInteger count) = (BigInteger.Min(n, 0), BigInteger.Abs(n));
        if (a.AsConstant is ComplexRational constant && (constant.IsInteger || count <= LongestExactProduct))
        {
            return Node.Number(Rising(constant + first, count, job)).Pow(n.Sign);
        }
        return count <= RationalFunction.MaxDegree
            ? Node.Times(Enumerable.Range((int)first, (int)count).Select(k => a + k)).Pow(n.Sign)
            : PochhammerByGamma(a, length);
    }

    /// <summary>A polynomial in <c>n</c> if <c>k</c> or <c>n - k</c> is a whole number.</summary>
    private static Node Binomial(Node n, Node k, Node complement)
    {
        if (complement.AsInteger >= 0 && !(k.AsInteger >= 0 && k.AsInteger <= complement.AsInteger))
            (k, complement) = (complement, k);
        if (k.AsInteger is not BigInteger count)
            return BinomialByGamma(n, k);
        return count < 0 ? Node.Zero : Node.Call(Head.Pochhammer, complement + Node.One, k) / Gamma(k + Node.One);
    }
}
