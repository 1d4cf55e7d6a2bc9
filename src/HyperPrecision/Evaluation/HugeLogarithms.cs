using System.Numerics;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Factors such as <c>Exp[10^30]</c>, <c>2^(10^30)</c> and <c>Gamma[10^20]</c> are beyond the range of a
/// <see cref="BigFloat"/>, but their logarithms are not. With L for the sum of those, their product is
/// <c>10^d exp(L - d log 10)</c> for any integer d, and the nearest d to <c>Re L/log 10</c> brings it into the range.
/// </summary>
internal static class HugeLogarithms
{
    /// <summary>The simplified formula over <c>10^Decades</c>.</summary>
    public static (Node Formula, BigInteger Decades) TakeOut(Node formula, FormulaEvaluation evaluation)
    {
        IReadOnlyList<Node> factors = formula.Split(Head.Times);
        Node[] huge = [.. factors.Where(IsHuge)];
        if (huge.Length == 0)
            return (formula, 0);

        Node logarithm = evaluation.Simplifier.Simplify(Node.Plus(huge.Select(Logarithm)));
        BigInteger decades = Decades(logarithm, huge.Max(Log2OfLogarithm), evaluation);

        Node rest = evaluation.Simplifier.Simplify(logarithm - Node.Number(decades) * Node.Call(Head.Log, 10));
        return (Node.Times([.. factors.Where(factor => !IsHuge(factor)), Node.Call(Head.Exp, rest)]), decades);
    }

    private static bool IsHuge(Node factor) => Log2OfLogarithm(factor) > Math.Log2(BigFloat.MaxExponent);

    /// <summary>Roughly <c>log2 |log2 factor|</c> at ε = 0; -∞ for a factor of another form.</summary>
    private static double Log2OfLogarithm(Node factor)
    {
        if (factor.Head == Head.Exp && AtZero(factor[0]) is ComplexRational exponent)
            return new ComplexRational(exponent.Real, 0).Log2 - Math.Log2(Math.Log(2));

        // log Γ(z) is about z log z.
        if (factor.Head == Head.Gamma && AtZero(factor[0]) is { Real.Sign: > 0 } z)
            return z.Log2 + Math.Log2(Math.Abs(z.Log2));

        if (factor.Head != Head.Power || AtZero(factor[1]) is not { IsZero: false } power)
            return double.NegativeInfinity;
        if (factor[0].AsConstant is { IsReal: true, Real.Sign: > 0 } number)
            return power.Log2 + Math.Log2(Math.Abs(number.Log2));

        // Only an integer power is the same for every branch of the logarithm of its base.
        return factor[1].AsInteger is null ? double.NegativeInfinity : power.Log2 + Log2OfLogarithm(factor[0]);
    }

    private static ComplexRational? AtZero(Node node) => node.Head == Head.Number ? node.Value.AtZero : null;

    /// <summary>A logarithm of a factor that <see cref="IsHuge"/>, or of the base of one.</summary>
    private static Node Logarithm(Node factor) =>
        factor.Head switch
        {
            Head.Exp => factor[0],
            Head.Gamma => Node.Special("LogGamma", factor[0]),
            Head.Power => factor[1] * Logarithm(factor[0]),
            _ => Node.Call(Head.Log, factor),
        };

    /// <summary>The d, or 0 if the product is within the range. No digit of the result rests on it.</summary>
    private static BigInteger Decades(Node logarithm, double log2OfTerms, FormulaEvaluation evaluation)
    {
        int bits = PowersOfTen.BitsFor(log2OfTerms);
        int digits = (int)Math.Ceiling(bits * DecimalNumber.DigitsPerBit);
        if (digits > evaluation.Job.Limits.MaxDigits)
            throw new LimitException("The exponent of the result has too many digits. Raise Limits.MaxDigits.");

        var expander = new FormulaExpander(logarithm, evaluation);
        Ball value = PrecisionControl.Expand(expander, order: 0, digits, evaluation.Job).Coefficients[0];
        return PowersOfTen.InExponential(value, bits);
    }
}
