using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>The variables at some coordinates, and for each derivation the derivative of its first variable by its coordinate.</summary>
internal delegate (ulong[] Variables, ulong[] Tangent) Chart(ulong[] coordinates);

/// <summary>
/// The entries of connection matrices as functions of some coordinates and then of the parameters. The variables of one
/// derivation move in proportion, so it adds <c>A dx/x</c> to the connection. With one coordinate all of them add to
/// one matrix; otherwise each has its own coordinate and matrix.
/// </summary>
internal sealed class ConnectionSampler(
    SymbolicSeries series,
    BasisReduction reduction,
    int[][] derivations,
    int coordinates,
    Job job
)
{
    /// <summary>The exact matrices, each by rows. <paramref name="chartModulo"/> gives null at an unlucky prime.</summary>
    public FactoredFraction[][] Reconstruct(bool chartHasI, Func<PrimeField, Chart?> chartModulo)
    {
        int entries = reduction.Basis.Rank * reduction.Basis.Rank;
        Sampler? Modulo(PrimeField field) =>
            (series.BasesModulo(field), field.TryReduceAll(series.Scales), chartModulo(field))
                is ({ } basesAt, { } scales, { } chart)
                ? queries => Sample(field, basesAt, scales, chart, queries)
                : null;
        var functions = new SampledFunctions(
            coordinates + series.Parameters,
            coordinates * entries,
            series.HasI || chartHasI,
            Modulo
        )
        {
            CheapSymbols = coordinates,
        };
        return [.. FractionReconstruction.Lift(functions, job).Chunk(entries)];
    }

    /// <summary>Queries with the same parameters share one elimination.</summary>
    private ulong[][]? Sample(
        PrimeField field,
        Func<ulong[], ulong[]?> basesAt,
        ulong[] scales,
        Chart chart,
        Query[] queries
    )
    {
        var answers = new ulong[queries.Length][];
        for (int start = 0, end = 0; start < queries.Length; start = end)
        {
            ulong[] parameters = queries[start].Point[coordinates..];
            while (end < queries.Length && queries[end].Point.AsSpan(coordinates).SequenceEqual(parameters))
                end++;
            var places = Array.ConvertAll(queries[start..end], query => chart(query.Point[..coordinates]));
            ulong[][] variables = [.. scales.Select((_, i) => Array.ConvertAll(places, place => place.Variables[i]))];
            if (
                basesAt(parameters) is not ulong[] bases
                || reduction.Matrices(field, bases, scales, variables, job) is not ulong[][][] matrices
            )
                return null;

            var inverses = new ulong[derivations.Length * places.Length];
            for (int d = 0; d < derivations.Length; d++)
                variables[derivations[d][0]].CopyTo(inverses, d * places.Length);
            if (!field.TryInvertAll(inverses))
                return null;
            for (int s = 0; s < places.Length; s++)
            {
                int[] outputs = queries[start + s].Outputs;
                ulong[] values = answers[start + s] = new ulong[outputs.Length];
                for (int k = 0, rank = reduction.Basis.Rank; k < outputs.Length; k++)
                {
                    (int matrix, int entry) = Math.DivRem(outputs[k], rank * rank);
                    (int row, int column) = Math.DivRem(entry, rank);
                    for (int d = matrix; d < derivations.Length; d += coordinates)
                    {
                        values[k] = field.MultiplyAdd(
                            matrices[d][row][column * places.Length + s],
                            field.Multiply(places[s].Tangent[d], inverses[d * places.Length + s]),
                            values[k]
                        );
                    }
                }
            }
        }
        return answers;
    }
}
