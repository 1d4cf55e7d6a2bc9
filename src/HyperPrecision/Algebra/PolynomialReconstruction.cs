using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>
/// Lifts polynomials in several symbols from their values modulo primes. <see cref="SparseInterpolation"/> finds their
/// coefficients modulo a prime, and <see cref="PrimeLoop"/> lifts those. Each polynomial is checked as soon as it has a
/// candidate, and once it has passed it costs nothing at later primes.
/// </summary>
internal sealed class PolynomialReconstruction : IModularProblem
{
    private readonly SampledFunctions functions;
    private readonly bool isUpToScale;
    private readonly Job job;

    /// <summary>For each polynomial, its images at the primes so far.</summary>
    private readonly List<Images>[] images;

    /// <summary>For each polynomial, its candidate, if any. That is final once the polynomial is not open.</summary>
    private readonly SparsePolynomial?[] candidates;

    /// <summary>The numbers of the polynomials that have not passed a check, ascending.</summary>
    private int[] open;

    private PolynomialReconstruction(SampledFunctions functions, bool isUpToScale, Job job)
    {
        this.functions = functions;
        this.isUpToScale = isUpToScale;
        this.job = job;
        open = [.. Enumerable.Range(0, functions.Count)];
        images = Array.ConvertAll(open, _ => new List<Images>());
        candidates = new SparsePolynomial?[functions.Count];
    }

    public bool IsReadyForCheck => Array.Exists(open, HasCandidate);

    public static SparsePolynomial[] Lift(SampledFunctions functions, CheckSites sites, Job job) =>
        new PolynomialReconstruction(functions, isUpToScale: false, job).TrySolve(sites)
        ?? throw SampledFunctions.Failure;

    /// <summary>
    /// For nonzero polynomials that come with any constant factor at each prime: their least multiples with integer
    /// coefficients and a positive first one. Null if too many primes are unlucky.
    /// </summary>
    public static SparsePolynomial[]? TryLiftUpToScale(SampledFunctions functions, CheckSites sites, Job job) =>
        new PolynomialReconstruction(functions, isUpToScale: true, job).TrySolve(sites);

    public bool TryAddImage(PrimeField field)
    {
        SparseImage[]? direct = TryInterpolate(field);
        if (direct is null)
            return false;
        SparseImage[]? conjugate = functions.HasI ? TryInterpolate(field.Conjugate) : direct;
        if (conjugate is null)
            return false;

        for (int k = 0; k < open.Length; k++)
            images[open[k]].Add(new(direct[k], conjugate[k]));
        return true;
    }

    public void Recover(RationalRecovery recovery)
    {
        foreach (int output in open)
            candidates[output] = TryRecover(recovery, images[output]);
    }

    /// <summary>Closes the candidates that hold at all the required sites, and forgets the others.</summary>
    public CheckOutcome Check(CheckSites sites)
    {
        if (sites.Confirm(ForgetFalseCandidates) == Decision.Undecided)
            return CheckOutcome.Unlucky;

        open = Array.FindAll(open, output => !HasCandidate(output));
        return open.Length == 0 ? CheckOutcome.Solved : CheckOutcome.NeedsMorePrimes;
    }

    private static int[][] Union(int[][] a, int[][] b)
    {
        if (ReferenceEquals(a, b))
            return a;
        bool areEqual = a.Length == b.Length && a.Zip(b, SparsePolynomial.TermOrder.Compare).All(order => order == 0);
        return areEqual ? a : [.. new SortedSet<int[]>(a.Concat(b), SparsePolynomial.TermOrder)];
    }

    /// <summary>The coefficients of an image at monomials that include its own.</summary>
    private static ulong[] CoefficientsOn(int[][] support, SparseImage image)
    {
        if (image.Exponents.Length == support.Length)
            return image.Coefficients;

        var coefficients = new ulong[support.Length];
        for (int term = 0; term < image.Exponents.Length; term++)
        {
            int position = Array.BinarySearch(support, image.Exponents[term], SparsePolynomial.TermOrder);
            coefficients[position] = image.Coefficients[term];
        }
        return coefficients;
    }

    private SparsePolynomial[]? TrySolve(CheckSites sites)
    {
        if (open.Length == 0 || PrimeLoop.TrySolve(this, sites, job))
            return candidates!;
        return null;
    }

    private bool HasCandidate(int output) => candidates[output] is not null;

    /// <summary>Compares the candidates at two points of a site. Yes if any of them holds there.</summary>
    private Decision ForgetFalseCandidates(CheckSite site)
    {
        PrimeField field = site.Field;
        int[] outputs = Array.FindAll(open, HasCandidate);
        ulong[][] points = [site.NextPoint(functions.Symbols), site.NextPoint(functions.Symbols)];
        Query[] queries = Array.ConvertAll(points, point => new Query(point, outputs));
        if (functions.Modulo(field)?.Invoke(queries) is not ulong[][] expected)
            return Decision.Undecided;

        for (int k = 0; k < outputs.Length; k++)
        {
            job.ThrowIfCancelled();
            SparseImage candidate = candidates[outputs[k]]!.Reduce(field);
            ulong[] values = Array.ConvertAll(points, candidate.At);

            // If the scale is free, the first point fixes it and the second is the check.
            if (isUpToScale)
                field.Scale(values, field.Multiply(expected[0][k], field.Invert(values[0])));
            if (values[0] != expected[0][k] || values[1] != expected[1][k])
                candidates[outputs[k]] = null;
        }
        return IsReadyForCheck ? Decision.Yes : Decision.No;
    }

    /// <summary>The open polynomials over one field, with a first coefficient of 1 if the scale is free.</summary>
    private SparseImage[]? TryInterpolate(PrimeField field)
    {
        if (functions.Modulo(field) is not Sampler sampler)
            return null;

        SparseImage[]? polynomials = SparseInterpolation.TryFit(field, functions.Symbols, open, sampler, job);
        if (polynomials is not null && isUpToScale)
        {
            foreach (SparseImage polynomial in polynomials)
                field.Scale(polynomial.Coefficients, field.Invert(polynomial.Coefficients[0]));
        }
        return polynomials;
    }

    private SparsePolynomial? TryRecover(RationalRecovery recovery, List<Images> byPrime)
    {
        job.ThrowIfCancelled();

        // A prime may divide a coefficient, so the terms are those of all the images.
        int[][] support = byPrime[0].Direct.Exponents;
        foreach ((SparseImage direct, SparseImage conjugate) in byPrime)
            support = Union(support, Union(direct.Exponents, conjugate.Exponents));

        List<ulong[]> residues = byPrime.ConvertAll(pair => Residues(pair, support));
        if (recovery.TryRecover(residues) is not (BigInteger[] parts, BigInteger divisor))
            return null;
        return new(support, GaussianParts.Join(parts, functions.HasI), isUpToScale ? BigInteger.One : divisor);
    }

    private ulong[] Residues(Images pair, int[][] support)
    {
        ulong[] direct = CoefficientsOn(support, pair.Direct);
        ulong[]? conjugate = functions.HasI ? CoefficientsOn(support, pair.Conjugate) : null;
        return GaussianParts.Separate(pair.Direct.Field, direct, conjugate);
    }

    /// <summary>A polynomial over a field and over its conjugate. For a real polynomial they are the same.</summary>
    private readonly record struct Images(SparseImage Direct, SparseImage Conjugate);
}
