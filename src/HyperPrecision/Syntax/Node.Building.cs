using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Syntax;

// The ways to build a tree. They compute nothing but the negative of a number: a - b is a + (-1) b, and a/b is a b^-1.
internal sealed partial class Node
{
    public static Node Zero { get; } = Number(ComplexRational.Zero);

    public static Node One { get; } = Number(ComplexRational.One);

    public static Node MinusOne { get; } = Number(-1);

    public static Node Half { get; } = Number(new Rational(1, 2));

    public static Node I { get; } = Number(ComplexRational.I);

    public static Node Epsilon { get; } = Symbol(EpsilonName);

    public static Node Infinity { get; } = Call(Head.Infinity);

    public static implicit operator Node(int value) => Number(value);

    public static Node operator +(Node a, Node b) => new(Head.Plus, [a, b]);

    public static Node operator -(Node a) => a.Head == Head.Number ? a.NegativeNumber() : MinusOne * a;

    public static Node operator -(Node a, Node b) => a + -b;

    public static Node operator *(Node a, Node b) => new(Head.Times, [a, b]);

    public static Node operator /(Node a, Node b) => a * b.Pow(MinusOne);

    public static Node Number(ComplexRational value) => Number(new RationalFunction(value));

    public static Node Number(RationalFunction value) => new(Head.Number, [], value);

    public static Node Symbol(string name, int? position = null) => new(Head.Symbol, [], name) { Position = position };

    public static Node Call(Head head, params Node[] operands) => new(head, operands);

    public static Node Call(NamedSeries function, Node[] operands) => new(Head.Named, operands, function);

    public static Node Series(FactorShape[] shapes, Node[] operands) => new(Head.Series, operands, shapes);

    public static Node Sum(Node term, Node index, Node lowerLimit, Node upperLimit) =>
        Call(Head.Sum, term, index, lowerLimit, upperLimit);

    /// <summary>The derivative of a term by a symbol other than ε, at the point where that has a given value.</summary>
    public static Node Derivative(Node term, Node variable, Node point, Node order) =>
        Call(Head.Derivative, term, variable, point, order);

    /// <summary>The series of a bare term, over each index from 0 to infinity. The first is written outermost.</summary>
    public static Node InfiniteSum(Node summand, IEnumerable<Node> indices)
    {
        var infinity = new Node(Head.Infinity, []) { IsLimitOfBareSeries = true };
        Node sum = summand;
        foreach (Node index in indices.Reverse())
            sum = Sum(sum, index, Zero, infinity);
        return sum;
    }

    public static Node Plus(IEnumerable<Node> terms) => Chain(Head.Plus, [.. terms], ifEmpty: Zero);

    public static Node Times(IEnumerable<Node> factors) => Chain(Head.Times, [.. factors], ifEmpty: One);

    public Node Pow(Node exponent) => One.Equals(exponent) ? this : new(Head.Power, [this, exponent]);

    public Node WithOperands(IEnumerable<Node> operands) => new(Head, [.. operands], tag);

    private static Node Chain(Head head, Node[] operands, Node ifEmpty) =>
        operands switch
        {
            [] => ifEmpty,
            [Node only] => only,
            _ => new(head, operands),
        };
}
