namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>
    /// Up to this precision the Taylor terms at a single ε cost little beside the setup of a step, or a Frobenius
    /// term. Steps are then longer, and start nearer the origin.
    /// </summary>
    public const int CheapTermsUpToBits = 200;

    /// <summary>By how much cheap terms lengthen a Taylor step, as a logarithm to base 2.</summary>
    public const double Log2LongerCheapStep = 0.25;

    /// <summary>By how much cheap terms shorten the first step from the origin, as a logarithm to base 2.</summary>
    public const double Log2ShorterCheapStart = 0.5;

    /// <summary>
    /// By how much a step grows again after one that took few terms, as a logarithm to base 2. It is less just below
    /// a length that has failed, since a failed step is wasted.
    /// </summary>
    public static double Log2StepRecovery(double bitsBelowFailure) =>
        bitsBelowFailure is > 0 and <= 0.5 ? 0.0625 : 0.25;

    /// <summary>A step is halved so often before the system is taken to be ill-conditioned.</summary>
    public const int HalvingsBeforeCare = 4;

    /// <summary>
    /// The precision at which all solutions of a step are first measured. It doubles until it suffices.
    /// </summary>
    public const int FirstTransitionBits = 96;

    /// <summary>A basis is balanced on so many Taylor terms of each solution.</summary>
    public const int BalancedTerms = 6;

    /// <summary>
    /// A Frobenius series that reaches less far than this share of the radius, in bits, gives way to a direct sum.
    /// </summary>
    public const double Log2ShortStart = -12;

    /// <summary>Each time that the first step from the origin fails, it is cut by this many times more bits.</summary>
    public const double StartCutGrowth = 1.25;

    /// <summary>
    /// The last step to a singular target over its radius of convergence, as a logarithm to base 2. The local basis
    /// costs a series for each solution, so these are kept short.
    /// </summary>
    public const double Log2EndRatio = -2;

    /// <summary>
    /// Above this precision the entries of a Taylor recurrence stay exact and short, and each term is divided. Below
    /// it they are about as long as the terms anyway, so the divisions are done once, on the entries.
    /// </summary>
    public const int ShortEntriesAboveBits = 400;

    /// <summary>Up to this rank, at a single ε, dense rows in the lanes beat sparse ones in one lane.</summary>
    public const int HighestRankInRows = 16;

    /// <summary>A direct sum near the origin has many terms of each degree, so it aims at this many degrees.</summary>
    public const int SummedStartDegrees = 20;

    /// <summary>
    /// A funnel is entered this far inside its rim, in bits, since its basis costs a series a solution.
    /// </summary>
    public const double Log2FunnelEntry = -4;

    /// <summary>
    /// The Taylor steps for this many bits of a funnel cost as much as finding and summing its basis.
    /// </summary>
    public static double BitsOfPayingFunnel(int rank) => 16 + 4 * rank;

    /// <summary>A Frobenius series must pass all exponents, so larger ones leave a funnel to the steps.</summary>
    public const double Log2LargestFunnelExponent = 14;

    /// <summary>
    /// Nearer than this to the unit circle, a series in <c>1/z</c> is too slow to be worth a forecast.
    /// </summary>
    public const double Log2LeastFarArgument = 0.1;

    /// <summary>No asymptotic series reaches even one digit and its guard bits at a smaller exponent.</summary>
    public const double Log2LeastFarExponent = 6;

    /// <summary>
    /// When to give up an asymptotic series. Its forecast is rough, and any other method is likely to be far dearer.
    /// </summary>
    public static long MostAsymptoticTerms(long forecast) => 4 * forecast + 4096;

    /// <summary>
    /// What a proof adds to the terms of a transport: Taylor steps for each bit of a large argument, and for each time
    /// that a solution oscillates or grows by <c>e</c>.
    /// </summary>
    public static double TermsOfPlainPolygon(int bits, double log2Reach, double parameters, double exponential) =>
        2 * log2Reach * bits + 30 * (parameters * log2Reach + exponential);

    /// <summary>The precision of a sum of which only the size is wanted.</summary>
    public const int BitsOfCrudeSum = 48;

    /// <summary>For the roundings at infinity, and for the poles that cancel in series of that length.</summary>
    public static int InfinityGuardBits(int length) => 16 + 2 * length;

    /// <summary>A series of that length times a linear factor, in balls, in microseconds.</summary>
    public static double CostOfLinearFactor(int length, int bits) =>
        length * (0.8 + Math.Pow(bits / 700.0, 1.7)) + 0.05 * length * length;

    /// <summary>The same for the series of Γ, whose terms are about a quarter as many as the bits.</summary>
    public static double CostOfGamma(int length, int bits) => (30 + bits / 4.0) * CostOfLinearFactor(length, bits);

    /// <summary>The longest step of a direct sum from the origin over the radius, as a logarithm to base 2.</summary>
    public const double Log2SummedStartRatio = -3;

    /// <summary>
    /// A direct sum that has no bound even this near to the origin has a dip too far out to be passed.
    /// </summary>
    public const double Log2ShortestSummedStart = -(1 << 22);

    /// <summary>
    /// The most degrees of a direct sum at an irregular origin. The way out from there is dear, so the sum reaches as
    /// far as the number of its terms lets it.
    /// </summary>
    public static int DegreesOfLongSum(int indices, int bits) =>
        indices switch
        {
            1 => 16 + bits,
            2 => 16 + bits / 2,
            _ => 16 + Math.Min(72, bits / (indices * indices - 2)),
        };

    /// <summary>
    /// Frobenius terms can dip and grow again until their power is twice the gap to another exponent. For this many
    /// times the gap they keep all their bits.
    /// </summary>
    public const double TermsPerExponentGap = 2.5;
}
