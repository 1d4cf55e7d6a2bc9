using System.Numerics;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Numbers that look simple modulo the primes that a program is likely to use: a short fraction plus a multiple of
/// the largest primes that fit a word with room to spare.
/// </summary>
internal static class UnluckyPrimes
{
    private const int Candidates = 12;

    /// <summary>The largest primes below 2^62, and the largest that have a square root of -1.</summary>
    private static readonly BigInteger[][] Lists =
    [
        [.. LargestPrimes().Take(Candidates)],
        [.. LargestPrimes().Where(p => p % 4 == 1).Take(Candidates)],
    ];

    public static void Run(Trial trial)
    {
        Draw draw = trial.Draw;
        BigInteger product = draw.OneOf(Lists).Take(draw.Between(1, Candidates)).Aggregate(BigInteger.Multiply);
        int decades = (int)Math.Ceiling(BigInteger.Log10(product));
        Rational hidden = product * Draw.PowerOfTen(-decades) / 2;

        Parameter a = draw.PerhapsWithEpsilon(draw.Over(3, -2, 2));
        Parameter b = draw.Over(5, -2, 2);
        Parameter c = draw.Over(7, 0, 3);
        Rational x = -1 - draw.ProperFraction() / 2;
        if (draw.Chance(50))
            x -= hidden;
        else
            b += hidden;

        trial.Order = Math.Min(trial.Order, 1);
        trial.Expect($"Hypergeometric2F1[{a}, {b}, {c}, {x}]", ClosedForms.Pfaff(a, b, c, x, trial.Order));
    }

    /// <summary>By Fermat's test. A composite that passed it would only make a draw less sharp.</summary>
    private static IEnumerable<BigInteger> LargestPrimes()
    {
        for (BigInteger candidate = (BigInteger.One << 62) - 1; ; candidate -= 2)
        {
            if (BigInteger.ModPow(3, candidate - 1, candidate).IsOne)
                yield return candidate;
        }
    }
}
