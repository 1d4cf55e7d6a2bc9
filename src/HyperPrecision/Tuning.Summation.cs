namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>The bits that a small term keeps at first, beyond those that reach its sum.</summary>
    public const int TermGuardBits = 16;

    /// <summary>The bits added to that guard by each small term that fails to fall.</summary>
    public const int TermGuardGrowth = 3;

    /// <summary>With more indices a direct sum has so many terms that the transport wins.</summary>
    public const int MostIndicesOfADirectSum = 3;

    /// <summary>Nearer to the edge of the domain of convergence, the proof is dear and the sum too long.</summary>
    public const double SlowestDecayOfADirectSum = 0.97;

    /// <summary>The first length at which a direct sum is tried in a forecast.</summary>
    public const int FirstForecastShells = 16;

    /// <summary>A local series that takes more terms than this is given up for a shorter step.</summary>
    public static long MostTermsOfAStep(int bits, int window) => 3L * bits + 4 * window + 60;

    /// <summary>A local series that loses more bits than this to cancellation is given up for a shorter step.</summary>
    public static int MostCancelledBits(int bits) => 16 + bits / 8;

    /// <summary>A smaller drop in the precision of the terms of a direct sum does not pay for its bound.</summary>
    public static int LeastDropOfTermBits(int bits) => 96 + bits / 16;

    /// <summary>The shells to wait after a try at such a drop, which fails all through a dip.</summary>
    public static long ShellsBetweenDrops(long count) => 1 + count / 16;

    /// <summary>
    /// An exact block is as long as the precision, and long enough to pay for the operations on balls.
    /// </summary>
    public static long BitsOfABlock(double bits) => (long)Math.Max(2048, bits);

    /// <summary>A product of two integers of so many bits, in microseconds.</summary>
    public static double CostOfProduct(double bits) => 0.05 + Math.Pow(bits / 1200, 1.65);

    /// <summary>A sum with one index, in microseconds: the leaves of its blocks, and their trees and balls.</summary>
    public static double CostOfRatioSum(long terms, long bitsPerTerm, bool isReal, int powers, double bits)
    {
        double products = (isReal ? 1 : 3) * powers * (powers + 1) / 2.0;
        double ofLeaf = 0.1 * powers + products * Math.Min(0.003 * bitsPerTerm, 0.7);
        double blocks = Math.Ceiling((double)terms * bitsPerTerm / BitsOfABlock(bits));
        return terms * ofLeaf + blocks * products * (2 + 10 * CostOfProduct(Math.Max(bits, 512)));
    }

    /// <summary>The terms that a batch sums before it adds them to the count of the whole evaluation.</summary>
    public const int TermsBetweenReports = 32;

    /// <summary>The terms of a sum with one index between two reports of its progress.</summary>
    public const int TermsBetweenProgress = 1 << 14;
}
