using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Numbers;
using static HyperPrecision.Kernel.LaneNumber;
using static HyperPrecision.Kernel.LimbKernel;

namespace HyperPrecision.Kernel;

// Between lane numbers and the other forms of number: integers, big floats and fixed-point digits.
internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>The same integer in every lane.</summary>
    public LaneNumber FromInteger(long value, LaneNumber into = default)
    {
        if (value is > -LargestLimb and < LargestLimb)
        {
            new Span<double>(columns, Lanes).Fill(value);
            new Span<double>(columns + ToImaginary, Lanes).Clear();
            return Store(exponent: 0, start: 0, end: 1, isReal: true, into);
        }

        // value = high · B² + low, and both are exact as doubles. The carry spreads low over two limbs.
        const int LowBits = 2 * LimbBits;
        long high = value >> LowBits;
        long low = value & ((1L << LowBits) - 1);
        ClearColumns(3);
        new Span<double>(columns, Lanes).Fill(high);
        new Span<double>(columns + 2 * Stride, Lanes).Fill(low);
        kernel.Carry(columns, 3, isReal: true);
        return StoreTrimmed(exponent: 2, -CarryColumns, end: 3, isReal: true, into);
    }

    /// <summary>Exactly the given values, one in each lane. The lanes beyond them repeat the first.</summary>
    public LaneNumber From(params ReadOnlySpan<BigComplex> values)
    {
        Debug.Assert(values.Length <= Lanes);

        // The exponents of the first and of the last limb that any part needs.
        long top = ZeroBits;
        long bottom = -ZeroBits;
        bool isReal = true;
        foreach (BigComplex value in values)
        {
            isReal &= value.IsReal;
            foreach (BigFloat part in (ReadOnlySpan<BigFloat>)[value.Re, value.Im])
            {
                if (part.IsZero)
                    continue;
                top = Math.Max(top, LimbOf(part.Exponent + part.Mantissa.GetBitLength()));
                bottom = Math.Min(bottom, LimbOf(part.Exponent));
            }
        }
        if (top == ZeroBits)
            return Zero;

        int count = (int)(top - bottom + 1);
        ClearColumns(count);
        for (int lane = 0; lane < values.Length; lane++)
        {
            Spread(values[lane].Re, columns + lane, count, bottom);
            Spread(values[lane].Im, columns + ToImaginary + lane, count, bottom);
        }
        for (double* parts = columns; parts < columns + count * Stride; parts += Lanes)
        {
            for (int lane = values.Length; lane < Lanes; lane++)
                parts[lane] = parts[0];
        }

        kernel.Carry(columns, count, isReal);
        return StoreTrimmed(top, -CarryColumns, count, isReal, into: default);
    }

    /// <summary>
    /// The inverse of <see cref="FixedPoint"/>: each lane becomes <c>2^shift</c> times the sum of the digits and of its
    /// difference. The digits need not be carried, and the differences are in units of the last limb.
    /// </summary>
    public void FromFixedPoint(
        double* digits,
        int limbs,
        double* differences,
        long shift,
        bool isReal,
        int bits,
        LaneNumber into
    )
    {
        using var scope = Memory.Enter();
        LaneNumber scale = From(new BigFloat(1, shift));

        // A difference may be larger than the value, so it gets two columns before the first digit.
        const int ExtraColumns = 2;
        int count = ExtraColumns + limbs;
        ClearColumns(count);
        for (int at = 0; at < DoublesInUse(isReal); at++)
        {
            int part = at / Lanes;
            double rest = Math.Round(differences[at]);
            for (int k = limbs - 1; k >= -ExtraColumns; k--)
            {
                double carry = rest == 0 ? 0 : Math.Round(rest / Radix);
                double limbOfDifference = rest - carry * Radix;
                double digit = k < 0 ? 0 : digits[2 * k + part];
                columns[(ExtraColumns + k) * Stride + at] = digit + limbOfDifference;
                rest = carry;
            }
        }

        kernel.Carry(columns, count, isReal);
        LaneNumber unscaled = Store(exponent: ExtraColumns, -CarryColumns, count, isReal, into: default);
        Multiply(scale, unscaled, bits, into);
    }

    /// <summary>
    /// Starts a series with its rows in the lanes, in the current scope; null if it does not fit them.
    /// </summary>
    public RowSeries? TryStartRows(RowSystem system, LaneNumber[] start, int bits) =>
        system.TryLayOut(start, bits) is FixedPointLayout layout
            ? kernel.TryStartRows(layout, this, start, bits)
            : null;

    /// <summary>The exact value of one lane.</summary>
    public static BigComplex ValueOf(LaneNumber number, int lane)
    {
        BigFloat Part(int at) => new(Gather(number.Limbs + at, number.Head->Length), number.LowestBit);

        BigFloat re = Part(lane);
        BigFloat im = number.Head->IsReal ? default : Part(ToImaginary + lane);
        return new(re, im);
    }

    /// <summary>
    /// Writes the digits of a real number, which are below <c>B</c> and have its sign, into one lane of some columns.
    /// The last column has the exponent <paramref name="bottom"/>.
    /// </summary>
    private static void Spread(BigFloat value, double* lane, int count, long bottom)
    {
        if (value.IsZero)
            return;

        BigInteger magnitude = BigInteger.Abs(value.Mantissa);
        int size = magnitude.GetByteCount(isUnsigned: true);
        Span<byte> bytes = size <= Tuning.MostMantissaBytesOnStack ? stackalloc byte[size] : new byte[size];
        magnitude.TryWriteBytes(bytes, out _, isUnsigned: true);

        // Bytes enter a queue of bits from the least significant, and digits leave it. The queue starts with the zeros
        // that lie below the mantissa in its last limb.
        int zerosBelow = (int)(value.Exponent - bottom * LimbBits);
        long queue = 0;
        int queuedBits = zerosBelow % LimbBits;
        int bytesRead = 0;
        for (int column = count - 1 - zerosBelow / LimbBits; bytesRead < size || queue != 0; column--)
        {
            while (queuedBits < LimbBits && bytesRead < size)
            {
                queue |= (long)bytes[bytesRead++] << queuedBits;
                queuedBits += 8;
            }

            Debug.Assert(0 <= column && column < count);
            lane[column * Stride] = value.Sign * (queue & ((1 << LimbBits) - 1));
            queue >>= LimbBits;
            queuedBits -= LimbBits;
        }
    }

    /// <summary>The integer with the given limbs in one lane. Joining halves keeps the work near linear.</summary>
    private static BigInteger Gather(double* lane, int count)
    {
        if (count == 0)
            return BigInteger.Zero;
        if (count == 1)
            return (long)lane[0];
        if (count == 2)
            return (long)(lane[0] * Radix + lane[Stride]);

        int lowLimbs = count / 2;
        int highLimbs = count - lowLimbs;
        BigInteger high = Gather(lane, highLimbs);
        BigInteger low = Gather(lane + highLimbs * Stride, lowLimbs);
        return (high << (lowLimbs * LimbBits)) + low;
    }
}
