using HyperPrecision.Evaluation;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Evaluation;

public class ShortFractionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Pi_GivesItsFamousConvergent(int sign)
    {
        ComplexRational fraction = ShortFraction.Near(BigFloat.FromDouble(sign * Math.PI), Magnitude.PowerOfTwo(-19));
        fraction.Real.Should().Be(new Rational(sign * 355, 113));
        fraction.IsReal.Should().BeTrue();
    }

    [Fact]
    public void TheFraction_IsWithinTheTolerance_AndAboutHalfAsLong()
    {
        BigComplex pi = BallFunctions.Pi(600, CancellationToken.None).Mid;
        for (int bits = 1; bits <= 500; bits++)
        {
            ComplexRational fraction = ShortFraction.Near(pi, Magnitude.PowerOfTwo(-bits));

            (fraction - pi.ToRational()).Log2.Should().BeLessThanOrEqualTo(-bits);
            fraction.Real.Denominator.GetBitLength().Should().BeLessThan(bits / 2 + 12);
        }
    }
}
