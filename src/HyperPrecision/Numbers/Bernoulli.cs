using System.Diagnostics;
using System.Numerics;

namespace HyperPrecision.Numbers;

/// <summary>
/// The Bernoulli numbers of even index, exactly. The Genocchi number <c>G_n = 2 (2^n - 1) |B_n|</c> is an integer,
/// and equals <c>(4 n!/π^n) Σ j^-n</c> over the odd <c>j</c>. So a ball of a radius below 1/2 determines it.
/// </summary>
internal static class Bernoulli
{
    // The bits of G_n that are computed after its point, for the roundings of all steps.
    private const int GuardBits = 48;

    // An array is never changed once it is here, so threads need no lock.
    private static volatile Rational[] cache = [];

    /// <summary><c>B_2, B_4, ..., B_(2 count)</c>.</summary>
    public static ReadOnlySpan<Rational> Even(int count, CancellationToken cancellation)
    {
        Rational[] known = cache;
        if (known.Length < count)
        {
            int batches = (count + Tuning.BernoulliBatchLength - 1) / Tuning.BernoulliBatchLength;
            known = Extend(known, batches * Tuning.BernoulliBatchLength, cancellation);
            if (cache.Length < known.Length)
                cache = known[..Math.Min(known.Length, Tuning.MaxCachedBernoulliNumbers)];
        }

        return known.AsSpan(0, count);
    }

    // Runs downwards in n, where each step needs fewer bits and multiplies each j^-n by a small integer.
    private static Rational[] Extend(Rational[] known, int count, CancellationToken cancellation)
    {
        var numbers = new Rational[count];
        known.CopyTo(numbers, 0);

        // The prefactor is 4 n!/π^n, which is below n^n.
        int highest = 2 * count;
        int bits = (int)(highest * Math.Log2(highest)) + GuardBits;
        Ball piSquared = BallFunctions.Pow(BallFunctions.Pi(bits, cancellation), 2, bits, cancellation);
        Ball factorial = RisingProduct.Factorial(highest, bits, cancellation);
        Ball powerOfPi = BallFunctions.Pow(piSquared, count, bits, cancellation);
        Ball prefactor = Ball.Divide(factorial, powerOfPi, bits).ScaleB(2);

        // terms[i] is j^-n, for j = 2i + 1.
        var terms = new Ball[TermCount(highest)];
        for (int n = highest; n > 2 * known.Length; n -= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            bits = (int)prefactor.Mid.Top + GuardBits;

            var sum = new BallSum(bits);
            for (int i = TermCount(n) - 1; i >= 0; i--)
            {
                int j = 2 * i + 1;
                int termBits = Math.Max(GuardBits, bits - (int)(n * Math.Log2(j)));
                terms[i] =
                    n == highest
                        ? BallFunctions.Pow(Ball.FromInteger(j), -n, termBits, cancellation)
                        : Ball.Multiply(terms[i], Ball.FromInteger((long)j * j), termBits);
                sum.Add(terms[i]);
            }

            Ball genocchi = Ball.Multiply(prefactor, sum.ToBall().Widen(TailBound(n)), bits);
            numbers[n / 2 - 1] = FromGenocchi(genocchi, n);

            // From n to n - 2, the prefactor gains π^2/(n (n - 1)).
            piSquared = piSquared.Round(bits);
            prefactor = Ball.Multiply(prefactor, piSquared, bits);
            prefactor = Ball.Divide(prefactor, Ball.FromInteger((long)n * (n - 1)), bits);
        }

        return numbers;
    }

    // G_n is about (n/8.54)^n, so the terms with j above n/8 do not reach its last digit.
    private static int TermCount(int n) => n / 16 + 10;

    // The terms beyond j = J add up to less than J^(1 - n).
    private static Magnitude TailBound(int n)
    {
        int lastJ = 2 * TermCount(n) - 1;
        return Magnitude.FromLog2((1 - n) * Math.Log2(lastJ));
    }

    // B_n = ±G_n/(2 (2^n - 1)), which is negative where 4 divides n.
    private static Rational FromGenocchi(Ball genocchi, int n)
    {
        Debug.Assert(genocchi.Radius < Magnitude.PowerOfTwo(-1), "The ball holds only one integer.");

        BigInteger numerator = genocchi.Mid.Re.ToFixedPoint(0);
        BigInteger denominator = (BigInteger.One << (n + 1)) - 2;
        return new(n % 4 == 0 ? -numerator : numerator, denominator);
    }
}
