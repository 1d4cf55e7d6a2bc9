using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The Bernoulli numbers of even index, exactly. <c>G_n = 2 (2^n - 1) |B_n|</c> is an integer, and equals
/// <c>(4 n!/π^n) Σ j^-n</c> over the odd <c>j</c>, a sum of which about <c>n/16</c> terms reach its last digit.
/// </summary>
internal static class Bernoulli
{
    // Enough for 20,000 digits of the Gamma function, in about 25 MB.
    private const int MaxCached = 5120;
    private const int GuardBits = 48;

    private static volatile Rational[] cache = [];

    /// <summary><c>B_2, B_4, ..., B_(2 count)</c>.</summary>
    public static ReadOnlySpan<Rational> Even(int count, CancellationToken cancellation)
    {
        Rational[] known = cache;
        if (known.Length < count)
        {
            known = Extend(known, (count + 31) / 32 * 32, cancellation);
            if (cache.Length < known.Length)
                cache = known[..Math.Min(known.Length, MaxCached)];
        }

        return known.AsSpan(0, count);
    }

    // Runs downwards, where each step needs fewer bits and multiplies each j^-n by a small integer.
    private static Rational[] Extend(Rational[] known, int count, CancellationToken cancellation)
    {
        var numbers = new Rational[count];
        known.CopyTo(numbers, 0);
        int top = 2 * count,
            bits = (int)(top * Math.Log2(top)) + GuardBits;
        Ball piSquared = BallFunctions.Pow(BallFunctions.Pi(bits, cancellation), 2, bits, cancellation);
        Ball factor = Ball.Divide(
                RisingProduct.Factorial(top, bits, cancellation),
                BallFunctions.Pow(piSquared, count, bits, cancellation),
                bits
            )
            .ScaleB(2);
        var powers = new Ball[TermCount(top)];
        for (int n = top; n > 2 * known.Length; n -= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            bits = (int)factor.Mid.Top + GuardBits;
            var sum = new BallSum(bits);
            for (int i = TermCount(n) - 1; i >= 0; i--)
            {
                int j = 2 * i + 1,
                    termBits = Math.Max(GuardBits, bits - (int)(n * Math.Log2(j)));
                powers[i] =
                    n == top
                        ? BallFunctions.Pow(Ball.FromInteger(j), -n, termBits, cancellation)
                        : Ball.Multiply(powers[i], Ball.FromInteger((long)j * j), termBits);
                sum.Add(powers[i]);
            }

            // The terms beyond J add up to less than J^(1 - n).
            Ball genocchi = Ball.Multiply(
                factor,
                sum.ToBall().Widen(Magnitude.FromLog2((1 - n) * Math.Log2(2 * TermCount(n) - 1))),
                bits
            );
            Debug.Assert(genocchi.Radius < Magnitude.PowerOfTwo(-1));
            numbers[n / 2 - 1] = new(
                (n % 4 == 0 ? -1 : 1) * genocchi.Mid.Re.ToFixedPoint(0),
                (BigInteger.One << (n + 1)) - 2
            );
            piSquared = piSquared.Round(bits);
            factor = Ball.Divide(Ball.Multiply(factor, piSquared, bits), Ball.FromInteger((long)n * (n - 1)), bits);
        }

        return numbers;
    }

    // G_n is about (n/8.54)^n.
    private static int TermCount(int n) => n / 16 + 10;
}
