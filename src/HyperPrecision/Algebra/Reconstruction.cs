using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>Prepares a computation for one prime field, or gives null at an unlucky prime.</summary>
internal delegate Probe? BlackBox(PrimeField field);

/// <summary>Whether exact rows, <c>[row][entry][power of ε]</c>, hold at a site. Undecided at an unlucky one.</summary>
internal delegate Decision RowCheck(GaussianInteger[][][] rows, CheckSite site);

/// <summary>
/// Where exact coefficients lie: in Q, with <c>i</c> or ε adjoined or not. The smaller, the fewer probes.
/// </summary>
internal readonly record struct CoefficientDomain(bool HasI, bool HasEpsilon);

/// <summary>
/// Lifts a computation over prime fields to an exact one. The black box gives rows of rational functions of ε, each
/// row with an entry that is 1. <see cref="EpsilonInterpolation"/> finds their coefficients modulo a prime, and
/// <see cref="PrimeLoop"/> lifts those. A row that has a candidate costs nothing at later primes, and all rows are
/// checked together at the end.
/// </summary>
internal sealed class Reconstruction : IModularProblem
{
    private readonly BlackBox blackBox;
    private readonly RowCheck check;
    private readonly CoefficientDomain domain;
    private readonly Job job;
    private EpsilonInterpolation interpolation;

    /// <summary>Null until the first image has shown their shape.</summary>
    private Row[]? rows;

    /// <summary>Decides on threads only, never on results.</summary>
    private bool probesInParallel;

    private Reconstruction(BlackBox blackBox, RowCheck check, CoefficientDomain domain, Job job)
    {
        this.blackBox = blackBox;
        this.check = check;
        this.domain = domain;
        this.job = job;
        interpolation = new(domain.HasEpsilon, job);
    }

    public bool IsReadyForCheck => rows is not null && Array.TrueForAll(rows, row => row.Candidate is not null);

    /// <summary>The rows, each cleared of its denominators: <c>[row][entry][power of ε]</c>.</summary>
    public static GaussianInteger[][][] Lift(BlackBox blackBox, CoefficientDomain domain, CheckSites sites, Job job) =>
        Lift(blackBox, (rows, site) => AreMultiples(rows, blackBox, site), domain, sites, job);

    /// <summary>The same with a check of its own, for a black box that rests on something unproved.</summary>
    public static GaussianInteger[][][] Lift(
        BlackBox blackBox,
        RowCheck check,
        CoefficientDomain domain,
        CheckSites sites,
        Job job
    )
    {
        var problem = new Reconstruction(blackBox, check, domain, job);
        if (PrimeLoop.TrySolve(problem, sites, job))
            return problem.Candidates();

        throw new UnsupportedException(
            "The differential system of this series could not be reconstructed from its values modulo primes. "
                + "Try slightly different parameters or arguments."
        );
    }

    public bool TryAddImage(PrimeField field)
    {
        long start = Stopwatch.GetTimestamp();
        ulong[]?[]? image = Image(field);
        if (image is null)
            return false;
        ulong[]?[]? conjugateImage = domain.HasI ? Image(field.Conjugate) : image;
        if (conjugateImage is null)
            return false;

        Row[] known = rows ?? Array.ConvertAll(image, coefficients => new Row(coefficients!));
        if (!HasShape(image, known) || !HasShape(conjugateImage, known))
            return false;
        if (rows is null)
        {
            rows = known;
            probesInParallel = Stopwatch.GetElapsedTime(start).TotalMilliseconds > Tuning.ParallelProbeMilliseconds;
        }

        for (int r = 0; r < rows.Length; r++)
        {
            if (rows[r].Candidate is null)
                rows[r].AddImage(field, image[r]!, domain.HasI ? conjugateImage[r] : null);
        }
        return true;
    }

    public void Recover(RationalRecovery recovery)
    {
        Debug.Assert(rows is not null);
        for (int r = 0; r < rows.Length; r++)
        {
            job.ThrowIfCancelled();
            if (rows[r].Candidate is null && recovery.TryRecover(rows[r].Residues) is (BigInteger[] parts, _))
                rows[r].SetCandidate(GaussianParts.Join(parts, domain.HasI), interpolation.Stride(r));
        }
    }

