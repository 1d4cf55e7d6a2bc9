using System.Diagnostics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Kernel;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;

namespace HyperPrecision.Continuation;

/// <summary>
/// The local basis at a regular singular point: Frobenius series with logarithms. They are summed in the basis
/// <c>h</c> of the local system, and then changed to the basis <c>g</c> of the ray. At an irregular point the series
/// are formal, and give only the solutions that are free of exponentials.
/// </summary>
internal sealed class FrobeniusBasis(SingularPlace place, LocalSystem local) : ILocalBasis
{
    /// <summary>See <see cref="FrobeniusSeries.TrySum"/>.</summary>
    private delegate bool SeriesSummer(LocalSolution solution, Action<int, List<History>> onTerm, LaneNumber[] result);

    public LocalSystem System => local;

    /// <summary>Found when first needed. Threads that race for it find the same.</summary>
    private PersistingTerms? persisting;

    public IReadOnlyList<Parameter> Exponents => local.Exponents;

    public BigComplex LocalVariable(BigComplex t) => place == SingularPlace.Origin ? t : BigComplex.One - t;

    /// <summary>Null at a regular singular point.</summary>
    public ExponentialParts? Exponentials { get; private init; }

    /// <summary>The series beside each exponential that oscillates.</summary>
    public IReadOnlyList<(Oscillation Oscillation, FrobeniusBasis Basis)> Oscillating { get; private init; } = [];

    /// <summary>
    /// At an irregular target, which <c>s</c> approaches in a direction. Null for irrational exponents.
    /// </summary>
    public static FrobeniusBasis? AtIrregularTarget(PolynomialSystem ray, GaussianInteger direction, Job job)
    {
        // The facts of the transport say so already. This only refuses where a proof is asked for.
        _ = job.Estimate("a limit at an irregular singular point");

        if (LocalAnalysis.SimpleForm(SingularPlace.Target, ray, job) is not LocalSystem simple)
            return null;

        var exponentials = new ExponentialParts(ray, count: ray.Rank - simple.Exponents.Length, direction, job);
        return new(SingularPlace.Target, simple)
        {
            Exponentials = exponentials,
            Oscillating =
            [
                .. exponentials.Oscillations.Select(x => (x, new FrobeniusBasis(SingularPlace.Origin, x.System))),
            ],
        };
    }

    public LaneNumber[][]? TryEvaluate(BigComplex t, IReadOnlyList<LocalSolution> solutions, Batch batch)
    {
        Debug.Assert(Exponentials is null);
        BigComplex s = LocalVariable(t);
        var series = new FrobeniusSeries(local, InU(local.Equations, s, batch), batch);
        return TrySumEach(series.TrySum, s, solutions, batch);
    }

    /// <summary>The same at an irregular point, at a value of the local variable, and to the given bits.</summary>
    public LaneNumber[][]? TrySumFormally(BigComplex s, LocalSolution[] solutions, int accurateBits, Batch batch)
    {
        var series = new FormalSeries(local, InU(local.Equations, s, batch), accurateBits, batch);
        return TrySumEach(series.TrySum, s, solutions, batch);
    }

    /// <summary>The unit vectors of <c>h</c> that have no exponent, in the basis of the ray.</summary>
    public IEnumerable<LaneNumber[]> ComponentsWithoutExponent(BigComplex s, Batch batch)
    {
        LaneSystem toRayBasis = InU(local.ToRayBasis!, s, batch);
        for (int i = local.Exponents.Length; i < toRayBasis.Rank; i++)
        {
            LaneNumber[] unit = batch.Vector(toRayBasis.Rank);
            batch.Lanes.FromInteger(1, unit[i]);
            yield return toRayBasis.ApplyAtOne(unit, batch);
        }
    }

    /// <summary>Whether any solution has a term that does not vanish at the point. It is decided exactly.</summary>
    public bool CanHave(LocalTerm term, Job job)
    {
        if (term.Oscillation is Oscillation oscillation)
        {
            FrobeniusBasis basis = Oscillating.First(pair => pair.Oscillation == oscillation).Basis;
            return basis.CanHave(term with { Oscillation = null }, job);
        }

        persisting ??= PersistingTerms.Of(local, job);
        return persisting.CanOccur(term.Output, term.Exponent, term.Log);
    }

    private static LaneSystem InU(PolynomialSystem system, BigComplex s, Batch batch) =>
        LaneSystem.Of(system, batch).Around(batch.Lanes.Zero, batch.Lanes.From(s), batch.Lanes);

    private LaneNumber[][]? TrySumEach(
        SeriesSummer trySum,
        BigComplex s,
        IReadOnlyList<LocalSolution> solutions,
        Batch batch
    )
    {
        LaneSystem? toRayBasis = local.ToRayBasis is null ? null : InU(local.ToRayBasis, s, batch);
        var columns = new LaneNumber[solutions.Count][];
        for (int j = 0; j < columns.Length; j++)
        {
            LocalSolution solution = solutions[j];
            LaneNumber[] h = batch.Vector(local.Equations.Rank);
            if (!trySum(solution, (n, logs) => Show(solution, n, logs, toRayBasis, batch), h))
                return null;
            columns[j] = toRayBasis?.ApplyAtOne(h, batch) ?? h;
        }
        return columns;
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
