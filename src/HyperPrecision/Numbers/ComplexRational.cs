using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision;

/// <summary>An exact complex number with rational parts. Immutable; the default value is zero.</summary>
/// <param name="real">The real part.</param>
/// <param name="imaginary">The imaginary part.</param>
public readonly struct ComplexRational(Rational real, Rational imaginary)
    : IEquatable<ComplexRational>,
        IAdditionOperators<ComplexRational, ComplexRational, ComplexRational>,
        ISubtractionOperators<ComplexRational, ComplexRational, ComplexRational>,
        IMultiplyOperators<ComplexRational, ComplexRational, ComplexRational>,
        IDivisionOperators<ComplexRational, ComplexRational, ComplexRational>,
        IUnaryNegationOperators<ComplexRational, ComplexRational>,
        IEqualityOperators<ComplexRational, ComplexRational, bool>,
        IAdditiveIdentity<ComplexRational, ComplexRational>,
        IMultiplicativeIdentity<ComplexRational, ComplexRational>
{
    // A logarithm serves for sizes and precisions, which need few bits.
    private const int Log2Bits = 24;

    /// <summary>The number 0.</summary>
    public static ComplexRational Zero => default;

    /// <summary>The number 1.</summary>
    public static ComplexRational One => Rational.One;

    /// <summary>The imaginary unit.</summary>
    public static ComplexRational I => new(Rational.Zero, Rational.One);

    static ComplexRational IAdditiveIdentity<ComplexRational, ComplexRational>.AdditiveIdentity => Zero;

    static ComplexRational IMultiplicativeIdentity<ComplexRational, ComplexRational>.MultiplicativeIdentity => One;

    /// <summary>The real part.</summary>
    public Rational Real { get; } = real;

    /// <summary>The imaginary part.</summary>
    public Rational Imaginary { get; } = imaginary;

    /// <summary>Whether the value is 0.</summary>
    public bool IsZero => Real.IsZero && IsReal;

    /// <summary>Whether the imaginary part is 0.</summary>
    public bool IsReal => Imaginary.IsZero;

    /// <summary>Whether the value is a real integer.</summary>
    public bool IsInteger => IsReal && Real.IsInteger;

    /// <summary>The square of the modulus.</summary>
    internal Rational Norm => Real.Pow(2) + Imaginary.Pow(2);

    /// <summary>The least common denominator of the two parts.</summary>
    internal BigInteger Denominator
    {
        get
        {
            if (Imaginary.IsInteger)
                return Real.Denominator;

            BigInteger shared = BigInteger.GreatestCommonDivisor(Real.Denominator, Imaginary.Denominator);
            return Real.Denominator / shared * Imaginary.Denominator;
        }
    }

    /// <summary>The bits of the numerators and denominators together.</summary>
    internal long Height => Real.Height + (IsReal ? 0 : Imaginary.Height);

    /// <summary>Roughly <c>log2 |z|</c>; minus infinity for zero.</summary>
    internal double Log2 => BigComplex.FromRational(this, Log2Bits).Log2;

    /// <summary>The integer as a complex number.</summary>
    public static implicit operator ComplexRational(int value) => new(value, Rational.Zero);

    /// <summary>The integer as a complex number.</summary>
    public static implicit operator ComplexRational(long value) => new(value, Rational.Zero);

    /// <summary>The integer as a complex number.</summary>
    public static implicit operator ComplexRational(BigInteger value) => new(value, Rational.Zero);

    /// <summary>The fraction as a complex number.</summary>
    public static implicit operator ComplexRational(Rational value) => new(value, Rational.Zero);

    /// <summary>Each part as the nearest double.</summary>
    public static explicit operator Complex(ComplexRational value) => new((double)value.Real, (double)value.Imaginary);

    /// <summary>The negative.</summary>
    public static ComplexRational operator -(ComplexRational value) => new(-value.Real, -value.Imaginary);

    /// <summary>The sum.</summary>
    public static ComplexRational operator +(ComplexRational left, ComplexRational right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    /// <summary>The difference.</summary>
    public static ComplexRational operator -(ComplexRational left, ComplexRational right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    /// <summary>The product.</summary>
    public static ComplexRational operator *(ComplexRational left, ComplexRational right)
    {
        if (left.IsReal && right.IsReal)
            return left.Real * right.Real;

        Rational real = left.Real * right.Real - left.Imaginary * right.Imaginary;
        Rational imaginary = left.Real * right.Imaginary + left.Imaginary * right.Real;
        return new(real, imaginary);
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static ComplexRational operator /(ComplexRational left, ComplexRational right)
    {
        if (right.IsReal)
            return new(left.Real / right.Real, left.Imaginary / right.Real);

        return left * right.Conjugate() / right.Norm;
    }

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(ComplexRational left, ComplexRational right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(ComplexRational left, ComplexRational right) => !left.Equals(right);

    /// <summary>The complex conjugate.</summary>
    public ComplexRational Conjugate() => new(Real, -Imaginary);

    /// <summary>The power with an exponent of either sign. <c>0^0</c> is 1.</summary>
    /// <exception cref="DivideByZeroException">Zero is raised to a negative power.</exception>
    public ComplexRational Pow(int exponent)
    {
        if (IsReal)
            return Real.Pow(exponent);
        if (exponent == 0)
            return One;
        if (exponent == 1)
            return this;
        if (exponent == -1)
            return One / this;

        // The remainder has the sign of the exponent, so this serves both signs.
        ComplexRational half = Pow(exponent / 2);
        return half * half * Pow(exponent % 2);
    }

    /// <inheritdoc/>
    public bool Equals(ComplexRational other) => Real == other.Real && Imaginary == other.Imaginary;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ComplexRational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Real, Imaginary);

    /// <summary>The value as Mathematica input, such as <c>1/2 - 3*I/4</c>.</summary>
    public override string ToString()
    {
        if (IsReal)
            return Real.ToString();

        string imaginaryTerm = TimesIText(Imaginary.Abs());
        if (Real.IsZero)
            return Imaginary.Sign < 0 ? $"-{imaginaryTerm}" : imaginaryTerm;

        char sign = Imaginary.Sign < 0 ? '-' : '+';
        return $"{Real} {sign} {imaginaryTerm}";
    }

    /// <summary>The least positive integer whose product with each value has integer parts.</summary>
    internal static BigInteger CommonDenominator(IEnumerable<ComplexRational> values)
    {
        BigInteger common = BigInteger.One;
        foreach (ComplexRational value in values)
        {
            BigInteger missingFactor = (value * common).Denominator;
            common *= missingFactor;
        }

        return common;
    }

    // I, 3*I, I/4 or 3*I/4.
    private static string TimesIText(Rational positive)
    {
        Rational numerator = positive.Numerator;
        Rational denominator = positive.Denominator;
        string multiple = numerator == 1 ? "I" : $"{numerator}*I";
        return denominator == 1 ? multiple : $"{multiple}/{denominator}";
    }
}
