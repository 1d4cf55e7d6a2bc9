using System.Diagnostics;
using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// Restricts a full system to a ray: <c>t dg/dt = Σ x_i Ω_i g</c> at <c>t x</c> (arXiv:2605.30216, section 3.2). On a
/// ray inside the singular locus the sum is taken in the limit, where its poles often cancel, as for F1 on
/// <c>x = y</c>. A variable that is zero is left out, with the elements that differentiate by it. The result is in the
/// θ basis.
/// </summary>
/// <remarks>A matrix at many values of <c>t</c> is indexed <c>[row][column · samples + sample]</c>.</remarks>
internal sealed class RayRestriction
{
    private readonly FullSystem system;
    private readonly Parameter[] values;
    private readonly int[] moving;
    private readonly Job job;

    /// <summary>For given values of the parameters, and rays on which only the listed variables are not zero.</summary>
    public RayRestriction(FullSystem system, Parameter[] values, int[] moving, Job job)
    {
        Debug.Assert(values.Length >= system.Series.Parameters);
        this.system = system;
        this.values = values;
        this.moving = moving;
        this.job = job;

        IEnumerable<int> kept = Enumerable.Range(0, system.Rank).Where(DifferentiatesOnlyByMovingVariables);
        Elements = [.. kept.OrderBy(element => Basis.Exponents[element].Sum())];
        if (Basis.IsOrdinary && !Array.TrueForAll(Elements, CanBeWrittenInTheta))
        {
            throw new UnsupportedException(
                "A basis of ordinary derivatives can be transported only if it holds the lower derivatives between "
                    + "each element and first order. Add those, or use a theta basis."
            );
        }
    }

    /// <summary>The elements of the basis that the ray system has, in its order: by order of derivative.</summary>
    public int[] Elements { get; }

    private OperatorBasis Basis => system.Basis;

    /// <summary>
    /// The method without pre-restriction: derives the system in all variables, with ε as a symbol, and returns the
    /// function that restricts it to a ray.
    /// </summary>
    public static Func<SeriesAtPoint, RaySystem> AfterDeriving(SeriesAtPoint series, Job job)
    {
        FullSystem system = FullSystem.Derive(SymbolicSeries.Of(series), basis: null, job);
        Parameter epsilon = series.Domain.HasEpsilon ? new(0, 1) : default;
        int[] allVariables = [.. Enumerable.Range(0, series.Arguments.Count)];
        return new RayRestriction(system, [epsilon], allVariables, job).To;
    }

    /// <summary>The series has the values of the parameters in it, and only the arguments that are not zero.</summary>
    public RaySystem To(SeriesAtPoint series)
    {
        var x = new ComplexRational[system.Series.Dimension];
        for (int k = 0; k < moving.Length; k++)
            x[moving[k]] = series.Arguments[k].Value / system.Series.Scales[moving[k]];

        bool hasI = Array.Exists(x, value => !value.IsReal) || system.AllEntries().Any(entry => !entry.IsReal);
        CheckSites sites = new Fingerprint("restriction").Add(system).Add(values).Add(x).Sites();
        var connection = new GivenConnection(field => TryConnection(field, x), hasI, sites);
        int[][] rayBasis = Array.ConvertAll(Elements, ExponentsOfMovingVariables);
        return connection.TryRaySystem(series, rayBasis, values, job)
            ?? throw new UnsupportedException(
                "The full system is infinite on the whole ray to this point, or at these parameters. "
                    + "Restrict before deriving, with FindRestrictedPfaffianSystem or PreRestriction."
            );
    }

    private int[] ExponentsOfMovingVariables(int element) => Array.ConvertAll(moving, i => Basis.Exponents[element][i]);

    private bool DifferentiatesOnlyByMovingVariables(int element) =>
        ExponentsOfMovingVariables(element).Sum() == Basis.Exponents[element].Sum();

