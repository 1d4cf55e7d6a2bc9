using HyperPrecision.Horn;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// By how many bits the solutions of the system of a series can drift apart between the origin and the target. A part
/// of a value, or a difference of values, can be the smallest solution alone. Solutions behave like
/// <code>s^λ at the distance s from a singular point,  and like exp(±q) in a confluent direction,</code>
/// where the parameters bound <c>|λ|</c>. An estimate, for <see cref="ZeroDepth"/>.
/// </summary>
internal static class SolutionGrowth
{
    private const double BitsPerNat = 1.4426950408889634;

    /// <summary>Along a path.</summary>
    /// <param name="series">The series.</param>
    /// <param name="scales">Its sizes.</param>
    /// <param name="log2Nearness">See <see cref="Log2Nearness(BigComplex[])"/>.</param>
    public static double AlongPath(SeriesAtPoint series, SeriesScales scales, double log2Nearness)
    {
        // Half a turn around a singular point multiplies s^λ by exp(±π Im λ).
        double imaginaryParts = series.Factors.Sum(factor => Math.Abs((double)factor.Base.Constant.Imaginary));
        double exponentialBits = BitsPerNat * (scales.Exponential + Math.PI * imaginaryParts);

        double powerBits = scales.Parameters * (1 + Math.Max(scales.Log2Reach, log2Nearness));
        return exponentialBits + powerBits;
    }

    /// <summary>
    /// Of a polynomial. Its exponents at singular points are at most its degree. And it may be the start of a series,
    /// from which it then differs by about its last term.
    /// </summary>
    public static double OfPolynomial(SeriesAtPoint series, int[] growth, int degree)
    {
        // The geometric mean of the factors of n! is about n/e.
        double log2MeanFactor = Math.Max(0, Math.Log2(degree) - BitsPerNat);

        double bitsPerDegree = 0;
        for (int i = 0; i < growth.Length; i++)
        {
            if (series.Arguments[i].Value.IsZero)
                continue;

            double fallOfTerms = -series.Arguments[i].Value.Log2 - growth[i] * log2MeanFactor;
            double log2Nearness = growth[i] == 0 ? Log2NearnessOnAxis(series, i) : 0;
            bitsPerDegree = Math.Max(bitsPerDegree, Math.Max(fallOfTerms, log2Nearness));
        }
        return degree * bitsPerDegree;
    }

    /// <summary><c>-log2</c> of the least distance among the singular points and the target; at least 0.</summary>
    public static double Log2Nearness(BigComplex[] singularPoints)
    {
        BigComplex[] points = [.. singularPoints, BigComplex.One];
        double log2Nearness = 0;
        for (int i = 0; i < points.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (points[i] != points[j])
                    log2Nearness = Math.Max(log2Nearness, -(points[i] - points[j]).Log2);
            }
        }
        return log2Nearness;
    }

    /// <summary>
    /// <c>-log2 |1 - r|</c>, where <c>r = x Π k^(±k)</c> is the limit of the ratio of terms along one index, with the
    /// slopes <c>k</c> of the symbols. The series in that index alone is singular at <c>r = 1</c>.
    /// </summary>
    private static double Log2NearnessOnAxis(SeriesAtPoint series, int index)
    {
        ComplexRational ratio = series.Arguments[index].Value;
        foreach (HornFactor factor in series.Factors)
        {
            int slope = factor.Shape.Slopes[index];
            if (factor.Shape.Kind == FactorKind.Pochhammer && slope != 0)
                ratio *= ((Rational)slope).Pow(slope * factor.Shape.Sign);
        }
        return ratio == 1 ? 0 : -(1 - ratio).Log2;
    }
}
