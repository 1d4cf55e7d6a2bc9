using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// An entry of a recurrence over the pivot of its row, in doubles. In every lane its modulus is at most
/// <see cref="Size"/>, and it differs from <c>Value · 2^Exponent</c> by less than <c>2^-44 Size</c>, or
/// <c>2^-42 Size</c> for a product of two. Proved.
/// </summary>
/// <remarks>
/// Entry and pivot are read with a relative error below <c>2^-50</c> and an absolute one below <c>2^-330</c>, in units
/// of their first limbs. The pivot is above <c>2^-200</c>, so the quotient has a relative error below <c>2^-47</c> and
/// an absolute one below <c>2^-129</c>.
/// </remarks>
internal readonly record struct EntryBound(int Power, int Column, RoughLanes Value, long Exponent, Magnitude Size)
{
    private const double Upwards = 1 + 1.0 / (1L << 44);

    /// <summary>The absolute error is below <c>2^-44</c> of this, and so is what underflows in a modulus.</summary>
    private static readonly double LeastSize = Math.ScaleB(1, -80);

    private static readonly double LeastPivot = Math.ScaleB(1, -200);

    /// <summary>The product with an entry of the power 0, in the column of that one.</summary>
    public EntryBound Times(in EntryBound constant) =>
        new(Power, constant.Column, Value * constant.Value, Exponent + constant.Exponent, Size * constant.Size);

    /// <summary>The entries of one equation that are not zero. An absent pivot is 1.</summary>
    /// <exception cref="DivideByZeroException">The pivot all but vanishes at one of the points.</exception>
    public static EntryBound[] OfEquation(LaneNumber pivot, ReadOnlySpan<RecurrenceEntry> entries, int points)
    {
        long pivotExponent = 0;
        RoughLanes reciprocal = RoughLanes.One;
        if (pivot.Exists)
        {
            var rough = RoughLanes.Of(pivot, points, out pivotExponent);
            reciprocal = rough.SmallestModulus > LeastPivot ? rough.Reciprocal() : throw new DivideByZeroException();
        }

        var bounds = new EntryBound[entries.Length];
        int count = 0;
        foreach (RecurrenceEntry entry in entries)
        {
            if (entry.Value.IsZero)
                continue;
            RoughLanes value = RoughLanes.Of(entry.Value, points, out long exponent) * reciprocal;
            exponent -= pivotExponent;
            Magnitude size = Magnitude.Of(value.LargestModulus * Upwards + LeastSize).ScaleB(exponent);
            bounds[count++] = new(entry.Power, entry.Column, value, exponent, size);
        }
        return count == bounds.Length ? bounds : bounds[..count];
    }
}
