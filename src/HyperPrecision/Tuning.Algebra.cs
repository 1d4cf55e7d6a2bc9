namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>
    /// A recovery of fractions is dear, so the next one waits for one more prime per this many in use.
    /// </summary>
    public const int PrimesPerSkippedRecovery = 6;

    /// <summary>If the first prime takes longer, the values of ε at later ones are worth a thread each.</summary>
    public const double ParallelProbeMilliseconds = 2;

    /// <summary>The nodes with which a fraction on a line is tried first. They double until they suffice.</summary>
    public const int FirstNodesOnLine = 8;

    /// <summary>Enough points of a sparse interpolation to pay for a task, and to let a sampler share work.</summary>
    public const int QueriesPerInterpolationTask = 128;

    /// <summary>
    /// Beyond this spread of the moduli, in bits, doubles lose the small roots beside the large ones.
    /// </summary>
    public const double WidestSpreadOfRootGuesses = 24;
}
