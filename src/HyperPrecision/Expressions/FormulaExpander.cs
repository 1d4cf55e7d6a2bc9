using HyperPrecision.Expansion;
using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Expressions;

/// <summary>
/// Expands a simplified formula at a given precision. From the leaves up it estimates the leading powers, from the root
/// down it finds the order that each part needs, then it expands the series in parallel and combines the parts. The
/// estimates only save work: ball series know their own order, and where that falls short the pass is repeated.
/// </summary>
internal sealed class FormulaExpander : IExpandable
{
    /// <summary>The search for the leading term of a divisor ends this many powers beyond the estimate.</summary>
    private const int MostExtraOrders = 64;

    private readonly Evaluation evaluation;

    /// <summary>The distinct parts, each after its operands. The operands of a series are not among them.</summary>
    private readonly List<Node> parts = [];
    private readonly Node root;
    private int extraOrders;

    public FormulaExpander(Node formula, Evaluation evaluation)
    {
        (root, this.evaluation) = (formula, evaluation);
        HashSet<Node> seen = [];
        Visit(formula);

        void Visit(Node node)
        {
            if (!seen.Add(node)) return;
            Bounds.CheckStack();
            foreach (Node operand in OperandsOf(node)) Visit(operand);
            parts.Add(node);
        }
    }

    public double Scale { get; private set; }

    private Job Job => evaluation.Job;

    public SeriesExpansion Expand(int order, int bits)
    {
        Enclosure value = Enclose(order, bits);
        return new(value.Series, value.Facts);
    }

    public Enclosure Enclose(int order, int bits)
    {
        Dictionary<Node, Node[]> standIns = parts.Where(part => part.Head == Head.Series).ToDictionary(series => series, series => Approximants.For(series, bits, evaluation));
        evaluation.Derive(standIns.Values.SelectMany(exact => exact));
        var plan = new OrderPlan(parts, series => standIns[series].Min(exact => evaluation.Expander(exact).LowestPower), Job.Limits);
        while (true)
        {
            Enclosure? value = Pass(plan, plan.Orders(order + extraOrders), standIns, bits, out Node? vanishing);
            if (value?.Series.Order >= order) return value with { Series = value.Series.Truncate(order) };
            extraOrders += value is null ? extraOrders + 2 : order - value.Series.Order;
            if (extraOrders <= MostExtraOrders) continue;
            throw vanishing is null
                ? new LimitException(Invariant($"More than {MostExtraOrders} powers of eps cancel in a divisor. Simplify it."))
                : new UndefinedException($"The divisor, base or argument of a logarithm {vanishing} vanishes in every power of eps that was tried.");
        }
    }

    private static IReadOnlyList<Node> OperandsOf(Node node) => node.Head == Head.Series ? [] : node.Operands;

    /// <summary>Null if all the known coefficients of a part are zero, and its leading term is needed.</summary>
    private Enclosure? Pass(OrderPlan plan, Dictionary<Node, int> orders, Dictionary<Node, Node[]> standIns, int bits, out Node? vanishing)
    {
        Dictionary<Node, Enclosure> values = ExpandSeries(standIns, orders, bits);
        var arithmetic = new BallArithmetic(bits, Job.Cancellation);
        foreach (Node part in parts)
        {
            Job.ThrowIfCancelled();
            if (part.Head != Head.Series)
            {
                Enclosure[] operands = [.. part.Operands.Select(operand => values[operand].Truncate(plan.OperandOrder(part, orders[part], operand)))];
                vanishing = BallArithmetic.NeedsLeadingTerm(part) && part[0].HasEpsilon && operands[0].Series.TrimExactZeros().Coefficients.IsEmpty ? part[0] : null;
                if (vanishing is not null) return null;
                values[part] = arithmetic.Apply(part, operands, orders[part]);
            }
            Scale = Math.Max(Scale, ScaleOf(part, values[part].Series));
        }
        vanishing = null;
        return values[root];
    }

    private Dictionary<Node, Enclosure> ExpandSeries(Dictionary<Node, Node[]> standIns, Dictionary<Node, int> orders, int bits)
    {
        // The difference of two approximants multiplies their radii.
        (Node Exact, int Order, int Bits)[] tasks = [.. standIns
            .SelectMany(series => series.Value, (series, exact) => (Exact: exact, Order: orders[series.Key], Bits: bits + 6 * (series.Value.Length - 1)))
            .GroupBy(task => task.Exact, (exact, same) => (exact, same.Max(task => task.Order), same.Max(task => task.Bits)))];
        SeriesExpansion[] results = Job.Map(tasks.Length, i => evaluation.Expander(tasks[i].Exact).Expand(tasks[i].Order, tasks[i].Bits));
        Dictionary<Node, SeriesExpansion> expansions = tasks.Zip(results).ToDictionary(pair => pair.First.Exact, pair => pair.Second);

        return standIns.ToDictionary(series => series.Key, series =>
        {
            (BallSeries coefficients, PathFacts facts) = Approximants.Combine(Array.ConvertAll(series.Value, exact => expansions[exact]), bits);
            bool isReal = Job.Options.Contour == Contour.Ray
                && (facts & (PathFacts.PassedSingularPoint | PathFacts.FinitePart)) == PathFacts.None
                && SeriesNode.ToTerm(series.Value[0]) is var term && term.Bases.Concat(term.Arguments).All(number => number.Value.IsReal);
            return new Enclosure(coefficients, isReal, facts);
        });
    }

    /// <summary>The bits of an exact number, or the orders of magnitude of a function. A mere factor of the whole formula scales all coefficients alike.</summary>
    private double ScaleOf(Node part, BallSeries value) => part.Head switch
    {
        Head.Series => part.Operands.Max(operand => ScaleOfData(operand)),
        _ when ReferenceEquals(part, root) || (root.Head == Head.Times && root.Operands.Contains(part)) => 0,
        Head.Number => part.Value.Height,
        Head.Plus or Head.Times => 0,
        _ => value.SkipWhile(c => c.ContainsZero).Coefficients is [Ball leading, ..] ? Math.Abs(leading.Mid.Log2) : 0,
    };

    private static double ScaleOfData(Node operand) => operand.Head == Head.Number ? operand.Value.Height : 0;
}
