using System.Collections.Immutable;
using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Horn;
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

/// <summary>What remains to be done before the ray of a summand's Horn series may stand for its sum.</summary>
internal enum RayChoice
{
    /// <summary>The indices are those of the written sums, outermost first. Their ray is yet to be judged.</summary>
    Open,

    /// <summary>The ray is the one that is meant.</summary>
    Settled,

    /// <summary>The terms were regrouped, with no regard to the ray or to their order.</summary>
    AnyIfAbsolutelyConvergent,
}

/// <summary>A term to be summed over each of the indices from 0 to infinity.</summary>
internal sealed record Summand(Node Term, Node[] Indices)
{
    public RayChoice Ray { get; init; }

    /// <summary>The indices that come from the series of named functions.</summary>
    public ImmutableHashSet<Node> FunctionIndices { get; init; } = [];

    /// <summary>Whether a step of each index raises the index that it stands for by the same amount.</summary>
    public bool HasEqualStrides => Strides.IsEmpty || Indices.DistinctBy(StrideOf).Count() <= 1;

    /// <summary>The q of each index m that stands for <c>q m + r</c>.</summary>
    private ImmutableDictionary<Node, BigInteger> Strides { get; init; } = ImmutableDictionary<Node, BigInteger>.Empty;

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
        Node[] otherIndices = [.. Indices[..index], .. Indices[(index + 1)..]];
        for (BigInteger value = 0; value < count; value++)
        {
            Node slice = Substitution.Apply(Term, Indices[index].Name, Node.Number(value));
            yield return this with
            {
                Term = slice,
                Indices = otherIndices,
            };
        }

        yield return From(index, count);
    }

    /// <summary>The terms from one value of an index on.</summary>
    public Summand From(int index, BigInteger first)
    {
        if (first.IsZero)
            return this;

        Node m = Indices[index];
        return this with { Term = Substitution.Apply(Term, m.Name, m + Node.Number(first)) };
    }

    /// <summary>The terms in a cone. Each generator has an index.</summary>
    public Summand On(LatticeCone cone, RayChoice ray)
    {
        Node[] newIndices = Indices[..cone.Generators.Length];
        Dictionary<string, Node> rules = [];
        for (int i = 0; i < Indices.Length; i++)
        {
            IEnumerable<Node> steps = newIndices.Select((k, j) => Node.Number(cone.Generators[j][i]) * k);
            rules.Add(Indices[i].Name, Node.Plus([Node.Number(cone.Origin[i]), .. steps]));
        }

        return new Summand(Substitution.Apply(Term, rules), newIndices) { Ray = ray };
    }

    /// <summary>The same sum in pieces, with <c>q m + r</c> in the place of each index m, for its modulus q.</summary>
    public IEnumerable<Summand> ResidueClasses(BigInteger[] moduli)
    {
        IEnumerable<Summand> classes = [this];
        foreach ((Node index, BigInteger modulus) in Indices.Zip(moduli).Where(pair => pair.Second > 1))
            classes = classes.SelectMany(summand => summand.ResidueClasses(index, modulus));
        return classes;
    }

    /// <summary>
    /// The same sum in residue classes whose indices all have one stride q. Only then is the ray in their arguments
    /// <c>x^q</c> the ray in the arguments x.
    /// </summary>
    public IEnumerable<Summand> WithEqualStrides()
    {
        BigInteger common = ComplexRational.CommonDenominator([.. Indices.Select(m => new Rational(1, StrideOf(m)))]);
        return ResidueClasses(Array.ConvertAll(Indices, index => common / StrideOf(index)));
    }

    /// <summary>This term times a Sum, whose index joins the others and is shifted to start at 0.</summary>
    public Summand Including(Node sum)
    {
        Node newIndex = FreshIndex(sum);
        Node oldIndex = sum.LowerLimit.IsZero ? newIndex : sum.LowerLimit + newIndex;
        Node term = Term * TermAt(sum, oldIndex);

        // A finite upper limit becomes a factor that vanishes beyond it.
        if (sum.UpperLimit.Head != Head.Infinity)
            term = Node.Call(Head.UnitStep, sum.UpperLimit - oldIndex) * term;

        return Joining(newIndex) with
        {
            Term = term,
            FunctionIndices = FunctionIndices.Remove(newIndex),
        };
    }

    /// <summary>This term times a named function, whose indices join the others.</summary>
    public Summand IncludingFunction(HornTerm function)
    {
        Summand joined = this;
        Node rest = function.ToFormula();
        for (int i = 0; i < function.Arguments.Length; i++)
        {
            Node newIndex = joined.FreshIndex(rest);
            rest = TermAt(rest, newIndex);
            joined = joined.Joining(newIndex) with { FunctionIndices = joined.FunctionIndices.Add(newIndex) };
        }

        return joined with
        {
            Term = Term * rest,
        };
    }

    private static Node TermAt(Node sum, Node index) =>
        index.Equals(sum.Index) ? sum.Term : Substitution.Apply(sum.Term, sum.Index.Name, index);

    /// <summary>A name for the index of a Sum that nothing else in the term has.</summary>
    private Node FreshIndex(Node sum)
    {
        IEnumerable<Node> symbols = Indices.Concat(Substitution.FreeSymbols(Term * sum));
        HashSet<string> usedNames = [.. symbols.Select(symbol => symbol.Name)];
        return Node.Symbol(Substitution.FreshName(sum.Index.Name, usedNames.Contains));
    }

    private Summand Joining(Node index) => this with { Indices = [.. Indices, index], Strides = Strides.Remove(index) };

    private BigInteger StrideOf(Node index) => Strides.GetValueOrDefault(index, BigInteger.One);

    private IEnumerable<Summand> ResidueClasses(Node index, BigInteger modulus)
    {
        ImmutableDictionary<Node, BigInteger> strides = Strides.SetItem(index, StrideOf(index) * modulus);
        for (BigInteger residue = 0; residue < modulus; residue++)
        {
            Node term = Substitution.Apply(Term, index.Name, Node.Number(modulus) * index + Node.Number(residue));
            yield return this with
            {
                Term = term,
                Strides = strides,
            };
        }
    }

    /// <summary>Whether the form of a formula shows that it has a value for all values of its symbols.</summary>
    private static bool IsAlwaysDefined(Node node)
    {
        LimitChecks.CheckStack();
        bool isSafe = node.Head switch
        {
            Head.Plus or Head.Times or Head.Sqrt or Head.Exp or Head.Sin or Head.Cos or Head.Sinh or Head.Cosh => true,
            Head.Power => node[1].AsInteger > 0 || node[0].AsConstant is { IsZero: false },
            _ => node.Operands.Count == 0,
        };
        return isSafe && node.Operands.All(IsAlwaysDefined);
    }

    /// <summary>
    /// The exponent, if the node is a fixed integer power of something that holds an index. The exponent 0 counts only
    /// if it hides no infinite term.
    /// </summary>
    private BigInteger? IntegerExponent(Node node, Simplifier simplifier)
    {
        bool isFixedPower = node.Head == Head.Power && DependsOnIndices(node[0]) && !DependsOnIndices(node[1]);
        BigInteger? exponent = isFixedPower ? simplifier.Simplify(node[1]).AsInteger : null;
        return exponent == 0 && !IsAlwaysDefined(node[0]) ? null : exponent;
    }
}
