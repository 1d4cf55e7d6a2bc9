using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The limit as <c>I0</c> lets two singular points close in on the contour from both sides, from paths between them at
/// <c>δ = 2^-depth</c>. Deep paths are dear, so the integer powers of <c>δ</c> are extrapolated away (Richardson). The rest falls like
/// some <c>δ^μ</c>, and pairs of depths measure it and <c>μ</c>: an estimate, not a bound.
/// </summary>
/// <param name="at">The outputs at a depth, to the given bits.</param>
/// <param name="bits">The accuracy that is aimed at.</param>
internal sealed class PinchLimit(Func<int, int, BallSeries[]> at, int bits)
{
    /// <summary>The difference in depth within a pair.</summary>
    private const int Gap = 6;

    /// <summary>An error that falls more slowly than this power of <c>δ</c> counts as not falling.</summary>
    private const double LeastExponent = 1.0 / 256;

    /// <summary>For that power, the error is below <c>2^6</c> times the change within a pair.</summary>
    private const int SafetyBits = 6;
    private const int MostPairs = 12;

    /// <summary>Neville's table, deepest point first: the value at <c>δ = 0</c> of the polynomial through each point and all deeper ones.</summary>
    private readonly List<(int Depth, BallSeries[] Values)> row = [];

    /// <summary>From a depth at which the two points are far closer to each other than to any third.</summary>
    /// <exception cref="DivergentException">There is no limit.</exception>
    public BallSeries[] From(int depth)
    {
        (int Depth, Ball[] Changes, bool HasStalled)? previous = null;
        double size = double.NegativeInfinity;
        for (int pair = 1; ; pair++)
        {
            (BallSeries[] far, BallSeries[] near) = (ExtrapolateWith(depth), ExtrapolateWith(depth + Gap));
            BallSeries[] differences = [.. near.Zip(far, (a, b) => BallSeries.Subtract(a, b, 64))];
            Ball[] changes = [.. differences.SelectMany(series => series.Coefficients.ToArray())];

            // The size on the way counts too, or a limit of zero would never be reached.
            size = near.SelectMany(series => series.Coefficients.ToArray())
                .Select(value => value.Mid.Log2)
                .Append(size)
                .Max();
            double[] missing = Array.ConvertAll(changes, change =>
                change.ContainsZero ? 0 : Math.Min(change.Mid.Log2 - size, 0) + bits
            );

            // The lowest power of ε has the fewest logarithms of δ beside the power.
            int first = Array.FindIndex(missing, lacking => lacking > 0);
            if (first < 0 || pair == MostPairs)
                return [.. near.Zip(differences, Widened)];
            double exponent =
                previous is var (before, earlier, _) && !earlier[first].ContainsZero
                    ? (earlier[first].Mid.Log2 - changes[first].Mid.Log2) / (depth - before)
                    : double.PositiveInfinity;

            // One change may be small by chance.
            bool hasStalled = exponent < LeastExponent;
            if (hasStalled && previous!.Value.HasStalled)
            {
                throw new DivergentException(
                    "The function has no limit here: as I0 goes to 0, two singular points pinch the path. Give I0 the same sign in both arguments, or move them apart."
                );
            }
            int descent = hasStalled ? 0 : (int)Math.Min(missing.Max() / exponent, depth);
            (previous, depth) = ((depth, changes, hasStalled), depth + Math.Max(2 * Gap, Gap + descent));
        }
    }

    private static BallSeries Widened(BallSeries values, BallSeries changes) =>
        BallSeries.Create(values.LowestPower, values.Order, power =>
            values[power].Widen((Magnitude.Of(changes[power].Mid) + changes[power].Radius).ScaleB(SafetyBits))
        );

    private BallSeries[] ExtrapolateWith(int depth)
    {
        BallSeries[] values = at(depth, bits + SafetyBits);
        row.Insert(0, (depth, values));
        for (int j = 1; j < row.Count; j++)
        {
            Ball weight = Ball.FromRational(new Rational(1, (BigInteger.One << depth - row[j].Depth) - 1), 2 * bits);
            values =
            [
                .. values.Zip(row[j].Values, (deep, shallow) =>
                    BallSeries.Create(deep.LowestPower, deep.Order, power =>
                        Ball.Add(
                            deep[power],
                            Ball.Multiply(weight, Ball.Subtract(deep[power], shallow[power], 2 * bits), 2 * bits),
                            2 * bits
                        )
                    )
                ),
            ];
            row[j] = (row[j].Depth, values);
        }
        return values;
    }
}
