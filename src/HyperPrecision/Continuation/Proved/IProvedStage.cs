using HyperPrecision.Bounds;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;

namespace HyperPrecision.Continuation;

/// <summary>
/// One part of a proved transport: a linear map of the vector, which is holomorphic in ε but for a pole.
/// </summary>
internal interface IProvedStage
{
    /// <summary>The image of a vector at the points of a batch, each with its error. Batches may run at once.</summary>
    Samples[] Carry(Samples[] vector, Batch batch);

    /// <summary>
    /// Bounds on the image of a vector that has the given bounds, for all ε of a ring within the disc.
    /// </summary>
    Magnitude[] Bound(Magnitude[] vector, EpsilonRing ring);
}
