using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>Laurent coefficients, each in a ball that holds it, and what happened on the way to them.</summary>
internal readonly record struct SeriesExpansion(BallSeries Coefficients, PathFacts Facts)
{
    /// <summary>The coefficients that symmetry has shown to be real.</summary>
    public RealTerms Real { get; init; } = RealTerms.None;
}
