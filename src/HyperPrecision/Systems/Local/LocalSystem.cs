using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// A ray system at a regular singular point <c>s = 0</c>, in a basis <c>h</c> for which <c>P(0)</c> and <c>Q(0)</c> are
/// triangular and <c>P(0)</c> is invertible. Frobenius's recurrence can then be solved one component at a time.
/// </summary>
internal sealed class LocalSystem
{
    private LocalSystem(PolynomialSystem equations) => Equations = equations;

    /// <summary><c>P(s) s dh/ds = Q(s) h</c>.</summary>
    public PolynomialSystem Equations { get; }

    /// <summary><c>p_i g_i = T_i(s) h</c>; null if <c>h = g</c>.</summary>
    public PolynomialSystem? ToRayBasis { get; private init; }

    /// <summary><c>p_i s^(e_i) h_i = W_i(s) g</c>; null if <c>h = g</c>.</summary>
    public PolynomialSystem? FromRayBasis { get; private init; }

    /// <summary>At <c>s^0</c>, each equation involves only its own component and those before it in this order.</summary>
    public int[] SolvingOrder { get; private init; } = [];

    /// <summary>The exponent of each component: <c>Q_ii(0) / P_ii(0)</c>.</summary>
    public Parameter[] Exponents { get; private init; } = [];

    /// <summary>False at the origin of some confluent series, where other solutions behave like <c>exp(1/s)</c> or have irrational exponents.</summary>
    public bool HasFrobeniusBasis => Exponents.Length > 0;

    /// <summary>With <c>s = t</c>.</summary>
    public static LocalSystem AtOrigin(PolynomialSystem ray, Job job)
    {
        bool isReady = ray.Blocks(term => term.Power == 0)
            .TrueForAll(block => block.Length == 1 && ray.Diagonal(block[0], isLeft: true).Length > 0);
        return (isReady ? TryCreate(ray, null, null) : Transform(ray, atTarget: false, job)) ?? new(ray);
    }

    /// <summary>With <c>s = 1 - t</c>.</summary>
    public static LocalSystem AtTarget(PolynomialSystem ray, Job job) =>
        Transform(ray, atTarget: true, job)
        ?? throw new UnsupportedException(
            "The target is an irregular singular point of the differential system, where solutions behave like exp(1/s). Evaluate at a point nearby."
        );

    private static LocalSystem? TryCreate(
        PolynomialSystem equations,
        PolynomialSystem? toRayBasis,
        PolynomialSystem? fromRayBasis
    )
    {
        Parameter[] exponents =
        [
            .. Enumerable
                .Range(0, equations.Rank)
                .Select(i =>
                    LocalExponents.FromQuotient(
                        equations.Diagonal(i, isLeft: false),
                        equations.Diagonal(i, isLeft: true)
                    )
                )
                .OfType<Parameter>(),
        ];
        return exponents.Length < equations.Rank
            ? null
            : new(equations)
            {
                ToRayBasis = toRayBasis,
                FromRayBasis = fromRayBasis,
                SolvingOrder = [.. equations.Blocks(term => term.Power == 0).Select(block => block.Single())],
                Exponents = exponents,
            };
    }

    private static LocalSystem? Transform(PolynomialSystem ray, bool atTarget, Job job)
    {
        Func<ulong, FuchsianReduction?> Prepare(PrimeField field)
        {
            Func<ulong, ulong[][]> rowsAt = ray.Reduce(field);
            return epsilon => FuchsianReduction.TryStart(field, rowsAt(epsilon), atTarget, job);
        }

        if (Prepare(Primes.First)(Primes.First.Sample(-10)) is not FuchsianReduction trial)
            return null;
        List<int[]> blocks = trial.ResidueBlocks().FindAll(block => block.Length > 1);
        Probe Characteristics(PrimeField field)
        {
            Func<ulong, FuchsianReduction?> reductionAt = Prepare(field);
            return epsilon =>
                reductionAt(epsilon) is FuchsianReduction reduction
                    ? [.. blocks.Select(reduction.CharacteristicPolynomial)]
                    : null;
        }

        CoefficientDomain domain = ray.Domain;
        List<Parameter>[] exponents =
            blocks.Count == 0
                ? []
                :
                [
                    .. Reconstruction
                        .Lift(Characteristics, domain, job)
                        .Select(p => LocalExponents.FromPolynomial(p, job))
                        .OfType<List<Parameter>>(),
                ];
        if (exponents.Length < blocks.Count)
            return null;
        Probe? Triangular(PrimeField field)
        {
            Func<ulong, FuchsianReduction?> reductionAt = Prepare(field);
            var eigenvalues = Array.ConvertAll(exponents, list =>
                list.ConvertAll(exponent => LocalExponents.TryReduce(field, exponent))
            );
            if (Array.Exists(eigenvalues, list => list.Contains(null)))
                return null;
            return epsilon =>
                reductionAt(epsilon) is FuchsianReduction reduction
                && blocks
                    .Zip(eigenvalues)
                    .All(pair =>
                        reduction.TryTriangularise(pair.First, pair.Second.Select(valueAt => valueAt!(epsilon)))
                    )
                    ? reduction.Rows()
                    : null;
        }

        // A real system can have exponents in complex conjugate pairs.
        domain = domain with
        {
            HasI =
                domain.HasI
                || exponents.Any(list => list.Exists(exponent => !exponent.Constant.IsReal || !exponent.Slope.IsReal)),
        };
        PolynomialSystem[] parts =
        [
            .. Reconstruction.Lift(Triangular, domain, job).Chunk(ray.Rank).Select(rows => new PolynomialSystem(rows)),
        ];
        return TryCreate(parts[0], parts[1], parts[2]);
    }
}
