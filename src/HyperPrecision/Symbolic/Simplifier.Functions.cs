using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

// The exact values of elementary functions. They also make leading coefficients exact, so that 1/Sin[Pi (1 + eps)] is
// seen to have a pole.
internal sealed partial class Simplifier
{
    private static readonly Node Pi = Node.Call(Head.Pi);

    /// <summary><c>Re z = (z + conj z)/2</c> and <c>Im z = Re(-i z)</c>, where ε is real.</summary>
    private static Node RealOrImaginaryPart(Head head, Node z)
    {
        // The common denominator of z and its conjugate may have twice the degree.
        if (z.Head != Head.Number || z.Value.Degree > RationalFunction.MaxDegree / 2)
            return Node.Call(head, z);

        RationalFunction turned = head == Head.Re ? z.Value : z.Value * new RationalFunction(-ComplexRational.I);
        return Node.Number((turned + turned.Conjugate()) * Node.Half.Value);
    }

    /// <summary>
    /// An exact number shows its poles itself. A formula that moves with δ or η may have some meanwhile.
    /// </summary>
    private static Node WithoutPole(Node z) =>
        z.HasEpsilon && !z.HasSymbols && z.Head is not (Head.Number or Head.Regular) ? Node.Call(Head.Regular, z) : z;

    /// <summary>The exact coefficient of Pi among the terms of a simplified sum, at ε = 0.</summary>
    private static ComplexRational CoefficientOfPi(Node z)
    {
        foreach (Node term in z.Split(Head.Plus))
        {
            (RationalFunction coefficient, Node others) = SplitOffCoefficient(term);
            if (others.Equals(Pi))
                return coefficient.AtZero ?? ComplexRational.Zero;
        }

        return ComplexRational.Zero;
    }

    /// <summary>
    /// <c>f(z + quarters · period/4) = Factor · Function(z)</c>. A quarter period turns sin into cos into -sin, sinh
    /// into i cosh into -sinh, and exp into i exp.
    /// </summary>
    private static (ComplexRational Factor, Head Function) AfterQuarterPeriods(Head f, int quarters)
    {
        Debug.Assert(quarters is >= 0 and < 4);
        ComplexRational factor = f switch
        {
            Head.Sin => quarters is 0 or 1 ? 1 : -1,
            Head.Cos => quarters is 0 or 3 ? 1 : -1,
            _ => ComplexRational.I.Pow(quarters),
        };
        Head cofunction = f switch
        {
            Head.Sin => Head.Cos,
            Head.Cos => Head.Sin,
            Head.Sinh => Head.Cosh,
            Head.Cosh => Head.Sinh,
            _ => Head.Exp,
        };
        return (factor, quarters % 2 == 0 ? f : cofunction);
    }

    /// <summary>Takes the quarter periods out of the simplified argument of Exp, Sin, Cos, Sinh or Cosh.</summary>
    private Node Periodic(Head head, Node z)
    {
        if (z.IsZero)
            return head is Head.Sin or Head.Sinh ? Node.Zero : Node.One;

        // In units of Pi, a quarter period is 1/2 or i/2. The nearest whole number of them is taken out.
        bool isCircular = head is Head.Sin or Head.Cos;
        ComplexRational quarter = (isCircular ? ComplexRational.One : ComplexRational.I) / 2;
        Rational inQuarters = (CoefficientOfPi(z) / quarter).Real;
        BigInteger count = (inQuarters + new Rational(1, 2)).Floor();
        if (count.IsZero)
            return Node.Call(head, z);

        (ComplexRational factor, Head function) = AfterQuarterPeriods(head, (int)(count & 3));
        Node reduced = z - Node.Number(quarter * count) * Pi;
        return Simplify(Node.Number(factor) * Node.Call(function, reduced));
    }

    private Node Logarithm(Node operand)
    {
        Node z = Simplify(operand);
        if (z.IsZero)
            throw new UndefinedException($"Log[{operand}] is infinite: its argument is 0.");
        if (IsBelowTheCut(z))
            return Simplify(-Node.Call(Head.Log, Node.One / z));
        return z.Equals(Node.One) ? Node.Zero : Node.Call(Head.Log, z);
    }

    /// <summary>
    /// Whether z starts on the negative axis, and a small positive ε takes it below, as in <c>-1 - iε</c>. Then
    /// <c>1/z</c> is above the axis, on the side that is taken for a leading coefficient on it.
    /// </summary>
    private bool IsBelowTheCut(Node z)
    {
        bool canLeaveTheAxis = z.HasEpsilon && !z.HasSymbols && !Signs.IsPlainlyReal(z);
        return canLeaveTheAxis && Signs.StartsNearTheCut(z) && Signs.OfImaginaryPart(z) < 0;
    }
}
