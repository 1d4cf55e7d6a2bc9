using HyperPrecision.Numbers;
using HyperPrecision.Paths;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>How fast the solutions of a system vary around a singular point. It only guides the path.</summary>
internal sealed class Stiffness(PolynomialSystem equations, Batch batch)
{
    public SpectralCurve Curve { get; } = SpectralCurve.Of(equations, batch.Epsilons[0].ToRational(), batch.Job);

    /// <summary>Halves a distance from a point as long as the system is stiff there, and gets less so.</summary>
    public long Narrowed(BigComplex point, long log2Distance) => Mildest(point, log2Distance, change: -1, log2Distance);

    /// <summary>Doubles it likewise, up to a limit.</summary>
    public long Widened(BigComplex point, long log2Distance, long widest) =>
        Mildest(point, log2Distance, change: 1, widest);

    public bool IsMild(BigComplex point, long log2Distance) => Log2Rate(point, log2Distance) <= Tuning.Log2MildRate;

    /// <summary>
    /// Roughly the logarithm of the factor by which a leg can magnify an error: the solutions drift apart by it, up to
    /// the neighbourhood of the target.
    /// </summary>
    public BigFloat Spread(Leg leg)
    {
        double log2Reach = leg.Log2Radius(BigComplex.One) + Tuning.Log2EndRatio;
        BigFloat spread = BigFloat.Zero;
        Place place = default;
        while (!leg.IsAtEnd(place) && !leg.EndsWithin(place, log2Reach))
        {
            Place next = leg.Advance(place, Tuning.Log2RatioOfSurvey);
            spread += new PhaseFinder(Curve, Chord.Between(place.Centre, next.Centre), batch).Spread;
            place = next;
        }
        return spread;
    }

    private long Mildest(BigComplex point, long log2Distance, int change, long widest)
    {
        double log2Rate = Log2Rate(point, log2Distance);
        while (log2Rate > Tuning.Log2MildRate && log2Distance + change <= widest)
        {
            double next = Log2Rate(point, log2Distance + change);
            if (next > log2Rate - Tuning.Log2LeastEasing)
                break;
            log2Rate = next;
            log2Distance += change;
        }
        return log2Distance;
    }

    /// <summary>On a chord that passes the point at a distance, and is twice as long.</summary>
    private double Log2Rate(BigComplex point, long log2Distance)
    {
        const int CentreBits = 4;
        BigFloat distance = BigFloat.One.ScaleB(log2Distance);
        BigComplex centre = point.RoundToExponent(log2Distance - CentreBits) + new BigComplex(default, distance);
        return new PhaseFinder(Curve, new Chord(centre, distance), batch).Log2FastestRate;
    }
}
