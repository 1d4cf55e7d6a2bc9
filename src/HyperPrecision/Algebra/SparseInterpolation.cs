namespace HyperPrecision.Algebra;

/// <summary>
/// Recovers polynomials in many symbols over a prime field, with no bound on their degrees, by Newton's interpolation on
/// a grid that grows only where it must. On random nodes, the divided difference of order <c>α</c> is nonzero exactly if
/// <c>z^α</c> divides a term. So the grid point <c>α</c> is sampled only for the polynomials that have nonzero differences
/// at all its lower neighbours, and the work is about linear in the number of divisors of their terms.
/// Queries that differ only in the first symbols follow each other, so a sampler can share work among them.
/// </summary>
internal sealed class SparseInterpolation
{
    /// <summary>A divided difference takes the memory of about this many words, and counts as that many terms.</summary>
    private const int TermsPerDifference = 5;
    private const int QueriesPerTask = 128;

    private readonly PrimeField field;
    private readonly int symbols;
    private readonly Job job;

    /// <summary>For each symbol and order <c>n</c>: node <c>n</c>, Newton's polynomials of lower order there, and the inverse of that of order <c>n</c>.</summary>
    private readonly List<(ulong Node, ulong[] Lower, ulong Inverse)>[] axes;

    /// <summary>The points with a nonzero difference, by total order.</summary>
    private readonly List<GridPoint> grid = [];

    private SparseInterpolation(PrimeField field, int symbols, Job job)
    {
        (this.field, this.symbols, this.job) = (field, symbols, job);
        axes = [.. Enumerable.Range(0, symbols).Select(_ => new List<(ulong, ulong[], ulong)>())];
    }

    /// <summary>One polynomial for each of the outputs; null if a sample is unlucky.</summary>
    public static SparseImage[]? TryFit(PrimeField field, int symbols, int[] outputs, Sampler sampler, Job job)
    {
        var interpolation = new SparseInterpolation(field, symbols, job);
        if (!interpolation.TryGrow(outputs, sampler))
            return null;
        for (int symbol = 0; symbol < symbols; symbol++)
            interpolation.ToPowersOf(symbol);
        return interpolation.Collect(outputs);
    }

    private bool TryGrow(int[] outputs, Sampler sampler)
    {
        long differences = 0;
        for (List<GridPoint> level = [new(new int[symbols], [], outputs)]; level.Count > 0; level = Above(level))
        {
            differences += level.Sum(point => (long)point.Outputs.Length);
            if (differences > job.Limits.MaxTerms / TermsPerDifference)
                throw new LimitException(
                    $"The exact system has more than {job.Limits.MaxTerms / TermsPerDifference} terms. Give numbers to some parameters, restrict the system to a line, or raise Limits.MaxTerms."
                );
            for (int symbol = 0; symbol < symbols; symbol++)
                ExtendAxis(symbol, level.Max(point => point.Order[symbol]));
            GridPoint[][] tasks = [.. level.Chunk(QueriesPerTask)];
            if (job.Map(tasks.Length, k => TrySample(tasks[k], sampler)).Contains(false))
                return false;
            level.RemoveAll(point => point.Outputs.Length == 0);
            grid.AddRange(level);
        }
        return true;
    }

    private void ExtendAxis(int symbol, int order)
    {
        var axis = axes[symbol];
        if (order < axis.Count)
            return;
        ulong node = field.Sample(-(((long)symbol + 1) << 32) - order);
        var lower = new ulong[order];
        ulong product = field.One;
        for (int k = 0; k < order; k++)
            (lower[k], product) = (product, field.Multiply(product, field.Subtract(node, axis[k].Node)));
        axis.Add((node, lower, field.Invert(product)));
    }

