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

    /// <summary>A special function at a whole number up to this one is written out, as a polynomial or a sum.</summary>
    public const int MostExactTerms = 200;

    /// <summary>
    /// Below this <c>|z|</c>, the asymptotic series of Tricomi's U has too few digits to be worth a try.
    /// </summary>
    public const double LeastAsymptoticArgument = 40;

    /// <summary>A polylogarithm of a higher order is continued by zeta functions, and not by its own system.</summary>
    public const int HighestPolyLogBySeries = 8;

    /// <summary>Inside this radius, a polylogarithm of any whole order is summed.</summary>
    public const double PolyLogRadius = 0.75;

    /// <summary>Factorials too long to write out are computed once if their arguments are as near as this.</summary>
    public const int LongestSharedFactorialShift = 1000;

    /// <summary>To multiply and add fractions of this many bits takes longer than a term of a series does.</summary>
    public const int BitsOfLongPrefactor = 10_000;

    /// <summary>Fewer terms are written out sooner than a series is set up.</summary>
    public const int FewestTermsWithLongPrefactor = 8;

    /// <summary>A prefactor is taken out if it is this many times as long as all the steps between terms.</summary>
    public const int PrefactorPerGrowthOfTerms = 2;
}
