using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Algebra;

/// <summary>The exact number <c>Re + Im i</c>.</summary>
internal readonly record struct GaussianInteger(BigInteger Re, BigInteger Im = default)
    : IAdditionOperators<GaussianInteger, GaussianInteger, GaussianInteger>,
        ISubtractionOperators<GaussianInteger, GaussianInteger, GaussianInteger>,
        IMultiplyOperators<GaussianInteger, GaussianInteger, GaussianInteger>,
        IMultiplicativeIdentity<GaussianInteger, GaussianInteger>
{
    public static GaussianInteger MultiplicativeIdentity => new(BigInteger.One);

    public bool IsZero => Re.IsZero && Im.IsZero;

    /// <summary><c>z = Numerator / Denominator</c>, with the least positive denominator.</summary>
    public static (GaussianInteger Numerator, BigInteger Denominator) Split(ComplexRational z)
    {
        if (z.IsReal)
            return (new(z.Real.Numerator), z.Real.Denominator);

        BigInteger denominator = z.Denominator;
        BigInteger re = z.Real.Numerator * (denominator / z.Real.Denominator);
        BigInteger im = z.Imaginary.Numerator * (denominator / z.Imaginary.Denominator);
        return (new(re, im), denominator);
    }

    public static GaussianInteger operator +(GaussianInteger a, GaussianInteger b) => new(a.Re + b.Re, a.Im + b.Im);

    public static GaussianInteger operator -(GaussianInteger a, GaussianInteger b) => new(a.Re - b.Re, a.Im - b.Im);

    public static GaussianInteger operator -(GaussianInteger a) => new(-a.Re, -a.Im);

    public static GaussianInteger operator *(GaussianInteger a, GaussianInteger b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    public static GaussianInteger operator *(GaussianInteger a, BigInteger n) => new(a.Re * n, a.Im * n);

    public BigComplex ToBigComplex() => new(new BigFloat(Re, 0), new BigFloat(Im, 0));

    public ComplexRational ToRational() => new(Re, Im);
}
