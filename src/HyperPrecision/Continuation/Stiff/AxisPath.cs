using HyperPrecision.Numbers;
using HyperPrecision.Paths;

namespace HyperPrecision.Continuation;

/// <summary>
/// The path of a stiff system along the ray. Solutions that oscillate on the real axis grow fast beside it, and would
/// swamp the others on a wide detour. So this path keeps to the axis, and goes round each singular point on it at a
/// distance where the system is least stiff: close to a regular one, and far from an irregular one, even if that means
/// coming back to the target from beyond.
/// </summary>
internal sealed class AxisPath(Leg planned, Stiffness stiffness)
{
    /// <summary>The middle of a detour keeps this many bits below its radius.</summary>
    private const int CentreBits = 4;

    /// <summary>
    /// It passes each singular point on the same side as the planned path, a row of tents from 0 to 1. The tents keep
    /// farther from an irregular point on or beside the axis, and are left as they are if they lose fewer bits.
    /// </summary>
    public Leg ToLeg()
    {
        BigComplex[] passed = Array.FindAll(planned.SingularPoints, point => Obstacle.IsBetweenEnds(point.Re));
        IEnumerable<BigFloat> onAxis = passed.Where(point => point.IsReal).Select(point => point.Re);

        List<BigComplex> vertices = [BigComplex.Zero];
        bool isMild = passed.Where(point => !point.IsReal).All(IsMildOnAxisBeside);
        foreach (BigFloat point in onAxis.Order())
        {
            long log2Radius = Log2RadiusAround(point);
            BigFloat centre = point.RoundToExponent(log2Radius - CentreBits);
            BigFloat radius = BigFloat.One.ScaleB(log2Radius);
            vertices.AddRange(centre - radius, Apex(point, log2Radius), centre + radius);
            isMild &= stiffness.IsMild(point, log2Radius);
        }

        Leg alongAxis = planned with { Vertices = [.. vertices, BigComplex.One] };
        return isMild || stiffness.Spread(alongAxis) <= stiffness.Spread(planned) ? alongAxis : planned;
    }

    private bool IsMildOnAxisBeside(BigComplex point)
    {
        double log2Distance = Math.Min(point.Im.Log2, planned.Log2Radius(point) - 1);
        return stiffness.IsMild(point, (long)Math.Floor(log2Distance));
    }

    /// <summary>A detour stays well short of half the way to the next singular point, so it meets no other.</summary>
    private long Log2RadiusAround(BigFloat point)
    {
        long widest = (long)Math.Floor(planned.Log2Radius(point) - 1.25);
        long beforeTarget = Math.Min(widest, (long)Math.Floor((BigFloat.One - point).Log2) - 1);

        long narrowed = stiffness.Narrowed(point, beforeTarget);
        return narrowed < beforeTarget ? narrowed : stiffness.Widened(point, beforeTarget, widest);
    }

    private BigComplex Apex(BigFloat point, long log2Radius)
    {
        // Of the ends of the edge that passes the point, one is the apex of a tent, and the other is on the axis.
        int after = Array.FindIndex(planned.Vertices, vertex => vertex.Re > point);
        int side = (planned.Vertices[after - 1].Im + planned.Vertices[after].Im).Sign;
        return new(point.RoundToExponent(log2Radius - CentreBits), new BigFloat(side, log2Radius));
    }
}
