using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// <c>0 x = 0</c> and <c>x - x = 0</c> hold only if x has a value, and <c>x/x = 1</c> only if x is not zero as well. An
/// identity can hide that, as in <c>1/(Sin[1]^2 + Cos[1]^2 - 1)</c>. So before the simplifier drops a part, the
/// divisors and Gamma functions in it are computed, and those without a value raise their error. Free symbols are
/// generic.
/// </summary>
/// <param name="simplifier">The one that drops the parts.</param>
/// <param name="compute">Computes a formula roughly, and throws if it has no value.</param>
internal sealed class DroppedParts(Simplifier simplifier, Action<Node> compute)
{
    private readonly HashSet<Node> withValue = [];
    private readonly HashSet<Node> nonzero = [];

    /// <summary>Throws unless a simplified formula has a value. It need not have a Laurent series.</summary>
    public void RequireValue(Node part)
    {
        if (part.Operands.Count == 0 || withValue.Contains(part))
            return;

        // The reciprocal of Gamma has a value at the poles too.
        bool isReciprocalOfGamma = part.Head == Head.Power && part[0].Head == Head.Gamma && part[1].AsInteger < 0;
        LimitChecks.CheckStack();
        foreach (Node operand in isReciprocalOfGamma ? part[0].Operands : part.Operands)
            RequireValue(operand);

        bool isSingularAtZero = part.Head == Head.Log || (part.Head == Head.Power && !IsPositive(part[1]));
        if (isSingularAtZero)
            RequireNonzero(part[0]);

        // The poles at exact numbers have been found already.
        bool mayBeAPole = part.Head == Head.Gamma && part[0].Head != Head.Number;
        if (mayBeAPole || part.Head is Head.Series or Head.Jet)
            Compute(part);
        withValue.Add(part);
    }

    /// <summary>Throws unless a simplified formula is different from zero, given that it has a value.</summary>
    public void RequireNonzero(Node part)
    {
        if (part.Operands.Count == 0 || part.Head is Head.Exp or Head.Gamma || nonzero.Contains(part))
            return;

        LimitChecks.CheckStack();
        if (part.Head == Head.Times)
        {
            foreach (Node factor in part.Operands)
                RequireNonzero(factor);
        }
        else if (part.Head == Head.Power)
        {
            RequireNonzero(part[0]);
        }
        else if (part.Head == Head.Log)
        {
            RequireNonzero(simplifier.Simplify(part[0] - Node.One));
        }
        else
        {
            Compute(part.Pow(Node.MinusOne));
        }

        nonzero.Add(part);
    }

    private static bool IsPositive(Node exponent) => exponent.AsConstant?.Real.Sign > 0;

    /// <summary>With <c>I0</c> in it, a part has a value if it has a leading term in δ.</summary>
    private void Compute(Node part)
    {
        var infinitesimal = new Infinitesimal(simplifier);
        if (infinitesimal.Moves(part))
            infinitesimal.FromLeadingTerm(part);
        else if (!part.HasSymbols)
            compute(part);
    }
}
