using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// Restricts a full system to a ray: <c>t dg/dt = Σ x_i Ω_i g</c> at <c>t x</c> (arXiv:2605.30216, section 3.2). On a ray
/// inside the singular locus the sum is taken in the limit, where its poles often cancel, as for F1 on <c>x = y</c>.
/// A variable that is zero is left out, with the elements that differentiate by it. The result is in the θ basis.
/// </summary>
internal sealed class RayRestriction
{
    private readonly FullSystem system;
    private readonly Parameter[] values;
    private readonly int[] moving;
    private readonly Job job;

    /// <summary>For the given values of the parameters, and rays on which only the listed variables are not zero.</summary>
    public RayRestriction(FullSystem system, Parameter[] values, int[] moving, Job job)
    {
        (this.system, this.values, this.moving, this.job) = (system, values, moving, job);
        Elements =
        [
            .. Enumerable
                .Range(0, system.Rank)
                .Where(k => moving.Sum(i => Basis.Exponents[k][i]) == Basis.Exponents[k].Sum())
                .OrderBy(k => Basis.Exponents[k].Sum()),
        ];
        if (
            Basis.IsOrdinary
            && !Elements
                .SelectMany(k => OperatorBasis.Related(Basis.Exponents[k]))
                .All(beta => Array.Exists(Basis.Exponents, beta.SequenceEqual))
        )
        {
            throw new UnsupportedException(
                "A basis of ordinary derivatives can be transported only if it holds the lower derivatives between each element and first order. Add those, or use a theta basis."
            );
        }
    }

    /// <summary>The elements of the basis that the ray system has, in its order: by their order of derivative.</summary>
    public int[] Elements { get; }

    private OperatorBasis Basis => system.Basis;

    /// <summary>The route without pre-restriction: derives the system in all variables, with ε as a symbol, and restricts it to any ray.</summary>
    public static Func<SeriesAtPoint, RaySystem> AfterDeriving(SeriesAtPoint series, Job job)
    {
        Parameter epsilon = series.Domain.HasEpsilon ? new(0, 1) : default;
        return new RayRestriction(
            FullSystem.Derive(SymbolicSeries.Of(series), null, job),
            [epsilon],
            [.. Enumerable.Range(0, series.Arguments.Count)],
            job
        ).To;
    }

    /// <summary>The series has the values of the parameters in it, and only the arguments that are not zero.</summary>
    public RaySystem To(SeriesAtPoint series)
    {
        var x = new ComplexRational[system.Series.Dimension];
        for (int k = 0; k < moving.Length; k++)
            x[moving[k]] = series.Arguments[k].Value / system.Series.Scales[moving[k]];
        ParametricConnection? Modulo(PrimeField field) =>
            system.TryReduce(field) is FractionImage[][] images && field.TryReduceAll(x) is ulong[] direction
                ? (parameters, ts) =>
                    Matrix(
                        field,
                        images,
                        new([.. new ulong[x.Length], .. parameters], [.. direction, .. new ulong[parameters.Length]]),
                        ts
                    )
                : null;

        var connection = new GivenConnection(
            Modulo,
            Array.Exists(x, value => !value.IsReal) || system.Matrices.Any(matrix => matrix.Any(entry => !entry.IsReal))
        );
        return connection.TryRaySystem(
            series,
            [.. Elements.Select(k => Array.ConvertAll(moving, i => Basis.Exponents[k][i]))],
            values,
            job
        )
            ?? throw new UnsupportedException(
                "The full system is infinite on the whole ray to this point, or at these parameters. Restrict before deriving, with FindRestrictedPfaffianSystem or PreRestriction."
            );
    }

