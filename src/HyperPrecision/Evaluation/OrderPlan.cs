using HyperPrecision.Syntax;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>
/// To which power of ε each part of a simplified formula must be expanded: a factor further by the poles of the other
/// factors, a divisor further by its zeros. It rests on estimates of the leading powers, which ignore cancellations.
/// </summary>
internal sealed class OrderPlan
{
    /// <summary>Keeps the arrays short for a function such as <c>Sin[eps^1000000]</c>.</summary>
    private const int HighestEstimateForAFunction = 16;

    private const int HighestEstimate = 1 << 24;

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
            double lowest = part.Head == Head.Series ? lowestPowerOfSeries(part) : LowestPower(part);
            if (lowest < -limits.MaxOrder)
                throw new LimitException(
                    Invariant($"{part} has a pole of order above {limits.MaxOrder} in eps. Raise Limits.MaxOrder.")
                );
            if (lowest > HighestEstimate)
                throw new LimitException(
                    $"{part} starts at too high a power of eps. Take that power out of the formula."
                );
            lowestPowers[part] = (int)lowest;
        }
    }

    /// <summary>The order of each part, for the given order of the whole. Each part gets its leading term at least.</summary>
    public Dictionary<Node, int> Orders(int order)
    {
        Dictionary<Node, int> orders = new() { [parts[^1]] = Math.Max(order, lowestPowers[parts[^1]]) };
        foreach (Node part in Enumerable.Reverse(parts).Where(part => part.Head != Head.Series))
        {
            foreach (Node operand in part.Operands)
                orders[operand] = Math.Max(
                    orders.GetValueOrDefault(operand, lowestPowers[operand]),
                    OperandOrder(part, orders[part], operand)
                );
        }
        return orders;
    }

    public int OperandOrder(Node part, int order, Node operand) =>
        part.Head switch
        {
            Head.Power when part[1].AsConstant is null => Math.Max(
                order - Math.Min(0, lowestPowers[part[1]]),
                ReferenceEquals(operand, part[0]) ? lowestPowers[operand] : 0
            ),
            Head.Times or Head.Power => order - lowestPowers[part] + lowestPowers[operand],
            Head.Log => Math.Max(order, lowestPowers[operand]),
            _ => order,
        };

    private double LowestPower(Node part) =>
        part.Head switch
        {
            Head.Number => part.Value.Power,
            Head.Plus => part.Operands.Min(term => lowestPowers[term]),
            Head.Times => part.Operands.Sum(factor => (double)lowestPowers[factor]),
            Head.Power when part[1].AsRational is Rational exponent => (double)(exponent * lowestPowers[part[0]]),
            Head.Re or Head.Im => lowestPowers[part[0]],
            Head.Sin or Head.Sinh => Math.Clamp(lowestPowers[part[0]], 0, HighestEstimateForAFunction),
            Head.Gamma
                when part[0]
                    is { Head: Head.Number, Value: { IsLinear: true, AtZero: { IsInteger: true, Real.Sign: <= 0 } } } =>
                -1,
            _ => 0,
        };
}
