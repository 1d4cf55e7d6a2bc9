using System.Text;
using HyperPrecision.Algebra;

namespace HyperPrecision.Syntax;

/// <summary>Writes a tree as Mathematica input, with explicit <c>*</c> and no more brackets than it needs.</summary>
internal sealed class Printer
{
    private readonly StringBuilder text = new();
    private readonly int maxLength;

    private Printer(int maxLength) => this.maxLength = maxLength;

    /// <summary>How tightly the text of a node holds together, from loose to tight.</summary>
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

        StringBuilder text = printer.text;
        return text.Length > maxLength ? $"{text.ToString(0, maxLength)}..." : text.ToString();
    }

    /// <summary>Whether the text is a sum. That of a number with a real and an imaginary part is one.</summary>
    public static bool IsWrittenAsSum(Node node) =>
        node.Head == Head.Plus || node.AsConstant is { Real.IsZero: false, Imaginary.IsZero: false };

    private static Binding BindingOf(Node node)
    {
        if (IsWrittenAsSum(node))
            return Binding.Sum;

        return node.Head switch
        {
            Head.Times => Binding.Product,
            Head.Power => IsReciprocal(node) ? Binding.Product : Binding.Power,
            Head.Factorial or Head.Factorial2 => Binding.Factorial,

            // A number such as -2, 1/2 or 2*I is a product.
            Head.Number => node.AsInteger >= 0 || node.Equals(Node.I) ? Binding.Atom : Binding.Product,
            _ => Binding.Atom,
        };
    }

    private static bool IsReciprocal(Node node) => node.Head == Head.Power && node[1].Equals(Node.MinusOne);

    /// <summary>Whether the node is a real or an imaginary number whose text starts with a minus.</summary>
    private static bool IsNegativeNumber(Node node) =>
        node.AsConstant is { IsReal: true, Real.Sign: < 0 } or { Real.IsZero: true, Imaginary.Sign: < 0 };

    /// <summary>A number that depends on ε, as the tree that a user would write.</summary>
    private static Node SpelledOut(RationalFunction value)
    {
        Node above = PolynomialInEpsilon(value.Above, lowestPower: value.Power);
        return value.Below.Count == 1 ? above : above / PolynomialInEpsilon(value.Below, lowestPower: 0);
    }

    private static Node PolynomialInEpsilon(IReadOnlyList<ComplexRational> coefficients, int lowestPower)
    {
        List<Node> terms = [];
        for (int k = 0; k < coefficients.Count; k++)
        {
            if (!coefficients[k].IsZero)
                terms.Add(MonomialInEpsilon(coefficients[k], lowestPower + k));
        }

        return Node.Plus(terms);
    }

    private static Node MonomialInEpsilon(ComplexRational coefficient, int power)
    {
        if (power == 0)
            return Node.Number(coefficient);
        if (coefficient == 1)
            return Node.Epsilon.Pow(power);
        return Node.Number(coefficient) * Node.Epsilon.Pow(power);
    }

    /// <summary>Writes a node, in brackets if it binds more loosely than its place needs.</summary>
    private void Write(Node node, Binding needed)
    {
        if (text.Length > maxLength)
            return;

        LimitChecks.CheckStack();
        if (node.Head == Head.Number && node.HasEpsilon)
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
                WriteTerms(node.Operands);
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
            case Head.Factorial2:
                Write(node[0], Binding.Atom);
                text.Append("!!");
                break;
            case Head.List:
                WriteSequence("{", node.Operands, "}");
                break;
            case Head.Sum or Head.Product:
                WriteSumOrProduct(node);
                break;
            case Head.SeriesCoefficient:
                Node range = Node.Call(Head.List, node.Index, node.Point, node.Order);
                WriteSequence("SeriesCoefficient[", [node.Term, range], "]");
                break;
            case Head.Truncation:
                WriteTruncation(node);
                break;
            case Head.Derivative:
                WriteDerivative(node);
                break;
            case Head.SmallParameter:
                text.Append("eta");
                break;
            case Head.Jet:
                WriteSequence("DerivativeOf[", [node.Jet.Function.WithOperands(node.Operands)], "]");
                break;
            case Head.Series:
                WriteBare(SeriesNotation.AsSum(node.Shapes, node.Bases, node.Arguments));
                break;
            default:
                WriteConstantOrCall(node);
                break;
        }
    }

    private void WriteTerms(IReadOnlyList<Node> terms)
    {
        Write(terms[0], Binding.Sum);
        foreach (Node term in terms.Skip(1))
        {
            IReadOnlyList<Node> factors = term.Split(Head.Times);
            if (IsNegativeNumber(factors[0]))
            {
                text.Append(" - ");
                WriteNegatedProduct(factors);
            }
            else
            {
                text.Append(" + ");
                Write(term, Binding.Product);
            }
        }
    }

    /// <summary>Writes a product that starts with a negative number, without its sign.</summary>
    private void WriteNegatedProduct(IReadOnlyList<Node> factors)
    {
        if (factors.Count > 1 && factors[0].Equals(Node.MinusOne))
            WriteProduct([.. factors.Skip(1)]);
        else
            WriteProduct([-factors[0], .. factors.Skip(1)]);
    }

    private void WriteProduct(IReadOnlyList<Node> factors)
    {
        // A first factor -1 is a mere sign in -x, but stays in -1/x.
        bool startsWithSign = factors.Count > 1 && factors[0].Equals(Node.MinusOne) && !IsReciprocal(factors[1]);
        if (startsWithSign)
            text.Append('-');

        int first = startsWithSign ? 1 : 0;
        for (int i = first; i < factors.Count; i++)
        {
            if (IsReciprocal(factors[i]))
            {
                text.Append(i == first ? "1/" : "/");
                Write(factors[i][0], Binding.Power);
                continue;
            }

            if (i > first)
                text.Append('*');

            // Only the first factor may be a bare fraction or start with a sign.
            Write(factors[i], i == 0 ? Binding.Product : Binding.Power);
        }
    }

    /// <summary>Writes nested sums, or nested products, as one call with a range for each.</summary>
    private void WriteSumOrProduct(Node outer)
    {
        List<Node> ranges = [];
        Node inner = outer;
        while (inner.Head == outer.Head)
        {
            ranges.Add(Node.Call(Head.List, inner.Index, inner.LowerLimit, inner.UpperLimit));
            inner = inner.Term;
        }

        WriteSequence($"{outer.Head}[", [inner, .. ranges], "]");
    }

    /// <summary>Writes <c>D[f, x]</c>, and a rule for the point unless that is <c>x</c> itself.</summary>
    private void WriteDerivative(Node derivative)
    {
        // The rule must leave the order alone.
        if (derivative.Order.HasSymbols && !derivative.Point.Equals(derivative.Index))
            derivative = Derivatives.WithFreshVariable(derivative);

        Node variable = derivative.Index;
        Node by = derivative.Order.Equals(Node.One) ? variable : Node.Call(Head.List, variable, derivative.Order);
        if (derivative.Point.Equals(variable))
        {
            WriteSequence("D[", [derivative.Term, by], "]");
            return;
        }

        WriteSequence("(D[", [derivative.Term, by], "]");
        CloseWithRule(variable, derivative.Point);
    }

    /// <summary>Writes the polynomial in its own variable, and a rule that gives that its value.</summary>
    private void WriteTruncation(Node truncation)
    {
        Node range = Node.Call(Head.List, truncation.Index, truncation.Point[1], truncation.Order);
        WriteSequence("(Normal[Series[", [truncation.Term, range], "]]");
        CloseWithRule(truncation.Index, truncation.Point[0]);
    }

    private void CloseWithRule(Node symbol, Node value)
    {
        text.Append(" /. ").Append(symbol.Name).Append(" -> ");
        Write(value, Binding.Sum);
        text.Append(')');
    }

    private void WriteConstantOrCall(Node node)
    {
        string name = node.Head switch
        {
            Head.Named => node.Function.Name,
            Head.Special => node.Name,
            Head.Primitive => node.Primitive.ToString(),
            _ => node.Head.ToString(),
        };
        text.Append(name);
        if (node.Operands.Count > 0)
            WriteSequence("[", node.Operands, "]");
    }

    private void WriteSequence(string opening, IReadOnlyList<Node> items, string closing)
    {
        text.Append(opening);
        for (int i = 0; i < items.Count; i++)
        {
            if (i > 0)
                text.Append(", ");
            Write(items[i], Binding.Sum);
        }

        text.Append(closing);
    }
}
