using System.Diagnostics;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// Takes a lane number apart for <see cref="RowRecurrence{T}"/>. Lane 0 becomes the fixed-point digits of
/// <c>Σ digit_k B^-k</c>, real and imaginary by turns. The shadows become their differences from lane 0, as doubles.
/// </summary>
/// <remarks>Index arithmetic is bounded by the lengths of numbers, and runs unchecked for speed.</remarks>
internal static unsafe class FixedPoint
{
    /// <summary>
    /// The most bits of an inexact entry: a difference, counted in last limbs, must stay in the range of a double.
    /// </summary>
    public const int MostBits = 800;

    /// <summary>Powers of two up to this exponent, of either sign, are normal doubles.</summary>
    private const int LargestScaleExponent = 1000;

    /// <summary>The limbs that hold <c>number · 2^shift</c> exactly.</summary>
    public static long LimbsToHold(LaneNumber number, long shift) => 1 - LimbOf(number.LowestBit + shift);

    /// <summary>The digits of <c>number · 2^shift</c>, which must be below <c>B/2</c>.</summary>
    public static void Split(LaneNumber number, long shift, double* digits, int limbs)
    {
        unchecked
        {
            // Limb j of the number, times 2^bitsWithinLimb, falls on digit firstDigit + j.
            long leadingUnit = number.Head->Exponent * LimbBits + shift;
            long firstDigit = -LimbOf(leadingUnit);
            int bitsWithinLimb = (int)(leadingUnit + firstDigit * LimbBits);
            Debug.Assert(bitsWithinLimb is >= 0 and < LimbBits);

            for (int part = 0; part < 2; part++)
            {
                // A shifted limb spans two digits, so two columns after the last can still carry into it.
                long carry = 0;
                for (int k = limbs + 1; k >= 0; k--)
                {
                    long source = k - firstDigit;
                    long column = carry;
                    if ((ulong)source < (ulong)number.Head->Length)
                        column += (long)number.Limbs[source * Stride + part * ToImaginary] << bitsWithinLimb;

                    // The carry is the integer nearest to column/B.
                    carry = (column + LargestLimb) >> LimbBits;
                    if (k < limbs)
                        digits[2 * k + part] = column - (carry << LimbBits);
                }
            }
        }
    }

    /// <summary>
    /// Writes each lane minus lane 0, times <c>2^shift</c>, in the layout of a limb, and returns the largest modulus.
    /// </summary>
    public static double ShadowDifferences<T>(LaneNumber number, long shift, double* differences)
        where T : struct, ILanes<T>
    {
        unchecked
        {
            long scaleExponent = Math.Clamp(number.LowestBit + shift, -LargestScaleExponent, LargestScaleExponent);
            T scale = T.Broadcast(Math.ScaleB(1, (int)scaleExponent));
            double* end = number.Limbs + number.Head->Length * Stride;

            T largest = default;
            for (int at = 0; at < Stride; at += T.Width)
            {
                // Horner's rule, in units of the last limb. Lane 0 of this part is at 0 or at ToImaginary.
                int laneZero = at & ToImaginary;
                T difference = default;
                for (double* limb = number.Limbs; limb < end; limb += Stride)
                {
                    T ofLimb = T.Load(limb + at) - T.Broadcast(limb[laneZero]);
                    difference = T.MultiplyAdd(difference, T.Broadcast(Radix), ofLimb);
                }

                T scaled = difference * scale;
                scaled.Store(differences + at);
                largest = T.LargerMagnitude(largest, scaled);
            }
            return largest.Largest;
        }
    }
}
