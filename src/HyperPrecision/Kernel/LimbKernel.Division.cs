using System.Diagnostics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

// Long division with signed digits. The remainder is r = r_0 + r_1/B + ..., in columns that are not carried, and the
// divisor is d = d_0 + d_1/B + ... . A step takes the digit q ≈ r/d and replaces r by B (r - q d).
//
// Digits are small. q is the rounded quotient of four columns of r by three limbs of d. With |d| ≥ 2^-10, the limbs
// left out move r/d by at most |q| 2^-45 / 2^-10 ≈ 2^-14, and the columns left out by 2^53 B^-4 / 2^-10 = 2^-25.
// So |r - q d| ≤ (1/2 + 2^-13) |d|, and the next digit is at most (1 + 2^-12) B/2. No digit needs a correction.
//
// Columns are exact. A step changes a column by at most |q| B/2 ≤ (1 + 2^-12) 2^42. The columns are carried every 1000
// steps, except when a step reaches 500 columns or fewer, and then at most 500 more steps reach any one of them. So a
// column stays below 1501 · 2^42 < 2^53. The first column is r - r_1/B - ..., which is below 2^43.
internal sealed unsafe partial class LimbKernel<T>
{
    /// <summary>The leading columns of the remainder, which stay in registers.</summary>
    private const int HeldColumns = 3;

    /// <remarks>Each digit waits for the last, so the real and the imaginary part take turns.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Divide(
        double* columns,
        int count,
        double* divisor,
        int divisorLength,
        double* reciprocals,
        bool isReal
    )
    {
        unchecked
        {
            for (int lane = 0; lane < Lanes; lane += T.Width)
            {
                double* r = columns + lane;
                double* d = divisor + lane;
                T reciprocal = T.Load(reciprocals + lane);
                Debug.Assert(Modulus(reciprocal) <= 1 / LeastDivisor);

                T re0 = T.Load(r);
                T re1 = T.Load(r + Stride);
                T re2 = T.Load(r + 2 * Stride);
                T im0 = T.Load(r + ToImaginary);
                T im1 = T.Load(r + Stride + ToImaginary);
                T im2 = T.Load(r + 2 * Stride + ToImaginary);
                for (int k = 0; k < count; k++, r += Stride)
                {
                    // The columns that this step changes: those under the divisor that some digit will still read.
                    int reach = Math.Min(divisorLength, count + HeldColumns - k);
                    if (reach > LimbsBetweenCarries / 2 && k % LimbsBetweenCarries == LimbsBetweenCarries - 1)
                        CarryIntoFirst(r + HeldColumns * Stride, reach - HeldColumns);

                    NextDigit(r, d, reach, reciprocal, ref re0, ref re1, ref re2);
                    if (!isReal)
                        NextDigit(r + ToImaginary, d, reach, reciprocal, ref im0, ref im1, ref im2);
                }
            }
        }
    }

    /// <summary>One step. The digit takes the place of column 0, and the held columns move on by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NextDigit(double* r, double* d, int reach, T reciprocal, ref T r0, ref T r1, ref T r2)
    {
        unchecked
        {
            T inverseRadix = T.Broadcast(1 / Radix);
            T rounder = T.Broadcast(Rounder);
            T r3 = T.Load(r + 3 * Stride);

            // q = round(((r_0 + r_1/B) + (r_2 + r_3/B)/B²) / d).
            T lowPair = T.MultiplyAdd(r3, inverseRadix, r2);
            T highPair = T.MultiplyAdd(r1, inverseRadix, r0);
            T remainder = T.MultiplyAdd(lowPair, T.Broadcast(1 / Radix / Radix), highPair);
            T minusDigit = rounder - (remainder * reciprocal + rounder);

            // Subtracting q d leaves so little in column 0 that it folds into column 1.
            T leftInFirst = T.MultiplyAdd(minusDigit, T.Load(d), r0);
            T leftInSecond = T.MultiplyAdd(minusDigit, T.Load(d + Stride), r1);
            r0 = T.MultiplyAdd(leftInFirst, T.Broadcast(Radix), leftInSecond);
            r1 = T.MultiplyAdd(minusDigit, T.Load(d + 2 * Stride), r2);
            r2 = T.MultiplyAdd(minusDigit, T.Load(d + 3 * Stride), r3);
            Debug.Assert(Math.Max(Modulus(r0), Math.Max(Modulus(r1), Modulus(r2))) < ExactLimit, "A column is exact.");

            for (int j = HeldColumns + 1; j < reach; j++)
                T.MultiplyAdd(minusDigit, T.Load(d + j * Stride), T.Load(r + j * Stride)).Store(r + j * Stride);
            (-minusDigit).Store(r);
        }
    }

    /// <summary>Carries one vector of each part of some columns into the first of them.</summary>
    private static void CarryIntoFirst(double* columns, int count)
    {
        for (double* part = columns; part <= columns + ToImaginary; part += ToImaginary)
        {
            T carry = default;
            for (int k = count - 1; k > 0; k--)
                carry = Settle(T.Load(part + k * Stride) + carry, part + k * Stride);
            (T.Load(part) + carry).Store(part);
        }
    }
}
