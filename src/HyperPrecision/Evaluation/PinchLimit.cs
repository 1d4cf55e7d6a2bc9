using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The limit as <c>I0</c> lets two singular points close in on the contour from both sides, from paths between them at
/// <c>δ = 2^-depth</c>. Deep paths are dear, so the integer powers of <c>δ</c> are extrapolated away (Richardson). The
/// rest falls like some <c>δ^μ</c>. Pairs of depths measure it and <c>μ</c>: see <see cref="PinchError"/>.
/// </summary>
/// <param name="at">The outputs at a depth, to the given bits.</param>
/// <param name="bits">The accuracy that is aimed at.</param>
internal sealed class PinchLimit(Func<int, int, BallSeries[]> at, int bits)
{
    /// <summary>After this many pairs the limit is returned with the error that it has.</summary>
    private const int MostPairs = 12;

    /// <summary>Only the size of a change matters, so it needs few bits.</summary>
    private const int ChangeBits = 64;

    /// <summary>
    /// Neville's table, deepest point first: the value at <c>δ = 0</c> of the polynomial through each point and all
    /// deeper ones.
    /// </summary>
    private readonly List<(int Depth, BallSeries[] Values)> row = [];

    /// <summary>From a depth at which the two points are far closer to each other than to any third.</summary>
    /// <exception cref="DivergentException">There is no limit.</exception>
    public BallSeries[] From(int depth)
    {
        Pair? previous = null;
        double log2Size = double.NegativeInfinity;
        for (int pairs = 1; ; pairs++)
        {
            BallSeries[] shallow = ExtrapolateWith(depth);
            BallSeries[] deep = ExtrapolateWith(depth + PinchError.Gap);
            BallSeries[] differences = [.. deep.Zip(shallow, (a, b) => BallSeries.Subtract(a, b, ChangeBits))];
            Ball[] changes = AllCoefficients(differences);

            // The size on the way counts too, or a limit of zero would never be reached.
            foreach (Ball value in AllCoefficients(deep))
                log2Size = Math.Max(log2Size, value.Mid.Log2);

            double[] missingBits = Array.ConvertAll(changes, change => PinchError.MissingBits(change, log2Size, bits));
            int firstUnsettled = Array.FindIndex(missingBits, missing => missing > 0);
            if (firstUnsettled < 0 || pairs == MostPairs)
                return [.. deep.Zip(differences, PinchError.EncloseLimit)];

            // The lowest power of ε shows μ best: it has the fewest logarithms of δ beside the power.
            double exponent = previous is null
                ? double.PositiveInfinity
                : PinchError.Exponent(
                    previous.Changes[firstUnsettled],
                    changes[firstUnsettled],
                    depth - previous.Depth
                );

            // One change may be small by chance, so it takes two stalls in a row to give up.
            bool hasStalled = PinchError.HasStalled(exponent);
            if (hasStalled && previous is { HasStalled: true })
                throw NoLimit();
            previous = new(depth, changes, hasStalled);

            // Go as deep as μ says the missing bits are, but at most twice as deep, and beyond this pair in any case.
            int descent = hasStalled ? 0 : (int)Math.Min(missingBits.Max() / exponent, depth);
            depth += PinchError.Gap + Math.Max(PinchError.Gap, descent);
        }
    }

    private static Ball[] AllCoefficients(BallSeries[] outputs) =>
        [.. outputs.SelectMany(series => series.Coefficients.ToArray())];

    private static DivergentException NoLimit() =>
        new(
            "The function has no limit here: as I0 goes to 0, two singular points pinch the path. "
                + "Give I0 the same sign in both arguments, or move them apart."
        );

    /// <summary>Adds a point to the table, and gives the value at <c>δ = 0</c> of the polynomial through all.</summary>
    private BallSeries[] ExtrapolateWith(int depth)
    {
        Debug.Assert(row.Count == 0 || depth > row[0].Depth);

        BallSeries[] values = at(depth, bits + PinchError.SafetyBits);
        row.Insert(0, (depth, values));
        for (int j = 1; j < row.Count; j++)
        {
            (int shallowDepth, BallSeries[] shallowValues) = row[j];
            BigInteger ratioOfDeltas = BigInteger.One << (depth - shallowDepth);
            Ball weight = Ball.FromRational(new Rational(1, ratioOfDeltas - 1), 2 * bits);

            values = [.. values.Zip(shallowValues, (deep, shallow) => NevilleStep(deep, shallow, weight))];
            row[j] = (shallowDepth, values);
        }
        return values;
    }

    /// <summary><c>deep + weight (deep - shallow)</c>, with twice the bits so that rounding does not count.</summary>
    private BallSeries NevilleStep(BallSeries deep, BallSeries shallow, Ball weight) =>
        BallSeries.Create(deep.LowestPower, deep.Order, power =>
        {
            Ball difference = Ball.Subtract(deep[power], shallow[power], 2 * bits);
            Ball correction = Ball.Multiply(weight, difference, 2 * bits);
            return Ball.Add(deep[power], correction, 2 * bits);
        });

    /// <summary>The lesser of two depths, and by how much each coefficient changed between them.</summary>
    private sealed record Pair(int Depth, Ball[] Changes, bool HasStalled);
}
