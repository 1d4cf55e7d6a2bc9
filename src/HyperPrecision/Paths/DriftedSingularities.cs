using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// The side to which <c>I0</c> moves a singular point on a piece of the contour: 1 above it, -1 below it, and 0 if that
/// is left to <see cref="IDelta"/>. The point is given in the coordinate <c>w</c> of the piece.
/// </summary>
internal delegate int DriftSide(int piece, RealRoot point);

/// <summary>
/// What <c>I0 = iδ</c> does to the singular points that lie on the contour at <c>δ = 0</c>. Everything is decided
/// exactly.
/// <para>
/// A simple root of <c>S(w, δ)</c> moves by <c>-δ S_δ/S_w</c>, and the sign of the imaginary part of that is its side.
/// Where it is zero, <see cref="IDelta"/> gives the side. Suppose that the roots which meet in one point all take the
/// same side, and that none moves into an end of a piece. Then one fixed path serves for all small <c>δ</c> and for
/// <c>δ = 0</c>, the function is holomorphic in <c>δ</c> along it, and the limit is its value at <c>δ = 0</c>.
/// </para>
/// </summary>
internal sealed class DriftedSingularities
{
    private readonly Job job;
    private readonly DriftingPolynomial[] locus;

    /// <summary>For each piece, the polynomials in its coordinate.</summary>
    private readonly DriftingPolynomial[][] factors;

    /// <summary>The points on the contour that have one side.</summary>
    private readonly List<(int Piece, RealRoot Point, int Side)> sides = [];

    /// <summary>The simple roots on the contour that do not leave it at first order.</summary>
    private readonly List<(DriftingPolynomial Factor, RealRoot Point)> undecided = [];

    /// <param name="locus">Polynomials in <c>t</c> whose roots include all singular points.</param>
    /// <param name="job">The call.</param>
    public DriftedSingularities(DriftingPolynomial[] locus, Job job)
    {
        this.job = job;
        this.locus = locus;
        factors = Array.ConvertAll(ContourPiece.Of(job.Options), piece => Array.ConvertAll(locus, piece.Pull));
        TargetStaysSingular = Array.Exists(locus, factor => factor.KeepsRootAtOne);

        for (int piece = 0; piece < factors.Length; piece++)
        {
            if (Array.Exists(factors[piece], HasRootThatMovesIntoEnd))
                OnePathServes = false;

            foreach (RealRoot point in PointsOnSegment(factors[piece]))
            {
                if (CommonSide(factors[piece], point) is int side)
                    sides.Add((piece, point, side));
                else
                    OnePathServes = false;
            }
        }
    }

    /// <summary>The call, with the contour that these points lie on.</summary>
    public Job Job => job;

    /// <summary>Whether the limit is the value at <c>δ = 0</c>, on a path that keeps to <see cref="Side"/>.</summary>
    public bool OnePathServes { get; } = true;

    /// <summary>Whether <c>t = 1</c> is a singular point for all <c>δ</c>.</summary>
    public bool TargetStaysSingular { get; }

    /// <summary>The polynomials of all pieces, each in the coordinate of its own.</summary>
    public IEnumerable<DriftingPolynomial> Factors => factors.SelectMany(ofPiece => ofPiece);

    /// <summary>
    /// The sides where all arguments grow by the factor <c>1 + iδ rate</c>. The ray stays the same, and each singular
    /// point moves by <c>-iδ rate t</c>.
    /// </summary>
    public static DriftSide OfRescaling(ComplexRational rate, ExpandOptions options)
    {
        GaussianInteger direction = GaussianInteger.Split(rate).Numerator * new GaussianInteger(0, -1);
        GaussianInteger[][] velocities = Array.ConvertAll(ContourPiece.Of(options), piece =>
            DensePolynomial<GaussianInteger>.Scale(piece.VelocityOfDilation, direction)
        );
        return (piece, point) => point.SignOfImaginaryPart(velocities[piece]);
    }

    /// <summary>
    /// A <see cref="DriftSide"/>. A point that is not in the locus is apparent, and either side will do.
    /// </summary>
    public int Side(int piece, RealRoot point) =>
        sides.Find(known => known.Piece == piece && known.Point.IsSameAs(point)).Side;

