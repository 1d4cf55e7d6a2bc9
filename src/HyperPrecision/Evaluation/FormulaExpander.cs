using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Expands a simplified formula at a given precision. From the leaves up it estimates the leading powers, from the root
/// down it finds the order that each part needs, then it expands the series in parallel and combines the parts. The
/// estimates only save work: ball series know their own order, and where that falls short the pass is repeated.
/// </summary>
internal sealed class FormulaExpander : IExpandable
{
    /// <summary>The search for the leading term of a divisor ends this many powers beyond the estimate.</summary>
    private const int MostExtraOrders = 32;

    private readonly FormulaEvaluation evaluation;

    /// <summary>The distinct parts, each after its operands. The operands of a series are not among them.</summary>
    private readonly List<Node> parts = [];
    private readonly Node root;

    /// <summary>The whole formula and its factors. Their size scales all coefficients alike.</summary>
    private readonly HashSet<Node> multipliers;
    private int extraOrders;

    public FormulaExpander(Node formula, FormulaEvaluation evaluation)
    {
        (root, this.evaluation, multipliers) = (formula, evaluation, [formula, .. formula.Split(Head.Times)]);
        HashSet<(Node, bool)> seen = [];
        Visit(formula, isPart: true);

        void Visit(Node node, bool isPart)
        {
            if (!seen.Add((node, isPart)))
                return;
            LimitChecks.CheckStack();
            foreach (Node operand in node.Operands)
                Visit(operand, isPart && node.Head != Head.Series);
            if (isPart)
                parts.Add(node);
            if (node.Head == Head.Number && !(isPart && multipliers.Contains(node)))
                Scale = Math.Max(Scale, node.Value.Height);
        }
    }

    /// <summary>The most bits in an exact number, between the size of a function and 1, or before a late pole of a series.</summary>
    public double Scale { get; private set; }

    private Job Job => evaluation.Job;

    public SeriesExpansion Expand(int order, int bits) => Enclose(order, bits, isAmple: false).ToExpansion();

    public SeriesExpansion ExpandAmply(int order, int bits) => Enclose(order, bits, isAmple: true).ToExpansion();

    public Enclosure Enclose(int order, int bits, bool isAmple)
    {
        Dictionary<Node, Node[]> standIns = parts
            .Where(part => part.Head == Head.Series)
            .ToDictionary(series => series, series => Approximants.For(series, bits, evaluation));
        evaluation.Derive(standIns.Values.SelectMany(exact => exact));
        foreach (Node[] exact in standIns.Values)
            Scale = Math.Max(Scale, SeriesNode.LatePoleBits(exact[0]) / 2);
        var plan = new OrderPlan(
            parts,
            series => standIns[series].Min(exact => evaluation.Expander(exact).LowestPower),
            Job.Limits
        );
        var arithmetic = new BallArithmetic(bits, isAmple, Job.Cancellation);
        while (true)
        {
            Dictionary<Node, int> orders = plan.Orders(order + extraOrders);
            Dictionary<Node, Enclosure> values = ExpandSeries(standIns, orders, bits);
            Node? stuck = parts.Find(part => !TryCompute(part));
            if (stuck is null && values[root].Series.Order >= order)
                return values[root].Truncate(order);
            extraOrders += stuck is null ? order - values[root].Series.Order : extraOrders + 2;
            if (extraOrders <= MostExtraOrders)
                continue;
            throw stuck is null
                ? new LimitException(
                    Invariant($"More than {MostExtraOrders} powers of eps cancel in a divisor. Simplify it.")
                )
                : new UndefinedException(
                    $"{stuck} is infinite or undefined in every power of eps that was tried. Check that it does not divide by zero."
                );

            bool TryCompute(Node part)
            {
                Job.ThrowIfCancelled();
                Enclosure? value =
                    part.Head == Head.Series
                        ? values[part]
                        : arithmetic.Apply(
                            part,
                            [
                                .. part.Operands.Select(operand =>
                                    values[operand].Truncate(plan.OperandOrder(part, orders[part], operand))
                                ),
                            ],
                            orders[part]
                        );
                if (value is null)
                    return false;
                values[part] = value;
                if (part.Head is not (Head.Plus or Head.Times) && !multipliers.Contains(part))
                    Scale = Math.Max(Scale, Math.Abs(value.Log2Leading));
                return true;
            }
        }
    }

    private Dictionary<Node, Enclosure> ExpandSeries(
        Dictionary<Node, Node[]> standIns,
        Dictionary<Node, int> orders,
        int bits
    )
    {
        (Node Exact, int Order, int Bits)[] tasks =
        [
            .. standIns
                .SelectMany(
                    series => series.Value,
                    (series, exact) =>
                        (Exact: exact, Order: orders[series.Key], Bits: Approximants.BitsFor(series.Value.Length, bits))
                )
                .GroupBy(
                    task => task.Exact,
                    (exact, same) => (exact, same.Max(task => task.Order), same.Max(task => task.Bits))
                ),
        ];
        SeriesExpansion[] results = Job.Map(tasks.Length, i =>
            evaluation.Expander(tasks[i].Exact).Expand(tasks[i].Order, tasks[i].Bits)
        );
        Dictionary<Node, SeriesExpansion> expansions = tasks
            .Zip(results)
            .ToDictionary(pair => pair.First.Exact, pair => pair.Second);

        return standIns.ToDictionary(
            series => series.Key,
            series =>
            {
                (BallSeries coefficients, PathFacts facts) = Approximants.Combine(
                    Array.ConvertAll(series.Value, exact => expansions[exact]),
                    bits
                );
                bool isReal =
                    Job.Options.Contour == Contour.Ray
                    && (facts & (PathFacts.PassedSingularPoint | PathFacts.FinitePart)) == PathFacts.None
                    && SeriesNode.ToTerm(series.Value[0]) is var term
                    && term.Bases.Concat(term.Arguments).All(number => number.Value.IsReal);
                return new Enclosure(coefficients, isReal, facts);
            }
        );
    }
}
