using HyperPrecision.Horn;

namespace HyperPrecision.Bounds;

/// <summary>Rough sizes, read off the data of a series. They steer first guesses and bound retries; errors are measured, not taken from them.</summary>
internal sealed class SeriesScales(SeriesAtPoint series, int[] growth)
{
    /// <summary>The bits of the longest exact number. Inputs can be this close to special ones.</summary>
    public long Height { get; } =
        series
            .Factors.Select(factor => Math.Max(factor.Base.Constant.Height, factor.Base.Slope.Height))
            .Concat(series.Arguments.Select(x => x.Value.Height))
            .DefaultIfEmpty()
            .Max();

    /// <summary>The sum of the moduli of the parameters, which bounds the exponents at singular points.</summary>
    public double Parameters { get; } = series.Factors.Sum(factor => Math.Pow(2, factor.Base.Constant.Log2));

    /// <summary>In a confluent direction a function can behave like the exponential of this.</summary>
    public double Exponential { get; } =
        series
            .Arguments.Select((x, i) => growth[i] < 0 ? -growth[i] * Math.Pow(2, x.Value.Log2 / -growth[i]) : 0)
            .Sum();

    /// <summary>The logarithm to base 2 of the largest argument, at least 0.</summary>
    public double Log2Reach { get; } = series.Arguments.Select(x => x.Value.Log2).Append(0).Max();

    /// <summary>The logarithm to base 2 of the ratio of the largest argument to the smallest.</summary>
    public double Log2Spread => series.Arguments.Max(x => x.Value.Log2) - series.Arguments.Min(x => x.Value.Log2);

    /// <summary>Roughly how often a solution can oscillate or grow by <c>e</c> on the way. The transport needs several terms for each time.</summary>
    public double Variation =>
        Exponential + Parameters * Math.Pow(2, Math.Min(0, series.Arguments.Max(x => x.Value.Log2) / 2));

    /// <summary>The most bits by which the function can plausibly be smaller than the other solutions of its system, unless it is zero.</summary>
    public double DeepestCancellation => 256 + 4 * Height + 4 * Exponential + 4 * Parameters * (2 + Log2Reach);

    /// <summary>
    /// The logarithm of a scale in ε on which the function varies. It ends at the next pole, where a base that can make
    /// a term infinite or a local exponent reaches an integer, and shrinks with the logarithms that multiply ε.
    /// </summary>
    public double Log2EpsilonScale(IEnumerable<Parameter> exponents)
    {
        static bool CanBeInfinite(FactorShape shape) =>
            shape.InDenominator
            || (shape.Kind == FactorKind.Pochhammer && Array.Exists(shape.Slopes, slope => slope < 0));
        static double Log2Distance(Parameter parameter)
        {
            ComplexRational offset = parameter.Constant - (parameter.Constant.Real + new Rational(1, 2)).Floor();
            return (offset.IsZero ? 0 : offset.Log2) - parameter.Slope.Log2;
        }

        double steepest = series.Factors.Max(factor => factor.Base.Slope.Log2);
        double ofLogarithms = -steepest - Math.Log2(2 + 0.7 * Log2Reach + Math.Log(1 + Parameters));
        return series
            .Factors.Where(factor => CanBeInfinite(factor.Shape))
            .Select(factor => factor.Base)
            .Concat(exponents)
            .Where(parameter => parameter.DependsOnEpsilon)
            .Select(Log2Distance)
            .Append(ofLogarithms)
            .Min();
    }
}
