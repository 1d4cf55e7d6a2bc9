using HyperPrecision.Algebra;
using HyperPrecision.Numbers;
using HyperPrecision.Systems;

namespace HyperPrecision.Paths;

/// <summary>
/// The path that the transport takes. It may bend, but passes every singular point on the side that the contour does,
/// so both give the same value. Each piece of the contour is planned in its own coordinate <c>w</c>, in which it is
/// the segment from 0 to 1:
/// <list type="number">
/// <item>locate the singular points, each with its side (<see cref="Obstacle"/>);</item>
/// <item>let <c>I0</c> choose the sides of those on the segment (<see cref="DriftedSingularities"/>);</item>
/// <item>lay a polygon around them (<see cref="Detour"/>), and map it back to <c>t</c> (<see cref="Leg"/>).</item>
/// </list>
/// </summary>
/// <param name="Legs">One for each piece of the contour.</param>
/// <param name="MeetsSingularPoint">Whether a singular point lies on the contour, so that a side was chosen.</param>
internal sealed record PlannedPath(Leg[] Legs, bool MeetsSingularPoint)
{
    /// <summary>The path along the contour that the options name.</summary>
    /// <param name="factors">The singular points of the system.</param>
    /// <param name="moving">The apparent singular points that depend on ε, as polynomials in <c>t</c>.</param>
    /// <param name="driftSide">The sides that <c>I0</c> gives, or null without <c>I0</c>.</param>
    /// <param name="job">The call.</param>
    public static PlannedPath Plan(SingularFactors factors, GaussianInteger[][] moving, DriftSide? driftSide, Job job)
    {
        GaussianInteger[][] stationary = StationaryFactors(factors);
        ContourPiece[] pieces = ContourPiece.Of(job.Options);

        var legs = new Leg[pieces.Length];
        bool meetsSingularPoint = false;
        for (int k = 0; k < pieces.Length; k++)
        {
            ContourPiece piece = pieces[k];
            GaussianInteger[][] factorsInW = [.. stationary.Concat(moving).Select(piece.Pull), piece.Denominator];

            BigComplex[] singularEnds = SingularEnds(factorsInW);
            bool startsAtWaypoint = k > 0;
            if (startsAtWaypoint && singularEnds.Contains(BigComplex.Zero))
            {
                throw new UnsupportedException(
                    "A waypoint of the contour is a singular point of the differential system. Move it a little."
                );
            }

            List<Obstacle>[] rootsByFactor = Obstacle.LocateApartFromEnds(factorsInW, job);
            List<Obstacle> obstacles = [.. rootsByFactor.SelectMany(roots => roots)];

            // No solution is singular at a point that moves with ε, so only the sides of the others matter.
            for (int f = 0; f < stationary.Length; f++)
            {
                foreach (Obstacle point in rootsByFactor[f].Where(point => point.IsOnSegment))
                {
                    meetsSingularPoint = true;
                    int side = driftSide?.Invoke(k, point.Isolate(factorsInW[f], obstacles)) ?? 0;
                    if (side != 0)
                        obstacles[obstacles.IndexOf(point)] = point with { IsAbove = side > 0 };
                }
            }

            BigComplex[] vertices = [.. Detour.Plan(obstacles, singularEnds)];
            BigComplex[] positions = [.. obstacles.Select(obstacle => obstacle.Position)];
            legs[k] = piece.Push(vertices, positions, singularEnds);
        }

        return new PlannedPath(legs, meetsSingularPoint);
    }

    /// <summary>Polynomials in <c>t</c> whose roots are all the singular points that do not depend on ε.</summary>
    public static GaussianInteger[][] StationaryFactors(SingularFactors factors)
    {
        GaussianInteger[] t = [new(0), new(1)];
        GaussianInteger[] tMinusOne = [new(-1), new(1)];
        return factors.HasTarget ? [.. factors.Fixed, t, tMinusOne] : [.. factors.Fixed, t];
    }

    /// <summary>Those of <c>w = 0</c> and <c>w = 1</c> that are roots of a factor.</summary>
    private static BigComplex[] SingularEnds(GaussianInteger[][] factorsInW)
    {
        List<BigComplex> ends = [];
        if (Array.Exists(factorsInW, factor => ExactPolynomial.HasRoot(factor, 0)))
            ends.Add(BigComplex.Zero);
        if (Array.Exists(factorsInW, factor => ExactPolynomial.HasRoot(factor, 1)))
            ends.Add(BigComplex.One);
        return [.. ends];
    }
}
