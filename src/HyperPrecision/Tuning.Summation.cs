namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>The bits that a small term keeps at first, beyond those that reach its sum.</summary>
    public const int TermGuardBits = 16;

    /// <summary>The bits added to that guard by each small term that fails to fall.</summary>
    public const int TermGuardGrowth = 3;

    /// <summary>A local series that takes more terms than this is given up for a shorter step.</summary>
    public static long MostTermsOfAStep(int bits, int window) => 3L * bits + 4 * window + 60;

    /// <summary>A local series that loses more bits than this to cancellation is given up for a shorter step.</summary>
    public static int MostCancelledBits(int bits) => 16 + bits / 8;
}
