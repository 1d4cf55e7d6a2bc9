using HyperPrecision.Algebra;

namespace HyperPrecision.Horn;

/// <summary>A series whose bases are rational functions of some parameters, and whose arguments are <c>Scales[i] x_i</c>.</summary>
/// <param name="Shapes">How each factor depends on the indices.</param>
/// <param name="Bases">The base of each factor.</param>
/// <param name="Scales">The number that multiplies each variable.</param>
/// <param name="Parameters">The number of symbols in the bases.</param>
internal sealed record SymbolicSeries(
    FactorShape[] Shapes,
    FactoredFraction[] Bases,
    ComplexRational[] Scales,
    int Parameters
)
{
    public int Dimension => Scales.Length;

    public bool HasI =>
        Array.Exists(Scales, scale => !scale.IsReal) || Array.Exists(Bases, fraction => !fraction.IsReal);

    /// <summary>The series with free arguments, and with ε as its one parameter.</summary>
    public static SymbolicSeries Of(SeriesAtPoint series) =>
        new(
            [.. series.Factors.Select(factor => factor.Shape)],
            [
                .. series.Factors.Select(factor => new FactoredFraction(
                    SparsePolynomial.Of([([1], factor.Base.Slope), ([0], factor.Base.Constant)]),
                    []
                )),
            ],
            [.. series.Arguments.Select(_ => ComplexRational.One)],
            Parameters: 1
        );

    /// <summary>The same sum without the variables whose scale is zero, and without factors that are 1 or cancel.</summary>
    public SymbolicSeries Simplified()
    {
        SeriesAtPoint simple = Generic().Simplified();
        return new(
            [.. simple.Factors.Select(factor => factor.Shape)],
            [.. simple.Factors.Select(factor => Array.Find(Bases, fraction => StandIn(fraction) == factor.Base)!)],
            [.. simple.Arguments.Select(x => x.Value)],
            Parameters
        );
    }

    /// <summary>Rejects a series that has no value for generic parameters.</summary>
    public SeriesShape Shape(Limits limits) => SeriesShape.Of(Generic(), new(Generic()), limits);

    /// <summary>The bases at any values of the parameters, null at a pole; or null at an unlucky prime.</summary>
    public Func<ulong[], ulong[]?>? BasesModulo(PrimeField field) => FactoredFraction.Evaluator(Bases, field);

    /// <summary>A series whose terms at ε = 0 are, modulo the prime, those of this one at the given bases and variables.</summary>
    public SeriesAtPoint Congruent(PrimeField field, ulong[] bases, ulong[] variables) =>
        new(
            [
                .. Shapes.Select(
                    (shape, f) =>
                        new HornFactor(
                            shape,
                            Bases[f].AsConstant is ComplexRational value
                                ? new(value)
                                : new((long)field.ToInteger(bases[f]), 1)
                        )
                ),
            ],
            [.. Scales.Select((scale, i) => new Argument(scale * (long)field.ToInteger(variables[i])))]
        );

    /// <summary>A series with the same zeros, poles and equal factors.</summary>
    private SeriesAtPoint Generic() =>
        new(
            [.. Shapes.Zip(Bases, (shape, fraction) => new HornFactor(shape, StandIn(fraction)))],
            [.. Scales.Select(scale => new Argument(scale))]
        );

    private Parameter StandIn(FactoredFraction fraction) =>
        fraction.AsConstant is ComplexRational value ? new(value) : new(Array.IndexOf(Bases, fraction), 1);
}
