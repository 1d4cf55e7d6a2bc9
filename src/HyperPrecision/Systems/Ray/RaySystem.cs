using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>P(t) t dg/dt = Q(t) g</c> for <c>g_i(t) = (θ^(Basis_i) F)(t x)</c>: the Pfaffian system
/// restricted to the η contour, <c>t = 1/(1 + η)</c> (arXiv:2605.30216, section 3.2).
/// </summary>
internal sealed record RaySystem(int[][] Basis, PolynomialSystem Equations)
{
    /// <summary>
    /// For a line that misses the origin: the ray that ends where this system starts, with the same basis.
    /// </summary>
    public (SeriesAtPoint Series, RaySystem System)? Approach { get; init; }

    private LocalForm? KnownOrigin { get; init; }

    /// <summary>
    /// Restricts first and then eliminates. Special parameters and rays, which break the generic plan, get a plan of
    /// their own.
    /// </summary>
    public static RaySystem Derive(SeriesAtPoint series, SeriesShape shape, PlanCache plans, Job job)
    {
        CheckSites sites = new Fingerprint("ray system").Add(series).Sites();
        bool isGeneric = Array.TrueForAll(shape.LastIndices, last => last is null);
        RaySystem? system = isGeneric ? TryDerive(series, plans.GenericPlan(shape, job), sites, job) : null;
        system ??= TryDeriveSpecial(series, shape, sites, job);
        if (system is null)
        {
            throw new UnsupportedException(
                "No differential system could be derived at this point. Try slightly different parameters or arguments."
            );
        }

        bool mayCloseEarly = shape.Dimension > 1 && Array.Exists(shape.Factors, f => f.Kind == FactorKind.Linear);
        return mayCloseEarly ? WithoutStraySolutions(system, series, shape, sites, job) : system;
    }

    /// <summary>What the solutions look like at <c>t = 0</c>.</summary>
    public LocalForm AtOrigin(Job job) => KnownOrigin ?? LocalAnalysis.At(SingularPlace.Origin, Equations, job);

    /// <summary>The verdict of <see cref="RaySystemCheck"/>, for a system that nothing else vouches for.</summary>
    public bool IsSatisfiedBy(SeriesAtPoint series, Job job)
    {
        CheckSites sites = new Fingerprint("ray check").Add(series).Add(Basis).Add(Equations).Sites();
        return sites.Holds(site => RaySystemCheck.HoldsAt(site, this, series, job));
    }

    /// <summary>
    /// A linear factor is in the leading part of most operators, so their multiples cancel there, and leave relations
    /// of a low degree that show only at a high one. A system that closes before that is true, but too large. Its stray
    /// solutions belong to no Horn system, and can be irregular at the origin or have irrational exponents. So where
    /// the origin has no Frobenius basis, the elimination goes on as long as the rank falls.
    /// </summary>
    private static RaySystem WithoutStraySolutions(
        RaySystem system,
        SeriesAtPoint series,
        SeriesShape shape,
        CheckSites sites,
        Job job
    )
    {
        system = system with { KnownOrigin = system.AtOrigin(job) };
        if (system.KnownOrigin is LocalForm.Regular)
            return system;

        foreach (ReductionPlan plan in PlanCache.SmallerPlansOnRay(shape, PointOnRay(series, sites), job))
        {
            if (TryDerive(series, plan, sites, job) is not RaySystem smaller)
                continue;

            system = smaller with { KnownOrigin = smaller.AtOrigin(job) };
            if (system.KnownOrigin is LocalForm.Regular)
                break;
        }
        return system;
    }

    /// <summary>Learns a plan at the very parameters of the series.</summary>
    private static RaySystem? TryDeriveSpecial(SeriesAtPoint series, SeriesShape shape, CheckSites sites, Job job) =>
        TryDerive(series, PlanCache.LearnOnRay(shape, PointOnRay(series, sites), job), sites, job);

    /// <summary>The parameters of the series, and a random point of its ray.</summary>
    private static LearningPoint PointOnRay(SeriesAtPoint series, CheckSites sites)
    {
        return sites.AtLuckySite(OnRay);

        LearningPoint? OnRay(CheckSite site)
        {
            if (ModularSeries.TryCreate(series, site.Field) is not ModularSeries image)
                return null;

            ulong[] arguments = [.. image.Arguments];
            site.Field.Scale(arguments, site.NextValue());
            return new LearningPoint(site.Field, image.Bases(site.NextValue()), arguments);
        }
    }

    /// <summary>Reconstructs the system from its values modulo primes. Null if the plan fails on this ray.</summary>
    private static RaySystem? TryDerive(SeriesAtPoint series, ReductionPlan plan, CheckSites sites, Job job)
    {
        if (RayEquations.TryLift(ConnectionModulo, series.Domain, sites, job) is not PolynomialSystem equations)
            return null;

        // The system follows from the annihilators. The terms are a second opinion, for which one site is enough.
        var system = new RaySystem(plan.Basis, equations);
        bool isSatisfied = RaySystemCheck.HoldsAt(sites.Next(), system, series, job) == Decision.Yes;
        if (!isSatisfied && !system.IsSatisfiedBy(series, job))
        {
            throw new UnsupportedException(
                "The series does not satisfy the differential system derived for it, so no value is returned. "
                    + "Add eps to the parameters that are integers."
            );
        }
        return system;

        RayConnection? ConnectionModulo(PrimeField field) =>
            ModularSeries.TryCreate(series, field) is ModularSeries image ? Connection(plan, image, job) : null;
    }

    /// <summary>Replays the plan at the points <c>t x</c>. Its one derivation is <c>t d/dt</c>.</summary>
    private static RayConnection Connection(ReductionPlan plan, ModularSeries image, Job job) =>
        (epsilon, ts) =>
        {
            var points = new ulong[image.Arguments.Length][];
            for (int i = 0; i < points.Length; i++)
            {
                points[i] = [.. ts];
                image.Field.Scale(points[i], image.Arguments[i]);
            }
            return plan.Replay(image.Field, image.Bases(epsilon), points, job)?[0];
        };
}
