using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Factors that are sums: linear forms, polynomials, rational functions and sums of unlike terms.
internal sealed partial class SummandAnalysis
{
    private Node? SumOfTerms(Node sum, int power)
    {
        if (TryAbsorbLinear(sum, power))
            return null;
        var ring = new PolynomialRing(summand, simplifier);
        if (WithCommonFactorsOutside(sum, ring) is Node product)
            return product;
        if (power < 0)
        {
            Polynomial? divisor = ring.Read(sum);
            if (divisor is not null && TryAbsorbLinear(ring.Write(divisor), power))
                return null;
            return (divisor is null ? null : LinearFactors.Of(divisor, ring, simplifier.Job))
                ?? throw NotHorn(
                    sum,
                    "below the line, a sum must be a product of factors that are linear in the indices, with rational slopes"
                );
        }

        // Each term makes a series of its own.
        IEnumerable<Node> terms = ring.Read(sum.Pow(power)) is Polynomial polynomial
            ? FallingFactorials(polynomial, ring).Select(term => term * Others(sum, 0))
            : sum.Operands.Select(term => term * Others(sum, power - 1));
        return Split([.. terms.Take(MostPieces + 1).Select(term => summand with { Term = term })]);
    }

    /// <summary>Absorbs <c>unit · (a + s·m)</c> with coprime integers <c>s</c>, unless a polynomial above the line serves better.</summary>
    private bool TryAbsorbLinear(Node sum, int power)
    {
        if (summand.AsLinear(sum) is not LinearForm form)
            return false;
        if (form.Slopes.Select(simplifier.Simplify).FirstOrDefault(slope => !slope.IsZero) is not Node pivot)
        {
            prefactor.Add(form.Constant.Pow(power));
            return true;
        }

        if (
            RationalSlopes(form with { Slopes = Array.ConvertAll(form.Slopes, slope => slope / pivot) })
            is not Rational[] ratios
        )
            return false;
        BigInteger scale = CommonDenominator(ratios);
        Node unit = pivot / Node.Number(scale),
            factorBase = simplifier.Simplify(form.Constant / unit);
        if (power > 0 && factorBase is { HasEpsilon: true } and not { Head: Head.Number, Value.IsLinear: true })
            return false;
        prefactor.Add(unit.Pow(power));
        Absorb(FactorKind.Linear, factorBase, ratios.Select(ratio => (ratio * scale).Numerator), power);
        return true;
    }

    /// <summary>
    /// Writes a sum as its terms' common factor times a polynomial, or returns null. Split instead, a sum such as that of
    /// <c>1/m - 1/(m + 1)</c> would have pieces that diverge.
    /// </summary>
    private Node? WithCommonFactorsOutside(Node sum, PolynomialRing ring)
    {
        List<Dictionary<Node, int>> terms =
        [
            .. sum.Split(Head.Plus)
                .Select(term =>
                    summand
                        .Factors(term, simplifier)
                        .AggregateBy(factor => factor.Base, 0, (power, factor) => power + factor.Power)
                        .ToDictionary()
                ),
        ];
        List<Factor> common = [];
        foreach (Node part in terms.SelectMany(term => term.Keys).Distinct().Where(summand.DependsOnIndices))
        {
            int[] powers = [.. terms.Select(term => term.GetValueOrDefault(part))];
            if (powers.Min() != powers.Max() && ring.Read(part) is null)
                return null;
            if (powers.Min() != 0)
                common.Add(new(part, powers.Min()));
            Limits.CheckFactors(common.Count);
        }
        if (common.Count == 0 || terms.Count == 1)
            return null;

        foreach (Dictionary<Node, int> term in terms)
        {
            foreach ((Node part, int power) in common)
                term[part] = term.GetValueOrDefault(part) - power;
        }
        Node rest = Node.Plus(
            terms.Select(term =>
                Node.Times(term.Where(part => part.Value != 0).Select(part => part.Key.Pow(part.Value)))
            )
        );
        return Node.Times([.. common.Select(factor => factor.ToNode()), rest]);
    }

    /// <summary>
    /// The terms of a polynomial in the basis <c>m (m - 1) ... (m - j + 1) = m!/(m - j)!</c>. Such a factor only shifts the
    /// parameters of a series, whereas <c>m^j</c> would raise its rank.
    /// </summary>
    private IEnumerable<Node> FallingFactorials(Polynomial polynomial, PolynomialRing ring, int index = 0)
    {
        if (index == summand.Indices.Length)
        {
            yield return ring.Write(polynomial);
            yield break;
        }

        Node m = summand.Indices[index];
        for (int j = 0; !polynomial.IsZero; j++)
        {
            (polynomial, Polynomial coefficient) = polynomial.DivideByRoot(index, new Polynomial(j));
            if (coefficient.IsZero)
                continue;
            Node basis = j == 0 ? Node.One : Node.Call(Head.Factorial, m) / Node.Call(Head.Factorial, m - j);
            foreach (Node term in FallingFactorials(coefficient, ring, index + 1))
                yield return basis * term;
        }
    }
}
