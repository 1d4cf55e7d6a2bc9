using HyperPrecision.Algebra;
using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Systems;

namespace HyperPrecision.Evaluation;

/// <summary>What the transport of an exact series meets, in a form in which two stand-ins can be compared.</summary>
/// <param name="transport">The transport.</param>
/// <param name="drift">Null if no argument holds <c>I0</c>.</param>
/// <param name="job">The call, with the contour that the transport follows.</param>
internal sealed class Singularities(ITransport transport, Drift? drift, Job job)
{
    /// <summary>The local exponents at each singular point in which a path ends.</summary>
    public IReadOnlyList<Parameter>[] EndExponents => [.. transport.SingularEnds.Select(end => end.Exponents)];

    /// <summary>How the arguments approach the singular locus. Null if none holds <c>I0</c>.</summary>
    public TargetContact? Contact => drift is null ? null : TargetContact.Of(drift.Locus);

    /// <summary>
    /// For each piece of the contour, the singular points but its ends, in the coordinate in which it is the segment
    /// from 0 to 1. Each is far more accurate than its distance to the others, to the ends and to the axis.
    /// </summary>
    /// <param name="delta">The size of <c>I0 = iδ</c>, which may be zero.</param>
    public BigComplex[][] Points(Rational delta)
    {
        GaussianInteger[][] polynomials = Polynomials(delta);
        return Array.ConvertAll(ContourPiece.Of(job.Options), PointsOf);

        BigComplex[] PointsOf(ContourPiece piece)
        {
            List<Obstacle>[] roots = Obstacle.LocateApartFromEnds(Array.ConvertAll(polynomials, piece.Pull), job);
            return [.. roots.SelectMany(obstacles => obstacles).Select(obstacle => obstacle.Position)];
        }
    }

    /// <summary>Whether each singular point is a rational number.</summary>
    public bool AreRational() =>
        Array.TrueForAll(Polynomials(delta: 0), polynomial => LocalExponents.HasRationalRootsOnly(polynomial, job));

    /// <summary>Polynomials in <c>t</c> that have each singular point as a root once.</summary>
    private GaussianInteger[][] Polynomials(Rational delta)
    {
        // Without I0, the way to the target is that along the ray.
        if (drift is null)
            return PlannedPath.StationaryFactors(((RayTransport)transport).Singular);
        return ExactPolynomial.WithDistinctRoots(Array.ConvertAll(drift.Locus, factor => factor.At(delta)), job);
    }
}
