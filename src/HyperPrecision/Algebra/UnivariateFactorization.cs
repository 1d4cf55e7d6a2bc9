using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>
/// Factors a polynomial in one variable over the rationals, by Zassenhaus's method: factor it modulo a prime, lift the
/// pieces to a power of the prime, and look for the products of them that have small coefficients.
/// </summary>
internal sealed class UnivariateFactorization
{
    /// <summary>
    /// The modulus passes the bound on a factor by this much, so a false product hardly ever looks small.
    /// </summary>
    private const int SpareBits = 64;

    /// <summary>The number of subsets is exponential in that of the pieces, so the search needs an end.</summary>
    private const int MostProducts = 1 << 20;

    private readonly BigInteger[] polynomial;
    private readonly PrimeField field;
    private readonly Job job;

    /// <summary>
    /// Mignotte's bound, in bits, for a factor that is scaled to the leading coefficient of the whole.
    /// </summary>
    private readonly long factorBits;

    /// <summary>The pieces are lifted modulo <c>modulus = p^digits</c>.</summary>
    private readonly int digits;
    private readonly BigInteger modulus;

    private int productsTried;

    private UnivariateFactorization(BigInteger[] polynomial, PrimeField field, Job job)
    {
        this.polynomial = polynomial;
        this.field = field;
        this.job = job;
        factorBits = polynomial.Max(a => a.GetBitLength()) + 2 * polynomial.Length;
        digits = (int)((factorBits + SpareBits) / Primes.Bits) + 1;
        modulus = BigInteger.Pow(field.Prime, digits);
    }

    /// <summary>
    /// Integer multiples of the irreducible factors. Null unless the roots are simple modulo the prime.
    /// </summary>
    public static List<BigInteger[]>? TryFactor(BigInteger[] polynomial, PrimeField field, Job job)
    {
        ulong[] image = field.Monic(field.Reduce(polynomial));
        if (field.SquarefreePart(image).Length < polynomial.Length)
            return null;

        var factorization = new UnivariateFactorization(polynomial, field, job);
        List<BigInteger[]> pieces = ModularFactorization.Of(field, image, job).ConvertAll(factorization.Lift);
        return factorization.Recombine(pieces);
    }

    /// <summary>The subsets of a given size among the items from <paramref name="start"/> on.</summary>
    private static IEnumerable<T[]> Subsets<T>(List<T> items, int size, int start = 0)
    {
        if (size == 0)
        {
            yield return [];
            yield break;
        }

        for (int first = start; first < items.Count; first++)
        {
            foreach (T[] rest in Subsets(items, size - 1, first + 1))
                yield return [items[first], .. rest];
        }
    }

    /// <summary>
    /// Hensel's lifting of a monic factor <c>g</c> of <c>f = g h</c>. If <c>g</c> is right modulo <c>p^k</c>, its next
    /// digit is <c>(f mod g) / (p^k h)</c>, modulo <c>g</c> and <c>p</c>.
    /// </summary>
    private BigInteger[] Lift(ulong[] factor)
    {
        ulong[] cofactor = field.DivRem(field.Reduce(polynomial), factor).Quotient;
        ulong[] inverseOfCofactor = field.InvertModulo(cofactor, factor);

        BigInteger[] lifted = Array.ConvertAll(factor, a => (BigInteger)field.ToInteger(a));
        BigInteger power = field.Prime;
        for (int known = 1; known < digits; known++)
        {
            job.ThrowIfCancelled();
            BigInteger nextPower = power * field.Prime;
            BigInteger[] error = Array.ConvertAll(RemainderBy(lifted, nextPower), a => a / power);
            ulong[] digit = field.ProductModulo(field.Reduce(error), inverseOfCofactor, factor);
            for (int k = 0; k < digit.Length; k++)
                lifted[k] += power * field.ToInteger(digit[k]);
            power = nextPower;
        }
        return lifted;
    }

    /// <summary>The remainder of the polynomial by a monic one, up to multiples of a power of the prime.</summary>
    private BigInteger[] RemainderBy(BigInteger[] monic, BigInteger primePower)
    {
        int degree = monic.Length - 1;
        BigInteger[] remainder = [.. polynomial];
        for (int top = remainder.Length - 1; top >= degree; top--)
        {
            BigInteger quotient = remainder[top] % primePower;
            for (int k = 0; k < degree; k++)
                remainder[top - degree + k] -= quotient * monic[k];
        }
        return remainder[..degree];
    }

    /// <summary>
    /// Takes out the true factors, those of few pieces first. Once no subset of up to half the pieces is a factor, the
    /// rest is irreducible.
    /// </summary>
    private List<BigInteger[]> Recombine(List<BigInteger[]> pieces)
    {
        List<BigInteger[]> factors = [];
        int size = 1;
        while (2 * size <= pieces.Count)
        {
            BigInteger[][]? subset = Subsets(pieces, size).FirstOrDefault(HasSmallProduct);
            if (subset is null)
            {
                size++;
                continue;
            }
            factors.Add(ScaledProduct(subset));
            pieces.RemoveAll(subset.Contains);
        }

        factors.Add(ScaledProduct(pieces));
        return factors;
    }

    private bool HasSmallProduct(BigInteger[][] pieces) =>
        Array.TrueForAll(ScaledProduct(pieces), a => a.GetBitLength() <= factorBits);

    /// <summary>
    /// The product of monic pieces and the leading coefficient of the whole, with the least residues.
    /// </summary>
    private BigInteger[] ScaledProduct(IEnumerable<BigInteger[]> pieces)
    {
        job.ThrowIfCancelled();
        productsTried++;
        if (productsTried > MostProducts)
            throw new LimitException("A denominator is too hard to factor. Leave the parameters as symbols.");

        BigInteger[] product = [polynomial[^1]];
        foreach (BigInteger[] piece in pieces)
            product = Array.ConvertAll(DensePolynomial<BigInteger>.Product(product, piece), LeastResidue);
        return product;
    }

    /// <summary>The residue between <c>-modulus/2</c> and <c>modulus/2</c>.</summary>
    private BigInteger LeastResidue(BigInteger a)
    {
        BigInteger residue = a % modulus;
        return 2 * BigInteger.Abs(residue) > modulus ? residue - residue.Sign * modulus : residue;
    }
}
