using System.Numerics;
using HyperPrecision.Kernel;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// The latest coefficients of a power series solution, in a ring: for each power the coefficients of its derivative, then
/// those of <c>g</c>, as the columns of a <see cref="LaneSystem"/> are ordered. Those before the first are zero.
/// </summary>
internal sealed class History
{
    private readonly LaneNumber[] ring;
    private readonly int rank;
    private readonly int mask;

    /// <summary>Keeps at least the given number of powers before the current one, and the next.</summary>
    public History(int rank, int reach, Batch batch)
    {
        this.rank = rank;
        mask = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, reach + 2)) - 1;
        ring = batch.Lanes.Variables(Depth * 2 * rank, batch.Bits);
    }

    /// <summary>How many powers the ring holds.</summary>
    public int Depth => mask + 1;

    public LaneNumber this[int power, int column] => ring[unchecked((power & mask) * 2 * rank + column)];

    /// <summary>The coefficients of <c>g</c>.</summary>
    public ReadOnlySpan<LaneNumber> Values(int power) => ring.AsSpan(((power & mask) * 2 + 1) * rank, rank);
}
