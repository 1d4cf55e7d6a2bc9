using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HyperPrecision.Algebra;

/// <summary>
/// Arithmetic modulo an odd <c>p &lt; 2^62</c>. A residue is a <c>ulong</c> below <c>p</c> in Montgomery form,
/// <c>x 2^64 mod p</c>, so 0 is zero but 1 is not <see cref="One"/>. Words wrap around by design.
/// </summary>
internal readonly struct PrimeField
{
    /// <summary>Scratch space of up to this many words lies on the stack.</summary>
    private const int MostWordsOnStack = 256;

    /// <summary><c>1/p mod 2^64</c>.</summary>
    private readonly ulong inverseOfPrime;

    /// <summary><c>2^128 mod p</c>. A product with it brings a plain integer into Montgomery form.</summary>
    private readonly ulong montgomerySquare;

    public PrimeField(ulong prime)
    {
        Debug.Assert(prime % 2 == 1 && prime < 1UL << 62);
        Prime = prime;

        // An odd number is its own inverse modulo 2^3, and five steps of Newton's method double those bits to 96.
        inverseOfPrime = prime;
        for (int step = 0; step < 5; step++)
            inverseOfPrime = unchecked(inverseOfPrime * (2 - prime * inverseOfPrime));

        One = (ulong.MaxValue % prime + 1) % prime;
        montgomerySquare = (ulong)((UInt128)One * One % prime);
    }

    public ulong Prime { get; }

    /// <summary><c>2^64 mod p</c>.</summary>
    public ulong One { get; }

    /// <summary>The image of <c>i</c>: one of the two square roots of -1.</summary>
    public ulong I { get; init; }

    /// <summary>The same field with the other image of <c>i</c>.</summary>
    public PrimeField Conjugate => this with { I = Negate(I) };

    /// <summary>Whether every exact number has the same image in both fields.</summary>
    public bool IsSameAs(in PrimeField other) => Prime == other.Prime && I == other.I;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong a, ulong b) => IntoRange(unchecked(a + b - Prime));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong a, ulong b) => IntoRange(unchecked(a - b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Negate(ulong a) => Subtract(0, a);

    /// <summary>
    /// Montgomery's product <c>a b / 2^64 mod p</c>. With <c>q = a b / p mod 2^64</c>, the products <c>a b</c> and
    /// <c>q p</c> have the same low word, so the difference of their high words is <c>(a b - q p)/2^64</c> exactly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong a, ulong b)
    {
        ulong q = unchecked(a * b * inverseOfPrime);
        return IntoRange(unchecked(HighWord(a, b) - HighWord(q, Prime)));
    }

    /// <summary><c>sum + a b</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MultiplyAdd(ulong a, ulong b, ulong sum) => Add(Multiply(a, b), sum);

    /// <summary><c>target += factor · source</c>, over the length of <paramref name="source"/>.</summary>
    public void AddMultiple(Span<ulong> target, ulong factor, ReadOnlySpan<ulong> source)
    {
        if (factor == 0)
            return;

        // A local copy of the field stays in registers.
        PrimeField field = this;
        target = target[..source.Length];
        for (int i = 0; i < source.Length; i++)
            target[i] = field.MultiplyAdd(factor, source[i], target[i]);
    }

    /// <summary><c>values *= factor</c>.</summary>
    public void Scale(Span<ulong> values, ulong factor)
    {
        PrimeField field = this;
        foreach (ref ulong value in values)
            value = field.Multiply(value, factor);
    }

    /// <summary>By repeated squaring.</summary>
    public ulong Power(ulong a, long exponent)
    {
        if (exponent < 0)
            return Power(Invert(a), -exponent);

        ulong result = One;
        ulong square = a;
        for (long bits = exponent; bits != 0; bits >>= 1)
        {
            if ((bits & 1) != 0)
                result = Multiply(result, square);
            square = Multiply(square, square);
        }
        return result;
    }

    /// <summary>The inverse, by Euclid's algorithm. Zero gives zero, so callers test their divisors.</summary>
    public ulong Invert(ulong a)
    {
        if (a == One)
            return a;

        // Each remainder is its cofactor times a, modulo p.
        (ulong previous, ulong remainder) = (Prime, ToInteger(a));
        (long previousCofactor, long cofactor) = (0, 1);
        while (remainder != 0)
        {
            ulong quotient = previous / remainder;
            (previous, remainder) = (remainder, unchecked(previous - quotient * remainder));
            (previousCofactor, cofactor) = (cofactor, unchecked(previousCofactor - (long)quotient * cofactor));
        }
        return Reduce(previousCofactor);
    }

    /// <summary>Inverts all values with one division. False, and nothing changed, if one is zero.</summary>
    public bool TryInvertAll(Span<ulong> values)
    {
        int count = values.Length;
        Span<ulong> productBefore = count <= MostWordsOnStack ? stackalloc ulong[count] : new ulong[count];
        ulong product = One;
        for (int i = 0; i < count; i++)
        {
            productBefore[i] = product;
            product = Multiply(product, values[i]);
        }
        if (product == 0)
            return false;

        // At the start of each round, this is the inverse of the product of the values 0 to i.
        ulong inverse = Invert(product);
        for (int i = count - 1; i >= 0; i--)
        {
            ulong value = values[i];
            values[i] = Multiply(inverse, productBefore[i]);
            inverse = Multiply(inverse, value);
        }
        return true;
    }

    /// <summary>The integer in <c>[0, p)</c> that a residue stands for.</summary>
    public ulong ToInteger(ulong a) => Multiply(a, 1);

    public ulong Reduce(long n)
    {
        if (n >= 0)
            return Multiply((ulong)n, montgomerySquare);
        return Negate(Multiply(unchecked((ulong)-n), montgomerySquare));
    }

    public ulong Reduce(BigInteger n)
    {
        bool fitsInWord = n.GetBitLength() < 63;
        return Reduce(fitsInWord ? (long)n : (long)(n % Prime));
    }

    public ulong Reduce(GaussianInteger z) => z.Im.IsZero ? Reduce(z.Re) : MultiplyAdd(Reduce(z.Im), I, Reduce(z.Re));

    /// <summary>False if the prime divides a denominator.</summary>
    public bool TryReduce(ComplexRational z, out ulong residue)
    {
        (GaussianInteger numerator, BigInteger denominator) = GaussianInteger.Split(z);
        ulong divisor = Reduce(denominator);
        residue = Multiply(Reduce(numerator), Invert(divisor));
        return divisor != 0;
    }

    /// <summary>
    /// A nonzero residue that looks random and depends only on the seed and the prime (SplitMix64). It serves for nodes
    /// and guesses. The points of a check come from a <see cref="CheckSite"/>.
    /// </summary>
    public ulong Sample(long seed)
    {
        unchecked
        {
            ulong z = Prime + (ulong)seed * 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return (z ^ (z >> 31)) % (Prime - 1) + 1;
        }
    }

    /// <summary>The upper 64 bits of a product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HighWord(ulong a, ulong b) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b) : Math.BigMul(a, b, out _);

    /// <summary>Adds <c>p</c> to a difference in <c>[-p, p)</c> if it is negative, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong IntoRange(ulong difference)
    {
        ulong allOnesIfNegative = unchecked((ulong)((long)difference >> 63));
        return unchecked(difference + (Prime & allOnesIfNegative));
    }
}
