using System.Numerics;
using HyperPrecision.Algebra;
using HyperPrecision.Horn;

namespace HyperPrecision.Systems;

/// <summary>Writes an annihilator as a sum of derivatives, whose coefficients are functions of the variables and then of the parameters.</summary>
internal static class ExpandedOperator
{
    private const int MostDerivatives = 20_000;

    /// <summary>The operators for the unit shifts, one for each variable.</summary>
    public static List<Annihilator> UnitShifts(SymbolicSeries series, Job job) =>
        [.. series.Shape(job.Limits).Annihilators(reach: 1).Take(series.Dimension)];

    /// <summary>
    /// The nonzero terms of <c>h(θ) - x_i g(θ)</c>, from the lowest derivative. In ordinary derivatives the operator is
    /// divided by <c>x_i</c>, which leaves it polynomial because <c>θ_i</c> divides <c>h</c>.
    /// </summary>
    public static (int[] Exponents, FactoredFraction Coefficient)[] Terms(
        SymbolicSeries series,
        Annihilator annihilator,
        bool isOrdinary,
        Job job
    )
    {
        int n = series.Dimension;
        var monomials = new Monomials(n);
        while (monomials.Degree < annihilator.Degree)
        {
            monomials.RaiseDegree();
            if (monomials.Count > MostDerivatives)
                throw new LimitException(
                    $"An equation has more than {MostDerivatives} derivatives. Use a series with fewer variables or smaller slopes."
                );
        }

        int[][] exponents = [.. Enumerable.Range(0, monomials.Count).Select(k => monomials[k])];
        (int Theta, int Scaled, BigInteger Factor)[] stirling = !isOrdinary
            ? []
            :
            [
                .. exponents.SelectMany(
                    (alpha, k) =>
                        OperatorBasis
                            .Related(alpha)
                            .Select(beta =>
                            {
                                job.ThrowIfCancelled();
                                return (k, monomials.Number(beta), OperatorBasis.ScaledInTheta(alpha, beta));
                            })
                ),
            ];
        Sampler? Modulo(PrimeField field) =>
            (series.BasesModulo(field), field.TryReduceAll(series.Scales)) is not ({ } basesAt, { } scales)
                ? null
                : SampledFunctions.Pointwise(point =>
                {
                    job.ThrowIfCancelled();
                    if (basesAt(point[n..]) is not ulong[] bases)
                        return null;
                    var image = new OperatorImage(
                        annihilator,
                        monomials,
                        field,
                        bases,
                        [.. scales.Select((scale, i) => new[] { field.Multiply(scale, point[i]) })]
                    );
                    (ulong[] inTheta, ulong[] ordinary) = (new ulong[exponents.Length], new ulong[exponents.Length]);
                    image.AddTo(inTheta, image.Relation(0), field.One);
                    if (!isOrdinary)
                        return inTheta;
                    foreach ((int theta, int scaled, BigInteger factor) in stirling)
                        ordinary[scaled] = field.MultiplyAdd(inTheta[theta], field.Reduce(factor), ordinary[scaled]);
                    field.Scale(ordinary, field.Invert(OperatorBasis.Monomial(field, point, annihilator.Shift)));
                    return
                    [
                        .. ordinary.Zip(exponents, (coefficient, beta) =>
                            field.Multiply(coefficient, OperatorBasis.Monomial(field, point, beta))
                        ),
                    ];
                });

        return
        [
            .. exponents
                .Zip(
                    FractionReconstruction.Lift(new(n + series.Parameters, exponents.Length, series.HasI, Modulo), job)
                )
                .Where(term => !term.Second.IsZero),
        ];
    }
}
