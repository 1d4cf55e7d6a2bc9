using System.Numerics;

namespace HyperPrecision.Algebra;

/// <summary>Polynomials over a prime field, modulo one of them.</summary>
internal static class ResidueRing
{
    public static ulong[] ProductModulo(this in PrimeField field, ulong[] a, ulong[] b, ulong[] modulus) =>
        field.DivRem(field.Product(a, b), modulus).Remainder;

    /// <summary>By repeated squaring.</summary>
    public static ulong[] PowerModulo(
        this in PrimeField field,
        ulong[] a,
        BigInteger exponent,
        ulong[] modulus,
        Job job
    )
    {
        ulong[] result = [field.One];
        ulong[] square = a;
        for (BigInteger bits = exponent; !bits.IsZero; bits >>= 1)
        {
            job.ThrowIfCancelled();
            if (!bits.IsEven)
                result = field.ProductModulo(result, square, modulus);
            square = field.ProductModulo(square, square, modulus);
        }
        return result;
    }

    /// <summary>Empty if there is no inverse.</summary>
    public static ulong[] InvertModulo(this in PrimeField field, ulong[] a, ulong[] modulus)
    {
        var euclid = new RemainderSequence(field, a, modulus);
        while (euclid.Remainder.Length > 1)
            euclid.Advance();

        if (euclid.Remainder.Length == 0)
            return [];
        return field.Product([field.Invert(euclid.Remainder[0])], euclid.Cofactor);
    }
}
