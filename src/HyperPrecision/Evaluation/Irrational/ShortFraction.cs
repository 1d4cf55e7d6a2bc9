using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Evaluation;

/// <summary>
/// Short fractions near a number, from its continued fraction. With the quotients <c>a_k</c> of Euclid's algorithm on
/// <c>x = n/d</c>, the convergents obey <c>p_k = a_k p_(k-1) + p_(k-2)</c>, and likewise <c>q_k</c>. The remainder
/// <c>r_k</c> gives their error: <c>|x - p_k/q_k| = |r_k| / (d |q_k|)</c>.
/// </summary>
internal static class ShortFraction
{
    /// <summary>Each of the two parts is within the tolerance.</summary>
    public static ComplexRational Near(BigComplex value, Magnitude tolerance) =>
        new(Near(value.Re, tolerance), Near(value.Im, tolerance));

    /// <summary>The first convergent that the lengths of its numbers show to be within the tolerance.</summary>
    private static Rational Near(BigFloat value, Magnitude tolerance)
    {
        Rational exact = value.ToRational();
        double log2AllowedRatio = tolerance.Log2 + BigInteger.Log(exact.Denominator, 2);

        (BigInteger dividend, BigInteger divisor) = (exact.Numerator, exact.Denominator);
        (BigInteger previousP, BigInteger p) = (0, 1);
        (BigInteger previousQ, BigInteger q) = (1, 0);
        while (true)
        {
            (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(dividend, divisor);
            (dividend, divisor) = (divisor, remainder);
            (previousP, p) = (p, quotient * p + previousP);
            (previousQ, q) = (q, quotient * q + previousQ);

            // An upper bound on the logarithm of |r/q|.
            long log2Ratio = remainder.BitLength() - q.BitLength() + 1;
            if (remainder.IsZero || log2Ratio <= log2AllowedRatio)
                return new(p, q);
        }
    }
}
