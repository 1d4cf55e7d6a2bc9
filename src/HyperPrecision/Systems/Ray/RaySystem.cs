using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>P(t) t dg/dt = Q(t) g</c> for <c>g_i(t) = (θ^(Basis_i) F)(t x)</c>: the Pfaffian system
/// restricted to the η contour, <c>t = 1/(1 + η)</c> (arXiv:2605.30216, section 3.2).
/// </summary>
internal sealed record RaySystem(int[][] Basis, PolynomialSystem Equations)
{
    // The seeds of PrimeField.Sample for the t and the ε at which a special plan is learnt, and for the ε of the check.
    private const int SpecialPointSeed = -5;
    private const int SpecialEpsilonSeed = -6;
    private const int CheckSeed = -7;

    /// <summary>The check against the series begins no new power of <c>t</c> after this many terms.</summary>
    private const int MostCheckedTerms = 3000;

    /// <summary>
    /// For a line that misses the origin: the ray that ends where this system starts, with the same basis.
    /// </summary>
    public (SeriesAtPoint Series, RaySystem System)? Approach { get; init; }

    /// <summary>
    /// Restricts first and then eliminates. Special parameters and rays, which break the generic plan, get a plan of
    /// their own.
    /// </summary>
    public static RaySystem Derive(SeriesAtPoint series, SeriesShape shape, PlanCache plans, Job job)
    {
        bool isGeneric = Array.TrueForAll(shape.LastIndices, last => last is null);
        RaySystem? system = isGeneric ? TryDerive(series, plans.GenericPlan(shape, job), job) : null;
        system ??= TryDeriveSpecial(series, shape, job);
        return system
            ?? throw new UnsupportedException(
                "No differential system could be derived at this point. Try slightly different parameters or arguments."
            );
    }

    /// <summary>
    /// Checks the first powers of <c>t</c> modulo a prime, at a random ε. With <c>g = Σ g_n t^n</c>, the power
    /// <c>t^n</c> of the system is <c>Σ_k (P_k (n - k) g_(n-k) - Q_k g_(n-k)) = 0</c>.
    /// </summary>
    public bool IsSatisfiedBy(SeriesAtPoint series, Job job)
    {
        // The first prime is the one at which the degrees of the system were learnt.
        ModularSeries image = Images(series).ElementAt(1);
        PrimeField field = image.Field;
        ulong epsilon = field.Sample(CheckSeed);
        ulong[][] rows = Equations.Reduce(field)(epsilon);
        var walk = new TermWalk<(ulong Numerator, ulong Denominator)>(series, image.Terms(epsilon), job);

        // Far enough for every basis element to begin, and to meet every power of the system.
        int lastPower = Basis[^1].Sum() + Equations.Degree + 2;
        List<ulong[]> coefficients = [];
        for (int n = 0; n <= lastPower && walk.Count < MostCheckedTerms; n++)
        {
            if (TaylorCoefficient(field, walk.NextShell()) is not ulong[] coefficient)
                return false;

            coefficients.Add(coefficient);
            if (Array.Exists(rows, row => Residual(field, row, coefficients) != 0))
                return false;
        }
        return true;
    }

    /// <summary>The series modulo each prime that is not unlucky for it.</summary>
    private static IEnumerable<ModularSeries> Images(SeriesAtPoint series) =>
        Primes.All.Select(field => ModularSeries.TryCreate(series, field)).OfType<ModularSeries>();

    /// <summary>Learns a plan at the very parameters of the series, and at a random point of its ray.</summary>
    private static RaySystem? TryDeriveSpecial(SeriesAtPoint series, SeriesShape shape, Job job)
    {
        PrimeField field = Primes.First;
        if (ModularSeries.TryCreate(series, field) is not ModularSeries image)
            return null;

        ulong[] point = [.. image.Arguments];
        field.Scale(point, field.Sample(SpecialPointSeed));
        ulong[] bases = image.Bases(field.Sample(SpecialEpsilonSeed));
        return TryDerive(series, PlanCache.LearnOnRay(shape, bases, point, job), job);
    }

    /// <summary>
    /// Reconstructs the system from its values modulo primes, and checks it against the series. Null if the plan fails
    /// on this ray.
    /// </summary>
    private static RaySystem? TryDerive(SeriesAtPoint series, ReductionPlan plan, Job job)
    {
        ModularSeries first = Images(series).First();
        if (RowReducedForm.TryLearn(first.Field, Connection(plan, first, job), job) is not RowReducedForm form)
            return null;

        var equations = new PolynomialSystem(Reconstruction.Lift(Prepare, series.Domain, job));
        var system = new RaySystem(plan.Basis, equations);
        if (!system.IsSatisfiedBy(series, job))
        {
            throw new UnsupportedException(
                "The series does not satisfy the differential system derived for it, so no value is returned. "
                    + "Add eps to the parameters that are integers."
            );
        }
        return system;

        Probe? Prepare(PrimeField field)
        {
            if (ModularSeries.TryCreate(series, field) is not ModularSeries image)
                return null;

            RayConnection connection = Connection(plan, image, job);
            return epsilon => form.Rows(field, connection, epsilon);
        }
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

    /// <summary>
    /// <c>g_n</c>, from the terms of total degree <c>n</c>: <c>θ^α</c> multiplies term <c>m</c> by <c>m^α</c>. Null if
    /// a denominator vanishes.
    /// </summary>
    private ulong[]? TaylorCoefficient(
        PrimeField field,
        List<(int[] Indices, (ulong Numerator, ulong Denominator) Value)> shell
    )
    {
        ulong[] inverses = [.. shell.Select(term => term.Value.Denominator)];
        if (!field.TryInvertAll(inverses))
            return null;

        var coefficient = new ulong[Basis.Length];
        for (int k = 0; k < shell.Count; k++)
        {
            ulong[] indices = Array.ConvertAll(shell[k].Indices, m => field.Reduce(m));
            ulong term = field.Multiply(shell[k].Value.Numerator, inverses[k]);
            for (int i = 0; i < Basis.Length; i++)
            {
                ulong weight = OperatorBasis.Monomial(field, indices, Basis[i]);
                coefficient[i] = field.MultiplyAdd(weight, term, coefficient[i]);
            }
        }
        return coefficient;
    }

    /// <summary>The power <c>t^n</c> of one row of <c>P θg - Q g</c>, from <c>g_0</c> to <c>g_n</c>.</summary>
    private ulong Residual(PrimeField field, ulong[] row, List<ulong[]> coefficients)
    {
        RowLayout layout = Equations.Layout;
        int n = coefficients.Count - 1;
        ulong residual = 0;
        for (int power = 0; power <= Math.Min(n, layout.Degree(row)); power++)
        {
            ulong theta = field.Reduce(n - power);
            ulong[] g = coefficients[n - power];
            for (int column = 0; column < layout.Rank; column++)
            {
                ulong left = row[layout.Left(power, column)];
                ulong right = row[layout.Right(power, column)];
                if (left != 0 || right != 0)
                    residual = field.MultiplyAdd(
                        field.Subtract(field.Multiply(left, theta), right),
                        g[column],
                        residual
                    );
            }
        }
        return residual;
    }
}
