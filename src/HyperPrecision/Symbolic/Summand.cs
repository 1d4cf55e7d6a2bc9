using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>A factor of a summand, with its integer power.</summary>
internal readonly record struct Factor(Node Base, int Power)
{
    public Node ToNode() => Base.Pow(Power);
}

/// <summary>
/// <c>Constant + Slopes · m</c>, where neither holds an index. Neither is simplified, so <c>I0</c> is still there.
/// </summary>
internal sealed record LinearForm(Node Constant, Node[] Slopes);

/// <summary>A term to be summed over each of the indices from 0 to infinity.</summary>
internal sealed record Summand(Node Term, Node[] Indices)
{
    public bool DependsOnIndices(Node node) =>
        node.HasSymbols && Substitution.FreeSymbols(node).Exists(Indices.Contains);

    /// <summary>
    /// The factors of <c>node^power</c>, from left to right. Products and integer powers are taken apart, but a power
    /// that is free of the indices stays whole.
    /// </summary>
    public IEnumerable<Factor> Factors(Node node, Simplifier simplifier, int power = 1)
    {
        Stack<Factor> pending = new([new Factor(node, power)]);
        while (pending.TryPop(out Factor factor))
        {
            if (factor.Base.Head == Head.Times)
            {
                foreach (Node operand in factor.Base.Operands.Reverse())
                    pending.Push(new Factor(operand, factor.Power));
            }
            else if (IntegerExponent(factor.Base, simplifier) is BigInteger exponent)
            {
                simplifier.Job.Limits.CheckFactors(Math.Abs(factor.Power * (double)exponent));
                if (!exponent.IsZero)
                    pending.Push(new Factor(factor.Base[0], factor.Power * (int)exponent));
            }
            else
            {
                yield return factor;
            }
        }
    }

    /// <summary>The node as a linear form in the indices, or null if it is not written as one.</summary>
    public LinearForm? AsLinear(Node node)
    {
        List<Node> constantTerms = [];
        List<Node>[] slopeTerms = Array.ConvertAll(Indices, _ => new List<Node>());
        if (!TryAdd(node, Node.One))
            return null;
        return new LinearForm(Node.Plus(constantTerms), Array.ConvertAll(slopeTerms, Node.Plus));

        // Adds scale · part to the form, where the scale is free of the indices.
        bool TryAdd(Node part, Node scale)
        {
            LimitChecks.CheckStack();
            if (!DependsOnIndices(part))
            {
                constantTerms.Add(scale.Equals(Node.One) ? part : scale * part);
                return true;
            }

            switch (part.Head)
            {
                case Head.Symbol:
                    slopeTerms[Array.IndexOf(Indices, part)].Add(scale);
                    return true;

                case Head.Plus:
                    return part.Operands.All(term => TryAdd(term, scale));

                case Head.Times:
                    ILookup<bool, Node> byDependence = part.Operands.ToLookup(DependsOnIndices);
                    Node[] varying = [.. byDependence[true]];
                    IEnumerable<Node> constant = byDependence[false];
                    return varying.Length == 1 && TryAdd(varying[0], Node.Times([scale, .. constant]));

                default:
                    return false;
            }
        }
    }

    /// <summary>The same sum in pieces: one for each of the first values of an index, and one for the rest.</summary>
    public IEnumerable<Summand> Peeled(int index, BigInteger count)
    {
        Debug.Assert(count > 0);
        Node m = Indices[index];
        Node[] otherIndices = [.. Indices[..index], .. Indices[(index + 1)..]];
        for (BigInteger value = 0; value < count; value++)
            yield return new Summand(Substitution.Apply(Term, m.Name, Node.Number(value)), otherIndices);

        Node shiftedTerm = Substitution.Apply(Term, m.Name, m + Node.Number(count));
        yield return new Summand(shiftedTerm, Indices);
    }

    /// <summary>
    /// The same sum in pieces, with <c>q m + r</c> in the place of each index m. All indices get the same modulus q:
    /// then the ray in the arguments <c>x^q</c> is the ray in the arguments <c>x</c>.
    /// </summary>
    public IEnumerable<Summand> ResidueClasses(BigInteger modulus)
    {
        BigInteger classCount = BigInteger.Pow(modulus, Indices.Length);
        for (BigInteger number = 0; number < classCount; number++)
        {
            // The residues r are the digits of the number of the class, to the base q.
            Dictionary<string, Node> rules = [];
            BigInteger digits = number;
            foreach (Node index in Indices)
            {
                rules.Add(index.Name, Node.Number(modulus) * index + Node.Number(digits % modulus));
                digits /= modulus;
            }

            yield return new Summand(Substitution.Apply(Term, rules), Indices);
        }
    }

    /// <summary>This term times a Sum, whose index joins the others and is shifted to start at 0.</summary>
    public Summand Including(Node sum)
    {
        IEnumerable<Node> symbols = Indices.Concat(Substitution.FreeSymbols(Term * sum));
        HashSet<string> usedNames = [.. symbols.Select(symbol => symbol.Name)];
        Node newIndex = Node.Symbol(Substitution.FreshName(sum.Index.Name, usedNames.Contains));

        Node oldIndex = sum.LowerLimit.IsZero ? newIndex : sum.LowerLimit + newIndex;
        Node innerTerm = oldIndex.Equals(sum.Index) ? sum.Term : Substitution.Apply(sum.Term, sum.Index.Name, oldIndex);
        Node term = Term * innerTerm;

        // A finite upper limit becomes a factor that vanishes beyond it.
        if (sum.UpperLimit.Head != Head.Infinity)
            term = Node.Call(Head.UnitStep, sum.UpperLimit - oldIndex) * term;
        return new Summand(term, [.. Indices, newIndex]);
    }

    /// <summary>The exponent, if the node is a fixed integer power of something that holds an index.</summary>
    private BigInteger? IntegerExponent(Node node, Simplifier simplifier)
    {
        bool isFixedPower = node.Head == Head.Power && DependsOnIndices(node[0]) && !DependsOnIndices(node[1]);
        return isFixedPower ? simplifier.Simplify(node[1]).AsInteger : null;
    }
}
