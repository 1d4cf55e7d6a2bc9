using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Recovers polynomials in many symbols over a prime field, with no bound on their degrees, by Newton's interpolation
/// on a grid that grows only where it must. On random nodes, the divided difference of order <c>α</c> is nonzero
/// exactly if <c>z^α</c> divides a term. So the grid point <c>α</c> is sampled only for the polynomials that have
/// nonzero differences at all its lower neighbours, and the work is about linear in the number of divisors of their
/// terms. Queries that differ only in the first symbols follow each other, so a sampler can share work among them.
/// </summary>
internal sealed class SparseInterpolation
{
    /// <summary>
    /// A divided difference takes the memory of about this many words, and counts as that many terms.
    /// </summary>
    private const int TermsPerDifference = 5;

    private readonly PrimeField field;
    private readonly int symbols;
    private readonly Job job;

    /// <summary>For each symbol, its nodes so far.</summary>
    private readonly List<AxisNode>[] axes;

    /// <summary>The points with a nonzero difference, by total order.</summary>
    private readonly List<NewtonPoint> grid = [];

    private SparseInterpolation(PrimeField field, int symbols, Job job)
    {
        this.field = field;
        this.symbols = symbols;
        this.job = job;
        axes = [.. Enumerable.Range(0, symbols).Select(_ => new List<AxisNode>())];
    }

    /// <summary>One polynomial for each of the outputs, which ascend; null if a sample is unlucky.</summary>
    public static SparseImage[]? TryFit(PrimeField field, int symbols, int[] outputs, Sampler sampler, Job job)
    {
        var interpolation = new SparseInterpolation(field, symbols, job);
        if (!interpolation.TryGrow(outputs, sampler))
            return null;

        for (int symbol = 0; symbol < symbols; symbol++)
            interpolation.ToPowersOf(symbol);
        return interpolation.Collect(outputs);
    }

    /// <summary>Samples one total order after another, until all differences of an order are zero.</summary>
    private bool TryGrow(int[] outputs, Sampler sampler)
    {
        long differences = 0;
        List<NewtonPoint> level = [new(order: new int[symbols], below: [], outputs)];
        while (level.Count > 0)
        {
            differences += level.Sum(point => (long)point.Outputs.Length);
            CheckLimit(differences);
            for (int symbol = 0; symbol < symbols; symbol++)
                ExtendAxis(symbol, level.Max(point => point.Order[symbol]));

            NewtonPoint[][] tasks = [.. level.Chunk(Tuning.QueriesPerInterpolationTask)];
            bool[] wereLucky = job.Map(tasks.Length, k => TrySample(tasks[k], sampler));
            if (wereLucky.Contains(false))
                return false;

            level.RemoveAll(point => point.Outputs.Length == 0);
            grid.AddRange(level);
            level = NewtonPoint.LevelAbove(level, symbols, job);
        }
        return true;
    }

    private void CheckLimit(long differences)
    {
        long most = job.Limits.MaxTerms / TermsPerDifference;
        if (differences > most)
        {
            throw new LimitException(
                $"The exact system has more than {most} terms. "
                    + "Give numbers to some parameters, restrict the system to a line, or raise Limits.MaxTerms."
            );
        }
    }

    /// <summary>Makes sure that a symbol has the node of an order.</summary>
    private void ExtendAxis(int symbol, int order)
    {
        List<AxisNode> axis = axes[symbol];
        if (order < axis.Count)
            return;
        Debug.Assert(order == axis.Count);

        // Negative seeds keep the nodes apart from all generic points.
        long seed = -((symbol + 1L) << 32) - order;
        ulong node = field.Sample(seed);

        var lowerBasis = new ulong[order];
        ulong product = field.One;
        for (int k = 0; k < order; k++)
        {
            lowerBasis[k] = product;
            product = field.Multiply(product, field.Subtract(node, axis[k].Value));
        }
        axis.Add(new(node, lowerBasis, field.Invert(product)));
    }

    private bool TrySample(NewtonPoint[] points, Sampler sampler)
    {
        job.ThrowIfCancelled();
        Query[] queries = Array.ConvertAll(points, point => new Query(Coordinates(point), point.Outputs));
        if (sampler(queries) is not ulong[][] values)
            return false;

        for (int k = 0; k < points.Length; k++)
        {
            NewtonPoint point = points[k];
            point.Stages[0] = values[k];
            for (int stage = 0; stage < point.Below.Length; stage++)
                point.Stages[stage + 1] = NextDifferences(point, stage);
            point.DropZeros();
        }
        return true;
    }

