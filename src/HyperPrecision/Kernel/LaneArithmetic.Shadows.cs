using System.Numerics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;
using static HyperPrecision.Kernel.LimbKernel;

namespace HyperPrecision.Kernel;

// The shadow lanes: how noise gets into them, and how their distance from lane 0 is read.
internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>An entry of <see cref="ShadowNoise"/> is within a factor of two of <c>2^TypicalNoiseBit</c>.</summary>
    private const int TypicalNoiseBit = LimbBits + 3;

    /// <summary>Adds noise of about <c>2^bit</c> to the shadows of a number, for an error made elsewhere.</summary>
    public void Blur(LaneNumber number, long bit, int bits)
    {
        using var scope = Memory.Enter();
        bool isReal = number.Head->IsReal;

        // Column 0 holds the bit. The noise is written in units of column 1, so that it loses little to rounding.
        long exponent = LimbOf(bit);
        int bitInColumn = (int)(bit - (exponent - 1) * LimbBits);
        double scale = Math.ScaleB(1, bitInColumn - TypicalNoiseBit);
        ClearColumns(2);
        double* noise = NextNoise();
        for (int at = 0; at < DoublesInUse(isReal); at++)
            columns[Stride + at] += Math.Round(noise[at] * scale);
        kernel.Carry(columns, 2, isReal: false);

        LaneNumber blur = Store(exponent, -CarryColumns, end: 2, isReal, into: default);
        Dot([new(One, number), new(One, blur)], bits, into: number);
    }

    /// <summary>The largest distance of a shadow from lane 0, as a logarithm to base 2.</summary>
    public double Log2ShadowDistance(LaneNumber number)
    {
        double largest = double.NegativeInfinity;
        for (int lane = firstShadow; lane < Lanes; lane++)
            largest = Math.Max(largest, Log2DistanceFromLaneZero(number, lane));
        return largest;
    }

    /// <summary>The next entry of <see cref="ShadowNoise"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double* NextNoise()
    {
        noiseState = ShadowNoise.NextState(noiseState);
        return unchecked(noiseTable + ShadowNoise.Index(noiseState) * Stride);
    }

    private static double Log2DistanceFromLaneZero(LaneNumber number, int lane)
    {
        // Horner's rule, until the difference fills a limb. Later limbs change it by about one part in B at most.
        Complex difference = Complex.Zero;
        int limbsRead = 0;
        while (limbsRead < number.Head->Length && Math.Abs(difference.Real) + Math.Abs(difference.Imaginary) < Radix)
        {
            double* re = number.Limbs + limbsRead * Stride;
            double* im = re + ToImaginary;
            difference = difference * Radix + new Complex(re[lane] - re[0], im[lane] - im[0]);
            limbsRead++;
        }

        long unitBit = (number.Head->Exponent - limbsRead + 1) * LimbBits;
        return Math.Log2(difference.Magnitude) + unitBit;
    }
}
