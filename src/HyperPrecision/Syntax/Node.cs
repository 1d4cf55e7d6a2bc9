using System.Collections;
using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

/// <summary>
/// An immutable expression tree, compared by structure. Building a node costs nothing for the size of its operands,
/// so check <see cref="Size"/> and <see cref="Depth"/> against the limits before walking a tree from outside.
/// </summary>
internal sealed partial class Node : IEquatable<Node>
{
    public const string EpsilonName = "eps";

    /// <summary>Shared parts can double the size at each level, so it stops here, short of an overflow.</summary>
    private const long SaturatedSize = 1L << 60;

    private const int LongestInMessage = 120;

    /// <summary>The operands as given. A sum that was built term by term is a chain of sums here.</summary>
    private readonly Node[] parts;

    /// <summary>What is not an operand: the value of a number, a name, a named function, or shapes.</summary>
    private readonly object? tag;

    private readonly int hash;
    private readonly Contents contents;

    private Node(Head head, Node[] parts, object? tag = null, Contents spelling = Contents.None)
    {
        Head = head;
        this.parts = parts;
        this.tag = tag;

        int hashOfTag = tag is null ? 0 : StructuralComparisons.StructuralEqualityComparer.GetHashCode(tag);
        hash = HashCode.Combine(head, hashOfTag);
        contents = OwnContents() | spelling;
        Size = 1;
        foreach (Node part in parts)
        {
            hash = HashCode.Combine(hash, part.hash);
            contents |= part.contents;
            Size = Math.Min(Size + part.Size, SaturatedSize);
            Depth = Math.Max(Depth, Absorbs(part) ? part.Depth : part.Depth + 1);
        }

        if (head == Head.EpsilonCoefficient)
            contents &= ~Contents.Epsilon;
    }

    /// <summary>What occurs anywhere in a tree, so that a walk can skip the parts that do not concern it.</summary>
    [Flags]
    private enum Contents
    {
        None = 0,
        Symbol = 1,
        Epsilon = 2,
        I0 = 4,
        Series = 8,
        SignedExponent = 16,
        AmbiguousNumber = 32,
        Command = 64,
    }

    public Head Head { get; }

    /// <summary>No operand of a sum is a sum, and none of a product is a product.</summary>
    public IReadOnlyList<Node> Operands => field ??= Array.Exists(parts, Absorbs) ? Flattened() : parts;

    /// <summary>The number of nodes, each counted as often as it occurs.</summary>
    public long Size { get; }

    /// <summary>The levels of operands below this node.</summary>
    public int Depth { get; }

    /// <summary>Where a symbol stood in its text. It plays no part in equality.</summary>
    public int? Position { get; private init; }

    /// <summary>
    /// Marks the upper limit of a series that was given by its term, with no order of summation. It plays no part in
    /// equality.
    /// </summary>
    public bool IsLimitOfBareSeries { get; private init; }

    /// <summary>The value of a <see cref="Head.Number"/>.</summary>
    public RationalFunction Value => (RationalFunction)tag!;

    /// <summary>The name of a <see cref="Head.Symbol"/>.</summary>
    public string Name => (string)tag!;

    /// <summary>The function that a <see cref="Head.Named"/> calls.</summary>
    public NamedSeries Function => (NamedSeries)tag!;

    /// <summary>
    /// Whether the node is a sum, a product, a derivative or an expansion. Its <see cref="Index"/> is bound in its
    /// <see cref="Term"/>, though not in its other two operands, and is never ε.
    /// </summary>
    public bool BindsSymbol =>
        Head
            is Head.Sum
                or Head.Product
                or Head.Derivative
                or Head.SeriesCoefficient
                or Head.Truncation
                or Head.Expansion;

    /// <summary>What is summed, multiplied or differentiated.</summary>
    public Node Term => OperandOfBinder(0);

    /// <summary>The index of a sum or a product, or the variable of a derivative.</summary>
    public Node Index => OperandOfBinder(1);

    /// <summary>The first value of the index of a sum or a product.</summary>
    public Node LowerLimit => OperandOfBinder(2);

    /// <summary>The value that the index of a sum or a product does not pass.</summary>
    public Node UpperLimit => OperandOfBinder(3);

    /// <summary>Where a derivative or an expansion is taken.</summary>
    public Node Point => OperandOfBinder(2);

    /// <summary>The order of a derivative or an expansion.</summary>
    public Node Order => OperandOfBinder(3);

    /// <summary>How each factor of a <see cref="Head.Series"/> depends on the indices.</summary>
    public FactorShape[] Shapes => (FactorShape[])tag!;

    /// <summary>The base of each factor of a <see cref="Head.Series"/>.</summary>
    public Node[] Bases => parts[..Shapes.Length];

    /// <summary>The arguments of a <see cref="Head.Series"/>, at <c>I0 = 0</c>.</summary>
    public Node[] Arguments => parts[Shapes.Length..^SeriesDimension];

    /// <summary>The coefficient of <c>I0</c> in each argument of a <see cref="Head.Series"/>.</summary>
    public Node[] Drifts => parts[^SeriesDimension..];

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

    private int SeriesDimension => (parts.Length - Shapes.Length) / 2;

    public Node this[int operand] => Operands[operand];

    /// <summary>The terms of a sum or the factors of a product. Any other node is its only term or factor.</summary>
    public IReadOnlyList<Node> Split(Head head) => Head == head ? Operands : [this];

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
    public override string ToString() => Printer.Print(this, maxLength: LongestInMessage);

    private Contents OwnContents() =>
        Head switch
        {
            Head.Number when !Value.IsConstant => Contents.Epsilon,
            Head.Symbol => Name == EpsilonName ? Contents.Epsilon : Contents.Symbol,
            Head.I0 => Contents.I0,
            Head.Settings or Head.Expansion or Head.Truncation => Contents.Command,
            Head.SmallParameter => Contents.Symbol,
            Head.Series => Contents.Series,
            Head.Jet when Jet.Function.HasSeries => Contents.Series,
            _ => Contents.None,
        };

    private Node OperandOfBinder(int place)
    {
        Debug.Assert(BindsSymbol);
        return parts[place];
    }

    /// <summary>Whether the part is a sum in a sum or a product in a product: its operands count as ours.</summary>
    private bool Absorbs(Node part) => part.Head == Head && Head is Head.Plus or Head.Times;

    /// <summary>The operands from left to right. A chain may be long, so there is no recursion.</summary>
    private Node[] Flattened()
    {
        List<Node> operands = [];
        Stack<Node> pending = new([this]);
        while (pending.TryPop(out Node? next))
        {
            if (Absorbs(next))
            {
                for (int i = next.parts.Length - 1; i >= 0; i--)
                    pending.Push(next.parts[i]);
            }
            else
            {
                operands.Add(next);
            }
        }

        return [.. operands];
    }
}
