namespace HyperPrecision;

// The numbers that tune Epsilon/.
internal static partial class Tuning
{
    /// <summary>Rounding noise starts about this far above the working precision.</summary>
    public const int ExpectedNoiseBits = 8;

    /// <summary>A shortfall of the values that is not worth another run, as callers ask for guard bits.</summary>
    public const int ToleratedShortfallBits = 8;

    /// <summary>The scale in ε is a low guess, so each power may be this many bits smaller than it suggests.</summary>
    public const double SlackBitsPerPower = 1.5;

    /// <summary>The bits of the step of a grid, after the leading one. Short points keep recurrences short.</summary>
    public const int GridStepBits = 2;

    /// <summary>The relative cost of one batch of values at a precision.</summary>
    public static double CostOfBatch(int bits) => Math.Pow(bits + 100, 2.2);

    /// <summary>The size of grid to consider next. Among large grids, neighbours cost nearly the same.</summary>
    public static int NextBatchCount(int batches) => batches + 1 + batches / 16;

    /// <summary>The fit is cheap beside the values, so its rounding should add nothing to their error.</summary>
    public static int FitGuardBits(int points) => 64 + 2 * points;

    /// <summary>
    /// What to add to the precision after a measured shortfall: a little more, so that one rerun does.
    /// </summary>
    public static int ExtraBitsAfterShortfall(double shortfall) => (int)(1.1 * shortfall) + 8;

    /// <summary>Values that are all noise do not show what is missing: the precision grows 2 to 5 times.</summary>
    public static int ExtraBitsAfterNoise(int workingBits, double noiseOverValueBits) =>
        Math.Max(workingBits, (int)Math.Min(noiseOverValueBits, 4.0 * workingBits));

    /// <summary>A run that broke off shows nothing at all: the precision grows by half.</summary>
    public static int ExtraBitsAfterBreakdown(int workingBits) => workingBits / 2;

    /// <summary>A term of a direct sum in the lanes, in microseconds.</summary>
    public static double CostOfLaneTerm(double bits) => 1 + bits / 300;

    /// <summary>Work of fewer microseconds is not refused on an estimate.</summary>
    public const double CostOfShortWork = 1e6;
}
