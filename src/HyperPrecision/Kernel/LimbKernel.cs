using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary>
/// A product of two runs of limbs. Limb <c>i</c> of <c>A</c> times limb <c>j</c> of <c>B</c> has the exponent
/// <c>Exponent - i - j</c>. The run <c>B</c> is a whole number with its padding, and <c>A</c> may be part of one.
/// </summary>
internal unsafe struct LimbProduct
{
    public double* A;
    public double* B;
    public long Exponent;
    public int LengthA;
    public int LengthB;
}

/// <summary>
/// The columns of a long multiplication. Column <c>k</c> sums the limb products of exponent <c>Exponent - k</c>, and
/// has the layout of a limb. The memory reaches <see cref="LimbKernel.Margin"/> columns before column 0, for carries.
/// </summary>
internal unsafe struct Columns
{
    public double* Start;
    public long Exponent;
    public int Count;
    public bool IsReal;
}

/// <summary>
/// The inner loops of <see cref="LaneArithmetic"/>. They rest on one invariant: a column is an integer below
/// <c>2^53</c> in modulus, which a double holds exactly. Every other operation is plainly rounded, so all vector widths
/// give the same bits.
/// </summary>
internal abstract unsafe class LimbKernel
{
    /// <summary>The columns before column 0 that may be written: a block of four can start at column -3.</summary>
    public const int Margin = 4;

    /// <summary>
    /// The columns before column 0 that a carry reaches. Column 0 is below <c>2^53</c>, so it carries at most
    /// <c>2^31</c> into column -1, and that carries at most <c>2^9</c> into column -2.
    /// </summary>
    public const int CarryColumns = 2;

    /// <summary>
    /// The most limbs of left factors that are summed without a carry. Each adds two limb products to a column, of at
    /// most <c>2^42</c> each. The column also takes a limb that it held, and a carry or noise of at most <c>2^31</c>:
    /// <c>1000 · 2^43 + 2^21 + 2^31 &lt; 1024 · 2^43 = 2^53</c>.
    /// </summary>
    public const int LimbsBetweenCarries = 1000;

    /// <summary>The least modulus of a divisor, in units of its first limb, for <see cref="Divide"/>.</summary>
    public const double LeastDivisor = 1.0 / 1024;

    /// <summary>The largest modulus of a digit that <see cref="Divide"/> gives, before the carry.</summary>
    public const double LargestDigit = LargestLimb * (1 + 1.0 / 4096);

    public static LimbKernel Fastest { get; } =
        Vector512.IsHardwareAccelerated ? new LimbKernel<WideLanes>()
        : Vector.IsHardwareAccelerated ? new LimbKernel<PortableLanes>()
        : new LimbKernel<SingleLane>();

    /// <summary>
    /// Sets the columns from -2 on to the carried sum of the products and of a limb in the last column. If
    /// <paramref name="adds"/> is set, what the columns held is part of the sum. The left factors have at most
    /// <see cref="LimbsBetweenCarries"/> limbs in all.
    /// </summary>
    public abstract void Accumulate(in Columns columns, LimbProduct* products, int count, double* lastLimb, bool adds);

    /// <summary>Makes the columns limbs, carrying into the two columns before column 0.</summary>
    public abstract void Carry(double* columns, int count, bool isReal);

    /// <summary>The largest modulus among the real and imaginary parts of a limb.</summary>
    public abstract double Largest(double* limb);

    /// <summary>Copies limbs, and writes <see cref="Padding"/> zero limbs after them.</summary>
    public abstract void Copy(double* source, int count, double* target);

    /// <summary>
    /// Long division by real limbs, in place: column <c>k</c> becomes digit <c>k</c> of the quotient. The three columns
    /// after the last are read too. For each lane, <paramref name="reciprocals"/> holds
    /// <c>1/(d_0 + d_1/B + d_2/B²)</c>, which is at most <c>2^10</c> in modulus. If the first digit is within
    /// <see cref="LargestDigit"/>, so are all.
    /// </summary>
    public abstract void Divide(
        double* columns,
        int count,
        double* divisor,
        int divisorLength,
        double* reciprocals,
        bool isReal
    );

    /// <summary><see cref="RowRecurrence{T}.TryStart"/> at this vector width.</summary>
    public abstract RowSeries? TryStartRows(
        FixedPointLayout layout,
        LaneArithmetic lanes,
        LaneNumber[] start,
        int bits
    );
}

/// <summary>The kernel at one vector width. Each loop takes the eight lanes one vector at a time.</summary>
/// <remarks>Pointer and index arithmetic is bounded by the lengths of numbers, and runs unchecked for speed.</remarks>
internal sealed unsafe partial class LimbKernel<T> : LimbKernel
    where T : struct, ILanes<T>
{
    /// <summary>Every integer up to this modulus is a double.</summary>
    private const double ExactLimit = 1L << 53;

    public override RowSeries? TryStartRows(
        FixedPointLayout layout,
        LaneArithmetic lanes,
        LaneNumber[] start,
        int bits
    ) => RowRecurrence<T>.TryStart(layout, lanes, this, start, bits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Carry(double* columns, int count, bool isReal)
    {
        unchecked
        {
            for (int lane = 0; lane < Lanes; lane += T.Width)
            {
                T realCarry = default;
                T imaginaryCarry = default;
                double* last = columns + (count - 1) * Stride + lane;
                double* first = columns - CarryColumns * Stride;
                for (double* column = last; column >= first; column -= Stride)
                {
                    realCarry = Settle(T.Load(column) + realCarry, column);
                    if (!isReal)
                        imaginaryCarry = Settle(T.Load(column + ToImaginary) + imaginaryCarry, column + ToImaginary);
                }
                Debug.Assert(Modulus(realCarry) == 0 && Modulus(imaginaryCarry) == 0, "No carry passes column -2.");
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
            // A limb is an even number of vectors.
            for (double* end = source + count * Stride; source < end; source += 2 * T.Width, target += 2 * T.Width)
            {
                T.Load(source).Store(target);
                T.Load(source + T.Width).Store(target + T.Width);
            }

            // The three limbs of padding.
            for (int at = 0; at < Stride; at += T.Width)
            {
                default(T).Store(target + at);
                default(T).Store(target + Stride + at);
                default(T).Store(target + 2 * Stride + at);
            }
        }
    }

    /// <summary>
    /// Splits a column into <c>carry · B + limb</c>, stores the limb and returns the carry. The carry is the integer
    /// nearest to <c>column/B</c>, so <c>|limb| ≤ B/2</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Settle(T column, double* limb)
    {
        Debug.Assert(Modulus(column) < ExactLimit, "A column is exact.");
        T carry = T.MultiplyAdd(column, T.Broadcast(1 / Radix), T.Broadcast(Rounder)) - T.Broadcast(Rounder);
        T.MultiplyAdd(carry, T.Broadcast(-Radix), column).Store(limb);
        Debug.Assert(Modulus(T.Load(limb)) <= LargestLimb, "A carry leaves a limb.");
        return carry;
    }

    /// <summary>The largest modulus in a vector, for assertions.</summary>
    private static double Modulus(T vector) => T.LargerMagnitude(default, vector).Largest;
}
