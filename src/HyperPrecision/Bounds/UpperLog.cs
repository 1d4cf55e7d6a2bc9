using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// Upper bounds on natural logarithms, in doubles. The tails of Horn series are computed with these.
/// </summary>
/// <remarks>
/// Each summand <c>x</c> of a bound is raised by <c>2^-24 (1 + |x|)</c>. That covers its own error, of a few units in
/// the last place, and also the additions: a sum of up to <c>2^28</c> doubles is off by less than <c>2^-25 Σ|x|</c>.
/// Minus infinity stands for zero. Infinity and NaN stand for "nothing is known".
/// </remarks>
internal static class UpperLog
{
    /// <summary>The highest number of a term that is reached one by one, so that no sum gets too long.</summary>
    public const int MostSteps = 1 << 22;

    private const double Margin = 1.0 / (1 << 24);

    private static readonly double Ln2 = Math.Log(2);

    public static double Raise(double x) => x * (x > 0 ? 1 + Margin : 1 - Margin) + Margin;

    public static double Of(Magnitude size) => Raise(size.Log2 * Ln2);

    /// <summary>A bound on <c>|z|</c>.</summary>
    public static Magnitude Modulus(ComplexRational z) =>
        Magnitude.Of(BigComplex.FromRational(z, bits: 64)) * Magnitude.Of(1 + Margin);

    /// <summary>A bound on <c>e^log</c>.</summary>
    public static Magnitude Exp(double log) => Magnitude.FromLog2(Raise(log / Ln2));

    /// <summary>
    /// A bound on <c>ln Σ_(j≥0) q^j</c>, for <c>ln q &lt; 0</c>. It uses <c>1/(1 - q) ≤ 1 - 1/ln q</c>.
    /// </summary>
    public static double OfGeometricSum(double logRatio) => Raise(Math.Log(1 - 1 / logRatio));
}
