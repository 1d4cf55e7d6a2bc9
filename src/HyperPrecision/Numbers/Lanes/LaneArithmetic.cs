using System.Runtime.CompilerServices;
using static HyperPrecision.Numbers.Lanes.LaneNumber;

namespace HyperPrecision.Numbers.Lanes;

/// <summary>
/// One thread's arithmetic on lane numbers. Everything is a dot product or a long division.
/// <para>
/// Rounding: a result is exact if it fits, and is otherwise cut below <c>2^-bits</c> times its largest product in any
/// lane. The last lanes are shadows: they start as copies of lane 0, and every inexact result gets noise in them that is
/// 8 to 32 times its rounding error. Their distance from lane 0 then estimates the error that has built up, with
/// all cancellation and magnification (stochastic arithmetic). The noise is a fixed sequence, so runs repeat exactly.
/// </para>
/// </summary>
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
        (Zero, One, MinusOne) = (Memory.Number(0), FromInteger(1), FromInteger(-1));
    }

    public LaneMemory Memory { get; } = new();

    public LaneNumber Zero { get; }

    public LaneNumber One { get; }

    public LaneNumber MinusOne { get; }

    /// <summary>A zero with room for results of the given precision.</summary>
    public LaneNumber Variable(int bits) => Memory.Number(CapacityFor(bits));

    public LaneNumber[] Variables(int count, int bits)
    {
        var variables = new LaneNumber[count];
        for (int i = 0; i < count; i++) variables[i] = Variable(bits);
        return variables;
    }

    public LaneNumber Multiply(LaneNumber a, LaneNumber b, int bits, LaneNumber into = default) => Dot([new(a, b)], bits, into);

    /// <summary>The sum of the products, in <paramref name="into"/>, which may be an operand, or else in a new number.</summary>
    /// <remarks>Exponents are bounded by the limit on terms, far below overflow.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneNumber Dot(ReadOnlySpan<Product> products, int bits, LaneNumber into = default)
    {
        unchecked
        {
            (long topBit, long top, long bottom, bool isReal) = (ZeroBits, ZeroBits, -ZeroBits, true);
            foreach (Product product in products)
            {
                Header* a = product.Left.Head, b = product.Right.Head;
                if (a->Length == 0 || b->Length == 0) continue;
                topBit = Larger(topBit, a->Bits + b->Bits);
                top = Larger(top, a->Exponent + b->Exponent);
                bottom = -Larger(-bottom, a->Length + b->Length - 2 - a->Exponent - b->Exponent);
                isReal &= a->IsReal & b->IsReal;
            }
            if (top == ZeroBits) return Store(0, 0, 0, isReal, into);

            // The products of one guard column reach into the last limb that is kept.
            long lastKept = Math.Min(top, LimbOf(topBit - bits));
            bool isExact = bottom >= lastKept;
            int count = (int)(top - (isExact ? bottom : lastKept - 1) + 1);
            PrepareColumns(count);
            if (!isExact) AddNoise(columns + (count - 1) * Stride, Radix, isReal);

            ReserveRuns(products.Length + 1);
            LimbProduct* run = runs;
            int load = 0;
            foreach (Product product in products)
            {
                (LaneNumber a, LaneNumber b) = product.Left.Head->Length <= product.Right.Head->Length ? (product.Left, product.Right) : (product.Right, product.Left);
                long offset = top - a.Head->Exponent - b.Head->Exponent;
                for (int done = 0; done < a.Head->Length && offset + done < count; done += LimbKernel.LimbsBetweenCarries)
                {
                    int length = Math.Min(a.Head->Length - done, LimbKernel.LimbsBetweenCarries);
                    if ((load += length) > LimbKernel.LimbsBetweenCarries)
                    {
                        kernel.Accumulate(columns, count, runs, (int)(run - runs), isReal);
                        run = runs;
                        load = length;
                    }
                    *run++ = new() { A = a.Limbs + done * Stride, B = b.Limbs, LengthA = length, LengthB = b.Head->Length, Offset = (int)offset + done };
                }
            }
            kernel.Accumulate(columns, count, runs, (int)(run - runs), isReal);
            return isExact ? StoreTrimmed(top, count, isReal, into) : Store(top, -2, count - 1, isReal, into);
        }
    }

    /// <summary>Adds noise of about <c>2^bit</c> to the shadows of a number, for an error that the caller knows of.</summary>
    public void Blur(LaneNumber number, long bit, int bits)
    {
        using var scope = Memory.Enter();
        long exponent = LimbOf(bit);
        PrepareColumns(2);
        AddNoise(columns + Stride, Math.ScaleB(1, (int)(bit - (exponent - 1) * LimbBits) - 3), number.Head->IsReal);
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

    /// <summary>Adds 4 to 16 times a scale, with either sign, to each shadow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNoise(double* column, double scale, bool isReal)
    {
        unchecked
        {
            noiseState = noiseState * 6364136223846793005 + 1442695040888963407;
            kernel.AddScaled(column, noise + (int)(noiseState >> 56) * Stride, scale, isReal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrepareColumns(int count)
    {
        if (count > columnCapacity)
        {
            columnCapacity = 2 * count + 32;
            columns = buffers.Doubles((columnCapacity + LimbKernel.Margin) * Stride) + LimbKernel.Margin * Stride;
        }
        kernel.Clear(columns, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReserveRuns(int count)
    {
        if (count <= runCapacity) return;
        runCapacity = 2 * count + 32;
        runs = (LimbProduct*)buffers.Doubles(runCapacity * LaneNumber.Lanes);
    }

    /// <summary>For exact results, which stay short without their trailing zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneNumber StoreTrimmed(long exponent, int end, bool isReal, LaneNumber into)
    {
        while (end > -2 && kernel.Largest(unchecked(columns + (end - 1) * Stride)) == 0) end--;
        return Store(exponent, -2, end, isReal, into);
    }

    /// <summary>Stores a range of carried columns, without its leading zeros. Column 0 has the given exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneNumber Store(long exponent, int start, int end, bool isReal, LaneNumber into)
    {
        unchecked
        {
            double largest = 0;
            while (start < end && (largest = kernel.Largest(columns + start * Stride)) == 0) start++;
            int length = end - start;
            if (!into.Exists) into = Memory.Number(length);
            if (length == 0)
            {
                into.SetZero();
                return into;
            }
            if (length > into.Head->Capacity) throw new InvalidOperationException("A result is longer than the number that is to hold it.");
            kernel.Copy(columns + start * Stride, length, into.Limbs);
            into.Head->Exponent = exponent - start;
            into.Head->Bits = (exponent - start) * LimbBits + (BitConverter.DoubleToInt64Bits(largest) >> 52) - 1022;
            into.Head->Length = length;
            into.Head->IsReal = isReal;
            return into;
        }
    }
}
