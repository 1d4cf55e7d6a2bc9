using System.Diagnostics;

namespace HyperPrecision.Syntax;

// 2e+1 is the number 20. But where e is a name, its writer may have meant 2 e + 1, so the result carries a warning. For
// that, a number remembers such a spelling. Like a position, it plays no part in equality.
internal sealed partial class Node
{
    /// <summary>The letter that both starts an exponent and can be a name.</summary>
    public const string ExponentLetter = "e";

    /// <summary>Whether a number was spelled like <c>2e+1</c> where <c>e</c> names ε or a symbol.</summary>
    public bool HasAmbiguousNumber => (contents & Contents.AmbiguousNumber) != 0;

    /// <summary>A number, or a number times a power of ten, that remembers being spelled like <c>2e+1</c>.</summary>
    public Node SpelledWithSignedExponent() =>
        Head == Head.Number
            ? new(Head, parts, tag, Contents.SignedExponent)
            : WithOperands([this[0].SpelledWithSignedExponent(), .. Operands.Skip(1)]);

    /// <summary>The same tree where <c>e</c> is a name: each number spelled like <c>2e+1</c> is ambiguous.</summary>
    public Node WhereEIsAName()
    {
        if ((contents & Contents.SignedExponent) == 0)
            return this;

        LimitChecks.CheckStack();
        return Head == Head.Number
            ? new(Head, parts, tag, Contents.AmbiguousNumber)
            : WithOperands(Operands.Select(operand => operand.WhereEIsAName()));
    }

    /// <summary>The negative of a number, which keeps its spelling.</summary>
    private Node NegativeNumber()
    {
        Debug.Assert(Head == Head.Number);
        return new(Head, parts, -Value, contents);
    }
}
