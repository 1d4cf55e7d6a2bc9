using System.Numerics;
using HyperPrecision.Numbers;
using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>The same integer in every lane.</summary>
    public LaneNumber FromInteger(long value, LaneNumber into = default)
    {
        const int LowBits = 2 * LimbBits;
        if (value is <= -(1 << (LimbBits - 1)) or >= 1 << (LimbBits - 1))
        {
            ClearColumns(3);
            new Span<double>(columns, LaneNumber.Lanes).Fill(value >> LowBits);
            new Span<double>(columns + 2 * Stride, LaneNumber.Lanes).Fill(value & ((1L << LowBits) - 1));
            kernel.Carry(columns, 3, isReal: true);
            return StoreTrimmed(2, -2, 3, isReal: true, into);
        }
        new Span<double>(columns, LaneNumber.Lanes).Fill(value);
        new Span<double>(columns + LaneNumber.Lanes, LaneNumber.Lanes).Clear();
        return Store(0, 0, 1, isReal: true, into);
    }

    /// <summary>Exactly the given values, one a lane. The lanes beyond them repeat the first.</summary>
    public LaneNumber From(params ReadOnlySpan<BigComplex> values)
    {
        (long top, long bottom, bool isReal) = (ZeroBits, -ZeroBits, true);
        foreach (BigComplex value in values)
        {
            isReal &= value.IsReal;
            foreach (BigFloat part in (ReadOnlySpan<BigFloat>)[value.Re, value.Im])
            {
                if (!part.IsZero)
                    (top, bottom) = (
                        Math.Max(top, LimbOf(part.Exponent + part.Mantissa.GetBitLength())),
                        Math.Min(bottom, LimbOf(part.Exponent))
                    );
            }
        }
        if (top == ZeroBits)
            return Zero;

        int count = (int)(top - bottom + 1);
        ClearColumns(count);
        for (int lane = 0; lane < values.Length; lane++)
        {
            Spread(values[lane].Re, columns + lane, count, bottom);
            Spread(values[lane].Im, columns + LaneNumber.Lanes + lane, count, bottom);
        }
        for (int half = 0; half < 2 * count; half++)
        {
            double* parts = columns + half * LaneNumber.Lanes;
            for (int lane = values.Length; lane < LaneNumber.Lanes; lane++)
                parts[lane] = parts[0];
        }
        kernel.Carry(columns, count, isReal);
        return StoreTrimmed(top, -2, count, isReal, default);
    }

    /// <summary>
    /// <c>2^shift</c> times <see cref="FixedPoint"/> digits, which need not be carried, plus in each lane its difference, which
    /// is in units of the last limb.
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
        ClearColumns(limbs + 2);
        for (int at = 0; at < (isReal ? LaneNumber.Lanes : Stride); at++)
        {
            double rest = Math.Round(differences[at]);
            for (int k = limbs - 1; k >= -2; k--)
            {
                double above = rest == 0 ? 0 : Math.Round(rest / Radix);
                columns[(k + 2) * Stride + at] =
                    (k < 0 ? 0 : digits[2 * k + at / LaneNumber.Lanes]) + (rest - above * Radix);
                rest = above;
            }
        }
        kernel.Carry(columns, limbs + 2, isReal);
        Multiply(scale, Store(2, -2, limbs + 2, isReal, default), bits, into);
    }

    /// <summary>Sums a recurrence at one point with its rows in the lanes; see <see cref="RowRecurrence{T}"/>.</summary>
    public int? TrySumByRows(RowSystem system, LaneNumber[] g, int bits, CancellationToken cancellation = default)
    {
        using var scope = Memory.Enter();
        return system.TryLayOut(g, bits) is RowLayout layout
            ? kernel.TrySumByRows(layout, this, g, bits, cancellation)
            : null;
    }

    /// <summary>The exact value of one lane.</summary>
    public static BigComplex ValueOf(LaneNumber number, int lane)
    {
        long exponent = (number.Head->Exponent - number.Head->Length + 1) * LimbBits;
        BigFloat Part(int offset) => new(Gather(number.Limbs + offset, number.Head->Length), exponent);
        return new(Part(lane), number.Head->IsReal ? default : Part(LaneNumber.Lanes + lane));
    }

    /// <summary>The largest distance of a shadow from lane 0, as a logarithm to base 2.</summary>
    public double Log2ShadowDistance(LaneNumber number)
    {
        double largest = double.NegativeInfinity;
        for (int lane = firstShadow; lane < LaneNumber.Lanes; lane++)
        {
            (Complex difference, int k) = (Complex.Zero, 0);
            for (; k < number.Head->Length && Math.Abs(difference.Real) + Math.Abs(difference.Imaginary) < Radix; k++)
            {
                double* re = number.Limbs + k * Stride,
                    im = re + LaneNumber.Lanes;
                difference = difference * Radix + new Complex(re[lane] - re[0], im[lane] - im[0]);
            }
            largest = Math.Max(largest, Math.Log2(difference.Magnitude) + (number.Head->Exponent - k + 1) * LimbBits);
        }
        return largest;
    }

    /// <summary>Writes the digits of one real number into a lane, whose last column has the exponent <paramref name="bottom"/>.</summary>
    private static void Spread(BigFloat value, double* lane, int count, long bottom)
    {
        if (value.IsZero)
            return;
        BigInteger magnitude = BigInteger.Abs(value.Mantissa);
        int size = magnitude.GetByteCount(isUnsigned: true);
        Span<byte> bytes = size <= 256 ? stackalloc byte[size] : new byte[size];
        magnitude.TryWriteBytes(bytes, out _, isUnsigned: true);
        (int skipped, int pendingBits) = Math.DivRem((int)(value.Exponent - bottom * LimbBits), LimbBits);
        long pending = 0;
        for (
            int column = count - 1 - skipped, next = 0;
            next < size || pending != 0;
            column--, pending >>= LimbBits, pendingBits -= LimbBits
        )
        {
            for (; pendingBits < LimbBits && next < size; pendingBits += 8)
                pending |= (long)bytes[next++] << pendingBits;
            lane[column * Stride] = value.Sign * (pending & ((1 << LimbBits) - 1));
        }
    }

    private static BigInteger Gather(double* lane, int count) =>
        count switch
        {
            0 => BigInteger.Zero,
            1 => (long)lane[0],
            2 => (long)(lane[0] * Radix + lane[Stride]),
            _ => (Gather(lane, count - count / 2) << (count / 2 * LimbBits))
                + Gather(lane + (count - count / 2) * Stride, count / 2),
        };
}
