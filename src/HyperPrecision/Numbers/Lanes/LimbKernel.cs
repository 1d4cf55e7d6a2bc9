using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static HyperPrecision.Numbers.Lanes.LaneNumber;

namespace HyperPrecision.Numbers.Lanes;

/// <summary>A product of limb runs: limb <c>i</c> of <c>A</c> times limb <c>j</c> of the padded <c>B</c> goes to column <c>Offset + i + j</c>.</summary>
internal unsafe struct LimbProduct
{
    public double* A;
    public double* B;
    public int LengthA;
    public int LengthB;
    public int Offset;
}

/// <summary>
/// The inner loops on columns, which are limbs that have not been carried yet. Every operation is exact, so all
/// vector widths give the same bits. Callers keep <see cref="Margin"/> columns before column 0.
/// </summary>
internal abstract unsafe class LimbKernel
{
    public const int Margin = 4;

    /// <summary>A column gains up to <c>2 · 2^42</c> for each limb of <c>A</c>, so this many keep it below <c>2^53</c>.</summary>
    public const int LimbsBetweenCarries = 1000;

    public static LimbKernel Fastest { get; } =
        Vector512.IsHardwareAccelerated ? new LimbKernel<WideLanes>() : Vector.IsHardwareAccelerated ? new LimbKernel<PortableLanes>() : new LimbKernel<SingleLane>();

    /// <summary>Sets the columns, from the margin on, to zero.</summary>
    public abstract void Clear(double* columns, int count);

    /// <summary>Adds the products to the columns below <paramref name="count"/>, and carries.</summary>
    public abstract void Accumulate(double* columns, int count, LimbProduct* products, int productCount, bool isReal);

    /// <summary>Adds a limb times a power of two, rounded to integers, to a column.</summary>
    public abstract void AddScaled(double* column, double* limb, double scale, bool isReal);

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
    public abstract void Divide(double* columns, int count, double* divisor, int divisorLength, double* reciprocals, bool isReal);
}

