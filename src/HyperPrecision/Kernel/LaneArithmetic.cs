using System.Numerics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// One thread's arithmetic on lane numbers. Everything is a dot product or a long division.
/// <para>
/// Rounding: a result is exact if it fits, and is otherwise cut below <c>2^-bits</c> times its largest product in any
/// lane. The last lanes are shadows: they start as copies of lane 0, and every inexact result gets noise in them that is
/// 8 to 32 times its rounding error. Their distance from lane 0 then estimates the error that has built up, with
/// all cancellation and magnification (stochastic arithmetic). The noise is a fixed sequence, so runs repeat exactly.
/// </para>
/// </summary>
/// <remarks>Exponents are bounded by the limit on terms, far below overflow, so the hot paths run unchecked.</remarks>
internal sealed unsafe partial class LaneArithmetic : IDisposable
{
    /// <summary>A precision at which nothing is rounded.</summary>
    public const int Exact = 1 << 30;

    private readonly LimbKernel kernel;
    private readonly int firstShadow;
    private readonly double* noise;

    /// <summary>Separate from <see cref="Memory"/>, whose scopes must not free the buffers.</summary>
    private readonly LaneMemory buffers = new();
    private double* columns;
    private int columnCapacity;
    private LimbProduct* runs;
    private int runCapacity;
    private ulong noiseState = 1;

    /// <summary><paramref name="firstShadow"/> is 1, for one point, or 7.</summary>
    public LaneArithmetic(int firstShadow, LimbKernel? kernel = null)
    {
        (this.firstShadow, this.kernel) = (firstShadow, kernel ?? LimbKernel.Fastest);
        noise = ShadowNoise.Limbs(firstShadow);
        GrowColumns(0);
        (Zero, One, MinusOne) = (Memory.Number(0), FromInteger(1), FromInteger(-1));
    }

    public LaneMemory Memory { get; } = new();

    public LaneNumber Zero { get; }

    public LaneNumber One { get; }

    public LaneNumber MinusOne { get; }

    /// <summary>The padding of a number.</summary>
    private double* ZeroLimb => unchecked(Zero.Limbs - Stride);

    /// <summary>A zero with room for results of the given precision.</summary>
    public LaneNumber Variable(int bits) => Memory.Number(CapacityFor(bits));

    public LaneNumber[] Variables(int count, int bits)
    {
        var variables = new LaneNumber[count];
        for (int i = 0; i < count; i++)
            variables[i] = Variable(bits);
        return variables;
    }

    public LaneNumber Multiply(LaneNumber a, LaneNumber b, int bits, LaneNumber into = default) =>
        Dot([new(a, b)], bits, into);

    /// <summary>The sum of the products, in <paramref name="into"/>, which may be an operand, or else in a new number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneNumber Dot(ReadOnlySpan<Product> products, int bits, LaneNumber into = default)
    {
        unchecked
        {
            if (products.Length > runCapacity)
                GrowRuns(products.Length);
            (long topBit, long top, long bottom, long load, bool isReal) = (ZeroBits, ZeroBits, -ZeroBits, 0L, true);
            LimbProduct* run = runs;
            foreach (ref readonly Product product in products)
            {
                Header* a = product.Left.Head,
                    b = product.Right.Head;
                if (a->Length == 0 || b->Length == 0)
                    continue;
                long exponent = a->Exponent + b->Exponent;
                topBit = Larger(topBit, a->Bits + b->Bits);
                top = Larger(top, exponent);
                bottom = -Larger(-bottom, a->Length + b->Length - 2 - exponent);
                load += a->Length;
                isReal &= a->IsReal & b->IsReal;
                *run++ = new()
                {
                    A = (double*)a + FirstLimb,
                    B = (double*)b + FirstLimb,
                    Exponent = exponent,
                    LengthA = a->Length,
                    LengthB = b->Length,
                };
            }
            if (load == 0)
                return Store(0, 0, 0, isReal, into);

            // The products of one guard column reach into the last limb that is kept.
            long lastKept = -Larger(-top, -LimbOf(topBit - bits));
            bool isExact = bottom >= lastKept;
            int count = (int)(top - (isExact ? bottom : lastKept - 1) + 1);
            if (count > columnCapacity)
                GrowColumns(count);
            var sum = new Columns
            {
                Start = columns,
                Exponent = top,
                Count = count,
                IsReal = isReal,
            };
            double* lastLimb = isExact ? ZeroLimb : NextNoise();
            if (load <= LimbKernel.LimbsBetweenCarries)
                kernel.Accumulate(sum, runs, (int)(run - runs), lastLimb, adds: false);
            else
                AccumulateInParts(sum, run, lastLimb);

            int start = (int)Larger(-2, top - LimbOf(topBit + BitOperations.Log2((uint)products.Length) + 4));
            return isExact ? StoreTrimmed(top, start, count, isReal, into) : Store(top, start, count - 1, isReal, into);
        }
    }

