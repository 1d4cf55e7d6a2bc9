using System.Diagnostics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// Chooses a polygon from 0 to 1 that leaves every obstacle on its own side and needs few Taylor steps. It is a row of
/// tents: isosceles triangles on the real axis, above or below it. A tent's height is bounded by the obstacles that it
/// would sweep over, which makes every candidate valid. The choice among them, by <see cref="TentCost"/>, affects only
/// the speed.
/// </summary>
internal sealed class Detour
{
    /// <summary>
    /// Two tents may meet between two obstacles only if their real parts differ by their distance over 2 to this power.
    /// The meeting point is then clear of both.
    /// </summary>
    private const int SteepestGapBits = 8;

    /// <summary>A tent's height over its width keeps this many bits below its leading one.</summary>
    private const int HeightBits = 3;

    /// <summary>From left to right.</summary>
    private readonly Obstacle[] obstacles;
    private readonly BigComplex[] singularEnds;

    private Detour(IEnumerable<Obstacle> obstacles, BigComplex[] singularEnds)
    {
        this.obstacles = [.. obstacles.OrderBy(obstacle => obstacle.Position.Re)];
        this.singularEnds = singularEnds;
    }

    /// <summary>The vertices of the polygon, from 0 to 1.</summary>
    /// <param name="obstacles">The singular points other than 0 and 1.</param>
    /// <param name="singularEnds">Those of 0 and 1 that are singular points.</param>
    public static List<BigComplex> Plan(IEnumerable<Obstacle> obstacles, BigComplex[] singularEnds)
    {
        Row row = new Detour(obstacles, singularEnds).BestRow(BigFloat.Zero, BigComplex.One.Re);
        return [BigComplex.Zero, .. row.Vertices];
    }

    /// <summary>A cheap row of tents between two points of the real axis.</summary>
    private Row BestRow(BigFloat start, BigFloat end)
    {
        Debug.Assert(start < end);
        bool IsBetween(Obstacle obstacle) => obstacle.Position.Re > start && obstacle.Position.Re < end;
        Obstacle[] between = Array.FindAll(obstacles, IsBetween);

        // The path has to cross the axis between two points on it that it passes on different sides.
        Obstacle[] onAxis = Array.FindAll(between, obstacle => obstacle.Position.IsReal);
        for (int k = 1; k < onAxis.Length; k++)
        {
            if (onAxis[k].IsAbove != onAxis[k - 1].IsAbove)
                return BestRowThrough(start, Midway(onAxis[k - 1], onAxis[k]), end);
        }

        // One tent will do. But if obstacles on both sides squeeze it, two may be cheaper.
        Row single = BestTent(start, end, between);
        if (single.Steps <= Tuning.FewDetourSteps || !Obstacle.AreOnBothSides(between))
            return single;

        List<BigFloat> stations = Stations(between);
        if (stations.Count == 0)
            return single;

        Row split = BestRowThrough(start, stations[stations.Count / 2], end);
        return split.Steps < single.Steps ? split : single;
    }

    private Row BestRowThrough(BigFloat start, BigFloat station, BigFloat end)
    {
        Row first = BestRow(start, station);
        Row second = BestRow(station, end);
        return new Row(first.Steps + second.Steps, [.. first.Vertices, .. second.Vertices]);
    }

    /// <summary>The points of the axis, between neighbouring obstacles, at which two tents may meet.</summary>
    private static List<BigFloat> Stations(Obstacle[] between)
    {
        List<BigFloat> stations = [];
        for (int k = 1; k < between.Length; k++)
        {
            BigComplex gap = between[k].Position - between[k - 1].Position;
            if (gap.Re.Log2 > gap.Log2 - SteepestGapBits)
                stations.Add(Midway(between[k - 1], between[k]));
        }
        return stations;
    }

    private static BigFloat Midway(Obstacle left, Obstacle right) => (left.Position.Re + right.Position.Re).ScaleB(-1);

