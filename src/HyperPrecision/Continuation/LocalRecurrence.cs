using HyperPrecision.Bounds;
using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// What a system says about the coefficients of a power series solution <c>g</c> and of its derivative <c>y</c>, for
/// each power <c>n</c>. Taylor and Frobenius series differ only in how <c>g</c> then follows from <c>y</c>.
/// </summary>
/// <param name="Equations">
/// One for each component, in an order in which those that it needs at the same power come first.
/// </param>
/// <param name="Degree">How many powers back the equations reach.</param>
/// <param name="Blocks">The diagonal blocks of the left side, each after those that it needs.</param>
internal sealed record LocalRecurrence(RecurrenceEquation[] Equations, int Degree, List<int[]> Blocks)
{
    public int Rank => Equations.Length;

    /// <summary>
    /// For a system around a regular point, where <c>y = dg/du</c> and the old variable moves by <c>step · u</c>.
    /// </summary>
    /// <param name="local">
    /// The system in <c>u</c>, but for the factor <paramref name="step"/> on its right side.
    /// </param>
    /// <param name="step">The length of the step.</param>
    /// <param name="blocks">The diagonal blocks of the left side, in an order for solving.</param>
    /// <param name="keepsEntriesShort">Whether the pivots stay, or the entries are divided by them.</param>
    /// <param name="batch">The points and the precision.</param>
    /// <exception cref="DivideByZeroException">The point is singular in a lane, at this precision.</exception>
    public static LocalRecurrence AtRegularPoint(
        LaneSystem local,
        LaneNumber step,
        List<int[]> blocks,
        bool keepsEntriesShort,
        Batch batch
    )
    {
        LaneArithmetic lanes = batch.Lanes;
        List<RecurrenceEquation> equations = new(local.Rank);
        foreach (int[] block in blocks)
        {
            foreach ((int i, int component) in LaneElimination.Triangularise(local.Rows, block, batch))
            {
                LaneNumber[] row = local.Rows[i];
                LaneNumber pivot = lanes.Multiply(lanes.MinusOne, row[component], batch.Bits);
                LaneNumber leftScale = keepsEntriesShort ? lanes.One : lanes.Divide(lanes.One, pivot, batch.Bits);
                LaneNumber rightScale = lanes.Multiply(step, leftScale, batch.Bits);

                row[component] = default;
                RecurrenceEntry[] entries = Entries(row, component, local.Rank, leftScale, rightScale, batch);
                equations.Add(new(component, keepsEntriesShort ? pivot : default, entries));
            }
        }
        return new([.. equations], local.Degree, blocks);
    }

    /// <summary>
    /// For a system that is triangular at a regular singular point, where <c>y = θg</c>. The diagonal of the right
    /// side at that point is left out: it is the pivot times the component's exponent.
    /// </summary>
    public static LocalRecurrence AtSingularPoint(LaneSystem local, int[] solvingOrder, List<int[]> blocks, Batch batch)
    {
        LaneNumber one = batch.Lanes.One;
        return new(Array.ConvertAll(solvingOrder, Equation), local.Degree, blocks);

        RecurrenceEquation Equation(int i)
        {
            LaneNumber[] row = [.. local.Rows[i]];
            LaneNumber pivot = batch.Negate(row[i]);
            row[i] = default;
            row[local.Rank + i] = default;
            return new(i, pivot, Entries(row, i, local.Rank, one, one, batch));
        }
    }

    /// <summary>What bounds the tails of the solutions; null if <c>u = 1</c> is too far out.</summary>
    /// <param name="exponents">
    /// At a singular point, the entry <c>Λ_i</c> of each component, unless it is 0. Null at a regular one.
    /// </param>
    /// <param name="scales">The typical bits of each component.</param>
    /// <param name="batch">The points.</param>
    public RecurrenceMajorant? TryMajorant(EntryBound?[]? exponents, ReadOnlySpan<long> scales, Batch batch)
    {
        var rows = new EntryBound[Rank][];
        foreach ((int component, LaneNumber pivot, RecurrenceEntry[] entries) in Equations)
        {
            EntryBound[] row = EntryBound.OfEquation(pivot, entries, batch.Epsilons.Length);
            rows[component] = exponents is null ? row : [.. row, .. ThroughExponents(row, exponents)];
        }

        int[] solvingOrder = Array.ConvertAll(Equations, equation => equation.Component);
        return RecurrenceMajorant.TryCreate(new(rows, scales), Degree, solvingOrder, Blocks);
    }

    /// <summary>
    /// With <c>y = z + Λ g</c>, each entry on a component of <c>y</c> brings one on that of <c>g</c>.
    /// </summary>
    private IEnumerable<EntryBound> ThroughExponents(EntryBound[] row, EntryBound?[] exponents)
    {
        foreach (EntryBound entry in row)
        {
            if (entry.Column < Rank && exponents[entry.Column] is EntryBound exponent)
                yield return entry.Times(exponent);
        }
    }

    /// <summary>The entries of a row of a <see cref="LaneSystem"/>, each times the scale of its side.</summary>
    private static RecurrenceEntry[] Entries(
        LaneNumber[] row,
        int component,
        int rank,
        LaneNumber leftScale,
        LaneNumber rightScale,
        Batch batch
    )
    {
        List<RecurrenceEntry> entries = [];
        for (int k = 0; k < row.Length; k++)
        {
            if (!row[k].Exists)
                continue;
            (int power, int column) = Math.DivRem(k, 2 * rank);
            LaneNumber scale = column < rank ? leftScale : rightScale;
            entries.Add(new(component, power, column, batch.Lanes.Multiply(scale, row[k], batch.Bits)));
        }
        return [.. entries];
    }
}
