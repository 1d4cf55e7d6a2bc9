using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// The singular points of all the rays of a <see cref="DriftPlane"/>, as the roots of exact polynomials in <c>t</c> and
/// <c>δ</c>. They are the factors of <c>det P</c>, as in <see cref="SingularFactors"/>, that two sets of generic bases
/// share. So they include the points that leave no trace at <c>δ = 0</c>, where exponents cancel or an argument is
/// zero.
/// <para>
/// A factor in <c>δ</c> alone, such as that of <c>x = y</c> for F1, is left out, and may be. The function is
/// holomorphic at the origin, so its Laurent series around such a <c>δ</c> has no principal part for small <c>t</c>,
/// and by analytic continuation none along any path.
/// </para>
/// </summary>
internal static class DriftLocus
{
    /// <summary><c>t</c>. The origin is singular for a contour that comes back to it.</summary>
    private static readonly DriftingPolynomial Origin = new([
        [new(0), new(1)],
    ]);

    /// <summary>Polynomials that each have simple roots for all but finitely many <c>δ</c>.</summary>
    public static DriftingPolynomial[] Of(DriftPlane plane, PlanCache plans, Job job)
    {
        CheckSites sites = new Fingerprint("drift locus").Add(plane.Series).Sites();
        ReductionPlan plan = PlanFor(plane, plans, sites.Next(), job);

        // In the reconstruction, z = iδ has the place of ε.
        var domain = new CoefficientDomain(plane.HasI, HasEpsilon: true);
        GaussianInteger[][][] inZ = Reconstruction.Lift(
            field => TryFactors(plane, plan, sites.Over(field), job),
            domain,
            sites,
            job
        );

        List<GaussianInteger[][]> distinct = [];
        foreach (GaussianInteger[][] factor in inZ.Where(factor => factor.Length > 1))
        {
            if (!distinct.Exists(other => AreEqual(factor, other)))
                distinct.Add(factor);
        }
        return [Origin, .. distinct.Select(InDelta)];
    }

    /// <summary>The usual plan, unless the whole plane is special for it.</summary>
    private static ReductionPlan PlanFor(DriftPlane plane, PlanCache plans, CheckSite site, Job job)
    {
        PrimeField field = site.Field;
        ulong[] bases = plane.GenericBases(site);
        ulong[] point = DriftPlane.GenericPointOnRay(site, plane.GenericTarget(site));
        if (plane.HasGenericShape)
        {
            ReductionPlan usual = plans.GenericPlan(plane.Shape, job);
            if (usual.Replay(field, bases, DriftPlane.PointsOnRay(field, point, [field.One]), job) is not null)
                return usual;
        }
        return PlanCache.LearnOnRay(plane.Shape, new LearningPoint(field, bases, point), job);
    }

    /// <summary>For each <c>z</c>, a factor for each diagonal block of <c>P</c>; null at an unlucky prime.</summary>
    private static Probe? TryFactors(DriftPlane plane, ReductionPlan plan, CheckSite site, Job job)
    {
        PrimeField field = site.Field;
        if (plane.Targets(field) is not Line targets)
            return null;

        RayConnection first = Connection(plane.GenericBases(site));
        RayConnection second = Connection(plane.GenericBases(site));

        // Each prime learns the degrees anew, so that no check rests on the degrees at another.
        if (RowReducedForm.TryLearn(site, first, job) is not RowReducedForm form)
            return null;

        return z =>
        {
            ulong[][]? rows = form.Rows(field, first, z);
            ulong[][]? otherRows = form.Rows(field, second, z);
            return rows is null || otherRows is null ? null : SharedFactors(field, rows, otherRows);
        };

        RayConnection Connection(ulong[] bases) =>
            (z, ts) => plan.Replay(field, bases, DriftPlane.PointsOnRay(field, targets.At(field, z), ts), job)?[0];
    }

    /// <summary>Each factor is without the root 0, and has the constant term 1.</summary>
    private static ulong[][] SharedFactors(PrimeField field, ulong[][] rows, ulong[][] otherRows)
    {
        var layout = new RowLayout(rows.Length);
        bool HasEntry(int i, int j) =>
            Enumerable.Range(0, layout.Degree(rows[i]) + 1).Any(power => rows[i][layout.Left(power, j)] != 0);

        List<ulong[]> factors = [];
        foreach (int[] block in BlockTriangular.Blocks(rows.Length, HasEntry))
        {
            ulong[] shared = field.Gcd(
                SingularFactors.SquarefreeDeterminant(field, layout, rows, block),
                SingularFactors.SquarefreeDeterminant(field, layout, otherRows, block)
            );
            ulong[] factor = shared[shared.AsSpan().IndexOfAnyExcept(0UL)..];
            field.Scale(factor, field.Invert(factor[0]));
            factors.Add(factor);
        }
        return [.. factors];
    }

    private static bool AreEqual(GaussianInteger[][] a, GaussianInteger[][] b) =>
        a.Length == b.Length && a.Zip(b).All(pair => pair.First.SequenceEqual(pair.Second));

    /// <summary>From the coefficients of <c>t^n z^k</c>, indexed <c>[n][k]</c>, with <c>z^k = i^k δ^k</c>.</summary>
    private static DriftingPolynomial InDelta(GaussianInteger[][] inZ)
    {
        var parts = new GaussianInteger[inZ.Max(coefficient => coefficient.Length)][];
        GaussianInteger powerOfI = new(1);
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k] = Array.ConvertAll(inZ, coefficient => coefficient.ElementAtOrDefault(k) * powerOfI);
            powerOfI *= new GaussianInteger(0, 1);
        }
        return new(parts);
    }
}
