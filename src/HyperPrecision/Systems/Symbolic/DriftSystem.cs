using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>P τ dg/dτ = Q g</c> on the segment of the points <c>x + iδ d</c>, with <c>τ = 1 - δ</c>. So
/// <c>δ = 0</c> is its target, and <c>δ</c> is the local variable there.
/// <para>
/// The segment may lie inside the singular locus. The elimination then finds the relations that hold on the locus for a
/// solution that is holomorphic across it, and the rank is lower.
/// </para>
/// </summary>
/// <param name="Components">The exponents of θ in each component of <c>g</c>.</param>
/// <param name="Equations">The system.</param>
/// <param name="HoldsForGenericBases">Whether it is the system for generic bases, taken at those of the series.</param>
internal sealed record DriftSystem(int[][] Components, PolynomialSystem Equations, bool HoldsForGenericBases)
{
    private static UnsupportedException NoSystem =>
        new(
            "No differential system could be derived for the limit that I0 asks for. "
                + "Add eps to the parameters that are integers, or give I0 a small finite value."
        );

    /// <summary>The system whose first components are the given θ-monomials.</summary>
    public static DriftSystem Derive(DriftPlane plane, int[][] outputs, Job job) =>
        TryDerive(plane, outputs, isTangential: false, job) ?? throw NoSystem;

    /// <summary>
    /// The same with the components of a <see cref="TangentialPlan"/>, for generic bases. Null if all variables move,
    /// or if it has a pole at the bases of the series.
    /// </summary>
    public static DriftSystem? TryDeriveTangential(DriftPlane plane, int[][] outputs, Job job) =>
        plane.Series.Arguments.Any(x => x.Drift.IsZero) ? TryDerive(plane, outputs, isTangential: true, job) : null;

    private static DriftSystem? TryDerive(DriftPlane plane, int[][] outputs, bool isTangential, Job job)
    {
        int[][] derivations = MovingGroups(plane.Series.Arguments);
        CheckSites sites = new Fingerprint("drift system").Add(plane.Series).Add(outputs).Sites();
        CheckSite site = sites.Next();
        ulong[] point = plane.GenericTarget(site);

        DriftSystem? TryWith(ulong[] bases, bool areGeneric)
        {
            var learningPoint = new LearningPoint(site.Field, bases, point);
            IComponentPlan plan = isTangential
                ? TangentialPlan.Learn(plane, derivations, outputs, learningPoint, job)
                : new ComponentPlan(plane.Shape, derivations, outputs, learningPoint, job);
            var connection = new GivenConnection(
                field => TryOnSegment(plane, plan, derivations, field, job),
                HasI: true,
                sites
            );
            PolynomialSystem? equations = connection.TryEquations(Bases(plane.Series), job);
            return equations is null ? null : new(plan.Components, equations, areGeneric);
        }

        DriftSystem? generic = TryWith(plane.GenericBases(site), areGeneric: true);
        if (generic is not null || isTangential)
            return generic;
        return TryWith(ActualBases(plane.Series, site), areGeneric: false);
    }

    /// <summary>The system on one ray of the plane, whose first components are the given θ-monomials.</summary>
    /// <param name="plane">The plane.</param>
    /// <param name="nearby">The series at a finite <c>δ</c>.</param>
    /// <param name="outputs">The θ-monomials.</param>
    /// <param name="job">The call.</param>
    public static RaySystem OnRay(DriftPlane plane, SeriesAtPoint nearby, int[][] outputs, Job job)
    {
        ComplexRational[] x = [.. nearby.Arguments.Select(argument => argument.Value)];
        int[] allVariables = [.. Enumerable.Range(0, x.Length)];
        CheckSites sites = new Fingerprint("drift ray").Add(plane.Series).Add(nearby).Add(outputs).Sites();
        CheckSite site = sites.Next();
        ulong[] target = site.Field.TryReduceAll(x) ?? throw SampledFunctions.Failure;
        ulong[] point = DriftPlane.GenericPointOnRay(site, target);

        RaySystem? TryWith(ulong[] bases)
        {
            var plan = new ComponentPlan(
                plane.Shape,
                [allVariables],
                outputs,
                new LearningPoint(site.Field, bases, point),
                job
            );
            var connection = new GivenConnection(field => TryOnRay(x, plan, field, job), nearby.Domain.HasI, sites);
            return connection.TryRaySystem(nearby, plan.Components, Bases(nearby), job);
        }

        return TryWith(plane.GenericBases(site)) ?? TryWith(ActualBases(nearby, site)) ?? throw NoSystem;
    }

    private static Parameter[] Bases(SeriesAtPoint series) => [.. series.Factors.Select(factor => factor.Base)];

    /// <summary>The bases at a generic ε, drawn at a site.</summary>
    private static ulong[] ActualBases(SeriesAtPoint series, CheckSite site)
    {
        PrimeField field = site.Field;
        ulong[]? constants = field.TryReduceAll(Bases(series).Select(value => value.Constant));
        ulong[]? slopes = field.TryReduceAll(Bases(series).Select(value => value.Slope));
        if (constants is null || slopes is null)
            throw SampledFunctions.Failure;
        return new Line(constants, slopes).At(field, site.NextValue());
    }

    /// <summary>The variables that drift, in groups whose ratios stay fixed.</summary>
    private static int[][] MovingGroups(IReadOnlyList<Argument> arguments)
    {
        IEnumerable<int> moving = Enumerable.Range(0, arguments.Count).Where(i => !arguments[i].Drift.IsZero);
        return [.. moving.GroupBy(i => arguments[i].Value / arguments[i].Drift).Select(group => group.ToArray())];
    }

    /// <summary>
    /// <c>τ d/dτ = Σ (τ/x_j) (dx_j/dτ) θ_j</c> with <c>dx_j/dτ = -i d_j</c>. The variables of a group share their
    /// weight.
    /// </summary>
    private static ParametricConnection? TryOnSegment(
        DriftPlane plane,
        IComponentPlan plan,
        int[][] groups,
        PrimeField field,
        Job job
    )
    {
        if (plane.Targets(field) is not Line targets)
            return null;

        return (bases, taus) =>
        {
            ulong[][] points = ModularMatrix.Create(targets.Point.Length, taus.Length);
            for (int s = 0; s < taus.Length; s++)
            {
                ulong delta = field.Subtract(field.One, taus[s]);
                ulong[] x = targets.At(field, field.Multiply(field.I, delta));
                for (int j = 0; j < x.Length; j++)
                    points[j][s] = x[j];
            }

            var weights = new ulong[groups.Length][];
            for (int g = 0; g < groups.Length; g++)
            {
                int j = groups[g][0];
                ulong[] inverses = [.. points[j]];
                if (!field.TryInvertAll(inverses))
                    return null;

                weights[g] = [.. inverses.Zip(taus, field.Multiply)];
                field.Scale(weights[g], field.Negate(field.Multiply(field.I, targets.Direction[j])));
            }
            return plan.Matrix(field, bases, points, weights, job);
        };
    }

    private static ParametricConnection? TryOnRay(ComplexRational[] x, ComponentPlan plan, PrimeField field, Job job)
    {
        if (field.TryReduceAll(x) is not ulong[] target)
            return null;

        return (bases, ts) =>
        {
            ulong[] ones = Array.ConvertAll(ts, _ => field.One);
            return plan.Matrix(field, bases, DriftPlane.PointsOnRay(field, target, ts), [ones], job);
        };
    }
}