    /// <summary>Whether the basis holds every derivative that Stirling's numbers relate to an element.</summary>
    private bool CanBeWrittenInTheta(int element)
    {
        bool IsInBasis(int[] beta) => Array.Exists(Basis.Exponents, beta.SequenceEqual);

        return OperatorBasis.Related(Basis.Exponents[element]).All(IsInBasis);
    }

    /// <summary>The connection on the ray to <paramref name="x"/>; null at an unlucky prime.</summary>
    private ParametricConnection? TryConnection(PrimeField field, ComplexRational[] x)
    {
        if (system.TryReduce(field) is not FractionImage[][] omega)
            return null;
        if (field.TryReduceAll(x) is not ulong[] direction)
            return null;
        return (parameters, ts) => TrySample(field, omega, SymbolSpace.Ray(direction, parameters), ts);
    }

    /// <summary>The matrix of the ray system at each <c>t</c>; null if it is infinite at one.</summary>
    private ulong[][]? TrySample(PrimeField field, FractionImage[][] omega, Line ray, ulong[] ts)
    {
        int samples = ts.Length;
        ulong[] Multiples(ulong direction) => Array.ConvertAll(ts, t => field.Multiply(direction, t));
        var points = new RaySamples(ray, ts, X: Array.ConvertAll(ray.Direction, Multiples));

        ulong[][] matrix = ModularMatrix.Create(Elements.Length, Elements.Length * samples);
        for (int row = 0; row < Elements.Length; row++)
        {
            job.ThrowIfCancelled();
            for (int element = 0; element < system.Rank; element++)
            {
                int column = Array.IndexOf(Elements, element);
                bool isKept = column >= 0;
                Span<ulong> sums = isKept ? matrix[row].AsSpan(column * samples, samples) : new ulong[samples];
                if (!TryAddEntry(field, omega, Elements[row] * system.Rank + element, points, sums))
                    return null;

                // θ_j F vanishes with x_j, so its column drops out. ∂_j F does not, so its column has to vanish.
                if (!isKept && Basis.IsOrdinary && sums.ContainsAnyExcept(0UL))
                    return null;
            }
        }

        if (!Basis.IsOrdinary)
            return matrix;
        return TryScaleElements(field, matrix, points) ? InThetaBasis(field, matrix, samples) : null;
    }

    /// <summary>Adds one entry of <c>Σ x_i Ω_i</c> at each sample. False if it is infinite at one.</summary>
    private bool TryAddEntry(PrimeField field, FractionImage[][] omega, int index, RaySamples points, Span<ulong> sums)
    {
        (Line ray, ulong[] ts, ulong[][] x) = points;
        List<(int Variable, FractionImage Entry)> infiniteOnRay = [];
        foreach (int i in moving)
        {
            FractionImage entry = omega[i][index];
            if (entry.IsZero)
                continue;

            ulong[] denominator = entry.DenominatorOn(ray);
            if (denominator.Length == 0)
                infiniteOnRay.Add((i, entry));
            else if (!GivenConnection.TryAdd(field, sums, x[i], entry.NumeratorOn(ray), denominator, ts))
                return false;
        }
        if (infiniteOnRay.Count == 0)
            return true;

        for (int s = 0; s < ts.Length; s++)
        {
            if (TryLimit(field, infiniteOnRay, ray.At(field, ts[s])) is not ulong limit)
                return false;
            sums[s] = field.Add(sums[s], limit);
        }
        return true;
    }

    /// <summary>
    /// The limit of <c>Σ x_i entry_i</c> at <c>point + δ · direction</c> as δ goes to 0, for a generic direction;
    /// null if the poles do not cancel. The direction changes with the prime, so a limit that depends on it passes no
    /// check.
    /// </summary>
    private ulong? TryLimit(PrimeField field, List<(int Variable, FractionImage Entry)> terms, ulong[] point)
    {
        ulong[] direction = Line.GenericPoint(field, system.Series.Dimension, seed: 12);
        Line across = SymbolSpace.Through(point, direction);

        // A polynomial in 1/δ, without leading zeros: the constant term and the poles of the sum, negated.
        ulong[] negatedSum = [];
        foreach ((int i, FractionImage entry) in terms)
        {
            if (entry.SeriesOn(across, order: 0) is not (_, ulong[] series))
                return null;

            // The series ends at δ^0, so its product with x_i ends at δ^1, which vanishes in the limit.
            ulong[] product = field.Product([point[i], direction[i]], series);
            ulong[] inInversePowers = [.. product.SkipLast(1).Reverse()];
            negatedSum = field.Difference(negatedSum, inInversePowers);
        }

        bool hasPole = negatedSum.Length > 1;
        return hasPole ? null : field.Negate(negatedSum.FirstOrDefault());
    }

