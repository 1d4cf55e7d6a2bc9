namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>
    /// A tail is bounded once the terms are this far below the last bit, and the first try then mostly succeeds.
    /// </summary>
    public const int NegligibleTermBits = 0;

    /// <summary>
    /// A tail may be this far above the last bit of the largest term. The noise of the sum is about as large.
    /// </summary>
    public const int ToleratedTailBits = 7;

    /// <summary>
    /// In fixed point, a tail that no longer falls is accepted, at the cost of up to this many more bits.
    /// </summary>
    public const int MostStalledTailBits = 16;

    /// <summary>
    /// Each guess of a tail is this much above the image of the last, so that the next image falls below it.
    /// </summary>
    public const double TailGuessGrowth = 1.25;

    /// <summary>The guesses of a tail beyond one for each component, which a chain of components may need.</summary>
    public const int SpareTailGuesses = 12;

    /// <summary>The units of a majorant are chosen so that its entries are below about 2 to this power.</summary>
    public const int BalancedEntryBits = 3;

    /// <summary>After this many guesses, an image that exceeds its guess in every component ends the search.</summary>
    public const int HopelessTailGuesses = 4;

    /// <summary>
    /// The terms beyond its degree with which a recurrence is first divided by its left side, for a tighter bound.
    /// </summary>
    public const int FirstQuotientTerms = 4;

    /// <summary>A quotient with a smaller remainder gains nothing from more terms.</summary>
    public const double NegligibleRemainder = 1e-5;

    /// <summary>
    /// A block of terms over its distance to the nearest zero of a factor. Each term loses about as much.
    /// </summary>
    public const double TailBlockOverDistance = 1.0 / 64;

    /// <summary>A geometric series that falls faster than this is within a few bits of its first term.</summary>
    public const double LogSlowestTailRatio = -1.0 / 64;

    /// <summary>
    /// By how much the bound on the largest term of a shell may be too high, in nats for each degree.
    /// </summary>
    public const double ShellPeakTolerance = 0.05;

    /// <summary>Far shells are closed by a geometric series once that has this part of their eventual rate.</summary>
    public const double LeastPartOfShellRate = 0.25;

    /// <summary>The most terms of a quotient by the left side of a recurrence. A shorter step needs fewer.</summary>
    public static int MostInverseTerms(int degree) => 32 + 4 * degree;

    /// <summary>The terms to wait when a tail has no bound yet.</summary>
    public static long TermsAfterNoBound(long count) => 2 + count / 4;

    /// <summary>The terms to wait when a tail is too large by some bits. A term gains about one.</summary>
    public static long TermsAfterLargeBound(long count, double excessBits) =>
        (long)Math.Clamp(excessBits + 1, 2, TermsAfterNoBound(count));

    /// <summary>A shell of more indices needs more cuts, and has more terms to pay for them.</summary>
    public static int MostCutsOfAShell(int indices) => 32 * indices * indices;

    /// <summary>
    /// A bound on a term costs a small part of the term, so 32 times as many may be bounded as are summed.
    /// </summary>
    public static double BoundedOverSummedDegrees(int indices) => Math.Pow(32, 1.0 / indices);

    /// <summary>The degree to try after one whose far shells are not negligible.</summary>
    public static int NextFarDegree(int degree) => degree + 2 + degree / 5;

    /// <summary>
    /// Where the terms at a stand-in cancel by more bits, their bound is too wide to be worth finding.
    /// </summary>
    public const int TermwiseCancellationBits = 24;

    /// <summary>
    /// The shells of several indices that are bounded one by one, before a second stand-in is cheaper.
    /// </summary>
    public const int TermwiseShells = 32;

    /// <summary>The nats that the bound on a block of terms may lose, where terms are summed.</summary>
    public const double LossOfASummedBlock = 0.25;

    /// <summary>The same in a tail, where the terms are so many nats below those that matter.</summary>
    public static double LossOfATailBlock(double depth) => 0.5 + depth / 1024;

    /// <summary>The tail of a sum with one index may be this many nats above its aim.</summary>
    public const double ToleratedTailNats = 2;

    /// <summary>
    /// If the closing bound of a tail is more nats above its aim, further blocks may give a better one.
    /// </summary>
    public const double MostNatsOfAClosedTail = 20;

    /// <summary>About what the margins for rounding add to the logarithm of one ratio of terms.</summary>
    public const double SlackOfALogRatio = 1e-5;
}
