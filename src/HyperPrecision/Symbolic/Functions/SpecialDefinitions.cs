using System.Numerics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// Writes each row of <see cref="SpecialFunctions"/> with Horn series, elementary functions and a few
/// <see cref="Primitive"/>s, one file a family. A cut is that of a power, a logarithm or a series in the definition,
/// so ε, <c>I0</c> and derivatives need no rules of their own. Where a definition has a removable singularity, at an
/// integer parameter, its limit is taken in a further small parameter.
/// </summary>
/// <param name="simplifier">It answers the questions that choose among formulas.</param>
internal sealed partial class SpecialDefinitions(Simplifier simplifier)
{
    private static readonly Node Pi = Node.Call(Head.Pi);
    private static readonly Node I = Node.I;
    private static readonly Node Half = Node.Half;

    /// <summary>The <c>I0</c> that a definition may add: the symbol for it, if the call holds that already.</summary>
    private Node i0 = Node.Call(Head.I0);

    /// <summary>The simplified value of a call. One that holds a free symbol waits for its value.</summary>
    public static Node Simplify(Node call, Simplifier simplifier)
    {
        var definitions = new SpecialDefinitions(simplifier);
        Node simple = call.WithOperands(call.Operands.Select(definitions.Operand));
        if (HasFreeSymbols(simple))
            return simple;

        if (new Infinitesimal(simplifier).Moves(simple))
            definitions.i0 = Infinitesimal.WithSymbolForI0(definitions.i0);
        return simplifier.Simplify(definitions.Of(simple, written: call));
    }

    private static Node Sqrt(Node z) => z.Pow(Half);

    private static Node Exp(Node z) => Node.Call(Head.Exp, z);

    private static Node Log(Node z) => Node.Call(Head.Log, z);

    private static Node Sin(Node z) => Node.Call(Head.Sin, z);

    private static Node Cos(Node z) => Node.Call(Head.Cos, z);

    private static Node Re(Node z) => Node.Call(Head.Re, z);

    private static Node Im(Node z) => Node.Call(Head.Im, z);

    private static Node Gamma(Node z) => Node.Call(Head.Gamma, z);

    private static Node Factorial(Node n) => Node.Call(Head.Factorial, n);

    private static Node Pochhammer(Node a, Node n) => Node.Call(Head.Pochhammer, a, n);

    private static Node Number(BigInteger n) => Node.Number(n);

    /// <summary><c>(-1)^n</c>.</summary>
    private static Node Parity(BigInteger n) => n.IsEven ? 1 : -1;

    /// <summary><c>iπ</c> above the real axis and on its negative half, <c>-iπ</c> elsewhere.</summary>
    private static Node HalfTurn(Node z) => Log(z) - Log(-z);

    private static Node Named(string name, params Node[] operands) => Node.Call(NamedFunctions.Find(name)!, operands);

    private static Node List(IEnumerable<Node> entries) => Node.Call(Head.List, [.. entries]);

    private static UndefinedException Infinite(string name, params Node[] operands) =>
        new($"{Node.Special(name, operands)} is infinite. Move the point, or add eps to expand around a pole.");

    private Node Of(Node call, Node written)
    {
        Node[] operands = [.. call.Operands];
        return Elementary(call.Name, operands)
            ?? ZetaFamily(call.Name, operands)
            ?? Polylogarithms(call.Name, operands)
            ?? Incomplete(call.Name, operands)
            ?? HypergeometricFamily(call.Name, operands)
            ?? Bessel(call.Name, operands)
            ?? Legendre(call.Name, operands)
            ?? Orthogonal(call.Name, operands)
            ?? Elliptic(call.Name, operands, written)
            ?? Meijer(call.Name, operands)
            ?? throw new InvalidOperationException($"{call} has no definition.");
    }

    private Node Operand(Node operand) =>
        operand.Head == Head.List ? List(operand.Operands.Select(Operand)) : Recognised(operand);

    /// <summary>
    /// A product whose second factor is not looked at if the first is exactly zero: it may be infinite.
    /// </summary>
    private Node UnlessZero(Node coefficient, Func<Node> factor) =>
        simplifier.Simplify(coefficient).IsZero ? 0 : coefficient * factor();

    /// <summary>
    /// A function that is holomorphic in a parameter, from a formula for it that has poles which cancel at the
    /// integers.
    /// </summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="formula">The formula, for any value of it.</param>
    /// <param name="isFinite">Whether the other operands keep away from the singular points at ε = 0.</param>
    private Node AcrossIntegers(Node parameter, Func<Node, Node> formula, bool isFinite)
    {
        if (Integer(parameter) is BigInteger n)
            return Node.Coefficient(eta => formula(Number(n) + eta), power: 0);
        return WithoutPoleIf(isFinite, formula(parameter));
    }

    /// <summary>Poles in ε that are known to cancel need not be pursued as zeros.</summary>
    private static Node WithoutPoleIf(bool isFinite, Node formula) =>
        isFinite && formula.HasEpsilon ? Node.Call(Head.Regular, formula) : formula;

    /// <summary>A value that symmetry shows to be real, though its formula is complex. No ball could show it.</summary>
    private Node RealIf(bool isReal, Node formula) => isReal && !AreReal(formula) ? Re(formula) : formula;
}
