namespace HyperPrecision.Syntax;

// The nodes of expansions in further small parameters. No text can spell them. See Symbolic/Expansion.cs.
internal sealed partial class Node
{
    /// <summary>What a <see cref="Head.Jet"/> takes of which function.</summary>
    public Jet Jet => (Jet)tag!;

    /// <summary>
    /// The power that a <see cref="Head.Coefficient"/> or a <see cref="Head.EpsilonCoefficient"/> picks.
    /// </summary>
    public int PickedPower => ((Pick)tag!).Power;

    /// <summary>What a finite part in the operand of a <see cref="Head.EpsilonCoefficient"/> means.</summary>
    public FinitePartUse FinitePartUse => ((Pick)tag!).FinitePartUse;

    public bool IsRegulator => tag is Identity { IsRegulator: true };

    /// <summary>A small parameter that equals no other, so that no rule and no index can capture it.</summary>
    public static Node NewSmallParameter() => new(Head.SmallParameter, [], new Identity(isRegulator: false));

    /// <summary>A small parameter that moves an exponent of a sum that converges without it.</summary>
    public static Node NewRegulator() => new(Head.SmallParameter, [], new Identity(isRegulator: true));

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
        new(Head.Coefficient, [formula, smallParameter], new Pick(power));

    public static Node EpsilonCoefficient(Node formula, int power, FinitePartUse use) =>
        new(Head.EpsilonCoefficient, [formula], new Pick(power, use));

    public static Node Call(Jet jet, IEnumerable<Node> operands) => new(Head.Jet, [.. operands], jet);

    private sealed record Pick(int Power, FinitePartUse FinitePartUse = default);

    /// <summary>It is compared by reference.</summary>
    private sealed class Identity(bool isRegulator)
    {
        public bool IsRegulator => isRegulator;
    }
}
