namespace HyperPrecision.Algebra;

/// <summary>The values of some rows at one value of ε, or null at an unlucky one. Safe to call from many threads.</summary>
internal delegate ulong[][]? Probe(ulong epsilon);

/// <summary>
/// Recovers rows of rational functions of ε over one prime field from their values. The entries of a row share a
/// denominator, which a random combination of them reveals.
/// </summary>
internal sealed class EpsilonInterpolation(bool dependsOnEpsilon, Job job)
{
    private const int MostSamples = 2000;

    /// <summary>Learnt at the first prime.</summary>
    private (int Numerator, int Denominator)[]? degrees;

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

        var grids = new Dictionary<int, LineInterpolation>();
        var rows = new ulong[]?[degrees!.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            if (!isWanted(row))
                continue;
            int count = SampleCount(row);
            if (!grids.TryGetValue(count, out LineInterpolation? grid))
                grids[count] = grid = Grid(field, count);
            ulong[]? denominator =
                degrees[row].Denominator == 0
                    ? [field.One]
                    : FindFraction(field, grid, samples, row, degrees[row].Numerator)?.Denominator;
            if (denominator?.Length != degrees[row].Denominator + 1)
                return null;
            rows[row] = ClearDenominator(field, grid, samples, row, denominator);
        }
        return rows;
    }

    /// <summary>The number of coefficients of each entry of the row.</summary>
    public int Stride(int row) => dependsOnEpsilon ? degrees![row].Numerator + 1 : 1;

    private static ulong Node(in PrimeField field, int index) => field.Sample(index + 1_000);

    private static LineInterpolation Grid(PrimeField field, int count) =>
        new(field, [.. Enumerable.Range(0, count).Select(index => Node(field, index))]);

    private static bool SameShape(ulong[][] a, ulong[][] b) =>
        a.Select(row => row.Length).SequenceEqual(b.Select(row => row.Length));

    private int SampleCount(int row) => degrees![row].Numerator + degrees[row].Denominator + 1;

    private List<ulong[][]>? TakeSamples(PrimeField field, Probe probe, Func<int, bool> isWanted, bool inParallel)
    {
        int count = Enumerable.Range(0, degrees!.Length).Where(isWanted).Max(SampleCount);
        ulong[][]? Take(int index) => probe(Node(field, index));
        ulong[][]?[] samples = inParallel ? job.Map(count, Take) : [.. Enumerable.Range(0, count).Select(Take)];
        bool lucky = samples.All(sample => sample?.Length == degrees.Length && SameShape(sample, samples[0]!));
        return lucky ? [.. samples.OfType<ulong[][]>()] : null;
    }

    /// <summary>Adds samples until each row is a fraction with one sample to spare.</summary>
    private List<ulong[][]>? LearnDegrees(PrimeField field, Probe probe)
    {
        List<ulong[][]> samples = [];
        (int, int)?[] found = [];
        while (samples.Count == 0 || found.Contains(null))
        {
            job.ThrowIfCancelled();
            if (samples.Count == MostSamples)
                throw new LimitException(
                    $"The differential system has a degree above {MostSamples / 2} in eps. Put eps into fewer parameters."
                );
            ulong[][]? sample = probe(Node(field, samples.Count));
            if (sample is null || (samples.Count > 0 && !SameShape(sample, samples[0])))
                return null;
            if (samples.Count == 0)
                found = new (int, int)?[sample.Length];
            samples.Add(sample);
            if (samples.Count == 1)
                continue;
            var grid = Grid(field, samples.Count);
            for (int row = 0; row < found.Length; row++)
            {
                if (
                    found[row] is null
                    && FindFraction(field, grid, samples, row, numeratorDegree: null) is var (degree, denominator)
                )
                {
                    found[row] = (degree, denominator.Length - 1);
                }
            }
        }
        degrees = [.. found.Select(pair => pair!.Value)];
        return samples;
    }

    /// <summary>The fraction through a random combination of the row's entries: that of the given degree, or one with a sample to spare.</summary>
    private static (int NumeratorDegree, ulong[] Denominator)? FindFraction(
        PrimeField field,
        LineInterpolation grid,
        List<ulong[][]> samples,
        int row,
        int? numeratorDegree
    )
    {
        ulong[] combination =
        [
            .. samples.Take(grid.Nodes.Length).Select(sample => field.Evaluate(sample[row], field.Sample(-1))),
        ];
        return combination.AsSpan().ContainsAnyExcept(0UL) ? grid.TryFraction(combination, numeratorDegree) : null;
    }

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
}
