using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// A segment or an arc of a contour: <c>t = (A w + B)/(C w + D)</c> for <c>w</c> from 0 to 1. The singular points are
/// pulled to <c>w</c>, where every piece is the same segment, and the polygon around them is pushed back to <c>t</c>.
/// </summary>
internal sealed record ContourPiece(GaussianInteger A, GaussianInteger B, GaussianInteger C, GaussianInteger D)
{
    /// <summary>The least precision of a point that is mapped to <c>t</c>.</summary>
    private const int MapBits = 64;

    /// <summary>A point with a modulus of 2 to this power stands for <c>t = ∞</c>.</summary>
    private const int Log2Infinity = 64;

    /// <summary>An arc is cut into chords of a quarter of the distance to the nearest singular point.</summary>
    private const double Log2ChordRatio = -2;

    /// <summary><c>t = w</c>.</summary>
    private static readonly ContourPiece Ray = new(A: new(1), B: new(0), C: new(0), D: new(1));

    /// <summary><c>C w + D</c>. Its root is <c>t = ∞</c>, which is one more point to go around.</summary>
    public GaussianInteger[] Denominator => IsStraight ? [D] : [D, C];

    /// <summary>
    /// A polynomial in <c>w</c> that is, for real <c>w</c>, a positive multiple of the velocity of <c>w</c> as <c>t</c>
    /// grows in proportion to itself. That velocity is <c>t/(dt/dw) = (A w + B)(C w + D)/(A D - B C)</c>.
    /// </summary>
    public GaussianInteger[] VelocityOfDilation
    {
        get
        {
            GaussianInteger determinant = A * D - B * C;
            var conjugate = new GaussianInteger(determinant.Re, -determinant.Im);
            return DensePolynomial<GaussianInteger>.Product([B * conjugate, A * conjugate], [D, C]);
        }
    }

    public bool IsStraight => C.IsZero;

    /// <summary>The pieces of the contour that the options name, from its start to <c>t = 1</c>.</summary>
    public static ContourPiece[] Of(ExpandOptions options)
    {
        Contour contour = options.Contour;
        if (contour == Contour.Ray)
            return [Ray];
        if (contour == Contour.HalfCircle)
            return [HalfCircle(options.IDelta)];

        ComplexRational[] points = [contour.Start, .. contour.Waypoints, ComplexRational.One];
        List<ContourPiece> segments = [];
        for (int k = 1; k < points.Length; k++)
        {
            if (points[k - 1] != points[k])
                segments.Add(Straight(points[k - 1], points[k]));
        }
        return [.. segments];
    }

    /// <summary>The <c>t</c> that belongs to a <c>w</c>.</summary>
    public ComplexRational At(ComplexRational w) =>
        (A.ToRational() * w + B.ToRational()) / (C.ToRational() * w + D.ToRational());

    /// <summary>A polynomial in <c>t</c> as one in <c>w</c>.</summary>
    public GaussianInteger[] Pull(GaussianInteger[] polynomial) =>
        this == Ray ? polynomial : ExactPolynomial.Substitute(polynomial, A, B, C, D);

    /// <summary>
    /// The same for a polynomial that moves. Its parts are pulled with one degree, and keep one length.
    /// </summary>
    public DriftingPolynomial Pull(DriftingPolynomial polynomial)
    {
        GaussianInteger[] PullPart(GaussianInteger[] part)
        {
            var pulled = new GaussianInteger[part.Length];
            Pull(part).CopyTo(pulled, 0);
            return pulled;
        }

        return new(Array.ConvertAll(polynomial.ByPowerOfDelta, PullPart));
    }

