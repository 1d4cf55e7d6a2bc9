using System.Diagnostics;
using System.Numerics;
using static HyperPrecision.Numbers.DensePolynomial<System.Numerics.BigInteger>;

namespace HyperPrecision.Algebra;

/// <summary>
/// A real algebraic number <c>α</c> between 0 and 1, at which the sign of any polynomial is decided exactly.
/// </summary>
/// <param name="Polynomial">A polynomial with the root <c>α</c>.</param>
/// <param name="Centre">A point near <c>α</c>.</param>
/// <param name="Radius">
/// <c>|α - Centre| &lt; Radius</c>. The disc that is <c>2^</c><see cref="IsolationBits"/> times as wide holds neither
/// 0 nor 1, nor another root.
/// </param>
internal sealed record RealRoot(GaussianInteger[] Polynomial, BigFloat Centre, BigFloat Radius)
{
    public const int IsolationBits = 8;

    /// <summary>Whether <c>p(α) = 0</c>.</summary>
    public bool IsRootOf(GaussianInteger[] p) => SignOf(WithSameRealRoots(p)) == 0;

    /// <summary>The sign of <c>Im p(α)</c>.</summary>
    public int SignOfImaginaryPart(GaussianInteger[] p) => SignOf(Array.ConvertAll(p, z => z.Im));

    public bool IsSameAs(RealRoot other)
    {
        BigFloat isolation = other.Radius.ScaleB(IsolationBits);
        return Exceeds(other.Centre - isolation) && !Exceeds(other.Centre + isolation) && IsRootOf(other.Polynomial);
    }

    /// <summary>The polynomial itself if it is real, and else <c>(Re p)^2 + (Im p)^2</c>.</summary>
    private static BigInteger[] WithSameRealRoots(GaussianInteger[] p)
    {
        BigInteger[] re = Trim(Array.ConvertAll(p, z => z.Re));
        BigInteger[] im = Trim(Array.ConvertAll(p, z => z.Im));
        return im.Length == 0 ? re : Sum(Product(re, re), Product(im, im));
    }

    private static BigInteger[] Derivative(BigInteger[] p) => [.. p.Select((a, k) => a * k).Skip(1)];

    private static BigFloat ValueAt(BigInteger[] p, BigFloat x)
    {
        BigFloat value = BigFloat.Zero;
        for (int k = p.Length - 1; k >= 0; k--)
            value = value * x + new BigFloat(p[k], 0);
        return value;
    }

    /// <summary>A positive multiple of the remainder of <c>a</c> by <c>b</c>, with coprime coefficients.</summary>
    private static BigInteger[] Remainder(BigInteger[] a, BigInteger[] b)
    {
        while (a.Length >= b.Length)
        {
            BigInteger[] scaled = Scale(a, BigInteger.Abs(b[^1]));
            a = Sum(scaled, Scale(b, -a[^1] * b[^1].Sign), shift: a.Length - b.Length);
        }

        BigInteger content = a.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        return Array.ConvertAll(a, coefficient => coefficient / content);
    }

    private static int SignChanges(List<BigInteger[]> sequence, BigFloat x)
    {
        int[] signs = [.. sequence.Select(p => ValueAt(p, x).Sign).Where(sign => sign != 0)];
        return Enumerable.Range(1, signs.Length - 1).Count(k => signs[k] != signs[k - 1]);
    }

    private bool Exceeds(BigFloat x)
    {
        Rational bound = x.ToRational();
        return SignOf([-bound.Numerator, bound.Denominator]) > 0;
    }

    private int SignOf(BigInteger[] q)
    {
        // Between 0 and 1 the slope of q is at most Σ k |q_k|, which often shows that q keeps its sign near the centre.
        BigInteger steepest = Derivative(q).Aggregate(BigInteger.Zero, (sum, a) => sum + BigInteger.Abs(a));
        BigFloat atCentre = ValueAt(q, Centre);
        bool keepsItsSign = atCentre.Abs() >= Radius * new BigFloat(steepest, 0);
        return keepsItsSign ? atCentre.Sign : TarskiQuery(q);
    }

    /// <summary>
    /// The theorem of Sturm and Tarski. Start a sequence with <c>p</c> and <c>p' q mod p</c>, and go on with the
    /// negated remainder of the last two. From one end of an interval to the other, its changes of sign fall by the sum
    /// of the signs of <c>q</c> at the distinct roots of <c>p</c> in between.
    /// </summary>
    private int TarskiQuery(BigInteger[] q)
    {
        BigInteger[] p = WithSameRealRoots(Polynomial);
        List<BigInteger[]> sequence = [p];
        BigInteger[] next = Remainder(Product(Derivative(p), Trim(q)), p);
        while (next.Length > 0)
        {
            sequence.Add(next);
            next = Scale(Remainder(sequence[^2], next), -1);
        }

        int sign = SignChanges(sequence, Centre - Radius) - SignChanges(sequence, Centre + Radius);
        Debug.Assert(Math.Abs(sign) <= 1, "The interval holds one root.");
        return sign;
    }
}
