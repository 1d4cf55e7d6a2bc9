using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// The end of a leg whose target <c>t = 1</c> is far nearer to one singular point <c>c</c> than any other singular
/// point is. Taylor steps shrink with the distance to <c>c</c>, so they take as many steps as that distance has bits.
/// The local variable is <c>s = t - c</c>. For a large argument all singular points are near <c>t = 0</c>; then
/// <c>c = ∞</c> and <c>s = 1/t</c>.
/// </summary>
internal sealed class Funnel
{
    /// <summary>The precision of a direction, which only has to tell the number of turns.</summary>
    private const int DirectionBits = 64;

    /// <summary>An edge may reach twice as far as its corners, and must still be clear of the rim.</summary>
    private const int LeastMarginBits = 2;

    private readonly Leg leg;

    private Funnel(Leg leg, BigComplex? centre, double log2Radius)
    {
        this.leg = leg;
        Centre = centre;
        Log2Radius = log2Radius;
    }

    /// <summary>The position of <c>c</c> on the leg; null for infinity.</summary>
    public BigComplex? Centre { get; }

    /// <summary>Of the disc in <c>s</c> that holds no other singular point.</summary>
    public double Log2Radius { get; }

    /// <summary>The bits by which <c>|s|</c> at the target is below the radius.</summary>
    public double Depth => Log2Radius - Log2Distance(BigComplex.One);

    /// <summary>The deepest funnel of the last leg of a path to a regular point.</summary>
    public static Funnel Of(Leg leg)
    {
        BigComplex[] points = leg.SingularPoints;
        double log2Farthest = points.Max(point => point.Log2);

        // With the origin as the only singular point, nothing shortens the steps.
        var atInfinity = new Funnel(leg, centre: null, points.Length > 1 ? -log2Farthest : 0);

        BigComplex nearest = points.MinBy(point => (point - BigComplex.One).Log2);
        var atNearest = new Funnel(leg, nearest, leg.Log2Radius(nearest));
        return atInfinity.Depth > atNearest.Depth ? atInfinity : atNearest;
    }

    /// <summary>
    /// Whether a singular point, or null for infinity, is the centre of a deep funnel. No other is that near the
    /// target.
    /// </summary>
    public bool IsAround(ComplexRational? point) =>
        point is ComplexRational c ? Centre is not null && (c - 1).Log2 < Log2Radius - Depth / 2 : Centre is null;

    /// <summary>Roughly <c>log2 |s|</c>.</summary>
    public double Log2Distance(BigComplex t) => Centre is BigComplex c ? (t - c).Log2 : -t.Log2;

    /// <summary>
    /// Whether the corners of the rest of the leg have <c>|s| ≤ 2^log2Reach</c>, and its edges stay in the disc.
    /// </summary>
    public bool Holds(Place place, double log2Reach)
    {
        log2Reach = Math.Min(log2Reach, Log2Radius - LeastMarginBits);
        if (Log2Distance(place.Centre) > log2Reach)
            return false;

        BigComplex[] corners = leg.CornersFrom(place);
        if (Array.Exists(corners, corner => Log2Distance(corner) > log2Reach))
            return false;

        // A disc is convex. Outside one, an edge that turns by 120 degrees at most keeps half its distance.
        return Centre is not null || Turns(corners, ComplexRational.Zero).All(turn => Math.Abs(turn) <= Math.Tau / 3);
    }

    /// <summary>Roughly the change of <c>arg s</c> along the rest of the leg.</summary>
    /// <param name="place">Where the rest starts.</param>
    /// <param name="exactCentre"><c>c</c>; null for infinity.</param>
    public double Angle(Place place, ComplexRational? exactCentre) =>
        exactCentre is ComplexRational c
            ? Turns(leg.CornersFrom(place), c).Sum()
            : -Turns(leg.CornersFrom(place), 0).Sum();

    /// <summary>
    /// The angle under which each edge is seen from a point. Its sign is exact, also near a half turn.
    /// </summary>
    private static IEnumerable<double> Turns(BigComplex[] corners, ComplexRational point)
    {
        for (int k = 1; k < corners.Length; k++)
        {
            ComplexRational from = corners[k - 1].ToRational() - point;
            ComplexRational to = corners[k].ToRational() - point;
            BigComplex turn = BigComplex.FromRational(to * from.Conjugate(), DirectionBits);

            Complex direction = turn.ScaleB(-turn.Top).ToComplex();
            yield return Math.CopySign(direction.Phase, turn.Im.Sign);
        }
    }
}
