namespace HyperPrecision;

// The numbers that tune Bounds/Proofs and Continuation/Proved. They make a bound tight or cheap, and never true.
internal static partial class Tuning
{
    /// <summary>Each guess at a geometric sum is this much more than the last image.</summary>
    public const double GeometricGuessGrowth = 1.25;

    /// <summary>A geometric sum that needs more guesses has a ratio too near to 1 to be of use.</summary>
    public const int MostGeometricGuesses = 16;

    /// <summary>The terms at which the series of an inverse ends, in doubles.</summary>
    public const double InverseTolerance = 1.0 / 16;

    /// <summary>The terms at which the series of a quotient ends, in doubles.</summary>
    public const double QuotientTolerance = 1.0 / 4;

    /// <summary>The relative error at which the series of a transition matrix ends, in doubles.</summary>
    public const double TransitionTolerance = 1.0 / 256;

    /// <summary>A series in doubles that has not ended by then belongs to a step that is too long.</summary>
    public static int MostRoughTerms(int degree) => 96 + 4 * degree;

    /// <summary>With this many terms of its exponential, a step may magnify a residual by about 2^7.</summary>
    public const int MostGainTerms = 10;

    /// <summary>The rest of an exponential is bounded once its terms are this much smaller than its sum.</summary>
    public const double GainOverLastTerm = 16;

    /// <summary>An ellipsoid that grows by less in a step gets fatter, which costs more than the growth.</summary>
    public const double LeastEllipsoidGrowth = 1.0 / 32;

    /// <summary>The disc in ε shrinks until it widens a transition matrix by at most this part.</summary>
    public const double WidestTransition = 1.0 / 128;

    /// <summary>The first disc in ε is this many bits smaller than the scale on which the function varies.</summary>
    public const int FirstDiscBits = 3;

    /// <summary>The disc shrinks by this many bits after a failure that it may have caused.</summary>
    public const int DiscBitsAfterFailure = 2;

    /// <summary>The disc shrinks by at most this many bits in all.</summary>
    public const int MostDiscBits = 96;

    /// <summary>One step shrinks the disc by at most this many bits, since its width may have another cause.</summary>
    public const int MostDiscBitsAtOnce = 8;

    /// <summary>The fewest terms that a step is expected to take.</summary>
    public const int TermsOfProvedStep = 50;

    /// <summary>A Taylor step is bounded in pieces. If it needs more than these, it is too long itself.</summary>
    public const int MostPiecesOfProvedStep = 8;

    /// <summary>A step of a proof is halved at most so often.</summary>
    public const int MostProvedHalvings = 24;

    /// <summary>The distance from a singular end of a proved path is cut at most so often.</summary>
    public const int MostLocalAttempts = 24;

    /// <summary>A local series whose matrix has eigenvalues beyond this is summed at a nearer point.</summary>
    public const double LargestLocalGain = 4;

    /// <summary>The terms beyond the last exponent from which a local recurrence is first hoped to contract.</summary>
    public const double FirstFarTerms = 16;

    /// <summary>If it does not contract by then, a nearer point is tried.</summary>
    public const double MostFarTerms = 1 << 17;

    /// <summary>Adding a few terms at a time saves carries.</summary>
    public const int TermsAddedAtOnce = 6;

    /// <summary>
    /// The bits that a proof is expected to lose beyond those that an estimate does. Where the bound on the function is
    /// crude, so are those on the errors.
    /// </summary>
    public static double ExpectedLossToProof(double log2Bound) => Math.Clamp(log2Bound - 20, 0, 1000);

    /// <summary>Before its first values are known, a function is taken to be about 2 to this power.</summary>
    public const double GuessedLog2Size = -8;
}
