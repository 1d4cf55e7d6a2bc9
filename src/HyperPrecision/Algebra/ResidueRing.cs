namespace HyperPrecision.Algebra;

/// <summary>Polynomials over a prime field, modulo one of them.</summary>
internal static class ResidueRing
{
    public static ulong[] ProductModulo(this in PrimeField field, ulong[] a, ulong[] b, ulong[] modulus) =>
        field.DivRem(field.Product(a, b), modulus).Remainder;

    /// <summary>By Euclid's algorithm; empty if there is no inverse.</summary>
    public static ulong[] InvertModulo(this in PrimeField field, ulong[] a, ulong[] modulus)
    {
        (ulong[] ofModulus, ulong[] ofA) = ([], [field.One]);
        while (a.Length > 1)
        {
            (ulong[] quotient, ulong[] remainder) = field.DivRem(modulus, a);
            (modulus, a, ofModulus, ofA) = (
                a,
                remainder,
                ofA,
                field.Difference(ofModulus, field.Product(quotient, ofA))
            );
        }
        return a.Length == 0 ? [] : field.Product([field.Invert(a[0])], ofA);
    }
}
