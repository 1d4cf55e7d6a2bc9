using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>dg/dη = M g</c> on a segment, in a θ basis, derived without the full system (arXiv:2605.30216,
/// appendix A). The matrix is held by rows, and its symbols are η and then the parameters. No variable is zero all along.
/// </summary>
internal sealed record LineSystem(
    SymbolicSeries Series,
    Segment Segment,
    OperatorBasis Basis,
    FactoredFraction[] Matrix
)
{
    /// <summary>The elements of the basis in the order that the transport takes: by their order of derivative.</summary>
    public int[] Elements { get; } = [.. Enumerable.Range(0, Basis.Rank).OrderBy(k => Basis.Exponents[k].Sum())];

    private int[][] Sorted => Array.ConvertAll(Elements, k => Basis.Exponents[k]);

    /// <summary>In the given basis, or else the least one. Variables that are zero all along are left out first.</summary>
    public static LineSystem Derive(SymbolicSeries series, Segment segment, OperatorBasis? basis, Job job)
    {
        job.Report(Stage.Derivation, 0);
        int[] moving = segment.Moving;
        if (basis?.Exponents.Any(alpha => alpha.Where((power, i) => power > 0 && !moving.Contains(i)).Any()) == true)
        {
            throw new ArgumentException(
                "These derivatives are no basis: theta of a variable that is zero on the whole line is zero.",
                nameof(basis)
            );
        }
        basis = basis is null
            ? null
            : basis with
            {
                Exponents = Array.ConvertAll(basis.Exponents, alpha => Array.ConvertAll(moving, i => alpha[i])),
            };
        series = (
            series with
            {
                Scales = [.. series.Scales.Select((scale, i) => moving.Contains(i) ? scale : 0)],
            }
        ).Simplified();
        segment = segment.Of(moving);

        int[][] derivations = segment.Derivations;
        BasisReduction reduction = Learn(series, segment, basis, job);
        Chart? ChartModulo(PrimeField field) =>
            segment.Reduce(field) is not Line line
                ? null
                : eta =>
                {
                    ulong t = segment.IsLinear
                        ? field.Subtract(field.One, eta[0])
                        : field.Invert(field.Add(field.One, eta[0]));
                    ulong speed = field.Negate(segment.IsLinear ? field.One : field.Multiply(t, t));
                    return (
                        line.At(field, t),
                        Array.ConvertAll(derivations, group => field.Multiply(line.Direction[group[0]], speed))
                    );
                };

        FactoredFraction[] matrix = new ConnectionSampler(
            series,
            reduction,
            derivations,
            coordinates: 1,
            job
        ).Reconstruct(segment.HasI, ChartModulo)[0];
        job.Report(Stage.Derivation, 1, () => $"restricted system of rank {reduction.Basis.Rank}");
        return new(series, segment, reduction.Basis, matrix);
    }

    /// <summary>
    /// The system for the transport, given the series at the target with the values of the parameters in it. From another
    /// start than the origin its variable is <c>(1 + t)/2</c>, because 0 is always a singular point for the transport.
    /// </summary>
    public RaySystem At(SeriesAtPoint series, Parameter[] values, Job job)
    {
        var connection = new GivenConnection(Modulo, Array.Exists(Matrix, entry => !entry.IsReal));
        UnsupportedException Infinite() =>
            new(
                "The restricted system is infinite at these parameters. Give them to FindRestrictedPfaffianSystem as numbers, or add eps to one."
            );
        if (Segment.StartsAtOrigin)
            return connection.TryRaySystem(series, Sorted, values, job) ?? throw Infinite();

        PolynomialSystem equations = connection.TryEquations(values, job) ?? throw Infinite();
        SeriesAtPoint atStart = series with
        {
            Arguments = [.. Segment.Start.Zip(Series.Scales, (x, scale) => new Argument(x * scale))],
        };
        return
            IsRegular(equations, new Rational(1, 2))
            && TryApproach(atStart, values, job) is RaySystem approach
            && IsRegular(approach.Equations, 1)
            ? new(Sorted, equations) { Approach = (atStart, approach) }
            : throw new UnsupportedException(
                "The start is a singular point of the system. Start at the origin, or at a regular point with no coordinate zero."
            );
    }

    private static BasisReduction Learn(SymbolicSeries series, Segment segment, OperatorBasis? basis, Job job)
    {
        PrimeField field = Primes.First;
        if ((segment.Reduce(field), field.TryReduceAll(series.Scales)) is not ({ } line, { } scales))
            throw SampledFunctions.Failure;
        return BasisReduction.Learn(
            series,
            segment.Derivations,
            [.. line.At(field, field.Sample(-20)).Zip(scales, field.Multiply)],
            basis,
            job
        );
    }

    /// <summary>Whether <c>P</c> is invertible at a point, for generic ε.</summary>
    private static bool IsRegular(PolynomialSystem equations, Rational point)
    {
        (PrimeField field, int rank) = (Primes.First, equations.Rank);
        field.TryReduce(point, out ulong t);
        ulong Entry(ulong[] row, int column) => field.Evaluate([.. row.Where((_, k) => k % (2 * rank) == column)], t);
        return field.Determinant(
                Array.ConvertAll(equations.Reduce(field)(field.Sample(-21)), row =>
                    Enumerable.Range(0, rank).Select(j => Entry(row, j)).ToArray()
                )
            ) != 0;
    }

    /// <summary>The system for the same basis on the ray from the origin to the start; null if it is no basis there.</summary>
    private RaySystem? TryApproach(SeriesAtPoint atStart, Parameter[] values, Job job)
    {
        if (Array.Exists(Segment.Start, x => x.IsZero))
            return null;
        var ray = new Segment(new ComplexRational[Series.Dimension], Segment.Start, IsLinear: true);
        BasisReduction reduction;
        try
        {
            reduction = Learn(Series, ray, new(Sorted, IsOrdinary: false), job);
        }
        catch (ArgumentException)
        {
            return null;
        }

        ParametricConnection? OnRay(PrimeField field) =>
            (Series.BasesModulo(field), field.TryReduceAll(atStart.Arguments.Select(x => x.Value)))
                is ({ } basesAt, { } x)
                ? (parameters, ts) =>
                    basesAt(parameters) is ulong[] bases
                    && reduction.Matrices(field, bases, x, Array.ConvertAll(x, _ => ts), job) is [ulong[][] matrix]
                        ? matrix
                        : null
                : null;
        return new GivenConnection(OnRay, Series.HasI || ray.HasI).TryRaySystem(atStart, Sorted, values, job);
    }

    /// <summary>In the transport's variable <c>τ</c>, <c>τ dg/dτ = τ (dt/dτ) (dη/dt) M g</c>.</summary>
    private ParametricConnection? Modulo(PrimeField field) =>
        FactoredFraction.TryReduce(Matrix, field) is not FractionImage[] images
            ? null
            : (parameters, taus) =>
            {
                ulong[] stretched = Segment.StartsAtOrigin ? taus : Array.ConvertAll(taus, tau => field.Add(tau, tau));
                ulong[] ts = Array.ConvertAll(stretched, value =>
                    Segment.StartsAtOrigin ? value : field.Subtract(value, field.One)
                );
                ulong[] etas = Array.ConvertAll(ts, t =>
                    Segment.IsLinear ? field.Subtract(field.One, t) : field.Subtract(field.Invert(t), field.One)
                );
                ulong[] weights =
                [
                    .. stretched.Zip(ts, (value, t) =>
                        field.Negate(Segment.IsLinear ? value : field.Multiply(value, field.Power(t, -2)))
                    ),
                ];
                var axis = new Line([0, .. parameters], [field.One, .. new ulong[parameters.Length]]);
                ulong[][] matrix = ModularMatrix.Create(Basis.Rank, Basis.Rank * ts.Length);
                for (int i = 0; i < Basis.Rank; i++)
                {
                    for (int j = 0; j < Basis.Rank; j++)
                    {
                        FractionImage entry = images[Elements[i] * Basis.Rank + Elements[j]];
                        if (
                            !entry.IsZero
                            && !GivenConnection.TryAdd(
                                field,
                                matrix[i].AsSpan(j * ts.Length),
                                weights,
                                entry.NumeratorOn(axis),
                                entry.DenominatorOn(axis),
                                etas
                            )
                        )
                            return null;
                    }
                }
                return matrix;
            };
}
