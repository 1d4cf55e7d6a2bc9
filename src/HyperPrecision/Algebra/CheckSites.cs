using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>
/// The primes and points of one modular computation, drawn from the <see cref="Fingerprint"/> of its input. The same
/// input always meets the same sites, and an input that is changed to suit them meets others. No prime comes twice, so
/// a check is independent of all that its candidate was made from. Not thread-safe: the order of the draws is fixed.
/// <para>
/// The chance that a false identity passes is below 2^-100, if SHA-256 is taken for a random function. Cleared of
/// denominators, such an identity says that a nonzero polynomial <c>E</c> over the Gaussian integers vanishes. Count
/// into <c>E</c> the pivots and leading coefficients that the computation branches on. Let its degree be below 2^22 and
/// its coefficients have fewer than 2^23 bits; the most that a reconstruction can give is under 2^22 bits. A site
/// misses <c>E</c> in two ways:
/// </para>
/// <list type="bullet">
/// <item>
/// All of <c>E</c> vanishes modulo the prime. That then divides the norm of a given coefficient, which has at most
/// <c>2^24/61</c> prime factors above 2^61. Among 2^53.5 primes the chance is below 2^-35.4.
/// </item>
/// <item>The point is a root of <c>E</c>. By the lemma of Schwartz and Zippel the chance is below 2^-38.8.</item>
/// </list>
/// <para>
/// So one site errs with a chance below 2^-35.2, and three all err with a chance below 2^-105. What is learnt at a
/// single site, such as a degree or a plan, is only a guess: a bad one fails the check, and gives an error at worst.
/// </para>
/// </summary>
internal sealed class CheckSites(HashStream words)
{
    /// <summary>The number of sites at which an identity has to hold.</summary>
    public const int Required = 3;

    private readonly HashSet<ulong> drawnPrimes = [];

    private static UnsupportedException NoLuckySite =>
        new(
            "The differential system could not be analysed from its values modulo primes. "
                + "Try slightly different parameters or arguments."
        );

    /// <summary>A new site. Each prime that has not been drawn is equally likely.</summary>
    public CheckSite Next()
    {
        while (true)
        {
            if (Primes.TryField(Primes.Candidate(words.NextWord())) is not PrimeField field)
                continue;

            bool isNew = drawnPrimes.Add(field.Prime);
            if (isNew)
                return new CheckSite(field, words);
        }
    }

    /// <summary>For a black box that is given a field, and needs generic points in it.</summary>
    public CheckSite Over(PrimeField field) => new(field, words);

    /// <summary>
    /// Whether an identity holds. The test answers for one site, and is undecided at an unlucky one. One No settles
    /// it, Yes takes all <see cref="Required"/> sites, and after too many unlucky ones it stays undecided.
    /// </summary>
    public Decision Confirm(Func<CheckSite, Decision> holdsAt)
    {
        int passed = 0;
        int unlucky = 0;
        while (passed < Required && unlucky < Primes.MostUnlucky)
        {
            Decision verdict = holdsAt(Next());
            if (verdict == Decision.No)
                return Decision.No;

            if (verdict == Decision.Yes)
                passed++;
            else
                unlucky++;
        }
        return passed == Required ? Decision.Yes : Decision.Undecided;
    }

    /// <summary>As <see cref="Confirm"/>, but it is an error if the answer stays undecided.</summary>
    public bool Holds(Func<CheckSite, Decision> holdsAt) =>
        Confirm(holdsAt) switch
        {
            Decision.Yes => true,
            Decision.No => false,
            _ => throw NoLuckySite,
        };

    /// <summary>
    /// The result at the first site that gives one. Enough for a guess that is checked later, or to show that
    /// something is not zero.
    /// </summary>
    public T AtLuckySite<T>(Func<CheckSite, T?> attempt)
        where T : class
    {
        for (int unlucky = 0; unlucky < Primes.MostUnlucky; unlucky++)
        {
            if (attempt(Next()) is T result)
                return result;
        }
        throw NoLuckySite;
    }

    /// <summary>The results at the <see cref="Required"/> lucky sites. What vanishes in all of them is zero.</summary>
    public T[] AtRequiredSites<T>(Func<CheckSite, T?> attempt)
        where T : class
    {
        var results = new T[Required];
        for (int k = 0; k < results.Length; k++)
            results[k] = AtLuckySite(attempt);
        return results;
    }
}
