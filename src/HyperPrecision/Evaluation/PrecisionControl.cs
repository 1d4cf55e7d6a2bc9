using System.Diagnostics;
using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>
/// The one loop that keeps the promise of digits. It expands, asks <see cref="DigitPromise"/> which coefficients lack
/// bits, and raises the working precision by that much, until none does or the budget is spent.
/// </summary>
internal sealed class PrecisionControl
{
    private const int MostPasses = 30;

    /// <summary>Whatever the limits allow, a precision has to fit into an <see cref="int"/>.</summary>
    private const int MostBits = 1 << 30;

    /// <summary>A radius has stalled unless it falls by more than this part of the bits that were added.</summary>
    private const double LeastGainPerBit = 1.0 / 8;

    private readonly IExpandable source;
    private readonly int digits;
    private readonly Job job;
    private readonly DigitPromise promise;
    private readonly int startBits;

    private PrecisionControl(IExpandable source, int digits, Job job)
    {
        this.source = source;
        this.digits = digits;
        this.job = job;
        promise = new(digits);

        double bitsOfCaller = (job.Options.WPrecision ?? 0) / DecimalNumber.DigitsPerBit;
        startBits = (int)Math.Ceiling(Math.Max(promise.TargetBits + Tuning.PassGuardBits, bitsOfCaller));
    }

    /// <summary>It can deepen with every pass, as the source learns its scale.</summary>
    private ZeroDepth ZeroDepth => new(startBits, source.Scale);

    /// <exception cref="PrecisionException">The digits were not reached within the budget.</exception>
    public static SeriesExpansion Expand(IExpandable source, int order, int digits, Job job) =>
        new PrecisionControl(source, digits, job).Run(order);

    /// <summary>Both hold the same coefficients, so each keeps its smaller ball. The later may have fewer.</summary>
    private static SeriesExpansion Tighter(SeriesExpansion earlier, SeriesExpansion later)
    {
        BallSeries known = earlier.Coefficients;
        BallSeries fresh = later.Coefficients;
        return new(BallSeries.Create(known.LowestPower, known.Order, SmallerBall), earlier.Facts | later.Facts);

        Ball SmallerBall(int power)
        {
            bool hasImproved = power <= fresh.Order && fresh[power].Radius < known[power].Radius;
            return hasImproved ? fresh[power] : known[power];
        }
    }

    /// <summary>The coefficient that asks for the longest step, and that step. Of equals, the lowest power.</summary>
    private static Deficit Worst(List<Deficit> deficits, double bits)
    {
        double longestStep = Tuning.LongestPrecisionStep(bits);
        return deficits
            .Select(deficit => deficit with { Bits = Math.Min(deficit.Bits, longestStep) })
            .MaxBy(deficit => deficit.Bits);
    }

    private static double StepToSettle(Deficit deficit, double bits, bool isFirstPass)
    {
        double leastStep = isFirstPass ? 0 : bits * Tuning.LeastRelativePrecisionStep;
        return Math.Ceiling(Math.Max(deficit.Bits + Tuning.PassGuardBits, leastStep));
    }

    private static bool HasStalled(double log2RadiusBefore, Ball coefficient, double addedBits)
    {
        // An infinite radius before and after gives NaN, which is no gain either.
        double gainedBits = log2RadiusBefore - coefficient.Radius.Log2;
        return double.IsNaN(gainedBits) || gainedBits <= addedBits * LeastGainPerBit;
    }

    private SeriesExpansion Run(int order)
    {
        double mostBits = Math.Min(2.0 * startBits + job.Limits.MaxDigits / DecimalNumber.DigitsPerBit, MostBits);
        string? openQuestion = null;

        // What the passes so far have given, and which of its coefficients the next pass is for.
        SeriesExpansion? best = null;
        int neededOrder = order;
        int worstPower = 0;

        double bits = startBits;
        double step = 0;
        for (int pass = 0; pass < MostPasses && bits <= mostBits; pass++, bits += step)
        {
            bool startedAmple = IsAmple(bits);
            SeriesExpansion latest;
            try
            {
                latest = startedAmple
                    ? source.ExpandAmply(neededOrder, (int)bits)
                    : source.Expand(neededOrder, (int)bits);
            }
            catch (UndecidedException undecided)
            {
                openQuestion = undecided.Message;
                if (startedAmple && IsAmple(bits))
                    break;
                step = StepToDecide(bits);
                continue;
            }

            double log2RadiusBefore = best?.Coefficients[worstPower].Radius.Log2 ?? double.PositiveInfinity;
            best = best is null ? latest : Tighter(best.Value, latest);
            BallSeries coefficients = best.Value.Coefficients;

            List<Deficit> deficits = promise.Deficits(coefficients, bits, ZeroDepth);
            ReportPass(bits, deficits.Count);
            if (deficits.Count == 0)
                return best.Value;
            if (IsAmple(bits) && HasStalled(log2RadiusBefore, coefficients[worstPower], step))
                break;

            // The powers above the last that lacks digits are settled.
            neededOrder = deficits[^1].Power;
            Deficit worst = Worst(deficits, bits);
            worstPower = worst.Power;
            step = StepToSettle(worst, bits, isFirstPass: pass == 0);
            Debug.Assert(step > 0);
        }
        throw new PrecisionException(openQuestion ?? DigitsNotReached());
    }

    private bool IsAmple(double bits) => bits >= ZeroDepth.AmpleBits;

    /// <summary>
    /// An open question does not tell what is missing. The precision doubles at least, towards ample.
    /// </summary>
    private double StepToDecide(double bits) =>
        Math.Ceiling(Math.Clamp(ZeroDepth.AmpleBits - bits, bits, Tuning.LongestPrecisionStep(bits)));

    private void ReportPass(double bits, int unsettled) =>
        job.Report(Stage.Fit, unsettled == 0 ? 1 : 0, () => $"at {bits} bits, {unsettled} coefficients lack digits");

    private string DigitsNotReached() =>
        Invariant($"{digits} digits were not reached. Too many cancel, or an irrational argument lies on a cut ")
        + "or at a singular point without being written so exactly.";
}
