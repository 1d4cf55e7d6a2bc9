using HyperPrecision.Algebra;

namespace HyperPrecision.Horn;

/// <summary>
/// A series whose bases are rational functions of some parameters, and whose arguments are <c>Scales[i] x_i</c>.
/// </summary>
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
    public static SymbolicSeries Of(SeriesAtPoint series)
    {
        return new SymbolicSeries(
            Shapes: [.. series.Factors.Select(factor => factor.Shape)],
            Bases: [.. series.Factors.Select(factor => InEpsilon(factor.Base))],
            Scales: [.. series.Arguments.Select(_ => ComplexRational.One)],
            Parameters: 1
        );

        static FactoredFraction InEpsilon(Parameter value) =>
            new(SparsePolynomial.Of([([1], value.Slope), ([0], value.Constant)]), []);
    }

    /// <summary>
    /// The same sum without the variables whose scale is zero, and without factors that are 1 or cancel.
    /// </summary>
    public SymbolicSeries Simplified()
    {
        SeriesAtPoint simplified = Generic().Simplified();
        return new SymbolicSeries(
            Shapes: [.. simplified.Factors.Select(factor => factor.Shape)],
            Bases: [.. simplified.Factors.Select(factor => BaseBehind(factor.Base))],
            Scales: [.. simplified.Arguments.Select(x => x.Value)],
            Parameters
        );
    }

    /// <summary>Rejects a series that has no value for generic parameters.</summary>
    public SeriesShape Shape(Limits limits)
    {
        SeriesAtPoint generic = Generic();
        return SeriesShape.Of(generic, new TermSupport(generic), limits);
    }

    /// <summary>The bases at any values of the parameters, null at a pole; or null at an unlucky prime.</summary>
    public Func<ulong[], ulong[]?>? BasesModulo(PrimeField field) => FactoredFraction.Evaluator(Bases, field);

    /// <summary>
    /// A series whose terms at ε = 0 are, modulo the prime, those of this one at the given bases and variables.
    /// </summary>
    public SeriesAtPoint Congruent(PrimeField field, ulong[] bases, ulong[] variables)
    {
        var factors = new HornFactor[Shapes.Length];
        for (int f = 0; f < factors.Length; f++)
        {
            // A residue is written as an integer. Its slope in ε keeps it from counting as an integer base.
            Parameter value = Bases[f].AsConstant is ComplexRational constant
                ? new Parameter(constant)
                : new Parameter((long)field.ToInteger(bases[f]), Slope: 1);
            factors[f] = new HornFactor(Shapes[f], value);
        }

        var arguments = new Argument[Dimension];
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = new Argument(Scales[i] * (long)field.ToInteger(variables[i]));
        return new SeriesAtPoint(factors, arguments);
    }

    /// <summary>A series with the same zeros, poles and equal factors.</summary>
    private SeriesAtPoint Generic() =>
        new(
            Factors: [.. Shapes.Zip(Bases, (shape, fraction) => new HornFactor(shape, StandIn(fraction)))],
            Arguments: [.. Scales.Select(scale => new Argument(scale))]
        );

    /// <summary>
    /// A constant stands for itself. Any other base becomes <c>j + ε</c>, where <c>j</c> is its first position.
    /// </summary>
    private Parameter StandIn(FactoredFraction fraction) =>
        fraction.AsConstant is ComplexRational constant
            ? new Parameter(constant)
            : new Parameter(Array.IndexOf(Bases, fraction), Slope: 1);

    private FactoredFraction BaseBehind(Parameter standIn) => Bases.First(fraction => StandIn(fraction) == standIn);
}
