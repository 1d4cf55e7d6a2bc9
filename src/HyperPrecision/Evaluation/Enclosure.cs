using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>The value of a part of a formula. A ball cannot show that a number is real, so a flag says so.</summary>
internal sealed record Enclosure(BallSeries Series, bool IsReal, PathFacts Facts = PathFacts.None)
{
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

    public SeriesExpansion ToExpansion() => new(Series, Facts);
}