    /// <summary>The leg in <c>t</c> for a polygon and singular points in <c>w</c>.</summary>
    public Leg Push(BigComplex[] vertices, BigComplex[] obstacles, BigComplex[] singularEnds)
    {
        BigComplex[] singularPoints = [.. obstacles, .. singularEnds];
        if (this == Ray)
            return new Leg(vertices, singularPoints);

        int bits = BitsToKeepSides(obstacles);
        BigComplex ToT(BigComplex w) => Image(w, bits);

        BigComplex[] singularPointsInT = Array.ConvertAll(singularPoints, ToT);
        if (IsStraight)
            return new Leg(Array.ConvertAll(vertices, ToT), singularPointsInT);

        // A singular point at w = ∞ is not among the obstacles.
        BigComplex imageOfInfinity = BigComplex.FromRational(A.ToRational() / C.ToRational(), bits);
        return new Leg(Chords(new Leg(vertices, obstacles), bits), [.. singularPointsInT, imageOfInfinity]);
    }

    /// <summary><c>t = w/(w ± i (1 - w))</c>, on which <c>η = (1 - t)/t</c> runs along the imaginary axis.</summary>
    private static ContourPiece HalfCircle(IDelta side)
    {
        int sign = side == IDelta.MinusI ? 1 : -1;
        return new ContourPiece(A: new(1), B: new(0), C: new(1, -sign), D: new(0, sign));
    }

    /// <summary><c>t = from + (to - from) w</c>, over a common denominator.</summary>
    private static ContourPiece Straight(ComplexRational from, ComplexRational to)
    {
        (GaussianInteger start, BigInteger startDenominator) = GaussianInteger.Split(from);
        (GaussianInteger span, BigInteger spanDenominator) = GaussianInteger.Split(to - from);
        return new ContourPiece(
            A: span * startDenominator,
            B: start * spanDenominator,
            C: new(0),
            D: new(startDenominator * spanDenominator)
        );
    }

    /// <summary>
    /// A precision in <c>t</c> at which rounding moves no edge of the polygon across a singular point.
    /// </summary>
    /// <remarks>
    /// Let <c>c ≤ 1</c> be the least distance in <c>w</c> from an obstacle to another, to an end, or to the axis if it
    /// is not on it. The slope of a tent is about <c>c</c> at least, so its edges clear every obstacle by about
    /// <c>c²</c>. A relative error in <c>t</c> is an error in <c>w</c> that is about <c>1 + |B/A|</c> times as large.
    /// </remarks>
    private int BitsToKeepSides(BigComplex[] obstacles)
    {
        double log2LeastDistance = 0;
        foreach (BigComplex obstacle in obstacles)
        {
            BigComplex footOnAxis = obstacle.Re;
            BigComplex[] neighbours = [BigComplex.Zero, BigComplex.One, footOnAxis, .. obstacles];
            foreach (BigComplex neighbour in neighbours.Where(point => point != obstacle))
                log2LeastDistance = Math.Min(log2LeastDistance, (obstacle - neighbour).Log2);
        }

        double log2Magnification = Math.Max(0, B.ToBigComplex().Log2 - A.ToBigComplex().Log2);
        return MapBits + (int)Math.Ceiling(log2Magnification - 2 * log2LeastDistance);
    }

    /// <summary>
    /// The vertices in <c>t</c> of a polygon that follows a leg in <c>w</c>, whose edges become arcs. Cut small enough,
    /// each arc lies with its chord in a disc that is free of singular points.
    /// </summary>
    private BigComplex[] Chords(Leg legInW, int bits)
    {
        List<BigComplex> vertices = [BigComplex.Zero];
        Place place = default;
        while (!legInW.IsAtEnd(place))
        {
            place = legInW.Advance(place, Log2ChordRatio);
            vertices.Add(Image(place.Centre, bits));
        }
        return [.. vertices];
    }

    /// <summary><c>t(w)</c>: exact if it is a binary fraction, and otherwise to the given bits at least.</summary>
    private BigComplex Image(BigComplex w, int bits)
    {
        ComplexRational denominator = (C.ToBigComplex() * w + D.ToBigComplex()).ToRational();
        if (denominator.IsZero)
            return BigComplex.One.ScaleB(Log2Infinity);

        ComplexRational numerator = (A.ToBigComplex() * w + B.ToBigComplex()).ToRational();
        ComplexRational t = numerator / denominator;
        return BigComplex.FromRational(t, bits + (int)t.Height);
    }
}
