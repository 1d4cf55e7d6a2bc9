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
            Real = ZeroIfNoise(mid.Re, ref radius);
            Imaginary = ZeroIfNoise(mid.Im, ref radius);
        }
        else
        {
            Imaginary = ZeroIfNoise(mid.Im, ref radius);
            Real = ZeroIfNoise(mid.Re, ref radius);
        }

        Uncertainty = radius.ToBigFloat();
        Digits = digits;
    }

    /// <summary>The real part.</summary>
    public BigFloat Real { get; }

    /// <summary>The imaginary part.</summary>
    public BigFloat Imaginary { get; }

    /// <summary>The absolute uncertainty: how far the true value may be from this one in the complex plane.</summary>
    public BigFloat Uncertainty { get; }

    /// <summary>Whether the coefficient cannot be told from zero.</summary>
    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    /// <summary>The most significant digits to print.</summary>
    internal int Digits { get; }

    internal BigComplex Value => new(Real, Imaginary);

    /// <summary>Each part as the nearest double; infinite or zero beyond the range of doubles.</summary>
    public static explicit operator Complex(Coefficient value) => value.Value.ToComplex();

    /// <summary>A real coefficient as the nearest double; infinite or zero beyond the range of doubles.</summary>
    /// <exception cref="InvalidCastException">The coefficient has an imaginary part.</exception>
    public static explicit operator double(Coefficient value)
    {
        if (!value.Imaginary.IsZero)
        {
            throw new InvalidCastException(
                $"The coefficient {value} is not real. Convert it to System.Numerics.Complex, or take its Real part."
            );
        }
        return value.Real.ToDouble();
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
}
