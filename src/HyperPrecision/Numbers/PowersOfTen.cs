using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>The powers of ten that are kept apart from a number which a <see cref="BigFloat"/> cannot hold.</summary>
internal static class PowersOfTen
{
    /// <summary>A power of ten up to this one leaves nearly all the range of exponents to the other factors.</summary>
    private const long MostDecades = BigFloat.MaxExponent / 64;

    /// <summary>A number of decades is found to within one.</summary>
    private const int GuardBits = 32;

    public static bool IsBeyondRange(BigInteger decades) => BigInteger.Abs(decades) > MostDecades;

    /// <summary>The precision that <see cref="InExponential"/> needs for an exponent of that size.</summary>
    public static int BitsFor(double log2Exponent) => GuardBits + (int)Math.Max(0, log2Exponent);

    /// <summary>The integer near <c>log10 |e^x|</c>; 0 if that is within the range.</summary>
    public static BigInteger InExponential(Ball x, int bits)
    {
        BigInteger decades = BigFloat.Divide(x.Mid.Re, Log(1, bits).Mid.Re, bits).ToFixedPoint(0);
        return IsBeyondRange(decades) ? decades : 0;
    }

    /// <summary><c>log 10^decades</c>.</summary>
    public static Ball Log(BigInteger decades, int bits) =>
        decades.IsZero
            ? Ball.Zero
            : Ball.Multiply(Ball.FromInteger(decades), BallFunctions.Log(Ball.FromInteger(10), bits), bits);
}
