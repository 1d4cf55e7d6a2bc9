using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>What <see cref="BigInteger"/> lacks.</summary>
internal static class Integers
{
    // Up to this length, the rounded root in doubles cannot reach the next integer.
    private const int MaxDoubleRootBits = 50;

    /// <summary>The number of bits of the absolute value.</summary>
    public static long BitLength(this BigInteger value) => BigInteger.Abs(value).GetBitLength();

    /// <summary>The quotient by <c>2^shift</c>, rounded towards zero.</summary>
    public static BigInteger ShiftTowardsZero(this BigInteger value, int shift) =>
        value.Sign < 0 ? -(-value >> shift) : value >> shift;

    /// <summary>The floor of the square root.</summary>
    public static BigInteger SquareRoot(BigInteger value)
    {
        Debug.Assert(value.Sign >= 0);

        long length = value.GetBitLength();
        if (length <= MaxDoubleRootBits)
            return (long)Math.Sqrt((long)value);

        // The root of the upper half has over half of the bits right, so one Newton step ends at most 1 too high.
        int shift = (int)(length / 4) - 1;
        BigInteger upperRoot = SquareRoot(value >> (2 * shift));
        BigInteger guess = upperRoot << shift;
        BigInteger valueOverGuess = (value >> shift) / upperRoot;
        BigInteger root = (guess + valueOverGuess) >> 1;
        return root * root > value ? root - 1 : root;
    }
}
