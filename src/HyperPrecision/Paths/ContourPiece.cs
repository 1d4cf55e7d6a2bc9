using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>A segment or an arc of a contour: <c>t = (A w + B)/(C w + D)</c> for <c>w</c> from 0 to 1.</summary>
internal sealed record ContourPiece(GaussianInteger A, GaussianInteger B, GaussianInteger C, GaussianInteger D)
{
    private static readonly ContourPiece Ray = new(new(1), default, default, new(1));

    public static ContourPiece[] Of(ExpandOptions options)
    {
        if (options.Contour == Contour.Ray)
            return [Ray];

        // η = (1 - t)/t runs along the imaginary axis: t = w/(w ± i (1 - w)).
        int side = options.IDelta == IDelta.MinusI ? 1 : -1;
        if (options.Contour == Contour.HalfCircle)
            return [new(new(1), default, new(1, -side), new(0, side))];

        ComplexRational[] points = [options.Contour.Start, .. options.Contour.Waypoints, ComplexRational.One];
        return
        [
            .. points
                .Zip(points.Skip(1))
                .Where(ends => ends.First != ends.Second)
                .Select(ends =>
                {
                    (GaussianInteger start, BigInteger first) = GaussianInteger.Split(ends.First);
                    (GaussianInteger span, BigInteger second) = GaussianInteger.Split(ends.Second - ends.First);
                    return new ContourPiece(span * first, start * second, default, new(first * second));
                }),
        ];
    }

    /// <summary>Its root is <c>t = ∞</c>, which is one more point to go around.</summary>
    public GaussianInteger[] Denominator => C.IsZero ? [D] : [D, C];

    /// <summary>A polynomial in <c>t</c> as one in <c>w</c>.</summary>
    public GaussianInteger[] Pull(GaussianInteger[] polynomial) =>
        this == Ray ? polynomial : ExactPolynomial.Substitute(polynomial, A, B, C, D);

    /// <summary>The leg in <c>t</c> for a polygon and singular points in <c>w</c>.</summary>
    public Leg Push(BigComplex[] vertices, BigComplex[] obstacles, BigComplex[] singularEnds)
    {
        if (this == Ray)
            return new(vertices, [.. obstacles, .. singularEnds]);
        if (C.IsZero)
            return new(Array.ConvertAll(vertices, Map), [.. obstacles.Concat(singularEnds).Select(Map)]);

        // Edges become arcs. Cut small enough, each lies with its chord in a disc that is free of singular points.
        var inW = new Leg(vertices, obstacles);
        List<BigComplex> fine = [BigComplex.Zero];
        for (var place = default(Place); !inW.IsAtEnd(place); fine.Add(Map(place.Centre)))
            place = inW.Advance(place, log2Ratio: -2);

        // A singular point at w = ∞ is not among the obstacles.
        return new(
            [.. fine],
            [
                .. obstacles.Concat(singularEnds).Select(Map),
                BigComplex.FromRational(A.ToRational() / C.ToRational(), 64),
            ]
        );
    }

    private BigComplex Map(BigComplex w)
    {
        ComplexRational denominator = (C.ToBigComplex() * w + D.ToBigComplex()).ToRational();
        if (denominator.IsZero)
            return BigComplex.One.ScaleB(64);
        ComplexRational t = (A.ToBigComplex() * w + B.ToBigComplex()).ToRational() / denominator;
        return BigComplex.FromRational(t, 64 + (int)t.Height);
    }
}
