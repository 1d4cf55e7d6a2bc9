using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Converts between formulas and polynomials. The first variables are the indices of a summand; ε, and each constant that
/// is not exact, such as Pi or a free symbol, becomes a further one.
/// </summary>
internal sealed class PolynomialRing(Summand summand, Simplifier simplifier)
{
    /// <summary>A higher power of a constant is a variable of its own.</summary>
    private const int HighestExpandedPower = 8;

    /// <summary>With more, the splitting into series or linear factors would take too long.</summary>
    private const int HighestDegree = 32,
        MostVariables = 64;

    private readonly List<Node> variables = [.. summand.Indices];

    public int IndexCount => summand.Indices.Length;

    public int VariableCount => variables.Count;

    /// <summary>Null if the formula is no polynomial in the indices.</summary>
    public Polynomial? Read(Node node)
    {
        LimitChecks.CheckStack();
        bool isConstant = !summand.DependsOnIndices(node);
        if (isConstant)
            node = simplifier.Simplify(node);
        if (node is { Head: Head.Number, Value: { IsPolynomial: true, Power: <= HighestExpandedPower } value })
        {
            return Polynomial.Sum(
                value.Above.Select(
                    (c, k) => Product([new(c), .. Enumerable.Repeat(Node.Epsilon, value.Power + k).Select(Variable)])
                )
            );
        }

        if (node.Head is Head.Plus or Head.Times)
        {
            Polynomial[] parts = [.. node.Operands.Select(Read).TakeWhile(part => part is not null)!];
            return parts.Length < node.Operands.Count ? null
                : node.Head == Head.Plus ? Polynomial.Sum(parts)
                : Product(parts);
        }

        if (
            node.Head == Head.Power
            && !summand.DependsOnIndices(node[1])
            && simplifier.Simplify(node[1]).AsInteger is BigInteger n
            && n >= 0
            && !(isConstant && n > HighestExpandedPower)
            && Read(node[0]) is Polynomial factor
        )
        {
            return n <= HighestDegree ? Product(Enumerable.Repeat(factor, (int)n)) : throw Polynomial.TooLarge();
        }
        return isConstant || node.Head == Head.Symbol ? Variable(node) : null;
    }

    public Node Write(Polynomial polynomial) =>
        Node.Plus(
            polynomial.Terms.Select(term =>
                Node.Times([
                    .. term.Coefficient == 1 ? [] : new[] { Node.Number(term.Coefficient) },
                    .. term.Variables.CountBy(v => v).Select(power => variables[power.Key].Pow(power.Value)),
                ])
            )
        );

    private Polynomial Product(IEnumerable<Polynomial> factors) =>
        factors.Aggregate(new Polynomial(1), (product, factor) =>
        {
            simplifier.Job.ThrowIfCancelled();
            return product.TotalDegree + factor.TotalDegree <= HighestDegree
                ? product * factor
                : throw Polynomial.TooLarge();
        });

    private Polynomial Variable(Node node)
    {
        if (!variables.Contains(node))
            variables.Add(node);
        return variables.Count <= MostVariables
            ? Polynomial.Variable(variables.IndexOf(node))
            : throw Polynomial.TooLarge();
    }
}
