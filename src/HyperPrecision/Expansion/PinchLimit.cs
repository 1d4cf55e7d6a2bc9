using HyperPrecision.Numbers;

namespace HyperPrecision.Expansion;

/// <summary>
/// The limit as <c>I0</c> lets two singular points close in on the contour from both sides, from a path between them at
/// <c>δ = 2^-depth</c>. The error falls like <c>δ^μ</c>, where usually <c>μ = 1</c>. Pairs of depths measure the error and <c>μ</c>: an
/// estimate, not a bound.
/// </summary>
internal static class PinchLimit
{
    /// <summary>The difference in depth within a pair.</summary>
    private const int Gap = 12;

    /// <summary>An error that falls more slowly than this power of <c>δ</c> counts as not falling.</summary>
    private const double LeastExponent = 1.0 / 256;

    /// <summary>For that power, the error is below <c>2^6</c> times the change within a pair.</summary>
    private const int SafetyBits = 6;
    private const int MostPairs = 6;

    /// <param name="at">The outputs at a depth.</param>
    /// <param name="depth">A depth at which the two points are far closer to each other than to any third.</param>
    /// <param name="bits">The accuracy that is aimed at.</param>
    /// <exception cref="DivergentException">There is no limit.</exception>
    public static BallSeries[] Of(Func<int, BallSeries[]> at, int depth, int bits)
    {
        (int Depth, Ball[] Changes)? previous = null;
        for (int pair = 1; ; pair++)
        {
            (BallSeries[] far, BallSeries[] near) = (at(depth), at(depth + Gap));
            BallSeries[] differences = [.. near.Zip(far, (a, b) => BallSeries.Subtract(a, b, 64))];
            Ball[] changes = [.. differences.SelectMany(series => series.Coefficients.ToArray())];
            double size = near.SelectMany(series => series.Coefficients.ToArray()).Select(value => value.Mid.Log2).DefaultIfEmpty().Max();
            double[] missing = Array.ConvertAll(changes, change => change.ContainsZero ? 0 : change.Mid.Log2 + bits - size);

            // The lowest power of ε has the fewest logarithms of δ beside the power.
            int first = Array.FindIndex(missing, lacking => lacking > 0);
            if (first < 0 || pair == MostPairs) return [.. near.Zip(differences, Widened)];
            double exponent = previous is var (before, earlier) && !earlier[first].ContainsZero ? (earlier[first].Mid.Log2 - changes[first].Mid.Log2) / (depth - before) : 1;
            if (exponent < LeastExponent)
            {
                throw new DivergentException("The function has no limit here: as I0 goes to 0, two singular points pinch the path. Give I0 the same sign in both arguments, or move them apart.");
            }
            (previous, depth) = ((depth, changes), depth + 2 * Gap + (int)(missing.Max() / Math.Min(exponent, 1)));
        }
    }

    private static BallSeries Widened(BallSeries values, BallSeries changes) => BallSeries.Create(values.LowestPower, values.Order, power =>
        values[power].Widen((Magnitude.Of(changes[power].Mid) + changes[power].Radius).ScaleB(SafetyBits)));
}
