using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Factors a polynomial in one variable over the rationals, by Zassenhaus's method: factor it modulo a prime, lift the
/// factors to a power of the prime, and look for the products of them that have small coefficients.
/// </summary>
internal static class UnivariateFactorization
{
    /// <summary>The modulus passes the bound on a factor's coefficients by this much, so a false product hardly ever looks small.</summary>
    private const int SpareBits = 64;
    private const int MostProducts = 1 << 20;

    /// <summary>Integer multiples of the irreducible factors, with coefficients upwards. Null unless the roots are simple modulo the prime.</summary>
    public static List<BigInteger[]>? TryFactor(BigInteger[] polynomial, PrimeField field, Job job)
    {
        ulong[] image = field.Monic(Reduce(field, polynomial));
        if (field.SquarefreePart(image).Length < polynomial.Length)
            return null;

        // Mignotte's bound, for a factor that is scaled to the leading coefficient of the whole.
        long bound = polynomial.Max(a => a.GetBitLength()) + 2 * polynomial.Length;
        int steps = (int)((bound + SpareBits) / Primes.Bits) + 1;
        BigInteger modulus = BigInteger.Pow(field.Prime, steps);
        List<BigInteger[]> pieces = ModularFactors(field, image, job)
            .ConvertAll(factor => LiftFactor(field, polynomial, factor, steps, job));

        List<BigInteger[]> factors = [];
        int tried = 0;
        BigInteger[] Combine(IEnumerable<BigInteger[]> chosen)
        {
            job.ThrowIfCancelled();
            if (++tried > MostProducts)
                throw new LimitException("A denominator is too hard to factor. Leave the parameters as symbols.");
            return chosen.Aggregate(polynomial[^1..], (a, b) =>
                Array.ConvertAll(Product(a, b), c => Balanced(c, modulus))
            );
        }

        for (int size = 1; 2 * size <= pieces.Count; )
        {
            if (
                Subsets(pieces, size)
                    .FirstOrDefault(subset => Array.TrueForAll(Combine(subset), a => a.GetBitLength() <= bound))
                is not BigInteger[][] found
            )
            {
                size++;
                continue;
            }
            factors.Add(Combine(found));
            pieces.RemoveAll(found.Contains);
        }
        return [.. factors, Combine(pieces)];
    }

    public static ulong[] Reduce(PrimeField field, BigInteger[] polynomial) =>
        ModularPolynomial.Trim(Array.ConvertAll(polynomial, field.Reduce));

    public static BigInteger[] Product(BigInteger[] a, BigInteger[] b)
    {
        var product = new BigInteger[a.Length + b.Length - 1];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
                product[i + j] += a[i] * b[j];
        }
        return product;
    }

    private static BigInteger Balanced(BigInteger a, BigInteger modulus) =>
        (a %= modulus) - (2 * BigInteger.Abs(a) > modulus ? a.Sign * modulus : 0);

    private static IEnumerable<T[]> Subsets<T>(List<T> items, int size, int start = 0) =>
        size == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(start, items.Count - start)
                .SelectMany(first => Subsets(items, size - 1, first + 1).Select(rest => (T[])[items[first], .. rest]));

    /// <summary>Hensel's lifting of a monic factor <c>g</c> of <c>f = g h</c>: the remainder of <c>f</c> modulo <c>g</c>, over <c>h</c>, is the next digit.</summary>
    private static BigInteger[] LiftFactor(
        PrimeField field,
        BigInteger[] polynomial,
        ulong[] factor,
        int steps,
        Job job
    )
    {
        ulong[] inverse = field.InvertModulo(field.DivRem(Reduce(field, polynomial), factor).Quotient, factor);
        BigInteger[] lifted = Array.ConvertAll(factor, a => (BigInteger)field.ToInteger(a));
        BigInteger power = field.Prime;
        for (int step = 1; step < steps; step++, power *= field.Prime)
        {
            job.ThrowIfCancelled();
            (BigInteger[] remainder, BigInteger modulus, int degree) = (
                [.. polynomial],
                power * field.Prime,
                factor.Length - 1
            );
            for (int top = remainder.Length - 1; top >= degree; top--)
            {
                BigInteger quotient = remainder[top] % modulus;
                for (int k = 0; k < degree; k++)
                    remainder[top - degree + k] -= quotient * lifted[k];
            }
            ulong[] digit = field.ProductModulo(
                Reduce(field, Array.ConvertAll(remainder[..degree], a => a / power)),
                inverse,
                factor
            );
            for (int k = 0; k < digit.Length; k++)
                lifted[k] += power * field.ToInteger(digit[k]);
        }
        return lifted;
    }

    /// <summary>The factors of degree <c>d</c> are those that divide <c>t^(p^d) - t</c> and no earlier such polynomial.</summary>
    private static List<ulong[]> ModularFactors(PrimeField field, ulong[] rest, Job job)
    {
        List<ulong[]> factors = [];
        ulong[] t = [0, field.One];
        ulong[] frobenius = t;
        for (int degree = 1; 2 * degree < rest.Length; degree++)
        {
            frobenius = Power(field, frobenius, field.Prime, rest, job);
            ulong[] ofDegree = field.Gcd(rest, field.Difference(frobenius, t));
            rest = field.DivRem(rest, ofDegree).Quotient;
            factors.AddRange(Split(field, ofDegree, degree, job));
        }
        return rest.Length > 1 ? [.. factors, rest] : factors;
    }

    /// <summary>Cantor and Zassenhaus: a random polynomial is a square modulo about half of the factors, which have equal degrees.</summary>
    private static List<ulong[]> Split(PrimeField field, ulong[] product, int degree, Job job)
    {
        List<ulong[]> parts = product.Length > 1 ? [product] : [];
        BigInteger half = BigInteger.Pow(field.Prime, degree) / 2;
        for (int seed = 1; parts.Count * degree < product.Length - 1; seed++)
        {
            if (seed > 100)
                throw SampledFunctions.Failure;
            ulong[] test = field.Difference(
                Power(field, Line.GenericPoint(field, product.Length - 1, seed), half, product, job),
                [field.One]
            );
            parts =
            [
                .. parts
                    .SelectMany(part =>
                        field.Gcd(part, test) is var common ? new[] { common, field.DivRem(part, common).Quotient } : []
                    )
                    .Where(part => part.Length > 1),
            ];
        }
        return parts;
    }

    private static ulong[] Power(PrimeField field, ulong[] p, BigInteger exponent, ulong[] modulus, Job job)
    {
        ulong[] result = [field.One];
        for (; !exponent.IsZero; exponent >>= 1, p = field.ProductModulo(p, p, modulus))
        {
            job.ThrowIfCancelled();
            if (!exponent.IsEven)
                result = field.ProductModulo(result, p, modulus);
        }
        return result;
    }
}
