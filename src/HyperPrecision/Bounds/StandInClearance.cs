using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// What two stand-ins (see <see cref="StandInError"/>) may say about the number <c>z</c> between them. It lies in the
/// disc <c>|z - fine| ≤ |fine - coarse|</c>, and is clear of a special value <c>s</c> if
/// <code>|s - fine| > 2^4 |fine - coarse|.</code>
/// Proved for parameters and arguments, and so for what is linear in them, or in the reciprocal of a single one: the
/// singular point <c>t = c/x</c> of a series in one index. For the singular points of several indices, which are
/// algebraic in the arguments, and for local exponents, the distances are proved but the disc is an estimate.
/// </summary>
internal static class StandInClearance
{
    /// <summary>A special value must be this many bits further off than the stand-ins are apart.</summary>
    private const int ClearanceBits = 4;

    /// <summary>Enough for a distance that is compared with a radius.</summary>
    private const int DistanceBits = 32;

    /// <summary>A singular point with <c>|w| > 4</c> is far from the contour, however much it moves.</summary>
    private const int Log2Neighbourhood = 2;

    /// <summary>Whether the number equals a special value. It does only if it is that value by construction.</summary>
    public static Decision IsEqual(ComplexRational fine, ComplexRational coarse, ComplexRational special)
    {
        if (fine == coarse)
            return fine == special ? Decision.Yes : Decision.No;

        Ball distance = Ball.FromRational(fine - special, DistanceBits);
        return distance.Widen(Reach(fine, coarse)).ContainsZero ? Decision.Undecided : Decision.No;
    }

    /// <summary>How far a special value must be from the fine stand-in.</summary>
    public static Magnitude Reach(ComplexRational fine, ComplexRational coarse) =>
        Ball.FromRational(fine - coarse, DistanceBits).UpperBound.ScaleB(ClearanceBits);

    /// <summary>
    /// Whether no singular point crosses the contour or meets one of its ends between the stand-ins: each has a partner
    /// of its own at the other stand-in, so near that it has not used up its room.
    /// </summary>
    /// <param name="fine">The points, in a coordinate in which the contour is the segment from 0 to 1.</param>
    /// <param name="coarse">The same at the coarse stand-in. Points on the axis are exactly real in both.</param>
    /// <param name="stayReal">Whether points on the contour are known to stay on it when they meet.</param>
    public static bool KeepTheirSides(BigComplex[] fine, BigComplex[] coarse, bool stayReal) =>
        HavePartners(fine, coarse, stayReal) && HavePartners(coarse, fine, stayReal);

    private static bool HavePartners(BigComplex[] points, BigComplex[] others, bool stayReal)
    {
        List<BigComplex> free = [.. others];
        foreach (BigComplex point in points.Where(point => point.Log2 <= Log2Neighbourhood))
        {
            if (free.Count == 0)
                return false;

            double log2Room = Log2Room(point, stayReal ? [] : points);
            BigComplex partner = free.MinBy(other => Log2ShareUsed(point, other, log2Room));
            if (Log2ShareUsed(point, partner, log2Room) > -ClearanceBits)
                return false;
            free.Remove(partner);
        }
        return true;
    }

    /// <summary>
    /// The distance to the ends. Two points on the contour can leave it to both sides when they meet, so for these
    /// their neighbours count too.
    /// </summary>
    private static double Log2Room(BigComplex point, BigComplex[] neighbours)
    {
        double log2Room = Math.Min(point.Log2, (point - BigComplex.One).Log2);
        if (!OffsetFromContour(point).IsZero)
            return log2Room;

        foreach (BigComplex neighbour in neighbours)
        {
            if (neighbour.IsReal && neighbour != point)
                log2Room = Math.Min(log2Room, (neighbour - point).Log2);
        }
        return log2Room;
    }

    /// <summary>
    /// The larger of two shares that a move uses up: of the room, and of the offset from the contour.
    /// </summary>
    private static double Log2ShareUsed(BigComplex from, BigComplex to, double log2Room)
    {
        double log2ShareOfRoom = (to - from).Log2 - log2Room;

        BigComplex offset = OffsetFromContour(from);
        BigComplex change = OffsetFromContour(to) - offset;
        return change.IsZero ? log2ShareOfRoom : Math.Max(log2ShareOfRoom, change.Log2 - offset.Log2);
    }

    /// <summary>A point minus the nearest point of the segment from 0 to 1.</summary>
    private static BigComplex OffsetFromContour(BigComplex point)
    {
        if (point.Re.Sign < 0)
            return point;
        return point.Re > BigFloat.One ? point - BigComplex.One : new(BigFloat.Zero, point.Im);
    }
}
