using System.Diagnostics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;
using static HyperPrecision.Kernel.LimbKernel;

namespace HyperPrecision.Kernel;

/// <summary>
/// One thread's arithmetic on lane numbers. Everything is a dot product or a long division. Each operation fills the
/// one buffer of columns, carries them, and stores them as a number, so a result may overwrite an operand.
/// <para>
/// Rounding: a result is exact if it fits, and is otherwise cut below <c>2^-bits</c> times its largest product in any
/// lane.
/// </para>
/// <para>
/// The last lanes are shadows. They start as copies of lane 0, and every inexact result gets noise in them of 4 to 16
/// units of its last limb, which is 8 to 32 times the error of rounding to that limb. Their distance from lane 0 then
/// estimates the error that has built up, with all cancellation and magnification (stochastic arithmetic). The noise is
/// a fixed sequence, so runs repeat exactly.
/// </para>
/// </summary>
/// <remarks>Exponents are bounded by the limit on terms, far below overflow, so the hot paths run unchecked.</remarks>
internal sealed unsafe partial class LaneArithmetic : IDisposable
{
    /// <summary>A precision at which nothing is rounded.</summary>
    public const int Exact = 1 << 30;

    private readonly LimbKernel kernel;
    private readonly int firstShadow;
    private readonly double* noiseTable;
    private ulong noiseState = 1;

    /// <summary>Separate from <see cref="Memory"/>, whose scopes must not free the buffers.</summary>
    private readonly LaneMemory buffers = new();

    /// <summary>Column 0 of the result in the making. There are <see cref="Margin"/> columns before it.</summary>
    private double* columns;
    private int columnCapacity;

    /// <summary>The products of the dot product in the making, as the kernel takes them.</summary>
    private LimbProduct* limbProducts;
    private int productCapacity;

    /// <param name="firstShadow">The first lane that is a shadow: 1, for one point, or 7.</param>
    /// <param name="kernel">The vector width, by default the fastest.</param>
    public LaneArithmetic(int firstShadow, LimbKernel? kernel = null)
    {
        this.firstShadow = firstShadow;
        this.kernel = kernel ?? Fastest;
        noiseTable = ShadowNoise.Limbs(firstShadow);
        GrowColumns(0);

        Zero = Memory.Number(0);
        One = FromInteger(1);
        MinusOne = FromInteger(-1);
    }

    public LaneMemory Memory { get; } = new();

    public LaneNumber Zero { get; }

    public LaneNumber One { get; }

    public LaneNumber MinusOne { get; }

    /// <summary>A limb of zeros, borrowed from the padding of a number.</summary>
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

    public void Dispose()
    {
        Memory.Dispose();
        buffers.Dispose();
    }

    /// <summary>A buffer at least doubles when it grows, so those left behind take less than the last.</summary>
    private static int GrownCapacity(int needed) => 2 * needed + 32;

    /// <summary>The doubles of a limb that can differ from zero.</summary>
    private static int DoublesInUse(bool isReal) => isReal ? Lanes : Stride;

    /// <summary>The least <c>n</c> with <c>x &lt; 2^n</c>, read from the exponent field of a positive double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long BitLength(double x) => unchecked((BitConverter.DoubleToInt64Bits(x) >> 52) - 1022);

    /// <summary>Makes room for some columns, and sets them and those for their carries to zero.</summary>
    private void ClearColumns(int count)
    {
        if (count > columnCapacity)
            GrowColumns(count);
        new Span<double>(columns - CarryColumns * Stride, (count + CarryColumns) * Stride).Clear();
    }

    /// <summary>What the columns held is lost.</summary>
    private void GrowColumns(int count)
    {
        columnCapacity = GrownCapacity(count);
        columns = buffers.Doubles((Margin + columnCapacity) * Stride) + Margin * Stride;
    }

    private void GrowProducts(int count)
    {
        Debug.Assert(sizeof(LimbProduct) <= Lanes * sizeof(double), "A product fits the room of one vector.");
        productCapacity = GrownCapacity(count);
        limbProducts = (LimbProduct*)buffers.Doubles(productCapacity * Lanes);
    }

    /// <summary>Stores an exact result, which stays short without its trailing zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneNumber StoreTrimmed(long exponent, int start, int end, bool isReal, LaneNumber into)
    {
        while (end > start && kernel.Largest(unchecked(columns + (end - 1) * Stride)) == 0)
            end--;
        return Store(exponent, start, end, isReal, into);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneNumber StoreZero(LaneNumber into) => Store(exponent: 0, start: 0, end: 0, isReal: true, into);

    /// <summary>
    /// Stores the carried columns from <paramref name="start"/> to before <paramref name="end"/>, without their leading
    /// zeros, in <paramref name="into"/> or else in a new number. Column 0 has the given exponent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneNumber Store(long exponent, int start, int end, bool isReal, LaneNumber into)
    {
        Debug.Assert(-CarryColumns <= start && start <= end && end <= columnCapacity);
        Debug.Assert(HoldIntegers(start, end, LargestLimb, isReal), "Carried columns are limbs.");
        unchecked
        {
            double leadingLimb = 0;
            for (; start < end; start++)
            {
                leadingLimb = kernel.Largest(columns + start * Stride);
                if (leadingLimb != 0)
                    break;
            }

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

            // The later limbs add less than one unit of the first, so its bit length bounds the whole number.
            into.Head->Exponent = exponent - start;
            into.Head->Bits = (exponent - start) * LimbBits + BitLength(leadingLimb);
            into.Head->Length = length;
            into.Head->IsReal = isReal;
            kernel.Copy(columns + start * Stride, length, into.Limbs);
            return into;
        }
    }

    /// <summary>For assertions: whether a range of columns holds integers up to a modulus, real if so stated.</summary>
    private bool HoldIntegers(int start, int end, double largest, bool isReal)
    {
        for (int k = start; k < end; k++)
        {
            double* column = unchecked(columns + k * Stride);
            for (int at = 0; at < Stride; at++)
            {
                double allowed = at < DoublesInUse(isReal) ? largest : 0;
                if (!double.IsInteger(column[at]) || Math.Abs(column[at]) > allowed)
                    return false;
            }
        }
        return true;
    }
}
