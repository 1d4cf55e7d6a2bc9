using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Paths;

/// <summary>
/// Chooses a polygon from 0 to 1 that leaves every obstacle on its own side and needs few Taylor steps. It is a row of
/// tents: triangles on the real axis, above or below it. A tent's height is bounded by the obstacles that it would
/// sweep over, which makes every candidate valid; the choice among them is a heuristic in double precision.
/// </summary>
internal sealed class Detour
{
    /// <summary>Features below this share of a tent's width do not affect its estimated cost.</summary>
    private const double Resolution = 1e-6;

    /// <summary>A tent that needs no more steps than this is not worth splitting.</summary>
    private const double FewSteps = 8;

    private readonly Obstacle[] obstacles;
    private readonly BigComplex[] singularEnds;

    private Detour(IEnumerable<Obstacle> obstacles, BigComplex[] singularEnds) =>
        (this.obstacles, this.singularEnds) = ([.. obstacles.OrderBy(obstacle => obstacle.Position.Re)], singularEnds);

    /// <summary>The vertices, from 0 to 1. <paramref name="singularEnds"/> are those of 0 and 1 that are singular points.</summary>
    public static List<BigComplex> Plan(IEnumerable<Obstacle> obstacles, BigComplex[] singularEnds) =>
        [BigComplex.Zero, .. new Detour(obstacles, singularEnds).Best(default, BigComplex.One.Re).Vertices];

    /// <summary>The vertices after <paramref name="start"/>.</summary>
    private (double Steps, BigComplex[] Vertices) Best(BigFloat start, BigFloat end)
    {
        Obstacle[] between = Array.FindAll(obstacles, obstacle =>
            obstacle.Position.Re > start && obstacle.Position.Re < end
        );
        Obstacle[] onAxis = Array.FindAll(between, obstacle => obstacle.Position.IsReal);
        for (int k = 1; k < onAxis.Length; k++)
        {
            if (onAxis[k].IsAbove != onAxis[k - 1].IsAbove)
                return Split(start, Midway(onAxis[k - 1], onAxis[k]), end);
        }

        (double Steps, BigComplex[] Vertices) tent = BestTent(start, end, between);
        if (tent.Steps <= FewSteps || between.DistinctBy(obstacle => obstacle.IsAbove).Count() < 2)
            return tent;
        int[] gaps =
        [
            .. Enumerable
                .Range(1, between.Length - 1)
                .Where(k => (between[k].Position - between[k - 1].Position) is var gap && gap.Re.Log2 > gap.Log2 - 8),
        ];
        if (gaps.Length == 0)
            return tent;
        int middle = gaps[gaps.Length / 2];
        var split = Split(start, Midway(between[middle - 1], between[middle]), end);
        return split.Steps < tent.Steps ? split : tent;
    }

    private static BigFloat Midway(Obstacle left, Obstacle right) => (left.Position.Re + right.Position.Re).ScaleB(-1);

    private (double Steps, BigComplex[] Vertices) Split(BigFloat start, BigFloat station, BigFloat end)
    {
        var (first, second) = (Best(start, station), Best(station, end));
        return (first.Steps + second.Steps, [.. first.Vertices, .. second.Vertices]);
    }

    private (double Steps, BigComplex[] Vertices) BestTent(BigFloat start, BigFloat end, Obstacle[] between)
    {
        // The heights, over the width and as logarithms, at which a tent would touch an obstacle above or below.
        double Room(bool isAbove) =>
            between
                .Where(obstacle => obstacle.IsAbove == isAbove)
                .Select(obstacle =>
                    obstacle.Position.Im.Log2
                    - 1
                    - Math.Min((obstacle.Position.Re - start).Log2, (end - obstacle.Position.Re).Log2)
                )
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();
        (double up, double down) = (Room(isAbove: true), Room(isAbove: false));
        HashSet<(int Sign, double Log2Height)> candidates = double.IsNegativeInfinity(Math.Min(up, down))
            ? []
            : [(0, 0)];
        foreach ((int sign, double room) in (ReadOnlySpan<(int, double)>)[(-1, down), (1, up)])
        {
            if (between.Length > 0 && !double.IsNegativeInfinity(room))
                candidates.UnionWith([(sign, Math.Min(-1, room - 1)), (sign, Math.Min(-2, room - 1))]);
        }

        BigFloat width = end - start;
        Complex Scaled(BigComplex z) =>
            BigComplex.Divide(z - start, width, 53) is var scaled && scaled.Log2 < 100 ? scaled.ToComplex() : 1e30;
        Complex[] points = [.. obstacles.Select(obstacle => Scaled(obstacle.Position))];

        // A singular end is reached by a Frobenius series, which covers half the way to the next singular point.
        (Complex Point, double Reach)[] hazards =
        [
            .. points.Select(point => (point, Resolution)),
            .. singularEnds
                .Select(Scaled)
                .Select(point =>
                    (point, Math.Max(Resolution, points.Select(other => (other - point).Magnitude).Append(1).Min() / 2))
                ),
        ];
        (double steps, (int side, double log2Height)) = candidates
            .Select(tent => (Steps: Steps(new(0.5, tent.Sign * Math.Pow(2, tent.Log2Height)), hazards), Tent: tent))
            .MinBy(entry => entry.Steps);
        long exponent = (long)Math.Floor(log2Height);
        BigFloat height =
            width * BigFloat.FromDouble(side * Math.Floor(Math.Pow(2, log2Height - exponent + 3))).ScaleB(exponent - 3);
        return (steps, side == 0 ? [end] : [new((start + end).ScaleB(-1), height), end]);
    }

    /// <summary>The steps along a tent from 0 to 1. Those along the axis count less, as they are often in real arithmetic.</summary>
    private static double Steps(Complex apex, (Complex Point, double Reach)[] hazards)
    {
        double steps = 0;
        for (double x = 0; x < 1; )
        {
            (double y, double nearest) = (2 * Math.Min(x, 1 - x) * apex.Imaginary, 4);
            foreach ((Complex point, double reach) in hazards)
            {
                (double dx, double dy) = (point.Real - x, point.Imaginary - y);
                nearest = Math.Min(nearest, Math.Max(reach * reach, dx * dx + dy * dy));
            }
            double advance = Leg.StepRatio * Math.Sqrt(nearest / (1 + 4 * apex.Imaginary * apex.Imaginary));
            steps += Math.Min(1, (1 - x) / advance);
            x += advance;
        }
        return apex.Imaginary == 0 ? 0.7 * steps : steps;
    }
}
