using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>
/// Writes an annihilator <c>h(θ) - x_i g(θ)</c> as a sum of derivatives. The coefficients are functions of the
/// variables and then of the parameters, and are reconstructed from their values modulo primes.
/// <para>
/// Ordinary derivatives come from <c>θ^α = Σ S(α, β) x^β ∂^β</c>, with Stirling numbers of the second kind. The
/// operator is then divided by <c>x_i</c>, which leaves it polynomial because <c>θ_i</c> divides <c>h</c>.
/// </para>
/// </summary>
internal sealed class ExpandedOperator
{
    private const int MostDerivatives = 20_000;

    private readonly SymbolicSeries series;
    private readonly Annihilator annihilator;
    private readonly Job job;

    /// <summary>All derivatives up to the order of the operator.</summary>
    private readonly Monomials derivatives;

    /// <summary>The exponents of each of the <see cref="derivatives"/>.</summary>
    private readonly int[][] exponents;

    /// <summary>The nonzero <c>S(α, β)</c>, by the numbers of α and β. Null if the result is wanted in θ.</summary>
    private readonly List<(int Alpha, int Beta, BigInteger Value)>? stirlingNumbers;

    private ExpandedOperator(SymbolicSeries series, Annihilator annihilator, bool isOrdinary, Job job)
    {
        this.series = series;
        this.annihilator = annihilator;
        this.job = job;
        derivatives = DerivativesUpTo(annihilator.Degree, series.Dimension);
        exponents = [.. Enumerable.Range(0, derivatives.Count).Select(k => derivatives[k])];
        stirlingNumbers = isOrdinary ? StirlingNumbers() : null;
    }

    /// <summary>The operators for the unit shifts, one for each variable.</summary>
    public static List<Annihilator> UnitShifts(SymbolicSeries series, Job job) =>
        [.. series.Shape(job.Limits).Annihilators(reach: 1).Take(series.Dimension)];

    /// <summary>The nonzero terms, in θ or in ordinary derivatives, from the lowest derivative.</summary>
    public static (int[] Exponents, FactoredFraction Coefficient)[] Terms(
        SymbolicSeries series,
        Annihilator annihilator,
        bool isOrdinary,
        Job job
    )
    {
        var expansion = new ExpandedOperator(series, annihilator, isOrdinary, job);
        int symbols = series.Dimension + series.Parameters;
        var coefficients = new SampledFunctions(symbols, expansion.exponents.Length, series.HasI, expansion.TrySampler);
        CheckSites sites = new Fingerprint("operator").Add(series).Add(annihilator.Shift).Add(isOrdinary).Sites();

        IEnumerable<(int[] Exponents, FactoredFraction Coefficient)> terms = expansion.exponents.Zip(
            FractionReconstruction.Lift(coefficients, sites, job)
        );
        return [.. terms.Where(term => !term.Coefficient.IsZero)];
    }

    private static Monomials DerivativesUpTo(int order, int variables)
    {
        var monomials = new Monomials(variables);
        while (monomials.Degree < order)
        {
            monomials.RaiseDegree();
            if (monomials.Count > MostDerivatives)
            {
                throw new LimitException(
                    $"An equation has more than {MostDerivatives} derivatives. "
                        + "Use a series with fewer variables or smaller slopes."
                );
            }
        }
        return monomials;
    }

    private List<(int Alpha, int Beta, BigInteger Value)> StirlingNumbers()
    {
        List<(int Alpha, int Beta, BigInteger Value)> numbers = [];
        for (int k = 0; k < exponents.Length; k++)
        {
            int[] alpha = exponents[k];
            foreach (int[] beta in OperatorBasis.Related(alpha))
            {
                job.ThrowIfCancelled();
                numbers.Add((k, derivatives.Number(beta), OperatorBasis.ScaledInTheta(alpha, beta)));
            }
        }
        return numbers;
    }

    /// <summary>The coefficients over a field; null at an unlucky prime.</summary>
    private Sampler? TrySampler(PrimeField field)
    {
        Func<ulong[], ulong[]?>? basesAt = series.BasesModulo(field);
        ulong[]? scales = field.TryReduceAll(series.Scales);
        if (basesAt is null || scales is null)
            return null;

        ulong[]? CoefficientsAt(ulong[] point)
        {
            job.ThrowIfCancelled();
            ulong[] parameters = point[series.Dimension..];
            if (basesAt(parameters) is not ulong[] bases)
                return null;

            ulong[] inTheta = InTheta(field, bases, scales, point);
            return stirlingNumbers is null ? inTheta : InOrdinaryDerivatives(field, inTheta, point);
        }
        return SampledFunctions.Pointwise(CoefficientsAt);
    }

    /// <summary>The coefficient of each <c>θ^α</c> at a point.</summary>
    private ulong[] InTheta(PrimeField field, ulong[] bases, ulong[] scales, ulong[] point)
    {
        // The image of an operator takes many samples of each argument, and here there is one.
        var arguments = new ulong[scales.Length][];
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = [field.Multiply(scales[i], point[i])];
        var image = new OperatorImage(annihilator, derivatives, field, bases, arguments);

        var coefficients = new ulong[exponents.Length];
        image.AddTo(coefficients, image.Relation(0), field.One);
        return coefficients;
    }

    /// <summary>The coefficient of each <c>∂^β</c> at a point: <c>x^β Σ_α S(α, β) inTheta_α / x_i</c>.</summary>
    private ulong[] InOrdinaryDerivatives(PrimeField field, ulong[] inTheta, ulong[] point)
    {
        var coefficients = new ulong[exponents.Length];
        foreach ((int alpha, int beta, BigInteger value) in stirlingNumbers!)
            coefficients[beta] = field.MultiplyAdd(inTheta[alpha], field.Reduce(value), coefficients[beta]);

        ulong shiftedVariable = OperatorBasis.Monomial(field, point, annihilator.Shift);
        field.Scale(coefficients, field.Invert(shiftedVariable));
        for (int k = 0; k < coefficients.Length; k++)
            coefficients[k] = field.Multiply(coefficients[k], OperatorBasis.Monomial(field, point, exponents[k]));
        return coefficients;
    }
}
