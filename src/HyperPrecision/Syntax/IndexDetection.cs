namespace HyperPrecision.Syntax;

/// <summary>Finds the indices of a bare summand: one that is written without a Sum around it.</summary>
internal static class IndexDetection
{
    /// <summary>
    /// The Sum of a summand whose parameters and variables have their values, over the symbols that are left. A
    /// parameter that the caller forgot must not be summed over, so each of several symbols has to stand where only an
    /// index does.
    /// </summary>
    public static Node SumOverIndices(Node summand, Limits limits, Node? variableOfExpansion = null)
    {
        List<Node> symbols = Substitution.FreeSymbols(summand);
        symbols.RemoveAll(symbol => symbol.Equals(variableOfExpansion));
        limits.CheckVariables(symbols.Count);

        // Under any name, the variable of the expansion leaves an index as alone as ε does.
        Node inEpsilon = variableOfExpansion is null
            ? summand
            : Substitution.Apply(summand, variableOfExpansion.Name, Node.Epsilon);
        HashSet<Node> indices = InPlacesOfIndices(inEpsilon);
        Node? stray = symbols.Find(symbol => !indices.Contains(symbol));
        if (symbols.Count > 1 && stray is not null)
        {
            throw Vocabulary.NoValue(
                stray,
                "Give it one among the parameters or the variables. If it is an index, write the series as a Sum."
            );
        }

        return Node.InfiniteSum(summand, symbols);
    }

    /// <summary>
    /// The indices of a summand whose parameters and variables are symbols too. They are the symbols in the exponents
    /// of its variables; but one that is otherwise only the base of a Pochhammer symbol is a parameter.
    /// </summary>
    public static List<Node> AmongOtherSymbols(Node summand)
    {
        List<Node> inExponents = [];
        List<Node> inBases = [];
        List<Node> inLengths = [];
        Visit(summand);

        IEnumerable<Node> parameters = inBases.Except(inLengths);
        return [.. inExponents.Distinct().Except(parameters)];

        void Visit(Node node)
        {
            LimitChecks.CheckStack();
            if (node.Head == Head.Power && node[0].HasSymbols)
                inExponents.AddRange(Substitution.FreeSymbols(node[1]));
            if (node.Head == Head.Pochhammer)
                inBases.AddRange(Substitution.FreeSymbols(node[0]));
            if (node.Head is Head.Pochhammer or Head.Factorial)
                inLengths.AddRange(Substitution.FreeSymbols(node.Operands[^1]));

            if (node.Head is Head.Times or Head.Power)
            {
                foreach (Node operand in node.Operands)
                    Visit(operand);
            }
        }
    }

    /// <summary>
    /// The symbols that stand in the length of a Pochhammer symbol; or alone in an exponent, in a factorial or at the
    /// bottom of a binomial; or both alone in a Gamma function and somewhere in an exponent.
    /// </summary>
    private static HashSet<Node> InPlacesOfIndices(Node summand)
    {
        HashSet<Node> indices = [];
        HashSet<Node> inExponents = [];
        HashSet<Node> aloneInGamma = [];
        Visit(summand);

        indices.UnionWith(aloneInGamma.Intersect(inExponents));
        return indices;

        void Visit(Node node)
        {
            if (!node.HasSymbols)
                return;

            LimitChecks.CheckStack();
            if (node.Head is Head.Pochhammer or Head.Binomial or Head.Power or Head.Exp or Head.Factorial or Head.Gamma)
                Record(node.Head, Substitution.FreeSymbols(node.Operands[^1]));
            foreach (Node operand in node.Operands)
                Visit(operand);
        }

        void Record(Head head, List<Node> inLastOperand)
        {
            if (head is Head.Power or Head.Exp)
                inExponents.UnionWith(inLastOperand);

            bool isAlone = inLastOperand.Count == 1;
            if (isAlone && head == Head.Gamma)
                aloneInGamma.UnionWith(inLastOperand);
            else if (isAlone || head == Head.Pochhammer)
                indices.UnionWith(inLastOperand);
        }
    }
}
