using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Does all that can be done exactly. The result is a sum of products, each with one exact coefficient, in which equal
/// parts are one object and <c>I0</c> is gone. What remains for balls: Pi, EulerGamma, Power, Exp, Log, Sin, Cos, Sinh,
/// Cosh, Gamma, Re, Im, Series, Jet and EpsilonCoefficient. Free symbols are carried along as generic numbers. Not
/// thread-safe.
/// </summary>
/// <param name="job">The limits and the cancellation.</param>
/// <param name="leadingCoefficient">
/// Roughly the leading coefficient in ε of a simplified formula. A part that cannot be told from zero is set to zero.
/// </param>
/// <param name="roundedAtZero">See <see cref="RoundedAtZero"/>. It is given simplified formulas.</param>
/// <param name="isAtSingularPoint">See <see cref="IsAtSingularPoint"/>.</param>
internal sealed partial class Simplifier(
    Job job,
    Func<Node, BigComplex> leadingCoefficient,
    Func<Node, ComplexRational?> roundedAtZero,
    Func<Node, bool> isAtSingularPoint
)
{
    /// <summary>
    /// A number such as <c>Exp[-10^12]</c> is too long as a fraction. See <see cref="RoundedAtZero"/>.
    /// </summary>
    public const int MostRoundedBits = 1 << 16;

    /// <summary>The simplified form of each node that was met. A simplified form maps to itself.</summary>
    private readonly Dictionary<Node, Node> simplified = [];

    private readonly Dictionary<Node, int> ranks = [];

    public Job Job => job;

    public Signs Signs => field ??= new(this, leadingCoefficient);

    public DroppedParts Dropped => field ??= new(this, formula => roundedAtZero(formula));

    public Node Simplify(Node node)
    {
        if (node.Head == Head.Number)
            return node;
        if (simplified.TryGetValue(node, out Node? known))
            return known;

        job.ThrowIfCancelled();
        LimitChecks.CheckStack();
        Node simple = Shared(
            node.HasI0 ? new Infinitesimal(this).Limit(AtFiniteDelta(node)) : WithExactValues(ApplyRule(node))
        );
        simplified[node] = simple;
        return simple;
    }

    /// <summary>The simplified coefficient of <c>I0</c> in each argument of a series.</summary>
    public Node[] Drifts(Node[] arguments) =>
        Array.Exists(arguments, argument => argument.HasI0)
            ? new Infinitesimal(this).Drifts(Array.ConvertAll(arguments, AtFiniteDelta))
            : Array.ConvertAll(arguments, _ => Node.Zero);

    /// <summary>
    /// The value at ε = 0 of a formula without symbols, to at least 15 digits; null if it has a pole there. A part that
    /// cannot be told from zero is set to zero. A size beyond <c>2^±MostRoundedBits</c> may be cut to that.
    /// </summary>
    public ComplexRational? RoundedAtZero(Node formula)
    {
        Node simple = Simplify(formula);
        return simple.Head == Head.Number ? simple.Value.AtZero : roundedAtZero(simple);
    }

    /// <summary>Whether a series in a simplified formula without symbols has a singular target.</summary>
    public bool IsAtSingularPoint(Node formula) => isAtSingularPoint(formula);

    /// <summary>The order of terms and factors: that in which they were first met, the same in every run.</summary>
    public int Rank(Node node)
    {
        if (!ranks.TryGetValue(node, out int rank))
        {
            rank = ranks.Count;
            ranks.Add(node, rank);
        }

        return rank;
    }

    private Node AtFiniteDelta(Node node) => Simplify(Infinitesimal.WithSymbolForI0(node));

    private Node ApplyRule(Node node) =>
        node.Head switch
        {
            Head.Symbol when node.HasEpsilon => Node.Number(RationalFunction.Epsilon),
            Head.Symbol or Head.SmallParameter or Head.Pi or Head.EulerGamma or Head.Series => node,
            Head.E => Node.Call(Head.Exp, Node.One),
            Head.Infinity => throw new UnsupportedException("Infinity may stand only as the upper limit of a Sum."),
            Head.Plus => Add(node.Operands.Select(Simplify)),
            Head.Exp or Head.Sin or Head.Cos or Head.Sinh or Head.Cosh => Periodic(node.Head, Simplify(node[0])),
            Head.Log => Logarithm(node[0]),
            Head.Re or Head.Im => RealOrImaginaryPart(node.Head, Simplify(node[0])),
            Head.Sum => WithDerivativeOutside(node) is Node derivative ? SumAsDerivative(node, derivative) : Sum(node),
            Head.Derivative => Derivative(node),
            Head.Coefficient => Coefficient(node),
            Head.Jet => Jet(node),
            Head.EpsilonCoefficient => node,
            Head.Named => SumOfSeries(node),
            Head.Special => SpecialDefinitions.Simplify(node, this),
            Head.Primitive => node.WithOperands(node.Operands.Select(Simplify)),
            Head.Regular => WithoutPole(Simplify(node[0])),
            Head.SeriesCoefficient => SeriesCoefficient(node),
            Head.Truncation => Truncation(node),
            _ => Product(node),
        };

    private Node WithExactValues(Node simple) =>
        simplified.ContainsKey(simple) || ExactValues.Of(simple, this) is not Node exact ? simple : Simplify(exact);

    /// <summary>The one object that stands for all that equal a simplified node.</summary>
    private Node Shared(Node simple)
    {
        if (simplified.TryGetValue(simple, out Node? earlier))
            return earlier;

        simplified.Add(simple, simple);
        return simple;
    }
}
