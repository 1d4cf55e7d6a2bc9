using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>A complex number with binary parts. An operation without a number of bits is exact.</summary>
internal readonly record struct BigComplex(BigFloat Re, BigFloat Im)
{
    // For the three sums by which a complex divisor is made real.
    private const int DivisionGuardBits = 4;

    public static BigComplex Zero => default;

    public static BigComplex One => BigFloat.One;

    public bool IsZero => Re.IsZero && Im.IsZero;

    public bool IsReal => Im.IsZero;

    /// <summary><c>log2 |z|</c>; minus infinity for zero.</summary>
    public double Log2 => Magnitude.Of(this).Log2;

    /// <summary>The <see cref="BigFloat.Top"/> of the larger part.</summary>
    public long Top
    {
        get
        {
            if (IsReal)
                return Re.Top;

            return Re.IsZero ? Im.Top : Math.Max(Re.Top, Im.Top);
        }
    }

    public static implicit operator BigComplex(BigFloat value) => new(value, BigFloat.Zero);

    public static BigComplex operator -(BigComplex z) => new(-z.Re, -z.Im);

    public static BigComplex operator +(BigComplex a, BigComplex b) => new(a.Re + b.Re, a.Im + b.Im);

    public static BigComplex operator -(BigComplex a, BigComplex b) => new(a.Re - b.Re, a.Im - b.Im);

    public static BigComplex operator *(BigComplex a, BigComplex b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    public static BigComplex FromComplex(Complex value) =>
        new(BigFloat.FromDouble(value.Real), BigFloat.FromDouble(value.Imaginary));

    /// <summary>Each part is rounded to that many bits of its own.</summary>
    public static BigComplex FromRational(ComplexRational value, int bits) =>
        new(BigFloat.FromRational(value.Real, bits), BigFloat.FromRational(value.Imaginary, bits));

    /// <summary>The quotient, with an error below <c>2^(1 - bits)</c> of its modulus.</summary>
    public static BigComplex Divide(BigComplex a, BigComplex b, int bits)
    {
        if (b.IsReal)
            return new(BigFloat.Divide(a.Re, b.Re, bits), BigFloat.Divide(a.Im, b.Re, bits));

        // a/b = a conj(b)/|b|^2.
        int workingBits = bits + DivisionGuardBits;
        BigFloat re = BigFloat.Add(a.Re * b.Re, a.Im * b.Im, workingBits);
        BigFloat im = BigFloat.Add(a.Im * b.Re, -(a.Re * b.Im), workingBits);
        BigFloat norm = BigFloat.Add(b.Re * b.Re, b.Im * b.Im, workingBits);
        return new(BigFloat.Divide(re, norm, bits), BigFloat.Divide(im, norm, bits));
    }

    public BigComplex Conjugate() => new(Re, -Im);

    /// <summary>
    /// Rounds both parts at the last bit of the larger: the error is below <c>2^(1 - bits)</c> of the modulus.
    /// </summary>
    public BigComplex Round(int bits) => RoundToExponent(Top - bits);

    public BigComplex RoundToExponent(long exponent) => new(Re.RoundToExponent(exponent), Im.RoundToExponent(exponent));

    public BigComplex ScaleB(long power) => new(Re.ScaleB(power), Im.ScaleB(power));

    public Complex ToComplex() => new(Re.ToDouble(), Im.ToDouble());

    public ComplexRational ToRational() => new(Re.ToRational(), Im.ToRational());

    public override string ToString()
    {
        if (IsReal)
            return Re.ToString();

        char sign = Im.Sign < 0 ? '-' : '+';
        return $"{Re} {sign} {Im.Abs()} I";
    }
}
