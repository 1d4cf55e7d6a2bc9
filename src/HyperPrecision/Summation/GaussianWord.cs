using HyperPrecision.Algebra;

namespace HyperPrecision.Summation;

/// <summary>
/// A Gaussian integer in machine words. Whoever uses it has bounded its sizes, so nothing is checked.
/// </summary>
internal readonly record struct GaussianWord(Int128 Re, Int128 Im = default)
{
    /// <summary>The bits of a part without its sign.</summary>
    public const int Bits = 127;

    public static GaussianWord operator +(GaussianWord a, GaussianWord b) => unchecked(new(a.Re + b.Re, a.Im + b.Im));

    public static GaussianWord operator *(GaussianWord a, GaussianWord b) =>
        (a.Im | b.Im) == 0
            ? new(unchecked(a.Re * b.Re))
            : new(unchecked(a.Re * b.Re - a.Im * b.Im), unchecked(a.Re * b.Im + a.Im * b.Re));

    public static GaussianWord Of(GaussianInteger z) => new((Int128)z.Re, (Int128)z.Im);

    /// <summary>Multiplies a truncated polynomial by another, in place and so from the top.</summary>
    public static void Multiply(Span<GaussianWord> polynomial, ReadOnlySpan<GaussianWord> factor)
    {
        for (int n = polynomial.Length - 1; n >= 0; n--)
        {
            GaussianWord sum = polynomial[n] * factor[0];
            for (int j = Math.Min(n, factor.Length - 1); j > 0; j--)
                sum += polynomial[n - j] * factor[j];
            polynomial[n] = sum;
        }
    }

    public GaussianInteger ToInteger() => new(Re, Im);
}
