using System.Diagnostics;
using System.Runtime.CompilerServices;
using static HyperPrecision.Kernel.LaneNumber;
using static HyperPrecision.Kernel.LimbKernel;

namespace HyperPrecision.Kernel;

/// <summary>A divisor <c>d</c>, prepared for long division as <c>1/d = Multiplier / Denominator</c>.</summary>
/// <param name="Multiplier">Absent if it is 1.</param>
/// <param name="Denominator">Real, and in every lane at least <see cref="LeastDivisor"/> of its first limb.</param>
internal readonly record struct LaneDivisor(LaneNumber Multiplier, LaneNumber Denominator);

// Quotients. Long division by a short number costs as much as multiplication by one, so a divisor is never replaced by
// its reciprocal, and stays exact where it is short.
internal sealed unsafe partial class LaneArithmetic
{
    /// <summary>The extra bits of <c>|d|²</c>, which keep its rounding below that of the quotient.</summary>
    private const int NormGuardBits = 4;

    /// <summary>Prepares a divisor for quotients of the given precision.</summary>
    /// <exception cref="DivideByZeroException">A lane is zero, exactly or for lack of precision.</exception>
    public LaneDivisor Divisor(LaneNumber d, int bits)
    {
        LaneNumber multiplier = default;
        LaneNumber denominator = d;
        if (!d.Head->IsReal)
        {
            // 1/d = conj(d) / |d|². The imaginary part of the product holds nothing but noise.
            multiplier = Multiply(One, d, Exact);
            ScaleImaginaryParts(multiplier, -1);
            denominator = Multiply(d, multiplier, bits + NormGuardBits);
            ScaleImaginaryParts(denominator, 0);
            denominator.Head->IsReal = true;
        }
        if (denominator.IsZero)
            throw new DivideByZeroException();

        double* reciprocals = stackalloc double[Lanes];
        if (TryReciprocals(denominator, reciprocals))
            return new(multiplier, denominator);

        // Some lane is far below the others, so both sides of the fraction are raised by whole limbs.
        LaneNumber lift = LiftToFirstLimb(denominator);
        LaneNumber liftedMultiplier = multiplier.Exists ? Multiply(lift, multiplier, Exact) : lift;
        return new(liftedMultiplier, Multiply(lift, denominator, Exact));
    }

    /// <summary>The quotient, in <paramref name="into"/> or else in a new number.</summary>
    public LaneNumber Divide(LaneNumber x, LaneNumber d, int bits, LaneNumber into = default)
    {
        if (!into.Exists)
            into = Variable(bits);
        using var scope = Memory.Enter();
        return Divide(x, Divisor(d, bits), bits, into);
    }

    /// <summary>The quotient, in <paramref name="into"/>, which may be <paramref name="x"/>.</summary>
    public LaneNumber Divide(LaneNumber x, LaneDivisor divisor, int bits, LaneNumber into)
    {
        if (divisor.Multiplier.Exists)
            x = Multiply(divisor.Multiplier, x, bits, into);
        if (x.IsZero)
            return StoreZero(into);

        LaneNumber d = divisor.Denominator;
        Debug.Assert(d.Head->IsReal);
        double* reciprocals = stackalloc double[Lanes];
        if (!TryReciprocals(d, reciprocals))
            throw new DivideByZeroException();

        // The dividend starts in column 1, so the first digit is at most about (1/2) / LeastDivisor = 2^9.
        long top = x.Head->Exponent + 1 - d.Head->Exponent;
        long lastKept = LimbOf(x.Bits - d.Bits - bits);
        int digits = (int)(top - lastKept + 1);
        bool isReal = x.Head->IsReal;

        // The kernel reads three columns after the last digit. Each copy writes a padding of zeros after its limbs.
        int columnsRead = digits + 3;
        int columnsWritten = columnsRead + 1 + Padding;
        if (columnsWritten > columnCapacity)
            GrowColumns(columnsWritten);
        int copied = Math.Min(x.Head->Length, columnsRead - 1);
        ClearThreeColumns(-CarryColumns);
        kernel.Copy(x.Limbs, copied, columns + Stride);
        for (int k = 1 + copied + Padding; k < columnsRead; k += Padding)
            ClearThreeColumns(k);

        kernel.Divide(columns, digits, d.Limbs, d.Head->Length, reciprocals, isReal);
        Debug.Assert(HoldIntegers(0, digits, LargestDigit, isReal), "Each digit leaves about half the divisor.");

        // The noise comes in through one more column, as in a dot product.
        kernel.Copy(NextNoise(), 1, columns + digits * Stride);
        kernel.Carry(columns, digits + 1, isReal);
        return Store(top, start: -1, end: digits, isReal, into);
    }

    /// <summary>Writes <c>1/(d_0 + d_1/B + d_2/B²)</c> for each lane. False if a lane is too small a divisor.</summary>
    private static bool TryReciprocals(LaneNumber d, double* reciprocals)
    {
        unchecked
        {
            double* limb = d.Limbs;
            bool allAreLarge = true;
            for (int lane = 0; lane < Lanes; lane++, limb++)
            {
                double leading = limb[0] + (limb[Stride] + limb[2 * Stride] * (1 / Radix)) * (1 / Radix);
                allAreLarge &= Math.Abs(leading) >= LeastDivisor;
                reciprocals[lane] = 1 / leading;
            }
            return allAreLarge;
        }
    }

    private static void ScaleImaginaryParts(LaneNumber number, double factor)
    {
        for (int k = 0; k < number.Head->Length; k++)
        {
            var imaginaryParts = new Span<double>(number.Limbs + k * Stride + ToImaginary, Lanes);
            foreach (ref double part in imaginaryParts)
                part *= factor;
        }
    }

    /// <summary>In each lane, <c>B</c> to the number of zero limbs with which a real number starts there.</summary>
    private LaneNumber LiftToFirstLimb(LaneNumber d)
    {
        int length = d.Head->Length;
        int unitColumn = length - 1;
        ClearColumns(length);
        for (int lane = 0; lane < Lanes; lane++)
        {
            int leadingZeros = 0;
            while (leadingZeros < length && d.Limbs[leadingZeros * Stride + lane] == 0)
                leadingZeros++;
            if (leadingZeros == length)
                throw new DivideByZeroException();
            columns[(unitColumn - leadingZeros) * Stride + lane] = 1;
        }
        return StoreTrimmed(exponent: unitColumn, start: 0, end: length, isReal: true, into: default);
    }

    /// <summary>A copy of no limbs writes its padding alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClearThreeColumns(int first) => kernel.Copy(ZeroLimb, 0, unchecked(columns + first * Stride));
}
