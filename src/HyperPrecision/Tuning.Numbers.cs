namespace HyperPrecision;

internal static partial class Tuning
{
    /// <summary>The Bernoulli numbers that are kept: enough for 20,000 digits of Γ, in about 25 MB.</summary>
    public const int MaxCachedBernoulliNumbers = 5120;

    /// <summary>Bernoulli numbers are computed this many at a time, since each run starts with a power of π.</summary>
    public const int BernoulliBatchLength = 32;

    /// <summary>An argument of Γ of up to this many bits stays a fraction, which keeps <c>(z)_r</c> short.</summary>
    public const int MaxShortGammaArgumentBits = 128;

    /// <summary>With a longer offset, a rising product is cheaper in blocks that share the offset's powers.</summary>
    public const int MaxShortRisingOffsetBits = 1500;

    /// <summary>The factors in such a block: more save long multiplications, but lengthen the coefficients.</summary>
    public const int RisingProductBlockLength = 32;

    /// <summary>The Bernoulli numbers in a zeta function. Fewer would take a longer sum, of dearer terms.</summary>
    public static int EulerMaclaurinTerms(int bits) => 8 + bits / 4;
}
