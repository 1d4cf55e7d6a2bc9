using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// Estimates the Taylor steps along the tents of a <see cref="Detour"/> over one stretch of the real axis. It works in
/// double precision, in a coordinate in which the stretch runs from 0 to 1. No digit rests on it.
/// </summary>
internal sealed class TentCost
{
    private const int DoubleBits = 53;

    /// <summary>A point beyond 2 to this power is moved to <see cref="FarAway"/>, so no square overflows.</summary>
    private const int Log2Far = 100;
    private const double FarAway = 1e30;

    /// <summary>The radius of convergence that counts where no singular point is nearer.</summary>
    private const double FreeRadius = 2;

    /// <summary>The singular points, each with the least distance from it that counts.</summary>
    private readonly List<(Complex Point, double LeastDistance)> hazards = [];

    public TentCost(BigFloat start, BigFloat end, Obstacle[] obstacles, BigComplex[] singularEnds)
    {
        BigFloat width = end - start;
        Complex Rescale(BigComplex z)
        {
            BigComplex rescaled = BigComplex.Divide(z - start, width, DoubleBits);
            return rescaled.Log2 < Log2Far ? rescaled.ToComplex() : FarAway;
        }

        Complex[] points = Array.ConvertAll(obstacles, obstacle => Rescale(obstacle.Position));
        foreach (Complex point in points)
            hazards.Add((point, Tuning.DetourResolution));

        // A singular end is reached by a Frobenius series, which covers half the way to the next singular point.
        foreach (Complex singularEnd in singularEnds.Select(Rescale))
        {
            double radius = 1;
            foreach (Complex point in points)
                radius = Math.Min(radius, (point - singularEnd).Magnitude);
            hazards.Add((singularEnd, Math.Max(Tuning.DetourResolution, radius / 2)));
        }
    }

    /// <summary>The steps along the tent from 0 through <c>1/2 + i height</c> to 1.</summary>
    public double Steps(double height)
    {
        // The edges have the slope 2 height, so a step of length s advances x by s/sqrt(1 + slope^2).
        double slopeSquared = 4 * height * height;
        double steps = 0;
        double x = 0;
        while (x < 1)
        {
            double y = 2 * Math.Min(x, 1 - x) * height;
            double advance = Tuning.StepRatio * Math.Sqrt(RadiusSquared(x, y) / (1 + slopeSquared));

            // The last step counts only for the share of it that is needed.
            steps += Math.Min(1, (1 - x) / advance);
            x += advance;
        }
        return height == 0 ? Tuning.RealStepCost * steps : steps;
    }

    /// <summary>The square of the radius of convergence at <c>x + i y</c>.</summary>
    private double RadiusSquared(double x, double y)
    {
        double nearest = FreeRadius * FreeRadius;
        foreach ((Complex point, double leastDistance) in hazards)
        {
            double dx = point.Real - x;
            double dy = point.Imaginary - y;
            nearest = Math.Min(nearest, Math.Max(leastDistance * leastDistance, dx * dx + dy * dy));
        }
        return nearest;
    }
}
