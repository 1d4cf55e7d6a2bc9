using System.Numerics;

namespace HyperPrecision.Horn;

/// <summary>
/// Where the terms of a series are zero or infinite. Only a factor whose base is an integer at ε = 0 has zeros and
/// poles. A Pochhammer symbol that is zero for all ε makes its term zero, whatever the other factors are.
/// </summary>
internal sealed class TermSupport
{
    private const int PoleSearchBudget = 400;

    private readonly SeriesAtPoint series;

    /// <summary>The terms that no Pochhammer symbol makes zero.</summary>
    private readonly Polyhedron support;

    /// <exception cref="UndefinedException">A term is infinite for all ε.</exception>
    /// <exception cref="DivergentException">The series converges nowhere.</exception>
    public TermSupport(SeriesAtPoint series)
    {
        this.series = series;
        Defect[] exact =
        [
            .. series.Factors.Where(factor => !factor.Base.DependsOnEpsilon).Select(DefectOf).OfType<Defect>(),
        ];
        Defect[] ends = Array.FindAll(exact, defect => defect.EndsTheSum);
        support = new(Dimension, [.. ends.Select(defect => defect.Region[0].Complement)]);
        if (Array.Find(exact, defect => defect.Order < 0 && support.Intersect(defect.Region).HasPoint()) is Defect pole)
        {
            string name =
                pole.Factor.Shape.Kind == FactorKind.Linear
                    ? "the linear factor with constant"
                    : "the Pochhammer symbol of";
            throw new UndefinedException(
                $"A term of the series is infinite, because of {name} {pole.Factor.Base}. Add eps to that parameter to expand around the pole."
            );
        }

        FactorShape[] symbols =
        [
            .. series.Factors.Select(factor => factor.Shape).Where(shape => shape.Kind == FactorKind.Pochhammer),
        ];
        Growth =
        [
            .. Enumerable.Range(0, Dimension).Select(i => symbols.Sum(shape => shape.Sign * shape.Slopes[i]) - 1),
        ];
        if (Array.Exists(Growth, growth => growth > 0) && IsUnboundedAlong(Growth))
        {
            throw new DivergentException(
                "The series converges nowhere: its terms grow like a factorial. It needs at least as many factorials and Pochhammer symbols below the line as above it."
            );
        }
        IsFinite = Dimension == 0 || (ends.Length > 0 && !IsUnboundedAlong([.. Enumerable.Repeat(1, Dimension)]));
    }

    public bool IsFinite { get; }

    /// <summary>Term <c>m</c> grows like <c>|m|^(Growth · m)</c> times an exponential. All zero for a complete series; negative entries make it confluent.</summary>
    public int[] Growth { get; }

    private int Dimension => series.Arguments.Count;

    /// <summary>The largest value of one index in a nonzero term, or null if it passes the ceiling.</summary>
    public int? LastIndex(int index, int ceiling) =>
        support.Maximum([.. Enumerable.Range(0, Dimension).Select(i => i == index ? 1 : 0)], ceiling);

    /// <summary>The largest total degree of a nonzero term, or null if it passes the ceiling.</summary>
    public int? LastDegree(int ceiling) => support.Maximum([.. Enumerable.Repeat(1, Dimension)], ceiling);

    /// <summary>A lower bound on the power of ε in every term: the least such power, unless the search is cut short.</summary>
    public int LowestPower()
    {
        Defect[] defects =
        [
            .. series
                .Factors.Where(factor => factor.Base.DependsOnEpsilon)
                .Select(DefectOf)
                .OfType<Defect>()
                .OrderBy(defect => defect.Order),
        ];
        if (!Array.Exists(defects, defect => defect.Order < 0))
            return 0;
        (int lowest, int budget) = (0, PoleSearchBudget);
        Search(0, support, 0);
        return lowest;

        // Branch and bound: each factor is at its defect or away from it.
        void Search(int next, Polyhedron region, int power)
        {
            int atBest = power + defects.Skip(next).Sum(defect => Math.Min(defect.Order, 0));
            if (atBest >= lowest || !region.HasPoint())
                return;
            if (next == defects.Length || --budget < 0)
            {
                lowest = atBest;
                return;
            }
            Search(next + 1, region.Intersect(defects[next].Region), power + defects[next].Order);
            foreach (HalfSpace face in defects[next].Region)
                Search(next + 1, region.Intersect(face.Complement), power);
        }
    }

    /// <summary>Whether the term is zero for all ε.</summary>
    public static bool Vanishes(HornFactor factor, long k) =>
        factor.Base.IsInteger
        && factor.Base.Constant.Real.Numerator is var a
        && factor.Shape switch
        {
            { Kind: FactorKind.Linear } => !factor.Shape.InDenominator && a + k == 0,
            { InDenominator: false } => a <= 0 && a + k > 0,
            _ => a > 0 && a + k <= 0,
        };

    private bool IsUnboundedAlong(int[] slopes) =>
        support.RecessionCone.Intersect(HalfSpace.AtLeast(slopes, 1)).HasPoint();

    /// <summary><c>(a)_k</c> has a zero for <c>a ≤ 0 &lt; a + k</c> and a pole for <c>a + k ≤ 0 &lt; a</c>; <c>a + k</c> has a zero.</summary>
    private static Defect? DefectOf(HornFactor factor)
    {
        if (!factor.Base.Constant.IsInteger)
            return null;
        BigInteger a = factor.Base.Constant.Real.Numerator;
        (FactorKind kind, int[] slopes, _) = factor.Shape;
        if (kind == FactorKind.Linear)
            return new(factor, factor.Shape.Sign, [HalfSpace.AtLeast(slopes, -a), HalfSpace.AtMost(slopes, -a)]);
        if (a <= 0)
            return Array.Exists(slopes, slope => slope > 0)
                ? new(factor, factor.Shape.Sign, [HalfSpace.AtLeast(slopes, 1 - a)])
                : null;
        return Array.Exists(slopes, slope => slope < 0)
            ? new(factor, -factor.Shape.Sign, [HalfSpace.AtMost(slopes, -a)])
            : null;
    }

    /// <summary>In the region the factor gives the term a zero (order 1) or a pole (order -1) at ε = 0.</summary>
    private sealed record Defect(HornFactor Factor, int Order, HalfSpace[] Region)
    {
        public bool EndsTheSum => Order > 0 && Factor.Shape.Kind == FactorKind.Pochhammer;
    }
}
