using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// <c>M</c> of <c>t dg/dt = M(t) g</c> modulo a prime, at one ε and several <c>t</c>, indexed
/// <c>[row][column · samples + sample]</c>. Null at an unlucky sample. Safe to call from many threads.
/// </summary>
internal delegate ulong[][]? RayConnection(ulong epsilon, ulong[] ts);

/// <summary>
/// The divided differences <c>[τ_0..τ_order]</c> of the entries of <c>τ^power M</c>, as functions of <c>τ = 1/t</c>, on
/// the nodes <c>τ_k = τ_0 + k</c>. They are the coefficients of Newton's form of the interpolating polynomial.
/// </summary>
internal sealed class ConnectionDifferences
{
    /// <summary>Picks <c>τ_0</c>; see <see cref="PrimeField.Sample"/>.</summary>
    private const int NodeSeed = -4;

    private readonly ulong[] nodes;

    /// <summary>Indexed <c>[row][power][order · rank + column]</c>. Powers above 0 are added on demand.</summary>
    private readonly List<ulong[]>[] tables;

    private ConnectionDifferences(PrimeField field, ulong[] nodes, List<ulong[]>[] tables)
    {
        Field = field;
        this.nodes = nodes;
        this.tables = tables;
    }

    public PrimeField Field { get; }

    public int Rank => tables.Length;

    public int Samples => nodes.Length;

    /// <summary>Null at an unlucky sample.</summary>
    public static ConnectionDifferences? TrySample(
        PrimeField field,
        RayConnection connection,
        ulong epsilon,
        int samples
    )
    {
        // One division inverts both the nodes and the factorials.
        var inverses = new ulong[2 * samples];
        Span<ulong> factorials = inverses.AsSpan(samples);
        var nodes = new ulong[samples];
        nodes[0] = field.Sample(NodeSeed);
        factorials[0] = field.One;
        for (int k = 1; k < samples; k++)
        {
            nodes[k] = field.Add(nodes[k - 1], field.One);
            factorials[k] = field.Multiply(factorials[k - 1], field.Reduce(k));
        }
        nodes.CopyTo(inverses, 0);
        if (!field.TryInvertAll(inverses))
            return null;

        ulong[] ts = inverses[..samples];
        if (connection(epsilon, ts) is not ulong[][] matrix)
            return null;

        var tables = new List<ulong[]>[matrix.Length];
        for (int row = 0; row < matrix.Length; row++)
            tables[row] = [FirstTable(field, matrix[row], inverseFactorials: inverses.AsSpan(samples))];
        return new ConnectionDifferences(field, nodes, tables);
    }

    public ulong At(int row, int power, int order, int column) => Table(row, power)[order * Rank + column];

    /// <summary>The differences of one order, for all columns.</summary>
    public ReadOnlySpan<ulong> OfOrder(int row, int power, int order) => Table(row, power).AsSpan(order * Rank, Rank);

    /// <summary>Converts the right halves of a dense row from Newton's form to powers of τ, in place.</summary>
    public void NewtonToPowers(ulong[] row)
    {
        PrimeField field = Field;
        var layout = new RowLayout(Rank);
        int degree = layout.Degree(row);

        // Horner's rule for c_0 + (τ - τ_0)(c_1 + (τ - τ_1)(c_2 + ...)), from the inside.
        for (int node = degree - 1; node >= 0; node--)
        {
            for (int k = node; k < degree; k++)
                field.AddMultiple(layout.RightHalf(row, k), field.Negate(nodes[node]), layout.RightHalf(row, k + 1));
        }
    }

    /// <summary>
    /// On nodes that are 1 apart, <c>[τ_0..τ_m] f = Δ^m f(τ_0) / m!</c>. The samples of the row are overwritten.
    /// </summary>
    private static ulong[] FirstTable(PrimeField field, ulong[] row, ReadOnlySpan<ulong> inverseFactorials)
    {
        int samples = inverseFactorials.Length;
        int rank = row.Length / samples;
        var table = new ulong[row.Length];
        for (int column = 0; column < rank; column++)
        {
            // values[order..] are the differences of that order. Once they vanish, so do all of higher order.
            Span<ulong> values = row.AsSpan(column * samples, samples);
            for (int order = 0; order < samples && values[order..].ContainsAnyExcept(0UL); order++)
            {
                table[order * rank + column] = field.Multiply(values[order], inverseFactorials[order]);
                for (int s = samples - 1; s > order; s--)
                    values[s] = field.Subtract(values[s], values[s - 1]);
            }
        }
        return table;
    }

    /// <summary>By Leibniz's rule, <c>[τ_0..τ_m](τ f) = τ_m [τ_0..τ_m] f + [τ_0..τ_(m-1)] f</c>.</summary>
    private ulong[] Table(int row, int power)
    {
        List<ulong[]> byPower = tables[row];
        while (byPower.Count <= power)
        {
            ulong[] last = byPower[^1];
            var next = new ulong[last.Length];
            last.AsSpan(..^Rank).CopyTo(next.AsSpan(Rank));
            for (int order = 0; order < Samples; order++)
                Field.AddMultiple(next.AsSpan(order * Rank), nodes[order], last.AsSpan(order * Rank, Rank));
            byPower.Add(next);
        }
        return byPower[power];
    }
}
