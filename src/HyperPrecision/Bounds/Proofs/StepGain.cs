namespace HyperPrecision.Bounds;

/// <summary>
/// How one step magnifies a residual. If <c>E' = A E + f</c> and <c>E(0) = 0</c>, then <c>|E(1)| ≤ exp(‖A‖) ‖f‖</c>, by
/// comparison with <c>e' = ‖A‖ e + ‖f‖</c>. Proved: lemma 3 of docs/proofs.md.
/// </summary>
internal static class StepGain
{
    /// <summary>
    /// A bound on <c>row · exp(α)</c>. Null if that takes many terms: the bound is then crude, and a shorter step has a
    /// better one.
    /// </summary>
    public static NormMatrix? TryTimesExponential(NormMatrix row, NormMatrix alpha)
    {
        var sum = new NormMatrix(1, row.Columns);
        NormMatrix term = row;
        for (int n = 1; n <= Tuning.MostGainTerms; n++)
        {
            sum += term;
            term = 1.0 / n * (term * alpha);

            // Each later term is at most the one before it times α/(n + 1).
            bool isSmall = (Tuning.GainOverLastTerm * term).IsAtMost(sum);
            if (isSmall && term.TryGeometricSum(1.0 / (n + 1) * alpha) is NormMatrix rest)
                return sum + rest;
        }
        return null;
    }
}
