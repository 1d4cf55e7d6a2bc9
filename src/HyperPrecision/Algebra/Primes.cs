namespace HyperPrecision.Algebra;

/// <summary>
/// The primes <c>p ≡ 5 mod 8</c> below 2^62, downwards. Modulo such a prime 2 is not a square, so <c>2^((p-1)/4)</c> is
/// a square root of -1.
/// </summary>
internal static class Primes
{
    /// <summary>Each prime in use is above <c>2^Bits</c>.</summary>
    public const int Bits = 61;

    /// <summary>A reconstruction gives up after this many primes.</summary>
    public const int MostUsed = 50_000;

    /// <summary>A reconstruction gives up after this many unlucky primes.</summary>
    public const int MostUnlucky = 8;

    private static readonly PrimeField[] Largest = [.. Below((1UL << 62) + 5).Take(Tuning.CachedPrimes)];

    /// <summary>The field in which plans are learnt.</summary>
    public static PrimeField First => Largest[0];

    public static IEnumerable<PrimeField> All => Largest.Concat(Below(Largest[^1].Prime));

    /// <summary>With these bases, the test of Miller and Rabin decides every 64-bit number.</summary>
    private static ReadOnlySpan<int> Witnesses => [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    /// <summary>The primes below a number that is 5 modulo 8.</summary>
    private static IEnumerable<PrimeField> Below(ulong start)
    {
        for (ulong candidate = start - 8; ; candidate -= 8)
        {
            bool hasSmallFactor = candidate % 3 == 0 || candidate % 5 == 0 || candidate % 7 == 0 || candidate % 11 == 0;
            if (hasSmallFactor)
                continue;

            var field = new PrimeField(candidate);
            if (IsPrime(field))
                yield return WithImageOfI(field);
        }
    }

    private static PrimeField WithImageOfI(PrimeField field) => field with { I = QuarterPower(field, 2) };

    /// <summary>
    /// Since <c>p - 1 = 4 · odd</c>, a prime has <c>w^odd = ±1</c> or <c>w^(2 odd) = -1</c> for every witness.
    /// </summary>
    private static bool IsPrime(PrimeField field)
    {
        ulong minusOne = field.Negate(field.One);
        foreach (int witness in Witnesses)
        {
            ulong x = QuarterPower(field, witness);
            if (x != field.One && x != minusOne && field.Multiply(x, x) != minusOne)
                return false;
        }
        return true;
    }

    /// <summary><c>n^((p-1)/4)</c>.</summary>
    private static ulong QuarterPower(PrimeField field, int n) => field.Power(field.Reduce(n), (long)(field.Prime / 4));
}
