using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Lifts polynomials in several symbols from their values modulo primes. Each is accepted only when it matches its
/// values at a prime and at points that had no part in it, and then costs nothing at later primes.
/// </summary>
internal sealed class PolynomialReconstruction(SampledFunctions functions, bool isUpToScale, Job job)
{
    private readonly List<PrimeField> fields = [];

    /// <summary>For each polynomial and prime, its image, and with <c>i</c> that in the conjugate field.</summary>
    private readonly List<SparseImage[]>[] images =
    [
        .. Enumerable.Range(0, functions.Count).Select(_ => new List<SparseImage[]>()),
    ];
    private readonly SparsePolynomial?[] exact = new SparsePolynomial?[functions.Count];
    private int[] open = [.. Enumerable.Range(0, functions.Count)];

    public static SparsePolynomial[] Lift(SampledFunctions functions, Job job) =>
        new PolynomialReconstruction(functions, isUpToScale: false, job).Run();

    /// <summary>For nonzero polynomials with any constant factor at each prime: their least multiples with integer coefficients and a positive first one.</summary>
    public static SparsePolynomial[] LiftUpToScale(SampledFunctions functions, Job job) =>
        new PolynomialReconstruction(functions, isUpToScale: true, job).Run();

    private SparsePolynomial[] Run()
    {
        (int unlucky, int nextAttempt) = (0, 1);
        foreach (PrimeField field in Primes.All.Take(Primes.MostUsed))
        {
            bool isLucky =
                functions.Modulo(field) is Sampler sampler
                && TryCheck(field, sampler)
                && (open.Length == 0 || TryAdd(field, sampler));
            if (open.Length == 0)
                return exact!;
            if (!isLucky && ++unlucky == Primes.MostUnlucky)
                break;
            if (fields.Count < nextAttempt)
                continue;
            var recovery = new RationalRecovery(fields, job);
            foreach (int output in open)
                exact[output] = TryRecover(recovery, images[output]);
            nextAttempt = fields.Count + 1 + fields.Count / 6;
        }
        throw SampledFunctions.Failure;
    }

    /// <summary>Closes the candidates that hold at two fresh points, and forgets the others.</summary>
    private bool TryCheck(PrimeField field, Sampler sampler)
    {
        int[] candidates = Array.FindAll(open, output => exact[output] is not null);
        if (candidates.Length == 0)
            return true;
        ulong[][] points =
        [
            Line.GenericPoint(field, functions.Symbols, seed: 1),
            Line.GenericPoint(field, functions.Symbols, seed: 2),
        ];
        if (sampler(Array.ConvertAll(points, point => new Query(point, candidates))) is not ulong[][] values)
            return false;
        for (int k = 0; k < candidates.Length; k++)
        {
            job.ThrowIfCancelled();
            ulong[] own = Array.ConvertAll(points, exact[candidates[k]]!.Reduce(field).At);
            if (isUpToScale)
                field.Scale(own, field.Multiply(values[0][k], field.Invert(own[0])));
            if (own[0] != values[0][k] || own[1] != values[1][k])
                exact[candidates[k]] = null;
        }
        open = Array.FindAll(open, output => exact[output] is null);
        return true;
    }

    private bool TryAdd(PrimeField field, Sampler sampler)
    {
        SparseImage[]? Fit(PrimeField over, Sampler? values) =>
            values is null ? null : SparseInterpolation.TryFit(over, functions.Symbols, open, values, job);
        if (Fit(field, sampler) is not SparseImage[] direct)
            return false;
        if (
            (functions.HasI ? Fit(field.Conjugate, functions.Modulo(field.Conjugate)) : direct)
            is not SparseImage[] mirrored
        )
            return false;
        if (isUpToScale)
        {
            foreach (SparseImage image in direct.Concat(mirrored))
                field.Scale(image.Coefficients, field.Invert(image.Coefficients[0]));
        }
        for (int k = 0; k < open.Length; k++)
            images[open[k]].Add(functions.HasI ? [direct[k], mirrored[k]] : [direct[k]]);
        fields.Add(field);
        return true;
    }

    private SparsePolynomial? TryRecover(RationalRecovery recovery, List<SparseImage[]> byPrime)
    {
        job.ThrowIfCancelled();

        // A prime may divide a coefficient, so the terms are those of all the images.
        int[][] support = byPrime.SelectMany(pair => pair).Select(image => image.Exponents).Aggregate(Union);
        if (
            recovery.TryRecover(byPrime.ConvertAll(pair => Residues(pair, support)))
            is not
            (BigInteger[] parts, BigInteger divisor)
        )
            return null;
        GaussianInteger[] coefficients =
        [
            .. support.Select(
                (_, k) => new GaussianInteger(parts[k], functions.HasI ? parts[support.Length + k] : default)
            ),
        ];
        return new(support, coefficients, isUpToScale ? BigInteger.One : divisor);
    }

    private static int[][] Union(int[][] a, int[][] b) =>
        a.Length == b.Length && a.Zip(b).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second))
            ? a
            : [.. new SortedSet<int[]>(a.Concat(b), SparsePolynomial.TermOrder)];

    /// <summary>The real parts, then any imaginary parts. The two images of <c>a + b i</c> are <c>a ± b I</c>.</summary>
    private static ulong[] Residues(SparseImage[] pair, int[][] support)
    {
        PrimeField field = pair[0].Field;
        ulong[] weights = [field.Reduce(pair.Length), field.Add(field.I, field.I)];
        field.TryInvertAll(weights);
        var residues = new ulong[pair.Length * support.Length];
        foreach (SparseImage image in pair)
        {
            for (int term = 0; term < image.Exponents.Length; term++)
            {
                int k =
                    image.Exponents.Length == support.Length
                        ? term
                        : Array.BinarySearch(support, image.Exponents[term], SparsePolynomial.TermOrder);
                for (int part = 0; part < pair.Length; part++, k += support.Length)
                    residues[k] = field.MultiplyAdd(image.Coefficients[term], weights[part], residues[k]);
            }
            weights[1] = field.Negate(weights[1]);
        }
        return Array.ConvertAll(residues, field.ToInteger);
    }
}
