using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

// The inner loops: one term of the value, and one of the shadows.
internal sealed unsafe partial class RowRecurrence<T>
{
    /// <summary>
    /// The size of a term is read from this many limbs after the first that is not zero in its operands.
    /// </summary>
    private const int MeasuredLimbs = 3;

    /// <summary>Stores a part of <c>y_n</c> and of <c>g_(n+1)</c>, and adds the latter to the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(T part, T reciprocal, int at, double* y, double* next, double* total)
    {
        unchecked
        {
            T term = part * reciprocal;
            part.Store(y + at);
            term.Store(next + at);
            (T.Load(total + at) + term).Store(total + at);
        }
    }

    /// <summary>
    /// Computes <c>y_n</c> and <c>g_(n+1)</c>, and returns the bits of <c>y_n</c> in units. The operands are zero
    /// before <paramref name="firstLimb"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextTerm(int n, int firstLimb)
    {
        unchecked
        {
            int* places = offsets + (n & (depth - 1)) * operands;
            int start = Math.Max(0, firstLimb - 1);
            int lastMeasured = Math.Min(limbs - 1, firstLimb + MeasuredLimbs);
            T size = default;
            for (int vector = 0; vector < width; vector += LaneNumber.Lanes)
            {
                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                {
                    for (int block = limbs - 3; block + 3 >= firstLimb; block -= 4)
                        FourColumns(block, firstLimb, matrix + vector + lane, places, columns + block * Stride + lane);
                    Carry(columns + lane, start, firstLimb);
                }

                if (divisors is not null)
                {
                    double* dividend = columns + start * Stride;
                    kernel.Divide(
                        dividend,
                        limbs - start,
                        Divisor(vector),
                        entryLimbs,
                        Reciprocal(vector),
                        isReal: true
                    );
                }

                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                    size = T.LargerMagnitude(size, StoreTerm(n, columns + lane, vector + lane, start, lastMeasured));
            }
            return Math.ILogB(size.Largest + 1) + 1 + LimbBits * (limbs - 1 - lastMeasured);
        }
    }

    /// <summary>
    /// Carries from the guard column up to <paramref name="start"/>, and clears the columns after the last limb.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Carry(double* column, int start, int firstLimb)
    {
        unchecked
        {
            T radix = T.Broadcast(Radix);
            T inverseRadix = T.Broadcast(1 / Radix);
            T rounder = T.Broadcast(Rounder);
            T carry = default;
            for (int k = limbs; k >= start; k--)
            {
                T value = k >= firstLimb ? T.Load(column + k * Stride) + carry : carry;
                carry = k > start ? T.MultiplyAdd(value, inverseRadix, rounder) - rounder : default;
                T.MultiplyAdd(carry, -radix, value).Store(column + k * Stride);
            }
            for (int k = limbs; k < limbs + Padding; k++)
                default(T).Store(column + k * Stride);
        }
    }

    /// <summary>
    /// Stores the columns as <c>y_n</c>, and divides them by <c>n + 1</c>, limb by limb, into <c>g_(n+1)</c> and the
    /// sum. Returns the leading limbs of <c>y_n</c> as one number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T StoreTerm(int n, double* column, int row, int start, int lastMeasured)
    {
        unchecked
        {
            T radix = T.Broadcast(Radix);
            T rounder = T.Broadcast(Rounder);
            T successor = T.Broadcast(n + 1);
            T reciprocal = T.Broadcast(1.0 / (n + 1));
            long limbStride = HistoryStride;
            double* y = history + Place(n, 0) + row;
            double* next = history + Place(n + 1, rank) + row;
            double* total = sum + row;

            for (int k = 0; k < start; k++)
            {
                default(T).Store(y + k * limbStride);
                default(T).Store(next + k * limbStride);
            }

            T remainder = default;
            T leading = default;
            for (int k = start; k < limbs; k++)
            {
                T limb = T.Load(column + k * Stride);
                T dividend = T.MultiplyAdd(remainder, radix, limb);
                T digit = dividend * reciprocal + rounder - rounder;
                remainder = T.MultiplyAdd(-digit, successor, dividend);
                if (k <= lastMeasured)
                    leading = T.MultiplyAdd(leading, radix, limb);

                limb.Store(y + k * limbStride);
                digit.Store(next + k * limbStride);
                (T.Load(total + k * width) + digit).Store(total + k * width);
            }
            return leading;
        }
    }