    private ulong[][]? Matrix(PrimeField field, FractionImage[][] images, Line ray, ulong[] ts)
    {
        ulong[][] matrix = ModularMatrix.Create(Elements.Length, Elements.Length * ts.Length);
        ulong[][] x = Array.ConvertAll(ray.Direction, direction =>
            Array.ConvertAll(ts, t => field.Multiply(direction, t))
        );
        for (int row = 0; row < Elements.Length; row++)
        {
            job.ThrowIfCancelled();
            for (int element = 0; element < system.Rank; element++)
            {
                int column = Array.IndexOf(Elements, element);
                Span<ulong> sums =
                    column < 0 ? new ulong[ts.Length] : matrix[row].AsSpan(column * ts.Length, ts.Length);
                List<(int Variable, FractionImage Entry)> infinite = [];
                foreach (int i in moving)
                {
                    FractionImage entry = images[i][Elements[row] * system.Rank + element];
                    if (entry.IsZero)
                        continue;
                    if (entry.DenominatorOn(ray) is not [_, ..] denominator)
                        infinite.Add((i, entry));
                    else if (!GivenConnection.TryAdd(field, sums, x[i], entry.NumeratorOn(ray), denominator, ts))
                        return null;
                }
                for (int s = 0; s < ts.Length && infinite.Count > 0; s++)
                {
                    if (Limit(field, infinite, ray.At(field, ts[s])) is not ulong limit)
                        return null;
                    sums[s] = field.Add(sums[s], limit);
                }

                // θ_j F vanishes with x_j, so its column drops out. ∂_j F does not, so its column has to vanish.
                if (column < 0 && Basis.IsOrdinary && sums.ContainsAnyExcept(0UL))
                    return null;
            }
        }
        return Basis.IsOrdinary ? InThetaBasis(field, matrix, x) : matrix;
    }

    /// <summary>The limit of <c>Σ x_i entry_i</c> from a generic direction; null if there is none.</summary>
    private ulong? Limit(PrimeField field, List<(int Variable, FractionImage Entry)> terms, ulong[] point)
    {
        var across = new Line(
            point,
            [.. Line.GenericPoint(field, system.Series.Dimension, seed: 12), .. new ulong[values.Length]]
        );
        ulong[] negatedSum = []; // in powers of 1/δ
        foreach ((int i, FractionImage entry) in terms)
        {
            if (entry.SeriesOn(across, order: 0) is not (_, ulong[] series))
                return null;
            negatedSum = field.Difference(
                negatedSum,
                [.. field.Product([point[i], across.Direction[i]], series).SkipLast(1).Reverse()]
            );
        }
        return negatedSum.Length > 1 ? null : field.Negate(negatedSum.FirstOrDefault());
    }

    /// <summary>First to the scaled elements <c>x^α ∂^α F</c>, and from those by Stirling's numbers.</summary>
    private ulong[][]? InThetaBasis(PrimeField field, ulong[][] matrix, ulong[][] x)
    {
        (int rank, int samples) = (Elements.Length, x[0].Length);
        int[][] exponents = Array.ConvertAll(Elements, k => Basis.Exponents[k]);
        for (int s = 0; s < samples; s++)
        {
            ulong[] point = Array.ConvertAll(x, coordinate => coordinate[s]);
            ulong[] powers = Array.ConvertAll(exponents, alpha => OperatorBasis.Monomial(field, point, alpha));
            ulong[] inverses = [.. powers];
            if (!field.TryInvertAll(inverses))
                return null;
            for (int i = 0; i < rank; i++)
            {
                for (int j = 0; j < rank; j++)
                {
                    ref ulong entry = ref matrix[i][j * samples + s];
                    entry = field.MultiplyAdd(
                        entry,
                        field.Multiply(powers[i], inverses[j]),
                        i == j ? field.Reduce(exponents[i].Sum()) : 0
                    );
                }
            }
        }

        ulong[][] Table(Func<int[], int[], BigInteger> coefficient) =>
            Array.ConvertAll(exponents, alpha =>
                Array.ConvertAll(exponents, beta => field.Reduce(coefficient(alpha, beta)))
            );
        (ulong[][] toTheta, ulong[][] fromTheta) = (
            Table(OperatorBasis.ScaledInTheta),
            Table(OperatorBasis.ThetaInScaled)
        );
        return Array.ConvertAll(toTheta, weights =>
        {
            (ulong[] mixed, ulong[] row) = (new ulong[rank * samples], new ulong[rank * samples]);
            for (int k = 0; k < rank; k++)
                field.AddMultiple(mixed, weights[k], matrix[k]);
            for (int k = 0; k < rank; k++)
            {
                for (int j = 0; j < rank; j++)
                    field.AddMultiple(row.AsSpan(j * samples), fromTheta[k][j], mixed.AsSpan(k * samples, samples));
            }
            return row;
        });
    }
}
