using HyperPrecision.Algebra;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Systems;

/// <summary>
/// The exact system <c>dg/dη = M g</c> on a segment, in a θ basis, derived without the full system (arXiv:2605.30216,
/// appendix A). The matrix is held by rows, and its symbols are η and then the parameters. No variable is zero all
/// along.
/// <para>
/// The transport has its own variable τ, in which 0 is always a singular point. From the origin τ is the segment's
/// <c>t</c>. From any other start it is <c>(1 + t)/2</c>, which puts the start at 1/2.
/// </para>
/// </summary>
internal sealed record LineSystem(
    SymbolicSeries Series,
    Segment Segment,
    OperatorBasis Basis,
    FactoredFraction[] Matrix
)
{
    /// <summary>The elements of the basis in the order that the transport takes: by order of derivative.</summary>
    public int[] Elements { get; } = [.. Enumerable.Range(0, Basis.Rank).OrderBy(k => Basis.Exponents[k].Sum())];

    private static UnsupportedException InfiniteSystem =>
        new(
            "The restricted system is infinite at these parameters. "
                + "Give them to FindRestrictedPfaffianSystem as numbers, or add eps to one."
        );

    private static UnsupportedException SingularStart =>
        new(
            "The start is a singular point of the system. "
                + "Start at the origin, or at a regular point with no coordinate zero."
        );

    /// <summary>The exponents of the <see cref="Elements"/>.</summary>
    private int[][] SortedExponents => Array.ConvertAll(Elements, k => Basis.Exponents[k]);

    /// <summary>In the given basis, or else the least. Variables that are zero all along are left out first.</summary>
    public static LineSystem Derive(SymbolicSeries series, Segment segment, OperatorBasis? basis, Job job)
    {
        job.Report(Stage.Derivation, 0);
        int[] moving = segment.Moving;
        basis = basis is null ? null : InVariables(basis, moving);
        series = InVariables(series, moving);
        segment = segment.Of(moving);

        CheckSites sites = new Fingerprint("line system").Add(series).Add(segment).Add(basis).Sites();
        BasisReduction reduction = Learn(series, segment, basis, sites.Next(), job);
        var sampler = new ConnectionSampler(series, reduction, segment.Derivations, coordinates: 1, job);
        FactoredFraction[] matrix = sampler.Reconstruct(segment.HasI, field => TryChart(segment, field), sites)[0];
        job.Report(Stage.Derivation, 1, () => $"restricted system of rank {reduction.Basis.Rank}");
        return new(series, segment, reduction.Basis, matrix);
    }

    /// <summary>The system in τ, given the series at the target with the values of the parameters in it.</summary>
    public RaySystem At(SeriesAtPoint series, Parameter[] values, Job job)
    {
        bool hasI = Array.Exists(Matrix, entry => !entry.IsReal);
        CheckSites sites = new Fingerprint("line at values")
            .Add(Series)
            .Add(Segment)
            .Add(Basis)
            .Add(Matrix)
            .Add(values)
            .Sites();
        var connection = new GivenConnection(TryConnection, hasI, sites);
        if (Segment.StartsAtOrigin)
            return connection.TryRaySystem(series, SortedExponents, values, job) ?? throw InfiniteSystem;

        PolynomialSystem equations = connection.TryEquations(values, job) ?? throw InfiniteSystem;
        if (!IsRegular(equations, new Rational(1, 2)))
            throw SingularStart;

        // The values at the start come from a ray of their own, on which the start is at 1.
        Argument[] start = [.. Segment.Start.Zip(Series.Scales, (x, scale) => new Argument(x * scale))];
        SeriesAtPoint atStart = series with { Arguments = start };
        RaySystem? approach = TryApproach(atStart, values, sites, job);
        if (approach is null || !IsRegular(approach.Equations, 1))
            throw SingularStart;
        return new(SortedExponents, equations) { Approach = (atStart, approach) };
    }

    /// <summary>A basis without the variables that are zero all along.</summary>
    private static OperatorBasis InVariables(OperatorBasis basis, int[] moving)
    {
        var exponents = new int[basis.Rank][];
        for (int k = 0; k < exponents.Length; k++)
        {
            int[] alpha = basis.Exponents[k];
            exponents[k] = Array.ConvertAll(moving, i => alpha[i]);
            if (exponents[k].Sum() < alpha.Sum())
            {
                throw new ArgumentException(
                    "These derivatives are no basis: theta of a variable that is zero on the whole line is zero.",
                    nameof(basis)
                );
            }
        }
        return basis with { Exponents = exponents };
    }

    /// <summary>A series without the variables that are zero all along.</summary>
    private static SymbolicSeries InVariables(SymbolicSeries series, int[] moving)
    {
        IEnumerable<ComplexRational> scales = series.Scales.Select((scale, i) => moving.Contains(i) ? scale : 0);
        SymbolicSeries withZeros = series with { Scales = [.. scales] };
        return withZeros.Simplified();
    }

    /// <summary>Learns the reduction to a basis at a generic point of the segment.</summary>
    private static BasisReduction Learn(
        SymbolicSeries series,
        Segment segment,
        OperatorBasis? basis,
        CheckSite site,
        Job job
    )
    {
        PrimeField field = site.Field;
        Line? line = segment.Reduce(field);
        ulong[]? scales = field.TryReduceAll(series.Scales);
        if (line is null || scales is null)
            throw SampledFunctions.Failure;

        ulong[] variables = line.At(field, site.NextValue());
        ulong[] arguments = [.. variables.Zip(scales, field.Multiply)];
        return BasisReduction.Learn(series, segment.Derivations, site, arguments, basis, job);
    }

    /// <summary>The segment with η as its one coordinate; null at an unlucky prime.</summary>
    private static Chart? TryChart(Segment segment, PrimeField field)
    {
        if (segment.Reduce(field) is not Line line)
            return null;

        // dx/dt for the first variable of each derivation.
        ulong[] velocities = Array.ConvertAll(segment.Derivations, group => line.Direction[group[0]]);
        return coordinates =>
        {
            (ulong t, ulong tByEta) = segment.TAt(field, eta: coordinates[0]);
            ulong[] tangent = Array.ConvertAll(velocities, velocity => field.Multiply(velocity, tByEta));
            return (line.At(field, t), tangent);
        };
    }

    /// <summary>Whether <c>P</c> of <c>P θg = Q g</c> is invertible at a point, for generic ε.</summary>
    private static bool IsRegular(PolynomialSystem equations, Rational point)
    {
        CheckSites sites = new Fingerprint("regular point").Add(equations).Add(point).Sites();
        return !sites.Holds(site => IsSingularAt(site, equations, point));
    }

    /// <summary>Whether <c>det P</c> vanishes at the point, for the prime and the ε of one site.</summary>
    private static Decision IsSingularAt(CheckSite site, PolynomialSystem equations, Rational point)
    {
        PrimeField field = site.Field;
        if (!field.TryReduce(point, out ulong tau))
            return Decision.Undecided;

        // A row lists a row of P and a row of Q for each power of τ in turn.
        int rank = equations.Rank;
        ulong[][] rows = equations.Reduce(field)(site.NextValue());
        ulong[][] p = ModularMatrix.Create(rank, rank);
        for (int i = 0; i < rank; i++)
        {
            for (int j = 0; j < rank; j++)
            {
                ulong[] polynomial = [.. rows[i].Where((_, k) => k % (2 * rank) == j)];
                p[i][j] = field.Evaluate(polynomial, tau);
            }
        }
        return field.Determinant(p) == 0 ? Decision.Yes : Decision.No;
    }

    /// <summary>The system for the same basis on the ray to the start; null if it is no basis there.</summary>
    private RaySystem? TryApproach(SeriesAtPoint atStart, Parameter[] values, CheckSites sites, Job job)
    {
        if (Array.Exists(Segment.Start, x => x.IsZero))
            return null;

        var origin = new ComplexRational[Series.Dimension];
        var ray = new Segment(origin, Segment.Start, IsLinear: true);
        BasisReduction reduction;
        try
        {
            reduction = Learn(Series, ray, new OperatorBasis(SortedExponents, IsOrdinary: false), sites.Next(), job);
        }
        catch (ArgumentException)
        {
            return null;
        }

        ParametricConnection? OnRay(PrimeField field)
        {
            Func<ulong[], ulong[]?>? basesAt = Series.BasesModulo(field);
            ulong[]? start = field.TryReduceAll(atStart.Arguments.Select(x => x.Value));
            if (basesAt is null || start is null)
                return null;

            return (parameters, ts) =>
            {
                if (basesAt(parameters) is not ulong[] bases)
                    return null;

                // Every argument is t times its value at the start, so there is one derivation.
                ulong[][] variables = Array.ConvertAll(start, _ => ts);
                return reduction.Matrices(field, bases, start, variables, job) is [ulong[][] matrix] ? matrix : null;
            };
        }

        var connection = new GivenConnection(OnRay, Series.HasI || ray.HasI, sites);
        return connection.TryRaySystem(atStart, SortedExponents, values, job);
    }

    /// <summary>The connection in τ; null at an unlucky prime.</summary>
    private ParametricConnection? TryConnection(PrimeField field)
    {
        if (FactoredFraction.TryReduce(Matrix, field) is not FractionImage[] entries)
            return null;
        return (parameters, taus) => TrySample(field, entries, parameters, taus);
    }

    /// <summary>The matrix of <c>τ dg/dτ = τ (dt/dτ) (dη/dt) M g</c> at each τ; null at a pole.</summary>
    private ulong[][]? TrySample(PrimeField field, FractionImage[] entries, ulong[] parameters, ulong[] taus)
    {
        int samples = taus.Length;
        bool startsAtOrigin = Segment.StartsAtOrigin;
        var etas = new ulong[samples];
        var weights = new ulong[samples];
        for (int s = 0; s < samples; s++)
        {
            // t is τ or 2τ - 1, so τ dt/dτ is τ or 2τ.
            ulong thetaOfT = startsAtOrigin ? taus[s] : field.Add(taus[s], taus[s]);
            ulong t = startsAtOrigin ? thetaOfT : field.Subtract(thetaOfT, field.One);
            (ulong eta, ulong etaByT) = Segment.EtaAt(field, t);
            etas[s] = eta;
            weights[s] = field.Multiply(thetaOfT, etaByT);
        }

        int rank = Basis.Rank;
        Line etaAxis = SymbolSpace.Ray([field.One], parameters);
        ulong[][] matrix = ModularMatrix.Create(rank, rank * samples);
        for (int i = 0; i < rank; i++)
        {
            for (int j = 0; j < rank; j++)
            {
                FractionImage entry = entries[Elements[i] * rank + Elements[j]];
                if (entry.IsZero)
                    continue;

                Span<ulong> sums = matrix[i].AsSpan(j * samples, samples);
                ulong[] numerator = entry.NumeratorOn(etaAxis);
                ulong[] denominator = entry.DenominatorOn(etaAxis);
                if (!GivenConnection.TryAdd(field, sums, weights, numerator, denominator, etas))
                    return null;
            }
        }
        return matrix;
    }
}
