using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The one place where a formula takes a number for zero that a divisor or a branch hangs on. It does so only at an
/// ample precision (see <see cref="ZeroDepth"/>), and keeps the fact for the result.
/// </summary>
/// <param name="bits">The working precision of the pass.</param>
/// <param name="isAmple">Whether that is ample.</param>
internal sealed class ZeroAssumptions(int bits, bool isAmple)
{
    /// <summary><see cref="PathFacts.AssumedZero"/>, once anything has been assumed.</summary>
    public PathFacts Facts { get; private set; }

    /// <summary>
    /// The series without the leading coefficients, up to a power, that have cancelled as in <c>1/(F - 1)</c>.
    /// </summary>
    public BallSeries WithoutCancelledLead(Enclosure value, int highestPower)
    {
        BallSeries series = value.Series;
        if (!isAmple)
            return series;

        double log2Leading = value.Log2Leading;
        int lastCandidate = Math.Min(highestPower, series.Order);
        int lowest = series.LowestPower;
        while (lowest <= lastCandidate && IsZero(series[lowest], log2Leading) == Decision.Yes)
            lowest++;
        return BallSeries.Create(lowest, series.Order, power => series[power]);
    }

    /// <summary>Whether a number is zero, or may be taken for it beside one of the given size.</summary>
    public Decision IsZero(Ball number, double log2Beside)
    {
        Decision proved = BallDecisions.IsZero(number);
        if (proved != Decision.Undecided)
            return proved;
        if (!isAmple || !ZeroDepth.Vanishes(number, log2Beside, bits))
            return Decision.Undecided;

        Facts |= PathFacts.AssumedZero;
        return Decision.Yes;
    }

    /// <summary>
    /// Whether the leading coefficient of a value lies on the negative axis. A small imaginary part does not make it
    /// real. Only where real data have passed a singular point may that part be taken for zero.
    /// </summary>
    public Decision IsOnCut(Ball leading, int power, Enclosure value)
    {
        Decision proved = BallDecisions.IsOnCut(leading, value.Real.Include(power));
        if (proved != Decision.Undecided || !value.RealByData.Include(power))
            return proved;

        return HasNoImaginaryPart(leading) ? BallDecisions.IsOnCut(leading, isKnownReal: true) : Decision.Undecided;
    }

    /// <summary>A constant with real data as a real number, if it may be taken for one. Otherwise as it is.</summary>
    public Enclosure AsRealConstant(Enclosure constant)
    {
        bool isInDoubt = constant.RealByData.Include(0) && !constant.Real.Include(0);
        if (!isInDoubt || !HasNoImaginaryPart(constant.Series[0]))
            return constant;
        return new(SeriesFunctions.Re(constant.Series), RealTerms.All, constant.Facts | Facts);
    }

    private bool HasNoImaginaryPart(Ball number) => IsZero(number.Im, number.Mid.Log2) == Decision.Yes;
}
