using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// The signs of simplified formulas for a small positive ε, which are those of their leading coefficients. What the
/// form of a formula shows is not computed.
/// </summary>
/// <param name="simplifier">It has simplified the formulas.</param>
/// <param name="leadingCoefficient">Roughly the leading coefficient in ε of a formula; 0 if there is none.</param>
internal sealed class Signs(Simplifier simplifier, Func<Node, BigComplex> leadingCoefficient)
{
    private readonly Dictionary<Node, BigComplex> leadingCoefficients = [];
    private readonly Dictionary<Node, Form> forms = [];

    /// <summary>What the form of a formula proves. Each implies those before it.</summary>
    private enum Form
    {
        Unknown,
        Real,
        Positive,
    }

    /// <summary>Whether a formula is zero for every ε. Free symbols are generic.</summary>
    public bool IsZero(Node z) =>
        z.Head switch
        {
            Head.Number => z.IsZero,
            Head.Pi or Head.EulerGamma or Head.Exp or Head.Gamma => false,
            Head.Times => z.Operands.Any(IsZero),
            Head.Power => IsZero(z[0]),
            _ => !z.HasSymbols && FormOf(z) != Form.Positive && Leading(z).IsZero,
        };

    /// <summary>Whether the form of a formula proves it to be real.</summary>
    public bool IsPlainlyReal(Node z) => FormOf(z) >= Form.Real;

    /// <summary>The sign of a real formula.</summary>
    public int Of(Node real)
    {
        if (FormOf(real) == Form.Positive)
            return 1;

        if (real.Head == Head.Power && real[1].AsInteger is BigInteger n && IsPlainlyReal(real[0]))
            return n.IsEven ? Math.Abs(Of(real[0])) : Of(real[0]);

        bool hasRealFactors = real.Head == Head.Times && real.Operands.All(IsPlainlyReal);
        return hasRealFactors ? real.Operands.Aggregate(1, (sign, factor) => sign * Of(factor)) : Leading(real).Re.Sign;
    }

    /// <summary>The sign of <c>Im z</c>. Terms that are plainly real are left out, so they need not cancel.</summary>
    public int OfImaginaryPart(Node z)
    {
        List<Node> imaginaryParts = [];
        List<Node> unknownTerms = [];
        foreach (Node term in z.Split(Head.Plus))
        {
            (RationalFunction coefficient, Node others) = Simplifier.SplitOffCoefficient(term);
            if (IsPlainlyReal(others))
                imaginaryParts.Add(Node.Call(Head.Im, Node.Number(coefficient)) * others);
            else
                unknownTerms.Add(term);
        }

        imaginaryParts.Add(Node.Call(Head.Im, Node.Plus(unknownTerms)));
        return Of(simplifier.Simplify(Node.Plus(imaginaryParts)));
    }

    /// <summary>
    /// False only if the leading coefficient of z is sure to be off the negative axis. One that is merely close to it
    /// does no harm, since <see cref="OfImaginaryPart"/> tells its side as well.
    /// </summary>
    public bool StartsNearTheCut(Node z)
    {
        if (FormOf(z) == Form.Positive)
            return false;

        BigComplex leading = Leading(z);
        return leading.IsReal && leading.Re.Sign < 0;
    }

    private BigComplex Leading(Node z)
    {
        if (!leadingCoefficients.TryGetValue(z, out BigComplex leading))
        {
            leading = leadingCoefficient(z);
            leadingCoefficients[z] = leading;
        }

        return leading;
    }

    private Form FormOf(Node z)
    {
        if (z.Head == Head.Number)
            return FormOfNumber(z.Value);
        if (forms.TryGetValue(z, out Form known))
            return known;

        LimitChecks.CheckStack();
        Form form = z.Head switch
        {
            Head.Pi or Head.EulerGamma => Form.Positive,
            Head.Re or Head.Im => Form.Real,
            Head.Regular => FormOf(z[0]),
            Head.Primitive when z.Primitive != Primitive.TricomiU && z.Operands.All(IsPlainlyReal) => Form.Real,
            Head.Plus or Head.Times or Head.Gamma or Head.Sinh => z.Operands.Min(FormOf),
            Head.Exp or Head.Cosh when IsPlainlyReal(z[0]) => Form.Positive,
            Head.Sin or Head.Cos when IsPlainlyReal(z[0]) => Form.Real,
            Head.Log when FormOf(z[0]) == Form.Positive => Form.Real,
            Head.Power when z[1].AsInteger is not null => FormOf(z[0]),
            Head.Power when FormOf(z[0]) == Form.Positive && IsPlainlyReal(z[1]) => Form.Positive,
            _ => Form.Unknown,
        };
        forms[z] = form;
        return form;
    }

    private static Form FormOfNumber(RationalFunction number)
    {
        if (!number.IsReal)
            return Form.Unknown;
        return number.Leading.Real.Sign > 0 ? Form.Positive : Form.Real;
    }
}
