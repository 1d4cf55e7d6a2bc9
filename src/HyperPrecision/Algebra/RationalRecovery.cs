using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>Recovers rational numbers from their residues modulo several primes.</summary>
internal sealed class RationalRecovery
{
    /// <summary>A fraction is accepted only if it leaves this many bits of the modulus unused, so few false ones pass.</summary>
    private const int SpareBits = 20;

    private readonly BigInteger modulus = BigInteger.One;

    /// <summary>The numbers that are 1 modulo one prime and 0 modulo the others.</summary>
    private readonly BigInteger[] idempotents;

    public RationalRecovery(IReadOnlyList<PrimeField> fields)
    {
        foreach (PrimeField field in fields) modulus *= field.Prime;
        idempotents = [.. fields.Select(field =>
        {
            BigInteger others = modulus / field.Prime;
            return others * field.ToInteger(field.Invert(field.Reduce(others)));
        })];
    }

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
            BigInteger value = BigInteger.Zero;
            for (int k = 0; k < idempotents.Length; k++)
            {
                if (residues[k][i] != 0) value += idempotents[k] * residues[k][i];
            }

            // The denominators found so far usually make this entry an integer.
            if (TryFraction(value * common % modulus) is not var (numerator, denominator)) return null;
            numerators[i] = numerator;
            if (denominator.IsOne) continue;
            common *= denominator;
            for (int earlier = 0; earlier < i; earlier++) numerators[earlier] *= denominator;
        }
        return (numerators, common);
    }

    /// <summary>Euclid's algorithm gives <c>remainder ≡ cofactor · value</c>; a large quotient shows that both are small.</summary>
    private (BigInteger Numerator, BigInteger Denominator)? TryFraction(BigInteger value)
    {
        (BigInteger previous, BigInteger remainder) = (modulus, value);
        (BigInteger previousCofactor, BigInteger cofactor) = (BigInteger.Zero, BigInteger.One);
        if (value.IsZero) return (value, cofactor);
        while (!remainder.IsZero)
        {
            if (previous.GetBitLength() - remainder.GetBitLength() >= SpareBits) return (cofactor.Sign < 0 ? -remainder : remainder, BigInteger.Abs(cofactor));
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
            if (quotient != (x + b) / (y + d) || quotient >= 1L << (SpareBits - 1)) break;
            (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
            (x, y) = (y, x - quotient * y);
        }
        return (a, b, c, d);
    }
}