    private ulong[] Coordinates(NewtonPoint point)
    {
        var coordinates = new ulong[symbols];
        for (int symbol = 0; symbol < symbols; symbol++)
            coordinates[symbol] = axes[symbol][point.Order[symbol]].Value;
        return coordinates;
    }

    /// <summary>
    /// The differences of a stage <c>f</c> in one more symbol: <c>d_n = (f_n - Σ_(k&lt;n) d_k N_k(z_n)) / N_n(z_n)</c>.
    /// </summary>
    private ulong[] NextDifferences(NewtonPoint point, int stage)
    {
        int symbol = point.Below[stage].Symbol;
        int order = point.Order[symbol];
        AxisNode node = axes[symbol][order];

        ulong[] differences = [.. point.Stages[stage]];
        NewtonPoint lower = point;
        for (int k = order - 1; k >= 0; k--)
        {
            // A point of order 0 in this symbol has no stage for it, since d_0 = f_0.
            lower = lower.Below[stage].Point;
            ulong[] lowerDifferences = lower.Stages[k == 0 ? stage : stage + 1];
            ulong weight = node.LowerBasis[k];

            int position = 0;
            for (int i = 0; i < differences.Length; i++)
            {
                position = lower.PositionOf(point.Outputs[i], from: position);
                differences[i] = field.Subtract(differences[i], field.Multiply(lowerDifferences[position], weight));
            }
        }
        field.Scale(differences, node.InverseOfOwnBasis);
        return differences;
    }

    /// <summary>
    /// Multiplies out Newton's form <c>d_0 + (z - z_0)(d_1 + (z - z_1)(...))</c> in one symbol, along each line of the
    /// grid and from the innermost bracket.
    /// </summary>
    private void ToPowersOf(int symbol)
    {
        List<NewtonPoint> raised = grid.FindAll(point => point.Order[symbol] > 0);
        for (int bracket = axes[symbol].Count - 2; bracket >= 0; bracket--)
        {
            job.ThrowIfCancelled();
            ulong minusNode = field.Negate(axes[symbol][bracket].Value);
            foreach (NewtonPoint point in raised)
            {
                if (point.Order[symbol] > bracket)
                    AddMultiple(point.Lowered(symbol), minusNode, point);
            }
        }
    }

    /// <summary><c>target += factor · source</c>, for the coefficients of the outputs of the source.</summary>
    private void AddMultiple(NewtonPoint target, ulong factor, NewtonPoint source)
    {
        ulong[] sums = target.Coefficients;
        int position = 0;
        for (int i = 0; i < source.Outputs.Length; i++)
        {
            position = target.PositionOf(source.Outputs[i], from: position);
            sums[position] = field.MultiplyAdd(source.Coefficients[i], factor, sums[position]);
        }
    }

    /// <summary>Deals the nonzero coefficients out to their polynomials, in the order of the terms.</summary>
    private SparseImage[] Collect(int[] outputs)
    {
        List<int[]>[] exponents = Array.ConvertAll(outputs, _ => new List<int[]>());
        List<ulong>[] coefficients = Array.ConvertAll(outputs, _ => new List<ulong>());

        List<NewtonPoint> terms = grid.FindAll(point => point.Coefficients.AsSpan().ContainsAnyExcept(0UL));
        foreach (NewtonPoint point in terms.OrderBy(point => point.Order, SparsePolynomial.TermOrder))
        {
            for (int i = 0; i < point.Outputs.Length; i++)
            {
                if (point.Coefficients[i] == 0)
                    continue;
                int polynomial = Array.BinarySearch(outputs, point.Outputs[i]);
                exponents[polynomial].Add(point.Order);
                coefficients[polynomial].Add(point.Coefficients[i]);
            }
        }

        var images = new SparseImage[outputs.Length];
        for (int k = 0; k < images.Length; k++)
            images[k] = new(field, [.. exponents[k]], [.. coefficients[k]]);
        return images;
    }

    /// <summary>
    /// Node <c>n</c> of a symbol, with the values there of Newton's <c>N_k(z) = Π_(j&lt;k) (z - z_j)</c>.
    /// </summary>
    /// <param name="Value"><c>z_n</c>.</param>
    /// <param name="LowerBasis"><c>N_k(z_n)</c> for each <c>k &lt; n</c>.</param>
    /// <param name="InverseOfOwnBasis"><c>1/N_n(z_n)</c>.</param>
    private readonly record struct AxisNode(ulong Value, ulong[] LowerBasis, ulong InverseOfOwnBasis);
}
