using System.Collections;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

/// <summary>
/// An immutable expression tree, compared by structure. Building a node costs nothing for the size of its operands,
/// so check <see cref="Size"/> and <see cref="Depth"/> against the limits before walking a tree from outside.
/// </summary>
internal sealed class Node : IEquatable<Node>
{
    public const string EpsilonName = "eps";

    private const long SaturatedSize = 1L << 60;

    /// <summary>The operands as given. A sum that was built term by term is a chain of sums here.</summary>
    private readonly Node[] parts;
    private readonly object? tag;
    private readonly int hash;
    private readonly Contents contents;

    private Node(Head head, Node[] parts, object? tag = null)
    {
        (Head, this.parts, this.tag) = (head, parts, tag);
        contents = head switch
        {
            Head.Number when !Value.IsConstant => Contents.Epsilon,
            Head.Symbol => Name == EpsilonName ? Contents.Epsilon : Contents.Symbol,
            Head.I0 => Contents.I0,
            Head.Series => Contents.Series,
            _ => Contents.None,
        };
        hash = HashCode.Combine(
            head,
            tag is null ? 0 : StructuralComparisons.StructuralEqualityComparer.GetHashCode(tag)
        );
        Size = 1;
        foreach (Node part in parts)
        {
            contents |= part.contents;
            hash = HashCode.Combine(hash, part.hash);
            Size = Math.Min(Size + part.Size, SaturatedSize);
            Depth = Math.Max(Depth, part.Depth + (Absorbs(part) ? 0 : 1));
        }
    }

    [Flags]
    private enum Contents
    {
        None = 0,
        Symbol = 1,
        Epsilon = 2,
        I0 = 4,
        Series = 8,
    }

    public static Node Zero { get; } = Number(ComplexRational.Zero);

    public static Node One { get; } = Number(ComplexRational.One);

    public static Node MinusOne { get; } = Number(-1);

    public static Node Half { get; } = Number(new Rational(1, 2));

    public static Node I { get; } = Number(ComplexRational.I);

    public static Node Epsilon { get; } = Symbol(EpsilonName);

    public static Node Infinity { get; } = Call(Head.Infinity);

    public Head Head { get; }

    /// <summary>No operand of a sum is a sum, and none of a product is a product.</summary>
    public IReadOnlyList<Node> Operands => field ??= Array.Exists(parts, Absorbs) ? Flattened() : parts;

    /// <summary>The number of nodes, each counted as often as it occurs.</summary>
    public long Size { get; }

    public int Depth { get; }

    /// <summary>Where a symbol stood in its text. It plays no part in equality.</summary>
    public int? Position { get; private init; }

    public RationalFunction Value => (RationalFunction)tag!;

    public string Name => (string)tag!;

    public NamedSeries Function => (NamedSeries)tag!;

    public FactorShape[] Shapes => (FactorShape[])tag!;

    /// <summary>Whether a symbol other than ε occurs, be it only as the index of a sum.</summary>
    public bool HasSymbols => (contents & Contents.Symbol) != 0;

    public bool HasEpsilon => (contents & Contents.Epsilon) != 0;

    public bool HasI0 => (contents & Contents.I0) != 0;

    public bool HasSeries => (contents & Contents.Series) != 0;

    public bool IsZero => Head == Head.Number && Value.IsZero;

    /// <summary>The value, if the node is a number free of ε.</summary>
    public ComplexRational? AsConstant => Head == Head.Number && Value.IsConstant ? Value.Leading : null;

    public Rational? AsRational => AsConstant is { IsReal: true } value ? value.Real : null;

    public BigInteger? AsInteger => AsConstant is { IsInteger: true } value ? value.Real.Numerator : null;

    public Node this[int operand] => Operands[operand];

    public static implicit operator Node(int value) => Number(value);

    public static Node operator +(Node a, Node b) => new(Head.Plus, [a, b]);

    public static Node operator -(Node a) => a.Head == Head.Number ? Number(-a.Value) : MinusOne * a;

    public static Node operator -(Node a, Node b) => a + -b;

    public static Node operator *(Node a, Node b) => new(Head.Times, [a, b]);

    public static Node operator /(Node a, Node b) => a * b.Pow(MinusOne);

    public static Node Number(ComplexRational value) => Number(new RationalFunction(value));

    public static Node Number(RationalFunction value) => new(Head.Number, [], value);

    public static Node Symbol(string name, int? position = null) => new(Head.Symbol, [], name) { Position = position };

    public static Node Call(Head head, params Node[] operands) => new(head, operands);

    public static Node Call(NamedSeries function, Node[] operands) => new(Head.Named, operands, function);

    public static Node Series(FactorShape[] shapes, Node[] operands) => new(Head.Series, operands, shapes);

    /// <summary>The sum over each index from 0 to infinity. The first index is the outermost.</summary>
    public static Node InfiniteSum(Node summand, IEnumerable<Node> indices) =>
        indices.Reverse().Aggregate(summand, (term, index) => Call(Head.Sum, term, index, Zero, Infinity));

    public static Node Plus(IEnumerable<Node> terms) => Chain(Head.Plus, [.. terms], Zero);

    public static Node Times(IEnumerable<Node> factors) => Chain(Head.Times, [.. factors], One);

    public Node Pow(Node exponent) => One.Equals(exponent) ? this : new(Head.Power, [this, exponent]);

    /// <summary>The terms of a sum or the factors of a product; any other node counts as one of a single operand.</summary>
    public IReadOnlyList<Node> Split(Head head) => Head == head ? Operands : [this];

    public Node WithOperands(IEnumerable<Node> operands) => new(Head, [.. operands], tag);

    public bool Equals(Node? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || hash != other.hash || Head != other.Head)
            return false;
        LimitChecks.CheckStack();
        return StructuralComparisons.StructuralEqualityComparer.Equals(tag, other.tag)
            && Operands.SequenceEqual(other.Operands);
    }

    public override bool Equals(object? obj) => Equals(obj as Node);

    public override int GetHashCode() => hash;

    /// <summary>The beginning of the text, for messages.</summary>
    public override string ToString() => Printer.Print(this, maxLength: 120);

    private static Node Chain(Head head, Node[] operands, Node neutral) =>
        operands switch
        {
            [] => neutral,
            [Node only] => only,
            _ => new(head, operands),
        };

    private bool Absorbs(Node part) => part.Head == Head && Head is Head.Plus or Head.Times;

    private Node[] Flattened()
    {
        List<Node> operands = [];
        Stack<Node> pending = new([this]);
        while (pending.TryPop(out Node? next))
        {
            if (!Absorbs(next))
                operands.Add(next);
            else
                for (int i = next.parts.Length - 1; i >= 0; i--)
                    pending.Push(next.parts[i]);
        }
        return [.. operands];
    }
}