    /// <summary>
    /// Whether a point leaves the contour, but not at first order. At a finite <c>δ</c> it would have a side of its
    /// own, where <see cref="IDelta"/> should decide.
    /// </summary>
    public bool HasShiftOfHigherOrder() => ShiftsOfHigherOrder().Length > 0;

    /// <summary>
    /// The same points for a contour that goes around those with a shift of higher order, each on its side. That side
    /// then holds for a finite <c>δ</c> too. A point that pinches the contour, or lies on an arc, stays on it.
    /// </summary>
    public DriftedSingularities WithDetours()
    {
        ContourPiece[] pieces = ContourPiece.Of(job.Options);
        RealRoot[] shifted = ShiftsOfHigherOrder();
        if (shifted.Length == 0 || !Array.TrueForAll(pieces, piece => piece.IsStraight))
            return this;

        List<ComplexRational> waypoints = [];
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            var avoided = sides.FindAll(known => known.Piece == piece && shifted.Contains(known.Point));
            foreach ((_, RealRoot point, int side) in avoided.OrderBy(known => known.Point.Centre.ToRational()))
                waypoints.AddRange(Detour(point, side).Select(pieces[piece].At));
            waypoints.Add(pieces[piece].At(ComplexRational.One));
        }

        Contour contour = Contour.Through([.. waypoints.SkipLast(1)]);
        return new(locus, job with { Options = job.Options with { Contour = contour } });
    }

    /// <summary>Three corners that leave a point on the given side, within the disc in which it is alone.</summary>
    private static ComplexRational[] Detour(RealRoot point, int side)
    {
        Rational step = point.Radius.ToRational();
        Rational centre = step * (point.Centre.ToRational() / step).Floor();
        Rational reach = step * (1 << (RealRoot.IsolationBits - 1));
        return [centre - reach, new(centre, -side * reach), centre + reach];
    }

    private static bool HasRootThatMovesIntoEnd(DriftingPolynomial factor)
    {
        GaussianInteger[] atRest = factor.AtRest;
        int rootsAtEnd = atRest.Length - ExactPolynomial.WithoutRoot(atRest, 1).Length;
        return rootsAtEnd > (factor.KeepsRootAtOne ? 1 : 0);
    }

    private RealRoot[] ShiftsOfHigherOrder() =>
        [
            .. undecided
                .Where(root => root.Factor.Moves && !root.Point.IsRootOf(root.Factor.RealFactorAtRest(job)))
                .Select(root => root.Point),
        ];

    /// <summary>The distinct roots at <c>δ = 0</c> between 0 and 1.</summary>
    private List<RealRoot> PointsOnSegment(DriftingPolynomial[] ofPiece)
    {
        GaussianInteger[][] atRest =
        [
            .. ofPiece.Select(factor => ExactPolynomial.WithoutRootsAtZeroAndOne(factor.AtRest)),
        ];
        GaussianInteger[][] distinct = ExactPolynomial.WithDistinctRoots(atRest, job);
        List<Obstacle>[] rootsByFactor = Obstacle.Locate(distinct, realOnesAreAbove: true, job);
        List<Obstacle> all = [.. rootsByFactor.SelectMany(roots => roots)];

        List<RealRoot> points = [];
        foreach ((GaussianInteger[] polynomial, List<Obstacle> roots) in distinct.Zip(rootsByFactor))
            points.AddRange(roots.Where(root => root.IsOnSegment).Select(root => root.Isolate(polynomial, all)));
        return points;
    }

    /// <summary>
    /// The side of all roots that meet in a point; null if they differ, or if one of them is multiple.
    /// </summary>
    private int? CommonSide(DriftingPolynomial[] ofPiece, RealRoot point)
    {
        int sideOfIDelta = job.Options.IDelta == IDelta.MinusI ? 1 : -1;

        HashSet<int> taken = [];
        bool hasMultipleRoot = false;
        foreach (DriftingPolynomial factor in ofPiece.Where(factor => point.IsRootOf(factor.AtRest)))
        {
            if (point.IsRootOf(factor.Slope))
            {
                hasMultipleRoot = true;
                continue;
            }

            int side = point.SignOfImaginaryPart(factor.Velocity);
            if (side == 0)
                undecided.Add((factor, point));
            taken.Add(side == 0 ? sideOfIDelta : side);
        }
        return hasMultipleRoot || taken.Count > 1 ? null : taken.Single();
    }
}
