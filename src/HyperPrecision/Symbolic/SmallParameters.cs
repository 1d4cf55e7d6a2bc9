using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>Answers questions about formulas whose small parameters have not been expanded in yet.</summary>
internal static class SmallParameters
{
    /// <summary>The multiples of ε are the reciprocals of the integers from this one on.</summary>
    private const int FirstDivisor = 1009;

    /// <summary>For 0, 1, 2, ..., multiples of ε that have no simple relation.</summary>
    public static Node MultipleOfEpsilon(int number) => Node.Epsilon / (FirstDivisor + number);

    /// <summary>
    /// The simplified formula with a multiple of ε of its own for each small parameter. Where it is holomorphic in
    /// them, it keeps its value at 0, and moves off that as it did before.
    /// </summary>
    public static Node AlongEpsilon(Node formula, Simplifier simplifier)
    {
        Dictionary<Node, Node> replaced = [];
        return simplifier.Simplify(Replace(formula));

        Node Replace(Node part)
        {
            if (!part.HasSymbols)
                return part;
            if (part.Head == Head.SmallParameter)
                return simplifier.Simplify(MultipleOfEpsilon(simplifier.Rank(part)));

            LimitChecks.CheckStack();
            if (!replaced.ContainsKey(part))
                replaced[part] = part.WithOperands(part.Operands.Select(Replace).Select(simplifier.Simplify));
            return replaced[part];
        }
    }
}
