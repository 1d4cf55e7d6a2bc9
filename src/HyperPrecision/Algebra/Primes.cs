namespace HyperPrecision.Algebra;

/// <summary>The primes <c>p ≡ 5 mod 8</c> below 2^62, downwards. For them <c>2^((p-1)/4)</c> is a square root of -1.</summary>
internal static class Primes
{
    /// <summary>Each prime has at least this many bits' worth of information.</summary>
    public const int Bits = 61;

    /// <summary>A reconstruction gives up after this many primes, or this many unlucky ones.</summary>
    public const int MostUsed = 50_000,
        MostUnlucky = 8;

    private static readonly PrimeField[] Largest = [.. Below((1UL << 62) + 5).Take(16)];

    /// <summary>The field in which plans are learnt.</summary>
    public static PrimeField First => Largest[0];

    public static IEnumerable<PrimeField> All => Largest.Concat(Below(Largest[^1].Prime));

    private static IEnumerable<PrimeField> Below(ulong start)
    {
        for (ulong candidate = start - 8; ; candidate -= 8)
        {
            if (candidate % 3 == 0 || candidate % 5 == 0 || candidate % 7 == 0 || candidate % 11 == 0)
                continue;
            var field = new PrimeField(candidate);
            if (IsPrime(field))
                yield return field with
                {
                    I = field.Power(field.Reduce(2), (long)(candidate / 4)),
                };
        }
    }

    /// <summary>Miller-Rabin with the first twelve primes as bases, which decides every 64-bit number. Here <c>p - 1 = 4 · odd</c>.</summary>
    private static bool IsPrime(PrimeField field)
    {
        ulong minusOne = field.Negate(field.One);
        foreach (int witness in (ReadOnlySpan<int>)[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37])
        {
            ulong x = field.Power(field.Reduce(witness), (long)(field.Prime / 4));
            if (x != field.One && x != minusOne && field.Multiply(x, x) != minusOne)
                return false;
        }
        return true;
    }
}
