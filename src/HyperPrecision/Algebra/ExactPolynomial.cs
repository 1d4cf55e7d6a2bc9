using System.Numerics;
using static HyperPrecision.Numbers.DensePolynomial<HyperPrecision.Algebra.GaussianInteger>;

namespace HyperPrecision.Algebra;

/// <summary>
/// Operations on the roots of dense polynomials with Gaussian integer coefficients. Only the roots matter, so every
/// result is up to a constant factor.
/// </summary>
internal static class ExactPolynomial
{
    public static bool IsReal(GaussianInteger[] p) => Array.TrueForAll(p, z => z.Im.IsZero);

    /// <summary>Puts a value of ε into a polynomial whose coefficients are polynomials in ε.</summary>
    public static GaussianInteger[] AtEpsilon(GaussianInteger[][] p, Rational epsilon)
    {
        // For ε = u/v the whole is multiplied by v^degree, which turns ε^k into the integer u^k v^(degree - k).
        int degree = p.Max(coefficient => coefficient.Length) - 1;
        var powers = new BigInteger[degree + 1];
        for (int k = 0; k <= degree; k++)
            powers[k] = BigInteger.Pow(epsilon.Numerator, k) * BigInteger.Pow(epsilon.Denominator, degree - k);

        var result = new GaussianInteger[p.Length];
        for (int n = 0; n < p.Length; n++)
        {
            for (int k = 0; k < p[n].Length; k++)
                result[n] += p[n][k] * powers[k];
        }
        return Trim(result);
    }

    /// <summary>
    /// The numerator of <c>p((a w + b)/(c w + d))</c>: <c>Σ p_k (a w + b)^k (c w + d)^(n-k)</c>, by Horner's rule.
    /// </summary>
    public static GaussianInteger[] Substitute(
        GaussianInteger[] p,
        GaussianInteger a,
        GaussianInteger b,
        GaussianInteger c,
        GaussianInteger d
    )
    {
        GaussianInteger[] numerator = [b, a];
        GaussianInteger[] denominator = [d, c];

        GaussianInteger[] result = [p[^1]];
        GaussianInteger[] denominatorPower = One;
        for (int k = p.Length - 2; k >= 0; k--)
        {
            denominatorPower = Product(denominatorPower, denominator);
            result = Sum(Product(result, numerator), Scale(denominatorPower, p[k]));
        }
        return Trim(result);
    }

    /// <summary>Divides out every factor <c>x - root</c>.</summary>
    public static GaussianInteger[] WithoutRoot(GaussianInteger[] p, int root)
    {
        while (p.Length > 1)
        {
            (GaussianInteger[] quotient, GaussianInteger remainder) = DivideByRoot(p, new(root));
            if (!remainder.IsZero)
                break;
            p = quotient;
        }
        return p;
    }

    public static bool HasRoot(GaussianInteger[] p, int root) => WithoutRoot(p, root).Length < p.Length;

    public static GaussianInteger[] WithoutRootsAtZeroAndOne(GaussianInteger[] p) => WithoutRoot(WithoutRoot(p, 0), 1);

    /// <summary>
    /// One polynomial for each given one, such that their product has the same roots, each once. Of several that share
    /// a root, the first keeps it.
    /// </summary>
    public static GaussianInteger[][] WithDistinctRoots(GaussianInteger[][] polynomials, Job job)
    {
        return LiftFactors(polynomials, FactorsModulo, job);

        ulong[][] FactorsModulo(PrimeField field)
        {
            var factors = new ulong[polynomials.Length][];
            ulong[] earlier = [field.One];
            for (int k = 0; k < factors.Length; k++)
            {
                ulong[] simple = field.SquarefreePart(field.Reduce(polynomials[k]));
                ulong[] shared = field.Gcd(earlier, simple);
                factors[k] = field.DivRem(simple, shared).Quotient;
                earlier = field.Product(factors[k], earlier);
            }
            return factors;
        }
    }

    /// <summary>
    /// Splits a polynomial with simple roots into the real factor <c>gcd(p, conj p)</c> and one without real roots.
    /// </summary>
    public static (GaussianInteger[] Real, GaussianInteger[] Other) SplitOffRealFactor(GaussianInteger[] p, Job job)
    {
        GaussianInteger[] one = [new(1)];
        if (IsReal(p))
            return (p, one);

        GaussianInteger[][] factors = LiftFactors([p, one], OtherAndRealModulo, job);
        return (Real: factors[1], Other: factors[0]);

        ulong[][] OtherAndRealModulo(PrimeField field)
        {
            ulong[] image = field.Reduce(p);
            ulong[] real = field.Gcd(image, field.Conjugate.Reduce(p));
            return [field.DivRem(image, real).Quotient, real];
        }
    }

    /// <summary>
    /// Lifts factors that are found by gcds, one for each polynomial. A gcd can only grow modulo a prime that keeps the
    /// degrees. So if one such prime removes nothing from the polynomials, they are the exact answer.
    /// </summary>
    private static GaussianInteger[][] LiftFactors(
        GaussianInteger[][] polynomials,
        Func<PrimeField, ulong[][]> factorsModulo,
        Job job
    )
    {
        if (KeepsDegrees(Primes.Largest) && RemovesNothing(Primes.Largest))
            return polynomials;

        var domain = new CoefficientDomain(HasI: !Array.TrueForAll(polynomials, IsReal), HasEpsilon: false);
        CheckSites sites = new Fingerprint("common roots").Add(polynomials).Sites();
        GaussianInteger[][][] lifted = Reconstruction.Lift(MonicFactors, domain, sites, job);
        return Array.ConvertAll(lifted, p => AtEpsilon(p, Rational.Zero));

        bool KeepsDegrees(PrimeField field) =>
            Array.TrueForAll(polynomials, p => field.Reduce(p[^1]) != 0 && field.Conjugate.Reduce(p[^1]) != 0);

        bool RemovesNothing(PrimeField field) =>
            factorsModulo(field).Select(image => image.Length).SequenceEqual(polynomials.Select(p => p.Length));

        Probe? MonicFactors(PrimeField field)
        {
            if (!KeepsDegrees(field))
                return null;
            return _ => Array.ConvertAll(factorsModulo(field), factor => field.Monic(factor));
        }
    }
}
