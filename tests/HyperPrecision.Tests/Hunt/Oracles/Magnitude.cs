using System.Numerics;

namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// A size <c>Fraction 2^Exponent</c>: a double that neither overflows nor underflows. The default is zero. It rounds to
/// nearest, so a bound that is built from a million of them may be short by a part in 10^9;
/// <see cref="Ball.ExcludesZero"/> allows for that.
/// </summary>
internal readonly record struct Magnitude(double Fraction, int Exponent)
{
    public bool IsZero => Fraction == 0;

    /// <summary>The natural logarithm.</summary>
    public double Log => Math.Log(Fraction) + Exponent * Math.Log(2);

    public static implicit operator Magnitude(double value) => Of(value, 0);

    public static Magnitude operator *(Magnitude a, Magnitude b) =>
        Of(a.Fraction * b.Fraction, a.Exponent + b.Exponent);

    public static Magnitude operator /(Magnitude a, Magnitude b) =>
        Of(a.Fraction / b.Fraction, a.Exponent - b.Exponent);

    public static Magnitude operator +(Magnitude a, Magnitude b)
    {
        if (a < b)
            return b + a;
        return b.IsZero ? a : Of(a.Fraction + Math.ScaleB(b.Fraction, b.Exponent - a.Exponent), a.Exponent);
    }

    public static bool operator <(Magnitude a, Magnitude b)
    {
        if (a.IsZero || b.IsZero || a.Exponent == b.Exponent)
            return a.Fraction < b.Fraction;
        return a.Exponent < b.Exponent;
    }

    public static bool operator >(Magnitude a, Magnitude b) => b < a;

    public static Magnitude Of(double value, int exponent)
    {
        if (value == 0)
            return default;
        int shift = Math.ILogB(value);
        return new(Math.ScaleB(value, -shift), exponent + shift);
    }

    public static Magnitude Exp(double log)
    {
        if (double.IsNegativeInfinity(log))
            return default;
        int exponent = (int)(log / Math.Log(2));
        return Of(Math.Exp(log - exponent * Math.Log(2)), exponent);
    }

    public static Magnitude PowerOfTen(int exponent) => Exp(exponent * Math.Log(10));

    public static Magnitude Max(Magnitude a, Magnitude b) => a < b ? b : a;

    /// <summary>The modulus of <c>(re + i im) 2^exponent</c>, for parts within the range of doubles.</summary>
    public static Magnitude Modulus(BigInteger re, BigInteger im, int exponent) =>
        Of(double.Hypot((double)re, (double)im), exponent);

    public override string ToString() => IsZero ? "0" : FormattableString.Invariant($"10^{Log / Math.Log(10):F1}");
}
