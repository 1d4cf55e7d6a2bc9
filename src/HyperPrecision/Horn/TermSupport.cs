using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Horn;

/// <summary>
/// Where the terms of a series are zero or infinite. Only a factor whose base is an integer at ε = 0 has zeros and
/// poles. A Pochhammer symbol that is zero for all ε makes its term zero, whatever the other factors are.
/// </summary>
internal sealed class TermSupport
{
    private readonly SeriesAtPoint series;

    /// <summary>The terms that no Pochhammer symbol makes zero.</summary>
    private readonly Polyhedron support;

    /// <exception cref="UndefinedException">A term is infinite for all ε.</exception>
    /// <exception cref="DivergentException">The series converges nowhere.</exception>
    /// <exception cref="LimitException">The search for such terms outlasts its budget.</exception>
    public TermSupport(SeriesAtPoint series)
    {
        this.series = series;
        support = SupportOf(series, out bool hasEnds);

        Growth = GrowthOf(series);
        if (Array.Exists(Growth, growth => growth > 0) && IsUnboundedAlong(Growth))
        {
            throw new DivergentException(
                "The series converges nowhere: its terms grow like a factorial. "
                    + "It needs at least as many factorials and Pochhammer symbols below the line as above it."
            );
        }

        IsFinite = Dimension == 0 || (hasEnds && !IsUnboundedAlong(IndexVectors.Ones(Dimension)));
    }

    /// <summary>Whether only finitely many terms are not zero.</summary>
    public bool IsFinite { get; }

    /// <summary>
    /// Term <c>m</c> grows like <c>|m|^(Growth · m)</c> times an exponential. All entries are zero for a complete
    /// series; negative ones make it confluent.
    /// </summary>
    public int[] Growth { get; }

    private int Dimension => series.Arguments.Count;

    /// <exception cref="UndefinedException">A term is infinite for all ε.</exception>
    public static void RejectInfiniteTerms(SeriesAtPoint series) => SupportOf(series, out _);

    /// <summary>Whether a factor, at its index <c>k</c>, makes the term zero for all ε.</summary>
    public static bool Vanishes(HornFactor factor, long k)
    {
        if (!factor.Base.IsInteger)
            return false;

        BigInteger a = factor.Base.Constant.Real.Numerator;
        if (factor.Shape.Kind == FactorKind.Linear)
            return !factor.Shape.InDenominator && a + k == 0;

        // A pole of (a)_k below the line, or a zero of it above.
        return factor.Shape.InDenominator ? a > 0 && a + k <= 0 : a <= 0 && a + k > 0;
    }

    /// <summary>
    /// What a further factor would do to these terms at ε = 0: 1 if it may give some of them a zero, -1 if a pole, and
    /// 0 if it certainly does neither.
    /// </summary>
    public int OrderOfDefect(HornFactor factor)
    {
        if (DefectOf(factor) is not Defect defect)
            return 0;
        return support.Intersect(defect.Region).HasPoint() == Decision.No ? 0 : defect.Order;
    }

    /// <summary>A bound on one index in the nonzero terms; see <see cref="Polyhedron.Maximum"/>.</summary>
    public int? LastIndex(int index, int ceiling) => support.Maximum(IndexVectors.Unit(Dimension, index), ceiling);

    /// <summary>A bound on the total degree of the nonzero terms; see <see cref="Polyhedron.Maximum"/>.</summary>
    public int? LastDegree(int ceiling) => support.Maximum(IndexVectors.Ones(Dimension), ceiling);

    /// <summary>
    /// A lower bound on the power of ε in every term: the least such power, unless the search is cut short.
    /// </summary>
    public int LowestPower()
    {
        List<Defect> regulated = Defects(series.Factors.Where(factor => factor.Base.DependsOnEpsilon));
        return regulated.Exists(defect => defect.IsPole) ? LowestPowerIn(support, regulated, ceiling: 0) : 0;
    }

    /// <summary>The same for the terms but the first. It may be positive: 2 in <c>2F1(ε, ε; c; x)</c>.</summary>
    public int LowestPowerOfLaterTerms()
    {
        List<Defect> regulated = Defects(series.Factors.Where(factor => factor.Base.DependsOnEpsilon));
        Polyhedron laterTerms = support.Intersect(HalfSpace.AtLeast(IndexVectors.Ones(Dimension), 1));
        return LowestPowerIn(laterTerms, regulated, ceiling: regulated.Count(defect => !defect.IsPole));
    }

