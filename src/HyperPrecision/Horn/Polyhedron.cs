using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>The inequality <c>Slopes · m ≥ Bound</c>.</summary>
internal sealed record HalfSpace(BigInteger[] Slopes, BigInteger Bound)
{
    public static HalfSpace AtLeast(IEnumerable<int> slopes, BigInteger bound) =>
        new([.. slopes.Select(slope => (BigInteger)slope)], bound);

    public static HalfSpace AtMost(IEnumerable<int> slopes, BigInteger bound) =>
        AtLeast(slopes.Select(slope => -slope), -bound);

    /// <summary>The other lattice points.</summary>
    public HalfSpace Complement => new(Array.ConvertAll(Slopes, BigInteger.Negate), 1 - Bound);
}

/// <summary>The lattice points <c>m ≥ 0</c> in some half-spaces, explored by Fourier-Motzkin elimination.</summary>
internal sealed class Polyhedron(int dimension, IReadOnlyList<HalfSpace> faces)
{
    private const int SearchBudget = 20_000;
    private const int MostFaces = 5_000;

    public Polyhedron Intersect(params IEnumerable<HalfSpace> more) => new(dimension, [.. faces, .. more]);

    /// <summary>The directions in which the polyhedron, if not empty, has no end.</summary>
    public Polyhedron RecessionCone => new(dimension, [.. faces.Select(face => face with { Bound = 0 })]);

    /// <summary>False only if there is no lattice point. A thin polyhedron that outlasts the search counts as having one.</summary>
    public bool HasPoint()
    {
        if (faces.All(face => face.Bound <= 0))
            return true;

        // shadows[k] bounds m_k, given m_0 to m_(k-1).
        var shadows = new List<HalfSpace>[dimension];
        List<HalfSpace> remaining = Tighten(faces);
        for (int k = dimension - 1; k >= 0; k--)
        {
            shadows[k] = remaining.FindAll(face => !face.Slopes[k].IsZero);
            remaining = Tighten([.. remaining.Where(face => face.Slopes[k].IsZero), .. Eliminate(shadows[k], k)]);
            if (remaining.Count > MostFaces)
                return true;
        }
        if (remaining.Count > 0)
            return false;

        int budget = SearchBudget;
        var point = new BigInteger[dimension];
        return Search(0);

        bool Search(int k)
        {
            if (k == dimension)
                return true;
            (BigInteger low, BigInteger? high) = (BigInteger.Zero, (BigInteger?)null);
            foreach (HalfSpace face in shadows[k])
            {
                var edge = new Rational(
                    face.Slopes.Take(k).Zip(point, BigInteger.Multiply).Aggregate(face.Bound, BigInteger.Subtract),
                    face.Slopes[k]
                );
                if (face.Slopes[k].Sign > 0)
                    low = BigInteger.Max(low, edge.Ceiling());
                else
                    high = BigInteger.Min(high ?? edge.Floor(), edge.Floor());
            }
            for (point[k] = low; !(point[k] > high); point[k]++)
            {
                if (--budget < 0 || Search(k + 1))
                    return true;
            }
            return false;
        }
    }

    /// <summary>The largest value of <c>slopes · m</c> on a polyhedron that holds the origin, or null if it passes the ceiling.</summary>
    public int? Maximum(int[] slopes, int ceiling)
    {
        bool Reaches(int value) => Intersect(HalfSpace.AtLeast(slopes, value)).HasPoint();
        if (Reaches(ceiling + 1))
            return null;
        (int low, int high) = (0, ceiling + 1);
        while (high - low > 1)
        {
            int probe = Math.Min(2 * low + 1, (low + high) / 2);
            (low, high) = Reaches(probe) ? (probe, high) : (low, probe);
        }
        return low;
    }

    /// <summary>Each upper bound on <c>m_k</c> is at least each lower bound, among them 0.</summary>
    private static IEnumerable<HalfSpace> Eliminate(List<HalfSpace> bounds, int k)
    {
        foreach (HalfSpace upper in bounds.Where(face => face.Slopes[k].Sign < 0))
        {
            yield return upper with
            {
                Slopes = [.. upper.Slopes.Select((slope, i) => i == k ? 0 : slope)],
            };
            foreach (HalfSpace lower in bounds.Where(face => face.Slopes[k].Sign > 0))
            {
                BigInteger Combine(BigInteger ofUpper, BigInteger ofLower) =>
                    ofUpper * lower.Slopes[k] - ofLower * upper.Slopes[k];
                yield return new([.. upper.Slopes.Zip(lower.Slopes, Combine)], Combine(upper.Bound, lower.Bound));
            }
        }
    }

    /// <summary>Moves each face onto lattice points, and drops those that <c>m ≥ 0</c> or a parallel face implies.</summary>
    private static List<HalfSpace> Tighten(IEnumerable<HalfSpace> halfSpaces) =>
        [
            .. halfSpaces
                .Where(face => face.Bound > 0 || face.Slopes.Any(slope => slope.Sign < 0))
                .Select(face =>
                {
                    BigInteger divisor = BigInteger.Max(
                        1,
                        face.Slopes.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor)
                    );
                    return new HalfSpace(
                        [.. face.Slopes.Select(slope => slope / divisor)],
                        new Rational(face.Bound, divisor).Ceiling()
                    );
                })
                .GroupBy(face => string.Join(',', face.Slopes), (_, parallel) => parallel.MaxBy(face => face.Bound)!),
        ];
}
