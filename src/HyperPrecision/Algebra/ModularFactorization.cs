using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Factors a polynomial in one variable over a prime field: first by the degrees of the factors, and then, after Cantor
/// and Zassenhaus, among those of equal degree.
/// </summary>
internal static class ModularFactorization
{
    /// <summary>Each trial parts two given factors with a chance of about a half.</summary>
    private const int MostTrials = 100;

    /// <summary>The monic irreducible factors of a monic polynomial with simple roots.</summary>
    public static List<ulong[]> Of(PrimeField field, ulong[] polynomial, Job job)
    {
        List<ulong[]> factors = [];
        ulong[] rest = polynomial;

        // The factors of degree d are those that divide t^(p^d) - t, and no earlier such polynomial.
        ulong[] t = [0, field.One];
        ulong[] frobenius = t;
        for (int degree = 1; 2 * degree < rest.Length; degree++)
        {
            frobenius = field.PowerModulo(frobenius, field.Prime, rest, job);
            ulong[] ofThisDegree = field.Gcd(rest, field.Difference(frobenius, t));
            rest = field.DivRem(rest, ofThisDegree).Quotient;
            factors.AddRange(SplitEqualDegrees(field, ofThisDegree, degree, job));
        }

        // What has no factor of up to half its degree is irreducible.
        if (rest.Length > 1)
            factors.Add(rest);
        return factors;
    }

    /// <summary>
    /// A random polynomial <c>r</c> is a square modulo about half of the factors, and those divide
    /// <c>r^((p^degree - 1)/2) - 1</c>.
    /// </summary>
    private static List<ulong[]> SplitEqualDegrees(PrimeField field, ulong[] product, int degree, Job job)
    {
        int totalDegree = product.Length - 1;
        if (totalDegree == 0)
            return [];

        List<ulong[]> parts = [product];
        BigInteger exponent = BigInteger.Pow(field.Prime, degree) / 2;
        for (int trial = 1; parts.Count * degree < totalDegree; trial++)
        {
            if (trial > MostTrials)
                throw SampledFunctions.Failure;

            ulong[] random = Line.GenericPoint(field, totalDegree, seed: trial);
            ulong[] separator = field.Difference(field.PowerModulo(random, exponent, product, job), [field.One]);
            parts = SplitBy(field, parts, separator);
        }
        return parts;
    }

    private static List<ulong[]> SplitBy(PrimeField field, List<ulong[]> parts, ulong[] separator)
    {
        List<ulong[]> finer = [];
        foreach (ulong[] part in parts)
        {
            ulong[] common = field.Gcd(part, separator);
            finer.Add(common);
            finer.Add(field.DivRem(part, common).Quotient);
        }
        return finer.FindAll(part => part.Length > 1);
    }
}