    /// <summary>A lower bound on the power of ε that the defects give some terms, and at most the ceiling.</summary>
    private static int LowestPowerIn(Polyhedron terms, List<Defect> regulated, int ceiling)
    {
        Defect[] polesFirst = [.. regulated.OrderBy(defect => defect.Order)];
        int lowest = ceiling;
        int branchesLeft = Tuning.PoleSearchBranches;
        Search(next: 0, terms, power: 0);
        return lowest;

        // Branch and bound. In the region, the defects before the next one give the terms this power of ε.
        void Search(int next, Polyhedron region, int power)
        {
            int polesToCome = polesFirst.Skip(next).Count(defect => defect.IsPole);
            int leastPossible = power - polesToCome;
            if (leastPossible >= lowest || region.HasPoint() == Decision.No)
                return;

            if (next == polesFirst.Length || branchesLeft == 0)
            {
                lowest = leastPossible;
                return;
            }
            branchesLeft--;

            // A term lies in the region of the next defect, or beyond one of its faces.
            Defect defect = polesFirst[next];
            Search(next + 1, region.Intersect(defect.Region), power + defect.Order);
            foreach (HalfSpace face in defect.Region)
                Search(next + 1, region.Intersect(face.Complement), power);
        }
    }

    /// <summary>The terms that no Pochhammer symbol makes zero. None of them may be infinite.</summary>
    private static Polyhedron SupportOf(SeriesAtPoint series, out bool hasEnds)
    {
        List<Defect> permanent = Defects(series.Factors.Where(factor => !factor.Base.DependsOnEpsilon));
        List<Defect> ends = permanent.FindAll(defect => defect.EndsTheSum);
        List<HalfSpace> faces = ends.ConvertAll(defect => defect.Region.Single().Complement);
        var support = new Polyhedron(series.Arguments.Count, faces);

        RequireFiniteTerms(support, permanent.FindAll(defect => defect.IsPole));

        hasEnds = ends.Count > 0;
        return support;
    }

    /// <summary>
    /// By Stirling's formula, each Pochhammer symbol adds its slopes, and each <c>m_i!</c> takes 1 off.
    /// </summary>
    private static int[] GrowthOf(SeriesAtPoint series)
    {
        var growth = new int[series.Arguments.Count];
        Array.Fill(growth, -1);
        foreach (HornFactor factor in series.Factors.Where(factor => factor.Shape.Kind == FactorKind.Pochhammer))
        {
            for (int i = 0; i < growth.Length; i++)
                growth[i] += factor.Shape.Sign * factor.Shape.Slopes[i];
        }
        return growth;
    }

    private static string Describe(HornFactor factor) =>
        factor.Shape.Kind == FactorKind.Linear
            ? $"the linear factor with constant {factor.Base}"
            : $"the Pochhammer symbol of {factor.Base}";

    /// <summary>A pole that is certain counts before one that could only not be ruled out.</summary>
    private static void RequireFiniteTerms(Polyhedron support, List<Defect> poles)
    {
        Defect? undecided = null;
        foreach (Defect pole in poles)
        {
            Decision isReached = support.Intersect(pole.Region).HasPoint();
            if (isReached == Decision.Yes)
            {
                throw new UndefinedException(
                    $"A term of the series is infinite, because of {Describe(pole.Factor)}. "
                        + "Add eps to that parameter to expand around the pole."
                );
            }
            if (isReached == Decision.Undecided)
                undecided ??= pole;
        }

        if (undecided is not null)
        {
            throw new LimitException(
                $"It could not be decided whether {Describe(undecided.Factor)} makes a term of the series infinite. "
                    + "Add eps to that parameter."
            );
        }
    }

    /// <summary>Whether <c>slopes · m</c> grows without bound on the support.</summary>
    private bool IsUnboundedAlong(int[] slopes) => support.HasEndlessDirection(HalfSpace.AtLeast(slopes, 1));

    private static List<Defect> Defects(IEnumerable<HornFactor> factors) =>
        [.. factors.Select(DefectOf).OfType<Defect>()];

    private static Defect? DefectOf(HornFactor factor)
    {
        if (!factor.Base.Constant.IsInteger)
            return null;

        BigInteger a = factor.Base.Constant.Real.Numerator;
        int[] slopes = factor.Shape.Slopes;
        int sign = factor.Shape.Sign;

        // a + k has a zero at k = -a.
        if (factor.Shape.Kind == FactorKind.Linear)
            return new Defect(factor, sign, [HalfSpace.AtLeast(slopes, -a), HalfSpace.AtMost(slopes, -a)]);

        // (a)_k has a zero for a ≤ 0 < a + k.
        if (a <= 0 && Array.Exists(slopes, slope => slope > 0))
            return new Defect(factor, sign, [HalfSpace.AtLeast(slopes, 1 - a)]);

        // (a)_k has a pole for a + k ≤ 0 < a.
        if (a > 0 && Array.Exists(slopes, slope => slope < 0))
            return new Defect(factor, -sign, [HalfSpace.AtMost(slopes, -a)]);

        return null;
    }

    /// <summary>In the region the factor gives the term a zero (order 1) or a pole (order -1) at ε = 0.</summary>
    private sealed record Defect(HornFactor Factor, int Order, HalfSpace[] Region)
    {
        public bool IsPole => Order < 0;

        public bool EndsTheSum => !IsPole && Factor.Shape.Kind == FactorKind.Pochhammer;
    }
}
