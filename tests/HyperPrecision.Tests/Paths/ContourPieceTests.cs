using System.Numerics;

namespace HyperPrecision.Tests.Paths;

/// <summary>
/// Contours with waypoints. The references for products of powers <c>(1 - t/s)^-a</c> add up the principal logarithms
/// of their factors along each straight piece, in mpmath at 300 digits.
/// </summary>
public class ContourPieceTests
{
    [Theory]
    [InlineData("+", 0.8456638878805733, -0.3739526200911843)]
    [InlineData("-", -0.0989794751295700, 0.9193427200132839)]
    public void SingularPointBesideAWaypoint_IsPassedOnItsSide(string side, double re, double im)
    {
        string function = $"Hypergeometric2F1[1/3, 1, 1, 1/((1 + 2 I)/3 {side} I 10^-40)]";

        Complex value = Through(new(new Rational(1, 3), new Rational(2, 3)), function);

        (value - new Complex(re, im)).Magnitude.Should().BeLessThan(1e-14);
    }

    [Fact]
    public void NarrowGapBetweenSingularPoints_IsPassedThrough()
    {
        const string Function =
            "AppellF1[1, 1/3, 1/5, 1, 1/((1/3 + 3/7 I) (1/2 + I 10^-40)), 1/((1/3 + 3/7 I) (1/2 - I 10^-40))]";

        Complex value = Through(new(new Rational(1, 3), new Rational(3, 7)), Function);

        (value - new Complex(0.5296713615373773, 0.1076770591692268)).Magnitude.Should().BeLessThan(1e-14);
    }

    /// <summary>The series is <c>-log(s)/t</c>. No contour here crosses the cut, so it has no constant term.</summary>
    [Theory]
    [InlineData(1000)]
    [InlineData(-1000)]
    [InlineData(10)]
    public void FinitePart_TakesThePrincipalLogarithmOnTheLastPiece(int reciprocalHeight)
    {
        var waypoint = new ComplexRational(2, new Rational(1, reciprocalHeight));

        Complex value = Through(waypoint, "1 + Hypergeometric2F1[1, 1, 2, 1]");

        (value - 1).Magnitude.Should().BeLessThan(1e-14);
    }

    private static Complex Through(ComplexRational waypoint, string function)
    {
        var options = new ExpandOptions { Contour = Contour.Through(waypoint), FinitePart = true };
        Coefficient value = Hypergeometric.HypFunctionExpand(function, 0, 16, options)[0];
        return new((double)value.Real, (double)value.Imaginary);
    }
}