    /// <summary>The cheapest of the valid single tents.</summary>
    private Row BestTent(BigFloat start, BigFloat end, Obstacle[] between)
    {
        List<Tent> candidates = ValidTents(start, end, between);
        Debug.Assert(candidates.Count > 0, "Obstacles on the axis block one side at most.");

        var cost = new TentCost(start, end, obstacles, singularEnds);
        (Tent best, double steps) = candidates
            .Select(tent => (Tent: tent, Steps: cost.Steps(tent.Height)))
            .MinBy(candidate => candidate.Steps);
        if (best == Tent.Flat)
            return new Row(steps, [end]);

        var apex = new BigComplex((start + end).ScaleB(-1), (end - start) * best.ShortHeight());
        return new Row(steps, [apex, end]);
    }

    /// <summary>A few tents that leave each obstacle between their ends on its side.</summary>
    private static List<Tent> ValidTents(BigFloat start, BigFloat end, Obstacle[] between)
    {
        double log2RoomBelow = Log2Room(start, end, between.Where(obstacle => !obstacle.IsAbove));
        double log2RoomAbove = Log2Room(start, end, between.Where(obstacle => obstacle.IsAbove));

        List<Tent> tents = [];
        bool isAxisFree = !double.IsNegativeInfinity(Math.Min(log2RoomBelow, log2RoomAbove));
        if (isAxisFree)
            tents.Add(Tent.Flat);
        if (between.Length > 0)
        {
            AddTents(tents, sign: -1, log2RoomBelow);
            AddTents(tents, sign: 1, log2RoomAbove);
        }
        return tents;
    }

    /// <summary>The tents of heights 1/2 and 1/4 on one side, but none that takes more than half the room.</summary>
    private static void AddTents(List<Tent> tents, int sign, double log2Room)
    {
        if (double.IsNegativeInfinity(log2Room))
            return;

        var high = new Tent(sign, Math.Min(-1, log2Room - 1));
        var low = new Tent(sign, Math.Min(-2, log2Room - 1));
        tents.Add(high);
        if (low != high)
            tents.Add(low);
    }

    /// <summary>
    /// The height at which a tent touches the first of the obstacles on one side. Its edges have the slope <c>2 h</c>,
    /// so that is the least <c>|Im z|/(2 d)</c>, where <c>d</c> is the distance from <c>Re z</c> to the nearer end.
    /// </summary>
    private static double Log2Room(BigFloat start, BigFloat end, IEnumerable<Obstacle> onOneSide)
    {
        double log2Room = double.PositiveInfinity;
        foreach (Obstacle obstacle in onOneSide)
        {
            BigComplex z = obstacle.Position;
            double log2ToNearerEnd = Math.Min((z.Re - start).Log2, (end - z.Re).Log2);
            log2Room = Math.Min(log2Room, z.Im.Log2 - 1 - log2ToNearerEnd);
        }
        return log2Room;
    }

    /// <summary>A row of tents: the estimated steps along it, and its vertices without the first.</summary>
    private readonly record struct Row(double Steps, BigComplex[] Vertices);

    /// <summary>The shape of a tent. Its height is measured in units of its width.</summary>
    /// <param name="Sign">1 above the axis, -1 below it, and 0 for the straight segment.</param>
    /// <param name="Log2Height">The logarithm of the modulus of the height.</param>
    private readonly record struct Tent(int Sign, double Log2Height)
    {
        public static Tent Flat => default;

        public double Height => Sign * Math.Pow(2, Log2Height);

        /// <summary>The height, cut towards zero to a few bits. It may be beyond the range of doubles.</summary>
        public BigFloat ShortHeight()
        {
            long exponent = (long)Math.Floor(Log2Height);
            double mantissa = Math.Floor(Math.Pow(2, Log2Height - exponent + HeightBits));
            return BigFloat.FromDouble(Sign * mantissa).ScaleB(exponent - HeightBits);
        }
    }
}
