using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Takes a polynomial in the indices one step towards factors that are linear in them. It is factored exactly over the
/// rationals with <c>i</c>. If that does not split it, and it is a quadratic in one index, a square root does.
/// </summary>
internal static class LinearFactors
{
    /// <summary>
    /// The polynomial as a product of factors of lower degree in the indices; null if it is linear in them, or has no
    /// linear or quadratic factor to split off.
    /// </summary>
    public static Node? Of(SparsePolynomial polynomial, PolynomialRing ring, Job job)
    {
        int degree = DegreeInIndices(polynomial, ring);
        if (degree <= 1)
            return null;

        var factored = FactoredPolynomial.Of(polynomial, job);
        bool splits = Array.TrueForAll(factored.Factors, entry => DegreeInIndices(entry.Factor, ring) < degree);

        // If no factor leads any further, the error should name the polynomial as the user wrote it.
        bool leadsFurther = Array.Exists(factored.Factors, entry => DegreeInIndices(entry.Factor, ring) is 1 or 2);
        if (splits && leadsFurther)
        {
            IEnumerable<Node> powers = factored.Factors.Select(entry => ring.Write(entry.Factor).Pow(entry.Power));
            return Node.Times([Node.Number(factored.Unit), .. powers]);
        }

        int[] indices = [.. Enumerable.Range(0, ring.IndexCount).Where(polynomial.DependsOn)];
        return degree == 2 && indices.Length == 1 ? BySquareRoot(polynomial, indices[0], ring) : null;
    }

    private static int DegreeInIndices(SparsePolynomial polynomial, PolynomialRing ring) =>
        polynomial.Exponents.Select(monomial => monomial.Take(ring.IndexCount).Sum()).DefaultIfEmpty().Max();

    /// <summary>
    /// <c>a m² + b m + c = a (m + h - s)(m + h + s)</c>, where <c>h = b/(2a)</c> and <c>s² = h² - c/a</c>.
    /// </summary>
    private static Node BySquareRoot(SparsePolynomial quadratic, int index, PolynomialRing ring)
    {
        Node a = ring.Write(quadratic.CoefficientOf(index, power: 2));
        Node b = ring.Write(quadratic.CoefficientOf(index, power: 1));
        Node c = ring.Write(quadratic.CoefficientOf(index, power: 0));

        Node h = b / (2 * a);
        Node s = (h * h - c / a).Pow(Node.Half);
        Node centre = ring.Meaning(index) + h;
        return a * (centre - s) * (centre + s);
    }
}
