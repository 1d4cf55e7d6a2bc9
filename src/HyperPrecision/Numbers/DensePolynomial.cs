using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Exact arithmetic of polynomials in one variable. <c>Σ p[k] x^k</c> is the array <c>p</c>, and zero is the empty one.
/// No method changes an operand, and a result may be one of its operands.
/// </summary>
/// <typeparam name="T">Exact numbers whose default value is zero.</typeparam>
internal static class DensePolynomial<T>
    where T : struct,
        IEquatable<T>,
        IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>,
        IMultiplicativeIdentity<T, T>
{
    public static T[] One { get; } = [T.MultiplicativeIdentity];

    /// <summary>Drops the zeros above the leading coefficient.</summary>
    public static T[] Trim(T[] p)
    {
        int length = p.AsSpan().LastIndexOfAnyExcept(default(T)) + 1;
        return length == p.Length ? p : p[..length];
    }

    /// <summary><c>a + x^shift b</c>, trimmed.</summary>
    public static T[] Sum(T[] a, T[] b, int shift = 0)
    {
        var sum = new T[Math.Max(a.Length, shift + b.Length)];
        a.CopyTo(sum, 0);
        for (int k = 0; k < b.Length; k++)
            sum[shift + k] += b[k];
        return Trim(sum);
    }

    public static T[] Scale(T[] p, T factor) => Array.ConvertAll(p, coefficient => coefficient * factor);

    public static T[] Product(T[] a, T[] b)
    {
        if (IsOne(a) || b.Length == 0)
            return b;
        if (IsOne(b) || a.Length == 0)
            return a;

        var product = new T[a.Length + b.Length - 1];
        for (int j = 0; j < a.Length; j++)
        {
            for (int k = 0; k < b.Length; k++)
                product[j + k] += a[j] * b[k];
        }
        return product;
    }

    /// <summary>
    /// <c>p = (x - root) Quotient + Remainder</c> by Horner's rule, so the remainder is <c>p(root)</c>.
    /// </summary>
    public static (T[] Quotient, T Remainder) DivideByRoot(T[] p, T root)
    {
        if (p.Length == 0)
            return ([], default);

        var quotient = new T[p.Length - 1];
        T remainder = p[^1];
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            quotient[k] = remainder;
            remainder = remainder * root + p[k];
        }
        return (quotient, remainder);
    }

    /// <summary>The first terms of the power series <c>q = a/b</c>: <c>q_n = a_n - Σ_(k≥1) b_k q_(n-k)</c>.</summary>
    public static T[] SeriesQuotient(T[] a, T[] b, int count, CancellationToken cancellation)
    {
        Debug.Assert(b[0].Equals(T.MultiplicativeIdentity), "The divisor starts with 1.");

        var quotient = new T[count];
        for (int n = 0; n < count; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (n < a.Length)
                quotient[n] = a[n];
            for (int k = 1; k <= n && k < b.Length; k++)
                quotient[n] -= b[k] * quotient[n - k];
        }
        return quotient;
    }

    /// <summary><c>Π (x - roots[j])</c>, in a new array.</summary>
    public static T[] FromRoots(ReadOnlySpan<T> roots)
    {
        var product = new T[roots.Length + 1];
        product[0] = T.MultiplicativeIdentity;
        for (int j = 0; j < roots.Length; j++)
        {
            for (int k = j + 1; k >= 0; k--)
            {
                T shifted = k > 0 ? product[k - 1] : default;
                product[k] = shifted - product[k] * roots[j];
            }
        }
        return product;
    }

    private static bool IsOne(T[] p) => p.Length == 1 && p[0].Equals(T.MultiplicativeIdentity);
}
