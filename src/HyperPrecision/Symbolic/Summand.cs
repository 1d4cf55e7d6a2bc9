using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>A factor of a summand, with its integer power.</summary>
internal readonly record struct Factor(Node Base, int Power)
{
    public Node ToNode() => Base.Pow(Power);
}

/// <summary><c>Constant + Slopes · m</c>, where neither holds an index. Neither is simplified, so <c>I0</c> is still there.</summary>
internal sealed record LinearForm(Node Constant, Node[] Slopes);

/// <summary>A term to be summed over each of the indices from 0 to infinity.</summary>
internal sealed record Summand(Node Term, Node[] Indices)
{
    public bool DependsOnIndices(Node node) =>
        node.HasSymbols && Substitution.FreeSymbols(node).Exists(Indices.Contains);

    /// <summary>
    /// Takes the factors of a product or an integer power apart. A part that is free of the indices stays whole.
    /// </summary>
    public IEnumerable<Factor> Factors(Node node, Simplifier simplifier, int power = 1)
    {
        Stack<Factor> pending = new([new(node, power)]);
        while (pending.TryPop(out Factor next))
        {
            (node, power) = next;
            if (node.Head == Head.Times)
            {
                foreach (Node operand in node.Operands.Reverse())
                    pending.Push(new(operand, power));
            }
            else if (
                node.Head == Head.Power
                && DependsOnIndices(node[0])
                && !DependsOnIndices(node[1])
                && simplifier.Simplify(node[1]).AsInteger is BigInteger n
            )
            {
                simplifier.Job.Limits.CheckFactors(Math.Abs(power * (double)n));
                if (!n.IsZero)
                    pending.Push(new(node[0], power * (int)n));
            }
            else
            {
                yield return next;
            }
        }
    }

    /// <summary>The node as a linear form in the indices, or null if it is not written as one.</summary>
    public LinearForm? AsLinear(Node node)
    {
        List<Node> constants = [];
        List<Node>[] slopes = Array.ConvertAll(Indices, _ => new List<Node>());
        return Add(node, Node.One) ? new(Node.Plus(constants), Array.ConvertAll(slopes, Node.Plus)) : null;

        bool Add(Node part, Node scale)
        {
            LimitChecks.CheckStack();
            if (!DependsOnIndices(part))
                constants.Add(scale.Equals(Node.One) ? part : scale * part);
            else if (part.Head == Head.Symbol)
                slopes[Array.IndexOf(Indices, part)].Add(scale);
            else if (part.Head == Head.Plus)
                return part.Operands.All(term => Add(term, scale));
            else if (
                part.Head == Head.Times
                && part.Operands.ToLookup(DependsOnIndices) is var factors
                && factors[true].ToArray() is [Node only]
            )
            {
                return Add(only, Node.Times([scale, .. factors[false]]));
            }
            else
                return false;
            return true;
        }
    }

    /// <summary>The same sum in pieces: one for each of the first values of an index, and one for all the others.</summary>
    public IEnumerable<Summand> Peeled(int index, BigInteger count)
    {
        string name = Indices[index].Name;
        Node[] others = [.. Indices[..index], .. Indices[(index + 1)..]];
        for (BigInteger value = 0; value < count; value++)
            yield return new(Substitution.Apply(Term, name, Node.Number(value)), others);
        yield return this with
        {
            Term = Substitution.Apply(Term, name, Indices[index] + Node.Number(count)),
        };
    }

    /// <summary>
    /// The same sum in pieces, with <c>q m + r</c> in the place of each index <c>m</c>. All indices get the same modulus
    /// <c>q</c>: then the ray in the arguments <c>x^q</c> is the ray in the arguments <c>x</c>.
    /// </summary>
    public IEnumerable<Summand> ResidueClasses(BigInteger modulus)
    {
        for (BigInteger code = 0; code < BigInteger.Pow(modulus, Indices.Length); code++)
        {
            Dictionary<string, Node> rules = Indices
                .Index()
                .ToDictionary(
                    index => index.Item.Name,
                    index =>
                        Node.Number(modulus) * index.Item
                        + Node.Number(code / BigInteger.Pow(modulus, index.Index) % modulus)
                );
            yield return this with
            {
                Term = Substitution.Apply(Term, rules),
            };
        }
    }

    /// <summary>This term times a Sum, whose index joins the others and is shifted to start at 0.</summary>
    public Summand Including(Node sum)
    {
        HashSet<string> used = [.. Indices.Concat(Substitution.FreeSymbols(Term * sum)).Select(symbol => symbol.Name)];
        Node index = Node.Symbol(Substitution.FreshName(sum[1].Name, used.Contains));
        Node value = sum[2].IsZero ? index : sum[2] + index;
        Node term = Term * (value.Equals(sum[1]) ? sum[0] : Substitution.Apply(sum[0], sum[1].Name, value));
        return new(
            sum[3].Head == Head.Infinity ? term : Node.Call(Head.UnitStep, sum[3] - value) * term,
            [.. Indices, index]
        );
    }
}
