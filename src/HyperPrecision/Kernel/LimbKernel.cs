using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>A product of limb runs: limb <c>i</c> of <c>A</c> times limb <c>j</c> of the padded <c>B</c> has the exponent <c>Exponent - i - j</c>.</summary>
internal unsafe struct LimbProduct
{
    public double* A;
    public double* B;
    public long Exponent;
    public int LengthA;
    public int LengthB;
}

/// <summary>
/// Sums of limb products that have not been carried yet. Column <c>k</c> has the exponent <c>Exponent - k</c>. The memory
/// reaches <see cref="LimbKernel.Margin"/> columns before column 0, for carries.
/// </summary>
internal unsafe struct Columns
{
    public double* Start;
    public long Exponent;
    public int Count;
    public bool IsReal;
}

/// <summary>The inner loops. Every operation is exact or plainly rounded, so all vector widths give the same bits.</summary>
internal abstract unsafe class LimbKernel
{
    public const int Margin = 4;

    /// <summary>A column gains up to <c>2 · 2^42</c> for each limb of <c>A</c>, so this many keep it below <c>2^53</c>.</summary>
    public const int LimbsBetweenCarries = 1000;

    public static LimbKernel Fastest { get; } =
        Vector512.IsHardwareAccelerated ? new LimbKernel<WideLanes>()
        : Vector.IsHardwareAccelerated ? new LimbKernel<PortableLanes>()
        : new LimbKernel<SingleLane>();

    /// <summary>
    /// Sets the columns from -2 on to the carried sum of the products and of a limb in the last column. If
    /// <paramref name="adds"/> is set, what the columns held is part of the sum.
    /// </summary>
    public abstract void Accumulate(in Columns columns, LimbProduct* products, int count, double* lastLimb, bool adds);

    /// <summary>Makes the columns limbs, with up to two more before column 0.</summary>
    public abstract void Carry(double* columns, int count, bool isReal);

    /// <summary>The largest modulus among the real and imaginary parts of a limb.</summary>
    public abstract double Largest(double* limb);

    /// <summary>Copies limbs, and pads them.</summary>
    public abstract void Copy(double* source, int count, double* target);

    /// <summary>
    /// Long division by real limbs, in place: column <c>k</c> becomes digit <c>k</c> of the quotient. The three columns
    /// after the last are read too. <paramref name="reciprocals"/> holds <c>1/(d_0 + d_1/B + ...)</c>, at most <c>2^10</c>, for each lane.
    /// </summary>
    public abstract void Divide(
        double* columns,
        int count,
        double* divisor,
        int divisorLength,
        double* reciprocals,
        bool isReal
    );

    /// <summary><see cref="RowRecurrence{T}.TrySum"/> at this vector width.</summary>
    public abstract int? TrySumByRows(
        RowLayout layout,
        LaneArithmetic lanes,
        LaneNumber[] g,
        int bits,
        CancellationToken cancellation
    );
}

