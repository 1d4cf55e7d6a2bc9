using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Products over an index, as Pochhammer symbols: Π (c + s k) over n values of k from l on is s^n (l + c/s)_n.
internal sealed partial class SummandAnalysis
{
    /// <summary>A Product of a rational function of its index, for a number of factors that is not negative.</summary>
    /// <exception cref="UnsupportedException">Its term does not split into linear factors.</exception>
    public static Node ProductByPochhammer(Node product, Node count, Simplifier simplifier) =>
        Node.Times(SymbolsOf(product, count, simplifier, starts: []));

    /// <summary>The factors of that formula. It notes the start of each Pochhammer symbol among them.</summary>
    private static List<Node> SymbolsOf(
        Node product,
        Node count,
        Simplifier simplifier,
        List<(Node Start, bool IsAbove)> starts
    )
    {
        var analysis = new SummandAnalysis(new(product.Term, [product.Index]), simplifier);
        List<Node> symbols = [];
        while (analysis.pending.TryPop(out Factor factor))
        {
            if (analysis.summand.AsLinear(factor.Base) is not { Slopes: [Node slope], Constant: Node constant })
            {
                analysis.PushFactors(analysis.Factorised(factor.Base, product), factor.Power);
            }
            else if (simplifier.Simplify(slope).IsZero)
            {
                symbols.Add(constant.Pow(count).Pow(factor.Power));
            }
            else
            {
                Node start = product.LowerLimit + constant / slope;
                starts.Add((start, IsAbove: factor.Power > 0));
                Node rising = Node.Call(Head.Pochhammer, start, count);
                symbols.Add((slope.Pow(count) * rising).Pow(factor.Power));
            }
        }
        return symbols;
    }

    /// <summary>A part of the term of a Product, one step nearer to linear factors.</summary>
    private Node Factorised(Node part, Node product)
    {
        var ring = new PolynomialRing(summand, simplifier);
        if (WithCommonFactorsOutside(part, ring) is Node split)
            return split;
        if (ring.Read(part) is SparsePolynomial polynomial)
        {
            Node written = ring.Write(polynomial);
            Node? simpler = summand.AsLinear(written) is null
                ? LinearFactors.Of(polynomial, ring, simplifier.Job)
                : written;
            if (simpler is not null)
                return simpler;
        }

        throw new UnsupportedException(
            $"{product} is too long to be written out, or its length varies, and {part} is no product of factors that "
                + $"are linear in {product.Index}. Write it with Pochhammer or Gamma."
        );
    }

    /// <summary>A Product whose upper limit is below its lower one is 1.</summary>
    private Node? Product(Node product)
    {
        if (product.UpperLimit.Head == Head.Infinity)
            throw NotHorn(product, "it has infinitely many factors");
        if (OnLattice(product, product.UpperLimit - product.LowerLimit) is not LatticeForm span)
            return null;
        if (span.Constant.AsRational is not Rational distance)
            throw NotHorn(product, "its limits must differ by a form with a rational constant");

        BigInteger firstCount = distance.Floor() + 1;
        if (span.IsConstant)
        {
            Limits.CheckFactors((double)firstCount);
            IEnumerable<int> steps = Enumerable.Range(0, (int)BigInteger.Max(firstCount, 0));
            return Node.Times(
                steps.Select(k => Substitution.Apply(product.Term, product.Index.Name, product.LowerLimit + k))
            );
        }

        // The count is not negative where this form is positive.
        var room = new LatticeForm(Node.Number(firstCount + 1), span.Slopes);
        if (IsPositiveWithinLimits(room))
            return ProductOfVaryingLength(product, Written(room with { Constant = Node.Number(firstCount) }));
        return IsNeverPositiveWithinLimits(room) ? Node.One : SplitBySign(room);
    }

    /// <summary>A factor 0/0 is refused. As Pochhammer symbols, its zero would stop the series.</summary>
    private Node? ProductOfVaryingLength(Node product, Node count)
    {
        List<(Node Start, bool IsAbove)> starts = [];
        List<Node> symbols = SymbolsOf(product, count, simplifier, starts);

        ILookup<bool, Node> byPlace = starts.ToLookup(each => each.IsAbove, each => simplifier.Simplify(each.Start));
        foreach (Node common in byPlace[true].Intersect(byPlace[false]))
        {
            if (OnLattice(product, common) is not LatticeForm start)
                return null;
            if (OnLattice(product, common + count) is not LatticeForm end)
                return null;

            // (a)_n is zero for an integer a with a ≤ 0 < a + n.
            if (start.IsInteger && !IsPositiveWithinLimits(start) && !IsNeverPositiveWithinLimits(end))
                throw NotHorn(product, "its term may be 0/0, so cancel the common factor");
        }
        return Node.Times(symbols);
    }

    /// <summary>The form of <c>z!!</c> depends on z modulo 2, which residue classes hold fixed.</summary>
    private Node? DoubleFactorial(Node factor)
    {
        if (OnLattice(factor, factor[0] / 2) is not LatticeForm half)
            return null;
        return DoubleFactorials.Of(factor[0], congruent: simplifier.Simplify(2 * half.Constant));
    }
}
