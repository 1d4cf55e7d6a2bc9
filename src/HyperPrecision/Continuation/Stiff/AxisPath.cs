using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The path of a stiff system along the ray. Solutions that oscillate on the real axis grow fast beside it, and would
/// swamp the others on a wide detour. So this path keeps to the axis, and goes round each singular point on it at a
/// distance where the system is least stiff: close to a regular one, and far from an irregular one, even if that means
/// coming back to the target from beyond.
/// </summary>
internal sealed class AxisPath(Leg planned, PolynomialSystem equations, Batch batch)
{
    /// <summary>The middle of a detour keeps this many bits below its radius.</summary>
    private const int CentreBits = 4;

    private readonly SpectralCurve curve = SpectralCurve.Of(equations, batch.Epsilons[0].ToRational(), batch.Job);

    /// <summary>It passes each singular point on the same side as the planned path, a row of tents from 0 to 1.</summary>
    public Leg ToLeg()
    {
        IEnumerable<BigFloat> onAxis = planned
            .SingularPoints.Where(point => point.IsReal && Obstacle.IsBetweenEnds(point.Re))
            .Select(point => point.Re);

        List<BigComplex> vertices = [BigComplex.Zero];
        foreach (BigFloat point in onAxis.Order())
        {
            long log2Radius = Log2RadiusAround(point);
            BigFloat centre = point.RoundToExponent(log2Radius - CentreBits);
            BigFloat radius = BigFloat.One.ScaleB(log2Radius);
            vertices.AddRange(centre - radius, Apex(point, log2Radius), centre + radius);
        }
        return planned with { Vertices = [.. vertices, BigComplex.One] };
    }

    /// <summary>A detour stays well short of half the way to the next singular point, so it meets no other.</summary>
    private long Log2RadiusAround(BigFloat point)
    {
        long widest = (long)Math.Floor(planned.Log2Radius(point) - 1.25);
        long beforeTarget = Math.Min(widest, (long)Math.Floor((BigFloat.One - point).Log2) - 1);

        long narrowed = LeastStiff(point, beforeTarget, change: -1, widest);
        return narrowed < beforeTarget ? narrowed : LeastStiff(point, beforeTarget, change: 1, widest);
    }

    /// <summary>Halves or doubles the radius as long as the system is stiff on the detour, and gets less so.</summary>
    private long LeastStiff(BigFloat point, long log2Radius, int change, long widest)
    {
        double log2Rate = Log2Rate(point, log2Radius);
        while (log2Rate > Tuning.Log2RateOfMildDetour && log2Radius + change <= widest)
        {
            double next = Log2Rate(point, log2Radius + change);
            if (next > log2Rate - Tuning.Log2GainOfDetour)
                break;
            log2Rate = next;
            log2Radius += change;
        }
        return log2Radius;
    }

    private double Log2Rate(BigFloat point, long log2Radius)
    {
        var across = new Chord(Apex(point, log2Radius), BigFloat.One.ScaleB(log2Radius));
        return new PhaseFinder(curve, across, batch).Log2FastestRate;
    }

    private BigComplex Apex(BigFloat point, long log2Radius)
    {
        // Of the ends of the edge that passes the point, one is the apex of a tent, and the other is on the axis.
        int after = Array.FindIndex(planned.Vertices, vertex => vertex.Re > point);
        int side = (planned.Vertices[after - 1].Im + planned.Vertices[after].Im).Sign;
        return new(point.RoundToExponent(log2Radius - CentreBits), new BigFloat(side, log2Radius));
    }
}
