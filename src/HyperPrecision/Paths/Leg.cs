using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>A place on a leg. The default value is <c>t = 0</c>, on the first edge.</summary>
/// <param name="Centre">
/// A point with few bits close to the place, at which the solution is known. Short centres keep the entries of the
/// recurrence short.
/// </param>
/// <param name="Edge">The edge, by the index of the vertex at which it starts.</param>
/// <param name="Fraction">The exact share of the edge that lies behind.</param>
internal readonly record struct Place(BigComplex Centre, int Edge = 0, BigFloat Fraction = default);

/// <summary>A polygon to follow, and the singular points around it.</summary>
internal sealed record Leg(BigComplex[] Vertices, BigComplex[] SingularPoints)
{
    /// <summary>A centre keeps this many bits below the leading bit of the step that reaches it.</summary>
    private const int CentreBits = 4;

    /// <summary>With no singular point near, the radius counts as <c>4 max(1, |centre|)</c>.</summary>
    private const int Log2FreeRadius = 2;

    private int LastVertex => Vertices.Length - 1;

    public bool IsAtEnd(Place place) => place.Edge == LastVertex;

    /// <summary>The radius of convergence around a point. A singular point does not limit its own.</summary>
    public double Log2Radius(BigComplex centre)
    {
        double nearest = Math.Max(0, centre.Log2) + Log2FreeRadius;
        foreach (BigComplex point in SingularPoints)
        {
            if (point != centre)
                nearest = Math.Min(nearest, (point - centre).Log2);
        }
        return nearest;
    }

    /// <summary>Whether the rest of the leg stays within a distance of its end.</summary>
    public bool EndsWithin(Place place, double log2Distance)
    {
        bool IsNearEnd(BigComplex point) => (point - Vertices[^1]).Log2 <= log2Distance;

        IEnumerable<BigComplex> verticesAhead = Vertices.Skip(place.Edge + 1);
        return verticesAhead.All(IsNearEnd) && IsNearEnd(place.Centre);
    }

    /// <summary>The corners of the rest of the way, from the centre of a place that is not at the end.</summary>
    public BigComplex[] CornersFrom(Place place) =>
        [place.Centre, PointAt(place.Edge, place.Fraction), .. Vertices[(place.Edge + 1)..]];

    /// <summary>
    /// Where the polygon leaves the disc of the given share of the radius. The disc holds no singular point, so
    /// going there straight passes each on the same side as the polygon does.
    /// </summary>
    public Place Advance(Place place, double log2Ratio)
    {
        Debug.Assert(!IsAtEnd(place));
        BigComplex centre = place.Centre;
        var step = new Step(Log2Radius(centre) + log2Ratio);

        // After a sharp cut in the step, the rounding of the centre can exceed it. Go towards the polygon first.
        BigComplex lag = PointAt(place.Edge, place.Fraction) - centre;
        if (lag.Log2 > step.Log2Length)
        {
            BigComplex move = BigComplex.FromComplex(step.Mantissa * Direction(lag)).ScaleB(step.Exponent);
            return place with { Centre = step.Shorten(centre + move) };
        }

        // Pass the vertices that are within reach.
        double log2Reach = step.Log2Length + Math.Log2(Tuning.StepStretch);
        int edge = place.Edge;
        BigFloat fraction = place.Fraction;
        while ((Vertices[edge + 1] - centre).Log2 <= log2Reach)
        {
            edge++;
            fraction = BigFloat.Zero;
            if (edge == LastVertex)
            {
                // The target is reached exactly, and a waypoint only as closely as any other place.
                bool isTarget = Vertices[edge] == BigComplex.One;
                return new Place(isTarget ? BigComplex.One : step.Shorten(Vertices[edge]), edge);
            }
        }

        fraction = FractionAtExit(edge, fraction, centre, step);
        return new Place(step.Shorten(PointAt(edge, fraction)), edge, fraction);
    }

    private BigComplex PointAt(int edge, BigFloat fraction) =>
        Vertices[edge] + (Vertices[edge + 1] - Vertices[edge]) * fraction;

    /// <summary>
    /// Where an edge leaves the disc of one step around the centre, and no earlier than the fraction.
    /// </summary>
    private BigFloat FractionAtExit(int edge, BigFloat fraction, BigComplex centre, Step step)
    {
        // Turn the edge to point along the real axis, and measure in units of 2^Exponent.
        BigComplex along = Vertices[edge + 1] - Vertices[edge];
        Complex offset = (PointAt(edge, fraction) - centre).ScaleB(-step.Exponent).ToComplex() / Direction(along);

        // Solve |offset + distance| = step.
        double halfChordSquared = step.Mantissa * step.Mantissa - offset.Imaginary * offset.Imaginary;
        double distance = Math.Sqrt(Math.Max(0, halfChordSquared)) - offset.Real;
        if (distance <= 0)
            return fraction;

        // Divide by the length of the edge. Single precision keeps the fraction short.
        long lengthExponent = (long)along.Log2;
        double lengthMantissa = Math.Pow(2, along.Log2 - lengthExponent);
        float share = (float)(distance / lengthMantissa);
        return fraction + BigFloat.FromDouble(share).ScaleB(step.Exponent - lengthExponent);
    }

    /// <summary><c>z/|z|</c>, also beyond the range of doubles.</summary>
    private static Complex Direction(BigComplex z)
    {
        Complex scaled = z.ScaleB(-(long)z.Log2).ToComplex();
        return scaled / scaled.Magnitude;
    }

    /// <summary>The length <c>Mantissa · 2^Exponent</c> of a step, which may be beyond the range of doubles.</summary>
    private readonly struct Step
    {
        public Step(double log2Length)
        {
            Log2Length = log2Length;
            Exponent = (long)Math.Floor(log2Length);
            Mantissa = Math.Pow(2, log2Length - Exponent);
        }

        public double Log2Length { get; }

        public long Exponent { get; }

        public double Mantissa { get; }

        /// <summary>A point with few bits, which is close to the given one on the scale of this step.</summary>
        public BigComplex Shorten(BigComplex z) => z.RoundToExponent(Exponent - CentreBits);
    }
}
