namespace HyperPrecision;

// Phased steps, which Continuation/Stiff takes where solutions grow or oscillate fast.
internal static partial class Tuning
{
    /// <summary>
    /// Half the length of a chord over the radius of convergence. It gives the fewest terms an octave.
    /// </summary>
    public const double ChordRatio = 0.4;

    /// <summary>By how much a chord that was cut grows again after each step, as a logarithm to base 2.</summary>
    public const double Log2ChordRecovery = 0.25;

    /// <summary>A chord that is cut by this many bits counts as short.</summary>
    public const double Log2ShortChord = 3;

    /// <summary>Rates closer than this share a phase. Their solutions then cancel by some ten bits.</summary>
    public const double Log2GapOfPhases = 3.5;

    /// <summary>A chord on which phases overtake each other by more bits is cut, lest they all be lost.</summary>
    public const double MostExcessBits = 24;

    /// <summary>The Taylor steps after which phased steps are tried again, once they have not paid.</summary>
    public const int FirstPauseOfPhasedSteps = 4;

    /// <summary>The first accuracy of solutions that die out. It doubles if the basis is ill-conditioned.</summary>
    public const int FirstRoughBits = 12;

    /// <summary>The working precision of a rough solution, which cancels terms as large as the rate.</summary>
    public static int BitsOfRoughSolution(int roughBits, int rateBits) => 22 + roughBits + rateBits;

    /// <summary>Rough solutions pass on no more than this share of the noise in their weights, in bits.</summary>
    public const int Log2LargestRoughDefect = -6;

    /// <summary>Phased steps across an octave cost as much as Taylor steps across this many oscillations.</summary>
    public const double VariationOfPhasedOctave = 200;

    /// <summary>Slow solutions are found by cancelling fast ones, and the bases are about as ill-conditioned.</summary>
    public static double ExpectedLossToStiffness(double log2Rate) => log2Rate > 10 ? 2 * log2Rate : 0;

    /// <summary>
    /// Up to this degree, the system of a confluent series is told that it is a polynomial in a variable.
    /// </summary>
    public const int HighestDegreeInSystem = 8;

    /// <summary>
    /// A phased step costs about as many Taylor steps; in a large system, finding its eigenvalues does.
    /// </summary>
    public static double TaylorStepsOfPhasedStep(int rank, int degree) =>
        rank * degree <= 64 && rank <= 16 ? 12 : rank * rank;

    /// <summary>Below this rate on a chord, Taylor steps cross it faster.</summary>
    public static double LeastRateOfPhasedStep(int bits) => Math.Max(100, bits / 2.0);

    /// <summary>A rate that needs a higher degree has a branch point near, and a shorter chord is cheaper.</summary>
    public static double HighestDegreeOfRate(double log2Rate) => 5 + log2Rate / 2;

    /// <summary>A rate with up to so many large coefficients is nearly a polynomial, and is cut after them.</summary>
    public const int LongestPlainRate = 2;

    /// <summary>Slow solutions gain over a bit a term. If they gain much less, a shorter chord is cheaper.</summary>
    public static double MostTermsOfSlowSolution(double bits) => 48 + 1.1 * bits;

    /// <summary>From this rate on, a path keeps to the ray, since a wide detour would lose as many bits.</summary>
    public const double Log2RateOfStiffPath = 7;

    /// <summary>At this rate a detour or a local series loses few bits.</summary>
    public const double Log2MildRate = 3.5;

    /// <summary>Chords of this share of the radius sample the rates well enough to compare two paths.</summary>
    public const double Log2RatioOfSurvey = -1.5;

    /// <summary>A distance is halved or doubled only while each change lowers the rate by this many bits.</summary>
    public const double Log2LeastEasing = 0.2;

    /// <summary>
    /// The least term of a formal series exceeds the exponential by a power, which these bits allow for.
    /// </summary>
    public const int ExtraBitsOfPhaseAtEnd = 24;

    /// <summary>By how much the exponents grow from one try at an irregular target to the next, in bits.</summary>
    public const double Log2GrowthOfPhaseAtEnd = 0.25;

    /// <summary>The least term of a formal series comes after about 0.7 terms a bit for each unit of slope.</summary>
    public static int MostFormalTerms(int bits) => 32 + 2 * bits;

    /// <summary>The first step from the origin ends where the exponent of a confluent series is this large.</summary>
    public const double ExponentAtFirstStep = 16;

    /// <summary>
    /// Up to this precision, more bits may show a small weight of a solution that swamps the function.
    /// </summary>
    public const int MostBitsOfSwampedRun = 300;

    /// <summary>
    /// A term keeps the bits that its residual has yet to lose, and those that cancel in the recurrence.
    /// </summary>
    public static double BitsOfSlowTerm(double missingBits, double log2Norm) =>
        24 + missingBits + Math.Max(0, log2Norm);

    /// <summary>How far a small part of a value is pursued beside an exponential that no precision can span.</summary>
    public static long MostBitsOfStiffPursuit(int firstBits) => 2L * firstBits + 1500;

    /// <summary>Going past a point where phases meet takes a few short chords for each bit of the rate.</summary>
    public static double MostShortChords(double log2Rate) => 32 + 12 * log2Rate;
}
