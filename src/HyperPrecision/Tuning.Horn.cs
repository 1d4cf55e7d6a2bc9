namespace HyperPrecision;

// The analysis of the terms of a series.
internal static partial class Tuning
{
    /// <summary>So many terms are summed exactly, to reach the part of a series that is a pFq.</summary>
    public const int MostTermsBeforePfq = 256;

    /// <summary>
    /// The branches that the search for the deepest pole in ε may visit. Beyond them it settles for a lower bound,
    /// which costs more orders of the expansion.
    /// </summary>
    public const int PoleSearchBranches = 400;
}
