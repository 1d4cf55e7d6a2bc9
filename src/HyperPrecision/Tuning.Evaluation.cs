namespace HyperPrecision;

// The numbers that tune Evaluation/.
internal static partial class Tuning
{
    /// <summary>What a pass gets beyond the bits that it is known to need, so that one pass usually does.</summary>
    public const int PassGuardBits = 14;

    /// <summary>From the third pass on, the precision rises by this part of itself at least: few passes.</summary>
    public const double LeastRelativePrecisionStep = 0.25;

    /// <summary>Elementary operations are cheap beside the series: their rounding should force no pass.</summary>
    public const int ElementaryGuardBits = 24;

    /// <summary>
    /// The bits to add in the search for a hidden term. It may show early, so they at most quadruple.
    /// </summary>
    public static int ExtraBitsForHiddenTerm(int bits, double missingBits) =>
        (int)Math.Clamp(missingBits + 128, 64, Math.Max(3.0 * bits, 1200));

    /// <summary>The same for rounding an exact sum, and for combining the outputs of a transport.</summary>
    public const int RoundingGuardBits = 16;

    /// <summary>
    /// The work, in operations on short rationals, up to which a terminating series is summed exactly.
    /// </summary>
    public const double ExactSumBudget = 1e6;

    /// <summary>A terminating series with more terms than this goes to the transport, if it can.</summary>
    public const int MostSummedTerms = 1 << 20;

    /// <summary>Roughly the bits that a direct sum works with, beyond those of its result.</summary>
    public const int DirectSumForecastBits = 24;

    /// <summary>The forecast of a direct sum takes ε to be this many bits below its scale.</summary>
    public const int ForecastEpsilonBits = 8;

    /// <summary>Beyond this ratio of its arguments, in bits, a confluent system is dear to transport.</summary>
    public const int StiffSpreadBits = 10;

    /// <summary>The bits that a transport is expected to lose for each degree of its system beyond the first.</summary>
    public const int ExpectedLossPerDegree = 2;

    /// <summary>The bits that a transport is expected to lose for each order of the pole in ε.</summary>
    public const int ExpectedLossPerPoleOrder = 4;

    /// <summary>Caps the leading power in a plan, to keep the arrays short for <c>Sin[eps^1000000]</c>.</summary>
    public const int HighestLeadingPowerOfAFunction = 16;

    /// <summary>The bits that a transport is expected to lose, for parameters whose moduli have this sum.</summary>
    public static double ExpectedLossToParameters(double sumOfModuli) => Math.Min(64, 1.5 * sumOfModuli);

    /// <summary>Where no digit is known, the bits that are missing are only a bound, and far fewer may do.</summary>
    public static double LongestPrecisionStep(double bits) => 2 * (bits + 64);

    /// <summary>An operation on long rationals, in operations on short ones: quadratic in the length.</summary>
    public static double CostOfRationalOperation(double lengthInBits) => 1 + Math.Pow(lengthInBits / 1500, 2);

    /// <summary>
    /// A transport, in terms of a direct sum: a few steps in one variable, else mostly the derivation.
    /// </summary>
    public static double CostOfTransport(int variables, int bits) =>
        variables == 1 ? 600 + 8.0 * bits : 1000 * Math.Pow(4, variables - 2);

    /// <summary>The terms of a transport for each time that a solution oscillates or grows by <c>e</c>.</summary>
    public const double TransportTermsPerVariation = 30;

    /// <summary>The same where nothing cancels.</summary>
    public const double SureTermsPerVariation = 10;

    /// <summary>A method of so few microseconds is taken without a look at the others.</summary>
    public const double NegligibleCost = 250;

    /// <summary>The precision for which a method is first chosen, before that of the call is known.</summary>
    public const int TypicalBits = 128;

    /// <summary>Stand-ins go no deeper than this before the working precision rises with them.</summary>
    public const int DeepestStandInBits = 1 << 14;

    /// <summary>An exact sum with one index and so few operations is as fast as any other.</summary>
    public const double FreeExactOperations = 50;

    /// <summary>With one index and fewer powers of ε, series in balls beat a grid in the lanes.</summary>
    public const int LeastPowersForLanes = 4;

    /// <summary>No term of a sum with one index takes fewer microseconds.</summary>
    public const double LeastCostOfATerm = 0.1;

    /// <summary>The bits of a sum with one index beyond those of its result.</summary>
    public const int SumGuardBits = 20;

    /// <summary>The cancellation that those bits cover.</summary>
    public const int FreeCancellationBits = 8;

    /// <summary>
    /// By about so many bits each power of ε is smaller than the one before, on the circle of a bound.
    /// </summary>
    public const int BitsPerPowerOnCircle = 4;

    /// <summary>The most bits that are added at once to a sum that has cancelled.</summary>
    public static double LongestLossStep(int bits) => 4.0 * bits + 1000;

    /// <summary>
    /// The bits to add to a sum that is all noise: up to the expected loss, and beyond it in growing steps.
    /// </summary>
    public static double ExtraBitsAfterCancellation(int bits, double toExpectedLoss) =>
        Math.Clamp(toExpectedLoss > 0 ? toExpectedLoss : -2 * toExpectedLoss, 64 + bits / 4, LongestLossStep(bits));

    /// <summary>The cancellation of a sum is usually somewhat more than its estimate.</summary>
    public const double MarginOfExpectedLoss = 1.15;

    /// <summary>
    /// With smaller lower parameters, the terms of a divergent series do not dip far enough to end it.
    /// </summary>
    public const int LeastParameterForADip = 32;

    /// <summary>The bits that a proved bound on the rounding of a sum by shells is expected to give away.</summary>
    public const int BitsOfProvedRounding = 32;

    /// <summary>A bound on a circle in ε may be this many bits too high. That only makes the grid narrower.</summary>
    public const int SlackBitsOnCircle = 8;

    /// <summary>On that circle, a tail without a bound after this many times the shells of the sum has none.</summary>
    public const int ShellsOnCircleOverExpected = 4;

    /// <summary>No more terms of a series with several indices are forecast, as that takes too long itself.</summary>
    public const double MostForecastTerms = 1 << 22;

    /// <summary>The work of a derivation grows about with this power of the order of the operators.</summary>
    public static double DerivationOverTypical(int order) => Math.Pow(Math.Max(1, order / 4.0), 4);

    /// <summary>A sum with more terms is as far from the origin as a transport would be.</summary>
    public const int TermsOfAShortSum = 2000;

    /// <summary>A power or an exponential as a series in ε, in microseconds.</summary>
    public static double CostOfElementaryFactor(int powers, int bits) =>
        60 + (5 * Math.Sqrt(bits) + powers * powers) * CostOfProduct(bits);

    /// <summary>Four Gamma functions over one power.</summary>
    public const double GammasOverElementary = 10;

    /// <summary>A step of a telescoped tail costs as much as hundreds of terms, so it should gain many bits.</summary>
    public static double BitsOfATelescopingStep(double size) => Math.Max(2, Math.Log2(20_000 / size));

    /// <summary>A telescoped tail, in microseconds.</summary>
    public static double CostOfTelescoping(int steps, int degree, int powers, int bits) =>
        steps * (degree + 2.0) * (degree + 2) * powers * (2 + powers * CostOfProduct(bits));

    /// <summary>U adds at most this many times the working precision for a cancellation that it only expects.</summary>
    public const double MostTricomiBitsPerBit = 8;

    /// <summary>A sum that turns out dearer than this, in microseconds, may not be the cheapest method after all.</summary>
    public static double CostWorthANewPlan(double estimate) => Math.Max(8 * estimate, 5000);
}
