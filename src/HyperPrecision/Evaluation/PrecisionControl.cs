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
    private readonly double mostBits;

    private PrecisionControl(IExpandable source, int digits, Job job)
    {
        this.source = source;
        this.digits = digits;
        this.job = job;
        promise = new(digits);

        double bitsOfCaller = (job.Options.WPrecision ?? 0) / DecimalNumber.DigitsPerBit;
        startBits = (int)Math.Ceiling(Math.Max(promise.TargetBits + Tuning.PassGuardBits, bitsOfCaller));

        // However low the limit on digits is, it leaves room to pursue a zero.
        double bitsOfLimit = Math.Max(job.Limits.MaxDigits / DecimalNumber.DigitsPerBit, 2 * ZeroDepth.DecisiveBits);
        mostBits = Math.Min(2.0 * startBits + bitsOfLimit, MostBits);
    }

    /// <summary>It can deepen with every pass, as the source learns its scale.</summary>
    private ZeroDepth ZeroDepth => new(startBits, source.Scale);

    /// <exception cref="PrecisionException">The digits were not reached within the budget.</exception>
    public static SeriesExpansion Expand(IExpandable source, int order, int digits, Job job) =>
        new PrecisionControl(source, digits, job).Run(order);

    /// <summary>The answer to a question about a source, at the first precision that decides it.</summary>
    /// <param name="source">It tells which precision is ample.</param>
    /// <param name="ask">
    /// Takes the bits and whether they are ample. Answers, or throws <see cref="UndecidedException"/>.
    /// </param>
    /// <param name="job">The call.</param>
    /// <exception cref="PrecisionException">The question is still open at an ample precision.</exception>
    public static T Decide<T>(IExpandable source, Func<int, bool, T> ask, Job job)
    {
        var control = new PrecisionControl(source, digits: 1, job);
        return control.FirstAnswer(ask, control.startBits).Answer;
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

    private SeriesExpansion Run(int order)
    {
        // What the passes so far have given, and the order that the next must reach.
        SeriesExpansion? known = null;
        int neededOrder = order;

        // The coefficient that the latest step was taken for.
        Goal? goal = null;

        double bits = startBits;
        for (int pass = 0; pass < MostPasses && bits <= mostBits; pass++)
        {
            (SeriesExpansion latest, bits) = FirstAnswer(ExpandSource, bits);
            SeriesExpansion best = known is null ? latest : PassResults.Tighter(known.Value, latest);
            BallSeries coefficients = best.Coefficients;

            List<Deficit> deficits = promise.Deficits(coefficients, bits, ZeroDepth);
            ReportPass(bits, deficits.Count);
            if (deficits.Count == 0)
                return best;
            if (goal is not null && IsAmple(bits) && goal.HasStalled(coefficients, bits))
                break;

            // The powers above the last that lacks digits are settled, unless more bits may refute an assumption.
            bool restsOnAssumption = best.Facts.HasFlag(PathFacts.AssumedZero);
            known = restsOnAssumption ? null : best;
            neededOrder = restsOnAssumption ? order : deficits[^1].Power;

            Deficit worst = Worst(deficits, bits);
            goal = new(worst.Power, coefficients[worst.Power].Radius.Log2, bits);
            bits = Raised(bits, StepToSettle(worst, bits, isFirstPass: pass == 0));
        }
        throw new PrecisionException(DigitsNotReached());

        SeriesExpansion ExpandSource(int passBits, bool isAmple) =>
            isAmple ? source.ExpandAmply(neededOrder, passBits) : source.Expand(neededOrder, passBits);
    }

    /// <summary>
    /// Asks from the given precision upwards, and returns the answer with the precision that gave it.
    /// </summary>
    private (T Answer, double Bits) FirstAnswer<T>(Func<int, bool, T> ask, double bits)
    {
        string? openQuestion = null;
        for (; bits <= mostBits; bits = Raised(bits, StepToDecide(bits)))
        {
            bool startedAmple = IsAmple(bits);
            try
            {
                // A pass may find larger sizes than were known, and what it has assumed was then not pursued enough.
                T answer = ask((int)bits, startedAmple);
                if (!startedAmple || IsAmple(bits))
                    return (answer, bits);
            }
            catch (UndecidedException undecided)
            {
                openQuestion = undecided.Message;
                if (startedAmple && IsAmple(bits))
                    break;
            }
        }
        throw new PrecisionException(openQuestion ?? DigitsNotReached());
    }

    /// <summary>The next precision. No step leaps over the limit: the last one ends on it.</summary>
    private double Raised(double bits, double step)
    {
        Debug.Assert(step > 0);
        double lastBits = Math.Floor(mostBits);
        return bits < lastBits ? Math.Min(bits + step, lastBits) : bits + step;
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

    /// <summary>A coefficient that lacked digits, with its radius at the precision of that pass.</summary>
    private sealed record Goal(int Power, double Log2Radius, double Bits)
    {
        public bool HasStalled(BallSeries later, double laterBits)
        {
            // An infinite radius before and after gives NaN, which is no gain either.
            double gainedBits = Log2Radius - later[Power].Radius.Log2;
            return double.IsNaN(gainedBits) || gainedBits <= (laterBits - Bits) * LeastGainPerBit;
        }
    }
}
