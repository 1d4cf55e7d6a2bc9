namespace HyperPrecision.Algebra;

/// <summary>
/// A point <c>α</c> of the grid of a <see cref="SparseInterpolation"/>. It lies at node <c>α_s</c> of each symbol
/// <c>s</c>, and holds the divided differences of order <c>α</c>.
/// </summary>
internal sealed class NewtonPoint(int[] order, (int Symbol, NewtonPoint Point)[] below, int[] outputs)
{
    /// <summary><c>α</c>.</summary>
    public int[] Order => order;

    /// <summary>The lower neighbour for each symbol of positive order, ascending.</summary>
    public (int Symbol, NewtonPoint Point)[] Below => below;

    /// <summary>The polynomials that are held here, ascending. Lower points hold them too.</summary>
    public int[] Outputs { get; private set; } = outputs;

    /// <summary>
    /// Stage 0 holds the value of each output, and each further stage its difference in one more symbol of
    /// <see cref="Below"/>.
    /// </summary>
    public ulong[][] Stages { get; } = new ulong[below.Length + 1][];

    /// <summary>The coefficient of each output: in Newton's basis at first, and of <c>z^α</c> in the end.</summary>
    public ulong[] Coefficients => Stages[^1];

    /// <summary>The points of the next total order, each with the outputs that all its lower neighbours hold.</summary>
    public static List<NewtonPoint> LevelAbove(List<NewtonPoint> level, int symbols, Job job)
    {
        Dictionary<(NewtonPoint Point, int Symbol), NewtonPoint> upperNeighbours = [];
        foreach (NewtonPoint point in level)
        {
            foreach ((int symbol, NewtonPoint lower) in point.Below)
                upperNeighbours[(lower, symbol)] = point;
        }

        // Each point is reached once, by raising its last symbol. So every level is sorted by that symbol.
        List<NewtonPoint> above = [];
        for (int symbol = 0; symbol < symbols; symbol++)
        {
            job.ThrowIfCancelled();
            foreach (NewtonPoint parent in level)
            {
                bool hasLaterSymbol = parent.Below.Length > 0 && parent.Below[^1].Symbol > symbol;
                if (hasLaterSymbol)
                    break;
                if (parent.TryRaise(symbol, upperNeighbours) is NewtonPoint point)
                    above.Add(point);
            }
        }
        return above;
    }

    /// <summary>The position of an output that is held here, at or after a given position.</summary>
    public int PositionOf(int output, int from) =>
        Outputs[from] == output ? from : from + Outputs.AsSpan(from).IndexOf(output);

    /// <summary>The lower neighbour in a symbol of positive order.</summary>
    public NewtonPoint Lowered(int symbol)
    {
        int k = 0;
        while (below[k].Symbol != symbol)
            k++;
        return below[k].Point;
    }

    /// <summary>Forgets the outputs whose difference is zero.</summary>
    public void DropZeros()
    {
        if (!Coefficients.AsSpan().Contains(0UL))
            return;

        int[] kept = [.. Enumerable.Range(0, Outputs.Length).Where(i => Coefficients[i] != 0)];
        Outputs = Array.ConvertAll(kept, i => Outputs[i]);
        for (int stage = 0; stage < Stages.Length; stage++)
            Stages[stage] = Array.ConvertAll(kept, i => Stages[stage][i]);
    }

    /// <summary>The upper neighbour in a symbol, or null if its lower neighbours have no output in common.</summary>
    private NewtonPoint? TryRaise(int symbol, Dictionary<(NewtonPoint, int), NewtonPoint> upperNeighbours)
    {
        // Its neighbours in the earlier symbols are those of this point, raised.
        int earlierSymbols = order[symbol] == 0 ? below.Length : below.Length - 1;
        var neighbours = new (int, NewtonPoint)[earlierSymbols + 1];
        int[] common = Outputs;
        for (int k = 0; k < earlierSymbols; k++)
        {
            if (!upperNeighbours.TryGetValue((below[k].Point, symbol), out NewtonPoint? neighbour))
                return null;
            common = neighbour.HeldAmong(common);
            if (common.Length == 0)
                return null;
            neighbours[k] = (below[k].Symbol, neighbour);
        }
        neighbours[^1] = (symbol, this);

        int[] raised = [.. order];
        raised[symbol]++;
        return new(raised, neighbours, common);
    }

    private int[] HeldAmong(int[] candidates)
    {
        if (ReferenceEquals(candidates, Outputs))
            return candidates;
        return Array.FindAll(candidates, output => Outputs.AsSpan().Contains(output));
    }
}
