using System.Numerics;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// The latest coefficients of a power series solution <c>g</c> and of its derivative <c>y</c>, in a ring. Columns are
/// numbered as in a <see cref="LaneSystem"/>: <c>y</c> first, then <c>g</c>. Coefficients before the first are zero.
/// </summary>
internal sealed class History
{
    /// <summary>A sum adds the terms of a whole ring at once, which saves little for fewer than these.</summary>
    private const int LeastDepth = 4;

    private readonly LaneNumber[] ring;
    private readonly int rank;
    private readonly int mask;

    /// <summary>Keeps the current power, the next one, and at least <paramref name="reach"/> earlier ones.</summary>
    public History(int rank, int reach, Batch batch)
    {
        this.rank = rank;
        Depth = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(LeastDepth, reach + 2));
        mask = Depth - 1;
        ring = batch.Vector(Depth * 2 * rank);
    }

    /// <summary>How many powers the ring holds.</summary>
    public int Depth { get; }

    public LaneNumber this[int power, int column] => ring[unchecked((power & mask) * 2 * rank + column)];

    /// <summary>A coefficient of <c>y</c>.</summary>
    public LaneNumber Derivative(int power, int component) => this[power, component];

    /// <summary>A coefficient of <c>g</c>.</summary>
    public LaneNumber Value(int power, int component) => this[power, rank + component];

    /// <summary>A bound on the modulus of a coefficient.</summary>
    public Magnitude Bound(int power, int column) => this[power, column].Bound;

    /// <summary>The coefficients of <c>g</c>.</summary>
    public ReadOnlySpan<LaneNumber> Values(int power) => ring.AsSpan((power & mask) * 2 * rank + rank, rank);
}
