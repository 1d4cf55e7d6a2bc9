using HyperPrecision.Numbers;
using static System.FormattableString;

namespace HyperPrecision.Evaluation;

/// <summary>Something that can be expanded in ε at any working precision, in balls that hold its coefficients.</summary>
internal interface IExpandable
{
    /// <summary>How many bits the inputs span, as far as is known yet. A coefficient may be smaller than the others by a few times this.</summary>
    double Scale { get; }

    /// <exception cref="UndecidedException">More bits may help.</exception>
    SeriesExpansion Expand(int order, int bits);

    /// <summary>The same, at a precision so high that an intermediate coefficient which is zero to half of the bits may be taken to be zero.</summary>
    SeriesExpansion ExpandAmply(int order, int bits) => Expand(order, bits);
}

/// <summary>At this precision a divisor cannot be told from zero, or the like. The message says so to the user, should more bits not help.</summary>
internal sealed class UndecidedException(string message) : ArithmeticException(message);

/// <summary>
/// The one loop that keeps the promise of digits: it raises the working precision until every radius is below
/// <c>10^-(digits + 1)</c> of its coefficient. A ball around zero may hide a tiny coefficient, so it counts as zero only
/// when it is smaller by a wide further margin. That margin is a heuristic; the radius holds in any case.
/// </summary>
internal sealed class PrecisionControl
{
    private const int GuardBits = 14;
    private const int ZeroMarginBits = 64;
    private const int ZeroMarginPerScale = 3;
    private const int MostPasses = 30;

    private readonly IExpandable source;
    private readonly double targetBits;
    private readonly int startBits;

    private PrecisionControl(IExpandable source, int digits, Job job)
    {
        (this.source, targetBits) = (source, (digits + 1.0) / DecimalNumber.DigitsPerBit);
        startBits = (int)
            Math.Ceiling(Math.Max(targetBits + GuardBits, (job.Options.WPrecision ?? 0) / DecimalNumber.DigitsPerBit));
    }

    private double ZeroMargin => ZeroMarginBits + ZeroMarginPerScale * source.Scale;

    /// <summary>The precision by which what is going to show has shown: a value that looked zero, or a radius that did not shrink.</summary>
    private double Patience => 2 * (startBits + ZeroMargin);

    /// <exception cref="PrecisionException">The digits were not reached within the budget.</exception>
    public static SeriesExpansion Expand(IExpandable source, int order, int digits, Job job) =>
        new PrecisionControl(source, digits, job).Run(order, digits, job);

    /// <summary>Where no digit is known, the deficit is only a bound, and a far lower precision may do.</summary>
    private static double LongestStep(double bits) => 2 * (bits + ZeroMarginBits);

    /// <summary>Both hold the same coefficients, so each keeps its smaller ball.</summary>
    private static BallSeries Tighter(BallSeries earlier, BallSeries later) =>
        BallSeries.Create(earlier.LowestPower, earlier.Order, power =>
            power <= later.Order && later[power].Radius < earlier[power].Radius ? later[power] : earlier[power]
        );

    private SeriesExpansion Run(int order, int digits, Job job)
    {
        double ceiling = Math.Min(2.0 * startBits + job.Limits.MaxDigits / DecimalNumber.DigitsPerBit, 1 << 30);
        (BallSeries? best, PathFacts facts) = (null, PathFacts.None);
        (double bits, double step, int neededOrder, int worstPower) = (startBits, 0, order, 0);
        string failure = Invariant(
            $"{digits} digits were not reached. Too many cancel, or an irrational argument lies on a cut or at a singular point without being written so exactly."
        );
        for (int pass = 0; pass < MostPasses && bits <= ceiling; pass++, bits += step)
        {
            SeriesExpansion expansion;
            bool isAmple = bits >= Patience;
            try
            {
                expansion = isAmple
                    ? source.ExpandAmply(neededOrder, (int)bits)
                    : source.Expand(neededOrder, (int)bits);
            }
            catch (UndecidedException undecided)
            {
                (failure, step) = (
                    undecided.Message,
                    Math.Ceiling(Math.Clamp(Patience - bits, bits, LongestStep(bits)))
                );
                if (isAmple && bits >= Patience)
                    break;
                continue;
            }

            double radiusBefore = best?[worstPower].Radius.Log2 ?? double.PositiveInfinity;
            (best, facts) = (
                best is null ? expansion.Coefficients : Tighter(best, expansion.Coefficients),
                facts | expansion.Facts
            );
            List<(int Power, double Bits)> deficits = Deficits(best, bits);
            job.Report(Stage.Fit, deficits.Count == 0 ? 1 : 0, () =>
                $"at {bits} bits, {deficits.Count} coefficients lack digits"
            );
            if (deficits.Count == 0)
                return new(best, facts);
            if (bits >= Patience && !(radiusBefore - best[worstPower].Radius.Log2 > step / 8))
                break;

            // The powers above the last that lacks digits are settled.
            (neededOrder, (worstPower, step)) = (deficits[^1].Power, deficits.MaxBy(deficit => deficit.Bits));
            step = Math.Ceiling(Math.Max(step + GuardBits, pass == 0 ? 0 : bits / 4));
        }
        throw new PrecisionException(failure);
    }

    /// <summary>The bits that each coefficient lacks, in rising order of the powers.</summary>
    private List<(int Power, double Bits)> Deficits(BallSeries series, double bits)
    {
        (double smallest, double largest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (Ball coefficient in series.Coefficients)
        {
            if (!coefficient.ContainsZero)
                (smallest, largest) = (
                    Math.Min(smallest, coefficient.Mid.Log2),
                    Math.Max(largest, coefficient.Mid.Log2)
                );
        }

        List<(int, double)> deficits = [];
        bool allLookZero = !double.IsFinite(smallest);
        for (int power = series.LowestPower; power <= series.Order; power++)
        {
            Ball coefficient = series[power];
            if (coefficient.Radius.IsZero)
                continue;
            double allowed =
                -targetBits
                - (
                    coefficient.ContainsZero
                        ? ZeroMargin - (allLookZero ? 0 : smallest)
                        : coefficient.ReciprocalBound.Log2
                );
            double deficit = Math.Max(coefficient.Radius.Log2 - allowed, allLookZero ? Patience - bits : 0);

            // This pass may have got more bits right than it was asked for, and the next need not.
            if (deficit > 0)
                deficits.Add((power, Math.Min(Math.Max(deficit, largest - bits - allowed), LongestStep(bits))));
        }
        return deficits;
    }
}
