namespace HyperPrecision.Syntax;

// The nodes of expansions in further small parameters. No text can spell them. See Symbolic/Expansion.cs.
internal sealed partial class Node
{
    /// <summary>What a <see cref="Head.Jet"/> takes of which function.</summary>
    public Jet Jet => (Jet)tag!;

    /// <summary>The power that a <see cref="Head.Coefficient"/> or a <see cref="Head.EpsilonCoefficient"/> picks.</summary>
    public int PickedPower => (int)tag!;

    /// <summary>A small parameter that equals no other, so that no rule and no index can capture it.</summary>
    public static Node NewSmallParameter() => new(Head.SmallParameter, [], new object());

    /// <summary>
    /// The coefficient of <c>η^power</c> in the Laurent series of a formula at <c>η = 0</c>. Meanwhile ε and the
    /// parameters of enclosing coefficients are generic: the constant term of <c>1/(ε + η)</c> is <c>1/ε</c>.
    /// </summary>
    public static Node Coefficient(Func<Node, Node> formulaOf, int power)
    {
        Node eta = NewSmallParameter();
        return Coefficient(formulaOf(eta), eta, power);
    }

    public static Node Coefficient(Node formula, Node smallParameter, int power) =>
        new(Head.Coefficient, [formula, smallParameter], power);

    public static Node EpsilonCoefficient(Node formula, int power) => new(Head.EpsilonCoefficient, [formula], power);

    public static Node Call(Jet jet, IEnumerable<Node> operands) => new(Head.Jet, [.. operands], jet);
}
