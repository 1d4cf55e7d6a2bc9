using System.Diagnostics;
using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// <c>Prefactor · Σ Π factors(m) Π x_i^(m_i)/m_i!</c> over all <c>m ≥ 0</c>: the structure of a
/// <see cref="SeriesAtPoint"/>, with formulas in the place of its numbers. They may hold free symbols.
/// </summary>
/// <param name="Prefactor">What does not depend on the indices.</param>
/// <param name="Shapes">How each factor depends on the indices.</param>
/// <param name="Bases">The base of each factor.</param>
/// <param name="Arguments">The <c>x_i</c>. With none, the term is its prefactor.</param>
internal sealed record HornTerm(Node Prefactor, FactorShape[] Shapes, Node[] Bases, Node[] Arguments)
{
    /// <summary>
    /// What is meant is the coefficient of these powers, the first taken first. Only a logarithmic series has any.
    /// </summary>
    public (Node SmallParameter, int Power)[] PickedPowers { get; init; } = [];

    /// <summary>Whether that coefficient could converge at a point where the Horn series does not.</summary>
    public bool MayDivergeAlone { get; init; }

    /// <summary>Whether the prefactor has the factor 0. Such a term serves only to find infinite terms.</summary>
    public bool IsWrittenAsZero => Prefactor.Split(Head.Times).Any(factor => factor.IsZero);

    /// <summary>The series of the call of a named function.</summary>
    public static HornTerm OfCall(Node call, Limits limits)
    {
        Debug.Assert(call.Head == Head.Named);
        int[] listLengths = Vocabulary.ListLengths(call);
        int dimension = call.Function.Dimension(listLengths)!.Value;

        // Without its braces, a call lists the bases and then the arguments.
        Node[] entries = [.. call.Operands.SelectMany(operand => operand.Split(Head.List))];
        limits.CheckVariables(dimension);
        limits.CheckFactors(entries.Length - dimension);

        Node[] bases = entries[..^dimension];
        Node[] arguments = entries[^dimension..];
        return new HornTerm(Node.One, call.Function.Factors(listLengths), bases, arguments);
    }

    /// <summary>The term as a Sum, over indices whose names occur nowhere else in it.</summary>
    public Node ToFormula()
    {
        Node sum = SeriesNotation.AsSum(Shapes, Bases, Arguments);
        return Prefactor.Equals(Node.One) ? sum : Prefactor * sum;
    }
}
