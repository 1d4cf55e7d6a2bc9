using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// The values of some rows at one value of ε, or null at an unlucky one. Safe to call from many threads.
/// </summary>
internal delegate ulong[][]? Probe(ulong epsilon);

/// <summary>
/// Recovers rows of rational functions of ε over one prime field from their values. The entries of a row share a
/// denominator, which a random combination of them reveals. Times that denominator they are polynomials, and Lagrange's
/// formula gives those. The degrees are learnt at the first prime, and fix the number of samples at all later ones.
/// </summary>
internal sealed class EpsilonInterpolation(bool dependsOnEpsilon, Job job)
{
    /// <summary>The search for the degrees needs an end, and grows with the cube of this.</summary>
    private const int MostSamples = 2000;

    private const int FirstNodeSeed = 1_000;
    private const int CombinationSeed = -1;

    /// <summary>For each row; null before the first prime.</summary>
    private Degrees[]? degrees;

    /// <summary>
    /// The numerators over the monic denominator of each wanted row: coefficient <c>k</c> of entry <c>e</c> is at
    /// <c>e · Stride(row) + k</c>. Null if the prime is unlucky.
    /// </summary>
    public ulong[]?[]? Numerators(PrimeField field, Probe probe, Func<int, bool> isWanted, bool inParallel)
    {
        if (!dependsOnEpsilon)
            return probe(0);

        List<ulong[][]>? samples = degrees is null
            ? LearnDegrees(field, probe)
            : TakeSamples(field, probe, isWanted, inParallel);
        if (samples is null)
            return null;
        Debug.Assert(degrees is not null);

        Dictionary<int, LineInterpolation> gridsBySize = [];
        var rows = new ulong[]?[degrees.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            if (!isWanted(row))
                continue;

            int size = degrees[row].Unknowns;
            LineInterpolation grid = gridsBySize.GetValueOrDefault(size) ?? Grid(field, size);
            gridsBySize[size] = grid;

            ulong[]? denominator = Denominator(field, grid, samples, row, degrees[row]);
            if (denominator is null)
                return null;
            rows[row] = ClearDenominator(field, grid, samples, row, denominator);
        }
        return rows;
    }

    /// <summary>The number of coefficients of each entry of the row.</summary>
    public int Stride(int row) => dependsOnEpsilon ? degrees![row].Numerator + 1 : 1;

    private static ulong Node(in PrimeField field, int index) => field.Sample(FirstNodeSeed + index);

    private static LineInterpolation Grid(PrimeField field, int size) =>
        new(field, [.. Enumerable.Range(0, size).Select(index => Node(field, index))]);

    private static bool HaveSameShape(ulong[][] a, ulong[][] b) =>
        a.Select(row => row.Length).SequenceEqual(b.Select(row => row.Length));

    /// <summary>The monic denominator of a row, or null if it lacks the degree that was learnt.</summary>
    private static ulong[]? Denominator(
        PrimeField field,
        LineInterpolation grid,
        List<ulong[][]> samples,
        int row,
        Degrees expected
    )
    {
        if (expected.Denominator == 0)
            return [field.One];

        ulong[]? denominator = FindFraction(field, grid, samples, row, expected.Numerator)?.Denominator;
        return denominator?.Length == expected.Denominator + 1 ? denominator : null;
    }

    /// <summary>
    /// The fraction through a random combination of the row's entries: that with a numerator of the given degree, or
    /// else one with a sample to spare.
    /// </summary>
    private static (int NumeratorDegree, ulong[] Denominator)? FindFraction(
        PrimeField field,
        LineInterpolation grid,
        List<ulong[][]> samples,
        int row,
        int? numeratorDegree
    )
    {
        // The weights of the entries are the powers of one random number.
        ulong weight = field.Sample(CombinationSeed);
        var combination = new ulong[grid.Nodes.Length];
        for (int i = 0; i < combination.Length; i++)
            combination[i] = field.Evaluate(samples[i][row], weight);

        bool isZero = !combination.AsSpan().ContainsAnyExcept(0UL);
        return isZero ? null : grid.TryFraction(combination, numeratorDegree);
    }

    /// <summary>Adds samples until each row is a fraction with one sample to spare. Null if one is unlucky.</summary>
    private List<ulong[][]>? LearnDegrees(PrimeField field, Probe probe)
    {
        job.ThrowIfCancelled();
        if (probe(Node(field, 0)) is not ulong[][] first)
            return null;

        List<ulong[][]> samples = [first];
        var found = new Degrees?[first.Length];
        while (Array.Exists(found, row => row is null))
        {
            job.ThrowIfCancelled();
            if (samples.Count == MostSamples)
            {
                throw new LimitException(
                    $"The differential system has a degree above {MostSamples / 2} in eps. "
                        + "Put eps into fewer parameters."
                );
            }

            ulong[][]? sample = probe(Node(field, samples.Count));
            if (sample is null || !HaveSameShape(sample, first))
                return null;
            samples.Add(sample);

            LineInterpolation grid = Grid(field, samples.Count);
            for (int row = 0; row < found.Length; row++)
            {
                if (found[row] is not null)
                    continue;
                if (FindFraction(field, grid, samples, row, numeratorDegree: null) is (int degree, ulong[] denominator))
                    found[row] = new(degree, denominator.Length - 1);
            }
        }

        degrees = Array.ConvertAll(found, row => row!.Value);
        return samples;
    }

    /// <summary>As many samples as the wanted rows need. Null if one is unlucky.</summary>
    private List<ulong[][]>? TakeSamples(PrimeField field, Probe probe, Func<int, bool> isWanted, bool inParallel)
    {
        Debug.Assert(degrees is not null);
        int count = Enumerable.Range(0, degrees.Length).Where(isWanted).Max(row => degrees[row].Unknowns);
        ulong[][]?[] taken = inParallel ? job.Map(count, Take) : [.. Enumerable.Range(0, count).Select(Take)];

        List<ulong[][]> samples = [];
        foreach (ulong[][]? sample in taken)
        {
            if (sample is null || sample.Length != degrees.Length || !HaveSameShape(sample, taken[0]!))
                return null;
            samples.Add(sample);
        }
        return samples;

        ulong[][]? Take(int index) => probe(Node(field, index));
    }

    /// <summary>Each numerator is <c>Σ_i entry(ε_i) denominator(ε_i) L_i(ε)</c>, with Lagrange's <c>L_i</c>.</summary>
    private ulong[] ClearDenominator(
        PrimeField field,
        LineInterpolation grid,
        List<ulong[][]> samples,
        int row,
        ulong[] denominator
    )
    {
        int stride = Stride(row);
        var numerators = new ulong[samples[0][row].Length * stride];
        for (int i = 0; i < grid.Nodes.Length; i++)
        {
            // The powers beyond the degree of the numerators cancel in the sum.
            ulong[] weights = grid.LagrangeBasis[i][..stride];
            field.Scale(weights, field.Evaluate(denominator, grid.Nodes[i]));

            ulong[] values = samples[i][row];
            for (int entry = 0; entry < values.Length; entry++)
            {
                if (values[entry] != 0)
                    field.AddMultiple(numerators.AsSpan(entry * stride), values[entry], weights);
            }
        }
        return numerators;
    }

    /// <summary>The highest degree of a row's numerators, and that of its denominator.</summary>
    private readonly record struct Degrees(int Numerator, int Denominator)
    {
        /// <summary>The free coefficients of such a fraction, and so the samples that determine it.</summary>
        public int Unknowns => Numerator + Denominator + 1;
    }
}
