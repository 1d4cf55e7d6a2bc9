using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// A constant change of basis <c>g = T h</c> for one Taylor step of an ill-conditioned system. Near a degenerate point
/// the θ-basis is almost dependent, and the system has huge entries that cancel. The columns of <c>T</c> span the first
/// Taylor terms of all solutions with weights of about 1 at most, so in <c>h</c> those terms are moderate, and mostly
/// the entries are too. Any invertible <c>T</c> gives the same solution.
/// </summary>
internal sealed class BalancedBasis
{
    private readonly LaneNumber[][] columns;
    private readonly Batch batch;

    /// <summary>Picks the columns by elimination with complete pivoting. The vectors are overwritten.</summary>
    /// <param name="vectors">The terms to span, among them the unit vectors.</param>
    /// <param name="batch">The points and the precision.</param>
    public BalancedBasis(List<LaneNumber[]> vectors, Batch batch)
    {
        this.batch = batch;
        columns = new LaneNumber[vectors[0].Length][];
        for (int k = 0; k < columns.Length; k++)
        {
            LaneNumber[] pivot = vectors.MaxBy(vector => vector.Max(entry => entry.Bits))!;
            int component = Enumerable.Range(0, pivot.Length).MaxBy(i => pivot[i].Bits);
            vectors.Remove(pivot);
            foreach (LaneNumber[] vector in vectors)
                Eliminate(vector, pivot, component);
            columns[k] = pivot;
        }
    }

    /// <summary>The system for <c>h</c>: each half of each row times <c>T</c>, exactly.</summary>
    public LaneSystem Apply(LaneSystem system) => new(Array.ConvertAll(system.Rows, TimesColumns));

    /// <summary><c>h = T^-1 g</c>.</summary>
    public LaneNumber[] Enter(LaneNumber[] g) => LaneElimination.Decompose(g, columns, batch);

    /// <summary><c>g = T h</c>.</summary>
    public LaneNumber[] Leave(LaneNumber[] h)
    {
        var g = new LaneNumber[h.Length];
        for (int i = 0; i < g.Length; i++)
            g[i] = batch.Lanes.Dot([.. columns.Zip(h, (column, weight) => new Product(column[i], weight))], batch.Bits);
        return g;
    }

    private void Eliminate(LaneNumber[] vector, LaneNumber[] pivot, int component)
    {
        batch.Job.ThrowIfCancelled();
        LaneArithmetic lanes = batch.Lanes;
        using var scope = lanes.Memory.Enter();
        LaneNumber factor = lanes.Divide(batch.Negate(vector[component]), pivot[component], batch.Bits);
        for (int i = 0; i < vector.Length; i++)
            lanes.Dot([new(factor, pivot[i]), new(lanes.One, vector[i])], batch.Bits, vector[i]);
        vector[component].SetZero();
    }

    private LaneNumber[] TimesColumns(LaneNumber[] row)
    {
        int rank = columns.Length;
        var result = new LaneNumber[row.Length];
        for (int start = 0; start < row.Length; start += rank)
        {
            LaneNumber[] half = row[start..(start + rank)];
            for (int j = 0; j < rank; j++)
            {
                IEnumerable<Product> products = half.Zip(columns[j], (entry, weight) => new Product(entry, weight));
                LaneNumber sum = batch.Lanes.Dot(
                    [.. products.Where(product => product.Left.Exists)],
                    LaneArithmetic.Exact
                );
                result[start + j] = sum.IsZero ? default : sum;
            }
        }
        return result;
    }
}
