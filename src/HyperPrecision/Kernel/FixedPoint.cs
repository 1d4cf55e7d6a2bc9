using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>Lane 0 of a number as fixed-point digits, real and imaginary by turns, whose first limb counts units; and its shadows as differences.</summary>
internal static unsafe class FixedPoint
{
    /// <summary>The longest inexact entries: a difference, counted in last limbs, must stay in the range of a double.</summary>
    public const int MostBits = 800;

    /// <summary>The limbs that hold <c>number · 2^shift</c> exactly.</summary>
    public static long LimbsToHold(LaneNumber number, long shift) =>
        1 - LimbOf((number.Head->Exponent - number.Head->Length + 1) * LimbBits + shift);

    /// <summary>The digits of <c>number · 2^shift</c>, which must be below <c>B/2</c>.</summary>
    public static void Split(LaneNumber number, long shift, double* digits, int limbs)
    {
        unchecked
        {
            long bit = number.Head->Exponent * LimbBits + shift;
            long first = -LimbOf(bit);
            int within = (int)(bit + first * LimbBits);
            for (int part = 0; part < 2; part++)
            {
                long carry = 0;
                for (int k = limbs + 1; k >= 0; k--)
                {
                    long source = k - first;
                    long column =
                        carry
                        + (
                            (ulong)source < (ulong)number.Head->Length
                                ? (long)number.Limbs[source * Stride + part * LaneNumber.Lanes] << within
                                : 0
                        );
                    carry = (column + (1 << (LimbBits - 1))) >> LimbBits;
                    if (k < limbs)
                        digits[2 * k + part] = column - (carry << LimbBits);
                }
            }
        }
    }

    /// <summary>Writes each lane minus lane 0, times <c>2^shift</c>, in the layout of a limb, and returns the largest.</summary>
    public static double ShadowDifferences<T>(LaneNumber number, long shift, double* differences)
        where T : struct, ILanes<T>
    {
        unchecked
        {
            int length = number.Head->Length;
            T scale = T.Broadcast(
                Math.ScaleB(1, (int)Math.Clamp((number.Head->Exponent - length + 1) * LimbBits + shift, -1000, 1000))
            );
            T largest = default;
            for (int at = 0; at < Stride; at += T.Width)
            {
                T difference = default;
                for (double* limb = number.Limbs, end = limb + length * Stride; limb < end; limb += Stride)
                {
                    difference = T.MultiplyAdd(
                        difference,
                        T.Broadcast(Radix),
                        T.Load(limb + at) - T.Broadcast(limb[at & LaneNumber.Lanes])
                    );
                }
                (difference * scale).Store(differences + at);
                largest = T.LargerMagnitude(largest, difference * scale);
            }
            return largest.Largest;
        }
    }
}
