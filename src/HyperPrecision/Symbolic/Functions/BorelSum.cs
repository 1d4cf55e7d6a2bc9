using HyperPrecision.Horn;
using HyperPrecision.Syntax;

namespace HyperPrecision.Symbolic;

/// <summary>
/// For <c>p &gt; q + 1</c>, the series <c>pFq(a; b; z)</c> converges nowhere. It is the asymptotic series of its Borel
/// sum, <c>Π Γ(b)/Π Γ(a) · G(-z | 1 - a; 0, 1 - b)</c>, with the orders <c>m = 1</c> and <c>n = p</c>. That is advice
/// for an error, and never taken in the user's stead.
/// </summary>
internal static class BorelSum
{
    /// <summary>A sentence on the first such series in a simplified formula; null if there is none.</summary>
    public static string? AdviceFor(Node formula, Simplifier simplifier)
    {
        if (!formula.HasSeries)
            return null;

        LimitChecks.CheckStack();
        if (formula.Head == Head.Series)
            return AdviceForSeries(formula, simplifier);
        return formula
            .Operands.Select(part => AdviceFor(part, simplifier))
            .FirstOrDefault(advice => advice is not null);
    }

    private static string? AdviceForSeries(Node series, Simplifier simplifier)
    {
        if (!Array.TrueForAll(series.Shapes, shape => shape is { Kind: not FactorKind.Linear, Slopes: [1] }))
            return null;

        Node[] upper = [.. series.Bases.Where((_, i) => !series.Shapes[i].InDenominator)];
        Node[] lower = [.. series.Bases.Where((_, i) => series.Shapes[i].InDenominator)];
        bool stops = series.Arguments is [{ IsZero: true }] || Array.Exists(upper, a => a.AsInteger <= 0);
        if (upper.Length <= lower.Length + 1 || stops)
            return null;

        Node z = series.Arguments[0];
        Node minusZ = simplifier.Simplify(-z);
        if (!series.Drifts[0].IsZero)
            minusZ += simplifier.Simplify(-series.Drifts[0]) * Node.Call(Head.I0);

        Node Complements(Node[] parameters) => List([.. parameters.Select(x => simplifier.Simplify(1 - x))]);
        Node g = Node.Special("MeijerG", List(Complements(upper), List()), List(List(0), Complements(lower)), minusZ);
        Node sum = Node.Times([.. lower.Select(Definitions.Gamma), g]) / Node.Times(upper.Select(Definitions.Gamma));
        Node call = Node.Call(NamedFunctions.Find("HypergeometricPFQ")!, [List(upper), List(lower), z]);
        return $"If you mean the Borel sum of {call}, write {Printer.Print(sum)}.";
    }

    private static Node List(params Node[] entries) => Node.Call(Head.List, entries);
}
