using HyperPrecision.Algebra;
using HyperPrecision.Numbers;

namespace HyperPrecision.Bounds;

/// <summary>
/// A polynomial in one variable whose coefficients are balls. With its Taylor coefficients <c>c_k</c> at a centre, it
/// is within <c>Σ_(k≥1) |c_k| r^k</c> of <c>c_0</c> on the disc of the radius <c>r</c>. Proved.
/// </summary>
internal sealed class BallPolynomial(Ball[] coefficients, int bits)
{
    /// <summary>
    /// The least total degree of the terms of <c>p</c> in its first symbols, the variables. It must not be zero.
    /// </summary>
    public static int OrderAtOrigin(SparsePolynomial p, int variables) =>
        p.Exponents.Min(monomial => monomial.Take(variables).Sum());

    /// <summary><c>p(t x)/t^k</c> as a polynomial in <c>t</c>, where <c>k</c> is <see cref="OrderAtOrigin"/>.</summary>
    /// <param name="p">A polynomial in the variables and then the parameters.</param>
    /// <param name="x">The variables.</param>
    /// <param name="parameters">The parameters.</param>
    /// <param name="bits">The precision.</param>
    /// <param name="weight">If given, a further factor for each monomial.</param>
    public static BallPolynomial OnRay(
        SparsePolynomial p,
        Ball[] x,
        Ball[] parameters,
        int bits,
        Func<int[], Ball>? weight = null
    )
    {
        Ball[] symbols = [.. x, .. parameters];
        int order = OrderAtOrigin(p, x.Length);
        int degree = p.Exponents.Max(monomial => monomial.Take(x.Length).Sum());

        var sums = new Ball[degree - order + 1];
        foreach ((int[] monomial, ComplexRational coefficient) in p.Terms)
        {
            Ball term = Ball.Multiply(Ball.FromRational(coefficient, bits), weight?.Invoke(monomial) ?? Ball.One, bits);
            for (int symbol = 0; symbol < monomial.Length; symbol++)
            {
                for (int k = 0; k < monomial[symbol]; k++)
                    term = Ball.Multiply(term, symbols[symbol], bits);
            }

            int power = monomial.Take(x.Length).Sum() - order;
            sums[power] = Ball.Add(sums[power], term, bits);
        }
        return new(sums, bits);
    }

    /// <summary>Its value at the centre, and how much more it may change on the disc.</summary>
    public (Ball AtCentre, Magnitude Spread) Around(BigComplex centre, Magnitude radius)
    {
        // Horner's scheme, once for each Taylor coefficient.
        Ball[] taylor = [.. coefficients];
        for (int known = 0; known < taylor.Length - 1; known++)
        {
            for (int k = taylor.Length - 2; k >= known; k--)
            {
                var sum = new BallSum(bits);
                sum.Add(taylor[k]);
                sum.AddProduct(taylor[k + 1], Ball.Exact(centre));
                taylor[k] = sum.ToBall();
            }
        }

        Magnitude spread = Magnitude.Zero;
        for (int k = taylor.Length - 1; k > 0; k--)
            spread = (spread + taylor[k].UpperBound) * radius;
        return (taylor[0], spread);
    }

    /// <summary>Holds its values on a disc.</summary>
    public Ball On(BigComplex centre, Magnitude radius)
    {
        (Ball atCentre, Magnitude spread) = Around(centre, radius);
        return atCentre.Widen(spread);
    }

    public BallPolynomial Derivative()
    {
        var derivative = new Ball[Math.Max(1, coefficients.Length - 1)];
        for (int k = 1; k < coefficients.Length; k++)
            derivative[k - 1] = Ball.Multiply(coefficients[k], Ball.FromInteger(k), bits);
        return new(derivative, bits);
    }

    /// <summary>Its image under a linear map of exact polynomials that raises no degree.</summary>
    public BallPolynomial Map(Func<GaussianInteger[], GaussianInteger[]> map)
    {
        var image = new Ball[coefficients.Length];
        for (int k = 0; k < coefficients.Length; k++)
        {
            var monomial = new GaussianInteger[coefficients.Length];
            monomial[k] = new(1);
            foreach ((int power, GaussianInteger weight) in map(monomial).Index())
            {
                Ball term = Ball.Multiply(coefficients[k], Ball.Exact(weight.ToBigComplex()), bits);
                image[power] = Ball.Add(image[power], term, bits);
            }
        }
        return new(image, bits);
    }
}
