using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// A series in one index at its singular point, like <c>pFq</c> at 1. By Stirling's formula, <c>(a)_(s m)</c> grows
/// like <c>(s m/e)^(s m) m^(a - 1/2)</c> for a slope s of either sign. At that point the first of these factors cancel,
/// and the terms fall like <c>m^(-1 - σ)</c>. The sum converges for <c>Re σ &gt; 0</c>. Its finite part is its
/// continuation in σ, which has a simple pole at most where σ is 0, -1, -2, ...
/// </summary>
internal static class UnitArgument
{
    /// <summary>σ, not simplified. Null unless the series is written so that it is at that point.</summary>
    /// <param name="series">A series node with simplified operands.</param>
    /// <param name="simplifier">It has simplified them.</param>
    public static Node? Excess(Node series, Simplifier simplifier)
    {
        if (series.Arguments is not [Node ratio])
            return null;

        // The series implies 1/m!, which is 1/(1)_m.
        int factorials = -1;
        Node powerOfM = -Node.Half;
        foreach ((FactorShape shape, Node factorBase) in series.Shapes.Zip(series.Bases))
        {
            int slope = shape.Slopes[0];
            if (slope == 0)
                continue;

            powerOfM += shape.Sign * (shape.Kind == FactorKind.Linear ? Node.One : factorBase - Node.Half);
            if (shape.Kind == FactorKind.Pochhammer)
            {
                factorials += shape.Sign * slope;
                ratio *= Node.Number(slope).Pow(shape.Sign * slope);
            }
        }

        bool isSingular = factorials == 0 && simplifier.Simplify(ratio).Equals(Node.One);
        return isSingular ? -1 - powerOfM : null;
    }

    /// <summary>The derivative of σ by each base.</summary>
    public static IEnumerable<int> Weights(FactorShape[] shapes) =>
        shapes.Select(shape => shape.Kind == FactorKind.Pochhammer && shape.Slopes[0] != 0 ? -shape.Sign : 0);
}
