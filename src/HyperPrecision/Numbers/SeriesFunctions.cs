using System.Diagnostics;

namespace HyperPrecision.Numbers;

/// <summary>
/// Functions of Laurent series in a real ε, with proved radii. Only exact zeros count as zeros. Where the result hangs
/// on a coefficient that may or may not vanish, or on one beyond the order, its radii are infinite. A result that is
/// sure to be no Laurent series, such as <c>exp(1/ε)</c> or <c>log ε</c>, throws <see cref="UnsupportedException"/>.
/// </summary>
internal static partial class SeriesFunctions
{
    /// <summary>The series of which nothing is known.</summary>
    public static BallSeries Unknown(int order) => BallSeries.Create(0, Math.Max(0, order), _ => Ball.Unknown);

    public static BallSeries Re(BallSeries a) => a.Map(c => c.Re);

    public static BallSeries Im(BallSeries a) => a.Map(c => c.Im);

    /// <summary><c>f = exp a</c>, from <c>f' = a' f</c>.</summary>
    public static BallSeries Exp(BallSeries a, int bits, CancellationToken cancellation = default)
    {
        ThrowIfPole(a, "An exponential");
        if (!IsKnownToBeRegular(a))
            return Unknown(a.Order);

        Ball[] derivative = Derivative(a, bits);
        var exp = new Ball[a.Order + 1];
        exp[0] = BallFunctions.Exp(a[0], bits, cancellation);
        for (int n = 1; n <= a.Order; n++)
            exp[n] = IntegralOfProduct(derivative, exp, n, bits, cancellation);

        return new(0, exp);
    }

    public static BallSeries Sinh(BallSeries a, int bits, CancellationToken cancellation = default) =>
        SinhCosh(a, bits, cancellation).Sinh;

    public static BallSeries Cosh(BallSeries a, int bits, CancellationToken cancellation = default) =>
        SinhCosh(a, bits, cancellation).Cosh;

    /// <summary><c>sin a = -i sinh(i a)</c>.</summary>
    public static BallSeries Sin(BallSeries a, int bits, CancellationToken cancellation = default) =>
        Sinh(a.TimesI(), bits, cancellation).Map(c => -c.TimesI());

    /// <summary><c>cos a = cosh(i a)</c>.</summary>
    public static BallSeries Cos(BallSeries a, int bits, CancellationToken cancellation = default) =>
        Cosh(a.TimesI(), bits, cancellation);

    // s = sinh a and c = cosh a, from s' = a' c and c' = a' s.
    private static (BallSeries Sinh, BallSeries Cosh) SinhCosh(BallSeries a, int bits, CancellationToken cancellation)
    {
        ThrowIfPole(a, "A trigonometric or hyperbolic function");
        if (!IsKnownToBeRegular(a))
            return (Unknown(a.Order), Unknown(a.Order));

        Ball[] derivative = Derivative(a, bits);
        var sinh = new Ball[a.Order + 1];
        var cosh = new Ball[a.Order + 1];
        (sinh[0], cosh[0]) = BallFunctions.SinhCosh(a[0], bits, cancellation);
        for (int n = 1; n <= a.Order; n++)
        {
            sinh[n] = IntegralOfProduct(derivative, cosh, n, bits, cancellation);
            cosh[n] = IntegralOfProduct(derivative, sinh, n, bits, cancellation);
        }

        return (new(0, sinh), new(0, cosh));
    }

    // A pole is certain if the coefficient of some negative power excludes zero.
    private static void ThrowIfPole(BallSeries a, string function)
    {
        BallSeries certain = a.SkipWhile(c => c.ContainsZero);
        if (certain.LowestPower < 0 && !certain.Coefficients.IsEmpty)
        {
            throw new UnsupportedException(
                $"{function} of a quantity with a pole at eps = 0 has no Laurent series. "
                    + "Give eps a value, or remove the pole."
            );
        }
    }

    // Whether the constant term is known, and all the terms before it are exactly zero.
    private static bool IsKnownToBeRegular(BallSeries a) => a.Order >= 0 && a.TrimExactZeros().LowestPower >= 0;

    // The coefficients of a', from ε^0 on.
    private static Ball[] Derivative(BallSeries a, int bits)
    {
        Debug.Assert(IsKnownToBeRegular(a));

        var derivative = new Ball[a.Order];
        for (int n = 1; n <= a.Order; n++)
            derivative[n - 1] = Ball.Multiply(a[n], Ball.FromInteger(n), bits);

        return derivative;
    }

    // The coefficient of ε^n in the integral of a b. It takes only the first n coefficients of each factor.
    private static Ball IntegralOfProduct(Ball[] a, Ball[] b, int n, int bits, CancellationToken cancellation)
    {
        Ball ofProduct = BallSeries.Convolve(Ball.Zero, a.AsSpan(0, n), b.AsSpan(0, n), bits, cancellation);
        return Ball.Divide(ofProduct, Ball.FromInteger(n), bits);
    }
}