    /// <summary>Each point is reached once, by raising its last symbol.</summary>
    private List<GridPoint> Above(List<GridPoint> level)
    {
        List<GridPoint> next = [];
        Dictionary<(GridPoint, int), GridPoint> raised = [];
        foreach (GridPoint point in level)
        {
            foreach ((int symbol, GridPoint below) in point.Below)
                raised[(below, symbol)] = point;
        }
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            job.ThrowIfCancelled();
            foreach (GridPoint parent in level)
            {
                if (parent.Below.Length > 0 && parent.Below[^1].Symbol > symbol)
                    break;
                if (TryRaise(parent, symbol, raised) is GridPoint point)
                    next.Add(point);
            }
        }
        return next;
    }

    private static GridPoint? TryRaise(GridPoint parent, int symbol, Dictionary<(GridPoint, int), GridPoint> raised)
    {
        var below = new (int, GridPoint)[parent.Below.Length + (parent.Order[symbol] == 0 ? 1 : 0)];
        int[] outputs = parent.Outputs;
        for (int k = 0; k < below.Length - 1; k++)
        {
            if (!raised.TryGetValue((parent.Below[k].Point, symbol), out GridPoint? neighbour))
                return null;
            if ((outputs = neighbour.Among(outputs)).Length == 0)
                return null;
            below[k] = (parent.Below[k].Symbol, neighbour);
        }
        below[^1] = (symbol, parent);
        int[] order = [.. parent.Order];
        order[symbol]++;
        return new(order, below, outputs);
    }

    private bool TrySample(GridPoint[] points, Sampler sampler)
    {
        job.ThrowIfCancelled();
        if (
            sampler(Array.ConvertAll(points, point => new Query(Coordinates(point), point.Outputs)))
            is not ulong[][] values
        )
            return false;
        for (int k = 0; k < points.Length; k++)
            TakeDifferences(points[k], values[k]);
        return true;
    }

    private ulong[] Coordinates(GridPoint point)
    {
        var coordinates = new ulong[symbols];
        for (int symbol = 0; symbol < symbols; symbol++)
            coordinates[symbol] = axes[symbol][point.Order[symbol]].Node;
        return coordinates;
    }

    /// <summary>In each symbol in turn, <c>d_n = (f_n - Σ_(k&lt;n) d_k N_k(z_n)) / N_n(z_n)</c>.</summary>
    private void TakeDifferences(GridPoint point, ulong[] values)
    {
        point.Stages[0] = values;
        for (int stage = 0; stage < point.Below.Length; stage++)
        {
            int symbol = point.Below[stage].Symbol;
            (_, ulong[] lower, ulong inverse) = axes[symbol][point.Order[symbol]];
            ulong[] difference = point.Stages[stage + 1] = [.. point.Stages[stage]];
            GridPoint other = point;
            for (int k = lower.Length - 1; k >= 0; k--)
            {
                other = other.Below[stage].Point;
                ulong[] known = other.Stages[k == 0 ? stage : stage + 1];
                for (int i = 0, at = 0; i < difference.Length; i++)
                {
                    at = other.Find(point.Outputs[i], at);
                    difference[i] = field.Subtract(difference[i], field.Multiply(known[at], lower[k]));
                }
            }
            field.Scale(difference, inverse);
        }
        point.DropZeros();
    }

    /// <summary>Multiplies out Newton's form along each line of the grid, from the innermost bracket.</summary>
    private void ToPowersOf(int symbol)
    {
        List<GridPoint> moved = grid.FindAll(point => point.Order[symbol] > 0);
        for (int node = axes[symbol].Count - 2; node >= 0; node--)
        {
            job.ThrowIfCancelled();
            ulong shift = field.Negate(axes[symbol][node].Node);
            foreach (GridPoint point in moved)
            {
                if (point.Order[symbol] <= node)
                    continue;
                GridPoint below = point.Lowered(symbol);
                for (int i = 0, at = 0; i < point.Outputs.Length; i++)
                {
                    at = below.Find(point.Outputs[i], at);
                    below.Coefficients[at] = field.MultiplyAdd(point.Coefficients[i], shift, below.Coefficients[at]);
                }
            }
        }
    }

    private SparseImage[] Collect(int[] outputs)
    {
        var terms = Array.ConvertAll(outputs, _ => (Exponents: new List<int[]>(), Coefficients: new List<ulong>()));
        foreach (
            GridPoint point in grid.Where(point => point.Coefficients.AsSpan().ContainsAnyExcept(0UL))
                .OrderBy(point => point.Order, SparsePolynomial.TermOrder)
        )
        {
            for (int i = 0; i < point.Outputs.Length; i++)
            {
                if (point.Coefficients[i] == 0)
                    continue;
                (List<int[]> exponents, List<ulong> coefficients) = terms[
                    Array.BinarySearch(outputs, point.Outputs[i])
                ];
                exponents.Add(point.Order);
                coefficients.Add(point.Coefficients[i]);
            }
        }
        return Array.ConvertAll(terms, polynomial => new SparseImage(
            field,
            [.. polynomial.Exponents],
            [.. polynomial.Coefficients]
        ));
    }

    private sealed class GridPoint(int[] order, (int Symbol, GridPoint Point)[] below, int[] outputs)
    {
        public int[] Order => order;

        /// <summary>The lower neighbour for each symbol of positive order, ascending.</summary>
        public (int Symbol, GridPoint Point)[] Below => below;

        /// <summary>The polynomials that are held here. Lower points hold them too.</summary>
        public int[] Outputs { get; private set; } = outputs;

        /// <summary>For each output, the value, then its differences in one more symbol of <see cref="Below"/> each.</summary>
        public ulong[][] Stages { get; } = new ulong[below.Length + 1][];

        public ulong[] Coefficients => Stages[^1];

        public int Find(int output, int from) =>
            Outputs[from] == output ? from : from + Outputs.AsSpan(from).IndexOf(output);

        public GridPoint Lowered(int symbol)
        {
            int k = 0;
            while (below[k].Symbol != symbol)
                k++;
            return below[k].Point;
        }

        public int[] Among(int[] candidates) =>
            candidates == Outputs ? candidates : Array.FindAll(candidates, output => Outputs.AsSpan().Contains(output));

        public void DropZeros()
        {
            if (!Coefficients.AsSpan().Contains(0UL))
                return;
            int[] kept = [.. Enumerable.Range(0, Outputs.Length).Where(i => Coefficients[i] != 0)];
            Outputs = Array.ConvertAll(kept, i => Outputs[i]);
            for (int stage = 0; stage < Stages.Length; stage++)
                Stages[stage] = Array.ConvertAll(kept, i => Stages[stage][i]);
        }
    }
}
