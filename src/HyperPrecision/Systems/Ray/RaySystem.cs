using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>P(t) t dg/dt = Q(t) g</c> for <c>g_i(t) = (θ^(Basis_i) F)(t x)</c>: the Pfaffian system restricted
/// to the η contour, <c>t = 1/(1 + η)</c> (arXiv:2605.30216, section 3.2).
/// </summary>
internal sealed record RaySystem(int[][] Basis, PolynomialSystem Equations)
{
    private const int MostCheckedTerms = 3000;

    /// <summary>For a line that misses the origin: the ray that ends where this system starts, with the same basis.</summary>
    public (SeriesAtPoint Series, RaySystem System)? Approach { get; init; }

    /// <summary>Restricts first and then eliminates. Special parameters and rays, which break the generic plan, get a plan of their own.</summary>
    public static RaySystem Derive(SeriesAtPoint series, SeriesShape shape, PlanCache plans, Job job)
    {
        bool isGeneric = Array.TrueForAll(shape.LastIndices, last => last is null);
        if (isGeneric && TryDerive(series, plans.GenericPlan(shape, job), job) is RaySystem system)
            return system;
        if (ModularSeries.TryCreate(series, Primes.First) is ModularSeries image)
        {
            ulong[] point = [.. image.Arguments];
            image.Field.Scale(point, image.Field.Sample(-5));
            ReductionPlan special = PlanCache.LearnOnRay(shape, image.Bases(image.Field.Sample(-6)), point, job);
            if (TryDerive(series, special, job) is RaySystem specialSystem)
                return specialSystem;
        }
        throw new UnsupportedException(
            "No differential system could be derived at this point. Try slightly different parameters or arguments."
        );
    }

    /// <summary>Checks the first powers of <c>t</c> modulo a prime, at a random ε.</summary>
    public bool IsSatisfiedBy(SeriesAtPoint series, Job job)
    {
        ModularSeries image = Images(series).ElementAt(1);
        (PrimeField field, int rank) = (image.Field, Basis.Length);
        ulong epsilon = field.Sample(-7);
        ulong[][] rows = Equations.Reduce(field)(epsilon);
        var walk = new TermWalk<(ulong Numerator, ulong Denominator)>(series, image.Terms(epsilon), job);
        List<ulong[]> history = []; // n g_n, then -g_n
        for (int n = 0, last = Basis[^1].Sum() + Equations.Degree + 2; n <= last && walk.Count < MostCheckedTerms; n++)
        {
            var shell = walk.NextShell();
            ulong[] inverses = [.. shell.Select(term => term.Value.Denominator)];
            if (!field.TryInvertAll(inverses))
                return false;
            var state = new ulong[2 * rank];
            for (int k = 0; k < shell.Count; k++)
            {
                ulong[] indices = Array.ConvertAll(shell[k].Indices, m => field.Reduce(m));
                ulong value = field.Multiply(shell[k].Value.Numerator, inverses[k]);
                for (int i = 0; i < rank; i++)
                {
                    ulong weighted = value;
                    for (int v = 0; v < indices.Length; v++)
                        weighted = field.Multiply(weighted, field.Power(indices[v], Basis[i][v]));
                    state[rank + i] = field.Subtract(state[rank + i], weighted);
                }
            }
            field.AddMultiple(state, field.Reduce(-n), state.AsSpan(rank));
            history.Add(state);
            foreach (ulong[] row in rows)
            {
                ulong residual = 0;
                for (int k = 0; k < row.Length && k < history.Count * 2 * rank; k++)
                {
                    if (row[k] != 0)
                        residual = field.MultiplyAdd(row[k], history[n - k / (2 * rank)][k % (2 * rank)], residual);
                }
                if (residual != 0)
                    return false;
            }
        }
        return true;
    }

    private static IEnumerable<ModularSeries> Images(SeriesAtPoint series) =>
        Primes.All.Select(field => ModularSeries.TryCreate(series, field)).OfType<ModularSeries>();

    /// <summary>Reconstructs the system from its values modulo primes, and checks it against the series. Null if the plan fails on this ray.</summary>
    private static RaySystem? TryDerive(SeriesAtPoint series, ReductionPlan plan, Job job)
    {
        RayConnection ConnectionFor(ModularSeries image) =>
            (epsilon, ts) =>
            {
                ulong[][] points = Array.ConvertAll(image.Arguments, x =>
                    Array.ConvertAll(ts, t => image.Field.Multiply(x, t))
                );
                return plan.Replay(image.Field, image.Bases(epsilon), points, job)?[0];
            };

        ModularSeries first = Images(series).First();
        if (RowReducedForm.TryLearn(first.Field, ConnectionFor(first), job) is not RowReducedForm form)
            return null;
        Probe? Prepare(PrimeField field)
        {
            if (ModularSeries.TryCreate(series, field) is not ModularSeries image)
                return null;
            RayConnection connection = ConnectionFor(image);
            return epsilon => form.Rows(field, connection, epsilon);
        }

        var system = new RaySystem(plan.Basis, new(Reconstruction.Lift(Prepare, series.Domain, job)));
        return system.IsSatisfiedBy(series, job)
            ? system
            : throw new UnsupportedException(
                "The series does not satisfy the differential system derived for it, so no value is returned. Add eps to the parameters that are integers."
            );
    }
}
