using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// <c>Prefactor · Σ Π factors(m) Π x_i^(m_i)/m_i!</c> over all <c>m ≥ 0</c>: the structure of a
/// <see cref="SeriesAtPoint"/>, with formulas in the place of its numbers. They may hold free symbols.
/// </summary>
/// <param name="Prefactor">What does not depend on the indices.</param>
/// <param name="Shapes">How each factor depends on the indices.</param>
/// <param name="Bases">The base of each factor.</param>
/// <param name="Arguments">The <c>x_i</c>. With none, the term is its prefactor.</param>
internal sealed record HornTerm(Node Prefactor, FactorShape[] Shapes, Node[] Bases, Node[] Arguments)
{
    /// <summary>The series of the call of a named function.</summary>
    public static HornTerm OfCall(Node call, Limits limits)
    {
        int[] lengths = Vocabulary.ListLengths(call);
        int dimension = call.Function.Dimension(lengths)!.Value;
        Node[] spliced = [.. call.Operands.SelectMany(operand => operand.Split(Head.List))];
        limits.CheckVariables(dimension);
        limits.CheckFactors(spliced.Length - dimension);
        return new(Node.One, call.Function.Factors(lengths), spliced[..^dimension], spliced[^dimension..]);
    }

    /// <summary>The term as a Sum, over indices whose names occur nowhere else in it.</summary>
    public Node ToFormula()
    {
        HashSet<string> used =
        [
            .. Bases.Concat(Arguments).SelectMany(Substitution.FreeSymbols).Select(symbol => symbol.Name),
        ];
        Node[] indices =
        [
            .. Arguments.Select(
                (_, i) =>
                    Node.Symbol(
                        Substitution.FreshName(Arguments.Length <= 3 ? $"{"mnp"[i]}" : $"m{i + 1}", name =>
                            !used.Add(name)
                        )
                    )
            ),
        ];

        Node Factor(FactorShape shape, Node factorBase)
        {
            Node length = Node.Plus(
                shape
                    .Slopes.Zip(indices)
                    .Where(term => term.First != 0)
                    .OrderBy(term => term.First < 0)
                    .Select(term => term.First == 1 ? term.Second : term.First * term.Second)
            );
            return shape.Kind == FactorKind.Linear
                ? factorBase + length
                : Node.Call(Head.Pochhammer, factorBase, length);
        }

        ILookup<bool, Node> below = Shapes
            .Zip(Bases)
            .ToLookup(factor => factor.First.InDenominator, factor => Factor(factor.First, factor.Second));
        Node summand =
            Node.Times([.. below[false], .. Arguments.Zip(indices, (argument, index) => argument.Pow(index))])
            / Node.Times([.. below[true], .. indices.Select(index => Node.Call(Head.Factorial, index))]);
        Node sum = Node.InfiniteSum(summand, indices);
        return Prefactor.Equals(Node.One) ? sum : Prefactor * sum;
    }
}
