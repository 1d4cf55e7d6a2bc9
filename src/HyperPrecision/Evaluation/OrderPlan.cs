using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>
/// To which power of ε each part of a simplified formula must be expanded: a factor further by the poles of the other
/// factors, a divisor further by its zeros. It rests on estimates of the leading powers, which ignore cancellations.
/// </summary>
internal sealed class OrderPlan
{
    /// <summary>Sums of leading powers up to this one still fit into an <see cref="int"/>.</summary>
    private const int HighestLeadingPower = 1 << 24;

    private readonly List<Node> parts;
    private readonly Dictionary<Node, int> lowestPowers = [];

    /// <param name="parts">Each comes after its operands, and the whole formula last.</param>
    /// <param name="lowestPowerOfSeries">The engine's estimate.</param>
    /// <param name="limits">They bound the depth of poles.</param>
    public OrderPlan(List<Node> parts, Func<Node, int> lowestPowerOfSeries, Limits limits)
    {
        this.parts = parts;
        foreach (Node part in parts)
        {
            double lowest = IsLeaf(part) ? lowestPowerOfSeries(part) : LowestPower(part);
            CheckRange(part, lowest, limits);
            lowestPowers[part] = (int)lowest;
        }
    }

    public int LowestPowerOfWhole => lowestPowers[parts[^1]];

    /// <summary>Whether a part is expanded as a whole, and not from the values of its operands.</summary>
    public static bool IsLeaf(Node part) => part.Head is Head.Series or Head.Jet;

    /// <summary>
    /// The order of each part, for the given order of the whole. Each gets its leading term at least.
    /// </summary>
    public Dictionary<Node, int> Orders(int order)
    {
        Node root = parts[^1];
        Dictionary<Node, int> orders = new() { [root] = Math.Max(order, lowestPowers[root]) };

        // From the root down, so that a part has heard from all its users before it asks its own operands.
        for (int i = parts.Count - 1; i >= 0; i--)
        {
            Node part = parts[i];
            if (IsLeaf(part))
                continue;

            foreach (Node operand in part.Operands)
            {
                int neededElsewhere = orders.GetValueOrDefault(operand, lowestPowers[operand]);
                int neededHere = OperandOrder(part, orders[part], operand);
                orders[operand] = Math.Max(neededElsewhere, neededHere);
            }
        }
        return orders;
    }

    /// <summary>The order that an operand needs for a part to reach the given one.</summary>
    public int OperandOrder(Node part, int order, Node operand)
    {
        if (part.Head == Head.Power && part[1].AsConstant is null)
        {
            // In b^e = exp(e log b), a pole of e uses up powers of log b, and log b needs the leading term of b.
            int poleOfExponent = Math.Max(0, -lowestPowers[part[1]]);
            int leastOrder = ReferenceEquals(operand, part[0]) ? lowestPowers[operand] : 0;
            return Math.Max(order + poleOfExponent, leastOrder);
        }

        return part.Head switch
        {
            // As many terms beyond the leading one as the result has.
            Head.Times or Head.Power => order - lowestPowers[part] + lowestPowers[operand],
            Head.Log => Math.Max(order, lowestPowers[operand]),
            Head.EpsilonCoefficient => part.PickedPower,
            _ => order,
        };
    }

    private static void CheckRange(Node part, double lowestPower, Limits limits)
    {
        if (lowestPower < -limits.MaxOrder)
        {
            throw new LimitException(
                Invariant($"{part} has a pole of order above {limits.MaxOrder} in eps. Raise Limits.MaxOrder.")
            );
        }
        if (lowestPower > HighestLeadingPower)
            throw new LimitException($"{part} starts at too high a power of eps. Take that power out of the formula.");
    }

    /// <summary>Whether a node is exactly <c>-n + bε</c> with <c>n = 0, 1, 2, ...</c></summary>
    private static bool StartsAtPoleOfGamma(Node argument) =>
        argument.Head == Head.Number
        && argument.Value.IsLinear
        && argument.Value.AtZero is { IsInteger: true, Real.Sign: <= 0 };

    /// <summary>From those of the operands. It is a double, since it may be far out of range.</summary>
    private double LowestPower(Node part) =>
        part.Head switch
        {
            Head.Number => part.Value.Power,
            Head.Plus => part.Operands.Min(term => lowestPowers[term]),
            Head.Times => part.Operands.Sum(factor => (double)lowestPowers[factor]),
            Head.Power when part[1].AsRational is Rational exponent => (double)(exponent * lowestPowers[part[0]]),
            Head.Re or Head.Im => lowestPowers[part[0]],
            Head.Regular => Math.Max(0, lowestPowers[part[0]]),
            Head.Sin or Head.Sinh => Math.Clamp(lowestPowers[part[0]], 0, Tuning.HighestLeadingPowerOfAFunction),
            Head.Gamma when StartsAtPoleOfGamma(part[0]) => -1,
            _ => 0,
        };
}
