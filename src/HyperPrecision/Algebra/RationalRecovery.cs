using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>Recovers rational numbers from their residues modulo several primes.</summary>
internal sealed class RationalRecovery
{
    /// <summary>A fraction is accepted only if it leaves this many bits of the modulus unused, so few false ones pass.</summary>
    private const int SpareBits = 20;

    private readonly IReadOnlyList<PrimeField> fields;
    private readonly Job job;
    private readonly PrimeTree tree;

    /// <summary>For each prime, the inverse of the product of the others.</summary>
    private readonly ulong[] weights;

    public RationalRecovery(IReadOnlyList<PrimeField> fields, Job job)
    {
        (this.fields, this.job) = (fields, job);
        tree = Tree(0, fields.Count);
        weights =
        [
            .. fields.Select(field =>
            {
                job.ThrowIfCancelled();
                return field.Invert(field.Reduce(Modulus / field.Prime));
            }),
        ];
    }

    private BigInteger Modulus => tree.Product;

    /// <summary>
    /// A vector of rationals, multiplied by its common denominator; null if the primes are too few.
    /// <c>residues[k]</c> holds the vector modulo prime <c>k</c>, as plain integers.
    /// </summary>
    public (BigInteger[] Numerators, BigInteger Denominator)? TryRecover(IReadOnlyList<ulong[]> residues)
    {
        var numerators = new BigInteger[residues[0].Length];
        BigInteger common = BigInteger.One;
        for (int i = 0; i < numerators.Length; i++)
        {
            // The denominators found so far usually make this entry an integer.
            if (TryFraction(Combine(tree, residues, i) * common % Modulus) is not var (numerator, denominator))
                return null;
            numerators[i] = numerator;
            if (denominator.IsOne)
                continue;
            common *= denominator;
            for (int earlier = 0; earlier < i; earlier++)
                numerators[earlier] *= denominator;
        }
        return (numerators, common);
    }

    private PrimeTree Tree(int first, int count)
    {
        if (count == 1)
            return new(fields[first].Prime, first, null, null);
        (PrimeTree left, PrimeTree right) = (Tree(first, count / 2), Tree(first + count / 2, count - count / 2));
        job.ThrowIfCancelled();
        return new(left.Product * right.Product, first, left, right);
    }

    /// <summary>The Chinese remainder <c>Σ r_k w_k Π_(j≠k) p_j</c>. By halves, the memory does not grow with the square of the number of primes.</summary>
    private BigInteger Combine(PrimeTree node, IReadOnlyList<ulong[]> residues, int entry)
    {
        job.ThrowIfCancelled();

        // A plain integer times an element of the field is a plain integer.
        return node is { Left: PrimeTree left, Right: PrimeTree right }
            ? Combine(left, residues, entry) * right.Product + Combine(right, residues, entry) * left.Product
            : fields[node.First].Multiply(residues[node.First][entry], weights[node.First]);
    }

    /// <summary>Euclid's algorithm gives <c>remainder ≡ cofactor · value</c>; a large quotient shows that both are small.</summary>
    private (BigInteger Numerator, BigInteger Denominator)? TryFraction(BigInteger value)
    {
        (BigInteger previous, BigInteger remainder) = (Modulus, value);
        (BigInteger previousCofactor, BigInteger cofactor) = (BigInteger.Zero, BigInteger.One);
        if (value.IsZero)
            return (value, cofactor);
        while (!remainder.IsZero)
        {
            job.ThrowIfCancelled();
            if (previous.GetBitLength() - remainder.GetBitLength() >= SpareBits)
                return (cofactor.Sign < 0 ? -remainder : remainder, BigInteger.Abs(cofactor));
            (long a, long b, long c, long d) = SmallQuotients(previous, remainder);
            if (b == 0)
            {
                (a, b, c, d) = (0, 1, 1, -(long)(previous / remainder));
            }
            (previous, remainder) = (a * previous + b * remainder, c * previous + d * remainder);
            (previousCofactor, cofactor) = (a * previousCofactor + b * cofactor, c * previousCofactor + d * cofactor);
        }
        return null;
    }

    /// <summary>Lehmer's step: the product of as many steps with small quotients as the leading 62 bits determine.</summary>
    private static (long A, long B, long C, long D) SmallQuotients(BigInteger larger, BigInteger smaller)
    {
        int shift = (int)Math.Max(0, larger.GetBitLength() - 62);
        (long x, long y) = ((long)(larger >> shift), (long)(smaller >> shift));
        (long a, long b, long c, long d) = (1, 0, 0, 1);
        while (y + c > 0 && y + d > 0)
        {
            long quotient = (x + a) / (y + c);
            if (quotient != (x + b) / (y + d) || quotient >= 1L << (SpareBits - 1))
                break;
            (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
            (x, y) = (y, x - quotient * y);
        }
        return (a, b, c, d);
    }

    /// <summary>The product of a range of the primes, and of its halves.</summary>
    private sealed record PrimeTree(BigInteger Product, int First, PrimeTree? Left, PrimeTree? Right);
}
