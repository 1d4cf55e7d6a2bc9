using System.Diagnostics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The variables at given coordinates, and for each derivation the derivative of its first variable by its coordinate.
/// </summary>
internal delegate (ulong[] Variables, ulong[] Tangent) Chart(ulong[] coordinates);

/// <summary>
/// Reconstructs connection matrices from their values modulo primes. The symbols of an entry are some coordinates and
/// then the parameters.
/// <para>
/// A derivation is a group of variables that move in proportion. The reduction gives <c>(θ_i + θ_j + ...) g = A g</c>
/// for it, so it adds <c>A dx/x</c> to <c>dg = Ω g</c>, where <c>x</c> is any of its variables. With one coordinate all
/// derivations add to one matrix. Otherwise each has its own coordinate and matrix.
/// </para>
/// </summary>
internal sealed class ConnectionSampler(
    SymbolicSeries series,
    BasisReduction reduction,
    int[][] derivations,
    int coordinates,
    Job job
)
{
    private readonly int rank = reduction.Basis.Rank;

    /// <summary>The exact matrices, each by rows.</summary>
    /// <param name="chartHasI">Whether the chart holds <c>i</c>.</param>
    /// <param name="chartModulo">The chart over a field, or null at an unlucky prime.</param>
    /// <param name="sites">Drawn from the series, the basis and the chart.</param>
    public FactoredFraction[][] Reconstruct(bool chartHasI, Func<PrimeField, Chart?> chartModulo, CheckSites sites)
    {
        Debug.Assert(coordinates == 1 || coordinates == derivations.Length);
        int symbols = coordinates + series.Parameters;
        int entriesPerMatrix = rank * rank;
        bool hasI = series.HasI || chartHasI;

        Sampler? Modulo(PrimeField field) => TrySampler(field, chartModulo(field));
        var functions = new SampledFunctions(symbols, coordinates * entriesPerMatrix, hasI, Modulo)
        {
            CheapSymbols = coordinates,
        };
        return [.. FractionReconstruction.Lift(functions, sites, job).Chunk(entriesPerMatrix)];
    }

    /// <summary>Null at an unlucky prime.</summary>
    private Sampler? TrySampler(PrimeField field, Chart? chart)
    {
        Func<ulong[], ulong[]?>? basesAt = series.BasesModulo(field);
        ulong[]? scales = field.TryReduceAll(series.Scales);
        if (basesAt is null || scales is null || chart is null)
            return null;
        return queries => TrySample(field, basesAt, scales, chart, queries);
    }

    /// <summary>Consecutive queries with the same parameters share one elimination.</summary>
    private ulong[][]? TrySample(
        PrimeField field,
        Func<ulong[], ulong[]?> basesAt,
        ulong[] scales,
        Chart chart,
        Query[] queries
    )
    {
        var answers = new ulong[queries.Length][];
        int start = 0;
        while (start < queries.Length)
        {
            ulong[] parameters = queries[start].Point[coordinates..];
            int end = start + 1;
            while (end < queries.Length && queries[end].Point.AsSpan(coordinates).SequenceEqual(parameters))
                end++;

            if (basesAt(parameters) is not ulong[] bases)
                return null;
            if (TrySampleTogether(field, bases, scales, chart, queries[start..end]) is not ulong[][] values)
                return null;
            values.CopyTo(answers, start);
            start = end;
        }
        return answers;
    }

    /// <summary>The answers to queries that differ in their coordinates alone. Each query is one sample.</summary>
    private ulong[][]? TrySampleTogether(PrimeField field, ulong[] bases, ulong[] scales, Chart chart, Query[] queries)
    {
        int samples = queries.Length;
        var places = Array.ConvertAll(queries, query => chart(query.Point[..coordinates]));
        ulong[][] variables = ModularMatrix.Create(scales.Length, samples);
        for (int i = 0; i < variables.Length; i++)
        {
            for (int s = 0; s < samples; s++)
                variables[i][s] = places[s].Variables[i];
        }
        if (reduction.Matrices(field, bases, scales, variables, job) is not ulong[][][] matrices)
            return null;

        // The weight of a derivation at a sample is dx/x, at [derivation · samples + sample].
        var weights = new ulong[derivations.Length * samples];
        for (int d = 0; d < derivations.Length; d++)
            variables[derivations[d][0]].CopyTo(weights, d * samples);
        if (!field.TryInvertAll(weights))
            return null;
        for (int d = 0; d < derivations.Length; d++)
        {
            for (int s = 0; s < samples; s++)
                weights[d * samples + s] = field.Multiply(places[s].Tangent[d], weights[d * samples + s]);
        }

        var answers = new ulong[samples][];
        for (int s = 0; s < samples; s++)
        {
            int[] outputs = queries[s].Outputs;
            var values = new ulong[outputs.Length];
            for (int k = 0; k < outputs.Length; k++)
            {
                (int coordinate, int entry) = Math.DivRem(outputs[k], rank * rank);
                (int row, int column) = Math.DivRem(entry, rank);

                // All derivations if there is one coordinate, and otherwise the coordinate's own.
                for (int d = coordinate; d < derivations.Length; d += coordinates)
                {
                    ulong ofDerivation = matrices[d][row][column * samples + s];
                    values[k] = field.MultiplyAdd(ofDerivation, weights[d * samples + s], values[k]);
                }
            }
            answers[s] = values;
        }
        return answers;
    }
}
