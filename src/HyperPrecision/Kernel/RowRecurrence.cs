using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// Sums <c>g_n</c> for a <see cref="RowSystem"/>, whose one value of ε would leave seven lanes idle. Here the lanes hold the
/// real and imaginary parts of the rows instead, in fixed point. The shadows follow as differences from the value, in
/// plain doubles, with the same noise rule as <see cref="LaneArithmetic"/>. Terms that outgrow fixed point are declined.
/// </summary>
/// <remarks>Index arithmetic is bounded by the sizes in the layout, and runs unchecked for speed.</remarks>
internal sealed unsafe class RowRecurrence<T>
    where T : struct, ILanes<T>
{
    private const int QuietTerms = 3;
    private const double Rounder = 1.5 * (1L << 52);

    private readonly LaneArithmetic lanes;
    private readonly LimbKernel<T> kernel;
    private readonly RecurrenceEntry[] entries;
    private readonly long[] scales;
    private readonly int rank,
        width,
        limbs,
        entryLimbs,
        operands,
        depth;

    /// <summary><c>[operand][limb][its real, then its imaginary part][row]</c>.</summary>
    private readonly double* matrix;

    /// <summary>For each vector of rows, its divisors in the layout of a real lane number, then their reciprocals. Null if they are 1.</summary>
    private readonly double* divisors;

    /// <summary><c>[limb][term mod depth][v, then g]</c>, padded with zero limbs.</summary>
    private readonly double* history;

    /// <summary><c>[term mod depth][operand]</c>: where the operand lies in a limb of the history.</summary>
    private readonly int* offsets;
    private readonly double* columns;
    private readonly double* sum;

    /// <summary>In units of the last limb: <c>[term mod depth][column]</c>, then the sums, each a limb's worth of lanes.</summary>
    private readonly double* shadows;

    /// <summary>The real and imaginary part of each scaled entry over its divisor.</summary>
    private readonly double* roughEntries;

    /// <summary>In units of the last limb.</summary>
    private readonly double entryError;

    /// <summary>Takes its memory from the current scope.</summary>
    public RowRecurrence(RowLayout layout, LaneArithmetic lanes, LimbKernel<T> kernel)
    {
        (this.lanes, this.kernel, entries, scales, rank) = (
            lanes,
            kernel,
            layout.System.Entries,
            layout.Scales,
            layout.Scales.Length
        );
        (width, limbs, entryLimbs, operands) = (layout.Width, layout.Limbs, layout.EntryLimbs, layout.Operands.Length);
        depth = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(layout.Operands.Max() / (2 * rank) + 2));
        matrix = Zeros(entryLimbs * operands * 2 * width);
        history = Zeros((limbs + 2 * Padding) * depth * 2 * width) + Padding * depth * 2 * width;
        columns = Zeros((limbs + 2 * Padding) * Stride) + Padding * Stride;
        sum = Zeros(limbs * width);
        shadows = Zeros((2 * depth + 1) * rank * Stride);
        roughEntries = Zeros(2 * entries.Length);
        offsets = (int*)Zeros((depth * operands + 1) / 2);
        for (int slot = 0; slot < depth; slot++)
        {
            for (int k = 0; k < layout.Operands.Length; k++)
                offsets[slot * operands + k] = Place(
                    slot - layout.Operands[k] / (2 * rank),
                    layout.Operands[k] % (2 * rank)
                );
        }

        double* digits = Zeros(2 * entryLimbs);
        double Rough(int part) => digits[part] + (digits[2 + part] + digits[4 + part] / Radix) / Radix;
        double* Reciprocal(int lane) => Divisor(lane) + (entryLimbs + Padding) * Stride;
        if (layout.System.Divisors is LaneNumber[] exact)
        {
            divisors = Zeros(width / LaneNumber.Lanes * (entryLimbs + Padding + 1) * Stride);
            for (int lane = 0; lane < 2 * rank; lane++)
            {
                FixedPoint.Split(exact[lane / 2], layout.RowShift(lane / 2), digits, entryLimbs);
                for (int k = 0; k < entryLimbs; k++)
                    Divisor(lane)[k * Stride] = digits[2 * k];
                *Reciprocal(lane) = 1 / Rough(0);
            }
        }

        entryError = divisors is null ? 1 : 0;
        double* differences = stackalloc double[Stride];
        for (int e = 0; e < entries.Length; e++)
        {
            (int row, int power, int column, LaneNumber value) = entries[e];
            FixedPoint.Split(value, layout.Shift(entries[e]), digits, entryLimbs);
            entryError = Math.Max(
                entryError,
                FixedPoint.ShadowDifferences<T>(value, layout.Shift(entries[e]) + LastLimbBit, differences)
            );
            double* at =
                matrix + layout.Operands.AsSpan().IndexOf(power * 2 * rank + column) * entryLimbs * 2 * width + 2 * row;
            for (int k = 0; k < entryLimbs; k++, at += 2 * width)
            {
                (at[0], at[1], at[width], at[width + 1]) = (
                    digits[2 * k],
                    digits[2 * k + 1],
                    -digits[2 * k + 1],
                    digits[2 * k]
                );
            }
            for (int part = 0; part < 2; part++)
                roughEntries[2 * e + part] = Rough(part) * (divisors is null ? 1 : *Reciprocal(2 * row));
        }
    }

    private int LastLimbBit => LimbBits * (limbs - 1);

    /// <summary>Overwrites <paramref name="g"/> with the sum and returns the number of terms, or declines.</summary>
    public int? TrySum(LaneNumber[] g, int bits, CancellationToken cancellation)
    {
        bool isReal =
            Array.TrueForAll(g, x => x.Head->IsReal) && Array.TrueForAll(entries, entry => entry.Value.Head->IsReal);
        double* digits = Zeros(2 * limbs);
        for (int i = 0; i < rank; i++)
        {
            FixedPoint.Split(g[i], -scales[i], digits, limbs);
            for (int k = 0; k < 2 * limbs; k++)
                sum[k / 2 * width + 2 * i + k % 2] = history[k / 2 * depth * 2 * width + Place(0, rank + i) + k % 2] =
                    digits[k];

            // The rounding of a larger difference in doubles would outweigh the noise that it is meant to follow.
            if (
                !(
                    FixedPoint.ShadowDifferences<T>(g[i], LastLimbBit - scales[i], Shadow(0, rank + i))
                    < Math.ScaleB(Math.Max(1, entryError), 52)
                )
            )
                return null;
            new Span<double>(Shadow(0, rank + i), Stride).CopyTo(new(ShadowSum(i), Stride));
        }

        // Sizes are bits above the last limb's unit. The ring holds a bound for each term.
        int negligible = LastLimbBit + RowSystem.Headroom + 3 - bits;
        Span<int> sizes = stackalloc int[depth];
        sizes[0] = LastLimbBit + RowSystem.Headroom;
        int n = 0;
        for (int quiet = 0; quiet < QuietTerms; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            int largest = 0;
            foreach (int size in sizes)
                largest = Math.Max(largest, size);
            int latest = sizes[(n + 1) & (depth - 1)] = NextTerm(
                n,
                firstLimb: Math.Max(0, limbs - 1 - (largest + 1) / LimbBits)
            );
            double shadowSize = NextShadows(n, (1 + Math.ScaleB(entryError, largest - LastLimbBit)) / Radix, isReal);
            if (latest > LastLimbBit + LimbBits - 2 || !(shadowSize < 1e30) || n > 3 * bits)
                return null;
            quiet =
                Math.Max(Math.ScaleB(0.5, Math.Min(latest, 200)), shadowSize) < Math.ScaleB(n + 1, negligible)
                    ? quiet + 1
                    : 0;
        }

        for (int i = 0; i < rank; i++)
        {
            for (int k = 0; k < 2 * limbs; k++)
                digits[k] = sum[k / 2 * width + 2 * i + k % 2];
            double* noise = lanes.NextNoise();
            for (int at = 0; at < (isReal ? LaneNumber.Lanes : Stride); at++)
                ShadowSum(i)[at] += Math.ScaleB(noise[at], negligible - 1 - LimbBits);
            lanes.FromFixedPoint(digits, limbs, ShadowSum(i), scales[i], isReal, bits, g[i]);
        }
        return n + 1;
    }

    private double* Zeros(int count)
    {
        double* zeros = lanes.Memory.Doubles((count + 7) & -8);
        new Span<double>(zeros, count).Clear();
        return zeros;
    }

    private int Place(int term, int column) =>
        unchecked(
            ((term & (depth - 1)) * 2 + (column < rank ? 0 : 1)) * width + 2 * (column < rank ? column : column - rank)
        );

    private double* Divisor(int lane) =>
        unchecked(divisors + lane / LaneNumber.Lanes * (entryLimbs + Padding + 1) * Stride + lane % LaneNumber.Lanes);

    private double* Shadow(int term, int column) =>
        unchecked(shadows + ((term & (depth - 1)) * 2 * rank + column) * Stride);

    private double* ShadowSum(int row) => unchecked(shadows + (2 * depth * rank + row) * Stride);

    /// <summary>Computes <c>v_n</c> and <c>g_(n+1)</c>, and returns the size of <c>v_n</c>. The operands are zero before <paramref name="firstLimb"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextTerm(int n, int firstLimb)
    {
        unchecked
        {
            (T radix, T unit, T rounder) = (T.Broadcast(Radix), T.Broadcast(1 / Radix), T.Broadcast(Rounder));
            (T successor, T reciprocal, T size) = (T.Broadcast(n + 1), T.Broadcast(1.0 / (n + 1)), default(T));
            long limbStride = depth * 2 * width;
            int* places = offsets + (n & (depth - 1)) * operands;
            (int start, int lastMeasured) = (Math.Max(0, firstLimb - 1), Math.Min(limbs - 1, firstLimb + 3));
            for (int vector = 0; vector < width; vector += LaneNumber.Lanes)
            {
                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                {
                    for (int block = limbs - 3; block + 3 >= firstLimb; block -= 4)
                        FourColumns(block, firstLimb, matrix + vector + lane, places, columns + block * Stride + lane);
                    T carry = default;
                    for (int k = limbs; k >= start; k--)
                    {
                        T column = k >= firstLimb ? T.Load(columns + k * Stride + lane) + carry : carry;
                        carry = k > start ? T.MultiplyAdd(column, unit, rounder) - rounder : default;
                        T.MultiplyAdd(carry, -radix, column).Store(columns + k * Stride + lane);
                    }
                    for (int k = limbs; k < limbs + Padding; k++)
                        default(T).Store(columns + k * Stride + lane);
                }
                if (divisors is not null)
                    kernel.Divide(
                        columns + start * Stride,
                        limbs - start,
                        Divisor(vector),
                        entryLimbs,
                        Divisor(vector) + (entryLimbs + Padding) * Stride,
                        isReal: true
                    );

                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                {
                    double* v = history + Place(n, 0) + vector + lane,
                        next = history + Place(n + 1, rank) + vector + lane,
                        total = sum + vector + lane;
                    (T remainder, T leading) = (default(T), default(T));
                    for (int k = 0; k < start; k++)
                    {
                        default(T).Store(v + k * limbStride);
                        default(T).Store(next + k * limbStride);
                    }
                    for (int k = start; k < limbs; k++)
                    {
                        T limb = T.Load(columns + k * Stride + lane),
                            dividend = T.MultiplyAdd(remainder, radix, limb);
                        T digit = dividend * reciprocal + rounder - rounder;
                        remainder = T.MultiplyAdd(-digit, successor, dividend);
                        if (k <= lastMeasured)
                            leading = T.MultiplyAdd(leading, radix, limb);
                        limb.Store(v + k * limbStride);
                        digit.Store(next + k * limbStride);
                        (T.Load(total + k * width) + digit).Store(total + k * width);
                    }
                    size = T.LargerMagnitude(size, leading);
                }
            }
            return Math.ILogB(size.Largest + 1) + 1 + LimbBits * (limbs - 1 - lastMeasured);
        }
    }

    /// <summary>
    /// Stores four columns: column <c>k</c> is the sum over <c>i + j = k</c> of limb <c>i</c> of the matrix times limb <c>j</c> of the
    /// operands. A window of four limbs slides along each operand, so a load serves four products.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FourColumns(int block, int firstLimb, double* rows, int* places, double* target)
    {
        unchecked
        {
            T re0 = default,
                re1 = default,
                re2 = default,
                re3 = default,
                im0 = default,
                im1 = default,
                im2 = default,
                im3 = default;
            (long stride, long limbStride) = (width, depth * 2 * width);
            int first = Math.Max(0, block - limbs + 1),
                count = Math.Min(entryLimbs, block + 4 - firstLimb) - first;
            double* entry = rows + first * 2 * stride,
                window = history + (block - first) * limbStride;
            for (int* place = places, end = places + operands; place < end; place++, entry += entryLimbs * 2 * stride)
            {
                double* a = entry,
                    y = window + *place;
                T x1 = T.Broadcast(y[limbStride]),
                    x2 = T.Broadcast(y[2 * limbStride]),
                    x3 = T.Broadcast(y[3 * limbStride]);
                T y1 = T.Broadcast(y[limbStride + 1]),
                    y2 = T.Broadcast(y[2 * limbStride + 1]),
                    y3 = T.Broadcast(y[3 * limbStride + 1]);
                for (int left = count; left > 0; left--, a += 2 * stride, y -= limbStride)
                {
                    T ofRe = T.Load(a),
                        ofIm = T.Load(a + stride),
                        x0 = T.Broadcast(y[0]),
                        y0 = T.Broadcast(y[1]);
                    re0 = T.MultiplyAdd(ofRe, x0, re0);
                    re1 = T.MultiplyAdd(ofRe, x1, re1);
                    re2 = T.MultiplyAdd(ofRe, x2, re2);
                    re3 = T.MultiplyAdd(ofRe, x3, re3);
                    im0 = T.MultiplyAdd(ofIm, y0, im0);
                    im1 = T.MultiplyAdd(ofIm, y1, im1);
                    im2 = T.MultiplyAdd(ofIm, y2, im2);
                    im3 = T.MultiplyAdd(ofIm, y3, im3);
                    x3 = x2;
                    x2 = x1;
                    x1 = x0;
                    y3 = y2;
                    y2 = y1;
                    y1 = y0;
                }
            }
            (re0 + im0).Store(target);
            (re1 + im1).Store(target + Stride);
            (re2 + im2).Store(target + 2 * Stride);
            (re3 + im3).Store(target + 3 * Stride);
        }
    }

    /// <summary>The same for the shadows, with fresh noise of 4 to 16 times <c>B · noiseScale</c>. Nothing is fused, so that all machines round alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NextShadows(int n, double noiseScale, bool isReal)
    {
        unchecked
        {
            const int Im = LaneNumber.Lanes;
            (T reciprocal, T size) = (T.Broadcast(1.0 / (n + 1)), default(T));
            for (int row = 0, start = 0, e = 0; row < rank; row++, start = e)
            {
                double* noise = lanes.NextNoise(),
                    v = Shadow(n, row),
                    next = Shadow(n + 1, rank + row),
                    total = ShadowSum(row);
                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                {
                    T re = T.Load(noise + lane) * T.Broadcast(noiseScale),
                        im = T.Load(noise + Im + lane) * T.Broadcast(isReal ? 0 : noiseScale);
                    for (e = start; e < entries.Length && entries[e].Row == row; e++)
                    {
                        double* y = Shadow(n - entries[e].Power, entries[e].Column) + lane;
                        (T a, T b, T c, T d) = (
                            T.Broadcast(roughEntries[2 * e]),
                            T.Broadcast(roughEntries[2 * e + 1]),
                            T.Load(y),
                            T.Load(y + Im)
                        );
                        (re, im) = (re + (a * c - b * d), im + (a * d + b * c));
                    }
                    size = T.LargerMagnitude(T.LargerMagnitude(size, re), im);
                    Keep(re, reciprocal, lane, v, next, total);
                    Keep(im, reciprocal, Im + lane, v, next, total);
                }
            }
            return size.Largest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(T part, T reciprocal, int at, double* v, double* next, double* total)
    {
        unchecked
        {
            part.Store(v + at);
            (part * reciprocal).Store(next + at);
            (T.Load(total + at) + part * reciprocal).Store(total + at);
        }
    }
}
