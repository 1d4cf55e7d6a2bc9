namespace HyperPrecision;

// How much the simplifier writes out exactly. Beyond each length, the same value is computed in balls.
internal static partial class Tuning
{
    /// <summary>A finite sum with more terms is left to the engine, as a series that terminates.</summary>
    public const int MostUnrolledTerms = 1000;

    /// <summary>A longer Pochhammer symbol of a number that is no integer is a quotient of Gamma functions.</summary>
    public const int LongestExactPochhammer = 1000;

    /// <summary>Gamma functions whose arguments differ by an integer up to this are computed once.</summary>
    public const int LongestSharedGammaShift = 16;
}
