using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>The value of a part of a formula. A ball cannot show that a number is real, so a flag says so.</summary>
/// <param name="Series">The coefficients.</param>
/// <param name="IsReal">Whether symmetry shows all of them to be real.</param>
/// <param name="Facts">What happened on the way to them.</param>
internal sealed record Enclosure(BallSeries Series, bool IsReal, PathFacts Facts = PathFacts.None)
{
    /// <summary>
    /// Whether the value is real, or would be if no path had left the real axis. The function need not be singular
    /// where its system is, so whether it has an imaginary part is then a question of zero.
    /// </summary>
    public bool HasRealData { get; init; } = IsReal;

    /// <summary>The logarithm of the first coefficient that is sure not to be zero; 0 if there is none.</summary>
    public double Log2Leading
    {
        get
        {
            foreach (Ball coefficient in Series.Coefficients)
            {
                if (!coefficient.ContainsZero)
                    return coefficient.Mid.Log2;
            }
            return 0;
        }
    }

    public Enclosure Truncate(int order) => this with { Series = Series.Truncate(order) };

    public SeriesExpansion ToExpansion() => new(Series, Facts) { IsReal = IsReal };
}
