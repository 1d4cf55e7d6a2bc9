using System.Numerics;

namespace HyperPrecision.Numbers;

// log Γ, ψ and Hurwitz's ζ of series whose constant terms lie in the right half plane.
internal static partial class SeriesFunctions
{
    // For the shift to Stirling's series, whose two parts are larger than their difference.
    private const int LogGammaGuardBits = 24;

    public static BallSeries LogGamma(BallSeries z, int bits, CancellationToken cancellation = default)
    {
        ThrowIfPole(z, "LogGamma");
        if (!IsKnownToBeRegular(z))
            return Unknown(z.Order);

        return Compose(LogGammaAt(z[0], z.Order, bits, cancellation), z, bits, cancellation);
    }

    public static BallSeries Digamma(BallSeries z, int bits, CancellationToken cancellation = default)
    {
        ThrowIfPole(z, "PolyGamma");
        if (!IsKnownToBeRegular(z))
            return Unknown(z.Order);

        Ball[] taylor = Derivative(LogGammaAt(z[0], z.Order + 1, bits, cancellation), bits);
        return Compose(new(0, taylor), z, bits, cancellation);
    }

    /// <summary>
    /// <c>Z(s, a) = (s - 1) ζ(s, a)</c>. By Taylor's formula, <c>Z(s, a + h) = Σ (s - 1)_j (-h)^j Z(s + j, a)/j!</c>.
    /// </summary>
    public static BallSeries ZetaWithoutPole(
        BallSeries s,
        BallSeries a,
        int bits,
        CancellationToken cancellation = default
    )
    {
        ThrowIfPole(s, "A zeta function");
        ThrowIfPole(a, "A zeta function");
        int order = Math.Min(s.Order, a.Order);
        if (!IsKnownToBeRegular(s) || !IsKnownToBeRegular(a))
            return Unknown(order);

        BallSeries h = a.PositivePowers().TrimExactZeros();
        int lowestInS = s.PositivePowers().TrimExactZeros().LowestPower;
        BallSeries sum = BallSeries.BigO(order + 1);

        // In round j, the weight is what multiplies Z(s + j, a).
        BallSeries weight = One(order);
        for (int j = 0; j * h.LowestPower <= order; j++)
        {
            int remaining = order - j * h.LowestPower;
            Ball shifted = Ball.Add(s[0], Ball.FromInteger(j), bits);
            BallSeries taylor = HurwitzZeta.WithoutPole(shifted, a[0], remaining / lowestInS, bits, cancellation);
            BallSeries zeta = Compose(taylor, s.Truncate(remaining), bits, cancellation);
            sum = BallSeries.Add(sum, BallSeries.Multiply(weight, zeta, bits, cancellation), bits);

            BallSeries factor = BallSeries.Add(s, BallSeries.Constant(Ball.FromInteger(j - 1), order), bits);
            BallSeries step = BallSeries.Multiply(factor, h, bits, cancellation);
            weight = BallSeries.Multiply(weight, step, bits, cancellation);
            weight = weight.Map(c => Ball.Divide(c, Ball.FromInteger(-j - 1), bits));
        }

        return sum;
    }

    /// <summary>A function of <c>z = z_0 + h</c>, from its Taylor series at <c>z_0</c>, by Horner's rule.</summary>
    private static BallSeries Compose(BallSeries taylor, BallSeries z, int bits, CancellationToken cancellation)
    {
        BallSeries h = z.PositivePowers().TrimExactZeros();

        // What multiplies h^k matters only through ε^(order - k · lowest power of h).
        BallSeries Term(int k) => BallSeries.Constant(taylor[k], z.Order - k * h.LowestPower);

        int degree = z.Order / h.LowestPower;
        BallSeries value = Term(degree);
        for (int k = degree - 1; k >= 0; k--)
            value = BallSeries.Add(BallSeries.Multiply(value, h, bits, cancellation), Term(k), bits);
        return value;
    }

    /// <summary>
    /// <c>log Γ(z + x) = log Γ(z + n + x) - log (z + x)_n</c>, with n large enough for Stirling's series.
    /// </summary>
    private static BallSeries LogGammaAt(Ball z, int order, int bits, CancellationToken cancellation)
    {
        if (z.Mid.Re.Sign <= 0 || z.Re.ContainsZero || z.Radius.ScaleB(LogGammaGuardBits) > z.UpperBound)
            return Unknown(order);

        int workingBits = bits + LogGammaGuardBits + order;
        double leastModulus = Stirling.LeastModulus(workingBits);
        int shift = z.Mid.Log2 > Math.Log2(leastModulus) ? 0 : (int)leastModulus + 1;
        Ball shifted = Ball.Add(z, Ball.FromInteger(shift), workingBits);
        BallSeries far = Stirling.LogGamma(shifted, order, workingBits, cancellation);
        BallSeries value = BallSeries.Subtract(far, LogOfRising(z, shift, order, workingBits, cancellation), bits);

        bool isAtAZero = z.Radius.IsZero && (z.Mid == BigComplex.One || z.Mid == BigComplex.One.ScaleB(1));
        return isAtAZero ? value.PositivePowers() : value;
    }

    /// <summary>
    /// <c>Σ log(z + k + x)</c> over <c>k &lt; n</c>, from one logarithm of the product. Doubles find the nearest number
    /// of half turns in the sum of the arguments, which leaves the product far from the cut.
    /// </summary>
    private static BallSeries LogOfRising(Ball z, int n, int order, int bits, CancellationToken cancellation)
    {
        double real = z.Mid.Re.ToDouble();
        double imaginary = z.Mid.Im.ToDouble();
        double angle = Enumerable.Range(0, n).Sum(k => Math.Atan2(imaginary, real + k));
        int halfTurns = (int)Math.Round(angle / Math.PI);

        BallSeries product = RisingProduct.Of(z, BigInteger.One, 0, n, order, bits, cancellation);
        BallSeries log = Log(
            int.IsOddInteger(halfTurns) ? product.Negate() : product,
            bits,
            CutSide.Principal,
            cancellation
        );
        Ball turns = Ball.Multiply(BallFunctions.Pi(bits, cancellation), Ball.FromInteger(halfTurns), bits).TimesI();
        return BallSeries.Add(log, BallSeries.Constant(turns, order), bits);
    }
}