    /// <summary>
    /// Stores four columns: column <c>k</c> is the sum over <c>i + j = k</c> of limb <c>i</c> of the matrix times limb
    /// <c>j</c> of the operands <c>x + i y</c>. A window of four limbs slides along each operand, so a load serves
    /// four products.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FourColumns(int block, int firstLimb, double* rows, int* places, double* target)
    {
        unchecked
        {
            // What the real and the imaginary parts of the operands give to each column.
            (T fromX0, T fromX1, T fromX2, T fromX3) = (default(T), default(T), default(T), default(T));
            (T fromY0, T fromY1, T fromY2, T fromY3) = (default(T), default(T), default(T), default(T));

            long stride = width;
            long limbStride = HistoryStride;
            int first = Math.Max(0, block - limbs + 1);
            int count = Math.Min(entryLimbs, block + 4 - firstLimb) - first;
            double* entry = rows + first * 2 * stride;
            double* window = history + (block - first) * limbStride;
            for (int* place = places, end = places + operands; place < end; place++, entry += entryLimbs * 2 * stride)
            {
                double* factor = entry;
                double* operand = window + *place;
                T x1 = T.Broadcast(operand[limbStride]);
                T x2 = T.Broadcast(operand[2 * limbStride]);
                T x3 = T.Broadcast(operand[3 * limbStride]);
                T y1 = T.Broadcast(operand[limbStride + 1]);
                T y2 = T.Broadcast(operand[2 * limbStride + 1]);
                T y3 = T.Broadcast(operand[3 * limbStride + 1]);
                for (int left = count; left > 0; left--, factor += 2 * stride, operand -= limbStride)
                {
                    T ofX = T.Load(factor);
                    T ofY = T.Load(factor + stride);
                    T x0 = T.Broadcast(operand[0]);
                    T y0 = T.Broadcast(operand[1]);
                    fromX0 = T.MultiplyAdd(ofX, x0, fromX0);
                    fromX1 = T.MultiplyAdd(ofX, x1, fromX1);
                    fromX2 = T.MultiplyAdd(ofX, x2, fromX2);
                    fromX3 = T.MultiplyAdd(ofX, x3, fromX3);
                    fromY0 = T.MultiplyAdd(ofY, y0, fromY0);
                    fromY1 = T.MultiplyAdd(ofY, y1, fromY1);
                    fromY2 = T.MultiplyAdd(ofY, y2, fromY2);
                    fromY3 = T.MultiplyAdd(ofY, y3, fromY3);
                    x3 = x2;
                    x2 = x1;
                    x1 = x0;
                    y3 = y2;
                    y2 = y1;
                    y1 = y0;
                }
            }

            (fromX0 + fromY0).Store(target);
            (fromX1 + fromY1).Store(target + Stride);
            (fromX2 + fromY2).Store(target + 2 * Stride);
            (fromX3 + fromY3).Store(target + 3 * Stride);
        }
    }

    /// <summary>
    /// The same term for the shadows, with fresh noise of 4 to 16 times <c>B · noiseScale</c>. Returns the largest part
    /// of their <c>y_n</c>. Nothing is fused, so that all machines round alike.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NextShadows(int n, double noiseScale)
    {
        unchecked
        {
            const int Im = LaneNumber.Lanes;
            T reciprocal = T.Broadcast(1.0 / (n + 1));
            T realNoise = T.Broadcast(noiseScale);
            T imaginaryNoise = T.Broadcast(isReal ? 0 : noiseScale);
            T size = default;
            int end = 0;
            for (int row = 0; row < rank; row++)
            {
                int start = end;
                while (end < entries.Length && entries[end].Row == row)
                    end++;

                double* noise = lanes.NextNoise();
                double* y = Shadow(n, row);
                double* next = Shadow(n + 1, rank + row);
                double* total = ShadowSum(row);
                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                {
                    T re = T.Load(noise + lane) * realNoise;
                    T im = T.Load(noise + Im + lane) * imaginaryNoise;
                    for (int e = start; e < end; e++)
                    {
                        // The entry a + b i times the operand c + d i.
                        double* operand = Shadow(n - entries[e].Power, entries[e].Column) + lane;
                        T a = T.Broadcast(roughEntries[2 * e]);
                        T b = T.Broadcast(roughEntries[2 * e + 1]);
                        T c = T.Load(operand);
                        T d = T.Load(operand + Im);
                        re += a * c - b * d;
                        im += a * d + b * c;
                    }
                    size = T.LargerMagnitude(T.LargerMagnitude(size, re), im);
                    Keep(re, reciprocal, lane, y, next, total);
                    Keep(im, reciprocal, Im + lane, y, next, total);
                }
            }
            return size.Largest;
        }
    }
}
