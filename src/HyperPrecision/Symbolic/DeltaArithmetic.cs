using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Exact arithmetic of <see cref="DeltaSeries"/>. A result is cut after a number of terms, not at a power, so
/// <c>δ^100</c> is found as soon as <c>δ</c>.
/// </summary>
/// <param name="simplifier">It does the arithmetic of the coefficients.</param>
/// <param name="length">The most terms that a result keeps.</param>
internal sealed class DeltaArithmetic(Simplifier simplifier, int length)
{
    public int Length => length;

    public DeltaSeries Sum(IEnumerable<DeltaSeries> summands)
    {
        DeltaSeries[] all = [.. summands];
        return Collected(all.SelectMany(series => series.Terms), all.Min(series => series.Order));
    }

    /// <summary>The remainder of each factor is multiplied by the lowest power of the other.</summary>
    public DeltaSeries Product(DeltaSeries a, DeltaSeries b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? a : b;

        List<DeltaTerm> products = [];
        foreach (DeltaTerm left in a.Terms)
        {
            foreach (DeltaTerm right in b.Terms)
                products.Add(new(left.Power + right.Power, left.Coefficient * right.Coefficient));
        }

        Rational?[] orders = [a.Order + b.LowestPower, b.Order + a.LowestPower];
        return Collected(products, orders.Min());
    }

    /// <summary>The power by repeated squaring.</summary>
    public DeltaSeries Power(DeltaSeries series, BigInteger exponent)
    {
        Debug.Assert(exponent >= 0);
        DeltaSeries power = DeltaSeries.One;
        for (BigInteger rest = exponent; !rest.IsZero; rest >>= 1)
        {
            if (!rest.IsEven)
                power = Product(power, series);
            if (!rest.IsOne)
                series = Product(series, series);
        }

        return power;
    }

    /// <summary>The image under a map that is linear over the real numbers, such as Re.</summary>
    public DeltaSeries Map(DeltaSeries series, Func<Node, Node> map) =>
        Collected(series.Terms.Select(term => term with { Coefficient = map(term.Coefficient) }), series.Order);

    /// <summary>Taylor's formula, <c>Σ_(k ≤ n) a_k u^k + o(u^n)</c>, for a u that tends to 0.</summary>
    public DeltaSeries Taylor(Func<int, Node> coefficient, DeltaSeries u)
    {
        List<DeltaSeries> summands = [DeltaSeries.Monomial(simplifier.Simplify(coefficient(0)), 0)];
        if (u.IsZero)
            return summands[0];
        Debug.Assert(u.LowestPower >= 0);

        DeltaSeries powerOfU = DeltaSeries.One;
        for (int k = 1; k < length; k++)
        {
            powerOfU = Product(powerOfU, u);
            summands.Add(Product(DeltaSeries.Monomial(simplifier.Simplify(coefficient(k)), 0), powerOfU));
        }

        summands.Add(DeltaSeries.Remainder(powerOfU.LowestPower));
        return Sum(summands);
    }

    /// <summary>Adds up the terms of each power, as far as the remainder and the length allow.</summary>
    private DeltaSeries Collected(IEnumerable<DeltaTerm> terms, Rational? order)
    {
        List<DeltaTerm> collected = [];
        foreach (IGrouping<Rational, DeltaTerm> like in terms.GroupBy(term => term.Power).OrderBy(like => like.Key))
        {
            if (like.Key > order)
                break;
            if (collected.Count == length)
                return new([.. collected], collected[^1].Power);

            Node coefficient = simplifier.Simplify(Node.Plus(like.Select(term => term.Coefficient)));
            if (!coefficient.IsZero)
                collected.Add(new(like.Key, coefficient));
        }

        return new([.. collected], order);
    }
}
