using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Polynomials in one variable over a prime field. <c>Σ p[k] x^k</c> is the array <c>p</c>, whose last entry is not
/// zero; zero is the empty array.
/// </summary>
internal static class ModularPolynomial
{
    /// <summary>Drops the zeros above the leading coefficient.</summary>
    public static ulong[] Trim(ReadOnlySpan<ulong> p) => p[..(p.LastIndexOfAnyExcept(0UL) + 1)].ToArray();

    public static ulong Evaluate(this in PrimeField field, ReadOnlySpan<ulong> p, ulong x)
    {
        ulong value = 0;
        for (int k = p.Length - 1; k >= 0; k--)
            value = field.MultiplyAdd(value, x, p[k]);
        return value;
    }

    public static ulong Evaluate(this in PrimeField field, ReadOnlySpan<GaussianInteger> p, ulong x)
    {
        ulong value = 0;
        for (int k = p.Length - 1; k >= 0; k--)
            value = field.MultiplyAdd(value, x, field.Reduce(p[k]));
        return value;
    }

    public static ulong[] Reduce(this PrimeField field, GaussianInteger[] p) =>
        Trim(Array.ConvertAll(p, z => field.Reduce(z)));

    public static ulong[] Reduce(this PrimeField field, BigInteger[] p) => Trim(Array.ConvertAll(p, field.Reduce));

    public static ulong[] Product(this in PrimeField field, ulong[] a, ulong[] b)
    {
        if (a.Length == 0 || b.Length == 0)
            return [];

        var product = new ulong[a.Length + b.Length - 1];
        for (int k = 0; k < a.Length; k++)
            field.AddMultiple(product.AsSpan(k), a[k], b);
        return product;
    }

    public static ulong[] Difference(this in PrimeField field, ulong[] a, ulong[] b)
    {
        var difference = new ulong[Math.Max(a.Length, b.Length)];
        a.CopyTo(difference, 0);
        for (int k = 0; k < b.Length; k++)
            difference[k] = field.Subtract(difference[k], b[k]);
        return Trim(difference);
    }

    /// <summary><c>a = Quotient · b + Remainder</c>, by long division.</summary>
    public static (ulong[] Quotient, ulong[] Remainder) DivRem(this in PrimeField field, ulong[] a, ulong[] b)
    {
        Debug.Assert(b.Length > 0 && b[^1] != 0);
        if (a.Length < b.Length)
            return ([], a);

        ulong[] remainder = [.. a];
        var quotient = new ulong[a.Length - b.Length + 1];
        ulong inverse = field.Invert(b[^1]);
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            quotient[k] = field.Multiply(remainder[k + b.Length - 1], inverse);
            field.AddMultiple(remainder.AsSpan(k), field.Negate(quotient[k]), b);
        }
        return (quotient, Trim(remainder));
    }

    public static ulong[] Monic(this in PrimeField field, ulong[] p)
    {
        ulong[] monic = [.. p];
        if (p.Length > 0)
            field.Scale(monic, field.Invert(p[^1]));
        return monic;
    }

    /// <summary>The monic greatest common divisor.</summary>
    public static ulong[] Gcd(this in PrimeField field, ulong[] a, ulong[] b)
    {
        while (b.Length > 1)
        {
            ulong[] remainder = field.DivRem(a, b).Remainder;
            a = b;
            b = remainder;
        }
        return b.Length == 1 ? [field.One] : field.Monic(a);
    }

    /// <summary>A polynomial with the same roots, each simple: <c>p / gcd(p, p')</c>.</summary>
    public static ulong[] SquarefreePart(this in PrimeField field, ulong[] p)
    {
        if (p.Length <= 2)
            return p;

        var derivative = new ulong[p.Length - 1];
        for (int k = 1; k < p.Length; k++)
            derivative[k - 1] = field.Multiply(p[k], field.Reduce(k));
        return field.DivRem(p, field.Gcd(p, derivative)).Quotient;
    }

    /// <summary><c>Π (x - roots[i])</c>.</summary>
    public static ulong[] FromRoots(this in PrimeField field, ReadOnlySpan<ulong> roots)
    {
        ulong[] product = [field.One];
        foreach (ulong root in roots)
            product = field.Product([field.Negate(root), field.One], product);
        return product;
    }

    /// <summary>The polynomials that are 1 at one of the distinct nodes and 0 at the others.</summary>
    public static ulong[][] LagrangeBasis(this in PrimeField field, ReadOnlySpan<ulong> nodes)
    {
        // Each is Π (x - node) over the other nodes, divided by its value at its own.
        ulong[] vanishing = field.FromRoots(nodes);
        var basis = new ulong[nodes.Length][];
        var scales = new ulong[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            basis[i] = field.DivRem(vanishing, [field.Negate(nodes[i]), field.One]).Quotient;
            scales[i] = field.Evaluate(basis[i], nodes[i]);
        }

        field.TryInvertAll(scales);
        for (int i = 0; i < nodes.Length; i++)
            field.Scale(basis[i], scales[i]);
        return basis;
    }

    /// <summary>The polynomial that takes the values at the nodes of the basis.</summary>
    public static ulong[] Interpolate(this in PrimeField field, ulong[][] lagrangeBasis, ReadOnlySpan<ulong> values)
    {
        var p = new ulong[values.Length];
        for (int i = 0; i < values.Length; i++)
            field.AddMultiple(p, values[i], lagrangeBasis[i]);
        return Trim(p);
    }
}
