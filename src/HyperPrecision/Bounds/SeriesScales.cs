using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>
/// Rough sizes, read off the data of a series. All are estimates. They steer first guesses and bound retries, and they
/// are the sizes in <see cref="ZeroDepth"/> and <see cref="FitError"/>.
/// </summary>
/// <param name="series">The series.</param>
/// <param name="growth">For each index <c>m</c>, the power of <c>m!</c> that the terms grow like.</param>
internal sealed class SeriesScales(SeriesAtPoint series, int[] growth)
{
    /// <summary>About <c>ln 2</c>.</summary>
    private const double NatsPerBit = 0.7;

    /// <summary>The bits of the longest exact number. Inputs can be this close to special ones.</summary>
    public long Height { get; } = HeightOf(series);

    /// <summary>The sum of the moduli of the parameters, which bounds the exponents at singular points.</summary>
    public double Parameters { get; } = series.Factors.Sum(factor => Math.Pow(2, factor.Base.Constant.Log2));

    /// <summary>In a confluent direction a function can behave like the exponential of this.</summary>
    public double Exponential { get; } = ExponentialOf(series, growth);

    /// <summary>The logarithm to base 2 of the largest argument, at least 0.</summary>
    public double Log2Reach { get; } = series.Arguments.Select(x => x.Value.Log2).Append(0).Max();

    /// <summary>The logarithm to base 2 of the ratio of the largest argument to the smallest.</summary>
    public double Log2Spread => Log2LargestArgument - series.Arguments.Min(x => x.Value.Log2);

    /// <summary>
    /// Roughly how often a solution can oscillate or grow by <c>e</c> on the way. The transport needs several terms for
    /// each time. Near the origin, the parameters count only with the square root of the largest argument. A large
    /// exponential is crossed in phased steps, and counts only with its logarithm.
    /// </summary>
    public double Variation =>
        Math.Min(Exponential, Tuning.VariationOfPhasedOctave * Math.Log2(2 + Exponential))
        + Parameters * Math.Pow(2, Math.Min(0, Log2LargestArgument / 2));

    /// <summary>
    /// About the logarithm of 1 plus <see cref="Parameters"/>, also where that is beyond the range of doubles.
    /// </summary>
    private double Log2Parameters =>
        double.IsFinite(Parameters)
            ? Math.Log2(1 + Parameters)
            : series.Factors.Max(factor => factor.Base.Constant.Log2);

    private double Log2LargestArgument => series.Arguments.Max(x => x.Value.Log2);

    /// <summary>
    /// The logarithm of a scale in ε on which the function varies. It ends at the next pole, where a base that can make
    /// a term infinite or a local exponent reaches an integer, and shrinks with the logarithms that multiply ε.
    /// </summary>
    /// <param name="exponents">The local exponents at the ends of the path.</param>
    /// <param name="log2Nearness">How close the singular points come to each other and to the target.</param>
    public double Log2EpsilonScale(IEnumerable<Parameter> exponents, double log2Nearness)
    {
        // A power x^(bε) varies on the scale 1/|b ln x|, and Γ(a + bε) on the scale 1/|b ln a|.
        double log2SteepestSlope = series.Factors.Max(factor => factor.Base.Slope.Log2);
        double logarithms = 2 + NatsPerBit * Math.Max(Log2Reach, log2Nearness) + NatsPerBit * Log2Parameters;
        double log2Scale = -log2SteepestSlope - Math.Log2(logarithms);

        IEnumerable<Parameter> basesWithPoles = series.Factors.Where(CanBeInfinite).Select(factor => factor.Base);
        foreach (Parameter parameter in basesWithPoles.Concat(exponents))
        {
            if (parameter.DependsOnEpsilon)
                log2Scale = Math.Min(log2Scale, Log2EpsilonAtNextInteger(parameter));
        }
        return log2Scale;
    }

    private static long HeightOf(SeriesAtPoint series)
    {
        long height = 0;
        foreach (HornFactor factor in series.Factors)
            height = Math.Max(height, Math.Max(factor.Base.Constant.Height, factor.Base.Slope.Height));
        foreach (Argument x in series.Arguments)
            height = Math.Max(height, x.Value.Height);
        return height;
    }

    /// <summary><c>Σ x^m / m!^k</c> grows like <c>exp(k |x|^(1/k))</c>. The exponents of all indices add up.</summary>
    private static double ExponentialOf(SeriesAtPoint series, int[] growth)
    {
        double exponent = 0;
        for (int i = 0; i < series.Arguments.Count; i++)
        {
            int k = -growth[i];
            if (k > 0)
                exponent += k * Math.Pow(2, series.Arguments[i].Value.Log2 / k);
        }
        return exponent;
    }

    /// <summary>A divisor can be zero, and <c>(a)_(-n) = (-1)^n / (1 - a)_n</c> is a divisor too.</summary>
    private static bool CanBeInfinite(HornFactor factor)
    {
        FactorShape shape = factor.Shape;
        bool runsBackwards = shape.Kind == FactorKind.Pochhammer && Array.Exists(shape.Slopes, slope => slope < 0);
        return shape.InDenominator || runsBackwards;
    }

    /// <summary>The logarithm of the least <c>|ε| > 0</c> at which <c>a + bε</c> is an integer.</summary>
    private static double Log2EpsilonAtNextInteger(Parameter parameter)
    {
        ComplexRational nearestInteger = (parameter.Constant.Real + new Rational(1, 2)).Floor();
        ComplexRational offset = parameter.Constant - nearestInteger;
        double log2Distance = offset.IsZero ? 0 : offset.Log2;
        return log2Distance - parameter.Slope.Log2;
    }
}
