using System.Numerics;
using HyperPrecision.Algebra;

namespace HyperPrecision.Bounds;

/// <summary>
/// A finite <c>δ</c> below all the values at which something happens, where those are roots of exact polynomials. For
/// <c>p = δ^v (a_0 + a_1 δ + ...)</c> with <c>a_0 ≠ 0</c>,
/// <code>0 &lt; |δ| ≤ min_k |a_0/a_k|^(1/k) / 2  ⇒  p(δ) ≠ 0.</code>
/// Proved: the term <c>a_k δ^k</c> is at most <c>2^-k |a_0|</c>, so the terms together are less than <c>|a_0|</c>.
/// </summary>
internal static class SmallDelta
{
    /// <summary>A power of two, at most 1/2, up to which none of the polynomials has a root other than 0.</summary>
    public static Rational BelowRootsOf(IEnumerable<GaussianInteger[]> polynomials)
    {
        long bits = 1;
        foreach (GaussianInteger[] polynomial in polynomials)
        {
            GaussianInteger[] a = polynomial[Array.FindIndex(polynomial, coefficient => !coefficient.IsZero)..];
            for (int k = 1; k < a.Length; k++)
            {
                // A number whose longer part has L bits has a modulus between 2^(L-1) and 2^(L+1).
                long ratioBits = BitLength(a[k]) - BitLength(a[0]) + 2;
                if (!a[k].IsZero && ratioBits > 0)
                    bits = Math.Max(bits, 1 + (ratioBits + k - 1) / k);
            }
        }
        return new Rational(1, BigInteger.One << (int)bits);
    }

    private static long BitLength(GaussianInteger z) =>
        BigInteger.Max(BigInteger.Abs(z.Re), BigInteger.Abs(z.Im)).GetBitLength();
}
