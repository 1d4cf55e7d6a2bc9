using System.Text;
using HyperPrecision.Algebra;
using HyperPrecision.Symbolic;

namespace HyperPrecision.Syntax;

/// <summary>Writes a tree as Mathematica input, with explicit <c>*</c> and no more brackets than it needs.</summary>
internal sealed class Printer
{
    private readonly StringBuilder text = new();
    private readonly int maxLength;

    private Printer(int maxLength) => this.maxLength = maxLength;

    /// <summary>How tightly the text of a node holds together.</summary>
    private enum Binding
    {
        Sum,
        Product,
        Power,
        Factorial,
        Atom,
    }

    /// <summary>The text, cut off with an ellipsis where it passes the length.</summary>
    public static string Print(Node node, int maxLength = int.MaxValue)
    {
        var printer = new Printer(maxLength);
        printer.Write(node, Binding.Sum);
        return printer.text.Length > maxLength ? $"{printer.text.ToString(0, maxLength)}..." : printer.text.ToString();
    }

    private static Binding BindingOf(Node node) =>
        node switch
        {
            { Head: Head.Plus } or { AsConstant: { IsReal: false, Real.IsZero: false } } => Binding.Sum,
            { Head: Head.Times } => Binding.Product,
            { Head: Head.Power } => IsReciprocal(node) ? Binding.Product : Binding.Power,
            { Head: Head.Factorial } => Binding.Factorial,
            { Head: Head.Number } when !(node.AsInteger >= 0) && !node.Equals(Node.I) => Binding.Product,
            _ => Binding.Atom,
        };

    private static bool IsReciprocal(Node node) => node.Head == Head.Power && node[1].Equals(Node.MinusOne);

    /// <summary>A number that depends on ε, as the tree that a user would write.</summary>
    private static Node SpelledOut(RationalFunction value)
    {
        static Node Monomial(ComplexRational coefficient, int power) =>
            power == 0 ? Node.Number(coefficient)
            : coefficient == 1 ? Node.Epsilon.Pow(power)
            : Node.Number(coefficient) * Node.Epsilon.Pow(power);
        static Node Polynomial(IReadOnlyList<ComplexRational> coefficients, int lowest) =>
            Node.Plus(
                coefficients
                    .Index()
                    .Where(term => !term.Item.IsZero)
                    .Select(term => Monomial(term.Item, lowest + term.Index))
            );
        Node above = Polynomial(value.Above, value.Power);
        return value.Below.Count == 1 ? above : above / Polynomial(value.Below, 0);
    }

    private void Write(Node node, Binding needed)
    {
        if (text.Length > maxLength)
            return;
        LimitChecks.CheckStack();
        if (node is { Head: Head.Number, HasEpsilon: true })
            node = SpelledOut(node.Value);
        bool isBracketed = BindingOf(node) < needed;
        if (isBracketed)
            text.Append('(');
        WriteBare(node);
        if (isBracketed)
            text.Append(')');
    }

    private void WriteBare(Node node)
    {
        switch (node.Head)
        {
            case Head.Number:
                text.Append(node.Value.Leading.ToString());
                break;
            case Head.Symbol:
                text.Append(node.Name);
                break;
            case Head.Plus:
                WriteSum(node.Operands);
                break;
            case Head.Times:
            case Head.Power when IsReciprocal(node):
                WriteProduct(node.Split(Head.Times));
                break;
            case Head.Power:
                Write(node[0], Binding.Atom);
                text.Append('^');
                Write(node[1], Binding.Atom);
                break;
            case Head.Factorial:
                Write(node[0], Binding.Atom);
                text.Append('!');
                break;
            case Head.List:
                WriteCall("{", node.Operands, '}');
                break;
            case Head.Sum:
                List<Node> ranges = [];
                for (; node.Head == Head.Sum; node = node[0])
                    ranges.Add(Node.Call(Head.List, node[1], node[2], node[3]));
                WriteCall("Sum[", [node, .. ranges], ']');
                break;
            case Head.Series:
                WriteBare(SeriesNode.ToTerm(node).ToFormula());
                break;
            default:
                text.Append(node.Head == Head.Named ? node.Function.Name : node.Head.ToString());
                if (node.Operands.Count > 0)
                    WriteCall("[", node.Operands, ']');
                break;
        }
    }

    private void WriteSum(IReadOnlyList<Node> terms)
    {
        Write(terms[0], Binding.Sum);
        foreach (Node term in terms.Skip(1))
        {
            IReadOnlyList<Node> factors = term.Split(Head.Times);
            bool isNegative =
                factors[0].AsConstant is { IsReal: true, Real.Sign: < 0 } or { Real.IsZero: true, Imaginary.Sign: < 0 };
            text.Append(isNegative ? " - " : " + ");
            if (!isNegative)
                Write(term, Binding.Product);
            else if (factors.Count > 1 && factors[0].Equals(Node.MinusOne))
                WriteProduct([.. factors.Skip(1)]);
            else
                WriteProduct([-factors[0], .. factors.Skip(1)]);
        }
    }

    private void WriteProduct(IReadOnlyList<Node> factors)
    {
        bool isNegated = factors.Count > 1 && factors[0].Equals(Node.MinusOne) && !IsReciprocal(factors[1]);
        if (isNegated)
            text.Append('-');
        for (int i = isNegated ? 1 : 0, first = i; i < factors.Count; i++)
        {
            if (IsReciprocal(factors[i]))
            {
                text.Append(i == first ? "1/" : "/");
                Write(factors[i][0], Binding.Power);
                continue;
            }

            // Only the first factor may be a bare fraction or start with a sign.
            if (i > first)
                text.Append('*');
            Write(factors[i], i == 0 ? Binding.Product : Binding.Power);
        }
    }

    private void WriteCall(string opening, IReadOnlyList<Node> operands, char closing)
    {
        text.Append(opening);
        for (int i = 0; i < operands.Count; i++)
        {
            if (i > 0)
                text.Append(", ");
            Write(operands[i], Binding.Sum);
        }
        text.Append(closing);
    }
}
