using System.Numerics;
using HyperPrecision.Evaluation;
using HyperPrecision.Numbers;

namespace HyperPrecision;

/// <summary>
/// One coefficient of a <see cref="LaurentSeries"/>: a complex number and a bound on its error. A real or imaginary
/// part that cannot be told from zero is exactly zero. Immutable; the default value is an exact zero.
/// </summary>
public readonly record struct Coefficient
{
    /// <summary>Bits this far below the uncertainty are noise, which conversions would spell out.</summary>
    private const int NoiseBits = 10;

    /// <summary>
    /// A part must exceed the radius by <c>2^-SlackBits</c> of it, since its size is rounded upwards.
    /// </summary>
    private const int SlackBits = 40;

    // The three of them over 10^Decades.
    private readonly BigFloat real;
    private readonly BigFloat imaginary;
    private readonly BigFloat uncertainty;

    internal Coefficient(Ball value, int digits)
    {
        BigComplex mid = value.Mid;
        Magnitude radius = value.Radius;
        if (!radius.IsZero)
        {
            long lastBit = (long)Math.Floor(radius.Log2) - NoiseBits;
            mid = mid.RoundToExponent(lastBit);
            radius += Magnitude.PowerOfTwo(lastBit);
        }

        // The smaller part first: what it adds to the uncertainty may drown the larger one.
        if (mid.Re.Abs() < mid.Im.Abs())
        {
            real = ZeroIfNoise(mid.Re, ref radius);
            imaginary = ZeroIfNoise(mid.Im, ref radius);
        }
        else
        {
            imaginary = ZeroIfNoise(mid.Im, ref radius);
            real = ZeroIfNoise(mid.Re, ref radius);
        }

        uncertainty = radius.ToBigFloat();
        Digits = digits;
    }

    /// <summary>The real part.</summary>
    /// <exception cref="LimitException">It is beyond <c>10^(±10^12)</c> or so, and exists only as text.</exception>
    public BigFloat Real => InRange(real);

    /// <summary>The imaginary part.</summary>
    /// <exception cref="LimitException">It is beyond <c>10^(±10^12)</c> or so, and exists only as text.</exception>
    public BigFloat Imaginary => InRange(imaginary);

    /// <summary>The absolute uncertainty: how far the true value may be from this one in the complex plane.</summary>
    /// <exception cref="LimitException">It is beyond <c>10^(±10^12)</c> or so, and exists only as text.</exception>
    public BigFloat Uncertainty => InRange(uncertainty);

    /// <summary>Whether the coefficient cannot be told from zero.</summary>
    public bool IsZero => real.IsZero && imaginary.IsZero;

    /// <summary>The most significant digits to print.</summary>
    internal int Digits { get; }

    /// <summary>
    /// The power of ten that is kept apart from a number beyond the range of a <see cref="BigFloat"/>.
    /// </summary>
    internal BigInteger Decades { get; init; }

    internal Coefficient WithoutDecades => this with { Decades = 0 };

    internal BigComplex Value => new(Real, Imaginary);

    /// <summary>Each part as the nearest double; infinite or zero beyond the range of doubles.</summary>
    public static explicit operator Complex(Coefficient value) =>
        new(value.ToDouble(value.real), value.ToDouble(value.imaginary));

    /// <summary>A real coefficient as the nearest double; infinite or zero beyond the range of doubles.</summary>
    /// <exception cref="InvalidCastException">The coefficient has an imaginary part.</exception>
    public static explicit operator double(Coefficient value)
    {
        if (!value.imaginary.IsZero)
        {
            throw new InvalidCastException(
                $"The coefficient {value} is not real. Convert it to System.Numerics.Complex, or take its Real part."
            );
        }
        return value.ToDouble(value.real);
    }

    /// <summary>
    /// The coefficient as decimal text, such as <c>("1.250e-30", "0", "6e-34")</c>, in any culture. Both parts end at
    /// the same decimal place. This uncertainty also covers their rounding, and is at most one unit of that place.
    /// </summary>
    public (string Real, string Imaginary, string Uncertainty) ToDecimalStrings()
    {
        var printed = PrintedCoefficient.Of(this);
        return (printed.Real.ToString(), printed.Imaginary.ToString(), printed.Uncertainty.ToString());
    }

    /// <summary>The digits that can be vouched for, as Mathematica input such as <c>0.529 - 4.194 I</c>.</summary>
    public override string ToString() => Notation.Mathematica.Write(PrintedCoefficient.Of(this));

    /// <summary>The part, or zero if it cannot be told from zero. The radius then grows by what was dropped.</summary>
    private static BigFloat ZeroIfNoise(BigFloat part, ref Magnitude radius)
    {
        Magnitude size = Magnitude.Of(part);
        if (size > radius + radius.ScaleB(-SlackBits))
            return part;

        radius += size;
        return BigFloat.Zero;
    }

    private BigFloat InRange(BigFloat part) => Decades.IsZero || part.IsZero ? part : throw BigFloat.OutOfRange();

    private double ToDouble(BigFloat part)
    {
        if (Decades.IsZero || part.IsZero)
            return part.ToDouble();
        return part.Sign * (Decades.Sign > 0 ? double.PositiveInfinity : 0);
    }
}