    /// <summary>
    /// Changes the matrix from the elements <c>∂^α F</c> to <c>x^α ∂^α F</c>. The entry in row α and column β is
    /// multiplied by <c>x^(α - β)</c>, and the diagonal gains <c>|α|</c>. False if some <c>x^α</c> is zero.
    /// </summary>
    private bool TryScaleElements(PrimeField field, ulong[][] matrix, RaySamples points)
    {
        int samples = points.Ts.Length;
        int[][] exponents = Array.ConvertAll(Elements, element => Basis.Exponents[element]);
        for (int s = 0; s < samples; s++)
        {
            ulong[] point = Array.ConvertAll(points.X, coordinate => coordinate[s]);
            ulong[] powers = Array.ConvertAll(exponents, alpha => OperatorBasis.Monomial(field, point, alpha));
            ulong[] inverses = [.. powers];
            if (!field.TryInvertAll(inverses))
                return false;

            for (int i = 0; i < exponents.Length; i++)
            {
                for (int j = 0; j < exponents.Length; j++)
                {
                    ulong ratio = field.Multiply(powers[i], inverses[j]);
                    ulong onDiagonal = i == j ? field.Reduce(exponents[i].Sum()) : 0;
                    ref ulong entry = ref matrix[i][j * samples + s];
                    entry = field.MultiplyAdd(entry, ratio, onDiagonal);
                }
            }
        }
        return true;
    }

    /// <summary>
    /// Changes the matrix from the elements <c>x^α ∂^α F</c> to <c>θ^α F</c>. The constant matrix <c>S</c> of
    /// Stirling's numbers takes the first to the second, so the result is <c>S M S^-1</c>.
    /// </summary>
    private ulong[][] InThetaBasis(PrimeField field, ulong[][] matrix, int samples)
    {
        int rank = Elements.Length;
        ulong[][] toTheta = Table(field, OperatorBasis.ScaledInTheta);
        ulong[][] fromTheta = Table(field, OperatorBasis.ThetaInScaled);

        ulong[][] result = ModularMatrix.Create(rank, rank * samples);
        for (int i = 0; i < rank; i++)
        {
            var rowOfSM = new ulong[rank * samples];
            for (int k = 0; k < rank; k++)
                field.AddMultiple(rowOfSM, toTheta[i][k], matrix[k]);

            for (int k = 0; k < rank; k++)
            {
                ReadOnlySpan<ulong> entryOfSM = rowOfSM.AsSpan(k * samples, samples);
                for (int j = 0; j < rank; j++)
                    field.AddMultiple(result[i].AsSpan(j * samples), fromTheta[k][j], entryOfSM);
            }
        }
        return result;
    }

    /// <summary>A function of the exponents α and β, for each pair of the <see cref="Elements"/>.</summary>
    private ulong[][] Table(PrimeField field, Func<int[], int[], BigInteger> coefficient)
    {
        int rank = Elements.Length;
        ulong[][] table = ModularMatrix.Create(rank, rank);
        for (int i = 0; i < rank; i++)
        {
            for (int j = 0; j < rank; j++)
                table[i][j] = field.Reduce(coefficient(Basis.Exponents[Elements[i]], Basis.Exponents[Elements[j]]));
        }
        return table;
    }

    /// <summary>Points of a ray: their <c>t</c>, and the variables there as <c>X[variable][sample]</c>.</summary>
    private readonly record struct RaySamples(Line Ray, ulong[] Ts, ulong[][] X);
}
