using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>∂g/∂x_i = Ω_i g</c> (arXiv:2605.30216, section 2.2). Each matrix is held by rows, and the symbols
/// of its entries are the variables and then the parameters of the series.
/// </summary>
internal sealed record FullSystem(SymbolicSeries Series, OperatorBasis Basis, FactoredFraction[][] Matrices)
{
    private const int MostCheckedTerms = 1000;

    /// <summary>The checks use primes far from those of the reconstruction.</summary>
    private const int PrimesBeforeChecks = 12;

    public int Symbols => Series.Dimension + Series.Parameters;

    public int Rank => Basis.Rank;

    public static BasisReduction Reduction(SymbolicSeries series, OperatorBasis? basis, Job job) =>
        BasisReduction.Learn(
            series,
            Derivations(series),
            Line.GenericPoint(Primes.First, series.Dimension, seed: 9),
            basis,
            job
        );

    /// <summary>In the given basis, or else the least one. The result is checked against the terms of the series.</summary>
    public static FullSystem Derive(SymbolicSeries series, OperatorBasis? basis, Job job)
    {
        job.Report(Stage.Derivation, 0);
        BasisReduction reduction = Reduction(series, basis, job);
        var sampler = new ConnectionSampler(series, reduction, Derivations(series), series.Dimension, job);
        var system = new FullSystem(series, reduction.Basis, sampler.Reconstruct(chartHasI: false, field =>
            {
                ulong[] ones = [.. series.Scales.Select(_ => field.One)];
                return x => (x, ones);
            }));
        job.Report(Stage.Derivation, 1, () =>
            $"full system of rank {system.Rank} with {system.Matrices.Sum(matrix => matrix.Sum(entry => entry.Numerator.Exponents.Length))} terms"
        );
        return system.IsSatisfiedBySeries(job)
            ? system
            : throw new UnsupportedException(
                "The series does not satisfy the differential system derived for it. Leave the parameters that are integers as symbols, or add eps to them."
            );
    }

    /// <summary>
    /// For each pair <c>i &lt; j</c>, whether <c>∂_j Ω_i + Ω_i Ω_j = ∂_i Ω_j + Ω_j Ω_i</c> at a generic point modulo a prime.
    /// The point and the prime vary with the entries, and a given system always gets the same verdict.
    /// </summary>
    public (int First, int Second, bool Holds)[] Integrability(Job job)
    {
        int seed = Fingerprint();
        return SampledFunctions.AtLuckyPrime(
            field => TryIntegrability(field, Line.GenericPoint(field, Symbols, seed), job),
            PrimesBeforeChecks + seed % 256
        );
    }

    /// <summary>Checks <c>θ_i g = x_i Ω_i g</c> in the first powers of <c>t</c> on a generic ray, modulo a prime.</summary>
    public bool IsSatisfiedBySeries(Job job) =>
        SampledFunctions
            .AtLuckyPrime(field => TryResiduals(field, job), PrimesBeforeChecks)
            .All(residual => residual == 0);

    /// <summary>Null at an unlucky prime.</summary>
    public FractionImage[][]? TryReduce(PrimeField field) =>
        Array.ConvertAll(Matrices, matrix => FactoredFraction.TryReduce(matrix, field)) is var images
        && !images.Contains(null)
            ? (FractionImage[][])images!
            : null;

    private static int[][] Derivations(SymbolicSeries series) =>
        [.. Enumerable.Range(0, series.Dimension).Select(i => new[] { i })];

    private int Fingerprint()
    {
        PrimeField field = Primes.First;
        ulong hash = 0;
        foreach (
            GaussianInteger z in Matrices.SelectMany(matrix => matrix).SelectMany(entry => entry.Numerator.Coefficients)
        )
        {
            hash = field.Sample((long)field.Add(hash, field.Reduce(z.Re % int.MaxValue + z.Im % (int.MaxValue - 1))));
        }
        return (int)(hash >> 32);
    }

    private (int, int, bool)[]? TryIntegrability(PrimeField field, ulong[] point, Job job)
    {
        if (TryReduce(field) is not FractionImage[][] images)
            return null;

        // The value and the derivative by x_j of each entry of Ω_i.
        ulong[][]? Jets(int i, int j)
        {
            job.ThrowIfCancelled();
            var line = new Line(point, [.. point.Select((_, symbol) => symbol == j ? field.One : 0)]);
            var jets = Array.ConvertAll(images[i], entry => entry.SeriesOn(line, order: 1));
            return Array.TrueForAll(jets, jet => jet?.PoleOrder == 0)
                ? Array.ConvertAll(jets, jet => jet!.Value.Coefficients)
                : null;
        }

        ulong Side(ulong[][] first, ulong[][] second, int entry) =>
            Enumerable
                .Range(0, Rank)
                .Aggregate(first[entry][1], (sum, k) =>
                    field.MultiplyAdd(first[entry - entry % Rank + k][0], second[k * Rank + entry % Rank][0], sum)
                );

        List<(int, int, bool)> verdicts = [];
        for (int i = 0; i < Series.Dimension; i++)
        {
            for (int j = i + 1; j < Series.Dimension; j++)
            {
                if (Jets(i, j) is not ulong[][] first || Jets(j, i) is not ulong[][] second)
                    return null;
                verdicts.Add(
                    (
                        i,
                        j,
                        Enumerable
                            .Range(0, Rank * Rank)
                            .All(entry => Side(first, second, entry) == Side(second, first, entry))
                    )
                );
            }
        }
        return [.. verdicts];
    }

