using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A confluent series at a huge argument can be beyond the range of a <see cref="BigFloat"/>: 1F1(2; 3; 10^30) is about
/// <c>10^(4·10^29)</c>. Where it is a factor or divisor of the whole formula, a power of ten is taken out of it, and
/// out of the exponentials beside it. The rest is computed as usual, and the power joins it only in print.
/// </summary>
internal static class HugeFactors
{
    /// <summary>An argument with fewer bits gives a value within the range.</summary>
    private const int LeastArgumentBits = 32;

    /// <summary>The formula over <c>10^Decades</c>. Its series are scaled within the evaluation.</summary>
    public static (Node Formula, BigInteger Decades) TakeOut(Node formula, FormulaEvaluation evaluation)
    {
        if (!formula.HasSeries)
            return HugeLogarithms.TakeOut(formula, evaluation);

        IReadOnlyList<Node> factors = formula.Split(Head.Times);
        IntegerPower[] powers = [.. factors.Select(IntegerPower.Of)];
        IntegerPower[] candidates = Array.FindAll(powers, power => MayBeHuge(power.Base));
        if (candidates.Length == 0 || !Array.TrueForAll(powers, power => IsExactOrFreeOfSeries(power.Base)))
            return HugeLogarithms.TakeOut(formula, evaluation);

        evaluation.Derive(candidates.Select(power => power.Base));
        BigInteger DecadesOf(IntegerPower power) => power.Exponent * evaluation.Expander(power.Base).TakeOutDecades();

        BigInteger[] ofSeries = Array.ConvertAll(candidates, DecadesOf);
        if (Array.TrueForAll(ofSeries, decades => decades.IsZero))
            return HugeLogarithms.TakeOut(formula, evaluation);

        BigInteger total = ofSeries.Aggregate(BigInteger.Add);
        List<Node> scaled = [];
        foreach (Node factor in factors)
        {
            BigInteger decades = DecadesOfExponential(factor);
            total += decades;
            scaled.Add(decades.IsZero ? factor : Node.Call(Head.Exp, factor[0] + LogOfPowerOfTen(-decades)));
        }

        // Huge factors may cancel.
        if (PowersOfTen.IsBeyondRange(total))
            return (Node.Times(scaled), total);
        return (Node.Times([.. scaled, Node.Call(Head.Exp, LogOfPowerOfTen(total))]), 0);
    }

    private static bool MayBeHuge(Node factor) =>
        factor.Head == Head.Series
        && factor.Arguments is [{ Head: Head.Number } argument]
        && argument.Value.Height >= LeastArgumentBits;

    /// <summary>A series that is scaled must not be used anywhere else, nor stand in for another.</summary>
    private static bool IsExactOrFreeOfSeries(Node factor) =>
        !factor.HasSeries || (factor.Head == Head.Series && SeriesNode.IsOnALine(factor) && SeriesNode.IsExact(factor));

    private static BigInteger DecadesOfExponential(Node factor)
    {
        if (factor.Head != Head.Exp || factor[0].Head != Head.Number || !factor[0].Value.IsLinear)
            return 0;

        ComplexRational exponent = factor[0].Value.Coefficient(0);
        int bits = PowersOfTen.BitsFor(exponent.Log2);
        return PowersOfTen.InExponential(Ball.FromRational(exponent, bits), bits);
    }

    private static Node LogOfPowerOfTen(BigInteger decades) => Node.Number(decades) * Node.Call(Head.Log, 10);

    private readonly record struct IntegerPower(Node Base, BigInteger Exponent)
    {
        public static IntegerPower Of(Node factor) =>
            factor.Head == Head.Power && factor[1].AsInteger is BigInteger n ? new(factor[0], n) : new(factor, 1);
    }
}
