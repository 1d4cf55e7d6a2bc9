namespace HyperPrecision;

// The numbers that tune the proof for irrational input. They make a bound tight or cheap, and never true.
internal static partial class Tuning
{
    /// <summary>The first polydisc around a stand-in is this many bits smaller than its data. Mostly it serves.</summary>
    public const int FirstPolydiscBits = 20;

    /// <summary>A sum of moduli is first sought below 2 to this power. A higher ceiling gives a cruder bound.</summary>
    public const int FirstBitsOfBoundedSum = 32;

    /// <summary>Where the moduli of an infinite series add up to more bits, its system may do better.</summary>
    public const int MostBitsOfBoundedSum = 512;

    /// <summary>The terms that are bounded one by one, before those of a series at 1 fall like a power.</summary>
    public const int MostTermsBeforePowerLaw = 1 << 17;

    /// <summary>A bound on a continuation starts where the arguments are at least this many bits below 1.</summary>
    public const int FirstCutOfBoundedStart = 2;

    /// <summary>A divisor keeps so many bits on a segment. More give more segments, and shorter fractions.</summary>
    public const int BitsOfDivisorOnSegment = 3;
}
