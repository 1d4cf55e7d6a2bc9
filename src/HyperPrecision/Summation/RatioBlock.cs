using HyperPrecision.Algebra;

namespace HyperPrecision.Summation;

/// <summary>
/// The terms <c>from ≤ k &lt; to</c> of a series with one index, in integers:
/// <code>t_to = t_from · P/Q,   Σ t_k = t_from · T/Q.</code>
/// Each of the three is a polynomial in ε, by rising powers. Blocks are joined in a balanced tree (binary splitting).
/// </summary>
internal readonly record struct RatioBlock(GaussianInteger[] P, GaussianInteger[] Q, GaussianInteger[] T)
{
    /// <summary>One block and then the next, with so many powers of ε.</summary>
    public static RatioBlock Join(RatioBlock first, RatioBlock second, int powers)
    {
        GaussianInteger[] ofFirst = Product(first.T, second.Q, powers);
        GaussianInteger[] ofSecond = Product(first.P, second.T, powers);

        GaussianInteger[] sum = ofFirst.Length >= ofSecond.Length ? ofFirst : ofSecond;
        for (int i = 0; i < Math.Min(ofFirst.Length, ofSecond.Length); i++)
            sum[i] = ofFirst[i] + ofSecond[i];
        return new(Product(first.P, second.P, powers), Product(first.Q, second.Q, powers), sum);
    }

    /// <summary>The first powers of a product of polynomials.</summary>
    public static GaussianInteger[] Product(
        ReadOnlySpan<GaussianInteger> a,
        ReadOnlySpan<GaussianInteger> b,
        int powers
    )
    {
        var product = new GaussianInteger[Math.Min(a.Length + b.Length - 1, powers)];
        for (int i = 0; i < Math.Min(a.Length, product.Length); i++)
        {
            for (int j = 0; j < Math.Min(b.Length, product.Length - i); j++)
            {
                GaussianInteger term = Times(a[i], b[j]);
                product[i + j] = product[i + j].IsZero ? term : product[i + j] + term;
            }
        }
        return product;
    }

    /// <summary>Multiplies a polynomial by a number, in place.</summary>
    public static void Scale(Span<GaussianInteger> polynomial, GaussianInteger factor)
    {
        foreach (ref GaussianInteger coefficient in polynomial)
            coefficient = Times(coefficient, factor);
    }

    private static GaussianInteger Times(GaussianInteger a, GaussianInteger b) =>
        a.Im.IsZero && b.Im.IsZero ? new(a.Re * b.Re) : a * b;
}