    private List<ulong>? TryResiduals(PrimeField field, Job job)
    {
        (ulong[] x, ulong[] parameters) = (
            Line.GenericPoint(field, Series.Dimension, seed: 10),
            Line.GenericPoint(field, Series.Parameters, seed: 11)
        );
        if (
            TryReduce(field) is not FractionImage[][] images
            || Series.BasesModulo(field)?.Invoke(parameters) is not ulong[] bases
        )
            return null;
        if (TryShells(field, Series.Congruent(field, bases, x), job) is not List<(int[] Indices, ulong Value)>[] shells)
            return null;

        // θ_variable of an element, or the element itself, as a series in t from t^-Shift(element).
        int Shift(int element) => Basis.IsOrdinary ? Basis.Exponents[element].Sum() : 0;
        ulong[] Expansion(int element, int? variable)
        {
            (int[] alpha, int step) = (Basis.Exponents[element], Basis.IsOrdinary ? 1 : 0);
            ulong scale = Basis.IsOrdinary ? field.Invert(OperatorBasis.Monomial(field, x, alpha)) : field.One;
            return Array.ConvertAll(shells, shell => shell.Aggregate(0UL, (sum, term) =>
                {
                    ulong weight = variable is int v
                        ? field.Multiply(scale, field.Reduce(term.Indices[v] - step * alpha[v]))
                        : scale;
                    for (int i = 0; i < alpha.Length; i++)
                    {
                        for (int k = 0; k < alpha[i]; k++)
                            weight = field.Multiply(weight, field.Reduce(term.Indices[i] - step * k));
                    }
                    return field.MultiplyAdd(weight, term.Value, sum);
                }));
        }

        var ray = new Line([.. new ulong[x.Length], .. parameters], [.. x, .. new ulong[parameters.Length]]);
        ulong[][] g = [.. Enumerable.Range(0, Rank).Select(element => Expansion(element, null))];
        List<ulong> residuals = [];
        foreach ((int i, int row) in Enumerable.Range(0, Series.Dimension * Rank).Select(k => Math.DivRem(k, Rank)))
        {
            job.ThrowIfCancelled();
            List<(int Lowest, ulong[] Coefficients)> terms = [(-Shift(row), Expansion(row, i))];
            foreach (int column in Enumerable.Range(0, Rank).Where(column => !images[i][row * Rank + column].IsZero))
            {
                if (images[i][row * Rank + column].SeriesOn(ray, shells.Length) is not (int poleOrder, ulong[] entry))
                    return null;
                int leading = Math.Max(0, entry.AsSpan().IndexOfAnyExcept(0UL));
                ulong[] product = field.Product(entry[leading..], g[column])[
                    ..Math.Min(shells.Length, entry.Length - leading)
                ];
                field.Scale(product, field.Negate(x[i]));
                terms.Add((1 + leading - poleOrder - Shift(column), product));
            }
            for (
                int power = terms.Min(term => term.Lowest),
                    end = terms.Min(term => term.Lowest + term.Coefficients.Length);
                power < end;
                power++
            )
            {
                residuals.Add(
                    terms
                        .Where(term => term.Lowest <= power)
                        .Aggregate(0UL, (sum, term) => field.Add(sum, term.Coefficients[power - term.Lowest]))
                );
            }
        }
        return residuals;
    }

    /// <summary>The terms of the series by total degree, to a few degrees beyond the orders in the basis.</summary>
    private List<(int[] Indices, ulong Value)>[]? TryShells(PrimeField field, SeriesAtPoint series, Job job)
    {
        if (ModularSeries.TryCreate(series, field) is not ModularSeries image)
            return null;
        var walk = new TermWalk<(ulong Numerator, ulong Denominator)>(series, image.Terms(epsilon: 0), job);
        int highest = Basis.Exponents.Max(alpha => alpha.Sum());
        List<List<(int[], ulong)>> shells = [];
        while (shells.Count <= highest + 2 || (shells.Count <= 2 * highest + 8 && walk.Count < MostCheckedTerms))
        {
            var shell = walk.NextShell();
            ulong[] inverses = [.. shell.Select(term => term.Value.Denominator)];
            if (!field.TryInvertAll(inverses))
                return null;
            shells.Add([
                .. shell.Zip(inverses, (term, inverse) =>
                    (term.Indices, field.Multiply(term.Value.Numerator, inverse))
                ),
            ]);
        }
        return [.. shells];
    }
}
