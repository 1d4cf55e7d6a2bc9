namespace HyperPrecision.Tests.Hunt;

/// <summary>
/// Elementary functions and Gamma of balls, from their plainest series, each with a proved remainder.
/// </summary>
internal static class Functions
{
    /// <summary>A series is summed at an argument below 2^-16, where each term gains 16 bits.</summary>
    private const int SmallBits = 16;

    private const int Terms = Ball.Bits / SmallBits;

    /// <summary>Where Euler's integral for Gamma is cut off. What is left out is below 10^-84.</summary>
    private const int GammaCutoff = 200;

    private static readonly Ball[] Reciprocals =
    [
        .. Enumerable.Range(0, Terms).Select(k => k == 0 ? default : (Ball)new Rational(1, k)),
    ];

    public static Ball Pi { get; } = Log(-1).ImaginaryPart;

    /// <summary>
    /// <c>exp(z) = exp(w)^(2^k)</c> with <c>w = z/2^k</c>. The terms from the n-th on add up to less than <c>|w|^n</c>.
    /// </summary>
    public static Ball Exp(Ball z)
    {
        int halvings = Math.Max(0, z.UpperBound.Exponent + 1 + SmallBits);
        Ball w = z.TimesPowerOfTwo(-halvings);

        Ball sum = 1;
        for (int k = Terms - 1; k > 0; k--)
            sum = 1 + sum * w * Reciprocals[k];
        sum = sum.Widen(w.Pow(Terms).UpperBound);

        for (int k = 0; k < halvings; k++)
            sum *= sum;
        return sum;
    }

    /// <summary>
    /// The principal logarithm, on the side of the cut where the centre is. With a guess <c>g</c> from doubles,
    /// <c>log z = g - Σ u^k/k</c> for <c>u = 1 - z exp(-g)</c>. The terms from the n-th on add up to less than
    /// <c>|u|^n</c>.
    /// </summary>
    public static Ball Log(Ball z)
    {
        double angle = Math.Atan2((double)z.Im, (double)z.Re);
        Ball guess = new ComplexRational((Rational)z.Size.Log, (Rational)angle);
        Ball u = 1 - z * Exp(-guess);
        if (u.UpperBound > 0.5)
            throw new ArithmeticException($"A reference takes the logarithm of {z}.");

        Ball sum = 0;
        for (int k = Terms - 1; k > 0; k--)
            sum = (sum + Reciprocals[k]) * u;
        return guess - sum.Widen(u.Pow(Terms).UpperBound);
    }

    /// <summary>The logarithm of <c>z + side i0</c>. The side matters on the negative axis only.</summary>
    public static Ball Log(Ball z, int side) => side < 0 ? Log(z.Conjugate()).Conjugate() : Log(z);

    public static Ball Pow(Ball z, Ball exponent) => Exp(exponent * Log(z));

    public static Ball Sqrt(Ball z) => Pow(z, new Rational(1, 2));

    /// <summary>Away from its poles, by <c>Γ(z + 1) = z Γ(z)</c>.</summary>
    public static Ball Gamma(Rational z)
    {
        Ball above = 1;
        Ball below = 1;
        for (; z >= 2; z -= 1)
            above *= z - 1;
        for (; z < 1; z += 1)
            below *= z;
        return above / below * GammaBetweenOneAndTwo(z);
    }

    /// <summary>
    /// <c>Γ(z) = N^z e^-N Σ N^k/(z)_(k+1) + ∫_N^∞ t^(z-1) e^-t dt</c> (DLMF 8.7.1). The integral is below
    /// <c>(N + 1) e^-N</c>. Past <c>k = 2 N</c> each term is under half the one before, so the rest is below the last.
    /// </summary>
    private static Ball GammaBetweenOneAndTwo(Rational z)
    {
        if (z == 1)
            return 1;

        Ball term = 1 / z;
        Ball sum = term;
        for (int k = 1; k <= 3 * GammaCutoff; k++)
        {
            term *= Ball.Quotient(GammaCutoff * z.Denominator, 0, z.Numerator + k * z.Denominator);
            sum += term;
        }

        Ball head = Exp(z * Log(GammaCutoff) - GammaCutoff) * sum.Widen(term.UpperBound);
        return head.Widen(Magnitude.Exp(-GammaCutoff) * (GammaCutoff + 1));
    }
}
