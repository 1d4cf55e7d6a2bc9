using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Systems;

/// <summary>
/// The functions <c>θ^α F</c>, or the ordinary derivatives <c>∂^α F</c>. The two are related by
/// <c>x^k ∂^k = θ (θ - 1) ... (θ - k + 1)</c> in each variable, and <c>x^α ∂^α F</c> is called a scaled element.
/// </summary>
internal sealed record OperatorBasis(int[][] Exponents, bool IsOrdinary)
{
    public int Rank => Exponents.Length;

    /// <summary>
    /// The coefficient of <c>θ^β</c> in <c>x^α ∂^α</c>: a product of Stirling numbers of the first kind.
    /// </summary>
    public static BigInteger ThetaInScaled(int[] alpha, int[] beta) =>
        StirlingProduct(alpha, beta, weight: (n, _) => -n);

    /// <summary>
    /// The coefficient of <c>x^β ∂^β</c> in <c>θ^α</c>: a product of Stirling numbers of the second kind.
    /// </summary>
    public static BigInteger ScaledInTheta(int[] alpha, int[] beta) =>
        StirlingProduct(alpha, beta, weight: (_, k) => k);

    /// <summary>
    /// The <c>β</c> for which those coefficients are not zero: <c>1 ≤ β_i ≤ α_i</c>, or <c>β_i = α_i = 0</c>.
    /// </summary>
    public static IEnumerable<int[]> Related(int[] alpha)
    {
        List<int[]> prefixes = [Array.Empty<int>()];
        foreach (int power in alpha)
        {
            List<int[]> longer = [];
            foreach (int[] prefix in prefixes)
            {
                for (int k = Math.Min(power, 1); k <= power; k++)
                    longer.Add([.. prefix, k]);
            }
            prefixes = longer;
        }
        return prefixes;
    }

    /// <summary><c>x^α</c>.</summary>
    public static ulong Monomial(PrimeField field, ReadOnlySpan<ulong> x, int[] alpha)
    {
        ulong product = field.One;
        for (int i = 0; i < alpha.Length; i++)
            product = field.Multiply(product, field.Power(x[i], alpha[i]));
        return product;
    }

    /// <summary>A scaled element as a polynomial in θ.</summary>
    public (int[] Monomial, BigInteger Coefficient)[] InTheta(int element)
    {
        int[] alpha = Exponents[element];
        if (!IsOrdinary)
            return [(alpha, BigInteger.One)];

        return [.. Related(alpha).Select(beta => (beta, ThetaInScaled(alpha, beta)))];
    }

    private static BigInteger StirlingProduct(int[] alpha, int[] beta, Func<int, int, int> weight)
    {
        BigInteger product = BigInteger.One;
        foreach ((int upper, int lower) in alpha.Zip(beta))
            product *= StirlingNumber(upper, lower, weight);
        return product;
    }

    /// <summary>
    /// Both kinds obey <c>S(n + 1, k) = S(n, k - 1) + weight(n, k) S(n, k)</c>, with <c>S(0, 0) = 1</c>.
    /// </summary>
    private static BigInteger StirlingNumber(int upper, int lower, Func<int, int, int> weight)
    {
        var row = new BigInteger[lower + 1];
        row[0] = BigInteger.One;
        for (int n = 0; n < upper; n++)
        {
            for (int k = lower; k > 0; k--)
                row[k] = row[k - 1] + weight(n, k) * row[k];
            row[0] *= weight(n, 0);
        }
        return row[lower];
    }
}
