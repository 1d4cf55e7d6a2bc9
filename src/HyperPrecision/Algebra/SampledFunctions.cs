namespace HyperPrecision.Algebra;

/// <summary>
/// A point, with a coordinate for each symbol, and the numbers of the functions that are wanted there, ascending.
/// </summary>
internal readonly record struct Query(ulong[] Point, int[] Outputs);

/// <summary>The wanted values for each query, or null if a point is unlucky. Safe to call from many threads.</summary>
internal delegate ulong[][]? Sampler(Query[] queries);

/// <summary>Functions of several symbols that are known only through their values modulo primes.</summary>
/// <param name="Symbols">The number of symbols.</param>
/// <param name="Count">The number of functions.</param>
/// <param name="HasI">Whether the coefficients may hold <c>i</c>.</param>
/// <param name="Modulo">Prepares the functions for one field, or gives null at an unlucky prime.</param>
internal sealed record SampledFunctions(int Symbols, int Count, bool HasI, Func<PrimeField, Sampler?> Modulo)
{
    /// <summary>Queries that differ only in this many first symbols share most of their work.</summary>
    public int CheapSymbols { get; init; } = Symbols;

    /// <summary>The error when the primes have run out, or too many were unlucky.</summary>
    public static UnsupportedException Failure =>
        new(
            "The rational functions of this system could not be reconstructed from their values modulo primes. "
                + "Try slightly different parameters."
        );

    /// <summary>A sampler for functions that are computed all at once, one point at a time.</summary>
    public static Sampler Pointwise(Func<ulong[], ulong[]?> valuesAt) =>
        queries =>
        {
            var answers = new ulong[queries.Length][];
            for (int q = 0; q < queries.Length; q++)
            {
                if (valuesAt(queries[q].Point) is not ulong[] values)
                    return null;
                answers[q] = Array.ConvertAll(queries[q].Outputs, output => values[output]);
            }
            return answers;
        };
}
