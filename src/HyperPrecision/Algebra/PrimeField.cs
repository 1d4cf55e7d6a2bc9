using System.Numerics;
using System.Runtime.CompilerServices;

namespace HyperPrecision.Algebra;

/// <summary>
/// Arithmetic modulo an odd <c>p &lt; 2^62</c>. A residue is a <c>ulong</c> below <c>p</c> in Montgomery form,
/// <c>x 2^64 mod p</c>, so 0 is zero but 1 is not <see cref="One"/>. Words wrap around by design.
/// </summary>
internal readonly struct PrimeField
{
    private readonly ulong inverseOfPrime; // modulo 2^64
    private readonly ulong montgomerySquare; // 2^128 mod p

    public PrimeField(ulong prime)
    {
        Prime = prime;
        inverseOfPrime = prime;
        for (int i = 0; i < 5; i++)
            inverseOfPrime = unchecked(inverseOfPrime * (2 - prime * inverseOfPrime));
        One = (ulong.MaxValue % prime + 1) % prime;
        montgomerySquare = (ulong)((UInt128)One * One % prime);
    }

    public ulong Prime { get; }

    public ulong One { get; }

    /// <summary>The image of <c>i</c>: one of the two square roots of -1.</summary>
    public ulong I { get; init; }

    /// <summary>The same field with the other image of <c>i</c>.</summary>
    public PrimeField Conjugate => this with { I = Negate(I) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Add(ulong a, ulong b) => Lift(unchecked(a + b - Prime));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Subtract(ulong a, ulong b) => Lift(unchecked(a - b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Negate(ulong a) => Subtract(0, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Multiply(ulong a, ulong b) => Lift(unchecked(High(a, b) - High(a * b * inverseOfPrime, Prime)));

    /// <summary><c>sum + a b</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong MultiplyAdd(ulong a, ulong b, ulong sum) => Add(Multiply(a, b), sum);

    /// <summary><c>target += factor · source</c>, over the length of <paramref name="source"/>.</summary>
    public void AddMultiple(Span<ulong> target, ulong factor, ReadOnlySpan<ulong> source)
    {
        if (factor == 0)
            return;
        PrimeField field = this; // a local copy stays in registers
        target = target[..source.Length];
        for (int i = 0; i < source.Length; i++)
            target[i] = field.MultiplyAdd(factor, source[i], target[i]);
    }

    public void Scale(Span<ulong> values, ulong factor)
    {
        PrimeField field = this;
        foreach (ref ulong value in values)
            value = field.Multiply(value, factor);
    }

    public ulong Power(ulong a, long exponent)
    {
        if (exponent < 0)
            return Power(Invert(a), -exponent);
        ulong result = One;
        for (; exponent != 0; exponent >>= 1, a = Multiply(a, a))
        {
            if ((exponent & 1) != 0)
                result = Multiply(result, a);
        }
        return result;
    }

    /// <summary>The inverse, by Euclid's algorithm. Zero gives zero, so callers test their divisors.</summary>
    public ulong Invert(ulong a)
    {
        if (a == One)
            return a;
        (ulong larger, ulong smaller) = (Prime, ToInteger(a));
        (long previous, long current) = (0, 1);
        while (smaller != 0)
        {
            ulong quotient = larger / smaller;
            (larger, smaller) = (smaller, unchecked(larger - quotient * smaller));
            (previous, current) = (current, unchecked(previous - (long)quotient * current));
        }
        return Reduce(previous);
    }

    /// <summary>Inverts all values with one division. False, and nothing changed, if one is zero.</summary>
    public bool TryInvertAll(Span<ulong> values)
    {
        Span<ulong> prefix = values.Length <= 256 ? stackalloc ulong[values.Length] : new ulong[values.Length];
        ulong product = One;
        for (int i = 0; i < values.Length; i++)
            (prefix[i], product) = (product, Multiply(product, values[i]));
        if (product == 0)
            return false;
        ulong inverse = Invert(product);
        for (int i = values.Length - 1; i >= 0; i--)
            (values[i], inverse) = (Multiply(inverse, prefix[i]), Multiply(inverse, values[i]));
        return true;
    }

    /// <summary>The integer in <c>[0, p)</c> that a residue stands for.</summary>
    public ulong ToInteger(ulong a) => Multiply(a, 1);

    public ulong Reduce(long n) =>
        n >= 0 ? Multiply((ulong)n, montgomerySquare) : Negate(Multiply(unchecked((ulong)-n), montgomerySquare));

    public ulong Reduce(BigInteger n) => Reduce(n.GetBitLength() < 63 ? (long)n : (long)(n % Prime));

    public ulong Reduce(GaussianInteger z) => z.Im.IsZero ? Reduce(z.Re) : MultiplyAdd(Reduce(z.Im), I, Reduce(z.Re));

    /// <summary>False if the prime divides a denominator.</summary>
    public bool TryReduce(ComplexRational z, out ulong residue)
    {
        (GaussianInteger numerator, BigInteger denominator) = GaussianInteger.Split(z);
        ulong divisor = Reduce(denominator);
        residue = Multiply(Reduce(numerator), Invert(divisor));
        return divisor != 0;
    }

    /// <summary>A nonzero residue that looks random and depends only on the seed and the prime (SplitMix64).</summary>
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

    /// <summary>Adds <c>p</c> to a difference in <c>(-p, p)</c> if it is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Lift(ulong difference) => unchecked(difference + (Prime & (ulong)((long)difference >> 63)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong High(ulong a, ulong b) =>
        System.Runtime.Intrinsics.X86.Bmi2.X64.IsSupported
            ? System.Runtime.Intrinsics.X86.Bmi2.X64.MultiplyNoFlags(a, b)
            : Math.BigMul(a, b, out _);
}
