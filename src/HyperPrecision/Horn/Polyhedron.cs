using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Horn;

/// <summary>
/// The lattice points <c>m ≥ 0</c> in some half-spaces. Fourier-Motzkin elimination removes one coordinate after
/// another, and leaves bounds on each in terms of those before it. A search within these bounds finds a point.
/// </summary>
internal sealed class Polyhedron(int dimension, IReadOnlyList<HalfSpace> faces)
{
    /// <summary>A thin, unbounded polyhedron may have no lattice point, so the search needs an end.</summary>
    private const int SearchBudget = 20_000;

    /// <summary>Each elimination can square the number of faces, so that needs an end too.</summary>
    private const int MostFaces = 5_000;

    public Polyhedron Intersect(params IEnumerable<HalfSpace> more) => new(dimension, [.. faces, .. more]);

    /// <summary>Whether it has no end in a direction that raises all these coordinates, and moves no others.</summary>
    /// <param name="rising">The coordinates that must rise.</param>
    /// <param name="moving">Those that may, the rising ones included.</param>
    public bool IsUnbounded(IEnumerable<int> rising, IEnumerable<int> moving)
    {
        if (faces.Count == 0)
            return true;

        IEnumerable<int> held = Enumerable.Range(0, dimension).Except(moving);
        IEnumerable<HalfSpace> rises = rising.Select(i => HalfSpace.AtLeast(IndexVectors.Unit(dimension, i), 1));
        IEnumerable<HalfSpace> stays = held.Select(i => HalfSpace.AtMost(IndexVectors.Unit(dimension, i), 0));
        return HasEndlessDirection([.. rises, .. stays]);
    }

    /// <summary>Whether there is a lattice point. Undecided if the polyhedron outlasts the budgets.</summary>
    public Decision HasPoint()
    {
        bool holdsOrigin = faces.All(face => face.Bound <= 0);
        if (holdsOrigin)
            return Decision.Yes;

        Decision isConsistent = EliminateAll(out List<HalfSpace>[] bounds);
        return isConsistent == Decision.Yes ? SearchWithin(bounds) : isConsistent;
    }

    /// <summary>
    /// Whether one of the directions in which the polyhedron, if not empty, has no end meets some conditions
    /// <c>slopes · m ≥ bound</c> with bounds of at least 0. A rational direction has an integer multiple that does too,
    /// so this needs no search.
    /// </summary>
    /// <exception cref="LimitException">The elimination outlasts its budget.</exception>
    public bool HasEndlessDirection(params IEnumerable<HalfSpace> conditions)
    {
        var recessionCone = new Polyhedron(dimension, [.. faces.Select(face => face with { Bound = 0 })]);
        return recessionCone.Intersect(conditions).EliminateAll(out _) switch
        {
            Decision.Yes => true,
            Decision.No => false,
            _ => throw new LimitException(
                "It could not be decided whether the series ends. Add eps to some of the parameters that are integers."
            ),
        };
    }

    /// <summary>
    /// A bound on <c>slopes · m</c> on a polyhedron that holds the origin, or null if none is found up to the ceiling.
    /// It is the largest value, unless the budgets run out.
    /// </summary>
    public int? Maximum(int[] slopes, int ceiling)
    {
        if (Reaches(ceiling + 1))
            return null;

        // Doubling and then bisection, so that a small maximum is found soon.
        int reached = 0;
        int missed = ceiling + 1;
        while (missed - reached > 1)
        {
            int probe = Math.Min(2 * reached + 1, (reached + missed) / 2);
            if (Reaches(probe))
                reached = probe;
            else
                missed = probe;
        }
        return reached;

        bool Reaches(int value) => Intersect(HalfSpace.AtLeast(slopes, value)).HasPoint() != Decision.No;
    }

