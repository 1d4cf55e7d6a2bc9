using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// The disc <c>|ε| ≤ R</c> on which the bounds of a proof hold. It shrinks while they are being found, and a bound that
/// was found earlier holds on the smaller disc too.
/// </summary>
/// <param name="log2Radius">The first <c>R</c> is 2 to this power. Null if nothing depends on ε.</param>
internal sealed class EpsilonDisc(long? log2Radius)
{
    private readonly long log2Smallest = (log2Radius ?? 0) - Tuning.MostDiscBits;

    public long? Log2Radius { get; private set; } = log2Radius;

    public Magnitude Radius => Log2Radius is long bit ? Magnitude.PowerOfTwo(bit) : Magnitude.Zero;

    public Ball Ball => Ball.Zero.Widen(Radius);

    /// <summary>The edge of the disc.</summary>
    public EpsilonRing Circle => new(Radius, Magnitude.PowerOfTwo(-Log2Radius ?? 0));

    /// <summary>It shrinks only so far. What is still too wide then comes from rounding, which no disc cures.</summary>
    public void Shrink(int bits)
    {
        if (Log2Radius is long current)
            Log2Radius = Math.Max(current - bits, log2Smallest);
    }
}
