using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// Factors that are sums: linear forms, polynomials, rational functions and sums of unlike terms.
internal sealed partial class SummandAnalysis
{
    /// <summary>
    /// Analyses a power of a sum. Returns what the sum is to be rewritten as, or null if it is dealt with.
    /// </summary>
    private Node? SumOfTerms(Node sum, int power)
    {
        if (TryAbsorbLinear(sum, power))
            return null;

        var ring = new PolynomialRing(summand, simplifier);
        if (WithCommonFactorsOutside(sum, ring) is Node product)
            return product;
        return power < 0 ? SumBelowTheLine(sum, power, ring) : SumAboveTheLine(sum, power, ring);
    }

    /// <summary>A divisor must be a polynomial that is linear once it is multiplied out, or that factors.</summary>
    private Node? SumBelowTheLine(Node sum, int power, PolynomialRing ring)
    {
        if (ring.Read(sum) is SparsePolynomial divisor)
        {
            if (TryAbsorbLinear(ring.Write(divisor), power))
                return null;
            if (LinearFactors.Of(divisor, ring, simplifier.Job) is Node product)
                return product;
        }

        throw NotHorn(
            sum,
            "below the line, a sum must be a product of factors that are linear in the indices, with rational slopes"
        );
    }

    /// <summary>Each term makes a series of its own.</summary>
    private Node? SumAboveTheLine(Node sum, int power, PolynomialRing ring)
    {
        IEnumerable<Summand> parts;
        if (ring.Read(sum.Pow(power)) is SparsePolynomial polynomial)
        {
            // The pieces skip the terms in which the polynomial is zero. A piece that is zero shows if one is infinite.
            Summand others = summand with { Term = Others(sum, 0) };
            Summand zero = others with { Term = Node.Zero * others.Term };
            parts = FallingFactorials(polynomial, ring, others).Append(zero);

            // With one index, the piece of the highest degree outgrows the others.
            piecesMayCancel = summand.Indices.Length > 1;
        }
        else
        {
            parts = sum.Operands.Select(term => summand with { Term = term * Others(sum, power - 1) });
        }

        // One piece beyond the limit is enough to report it.
        return Split([.. parts.Take(MostPieces + 1)]);
    }

    /// <summary>
    /// Absorbs <c>unit · (a + s·m)</c> with coprime integers <c>s</c>, unless a polynomial above the line serves
    /// better.
    /// </summary>
    private bool TryAbsorbLinear(Node sum, int power)
    {
        if (summand.AsLinear(sum) is not LinearForm form)
            return false;

        Node? firstSlope = form.Slopes.Select(simplifier.Simplify).FirstOrDefault(slope => !slope.IsZero);
        if (firstSlope is null)
        {
            prefactor.Add(form.Constant.Pow(power));
            return true;
        }

        Node[] relativeSlopes = Array.ConvertAll(form.Slopes, slope => slope / firstSlope);
        if (RationalSlopes(form with { Slopes = relativeSlopes }) is not Rational[] ratios)
            return false;

        BigInteger scale = CommonDenominator(ratios);
        Node unit = firstSlope / Node.Number(scale);
        Node factorBase = simplifier.Simplify(form.Constant / unit);

        // Above the line, splitting the sum keeps a base that is not linear in ε out of the series.
        bool isLinearInEpsilon = factorBase.Head == Head.Number && factorBase.Value.IsLinear;
        if (power > 0 && factorBase.HasEpsilon && !isLinearInEpsilon)
            return false;

        BigInteger[] slopes = Array.ConvertAll(ratios, ratio => (ratio * scale).Numerator);
        if (power < 0)
            RejectHiddenInteger(factorBase, slopes);

        prefactor.Add(unit.Pow(power));
        Absorb(FactorKind.Linear, factorBase, slopes, power);
        return true;
    }

    /// <summary>
    /// Writes a sum as its terms' common factor times a polynomial, or returns null. Split instead, a sum such as that
    /// of <c>1/m - 1/(m + 1)</c> would have pieces that diverge.
    /// </summary>
    private Node? WithCommonFactorsOutside(Node sum, PolynomialRing ring)
    {
        List<Dictionary<Node, int>> terms = [.. sum.Split(Head.Plus).Select(PowersOfFactors)];
        IEnumerable<Node> allFactors = terms.SelectMany(term => term.Keys).Distinct();

        // The lowest power of each factor goes outside. What stays inside must be a polynomial.
        List<Factor> common = [];
        foreach (Node part in allFactors.Where(summand.DependsOnIndices))
        {
            int lowest = terms.Min(term => term.GetValueOrDefault(part));
            int highest = terms.Max(term => term.GetValueOrDefault(part));
            if (lowest != highest && ring.Read(part) is null)
                return null;
            if (lowest != 0)
                common.Add(new(part, lowest));
            Limits.CheckFactors(common.Count);
        }
        if (common.Count == 0 || terms.Count == 1)
            return null;

        List<Node> termsInside = [];
        foreach (Dictionary<Node, int> term in terms)
        {
            foreach ((Node part, int power) in common)
                term[part] = term.GetValueOrDefault(part) - power;

            IEnumerable<Node> remaining = term.Where(part => part.Value != 0).Select(part => part.Key.Pow(part.Value));
            termsInside.Add(Node.Times(remaining));
        }
        return Node.Times([.. common.Select(factor => factor.ToNode()), Node.Plus(termsInside)]);
    }

    /// <summary>The total power of each factor of a product.</summary>
    private Dictionary<Node, int> PowersOfFactors(Node product)
    {
        Dictionary<Node, int> powers = [];
        foreach (Factor factor in summand.Factors(product, simplifier))
            powers[factor.Base] = powers.GetValueOrDefault(factor.Base) + factor.Power;
        return powers;
    }

    /// <summary>
    /// A polynomial times a sum, with the polynomial in the basis <c>m (m - 1) ... (m - j + 1) = m!/(m - j)!</c>, for
    /// each index from the given one on. Such a factor only shifts the parameters of a series, which then starts at
    /// <c>m = j</c>, whereas <c>m^j</c> would raise its rank.
    /// </summary>
    private static IEnumerable<Summand> FallingFactorials(
        SparsePolynomial polynomial,
        PolynomialRing ring,
        Summand others,
        int index = 0
    )
    {
        if (index == others.Indices.Length)
        {
            yield return others with
            {
                Term = ring.Write(polynomial) * others.Term,
            };
            yield break;
        }

        // Newton's form: the remainders of dividing by m, m - 1, m - 2, ... in turn are the coefficients.
        Node m = others.Indices[index];
        SparsePolynomial rest = polynomial;
        for (int j = 0; !rest.IsZero; j++)
        {
            (SparsePolynomial quotient, SparsePolynomial coefficient) = rest.DivideByRoot(index, j);
            rest = quotient;
            if (coefficient.IsZero)
                continue;

            Summand shifted = others.From(index, j);
            Node basis = j == 0 ? Node.One : Node.Call(Head.Factorial, m + j) / Node.Call(Head.Factorial, m);
            foreach (Summand piece in FallingFactorials(coefficient, ring, shifted, index + 1))
                yield return piece with
                {
                    Term = basis * piece.Term,
                };
        }
    }
}
