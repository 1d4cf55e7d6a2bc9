using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact exponents at a singular point. For a complete Horn series they are <c>a + b ε</c> with complex rational
/// <c>a</c> and <c>b</c>, like its parameters. Null always means that an exponent is not of that form.
/// </summary>
internal static class LocalExponents
{
    /// <summary>The quotient <c>N(ε) / D(ε)</c> of two polynomials.</summary>
    public static Parameter? FromQuotient(GaussianInteger[] numerator, GaussianInteger[] denominator)
    {
        int degree = denominator.Length - 1;
        if (numerator.Length > degree + 2)
            return null;

        // N = (a + b ε) D means N_k = a D_k + b D_(k-1). The highest two k give b and a; the others must agree.
        ComplexRational leading = Coefficient(denominator, degree);
        ComplexRational slope = Coefficient(numerator, degree + 1) / leading;
        ComplexRational constant =
            (Coefficient(numerator, degree) - slope * Coefficient(denominator, degree - 1)) / leading;
        for (int k = 0; k < degree; k++)
        {
            ComplexRational product = constant * Coefficient(denominator, k) + slope * Coefficient(denominator, k - 1);
            if (Coefficient(numerator, k) != product)
                return null;
        }
        return new Parameter(constant, slope);
    }

    /// <summary>
    /// The roots, with their multiplicities, of a characteristic polynomial whose coefficients are polynomials in ε
    /// without a common factor. Its roots at ε = 0 and at ε = 1 give the candidates, and division modulo a prime
    /// picks the true ones, if all the required sites agree on them.
    /// </summary>
    public static List<Parameter>? FromPolynomial(GaussianInteger[][] characteristic, Job job)
    {
        // Where the leading coefficient vanishes, some root has a pole in ε.
        if (characteristic[^1].Length > 1)
            return null;

        List<Parameter> candidates = Candidates(characteristic, job);
        CheckSites sites = new Fingerprint("exponents").Add(characteristic).Sites();
        List<Parameter>[] rootsBySite = sites.AtRequiredSites(TryRootsAt);

        // A true root shows at every site, so any difference is due to a false one.
        List<Parameter> roots = rootsBySite[0];
        bool areAllRoots = roots.Count == characteristic.Length - 1;
        return areAllRoots && Array.TrueForAll(rootsBySite, roots.SequenceEqual) ? roots : null;

        List<Parameter>? TryRootsAt(CheckSite site)
        {
            PrimeField field = site.Field;
            ulong epsilon = site.NextValue();
            ulong[] polynomial = Array.ConvertAll(characteristic, coefficient => field.Evaluate(coefficient, epsilon));
            if (polynomial[^1] == 0 || TryDistinctValues(field, candidates, epsilon) is not ulong[] values)
                return null;
            return RootsAmong(candidates, values, polynomial, field);
        }
    }

    /// <summary>Whether all roots of a polynomial with simple roots are complex rationals.</summary>
    public static bool HasRationalRootsOnly(GaussianInteger[] polynomial, Job job) =>
        RationalRoots(polynomial, job).Length == polynomial.Length - 1;

    /// <summary>The roots of a polynomial that are complex rationals, each once.</summary>
    public static ComplexRational[] RationalRoots(GaussianInteger[] polynomial, Job job)
    {
        bool IsRoot(ComplexRational z) =>
            polynomial.Reverse().Aggregate(ComplexRational.Zero, (sum, a) => sum * z + a.ToRational()).IsZero;

        return [.. RoundedRoots(polynomial, job).Distinct().Where(IsRoot)];
    }

    private static ComplexRational Coefficient(GaussianInteger[] polynomial, int power) =>
        power >= 0 && power < polynomial.Length ? polynomial[power].ToRational() : ComplexRational.Zero;

    /// <summary>Every line from a root at ε = 0 to a root at ε = 1.</summary>
    private static List<Parameter> Candidates(GaussianInteger[][] characteristic, Job job)
    {
        bool hasEpsilon = Array.Exists(characteristic, coefficient => coefficient.Length > 1);
        List<ComplexRational> atZero = RoundedRoots(ExactPolynomial.AtEpsilon(characteristic, 0), job);
        List<ComplexRational> atOne = hasEpsilon
            ? RoundedRoots(ExactPolynomial.AtEpsilon(characteristic, 1), job)
            : atZero;

        List<Parameter> candidates = [];
        foreach (ComplexRational start in atZero.Distinct())
        {
            foreach (ComplexRational end in atOne.Distinct())
                candidates.Add(new Parameter(start, end - start));
        }
        return candidates;
    }

    /// <summary>The candidates at one ε; null if the prime divides a denominator or cannot tell two apart.</summary>
    private static ulong[]? TryDistinctValues(PrimeField field, List<Parameter> candidates, ulong epsilon)
    {
        if (ModularExponent.TryReduce(field, candidates) is not ModularExponent[] reduced)
            return null;

        ulong[] values = Array.ConvertAll(reduced, candidate => candidate.At(field, epsilon));
        return values.Distinct().Count() == values.Length ? values : null;
    }

    /// <summary>Each candidate as often as <c>λ - value</c> divides the polynomial.</summary>
    private static List<Parameter> RootsAmong(
        List<Parameter> candidates,
        ulong[] values,
        ulong[] polynomial,
        PrimeField field
    )
    {
        List<Parameter> roots = [];
        for (int i = 0; i < candidates.Count; i++)
        {
            ulong[] linearFactor = [field.Negate(values[i]), field.One];
            while (field.DivRem(polynomial, linearFactor) is (ulong[] quotient, []))
            {
                polynomial = quotient;
                roots.Add(candidates[i]);
            }
        }
        return roots;
    }

    /// <summary>
    /// A list that holds every rational root. By Gauss's lemma, such a root times the leading coefficient is a Gaussian
    /// integer, so it is found by rounding. An irrational root leaves a rational number near it in the list.
    /// </summary>
    private static List<ComplexRational> RoundedRoots(GaussianInteger[] polynomial, Job job)
    {
        List<ComplexRational> roots = polynomial[0].IsZero ? [ComplexRational.Zero] : [];
        GaussianInteger[] withoutZero = ExactPolynomial.WithoutRoot(polynomial, 0);
        GaussianInteger[] squarefree = ExactPolynomial.WithDistinctRoots([withoutZero], job)[0];
        int degree = squarefree.Length - 1;
        if (degree == 0)
            return roots;

        BigComplex leading = squarefree[^1].ToBigComplex();
        var enclosures = new RootEnclosures(squarefree, job);
        while (Enumerable.Range(0, degree).Any(IsTooWide))
            enclosures.Refine();

        foreach (BigComplex centre in enclosures.Centres)
        {
            BigComplex numerator = (centre * leading).RoundToExponent(0);
            roots.Add(numerator.ToRational() / squarefree[^1].ToRational());
        }
        return roots;

        // Rounding is safe once a disc holds one root, and its radius times the leading coefficient is at most 1/4.
        bool IsTooWide(int root) => enclosures.Log2Radius(root) + leading.Log2 > -2 || !enclosures.IsIsolated(root, 2);
    }
}
