using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// A place on a leg: exactly <paramref name="Fraction"/> of the way along an edge, and a nearby <paramref name="Centre"/> with
/// few bits, at which the solution is known. Short centres keep the entries of the recurrence short.
/// </summary>
internal readonly record struct Place(BigComplex Centre, int Edge = 0, BigFloat Fraction = default);

/// <summary>A polygon to follow, and the singular points around it.</summary>
internal sealed record Leg(BigComplex[] Vertices, BigComplex[] SingularPoints)
{
    /// <summary>The usual step over the radius of convergence. Longer steps need more terms, and shorter ones are more.</summary>
    public const double StepRatio = Tuning.StepRatio;

    /// <summary>A vertex this much beyond a step is taken at once.</summary>
    private const double Stretch = 1.15;

    public bool IsAtEnd(Place place) => place.Edge == Vertices.Length - 1;

    /// <summary>The radius of convergence around a point, as a logarithm. A singular point does not limit its own.</summary>
    public double Log2Radius(BigComplex centre)
    {
        double nearest = Math.Max(2, centre.Log2 + 2);
        foreach (BigComplex point in SingularPoints)
        {
            if (point != centre)
                nearest = Math.Min(nearest, (point - centre).Log2);
        }
        return nearest;
    }

    /// <summary>Whether the rest of the leg stays within a distance of its end.</summary>
    public bool EndsWithin(Place place, double log2Distance) =>
        Vertices.Skip(place.Edge + 1).Append(place.Centre).All(point => (point - Vertices[^1]).Log2 <= log2Distance);

    /// <summary>
    /// Where the polygon leaves the disc of the given share of the radius. The disc holds no singular point, so
    /// going there straight passes each on the same side as the polygon does.
    /// </summary>
    public Place Advance(Place place, double log2Ratio)
    {
        double log2Step = Log2Radius(place.Centre) + log2Ratio;
        long scale = (long)Math.Floor(log2Step);
        double step = Math.Pow(2, log2Step - scale);
        (BigComplex centre, int edge, BigFloat fraction) = place;
        BigComplex Short(BigComplex z) => z.RoundToExponent(scale - 4);
        BigComplex OnPolygon() => Vertices[edge] + (Vertices[edge + 1] - Vertices[edge]) * fraction;

        // After a sharp cut in the step, the rounding of the centre can exceed it.
        if (OnPolygon() - centre is var lag && lag.Log2 > log2Step)
            return place with { Centre = Short(centre + BigComplex.FromComplex(step * Direction(lag)).ScaleB(scale)) };
        while ((Vertices[edge + 1] - centre).Log2 <= log2Step + Math.Log2(Stretch))
        {
            (edge, fraction) = (edge + 1, default);
            if (edge == Vertices.Length - 1)
                return new(Vertices[edge] == BigComplex.One ? BigComplex.One : Short(Vertices[edge]), edge);
        }

        // Solve |offset + x| = step for the distance x along the edge, in coordinates in which the edge points along the real axis.
        BigComplex along = Vertices[edge + 1] - Vertices[edge];
        Complex offset = (OnPolygon() - centre).ScaleB(-scale).ToComplex() / Direction(along);
        double distance = Math.Sqrt(Math.Max(0, step * step - offset.Imaginary * offset.Imaginary)) - offset.Real;
        long lengthScale = (long)along.Log2;
        if (distance > 0)
            fraction += BigFloat
                .FromDouble((float)(distance / Math.Pow(2, along.Log2 - lengthScale)))
                .ScaleB(scale - lengthScale);
        return new(Short(OnPolygon()), edge, fraction);
    }

    private static Complex Direction(BigComplex z)
    {
        Complex scaled = z.ScaleB(-(long)z.Log2).ToComplex();
        return scaled / scaled.Magnitude;
    }
}
