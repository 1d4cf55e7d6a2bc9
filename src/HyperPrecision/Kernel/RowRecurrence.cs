using System.Numerics;
using HyperPrecision.Numbers;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// A <see cref="RowSeries"/> at one vector width. The lanes hold the real and imaginary parts of the rows, in fixed
/// point. The shadows follow as differences from the value, in plain doubles, with the same noise rule as in
/// <see cref="LaneArithmetic"/>. This part has the memory and the course of a sum; the other has the inner loops.
/// </summary>
/// <remarks>
/// A "unit" is that of the last limb. Index arithmetic is bounded by the sizes in the layout, and runs unchecked.
/// </remarks>
internal sealed unsafe partial class RowRecurrence<T> : RowSeries
    where T : struct, ILanes<T>
{
    /// <summary>
    /// Shadows of more units than this are far beyond the value's last limbs, and would soon overflow.
    /// </summary>
    private const double LargestShadow = 1e30;

    /// <summary>The bits of a double's mantissa.</summary>
    private const int DoubleBits = 52;

    private readonly LaneArithmetic lanes;
    private readonly LimbKernel<T> kernel;
    private readonly FixedPointLayout layout;
    private readonly RecurrenceEntry[] entries;
    private readonly int bits;
    private readonly int rank;
    private readonly int width;
    private readonly int limbs;
    private readonly int entryLimbs;
    private readonly int operands;

    /// <summary>How many terms the rings hold: a power of two.</summary>
    private readonly int depth;

    /// <summary><c>[operand][limb][its real, then its imaginary part][row]</c>.</summary>
    private readonly double* matrix;

    /// <summary>
    /// For each vector of rows, its divisors in the layout of a real lane number, then their reciprocals. Null if the
    /// divisors are 1.
    /// </summary>
    private readonly double* divisors;

    /// <summary><c>[limb][term mod depth][y, then g]</c>, padded with zero limbs.</summary>
    private readonly double* history;

    /// <summary><c>[term mod depth][operand]</c>: where the operand lies in a limb of the history.</summary>
    private readonly int* offsets;

    private readonly double* columns;
    private readonly double* sum;

    /// <summary>In units: <c>[term mod depth][column]</c>, then the sums, each a limb's worth of lanes.</summary>
    private readonly double* shadows;

    /// <summary>The real and imaginary part of each scaled entry over its divisor.</summary>
    private readonly double* roughEntries;

    /// <summary><c>[term mod depth]</c>: the term is below 2 to the power of this many units.</summary>
    private readonly int[] sizes;

    /// <summary>
    /// For each <c>n</c>, the parts of <c>y_n</c> and of its shadows are below 2 to the power of this many units.
    /// </summary>
    private readonly List<int> derivativeSizes = [];

    /// <summary>The largest error of an entry, in units.</summary>
    private double entryError;
    private bool isReal;

    /// <summary>Takes its memory from the current scope.</summary>
    private RowRecurrence(FixedPointLayout layout, LaneArithmetic lanes, LimbKernel<T> kernel, int bits)
    {
        this.layout = layout;
        this.lanes = lanes;
        this.kernel = kernel;
        this.bits = bits;
        entries = layout.System.Entries;
        rank = layout.Scales.Length;
        width = layout.Width;
        limbs = layout.Limbs;
        entryLimbs = layout.EntryLimbs;
        operands = layout.Operands.Length;

        int degree = layout.Operands.Max() / (2 * rank);
        depth = (int)BitOperations.RoundUpToPowerOf2((uint)(degree + 2));
        sizes = new int[depth];
        Scales = Array.ConvertAll(layout.Scales, scale => scale + RowSystem.Headroom);

        matrix = Zeros(entryLimbs * operands * 2 * width);
        history = Zeros((limbs + 2 * Padding) * HistoryStride) + Padding * HistoryStride;
        columns = Zeros((limbs + 2 * Padding) * Stride) + Padding * Stride;
        sum = Zeros(limbs * width);
        shadows = Zeros((2 * depth + 1) * rank * Stride);
        roughEntries = Zeros(2 * entries.Length);
        offsets = (int*)Zeros((depth * operands + 1) / 2);
        if (layout.System.Divisors is not null)
            divisors = Zeros(width / LaneNumber.Lanes * DivisorStride);
    }

    public override long[] Scales { get; }

    /// <summary>The first limb's unit is 2 to the power of this many units.</summary>
    private int LastLimbBit => unchecked(LimbBits * (limbs - 1));

    /// <summary>The doubles in one limb of the history.</summary>
    private int HistoryStride => unchecked(depth * 2 * width);

    /// <summary>
    /// The doubles for the divisors of one vector of rows: their limbs, the padding and the reciprocals.
    /// </summary>
    private int DivisorStride => unchecked((entryLimbs + Padding + 1) * Stride);

    /// <summary>
    /// The series with its first term; null if the shadows of that are too far off to follow in doubles.
    /// </summary>
    public static RowSeries? TryStart(
        FixedPointLayout layout,
        LaneArithmetic lanes,
        LimbKernel<T> kernel,
        LaneNumber[] start,
        int bits
    )
    {
        var series = new RowRecurrence<T>(layout, lanes, kernel, bits);
        series.LocateOperands();
        series.LoadDivisors();
        series.LoadEntries();
        return series.TryLoadFirstTerm(start) ? series : null;
    }

    public override bool TryAddTerm()
    {
        int n = Count - 1;
        int largest = 0;
        foreach (int earlier in sizes)
            largest = Math.Max(largest, earlier);

        // The limbs above the largest operand are zero.
        int size = NextTerm(n, firstLimb: Math.Max(0, limbs - 1 - (largest + 1) / LimbBits));
        sizes[(n + 1) & (depth - 1)] = size;

        // A term is rounded by a unit, and inherits the error of the entries in proportion to its operands.
        double roundingError = 1 + Math.ScaleB(entryError, largest - LastLimbBit);
        double shadowSize = NextShadows(n, roundingError / Radix);

        bool fitsFirstLimb = size <= LastLimbBit + LimbBits - 2;
        if (!fitsFirstLimb || !(shadowSize < LargestShadow))
            return false;

        // The term is y_n over n + 1.
        derivativeSizes.Add(Math.Max(size, Math.ILogB(shadowSize + 1) + 1) + 1);
        Level = derivativeSizes[n] - BitOperations.Log2((uint)Count) - LastLimbBit - RowSystem.Headroom;
        Count++;
        return true;
    }

    public override Magnitude Bound(int power, int column)
    {
        // A modulus is less than twice the larger part. The quotient g_n = y_(n-1)/n is rounded to whole units.
        int component = column % rank;
        if (column >= rank && power == 0)
            return Magnitude.PowerOfTwo(Scales[component] + 1);
        long size =
            column < rank
                ? derivativeSizes[power]
                : Math.Max(derivativeSizes[power - 1] - BitOperations.Log2((uint)power), 1);
        return Magnitude.PowerOfTwo(size + 1 + layout.Scales[component] - LastLimbBit);
    }

    public override LaneNumber[] Finish(Func<int, long> tailBit)
    {
        LaneNumber[] values = lanes.Variables(rank, bits);
        double* digits = Zeros(2 * limbs);
        for (int i = 0; i < rank; i++)
        {
            for (int k = 0; k < limbs; k++)
            {
                digits[2 * k] = sum[k * width + 2 * i];
                digits[2 * k + 1] = sum[k * width + 2 * i + 1];
            }

            // The noise is 4 to 16 times the radix.
            long tailInUnits = tailBit(i) - layout.Scales[i] + LastLimbBit;
            int noiseShift = (int)Math.Max(tailInUnits, -DoubleBits) - 3 - LimbBits;
            double* noise = lanes.NextNoise();
            for (int at = 0; at < (isReal ? LaneNumber.Lanes : Stride); at++)
                ShadowSum(i)[at] += Math.ScaleB(noise[at], noiseShift);

            lanes.FromFixedPoint(digits, limbs, ShadowSum(i), layout.Scales[i], isReal, bits, values[i]);
        }
        return values;
    }

    /// <summary>
    /// The first three limbs of the real (0) or imaginary (1) part of fixed-point digits, as a double.
    /// </summary>
    private static double Rough(double* digits, int part) =>
        digits[part] + (digits[2 + part] + digits[4 + part] / Radix) / Radix;

    private void LocateOperands()
    {
        for (int k = 0; k < operands; k++)
        {
            (int power, int column) = Math.DivRem(layout.Operands[k], 2 * rank);
            for (int term = 0; term < depth; term++)
                offsets[term * operands + k] = Place(term - power, column);
        }
    }

    /// <summary>The real and the imaginary part of a row each get a copy of its divisor.</summary>
    private void LoadDivisors()
    {
        if (layout.System.Divisors is not LaneNumber[] exact)
            return;
        double* digits = Zeros(2 * entryLimbs);
        for (int lane = 0; lane < 2 * rank; lane++)
        {
            int row = lane / 2;
            FixedPoint.Split(exact[row], layout.RowShift(row), digits, entryLimbs);
            for (int k = 0; k < entryLimbs; k++)
                Divisor(lane)[k * Stride] = digits[2 * k];
            *Reciprocal(lane) = 1 / Rough(digits, 0);
        }
    }

    private void LoadEntries()
    {
        // Without divisors the entries are cut at the last limb.
        entryError = divisors is null ? 1 : 0;
        double* digits = Zeros(2 * entryLimbs);
        double* differences = stackalloc double[Stride];
        for (int e = 0; e < entries.Length; e++)
        {
            (int row, int power, int column, LaneNumber value) = entries[e];
            long shift = layout.Shift(entries[e]);
            FixedPoint.Split(value, shift, digits, entryLimbs);
            entryError = Math.Max(entryError, FixedPoint.ShadowDifferences<T>(value, shift + LastLimbBit, differences));

            // The entry a + b i takes the real part of its operand to (a, b), and the imaginary part to (-b, a).
            int operand = layout.Operands.AsSpan().IndexOf(power * 2 * rank + column);
            double* limb = matrix + operand * entryLimbs * 2 * width + 2 * row;
            for (int k = 0; k < entryLimbs; k++, limb += 2 * width)
            {
                double a = digits[2 * k];
                double b = digits[2 * k + 1];
                (limb[0], limb[1]) = (a, b);
                (limb[width], limb[width + 1]) = (-b, a);
            }

            double reciprocal = divisors is null ? 1 : *Reciprocal(2 * row);
            roughEntries[2 * e] = Rough(digits, 0) * reciprocal;
            roughEntries[2 * e + 1] = Rough(digits, 1) * reciprocal;
        }
    }

    private bool TryLoadFirstTerm(LaneNumber[] g)
    {
        isReal = Array.TrueForAll(g, x => x.Head->IsReal) && Array.TrueForAll(entries, e => e.Value.Head->IsReal);
        sizes[0] = LastLimbBit + RowSystem.Headroom;

        // The rounding of a larger difference in doubles would outweigh the noise that it is meant to follow.
        double largestDifference = Math.ScaleB(Math.Max(1, entryError), DoubleBits);
        double* digits = Zeros(2 * limbs);
        for (int i = 0; i < rank; i++)
        {
            FixedPoint.Split(g[i], -layout.Scales[i], digits, limbs);
            for (int k = 0; k < limbs; k++)
            {
                for (int part = 0; part < 2; part++)
                {
                    sum[k * width + 2 * i + part] = digits[2 * k + part];
                    history[k * HistoryStride + Place(0, rank + i) + part] = digits[2 * k + part];
                }
            }

            double* shadow = Shadow(0, rank + i);
            if (!(FixedPoint.ShadowDifferences<T>(g[i], LastLimbBit - layout.Scales[i], shadow) < largestDifference))
                return false;
            new Span<double>(shadow, Stride).CopyTo(new(ShadowSum(i), Stride));
        }
        return true;
    }

    private double* Zeros(int count)
    {
        int wholeVectors = (count + LaneNumber.Lanes - 1) / LaneNumber.Lanes;
        double* zeros = lanes.Memory.Doubles(wholeVectors * LaneNumber.Lanes);
        new Span<double>(zeros, count).Clear();
        return zeros;
    }

    /// <summary>Where a coefficient lies in a limb of the history.</summary>
    private int Place(int term, int column)
    {
        unchecked
        {
            int start = (term & (depth - 1)) * 2 * width;
            return column < rank ? start + 2 * column : start + width + 2 * (column - rank);
        }
    }

    private double* Divisor(int lane) =>
        unchecked(divisors + lane / LaneNumber.Lanes * DivisorStride + lane % LaneNumber.Lanes);

    private double* Reciprocal(int lane) => unchecked(Divisor(lane) + (entryLimbs + Padding) * Stride);

    private double* Shadow(int term, int column) =>
        unchecked(shadows + ((term & (depth - 1)) * 2 * rank + column) * Stride);

    private double* ShadowSum(int row) => unchecked(shadows + (2 * depth * rank + row) * Stride);
}
