using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>The stage of a proved transport between the basis of the ray and that of a local system.</summary>
/// <param name="change">Gives the new components from the old.</param>
/// <param name="distance">The local variable at the point of the change.</param>
internal sealed class BasisChange(PolynomialSystem change, BigComplex distance) : IProvedStage
{
    /// <summary>The bits of a bound, beyond those that may cancel in a row.</summary>
    public const int BoundBits = 64;

    public Samples[] Carry(Samples[] vector, Batch batch) =>
        batch.AtEachPoint(
            (lane, epsilon) =>
                new BallGauge(change, Ball.Exact(epsilon), batch.Bits).At(
                    distance,
                    Array.ConvertAll(vector, component => component[lane])
                )
        );

    public Magnitude[] Bound(Magnitude[] vector, EpsilonRing ring)
    {
        var gauge = new BallGauge(change, Ball.Zero.Widen(ring.Largest), BoundBits);
        Ball[] image = gauge.At(distance, Array.ConvertAll(vector, Ball.Zero.Widen));
        return Array.ConvertAll(image, ball => ball.UpperBound);
    }
}
