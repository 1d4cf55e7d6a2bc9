using static HyperPrecision.Kernel.LaneNumber;

namespace HyperPrecision.Kernel;

/// <summary><c>1/d = Multiplier / Denominator</c>, with a real denominator that fills its leading limb in every lane. An absent multiplier is 1.</summary>
internal readonly record struct LaneDivisor(LaneNumber Multiplier, LaneNumber Denominator);

internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>Division by a short number costs as much as multiplication by one, so the divisor stays exact where it is short.</summary>
    /// <exception cref="DivideByZeroException">A lane is zero, exactly or for lack of precision.</exception>
    public LaneDivisor Divisor(LaneNumber d, int bits)
    {
        LaneNumber multiplier = default;
        if (!d.Head->IsReal)
        {
            multiplier = Multiply(One, d, Exact);
            ScaleImaginaryParts(multiplier, -1);
            d = Multiply(d, multiplier, bits + 4);
            ScaleImaginaryParts(d, 0);
            d.Head->IsReal = true;
        }
        if (d.IsZero)
            throw new DivideByZeroException();

        double* reciprocals = stackalloc double[LaneNumber.Lanes];
        if (TryReciprocals(d, reciprocals))
            return new(multiplier, d);

        // A lane far below the others is raised by whole limbs.
        int length = d.Head->Length;
        ClearColumns(length);
        for (int lane = 0; lane < LaneNumber.Lanes; lane++)
        {
            int leadingZeros = 0;
            while (leadingZeros < length && d.Limbs[leadingZeros * Stride + lane] == 0)
                leadingZeros++;
            if (leadingZeros == length)
                throw new DivideByZeroException();
            columns[(length - 1 - leadingZeros) * Stride + lane] = 1;
        }
        LaneNumber lift = StoreTrimmed(length - 1, 0, length, isReal: true, default);
        return new(multiplier.Exists ? Multiply(lift, multiplier, Exact) : lift, Multiply(lift, d, Exact));
    }

    public LaneNumber Divide(LaneNumber x, LaneNumber d, int bits, LaneNumber into = default)
    {
        if (!into.Exists)
            into = Memory.Number(CapacityFor(bits));
        using var scope = Memory.Enter();
        return Divide(x, Divisor(d, bits), bits, into);
    }

    /// <summary>The quotient, in <paramref name="into"/>, which may be <paramref name="x"/>.</summary>
    public LaneNumber Divide(LaneNumber x, LaneDivisor divisor, int bits, LaneNumber into)
    {
        if (divisor.Multiplier.Exists)
            x = Multiply(divisor.Multiplier, x, bits, into);
        if (x.IsZero)
            return Store(0, 0, 0, isReal: true, into);
        LaneNumber d = divisor.Denominator;
        double* reciprocals = stackalloc double[LaneNumber.Lanes];
        if (!TryReciprocals(d, reciprocals))
            throw new DivideByZeroException();

        // The dividend starts in column 1, which keeps the first digit small.
        long top = x.Head->Exponent + 1 - d.Head->Exponent;
        int count = (int)(top - LimbOf(x.Bits - d.Bits - bits) + 1);
        bool isReal = x.Head->IsReal;
        int copied = Math.Min(x.Head->Length, count + 2);
        if (count + 4 + Padding > columnCapacity)
            GrowColumns(count + 4 + Padding);
        kernel.Copy(ZeroLimb, 0, columns - 2 * Stride);
        kernel.Copy(x.Limbs, copied, columns + Stride);
        for (int k = copied + 1 + Padding; k < count + 3; k += Padding)
            kernel.Copy(ZeroLimb, 0, columns + k * Stride);
        kernel.Divide(columns, count, d.Limbs, d.Head->Length, reciprocals, isReal);

        // The noise comes in through one more column, as in a dot product.
        kernel.Copy(NextNoise(), 1, columns + count * Stride);
        kernel.Carry(columns, count + 1, isReal);
        return Store(top, -1, count, isReal, into);
    }

    /// <summary>False if a lane is too small for the long division.</summary>
    private static bool TryReciprocals(LaneNumber d, double* reciprocals)
    {
        unchecked
        {
            double* limb = d.Limbs;
            bool isLarge = true;
            for (int lane = 0; lane < LaneNumber.Lanes; lane++, limb++)
            {
                double leading = limb[0] + (limb[Stride] + limb[2 * Stride] * (1 / Radix)) * (1 / Radix);
                isLarge &= Math.Abs(leading) >= 1.0 / 1024;
                reciprocals[lane] = 1 / leading;
            }
            return isLarge;
        }
    }

    private static void ScaleImaginaryParts(LaneNumber number, double factor)
    {
        for (int k = 0; k < number.Head->Length; k++)
        {
            foreach (
                ref double part in new Span<double>(number.Limbs + k * Stride + LaneNumber.Lanes, LaneNumber.Lanes)
            )
                part *= factor;
        }
    }
}
