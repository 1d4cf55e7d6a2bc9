using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>Laurent coefficients, each in a ball that holds it, and what happened on the way to them.</summary>
internal readonly record struct SeriesExpansion(BallSeries Coefficients, PathFacts Facts)
{
    /// <summary>Whether symmetry has shown all the coefficients to be real.</summary>
    public bool IsReal { get; init; }
}
