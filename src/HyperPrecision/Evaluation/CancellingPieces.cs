using HyperPrecision.Bounds;
using HyperPrecision.Horn;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;

namespace HyperPrecision.Evaluation;

/// <summary>
/// A sum that was split can converge while its pieces diverge, as the even and the odd terms of <c>Σ (-1)^m/m</c> do.
/// So it is known to diverge only if no more than one piece does.
/// </summary>
internal static class CancellingPieces
{
    /// <summary>To be called when a series has diverged. Throws if that may not be so for the sum.</summary>
    public static void ThrowIfSeveralDiverge(FormulaEvaluation evaluation)
    {
        foreach ((Node sum, Node[] pieces) in evaluation.Simplifier.SplitSums.ToArray())
        {
            if (pieces.Where(piece => DivergesAtTarget(piece, evaluation)).Skip(1).Any())
                throw MayCancel(sum);
        }
    }

    /// <summary>The same beforehand, where the powers of the terms show it. That saves deriving the series.</summary>
    public static void ThrowIfSeveralPlainlyDiverge(Node formula, FormulaEvaluation evaluation)
    {
        if (evaluation.Simplifier.SplitSums.Count == 0 || evaluation.Job.Options.FinitePart)
            return;

        HashSet<Node> inFormula = [.. formula.Split(Head.Plus).SelectMany(term => term.Split(Head.Times))];
        bool PlainlyDiverges(Node piece)
        {
            Node series = Simplifier.SplitOffCoefficient(piece).Others;
            bool isExactSeries = series.Head == Head.Series && SeriesNode.IsExact(series) && !series.HasEpsilon;
            return isExactSeries && inFormula.Contains(series) && PositiveTerms.Diverge(SeriesNode.ToData(series));
        }

        foreach ((Node sum, Node[] pieces) in evaluation.Simplifier.SplitSums)
        {
            if (pieces.Count(PlainlyDiverges) > 1)
                throw MayCancel(sum);
        }
    }

    private static UnsupportedException MayCancel(Node sum) =>
        new(
            $"{sum} splits into several series that diverge, so it is not known whether it converges. "
                + "Write its term as one product, or regulate it with eps."
        );

    /// <exception cref="DivergentException">The piece converges nowhere.</exception>
    private static bool DivergesAtTarget(Node piece, FormulaEvaluation evaluation)
    {
        // A piece under a derivative has no value of its own to try.
        if (piece.HasSymbols)
            return true;

        foreach (Node series in piece.Split(Head.Times).Where(f => f.Head == Head.Series && SeriesNode.IsExact(f)))
            _ = new TermSupport(SeriesNode.ToData(series).WithoutIdleIndices().Simplified());

        try
        {
            PrecisionControl.Expand(new FormulaExpander(piece, evaluation), order: 0, digits: 1, evaluation.Job);
            return false;
        }
        catch (DivergentException)
        {
            return true;
        }
    }
}