/// <remarks>Pointer and index arithmetic is bounded by the lengths of numbers, and runs unchecked for speed.</remarks>
internal sealed unsafe class LimbKernel<T> : LimbKernel
    where T : struct, ILanes<T>
{
    /// <summary>Adding and subtracting this rounds a double below <c>2^51</c> to an integer.</summary>
    private const double Rounder = 1.5 * (1L << 52);

    private const int Im = LaneNumber.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Clear(double* columns, int count)
    {
        unchecked
        {
            for (double* at = columns - Margin * Stride, end = columns + count * Stride; at < end; at += 2 * T.Width)
            {
                default(T).Store(at);
                default(T).Store(at + T.Width);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accumulate(double* columns, int count, LimbProduct* products, int productCount, bool isReal)
    {
        if (isReal) AccumulateReal(columns, count, products, unchecked(products + productCount));
        else AccumulateComplex(columns, count, products, unchecked(products + productCount));
        Carry(columns, count, isReal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddScaled(double* column, double* limb, double scale, bool isReal)
    {
        unchecked
        {
            for (int at = 0; at < (isReal ? Im : Stride); at += T.Width)
            {
                T rounded = T.MultiplyAdd(T.Load(limb + at), T.Broadcast(scale), T.Broadcast(Rounder)) - T.Broadcast(Rounder);
                (T.Load(column + at) + rounded).Store(column + at);
            }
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
                for (double* at = columns + (count - 1) * Stride + lane, first = columns - 2 * Stride; at >= first; at -= Stride)
                {
                    realCarry = Settle(at, realCarry);
                    if (!isReal) imaginaryCarry = Settle(at + Im, imaginaryCarry);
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
            for (int at = 0; at < Stride; at += T.Width) largest = T.LargerMagnitude(largest, T.Load(limb + at));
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
            for (int at = 0; at < Padding * Stride; at += 2 * T.Width)
            {
                default(T).Store(target + at);
                default(T).Store(target + at + T.Width);
            }
        }
    }

    /// <remarks>
    /// A digit is the rounded quotient of the four leading columns. That leaves a remainder of about half the divisor
    /// at most, so the leading column is small and folds into the next exactly, and the next digit is about <c>B/2</c> at most.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Divide(double* columns, int count, double* divisor, int divisorLength, double* reciprocals, bool isReal)
    {
        unchecked
        {
            (T radix, T unit, T rounder) = (T.Broadcast(Radix), T.Broadcast(1 / Radix), T.Broadcast(Rounder));
            for (int k = 0; k < count; k++)
            {
                int reach = Math.Min(divisorLength, count + 3 - k);
                if (k % LimbsBetweenCarries == LimbsBetweenCarries - 1 && reach > LimbsBetweenCarries / 2) Carry(columns + (k + 3) * Stride, count - k, isReal);
                for (int part = 0; part < (isReal ? Im : Stride); part += T.Width)
                {
                    double* r = columns + k * Stride + part;
                    double* d = divisor + (part & (Im - 1));
                    T tail = T.MultiplyAdd(T.Load(r + 3 * Stride), unit, T.Load(r + 2 * Stride));
                    T leading = T.MultiplyAdd(tail, unit * unit, T.MultiplyAdd(T.Load(r + Stride), unit, T.Load(r)));
                    T minusDigit = rounder - (leading * T.Load(reciprocals + (part & (Im - 1))) + rounder);
                    T first = T.MultiplyAdd(minusDigit, T.Load(d), T.Load(r));
                    T.MultiplyAdd(first, radix, T.MultiplyAdd(minusDigit, T.Load(d + Stride), T.Load(r + Stride))).Store(r + Stride);
                    for (int j = 2; j < reach; j++) T.MultiplyAdd(minusDigit, T.Load(d + j * Stride), T.Load(r + j * Stride)).Store(r + j * Stride);
                    (-minusDigit).Store(r);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Settle(double* column, T incoming)
    {
        T value = T.Load(column) + incoming;
        T carry = T.MultiplyAdd(value, T.Broadcast(1 / Radix), T.Broadcast(Rounder)) - T.Broadcast(Rounder);
        T.MultiplyAdd(carry, T.Broadcast(-Radix), value).Store(column);
        return carry;
    }

    /// <summary>Four complex columns stay in eight registers while all products pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AccumulateComplex(double* columns, int count, LimbProduct* products, LimbProduct* end)
    {
        unchecked
        {
            for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
            {
                for (int block = count - 4; block > -4; block -= 4)
                {
                    double* c = columns + block * Stride + lane;
                    T re0 = T.Load(c), re1 = T.Load(c + Stride), re2 = T.Load(c + 2 * Stride), re3 = T.Load(c + 3 * Stride);
                    T im0 = T.Load(c + Im), im1 = T.Load(c + Stride + Im), im2 = T.Load(c + 2 * Stride + Im), im3 = T.Load(c + 3 * Stride + Im);
                    for (LimbProduct* product = products; product < end; product++)
                    {
                        for (int left = Overlap(product, block, lane, out double* a, out double* b); left > 0; left--, a += Stride, b -= Stride)
                        {
                            T re = T.Load(a), im = T.Load(a + Im), minusIm = -im;
                            MultiplyAdd(re, im, minusIm, b, ref re0, ref im0);
                            MultiplyAdd(re, im, minusIm, b + Stride, ref re1, ref im1);
                            MultiplyAdd(re, im, minusIm, b + 2 * Stride, ref re2, ref im2);
                            MultiplyAdd(re, im, minusIm, b + 3 * Stride, ref re3, ref im3);
                        }
                    }
                    StoreBlock(c, re0, re1, re2, re3);
                    StoreBlock(c + Im, im0, im1, im2, im3);
                }
            }
        }
    }

    /// <summary>Even and odd limbs of <c>A</c> have their own registers, which hides the latency of the multiply-add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AccumulateReal(double* columns, int count, LimbProduct* products, LimbProduct* end)
    {
        unchecked
        {
            for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
            {
                for (int block = count - 4; block > -4; block -= 4)
                {
                    double* c = columns + block * Stride + lane;
                    T even0 = T.Load(c), even1 = T.Load(c + Stride), even2 = T.Load(c + 2 * Stride), even3 = T.Load(c + 3 * Stride);
                    T odd0 = default, odd1 = default, odd2 = default, odd3 = default;
                    for (LimbProduct* product = products; product < end; product++)
                    {
                        for (int left = Overlap(product, block, lane, out double* a, out double* b); left > 0; left -= 2, a += 2 * Stride, b -= 2 * Stride)
                        {
                            T limb = T.Load(a), b0 = T.Load(b), b1 = T.Load(b + Stride), b2 = T.Load(b + 2 * Stride);
                            even0 = T.MultiplyAdd(limb, b0, even0);
                            even1 = T.MultiplyAdd(limb, b1, even1);
                            even2 = T.MultiplyAdd(limb, b2, even2);
                            even3 = T.MultiplyAdd(limb, T.Load(b + 3 * Stride), even3);
                            if (left == 1) break;
                            limb = T.Load(a + Stride);
                            odd0 = T.MultiplyAdd(limb, T.Load(b - Stride), odd0);
                            odd1 = T.MultiplyAdd(limb, b0, odd1);
                            odd2 = T.MultiplyAdd(limb, b1, odd2);
                            odd3 = T.MultiplyAdd(limb, b2, odd3);
                        }
                    }
                    StoreBlock(c, even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3);
                }
            }
        }
    }

    /// <summary>How many limbs of <c>A</c> reach the four columns from <paramref name="block"/>; the first, and its partner for the first column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Overlap(LimbProduct* product, int block, int lane, out double* a, out double* b)
    {
        unchecked
        {
            int shift = block - product->Offset;
            int first = shift - product->LengthB + 1;
            first &= ~(first >> 31); // max(first, 0), without a branch
            a = product->A + first * Stride + lane;
            b = product->B + (shift - first) * Stride + lane;
            int beyond = shift + 4 - product->LengthA;
            return product->LengthA + (beyond & (beyond >> 31)) - first;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyAdd(T re, T im, T minusIm, double* b, ref T sumRe, ref T sumIm)
    {
        T otherRe = T.Load(b), otherIm = T.Load(unchecked(b + Im));
        sumRe = T.MultiplyAdd(minusIm, otherIm, T.MultiplyAdd(re, otherRe, sumRe));
        sumIm = T.MultiplyAdd(re, otherIm, T.MultiplyAdd(im, otherRe, sumIm));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreBlock(double* target, T first, T second, T third, T fourth)
    {
        unchecked
        {
            first.Store(target);
            second.Store(target + Stride);
            third.Store(target + 2 * Stride);
            fourth.Store(target + 3 * Stride);
        }
    }
}
