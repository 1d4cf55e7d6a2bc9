using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>Joins what two passes at different precisions have found about one series.</summary>
internal static class PassResults
{
    /// <summary>
    /// Both hold the same coefficients, so each keeps its smaller ball. The later may end at a lower order.
    /// </summary>
    /// <exception cref="PrecisionException">The two balls of a coefficient do not overlap, so one is wrong.</exception>
    public static SeriesExpansion Tighter(SeriesExpansion earlier, SeriesExpansion later)
    {
        BallSeries known = earlier.Coefficients;
        BallSeries fresh = later.Coefficients;
        int lowestPower = Math.Min(known.LowestPower, fresh.LowestPower);
        BallSeries tighter = BallSeries.Create(lowestPower, known.Order, SmallerBall);
        return new(tighter, earlier.Facts | later.Facts) { Real = earlier.Real & later.Real };

        Ball SmallerBall(int power)
        {
            if (power > fresh.Order)
                return known[power];
            if (BallDecisions.AreEqual(known[power], fresh[power]) == Decision.No)
                throw Contradiction(power);
            return fresh[power].Radius < known[power].Radius ? fresh[power] : known[power];
        }
    }

    private static PrecisionException Contradiction(int power) =>
        new(
            Invariant($"Two precisions gave values for the coefficient of eps^{power} that contradict each other, ")
                + "so neither is returned. This is a bug in HyperPrecision; please report it with the input."
        );
}
