using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// A polynomial as <c>Unit · Π Factor^Power</c>, with distinct factors that are irreducible over the rationals with
/// <c>i</c> adjoined.
/// </summary>
internal sealed record FactoredPolynomial(ComplexRational Unit, (SparsePolynomial Factor, int Power)[] Factors)
{
    /// <summary>
    /// Factors a polynomial <c>p</c> of positive degree, as the denominator of <c>1/p</c>:
    /// <see cref="FractionReconstruction"/> takes its squarefree part, has <see cref="SparseFactorization"/> split
    /// that, and counts how often each factor divides. The product is then multiplied out and compared exactly.
    /// </summary>
    public static FactoredPolynomial Of(SparsePolynomial polynomial, Job job)
    {
        Debug.Assert(polynomial.Degree > 0);

        // The work grows with the number of symbols, so those that do not occur are left out.
        int[] symbols = [.. Enumerable.Range(0, polynomial.Exponents[0].Length)];
        int[] occurring = Array.FindAll(symbols, polynomial.DependsOn);
        int[] places = Array.ConvertAll(symbols, symbol => Array.IndexOf(occurring, symbol));
        SparsePolynomial compact = polynomial.Renumbered(occurring);

        var values = new SampledFunctions(occurring.Length, Count: 1, HasI: true, field =>
            Reciprocal(compact, field, job)
        );
        CheckSites sites = new Fingerprint("reciprocal").Add(compact).Sites();
        FactoredFraction reciprocal = FractionReconstruction.Lift(values, sites, job)[0];

        ComplexRational unit = ComplexRational.One / reciprocal.Numerator.Terms.First().Coefficient;
        var factors = Array.ConvertAll(reciprocal.Denominator, entry => (entry.Factor.Renumbered(places), entry.Power));
        var factored = new FactoredPolynomial(unit, factors);
        if (factored.Expand(symbols.Length, job) != polynomial)
            throw SampledFunctions.Failure;
        return factored;
    }

    private static Sampler? Reciprocal(SparsePolynomial polynomial, PrimeField field, Job job)
    {
        // A prime that divides a coefficient may lower the degree, and so hide a factor.
        bool losesTerm = Array.Exists(polynomial.Coefficients, coefficient => field.Reduce(coefficient) == 0);
        if (losesTerm || field.Reduce(polynomial.Divisor) == 0)
            return null;

        SparseImage image = polynomial.Reduce(field);
        return SampledFunctions.Pointwise(point =>
        {
            job.ThrowIfCancelled();
            ulong value = image.At(point);
            return value == 0 ? null : [field.Invert(value)];
        });
    }

    private SparsePolynomial Expand(int symbols, Job job)
    {
        var product = SparsePolynomial.Constant(Unit, symbols);
        foreach ((SparsePolynomial factor, int power) in Factors)
        {
            for (int k = 0; k < power; k++)
            {
                job.ThrowIfCancelled();
                product *= factor;
            }
        }
        return product;
    }
}
