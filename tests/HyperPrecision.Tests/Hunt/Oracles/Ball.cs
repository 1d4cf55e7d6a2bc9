using System.Numerics;
using static System.FormattableString;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// The disc around <c>(Re + i Im) 2^Exponent</c> that holds a number. The hunt has this arithmetic of its own, so that
/// its references share no fault with the library. The default is the exact zero.
/// </summary>
internal readonly record struct Ball(BigInteger Re, BigInteger Im, int Exponent, Magnitude Radius)
{
    /// <summary>The length of a centre: 154 digits, of which a comparison needs at most 70.</summary>
    public const int Bits = 512;

    /// <summary>Covers the rounding in the radii themselves.</summary>
    private const double Slack = 1.000001;

    public static Ball One { get; } = new(1, 0, 0, default);

    /// <summary>The modulus of the centre.</summary>
    public Magnitude Size => Magnitude.Modulus(Re, Im, Exponent);

    public Magnitude UpperBound => Size + Radius;

    public bool HasZeroCentre => Re.IsZero && Im.IsZero;

    public bool IsExactZero => HasZeroCentre && Radius.IsZero;

    public bool ExcludesZero => Size > Radius * Slack;

    public Ball ImaginaryPart => new(Im, 0, Exponent, Radius);

    public static implicit operator Ball(int value) => new(value, 0, 0, default);

    public static implicit operator Ball(Rational value) => (ComplexRational)value;

    public static implicit operator Ball(ComplexRational z) =>
        Quotient(
            z.Real.Numerator * z.Imaginary.Denominator,
            z.Imaginary.Numerator * z.Real.Denominator,
            z.Real.Denominator * z.Imaginary.Denominator
        );

    public static Ball operator -(Ball a) => a with { Re = -a.Re, Im = -a.Im };

    public static Ball operator -(Ball a, Ball b) => a + -b;

    public static Ball operator +(Ball a, Ball b)
    {
        if (a.HasZeroCentre)
            return b.Widen(a.Radius);
        if (b.HasZeroCentre)
            return a.Widen(b.Radius);
        if (a.Exponent < b.Exponent)
            return b + a;

        int shift = a.Exponent - b.Exponent;
        if (shift > 3 * Bits)
            return a.Widen(b.UpperBound);
        return Rounded((a.Re << shift) + b.Re, (a.Im << shift) + b.Im, b.Exponent, a.Radius + b.Radius);
    }

    public static Ball operator *(Ball a, Ball b)
    {
        if (a.IsExactZero || b.IsExactZero)
            return default;
        Magnitude radius = a.Size * b.Radius + a.Radius * b.UpperBound;
        return Rounded(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re, a.Exponent + b.Exponent, radius);
    }

    public static Ball operator /(Ball a, Ball b) => a * b.Inverse();

    /// <summary><c>(re + i im) / denominator</c>, for a positive denominator.</summary>
    public static Ball Quotient(BigInteger re, BigInteger im, BigInteger denominator)
    {
        if (denominator.IsOne || (re.IsZero && im.IsZero))
            return Rounded(re, im, 0, default);
        int shift = Bits + (int)denominator.GetBitLength();
        return Rounded((re << shift) / denominator, (im << shift) / denominator, -shift, Magnitude.Of(2, -shift));
    }

    public Ball Widen(Magnitude extra) => this with { Radius = Radius + extra };

    public Ball Conjugate() => this with { Im = -Im };

    public Ball TimesPowerOfTwo(int power) => new(Re, Im, Exponent + power, Radius * Magnitude.Of(1, power));

    public Ball Pow(int power)
    {
        if (power < 0)
            return Inverse().Pow(-power);
        if (power <= 1)
            return power == 0 ? One : this;
        Ball root = Pow(power / 2);
        return power % 2 == 0 ? root * root : root * root * this;
    }

    public override string ToString()
    {
        if (HasZeroCentre)
            return $"0 ± {Radius}";
        int decade = (int)Math.Floor(Size.Log / Math.Log(10));
        Ball scaled = this * ((Ball)10).Pow(-decade);
        double re = Math.ScaleB((double)scaled.Re, scaled.Exponent);
        double im = Math.ScaleB((double)scaled.Im, scaled.Exponent);
        return Invariant($"({re:G15} + {im:G15} I) 10^{decade} ± {Radius}");
    }

    /// <summary>Cutting off bits moves each part by less than a unit of the last bit that stays.</summary>
    private static Ball Rounded(BigInteger re, BigInteger im, int exponent, Magnitude radius)
    {
        int excess = (int)Math.Max(re.GetBitLength(), im.GetBitLength()) - Bits;
        if (excess <= 0)
            return new(re, im, exponent, radius);
        return new(re >> excess, im >> excess, exponent + excess, radius + Magnitude.Of(2, exponent + excess));
    }

    /// <summary>For <c>|d| ≤ r ≤ |c|/2</c>, <c>|1/(c + d) - 1/c| ≤ 2 r/|c|²</c>.</summary>
    private Ball Inverse()
    {
        if (!(Size > Radius * 2))
            throw new DivideByZeroException($"A reference divides by {this}.");
        Ball centre = Quotient(Re, -Im, Re * Re + Im * Im).TimesPowerOfTwo(-Exponent);
        return centre.Widen(Radius * 2 / (Size * Size));
    }
}
