using System.Diagnostics;

namespace HyperPrecision.Algebra;

/// <summary>
/// Euclid's extended algorithm for polynomials over a prime field, step by step. At every step
/// <c>Remainder ≡ Cofactor · value</c> modulo the modulus.
/// </summary>
internal sealed class RemainderSequence(PrimeField field, ulong[] value, ulong[] modulus)
{
    private ulong[] previousRemainder = modulus;
    private ulong[] previousCofactor = [];

    public ulong[] Remainder { get; private set; } = value;

    public ulong[] Cofactor { get; private set; } = [field.One];

    public void Advance()
    {
        Debug.Assert(Remainder.Length > 0);
        (ulong[] quotient, ulong[] nextRemainder) = field.DivRem(previousRemainder, Remainder);
        ulong[] nextCofactor = field.Difference(previousCofactor, field.Product(quotient, Cofactor));

        previousRemainder = Remainder;
        previousCofactor = Cofactor;
        Remainder = nextRemainder;
        Cofactor = nextCofactor;
    }
}
