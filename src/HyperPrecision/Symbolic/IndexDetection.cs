using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Finds the indices of a bare summand: the symbols left without a value. A parameter that the caller forgot must not be
/// summed over, so each such symbol has to stand where only an index does.
/// </summary>
internal static class IndexDetection
{
    public static Node SumOverIndices(Node summand, Limits limits)
    {
        List<Node> symbols = Substitution.FreeSymbols(summand);
        limits.CheckVariables(symbols.Count);
        HashSet<Node> indices = [],
            inExponents = [],
            aloneInGamma = [];
        Visit(summand);
        indices.UnionWith(aloneInGamma.Intersect(inExponents));
        if (symbols.Count > 1 && symbols.Find(symbol => !indices.Contains(symbol)) is Node stray)
        {
            throw Vocabulary.NoValue(
                stray,
                "Give it one among the parameters or the variables. If it is an index, write the series as a Sum."
            );
        }
        return Node.InfiniteSum(summand, symbols);

        void Visit(Node node)
        {
            if (!node.HasSymbols)
                return;
            LimitChecks.CheckStack();
            if (node.Head is Head.Pochhammer or Head.Binomial or Head.Power or Head.Exp or Head.Factorial or Head.Gamma)
            {
                List<Node> inLast = Substitution.FreeSymbols(node.Operands[^1]);
                if (node.Head is Head.Power or Head.Exp)
                    inExponents.UnionWith(inLast);
                if (node.Head == Head.Pochhammer || inLast.Count == 1)
                    (node.Head == Head.Gamma ? aloneInGamma : indices).UnionWith(inLast);
            }
            foreach (Node operand in node.Operands)
                Visit(operand);
        }
    }
}