    /// <summary>
    /// No if there is no lattice point, Yes if there is at least a rational one, and undecided at too many faces.
    /// </summary>
    /// <param name="bounds">After a Yes, <c>bounds[k]</c> limits <c>m_k</c>, given the coordinates before it.</param>
    private Decision EliminateAll(out List<HalfSpace>[] bounds)
    {
        bounds = new List<HalfSpace>[dimension];
        List<HalfSpace> remaining = Simplify(faces);
        for (int k = dimension - 1; k >= 0; k--)
        {
            bounds[k] = remaining.FindAll(face => !face.Slopes[k].IsZero);
            List<HalfSpace> others = remaining.FindAll(face => face.Slopes[k].IsZero);
            remaining = Simplify([.. others, .. Eliminate(bounds[k], k)]);
            if (remaining.Count > MostFaces)
                return Decision.Undecided;
        }

        // A face that is left has no coordinates, and says 0 ≥ Bound > 0.
        return remaining.Count == 0 ? Decision.Yes : Decision.No;
    }

    /// <summary>Tries the coordinates depth first, until it finds a point or runs out of budget.</summary>
    private static Decision SearchWithin(List<HalfSpace>[] bounds)
    {
        int budget = SearchBudget;
        var point = new BigInteger[bounds.Length];
        return SearchFrom(0);

        Decision SearchFrom(int k)
        {
            if (k == point.Length)
                return Decision.Yes;

            (BigInteger lowest, BigInteger? highest) = Range(bounds[k], point, k);
            for (point[k] = lowest; highest is null || point[k] <= highest; point[k]++)
            {
                budget--;
                Decision hasPoint = budget < 0 ? Decision.Undecided : SearchFrom(k + 1);
                if (hasPoint != Decision.No)
                    return hasPoint;
            }
            return Decision.No;
        }
    }

    /// <summary>The values that the bounds leave for <c>m_k</c>, given the coordinates before it.</summary>
    private static (BigInteger Lowest, BigInteger? Highest) Range(List<HalfSpace> bounds, BigInteger[] point, int k)
    {
        BigInteger lowest = 0;
        BigInteger? highest = null;
        foreach (HalfSpace face in bounds)
        {
            // Slopes_k m_k ≥ Bound - Σ_(i<k) Slopes_i m_i
            BigInteger rest = face.Bound;
            for (int i = 0; i < k; i++)
                rest -= face.Slopes[i] * point[i];

            var edge = new Rational(rest, face.Slopes[k]);
            if (face.Slopes[k].Sign > 0)
                lowest = BigInteger.Max(lowest, edge.Ceiling());
            else if (highest is null || edge.Floor() < highest)
                highest = edge.Floor();
        }
        return (lowest, highest);
    }

    /// <summary>
    /// The conditions that each upper bound on <c>m_k</c> is at least 0, and at least each lower bound.
    /// </summary>
    private static IEnumerable<HalfSpace> Eliminate(List<HalfSpace> bounds, int k)
    {
        foreach (HalfSpace upper in bounds.Where(face => face.Slopes[k].Sign < 0))
        {
            BigInteger[] withoutK = [.. upper.Slopes];
            withoutK[k] = 0;
            yield return new HalfSpace(withoutK, upper.Bound);

            foreach (HalfSpace lower in bounds.Where(face => face.Slopes[k].Sign > 0))
                yield return SumWithout(k, upper, lower);
        }
    }

    /// <summary>The sum of positive multiples of two inequalities in which <c>m_k</c> cancels.</summary>
    private static HalfSpace SumWithout(int k, HalfSpace upper, HalfSpace lower)
    {
        BigInteger upperWeight = lower.Slopes[k];
        BigInteger lowerWeight = -upper.Slopes[k];
        var slopes = new BigInteger[upper.Slopes.Length];
        for (int i = 0; i < slopes.Length; i++)
            slopes[i] = upperWeight * upper.Slopes[i] + lowerWeight * lower.Slopes[i];
        return new HalfSpace(slopes, upperWeight * upper.Bound + lowerWeight * lower.Bound);
    }

    /// <summary>Tightens each face, and drops those that <c>m ≥ 0</c> or a parallel face implies.</summary>
    private static List<HalfSpace> Simplify(IEnumerable<HalfSpace> halfSpaces)
    {
        var tightened = halfSpaces.Where(face => !face.HoldsTheOrthant).Select(face => face.Tightened());
        var byDirection = tightened.GroupBy(face => string.Join(',', face.Slopes));
        return [.. byDirection.Select(parallel => parallel.MaxBy(face => face.Bound)!)];
    }
}
