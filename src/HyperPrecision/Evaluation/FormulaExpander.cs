using System.Diagnostics;
using HyperPrecision.Bounds;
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
    public const int MostExtraOrders = 32;

    private readonly FormulaEvaluation evaluation;
    private readonly Node root;

    /// <summary>The distinct parts, each after its operands. The operands of a series are not among them.</summary>
    private readonly List<Node> parts = [];

    /// <summary>
    /// The whole formula, and those of its factors that occur nowhere else in it. They scale all coefficients alike,
    /// and so hide none.
    /// </summary>
    private readonly HashSet<Node> multipliers;

    /// <summary>The leaves that the engine does not take as they stand.</summary>
    private readonly Dictionary<Node, ComposedSeries> composed = [];

    private readonly Dictionary<Node, TricomiValue> tricomi = [];

    private readonly StandInDepth depth = new();

    /// <summary>How many powers beyond the plan have turned out to be needed. Later calls start from it.</summary>
    private int extraOrders;

    private bool hasMeasuredGrowth;

    public FormulaExpander(Node formula, FormulaEvaluation evaluation)
    {
        this.evaluation = evaluation;
        root = formula;
        IReadOnlyList<Node> factors = formula.Split(Head.Times);
        multipliers = [formula, .. factors, .. factors.Where(IsPowerOfConstantGamma).Select(power => power[0])];

        HashSet<(Node Node, bool IsInsideSeries)> seen = [];
        Collect(formula, isInsideSeries: false, seen);
        Debug.Assert(parts[^1].Equals(root));

        foreach ((Node node, bool isInsideSeries) in seen)
        {
            if (node.Head == Head.Number && (isInsideSeries || !multipliers.Contains(node)))
                RaiseScale(node.Value.Height);
        }
    }

    /// <summary>
    /// The most bits in an exact number, between the size of a part and 1, before a late pole of a series, or in the
    /// growth of one.
    /// </summary>
    public double Scale
    {
        get => Math.Max(field, depth.Scale);
        private set;
    }

    /// <summary>The estimate of the leading power that the latest expansion made.</summary>
    public int LowestPower { get; private set; }

    private Job Job => evaluation.Job;

    public SeriesExpansion Expand(int order, int bits) => Enclose(order, bits, isAmple: false).ToExpansion();

    public SeriesExpansion ExpandAmply(int order, int bits) => Enclose(order, bits, isAmple: true).ToExpansion();

    public Enclosure Enclose(int order, int bits, bool isAmple)
    {
        IEnumerable<Node> plainParts = parts.Where(part => !composed.ContainsKey(part));
        FormulaSeries series = depth.Place(
            mayAssume => new FormulaSeries(plainParts, bits, evaluation, depth, mayAssume),
            bits,
            isAmple
        );
        foreach (Node exact in series.Representatives)
            RaiseScale(ZeroDepth.ScaleOfLatePole(SeriesNode.LatePoleBits(exact)));

        var plan = new OrderPlan(parts, LowestPowerOfLeaf, Job.Limits);
        LowestPower = plan.LowestPowerOfWhole;

        var arithmetic = new BallArithmetic(bits, isAmple, Job.Cancellation);
        while (true)
        {
            Dictionary<Node, int> orders = plan.Orders(order + extraOrders);
            Dictionary<Node, Enclosure> values = series.Expand(orders);
            MeasureGrowth(series);
            foreach ((Node part, ComposedSeries leaf) in composed)
            {
                values[part] = leaf.Enclose(orders[part], bits, isAmple);
                RaiseScale(leaf.Scale);
            }

            Node? stuck = ComputeParts(values, plan, orders, arithmetic);
            if (stuck is not null)
            {
                // Nothing tells how far off the leading term is, so the search doubles.
                extraOrders = 2 * extraOrders + 2;
                if (extraOrders > MostExtraOrders)
                    throw NoLeadingTerm(stuck);
                continue;
            }

            int missingOrders = order - values[root].Series.Order;
            if (missingOrders <= 0)
                return values[root].Truncate(order);

            extraOrders += missingOrders;
            if (extraOrders > MostExtraOrders)
                throw TooManyPowersCancel();
        }

        int LowestPowerOfLeaf(Node leaf) => composed.GetValueOrDefault(leaf)?.LowestPower ?? series.LowestPower(leaf);
    }

    /// <summary>As in <c>1/30000!</c>. The size of the power tells all that the size of its base does.</summary>
    private static bool IsPowerOfConstantGamma(Node node) =>
        node is { Head: Head.Power, HasEpsilon: false, Operands: [{ Head: Head.Gamma }, { Head: Head.Number }] };

    private static UndefinedException NoLeadingTerm(Node part) =>
        new(
            $"{part} is infinite or undefined in every power of eps that was tried. "
                + "Check that it does not divide by zero."
        );

    private static LimitException TooManyPowersCancel() =>
        new(Invariant($"More than {MostExtraOrders} powers of eps cancel in a divisor. Simplify it."));

    private HyperPrecisionException NoLimit()
    {
        const string Fact =
            "A logarithmic series, or a derivative or limit in the parameters of a series, is taken at a singular "
            + "point where the series diverges.";
        return Job.Options.FinitePart
            ? new UnsupportedException($"{Fact} Its finite part is not known. Move the point.")
            : new DivergentException($"{Fact} Move the point.") { Log2Coefficient = 0 };
    }

    /// <summary>One coefficient of a value, as a constant. Null if it lies beyond the order of the value.</summary>
    private Enclosure? PickCoefficient(Node part, Enclosure value, int order)
    {
        PathFacts facts = value.Facts;
        if (facts.HasFlag(PathFacts.FinitePart) && part.FinitePartUse == FinitePartUse.None)
            throw NoLimit();
        if (part.FinitePartUse == FinitePartUse.Intermediate)
            facts &= ~PathFacts.FinitePart;

        int power = part.PickedPower;
        if (value.Series.Order < power)
            return null;

        BallSeries constant = BallSeries.Constant(value.Series[power], order);
        return new(constant, RealTerms.AllIf(value.Real.Include(power)), facts)
        {
            RealByData = RealTerms.AllIf(value.RealByData.Include(power)),
        };
    }

    /// <summary>
    /// Lists the parts below a node. An operand of anything but the whole product is no mere multiplier.
    /// </summary>
    private void Collect(Node node, bool isInsideSeries, HashSet<(Node, bool)> seen)
    {
        bool isNew = seen.Add((node, isInsideSeries));
        if (!isNew)
            return;

        LimitChecks.CheckStack();
        bool isWholeProduct = node.Head == Head.Times && ReferenceEquals(node, root);
        foreach (Node operand in node.Operands)
        {
            if (!isWholeProduct && !(IsPowerOfConstantGamma(node) && operand.Head == Head.Gamma))
                multipliers.Remove(operand);
            Collect(operand, isInsideSeries || OrderPlan.IsLeaf(node), seen);
        }

        if (isInsideSeries)
            return;

        parts.Add(node);
        if (ComposedSeries.IsOne(node))
            composed[node] = new(node, evaluation);
        if (node is { Head: Head.Primitive, Primitive: Primitive.TricomiU })
            tricomi[node] = new(node, evaluation);
    }

    /// <summary>
    /// Only the first expansion counts. Later ones have longer stand-ins and narrower grids in ε, whose sizes come from
    /// the precision and not from the formula.
    /// </summary>
    private void MeasureGrowth(FormulaSeries series)
    {
        if (hasMeasuredGrowth)
            return;

        hasMeasuredGrowth = true;
        foreach (Node exact in series.Representatives)
            RaiseScale(ZeroDepth.ScaleOfGrowth(evaluation.Expander(exact).Growth));
    }

    /// <summary>Adds the values of the other parts to those of the series, from the leaves up.</summary>
    /// <returns>The first part that needs more powers of an operand; null if there is none.</returns>
    private Node? ComputeParts(
        Dictionary<Node, Enclosure> values,
        OrderPlan plan,
        Dictionary<Node, int> orders,
        BallArithmetic arithmetic
    )
    {
        foreach (Node part in parts)
        {
            Job.ThrowIfCancelled();

            Enclosure? value = OrderPlan.IsLeaf(part) ? values[part] : TryCompute(part, orders[part]);
            if (value is null)
                return part;
            values[part] = value;

            if (!multipliers.Contains(part))
                RaiseScale(Math.Abs(value.Log2Leading));
        }
        return null;

        Enclosure? TryCompute(Node part, int order)
        {
            var operands = new Enclosure[part.Operands.Count];
            for (int i = 0; i < operands.Length; i++)
                operands[i] = values[part[i]].Truncate(plan.OperandOrder(part, order, part[i]));
            if (tricomi.TryGetValue(part, out TricomiValue? u))
            {
                Enclosure value = u.Enclose(operands, order, arithmetic.TargetBits, arithmetic.IsAmple);
                RaiseScale(u.Scale);
                return value;
            }

            return part.Head == Head.EpsilonCoefficient
                ? PickCoefficient(part, operands[0], order)
                : arithmetic.Apply(part, operands, order);
        }
    }

    private void RaiseScale(double bits) => Scale = Math.Max(Scale, bits);
}
