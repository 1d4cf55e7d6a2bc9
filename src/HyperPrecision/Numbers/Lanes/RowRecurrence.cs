using System.Runtime.CompilerServices;
using static HyperPrecision.Numbers.Lanes.LaneNumber;

namespace HyperPrecision.Numbers.Lanes;

/// <summary>The entry of a recurrence that multiplies column <paramref name="Column"/> of <c>(v, g)</c>, <paramref name="Power"/> terms back.</summary>
internal readonly record struct RecurrenceEntry(int Row, int Power, int Column, LaneNumber Value);

/// <summary>
/// Sums <c>g_n</c> for a recurrence <c>v_n = Σ A_k (v, g)_(n-k)</c>, <c>g_(n+1) = v_n/(n + 1)</c> at one point, which would leave seven
/// lanes idle. Here the lanes hold the real and imaginary parts of the rows instead, in fixed point, with each component
/// scaled to about <c>2^10</c>. The shadows follow as differences from the value, in plain doubles, with the same noise rule
/// as <see cref="LaneArithmetic"/>. A recurrence that does not fit fixed point is declined.
/// </summary>
/// <remarks>Index arithmetic is bounded by the sizes checked in <see cref="TrySum"/>, and runs unchecked for speed.</remarks>
internal sealed unsafe class RowRecurrence<T>
    where T : struct, ILanes<T>
{
    /// <summary>A scaled component starts this far below the top of its first limb, and an entry may be this large.</summary>
    private const int Headroom = 10;

    /// <summary>Limbs of quotients reach <c>3B/4</c>, so this many products fit a column.</summary>
    private const int MostProducts = 1300;
    private const int QuietTerms = 3;
    private const double Rounder = 1.5 * (1L << 52);

    private readonly LaneArithmetic lanes;
    private readonly RecurrenceEntry[] entries;
    private readonly long[] scales;
    private readonly int rank, limbs, operands, depth;

    /// <summary>Doubles in a vector of components: two a component, rounded up to whole vectors.</summary>
    private readonly int width;

    /// <summary><c>[limb][operand][its real, then its imaginary part][row]</c>.</summary>
    private readonly double* matrix;

    /// <summary><c>[limb][term mod depth][v, then g]</c>.</summary>
    private readonly double* history;

    /// <summary><c>[term mod depth][operand]</c>: where the operand lies in a limb of the history.</summary>
    private readonly int* offsets;
    private readonly double* sum;

    /// <summary>In units of the last limb: <c>[term mod depth][column]</c>, then the sums, each a limb's worth of lanes.</summary>
    private readonly double* shadows;

    /// <summary>The real and imaginary part of each scaled entry.</summary>
    private readonly double* roughEntries;
    private double entryError;

    private RowRecurrence(LaneArithmetic lanes, RecurrenceEntry[] entries, List<int> used, long[] scales, int limbs)
    {
        (this.lanes, this.entries, this.scales, this.limbs, rank) = (lanes, entries, scales, limbs, scales.Length);
        (operands, width) = ((used.Count + 1) / 2 * 2, (rank + 3) / 4 * LaneNumber.Lanes);
        depth = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(used.Max() / (2 * rank) + 2));
        matrix = Zeros(limbs * operands * 2 * width);
        history = Zeros(limbs * depth * 2 * width);
        sum = Zeros(limbs * width);
        shadows = Zeros((2 * depth + 1) * rank * Stride);
        roughEntries = Zeros(2 * entries.Length);
        offsets = (int*)Zeros(depth * operands / 2);
        for (int slot = 0; slot < depth; slot++)
        {
            for (int k = 0; k < used.Count; k++) offsets[slot * operands + k] = Place(slot - used[k] / (2 * rank), used[k] % (2 * rank));
        }

        entryError = Math.ScaleB(1, -LimbBits * (limbs - 1));
        double* digits = stackalloc double[2 * limbs];
        double* differences = stackalloc double[Stride];
        for (int e = 0; e < entries.Length; e++)
        {
            (int row, int power, int column, LaneNumber value) = entries[e];
            long shift = scales[column % rank] - scales[row];
            FixedPoint.Split(value, shift, digits, limbs);
            entryError = Math.Max(entryError, FixedPoint.ShadowDifferences<T>(value, shift, differences));
            double* at = matrix + used.IndexOf(power * 2 * rank + column) * 2 * width + 2 * row;
            for (int k = 0; k < limbs; k++, at += operands * 2 * width)
            {
                (at[0], at[1], at[width], at[width + 1]) = (digits[2 * k], digits[2 * k + 1], -digits[2 * k + 1], digits[2 * k]);
            }
            for (int part = 0; part < 2; part++) roughEntries[2 * e + part] = digits[part] + (digits[2 + part] + digits[4 + part] / Radix) / Radix;
        }
    }

    private long LastLimbBit => LimbBits * (limbs - 1);

    /// <summary>Overwrites <paramref name="g"/> with the sum and returns the number of terms, or declines. The entries are ordered by row.</summary>
    public static int? TrySum(LaneArithmetic lanes, RecurrenceEntry[] entries, LaneNumber[] g, int bits)
    {
        int limbs = Math.Max(3, (bits - 3) / LimbBits + 2);
        List<int> used = []; // as power · 2 rank + column
        foreach (RecurrenceEntry entry in entries)
        {
            if (!used.Contains(entry.Power * 2 * g.Length + entry.Column)) used.Add(entry.Power * 2 * g.Length + entry.Column);
        }
        if (used.Count == 0 || 2 * used.Count * limbs > MostProducts || bits > FixedPoint.MostBits || TryBalance(entries, g) is not long[] scales) return null;
        using var scope = lanes.Memory.Enter();
        bool isReal = Array.TrueForAll(g, x => x.Head->IsReal) && Array.TrueForAll(entries, entry => entry.Value.Head->IsReal);
        return new RowRecurrence<T>(lanes, entries, used, scales, limbs).TryRun(g, bits, isReal);
    }

    /// <summary>The unit of each component, as a power of two. One that is small by chance takes its size from what feeds it.</summary>
    private static long[]? TryBalance(RecurrenceEntry[] entries, LaneNumber[] g)
    {
        long[] scales = Array.ConvertAll(g, x => x.Bits - Headroom);
        long Fed(RecurrenceEntry entry) => entry.Value.Bits + scales[entry.Column % g.Length];
        foreach (RecurrenceEntry entry in entries)
        {
            if (entry.Column % g.Length != entry.Row) scales[entry.Row] = Math.Max(scales[entry.Row], Fed(entry) - 4);
        }
        return Array.Exists(g, x => x.IsZero) || Array.Exists(entries, entry => Fed(entry) - scales[entry.Row] > Headroom) ? null : scales;
    }

    private double* Zeros(int count)
    {
        double* zeros = lanes.Memory.Doubles((count + 7) & -8);
        new Span<double>(zeros, count).Clear();
        return zeros;
    }

    private int Place(int term, int column) => unchecked(((term & (depth - 1)) * 2 + (column < rank ? 0 : 1)) * width + 2 * (column < rank ? column : column - rank));

    private double* Shadow(int term, int column) => unchecked(shadows + ((term & (depth - 1)) * 2 * rank + column) * Stride);

    private double* ShadowSum(int row) => unchecked(shadows + (2 * depth * rank + row) * Stride);

    private int? TryRun(LaneNumber[] g, int bits, bool isReal)
    {
        double* digits = stackalloc double[2 * limbs];
        for (int i = 0; i < rank; i++)
        {
            FixedPoint.Split(g[i], -scales[i], digits, limbs);
            for (int k = 0; k < 2 * limbs; k++) sum[k / 2 * width + 2 * i + k % 2] = history[k / 2 * depth * 2 * width + Place(0, rank + i) + k % 2] = digits[k];

            // The rounding of a larger difference in doubles would outweigh the noise that it is meant to follow.
            if (FixedPoint.ShadowDifferences<T>(g[i], LastLimbBit - scales[i], Shadow(0, rank + i)) > Math.ScaleB(entryError, (int)LastLimbBit + Headroom + 42)) return null;
            new Span<double>(Shadow(0, rank + i), Stride).CopyTo(new(ShadowSum(i), Stride));
        }

        // Sizes are in units of the last limb. The ring holds the largest of each term.
        double negligible = Math.ScaleB(1, (int)LastLimbBit + Headroom + 3 - bits);
        double largestAllowed = Math.ScaleB(1, (int)LastLimbBit + LimbBits - 2);
        Span<double> sizes = stackalloc double[depth];
        sizes[0] = Math.ScaleB(1, (int)LastLimbBit + Headroom);
        int n = 0;
        for (int quiet = 0; quiet < QuietTerms; n++)
        {
            double largest = 1;
            foreach (double size in sizes) largest = double.MaxNative(largest, size);
            double latest = sizes[(n + 1) & (depth - 1)] = NextTerm(n, firstLimb: Math.Max(0, limbs - 1 - (Math.ILogB(largest) + 2) / LimbBits));
            double shadowSize = NextShadows(n, (1 + largest * entryError) / Radix, isReal);
            if (!(double.Max(latest, shadowSize) < largestAllowed) || n > 3 * bits) return null;
            quiet = double.Max(latest, shadowSize) < negligible * (n + 1) ? quiet + 1 : 0;
        }

        for (int i = 0; i < rank; i++)
        {
            for (int k = 0; k < 2 * limbs; k++) digits[k] = sum[k / 2 * width + 2 * i + k % 2];
            double* noise = lanes.NextNoise();
            for (int at = 0; at < (isReal ? LaneNumber.Lanes : Stride); at++) ShadowSum(i)[at] += noise[at] * (negligible / 2 / Radix);
            lanes.FromFixedPoint(digits, limbs, ShadowSum(i), scales[i], isReal, bits, g[i]);
        }
        return n + 1;
    }

    /// <summary>Computes <c>v_n</c> and <c>g_(n+1)</c>, and returns the size of <c>v_n</c>. The operands are zero before <paramref name="firstLimb"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double NextTerm(int n, int firstLimb)
    {
        unchecked
        {
            (T radix, T unit, T rounder) = (T.Broadcast(Radix), T.Broadcast(1 / Radix), T.Broadcast(Rounder));
            (T divisor, T reciprocal, T size) = (T.Broadcast(n + 1), T.Broadcast(1.0 / (n + 1)), default(T));
            long limbStride = depth * 2 * width;
            int* places = offsets + (n & (depth - 1)) * operands;
            for (int lane = 0; lane < 2 * rank; lane += T.Width)
            {
                double* v = history + Place(n, 0) + lane, next = history + Place(n + 1, rank) + lane;
                T carry = T.MultiplyAdd(Column(limbs, firstLimb, lane, places), unit, rounder) - rounder;
                for (int k = limbs - 1; k > 0; k--)
                {
                    T column = k >= firstLimb ? Column(k, firstLimb, lane, places) + carry : carry;
                    carry = T.MultiplyAdd(column, unit, rounder) - rounder;
                    T.MultiplyAdd(carry, -radix, column).Store(v + k * limbStride);
                }
                (firstLimb == 0 ? Column(0, 0, lane, places) + carry : carry).Store(v);

                (T remainder, T whole) = (default(T), default(T));
                for (int k = 0; k < limbs; k++)
                {
                    T limb = T.Load(v + k * limbStride), dividend = T.MultiplyAdd(remainder, radix, limb);
                    T digit = dividend * reciprocal + rounder - rounder;
                    (remainder, whole) = (T.MultiplyAdd(-digit, divisor, dividend), T.MultiplyAdd(whole, radix, limb));
                    digit.Store(next + k * limbStride);
                    (T.Load(sum + k * width + lane) + digit).Store(sum + k * width + lane);
                }
                size = T.LargerMagnitude(size, whole);
            }
            return size.Largest;
        }
    }

    /// <summary>The sum over <c>i + j = k</c> of limb <c>i</c> of the matrix times limb <c>j</c> of the operands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Column(int k, int firstLimb, int lane, int* places)
    {
        unchecked
        {
            T first = default, second = default, third = default, fourth = default;
            long stride = width;
            for (int j = Math.Max(firstLimb, k - limbs + 1); j <= k && j < limbs; j++)
            {
                double* a = matrix + (k - j) * operands * 2 * stride + lane, y = history + j * depth * 2 * stride;
                for (int* place = places, end = places + operands; place < end; place += 2, a += 4 * stride)
                {
                    double* one = y + place[0], other = y + place[1];
                    first = T.MultiplyAdd(T.Load(a), T.Broadcast(one[0]), first);
                    second = T.MultiplyAdd(T.Load(a + stride), T.Broadcast(one[1]), second);
                    third = T.MultiplyAdd(T.Load(a + 2 * stride), T.Broadcast(other[0]), third);
                    fourth = T.MultiplyAdd(T.Load(a + 3 * stride), T.Broadcast(other[1]), fourth);
                }
            }
            return first + second + (third + fourth);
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
                double* noise = lanes.NextNoise(), v = Shadow(n, row), next = Shadow(n + 1, rank + row), total = ShadowSum(row);
                for (int lane = 0; lane < LaneNumber.Lanes; lane += T.Width)
                {
                    T re = T.Load(noise + lane) * T.Broadcast(noiseScale), im = T.Load(noise + Im + lane) * T.Broadcast(isReal ? 0 : noiseScale);
                    for (e = start; e < entries.Length && entries[e].Row == row; e++)
                    {
                        double* y = Shadow(n - entries[e].Power, entries[e].Column) + lane;
                        (T a, T b, T c, T d) = (T.Broadcast(roughEntries[2 * e]), T.Broadcast(roughEntries[2 * e + 1]), T.Load(y), T.Load(y + Im));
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