    public CheckOutcome Check(CheckSites sites)
    {
        GaussianInteger[][][] candidates = Candidates();
        return sites.Confirm(site => check(candidates, site)) switch
        {
            Decision.Yes => CheckOutcome.Solved,
            Decision.No => StartAnew(),
            _ => CheckOutcome.Unlucky,
        };
    }

    /// <summary>Whether each candidate is a nonzero multiple of the black box's row.</summary>
    private static Decision AreMultiples(GaussianInteger[][][] candidates, BlackBox blackBox, CheckSite site)
    {
        PrimeField field = site.Field;
        ulong epsilon = site.NextValue();
        ulong[][]? expectedRows = blackBox(field)?.Invoke(epsilon);
        if (expectedRows is null)
            return Decision.Undecided;
        if (expectedRows.Length != candidates.Length)
            return Decision.No;

        for (int r = 0; r < expectedRows.Length; r++)
        {
            ulong[] expected = expectedRows[r];
            GaussianInteger[][] candidate = candidates[r];
            if (expected.Length != candidate.Length)
                return Decision.No;

            // The entry that is 1 in the black box shows the multiple.
            ulong scale = field.Evaluate(candidate[Array.IndexOf(expected, field.One)], epsilon);
            if (scale == 0)
                return Decision.Undecided;

            for (int entry = 0; entry < expected.Length; entry++)
            {
                if (field.Evaluate(candidate[entry], epsilon) != field.Multiply(expected[entry], scale))
                    return Decision.No;
            }
        }
        return Decision.Yes;
    }

    private static bool HasShape(ulong[]?[] image, Row[] rows)
    {
        if (image.Length != rows.Length)
            return false;
        for (int r = 0; r < rows.Length; r++)
        {
            if (rows[r].Candidate is null && rows[r].Length != image[r]!.Length)
                return false;
        }
        return true;
    }

    private GaussianInteger[][][] Candidates()
    {
        Debug.Assert(rows is not null && IsReadyForCheck);
        return Array.ConvertAll(rows, row => row.Candidate!);
    }

    /// <summary>A row with a false candidate lacks the residues at later primes, so it cannot simply go on.</summary>
    private CheckOutcome StartAnew()
    {
        rows = null;
        probesInParallel = false;
        interpolation = new(domain.HasEpsilon, job);
        return CheckOutcome.StartedAnew;
    }

    /// <summary>The coefficients of the rows that have no candidate yet; null at an unlucky prime.</summary>
    private ulong[]?[]? Image(PrimeField field)
    {
        if (blackBox(field) is not Probe probe)
            return null;
        return interpolation.Numerators(field, probe, isWanted: r => rows?[r].Candidate is null, probesInParallel);
    }

    /// <summary>
    /// The coefficients of all entries of one row, laid out as <see cref="EpsilonInterpolation"/> gives them.
    /// </summary>
    private sealed class Row(ulong[] firstImage)
    {
        /// <summary>The positions of the coefficients that are nonzero at the first prime, ascending.</summary>
        private readonly int[] support = [.. Enumerable.Range(0, firstImage.Length).Where(k => firstImage[k] != 0)];

        public int Length { get; } = firstImage.Length;

        /// <summary>For each prime, the <see cref="GaussianParts"/> of the coefficients on the support.</summary>
        public List<ulong[]> Residues { get; } = [];

        /// <summary><c>[entry][power of ε]</c>.</summary>
        public GaussianInteger[][]? Candidate { get; private set; }

        public void AddImage(PrimeField field, ulong[] image, ulong[]? conjugateImage)
        {
            ulong[]? conjugate = conjugateImage is null ? null : OnSupport(conjugateImage);
            Residues.Add(GaussianParts.Separate(field, OnSupport(image), conjugate));
        }

        public void SetCandidate(GaussianInteger[] onSupport, int stride)
        {
            Candidate = new GaussianInteger[Length / stride][];
            Array.Fill(Candidate, []);

            // Going down, each entry meets its highest power first.
            for (int k = support.Length - 1; k >= 0; k--)
            {
                (int entry, int power) = Math.DivRem(support[k], stride);
                if (Candidate[entry].Length == 0)
                    Candidate[entry] = new GaussianInteger[power + 1];
                Candidate[entry][power] = onSupport[k];
            }
        }

        private ulong[] OnSupport(ulong[] image) => Array.ConvertAll(support, position => image[position]);
    }
}
