using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>The value of a part of a formula. A ball cannot show that a number is real, so symmetry must.</summary>
/// <param name="Series">The coefficients.</param>
/// <param name="Real">Those that symmetry shows to be real.</param>
/// <param name="Facts">What happened on the way to them.</param>
internal sealed record Enclosure(BallSeries Series, RealTerms Real, PathFacts Facts = PathFacts.None)
{
    /// <summary>
    /// The terms that are real, or would be if no path had left the real axis. The function need not be singular where
    /// its system is, so whether they have an imaginary part is then a question of zero.
    /// </summary>
    public RealTerms RealByData { get; init; } = Real;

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

    /// <summary>It is exactly zero in the terms that are known to be real.</summary>
    public BallSeries ImaginaryPart =>
        BallSeries.Create(Series.LowestPower, Series.Order, power =>
            Real.Include(power) ? Ball.Zero : Series[power].Im
        );

    public Enclosure Truncate(int order) => this with { Series = Series.Truncate(order) };

    public SeriesExpansion ToExpansion() => new(Series, Facts) { Real = Real };
}
