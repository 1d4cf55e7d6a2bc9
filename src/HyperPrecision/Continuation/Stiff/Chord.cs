using HyperPrecision.Numbers;
using HyperPrecision.Paths;

namespace HyperPrecision.Continuation;

/// <summary>The segment <c>t = Centre + HalfStep · u</c>, from <c>u = -1</c> to <c>u = 1</c>.</summary>
internal readonly record struct Chord(BigComplex Centre, BigComplex HalfStep)
{
    /// <summary>A chord grows in pieces of a quarter of its half step.</summary>
    private const int Log2Pieces = 2;

    public static Chord Between(BigComplex start, BigComplex end) =>
        new((start + end).ScaleB(-1), (end - start).ScaleB(-1));

    /// <summary>
    /// The farthest place up to which the leg stays within a share of the radius of convergence around the middle of
    /// the chord. That disc holds no singular point, so the chord passes each on the same side as the leg does.
    /// </summary>
    public static Place FarthestEnd(Leg leg, Place start, double log2Ratio)
    {
        Place end = leg.Advance(start, log2Ratio - Log2Pieces);
        List<BigComplex> passed = [start.Centre, end.Centre];
        while (!leg.IsAtEnd(end))
        {
            Place further = leg.Advance(end, log2Ratio - Log2Pieces);
            BigComplex centre = Between(start.Centre, further.Centre).Centre;
            double log2Reach = leg.Log2Radius(centre) + log2Ratio;
            if (leg.SingularPoints.Contains(centre) || passed.Exists(point => (point - centre).Log2 > log2Reach))
                break;

            end = further;
            passed.Add(end.Centre);
        }
        return end;
    }
}