    /// <summary>Adds noise of about <c>2^bit</c> to the shadows of a number, for an error that the caller knows of.</summary>
    public void Blur(LaneNumber number, long bit, int bits)
    {
        using var scope = Memory.Enter();
        long exponent = LimbOf(bit);
        ClearColumns(2);
        AddNoise(columns + Stride, bit - (exponent - 1) * LimbBits - 3, number.Head->IsReal);
        kernel.Carry(columns, 2, isReal: false);
        Dot([new(One, number), new(One, Store(exponent, -2, 2, number.Head->IsReal, default))], bits, number);
    }

    public void Dispose()
    {
        Memory.Dispose();
        buffers.Dispose();
    }

    /// <summary>Without a branch, which would be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Larger(long a, long b) => unchecked(a - ((a - b) & ((a - b) >> 63)));

    /// <summary>With a carry whenever the columns could otherwise overflow.</summary>
    private void AccumulateInParts(in Columns sum, LimbProduct* end, double* lastLimb)
    {
        kernel.Accumulate(sum, runs, 0, lastLimb, adds: false);
        for (LimbProduct* first = runs, next; first < end; first = next)
        {
            int load = 0;
            for (next = first; next < end && (load += next->LengthA) <= LimbKernel.LimbsBetweenCarries; )
                next++;
            if (next > first)
            {
                kernel.Accumulate(sum, first, (int)(next - first), ZeroLimb, adds: true);
                continue;
            }
            LimbProduct head = *first with { LengthA = LimbKernel.LimbsBetweenCarries };
            kernel.Accumulate(sum, &head, 1, ZeroLimb, adds: true);
            *first = head with
            {
                A = head.A + head.LengthA * Stride,
                Exponent = head.Exponent - head.LengthA,
                LengthA = first->LengthA - head.LengthA,
            };
        }
    }

    /// <summary>A limb of <see cref="ShadowNoise"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double* NextNoise()
    {
        unchecked
        {
            noiseState = noiseState * 6364136223846793005 + 1442695040888963407;
            return noise + (int)(noiseState >> 56) * Stride;
        }
    }

    /// <summary>Adds 4 to 16 times <c>2^bit</c>, with either sign, to each shadow in a column.</summary>
    private void AddNoise(double* column, long bit, bool isReal)
    {
        double* limb = NextNoise();
        double scale = Math.ScaleB(1, (int)bit - LimbBits);
        for (int at = 0; at < (isReal ? LaneNumber.Lanes : Stride); at++)
            column[at] += Math.Round(limb[at] * scale);
    }

    private void ClearColumns(int count)
    {
        if (count > columnCapacity)
            GrowColumns(count);
        new Span<double>(columns - 2 * Stride, (count + 2) * Stride).Clear();
    }

    private void GrowColumns(int count)
    {
        columnCapacity = 2 * count + 32;
        columns = buffers.Doubles((columnCapacity + LimbKernel.Margin) * Stride) + LimbKernel.Margin * Stride;
    }

    private void GrowRuns(int count)
    {
        runCapacity = 2 * count + 32;
        runs = (LimbProduct*)buffers.Doubles(runCapacity * LaneNumber.Lanes);
    }

    /// <summary>For exact results, which stay short without their trailing zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneNumber StoreTrimmed(long exponent, int start, int end, bool isReal, LaneNumber into)
    {
        while (end > start && kernel.Largest(unchecked(columns + (end - 1) * Stride)) == 0)
            end--;
        return Store(exponent, start, end, isReal, into);
    }

    /// <summary>Stores a range of carried columns, without its leading zeros. Column 0 has the given exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneNumber Store(long exponent, int start, int end, bool isReal, LaneNumber into)
    {
        unchecked
        {
            double largest = 0;
            while (start < end && (largest = kernel.Largest(columns + start * Stride)) == 0)
                start++;
            int length = end - start;
            if (!into.Exists)
                into = Memory.Number(length);
            if (length == 0)
            {
                into.SetZero();
                return into;
            }
            if (length > into.Head->Capacity)
                throw new InvalidOperationException("A result is longer than the number that is to hold it.");
            into.Head->Exponent = exponent - start;
            into.Head->Bits = (exponent - start) * LimbBits + (BitConverter.DoubleToInt64Bits(largest) >> 52) - 1022;
            into.Head->Length = length;
            into.Head->IsReal = isReal;
            kernel.Copy(columns + start * Stride, length, into.Limbs);
            return into;
        }
    }
}
