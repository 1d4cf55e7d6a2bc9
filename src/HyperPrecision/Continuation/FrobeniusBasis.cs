using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The local basis at a regular singular point: Frobenius series with logarithms. They are summed in the basis
/// <c>h</c> of the local system, and then changed to the basis <c>g</c> of the ray.
/// </summary>
internal sealed class FrobeniusBasis(SingularPlace place, LocalSystem local) : ILocalBasis
{
    public LocalSystem System => local;

    /// <summary>Found when first needed. Threads that race for it find the same.</summary>
    private PersistingTerms? persisting;

    public IReadOnlyList<Parameter> Exponents => local.Exponents;

    public BigComplex LocalVariable(BigComplex t) => place == SingularPlace.Origin ? t : BigComplex.One - t;

    public LaneNumber[][]? TryEvaluate(BigComplex t, IReadOnlyList<LocalSolution> solutions, Batch batch)
    {
        LaneArithmetic lanes = batch.Lanes;
        LaneNumber end = lanes.From(LocalVariable(t));
        LaneSystem InU(PolynomialSystem system) => LaneSystem.Of(system, batch).Around(lanes.Zero, end, lanes);

        var series = new FrobeniusSeries(local, InU(local.Equations), batch);
        LaneSystem? toRayBasis = local.ToRayBasis is null ? null : InU(local.ToRayBasis);

        var columns = new LaneNumber[solutions.Count][];
        for (int j = 0; j < columns.Length; j++)
        {
            LocalSolution solution = solutions[j];
            LaneNumber[] h = batch.Vector(local.Exponents.Length);
            if (!series.TrySum(solution, (n, logs) => Show(solution, n, logs, toRayBasis, batch), h))
                return null;
            columns[j] = toRayBasis?.ApplyAtOne(h, batch) ?? h;
        }
        return columns;
    }

    /// <summary>Whether any solution has a term that does not vanish at the point. It is decided exactly.</summary>
    public bool CanHave(LocalTerm term, Job job)
    {
        persisting ??= PersistingTerms.Of(local, job);
        return persisting.CanOccur(term.Output, term.Exponent, term.Log);
    }

    /// <summary>
    /// Shows the terms of the power <paramref name="n"/> to the solution's observer, if it wants them.
    /// </summary>
    private static void Show(LocalSolution solution, int n, List<History> logs, LaneSystem? toRayBasis, Batch batch)
    {
        if (solution.Observer is null || n >= solution.LeastTerms)
            return;

        using var scope = batch.Lanes.Memory.Enter();
        for (int log = 0; log < logs.Count; log++)
        {
            History h = logs[log];
            solution.Observer(n, log, InRayBasis);

            LaneNumber InRayBasis(int component) =>
                toRayBasis?.Apply(component, (power, column) => h.Value(n - power, column), batch)
                ?? h.Value(n, component);
        }
    }
}