/// <remarks>Pointer and index arithmetic is bounded by the lengths of numbers, and runs unchecked for speed.</remarks>
internal sealed unsafe class LimbKernel<T> : LimbKernel
    where T : struct, ILanes<T>
{
    private const int Im = LaneNumber.Lanes;

    public override int? TrySumByRows(
        RowLayout layout,
        LaneArithmetic lanes,
        LaneNumber[] g,
        int bits,
        CancellationToken cancellation
    ) => new RowRecurrence<T>(layout, lanes, this).TrySum(g, bits, cancellation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accumulate(in Columns columns, LimbProduct* products, int count, double* lastLimb, bool adds)
    {
        for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
        {
            if (columns.IsReal)
                AccumulateReal(columns, lane, products, unchecked(products + count), lastLimb, adds);
            else
                AccumulateComplex(columns, lane, products, unchecked(products + count), lastLimb, adds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Carry(double* columns, int count, bool isReal)
    {
        unchecked
        {
            for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
            {
                (T realCarry, T imaginaryCarry) = (default(T), default(T));
                for (
                    double* at = columns + (count - 1) * Stride + lane, first = columns - 2 * Stride;
                    at >= first;
                    at -= Stride
                )
                {
                    realCarry = Settle(T.Load(at) + realCarry, at);
                    if (!isReal)
                        imaginaryCarry = Settle(T.Load(at + Im) + imaginaryCarry, at + Im);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Largest(double* limb)
    {
        unchecked
        {
            T largest = default;
            for (int at = 0; at < Stride; at += T.Width)
                largest = T.LargerMagnitude(largest, T.Load(limb + at));
            return largest.Largest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Copy(double* source, int count, double* target)
    {
        unchecked
        {
            for (double* end = source + count * Stride; source < end; source += 2 * T.Width, target += 2 * T.Width)
            {
                T.Load(source).Store(target);
                T.Load(source + T.Width).Store(target + T.Width);
            }
            for (int at = 0; at < Stride; at += T.Width)
            {
                default(T).Store(target + at);
                default(T).Store(target + Stride + at);
                default(T).Store(target + 2 * Stride + at);
            }
        }
    }

    /// <remarks>
    /// A digit is the rounded quotient of the four leading columns. That leaves a remainder of about half the divisor
    /// at most, so the leading column is small and folds into the next exactly, and the next digit is about <c>B/2</c> at most.
    /// The leading columns stay in registers, and the two parts are interleaved, since each digit waits for the last.
    /// </remarks>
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
            for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
            {
                double* r = columns + lane,
                    d = divisor + lane;
                T reciprocal = T.Load(reciprocals + lane);
                T re0 = T.Load(r),
                    re1 = T.Load(r + Stride),
                    re2 = T.Load(r + 2 * Stride);
                T im0 = T.Load(r + Im),
                    im1 = T.Load(r + Stride + Im),
                    im2 = T.Load(r + 2 * Stride + Im);
                for (int k = 0; k < count; k++, r += Stride)
                {
                    int reach = Math.Min(divisorLength, count + 3 - k);
                    if (reach > LimbsBetweenCarries / 2 && k % LimbsBetweenCarries == LimbsBetweenCarries - 1)
                        CarryLane(r + 3 * Stride, reach - 3);
                    NextDigit(r, d, reach, reciprocal, ref re0, ref re1, ref re2);
                    if (!isReal)
                        NextDigit(r + Im, d, reach, reciprocal, ref im0, ref im1, ref im2);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NextDigit(double* r, double* d, int reach, T reciprocal, ref T first, ref T second, ref T third)
    {
        unchecked
        {
            (T unit, T rounder, T fourth) = (T.Broadcast(1 / Radix), T.Broadcast(Rounder), T.Load(r + 3 * Stride));
            T leading = T.MultiplyAdd(
                T.MultiplyAdd(fourth, unit, third),
                T.Broadcast(1 / Radix / Radix),
                T.MultiplyAdd(second, unit, first)
            );
            T minusDigit = rounder - (leading * reciprocal + rounder);
            first = T.MultiplyAdd(
                T.MultiplyAdd(minusDigit, T.Load(d), first),
                T.Broadcast(Radix),
                T.MultiplyAdd(minusDigit, T.Load(d + Stride), second)
            );
            second = T.MultiplyAdd(minusDigit, T.Load(d + 2 * Stride), third);
            third = T.MultiplyAdd(minusDigit, T.Load(d + 3 * Stride), fourth);
            for (int j = 4; j < reach; j++)
                T.MultiplyAdd(minusDigit, T.Load(d + j * Stride), T.Load(r + j * Stride)).Store(r + j * Stride);
            (-minusDigit).Store(r);
        }
    }

    /// <summary>Carries one vector of each part of some columns into the first of them.</summary>
    private static void CarryLane(double* columns, int count)
    {
        for (double* part = columns; part <= columns + Im; part += Im)
        {
            T carry = default;
            for (int k = count - 1; k > 0; k--)
                carry = Settle(T.Load(part + k * Stride) + carry, part + k * Stride);
            (T.Load(part) + carry).Store(part);
        }
    }

    /// <summary>Stores the limb of a column, and returns its carry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Settle(T column, double* limb)
    {
        T carry = T.MultiplyAdd(column, T.Broadcast(1 / Radix), T.Broadcast(Rounder)) - T.Broadcast(Rounder);
        T.MultiplyAdd(carry, T.Broadcast(-Radix), column).Store(limb);
        return carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SettleBlock(double* c, bool adds, T carry, T first, T second, T third, T fourth)
    {
        unchecked
        {
            if (adds)
                (first, second, third, fourth) = (
                    first + T.Load(c),
                    second + T.Load(c + Stride),
                    third + T.Load(c + 2 * Stride),
                    fourth + T.Load(c + 3 * Stride)
                );
            return Settle(
                first
                    + Settle(
                        second + Settle(third + Settle(fourth + carry, c + 3 * Stride), c + 2 * Stride),
                        c + Stride
                    ),
                c
            );
        }
    }

    /// <summary>Four complex columns stay in eight registers while all products pass. Blocks run from the last, so each is carried at once.</summary>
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
            (T realCarry, T imaginaryCarry) = (T.Load(lastLimb + lane), T.Load(lastLimb + Im + lane));
            double* c = columns.Start + columns.Count * Stride + lane;
            for (long exponent = columns.Exponent - columns.Count + 4; c > columns.Start + lane; exponent += 4)
            {
                T re0 = default,
                    re1 = default,
                    re2 = default,
                    re3 = default,
                    im0 = default,
                    im1 = default,
                    im2 = default,
                    im3 = default;
                for (LimbProduct* product = products; product < end; product++)
                {
                    for (
                        long left = Overlap(product, exponent, lane, out double* a, out double* b);
                        left > 0;
                        left--, a += Stride, b -= Stride
                    )
                    {
                        T re = T.Load(a),
                            im = T.Load(a + Im),
                            minusIm = -im;
                        MultiplyAdd(re, im, minusIm, b, ref re0, ref im0);
                        MultiplyAdd(re, im, minusIm, b + Stride, ref re1, ref im1);
                        MultiplyAdd(re, im, minusIm, b + 2 * Stride, ref re2, ref im2);
                        MultiplyAdd(re, im, minusIm, b + 3 * Stride, ref re3, ref im3);
                    }
                }
                c -= 4 * Stride;
                realCarry = SettleBlock(c, adds, realCarry, re0, re1, re2, re3);
                imaginaryCarry = SettleBlock(c + Im, adds, imaginaryCarry, im0, im1, im2, im3);
            }
            for (c -= Stride; c >= columns.Start - 2 * Stride; c -= Stride)
            {
                realCarry = Settle(adds ? realCarry + T.Load(c) : realCarry, c);
                imaginaryCarry = Settle(adds ? imaginaryCarry + T.Load(c + Im) : imaginaryCarry, c + Im);
            }
        }
    }

    /// <summary>Even and odd limbs of <c>A</c> have their own registers, which hides the latency of the multiply-add.</summary>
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
            double* c = columns.Start + columns.Count * Stride + lane;
            for (long exponent = columns.Exponent - columns.Count + 4; c > columns.Start + lane; exponent += 4)
            {
                T even0 = default,
                    even1 = default,
                    even2 = default,
                    even3 = default,
                    odd0 = default,
                    odd1 = default,
                    odd2 = default,
                    odd3 = default;
                for (LimbProduct* product = products; product < end; product++)
                {
                    for (
                        long left = Overlap(product, exponent, lane, out double* a, out double* b);
                        left > 0;
                        left -= 2, a += 2 * Stride, b -= 2 * Stride
                    )
                    {
                        T limb = T.Load(a),
                            b0 = T.Load(b),
                            b1 = T.Load(b + Stride),
                            b2 = T.Load(b + 2 * Stride);
                        even0 = T.MultiplyAdd(limb, b0, even0);
                        even1 = T.MultiplyAdd(limb, b1, even1);
                        even2 = T.MultiplyAdd(limb, b2, even2);
                        even3 = T.MultiplyAdd(limb, T.Load(b + 3 * Stride), even3);
                        if (left == 1)
                            break;
                        limb = T.Load(a + Stride);
                        odd0 = T.MultiplyAdd(limb, T.Load(b - Stride), odd0);
                        odd1 = T.MultiplyAdd(limb, b0, odd1);
                        odd2 = T.MultiplyAdd(limb, b1, odd2);
                        odd3 = T.MultiplyAdd(limb, b2, odd3);
                    }
                }
                c -= 4 * Stride;
                carry = SettleBlock(c, adds, carry, even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3);
                for (int k = 0; k < 4; k++)
                    default(T).Store(c + k * Stride + Im);
            }
            for (c -= Stride; c >= columns.Start - 2 * Stride; c -= Stride)
            {
                carry = Settle(adds ? carry + T.Load(c) : carry, c);
                default(T).Store(c + Im);
            }
        }
    }

    /// <summary>How many limbs of <c>A</c> reach the four columns from the given exponent down; the first, and its partner for the first column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Overlap(LimbProduct* product, long exponent, int lane, out double* a, out double* b)
    {
        unchecked
        {
            long shift = product->Exponent - exponent;
            long first = shift - product->LengthB + 1;
            first &= ~(first >> 63); // max(first, 0), without a branch
            a = product->A + first * Stride + lane;
            b = product->B + (shift - first) * Stride + lane;
            long beyond = shift + 4 - product->LengthA;
            return product->LengthA + (beyond & (beyond >> 63)) - first;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyAdd(T re, T im, T minusIm, double* b, ref T sumRe, ref T sumIm)
    {
        T otherRe = T.Load(b),
            otherIm = T.Load(unchecked(b + Im));
        sumRe = T.MultiplyAdd(minusIm, otherIm, T.MultiplyAdd(re, otherRe, sumRe));
        sumIm = T.MultiplyAdd(re, otherIm, T.MultiplyAdd(im, otherRe, sumIm));
    }
}
