using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Recovers rational numbers from their residues modulo several primes. The Chinese remainder theorem gives a residue
/// modulo the product of the primes, and Euclid's algorithm a small fraction that has this residue. With too few primes
/// that fraction may be false, so <see cref="PrimeLoop"/> checks it.
/// </summary>
internal sealed class RationalRecovery
{
    /// <summary>A fraction must leave this many bits of the modulus unused, so that few false ones pass.</summary>
    private const int SpareBits = 20;

    /// <summary>
    /// The leading bits from which quotients are found in machine words, with room for the cofactors.
    /// </summary>
    private const int LeadingBits = 62;

    private readonly IReadOnlyList<PrimeField> fields;
    private readonly Job job;
    private readonly PrimeTree tree;

    /// <summary>For each prime, the inverse of the product of the others.</summary>
    private readonly ulong[] weights;

    public RationalRecovery(IReadOnlyList<PrimeField> fields, Job job)
    {
        this.fields = fields;
        this.job = job;
        tree = Tree(0, fields.Count);

        weights = new ulong[fields.Count];
        for (int k = 0; k < weights.Length; k++)
        {
            job.ThrowIfCancelled();
            PrimeField field = fields[k];
            weights[k] = field.Invert(field.Reduce(Modulus / field.Prime));
        }
    }

    private BigInteger Modulus => tree.Product;

    /// <summary>
    /// A vector of rationals, multiplied by its common denominator; null if the primes are too few.
    /// <c>residues[k]</c> holds the vector modulo prime <c>k</c>, as plain integers.
    /// </summary>
    public (BigInteger[] Numerators, BigInteger Denominator)? TryRecover(IReadOnlyList<ulong[]> residues)
    {
        Debug.Assert(residues.Count == fields.Count);

        var numerators = new BigInteger[residues[0].Length];
        BigInteger common = BigInteger.One;
        for (int entry = 0; entry < numerators.Length; entry++)
        {
            // The denominators found so far usually make this entry an integer.
            BigInteger scaled = ChineseRemainder(tree, residues, entry) * common % Modulus;
            if (TryFraction(scaled) is not (BigInteger numerator, BigInteger denominator))
                return null;
            numerators[entry] = numerator;
            if (denominator.IsOne)
                continue;

            common *= denominator;
            for (int earlier = 0; earlier < entry; earlier++)
                numerators[earlier] *= denominator;
        }
        return (numerators, common);
    }

    /// <summary>
    /// Lehmer's shortcut: as many steps of Euclid's algorithm as the leading bits determine, taken together. It stops
    /// before a quotient that is large enough to end the search. If no step is determined, it gives a single one.
    /// </summary>
    private static EuclidSteps NextSteps(BigInteger larger, BigInteger smaller)
    {
        int shift = (int)Math.Max(0, larger.GetBitLength() - LeadingBits);
        long x = (long)(larger >> shift);
        long y = (long)(smaller >> shift);

        EuclidSteps steps = EuclidSteps.None;
        while (y + steps.C > 0 && y + steps.D > 0)
        {
            // The true quotient lies between these two.
            long quotient = (x + steps.A) / (y + steps.C);
            long otherBound = (x + steps.B) / (y + steps.D);
            if (quotient != otherBound || quotient >= 1L << (SpareBits - 1))
                break;
            steps = steps.Then(quotient);
            (x, y) = (y, x - quotient * y);
        }
        return steps == EuclidSteps.None ? steps.Then((long)(larger / smaller)) : steps;
    }

    private PrimeTree Tree(int first, int count)
    {
        if (count == 1)
            return new(fields[first].Prime, first, Left: null, Right: null);

        int half = count / 2;
        PrimeTree left = Tree(first, half);
        PrimeTree right = Tree(first + half, count - half);
        job.ThrowIfCancelled();
        return new(left.Product * right.Product, first, left, right);
    }

    /// <summary>
    /// <c>Σ r_k w_k Π_(j≠k) p_j</c> over the primes of a node. By halves, the memory does not grow with the square of
    /// the number of primes.
    /// </summary>
    private BigInteger ChineseRemainder(PrimeTree node, IReadOnlyList<ulong[]> residues, int entry)
    {
        job.ThrowIfCancelled();
        if (node.Left is null || node.Right is null)
        {
            // A plain integer times an element of the field is a plain integer.
            int prime = node.First;
            return fields[prime].Multiply(residues[prime][entry], weights[prime]);
        }

        BigInteger left = ChineseRemainder(node.Left, residues, entry);
        BigInteger right = ChineseRemainder(node.Right, residues, entry);
        return left * node.Right.Product + right * node.Left.Product;
    }

    /// <summary>
    /// Euclid's algorithm gives <c>remainder ≡ cofactor · value</c> with <c>|cofactor| ≤ Modulus/previous</c>. So a
    /// large quotient <c>previous/remainder</c> shows that <c>remainder/cofactor</c> is a small fraction.
    /// </summary>
    private (BigInteger Numerator, BigInteger Denominator)? TryFraction(BigInteger value)
    {
        if (value.IsZero)
            return (BigInteger.Zero, BigInteger.One);

        (BigInteger previous, BigInteger remainder) = (Modulus, value);
        (BigInteger previousCofactor, BigInteger cofactor) = (BigInteger.Zero, BigInteger.One);
        while (!remainder.IsZero)
        {
            job.ThrowIfCancelled();
            if (previous.GetBitLength() - remainder.GetBitLength() >= SpareBits)
                return cofactor.Sign < 0 ? (-remainder, -cofactor) : (remainder, cofactor);

            EuclidSteps steps = NextSteps(previous, remainder);
            (previous, remainder) = steps.Apply(previous, remainder);
            (previousCofactor, cofactor) = steps.Apply(previousCofactor, cofactor);
        }
        return null;
    }

    /// <summary>
    /// Steps of Euclid's algorithm, as the matrix that takes <c>(x, y)</c> to <c>(A x + B y, C x + D y)</c>.
    /// </summary>
    private readonly record struct EuclidSteps(long A, long B, long C, long D)
    {
        public static EuclidSteps None => new(1, 0, 0, 1);

        public EuclidSteps Then(long quotient) => new(C, D, A - quotient * C, B - quotient * D);

        public (BigInteger, BigInteger) Apply(BigInteger x, BigInteger y) => (A * x + B * y, C * x + D * y);
    }

    /// <summary>The product of a range of the primes that starts at <paramref name="First"/>, and its halves.</summary>
    private sealed record PrimeTree(BigInteger Product, int First, PrimeTree? Left, PrimeTree? Right);
}
