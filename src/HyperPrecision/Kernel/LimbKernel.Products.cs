using System.Diagnostics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

// Sums of products by long multiplication: the column of exponent e is Σ a_i b_j over all products and all limbs with
// Exponent - i - j = e. A block of four columns stays in registers while all the products pass. The blocks run from the
// least significant, so each is carried as soon as it is summed, and written to memory once.
internal sealed unsafe partial class LimbKernel<T>
{
    /// <summary>The columns in a block. One limb of <c>A</c> meets that many of <c>B</c>, or of its padding.</summary>
    private const int BlockColumns = Padding + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accumulate(in Columns columns, LimbProduct* products, int count, double* lastLimb, bool adds)
    {
        Debug.Assert(columns.Count > 0);
        Debug.Assert(LimbsOfLeftFactors(products, count) <= LimbsBetweenCarries, "The columns stay below 2^53.");
        for (int lane = 0; lane < Lanes; lane += T.Width)
        {
            if (columns.IsReal)
                AccumulateReal(columns, lane, products, unchecked(products + count), lastLimb, adds);
            else
                AccumulateComplex(columns, lane, products, unchecked(products + count), lastLimb, adds);
        }
    }

    /// <summary>The four complex columns of a block take eight registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AccumulateComplex(
        in Columns columns,
        int lane,
        LimbProduct* products,
        LimbProduct* end,
        double* lastLimb,
        bool adds
    )
    {
        unchecked
        {
            // The given limb enters the last column as if it were a carry.
            T realCarry = T.Load(lastLimb + lane);
            T imaginaryCarry = T.Load(lastLimb + ToImaginary + lane);

            // The columns from this one on are settled. The block before it starts at the given exponent.
            double* column = columns.Start + columns.Count * Stride + lane;
            long exponent = columns.Exponent - columns.Count + BlockColumns;
            for (; column > columns.Start + lane; exponent += BlockColumns)
            {
                T re0 = default;
                T re1 = default;
                T re2 = default;
                T re3 = default;
                T im0 = default;
                T im1 = default;
                T im2 = default;
                T im3 = default;
                for (LimbProduct* product = products; product < end; product++)
                {
                    long remaining = Overlap(product, exponent, lane, out double* a, out double* b);
                    for (; remaining > 0; remaining--, a += Stride, b -= Stride)
                    {
                        T re = T.Load(a);
                        T im = T.Load(a + ToImaginary);
                        T minusIm = -im;
                        AddComplexProduct(re, im, minusIm, b, ref re0, ref im0);
                        AddComplexProduct(re, im, minusIm, b + Stride, ref re1, ref im1);
                        AddComplexProduct(re, im, minusIm, b + 2 * Stride, ref re2, ref im2);
                        AddComplexProduct(re, im, minusIm, b + 3 * Stride, ref re3, ref im3);
                    }
                }

                column -= BlockColumns * Stride;
                realCarry = SettleBlock(column, adds, realCarry, re0, re1, re2, re3);
                imaginaryCarry = SettleBlock(column + ToImaginary, adds, imaginaryCarry, im0, im1, im2, im3);
            }

            // The columns before column 0 take carries alone.
            for (column -= Stride; column >= columns.Start - CarryColumns * Stride; column -= Stride)
            {
                realCarry = Settle(adds ? realCarry + T.Load(column) : realCarry, column);
                double* imaginary = column + ToImaginary;
                imaginaryCarry = Settle(adds ? imaginaryCarry + T.Load(imaginary) : imaginaryCarry, imaginary);
            }
            Debug.Assert(Modulus(realCarry) == 0 && Modulus(imaginaryCarry) == 0, "No carry passes column -2.");
        }
    }

    /// <summary>
    /// The same for real numbers. Even and odd limbs of <c>A</c> have their own registers, which hides the latency of
    /// the multiply-add.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AccumulateReal(
        in Columns columns,
        int lane,
        LimbProduct* products,
        LimbProduct* end,
        double* lastLimb,
        bool adds
    )
    {
        unchecked
        {
            T carry = T.Load(lastLimb + lane);
            double* column = columns.Start + columns.Count * Stride + lane;
            long exponent = columns.Exponent - columns.Count + BlockColumns;
            for (; column > columns.Start + lane; exponent += BlockColumns)
            {
                T even0 = default;
                T even1 = default;
                T even2 = default;
                T even3 = default;
                T odd0 = default;
                T odd1 = default;
                T odd2 = default;
                T odd3 = default;
                for (LimbProduct* product = products; product < end; product++)
                {
                    long remaining = Overlap(product, exponent, lane, out double* a, out double* b);
                    for (; remaining > 0; remaining -= 2, a += 2 * Stride, b -= 2 * Stride)
                    {
                        T evenLimb = T.Load(a);
                        T b0 = T.Load(b);
                        T b1 = T.Load(b + Stride);
                        T b2 = T.Load(b + 2 * Stride);
                        even0 = T.MultiplyAdd(evenLimb, b0, even0);
                        even1 = T.MultiplyAdd(evenLimb, b1, even1);
                        even2 = T.MultiplyAdd(evenLimb, b2, even2);
                        even3 = T.MultiplyAdd(evenLimb, T.Load(b + 3 * Stride), even3);
                        if (remaining == 1)
                            break;

                        // The next limb of A meets the limbs of B one place earlier, so three loads serve again.
                        T oddLimb = T.Load(a + Stride);
                        odd0 = T.MultiplyAdd(oddLimb, T.Load(b - Stride), odd0);
                        odd1 = T.MultiplyAdd(oddLimb, b0, odd1);
                        odd2 = T.MultiplyAdd(oddLimb, b1, odd2);
                        odd3 = T.MultiplyAdd(oddLimb, b2, odd3);
                    }
                }

                column -= BlockColumns * Stride;
                carry = SettleBlock(column, adds, carry, even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3);
                for (int k = 0; k < BlockColumns; k++)
                    default(T).Store(column + k * Stride + ToImaginary);
            }

            for (column -= Stride; column >= columns.Start - CarryColumns * Stride; column -= Stride)
            {
                carry = Settle(adds ? carry + T.Load(column) : carry, column);
                default(T).Store(column + ToImaginary);
            }
            Debug.Assert(Modulus(carry) == 0, "No carry passes column -2.");
        }
    }

    /// <summary>
    /// How many limbs of <c>A</c> reach the block whose first column has the given exponent; zero or less if none does.
    /// <paramref name="a"/> is the first of them, and <paramref name="b"/> its partner for the first column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Overlap(LimbProduct* product, long exponent, int lane, out double* a, out double* b)
    {
        unchecked
        {
            // Limb i of A meets the limbs of B from indexSum - i to indexSum - i + 3, and one of them must exist:
            // max(0, indexSum - LengthB + 1) ≤ i < min(LengthA, indexSum + 4). The others lie in the padding.
            long indexSum = product->Exponent - exponent;
            long first = Branchless.PositivePart(indexSum - product->LengthB + 1);
            a = product->A + first * Stride + lane;
            b = product->B + (indexSum - first) * Stride + lane;

            long reachBeyondA = indexSum + BlockColumns - product->LengthA;
            return product->LengthA + Branchless.NegativePart(reachBeyondA) - first;
        }
    }

    /// <summary>Adds <c>re + i im</c> times the limb at <paramref name="b"/> to a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddComplexProduct(T re, T im, T minusIm, double* b, ref T sumRe, ref T sumIm)
    {
        T otherRe = T.Load(b);
        T otherIm = T.Load(unchecked(b + ToImaginary));
        sumRe = T.MultiplyAdd(minusIm, otherIm, T.MultiplyAdd(re, otherRe, sumRe));
        sumIm = T.MultiplyAdd(re, otherIm, T.MultiplyAdd(im, otherRe, sumIm));
    }

    /// <summary>Stores four columns as limbs, given the carry into the last. Returns the carry of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SettleBlock(double* block, bool adds, T carry, T first, T second, T third, T fourth)
    {
        unchecked
        {
            if (adds)
            {
                first += T.Load(block);
                second += T.Load(block + Stride);
                third += T.Load(block + 2 * Stride);
                fourth += T.Load(block + 3 * Stride);
            }

            T intoThird = Settle(fourth + carry, block + 3 * Stride);
            T intoSecond = Settle(third + intoThird, block + 2 * Stride);
            T intoFirst = Settle(second + intoSecond, block + Stride);
            return Settle(first + intoFirst, block);
        }
    }

    private static long LimbsOfLeftFactors(LimbProduct* products, int count)
    {
        long limbs = 0;
        for (int k = 0; k < count; k++)
            limbs += products[k].LengthA;
        return limbs;
    }
}
