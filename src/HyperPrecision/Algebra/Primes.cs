using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// The primes <c>p ≡ 5 mod 8</c> between 2^61 and 2^62, of which there are more than 2^53.5. Modulo such a prime 2 is
/// not a square, so <c>2^((p-1)/4)</c> is a square root of -1. <see cref="CheckSites"/> draws among them.
/// </summary>
internal static class Primes
{
    /// <summary>Each prime in use is above <c>2^Bits</c>.</summary>
    public const int Bits = 61;

    /// <summary>A reconstruction gives up after this many primes.</summary>
    public const int MostUsed = 50_000;

    /// <summary>A computation gives up after this many unlucky primes.</summary>
    public const int MostUnlucky = 8;

    /// <summary>
    /// The largest of the primes. An input can be built against a fixed prime, so this one serves only where bad luck
    /// costs time and nothing else.
    /// </summary>
    public static PrimeField Largest { get; } = TryField((1UL << 62) - 171)!.Value;

    /// <summary>Division by these is cheaper than a power, and exposes two in three of the candidates.</summary>
    private static ReadOnlySpan<byte> SmallPrimes => [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

    /// <summary>With 2 and these bases, the test of Miller and Rabin decides every 64-bit number (Sinclair).</summary>
    private static ReadOnlySpan<int> Witnesses => [325, 9375, 28178, 450775, 9780504, 1795265022];

    /// <summary>The number in the range, and 5 modulo 8, whose other bits are the highest 58 of a word.</summary>
    public static ulong Candidate(ulong word) => (1UL << Bits) + 8 * (word >> 6) + 5;

    /// <summary>The field of a candidate, or null if that is no prime.</summary>
    public static PrimeField? TryField(ulong candidate)
    {
        Debug.Assert(candidate % 8 == 5 && candidate >> Bits == 1);
        foreach (byte prime in SmallPrimes)
        {
            if (candidate % prime == 0)
                return null;
        }

        var field = new PrimeField(candidate);
        ulong minusOne = field.Negate(field.One);
        ulong i = QuarterPower(field, 2);
        if (field.Multiply(i, i) != minusOne)
            return null;

        // Since p - 1 = 4 · odd, a prime has w^odd = ±1 or w^(2 odd) = -1 for every witness.
        foreach (int witness in Witnesses)
        {
            ulong x = QuarterPower(field, witness);
            if (x != field.One && x != minusOne && field.Multiply(x, x) != minusOne)
                return null;
        }
        return field with { I = i };
    }

    /// <summary><c>n^((p-1)/4)</c>.</summary>
    private static ulong QuarterPower(PrimeField field, int n) => field.Power(field.Reduce(n), (long)(field.Prime / 4));
}
