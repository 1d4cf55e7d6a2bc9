namespace HyperPrecision.Algebra;

/// <summary>What a check of the candidates has shown.</summary>
internal enum CheckOutcome
{
    /// <summary>The whole result has passed.</summary>
    Solved,

    /// <summary>Some part has no result yet, and needs more primes.</summary>
    NeedsMorePrimes,

    /// <summary>A candidate was false, and the problem has dropped all its images.</summary>
    StartedAnew,

    /// <summary>Too many sites were unlucky, so nothing is known.</summary>
    Unlucky,
}

/// <summary>Exact numbers that can be computed modulo primes, as <see cref="PrimeLoop"/> sees them.</summary>
internal interface IModularProblem
{
    /// <summary>Whether there are candidates that should be checked before more primes are spent.</summary>
    bool IsReadyForCheck { get; }

    /// <summary>
    /// Computes and keeps the image modulo one more prime. False, and nothing kept, if it is unlucky.
    /// </summary>
    bool TryAddImage(PrimeField field);

    /// <summary>Turns the images into candidates, wherever the primes suffice.</summary>
    void Recover(RationalRecovery recovery);

    /// <summary>Compares the candidates with the computation itself.</summary>
    CheckOutcome Check(CheckSites sites);
}

/// <summary>
/// The loop behind every reconstruction. It collects images modulo one prime after another, recovers rational numbers
/// from them now and then, and accepts those only after a check at sites that had no part in them. All primes
/// come from the <see cref="CheckSites"/> of the problem, so no input can be built to make the first one unlucky.
/// </summary>
internal static class PrimeLoop
{
    /// <summary>False if the primes run out, or too many are unlucky.</summary>
    public static bool TrySolve(IModularProblem problem, CheckSites sites, Job job)
    {
        List<PrimeField> used = [];
        int nextRecovery = 1;
        int setbacks = 0;
        while (used.Count < Primes.MostUsed && setbacks < Primes.MostUnlucky)
        {
            job.ThrowIfCancelled();
            PrimeField field = sites.Next().Field;
            bool isLucky = problem.TryAddImage(field);
            if (!isLucky)
            {
                setbacks++;
                continue;
            }

            used.Add(field);
            if (used.Count < nextRecovery)
                continue;
            problem.Recover(new RationalRecovery(used, job));
            nextRecovery = used.Count + 1 + used.Count / Tuning.PrimesPerSkippedRecovery;

            switch (problem.IsReadyForCheck ? problem.Check(sites) : CheckOutcome.NeedsMorePrimes)
            {
                case CheckOutcome.Solved:
                    return true;
                case CheckOutcome.Unlucky:
                    return false;
                case CheckOutcome.StartedAnew:
                    // So many primes let a false fraction pass, so the next try goes further.
                    nextRecovery = used.Count + 1;
                    used.Clear();
                    setbacks++;
                    break;
            }
        }
        return false;
    }
}
