using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// How the singular points move with <c>I0 = iδ</c>, and the sides that this gives to those on the contour. The points
/// are located again at one small finite <c>δ</c>. A shift off the contour of order <c>δ</c> or more decides a side.
/// One of order <c>δ^2</c> does not, and leaves it to <see cref="IDelta"/>. The thresholds that tell the orders apart
/// are estimates, not proved bounds.
/// </summary>
/// <param name="ExtraBits">What differences in scale between the arguments add to the bits of a small <c>δ</c>.</param>
/// <param name="At">
/// The singular points, as polynomials in <c>t</c>, when <c>I0</c> changes the arguments by <c>δ = 2^-bits</c> of
/// their size.
/// </param>
/// <param name="CanPinch">
/// Whether <c>I0</c> turns the ray, instead of only rescaling <c>t</c>. Points that cancel on the ray may then split.
/// </param>
internal sealed record DriftedSingularities(int ExtraBits, Func<int, GaussianInteger[][]> At, bool CanPinch)
{
    /// <summary>The bits of <c>δ</c> where the arguments are of one size and the singular points far apart.</summary>
    private const int LeastDeltaBits = 48;

    /// <summary><c>δ</c> shrinks with this power of the least separation, since close points drift faster.</summary>
    private const int SeparationPower = 3;

    /// <summary>A relative shift above <c>δ</c> to this power is of first order: it lies between 1 and 2.</summary>
    private const double FirstOrderPower = 1.5;

    /// <summary>A root this close to the axis, as a power of <c>δ</c>, is taken to be on it at <c>δ = 0</c>.</summary>
    private const double NearAxisPower = 0.25;

    /// <summary>
    /// A drifted root belongs to a point if it is this many bits closer to it than the scale of the surroundings.
    /// Positions are only known to a small share of their separation.
    /// </summary>
    private const int SamePointBits = 8;

    /// <summary>Gives each point on the contour the side to which <c>δ</c> moves it.</summary>
    /// <param name="piece">The piece of the contour, in whose coordinate the points are.</param>
    /// <param name="onContour">Those of the obstacles that need a side.</param>
    /// <param name="obstacles">All singular points at <c>δ = 0</c>. The sides are changed in this list.</param>
    /// <param name="job">The call.</param>
    /// <returns>False if the contour is pinched: a point splits to both sides of it.</returns>
    public bool TryChooseSides(ContourPiece piece, Obstacle[] onContour, List<Obstacle> obstacles, Job job)
    {
        if (onContour.Length == 0 && !CanPinch)
            return true;

        int deltaBits = DeltaBits(onContour, obstacles);
        GaussianInteger[][] factorsInW = Array.ConvertAll(At(deltaBits), piece.Pull);
        Obstacle[] drifted = [.. Obstacle.LocateApartFromEnds(factorsInW, job).SelectMany(roots => roots)];

        // Two points whose exponents cancel leave no trace in the system without I0.
        Obstacle[] emerged = Array.FindAll(drifted, root => EmergesFromContour(root, obstacles, deltaBits));
        if (Obstacle.AreOnBothSides(emerged))
            return false;

        foreach (Obstacle point in onContour)
        {
            Obstacle[] images = ImagesOffContour(point, obstacles, drifted, deltaBits);
            if (Obstacle.AreOnBothSides(images))
                return false;
            if (images.Length > 0)
                obstacles[obstacles.IndexOf(point)] = point with { IsAbove = images[0].IsAbove };
        }
        return true;
    }

    /// <summary><c>-log2 δ</c>, for a <c>δ</c> that moves each point by far less than its separation.</summary>
    private int DeltaBits(Obstacle[] onContour, List<Obstacle> obstacles)
    {
        double log2LeastSeparation =
            onContour.Length == 0 ? 0 : onContour.Min(point => Log2Separation(point, obstacles));
        return LeastDeltaBits + ExtraBits - SeparationPower * (int)log2LeastSeparation;
    }

    /// <summary>The distance from a point to the nearest of the other obstacles, 0 and 1.</summary>
    private static double Log2Separation(Obstacle point, List<Obstacle> obstacles)
    {
        double nearest = Math.Min(point.Position.Log2, (BigComplex.One - point.Position).Log2);
        foreach (Obstacle other in obstacles)
        {
            if (other != point)
                nearest = Math.Min(nearest, (other.Position - point.Position).Log2);
        }
        return nearest;
    }

    /// <summary>Whether a drifted root is just off the contour, where no point is singular at <c>δ = 0</c>.</summary>
    private static bool EmergesFromContour(Obstacle root, List<Obstacle> obstacles, int deltaBits)
    {
        BigComplex z = root.Position;
        bool isJustOffAxis = !z.IsReal && z.Im.Log2 < z.Log2 - NearAxisPower * deltaBits;
        if (!isJustOffAxis || !Obstacle.IsBetweenEnds(z.Re))
            return false;

        double log2Neighbourhood = z.Log2 - SamePointBits;
        bool IsFar(BigComplex point) => (point - z).Log2 > log2Neighbourhood;
        return IsFar(BigComplex.One) && obstacles.TrueForAll(obstacle => IsFar(obstacle.Position));
    }

    /// <summary>The drifted roots that come from a point, and have left the contour at first order.</summary>
    private static Obstacle[] ImagesOffContour(
        Obstacle point,
        List<Obstacle> obstacles,
        Obstacle[] drifted,
        int deltaBits
    )
    {
        double log2Neighbourhood = Log2Separation(point, obstacles) - SamePointBits;
        double log2LeastShift = point.Position.Log2 - FirstOrderPower * deltaBits;

        bool ComesFromPoint(Obstacle root) => (root.Position - point.Position).Log2 < log2Neighbourhood;
        bool HasLeftContour(Obstacle root) => root.Position.Im.Log2 > log2LeastShift;
        return Array.FindAll(drifted, root => ComesFromPoint(root) && HasLeftContour(root));
    }
}
