using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Bounds;

public class DigitPromiseTests
{
    // 29 digits and a spare one are 99.66 bits. The margin of a zero is 64 + 3 × 12 = 100 bits.
    private static readonly DigitPromise Promise = new(digits: 29);
    private static readonly ZeroDepth Depth = new(StartBits: 120, Scale: 12);

    [Fact]
    public void EachCoefficient_IsHeldToItsOwnModulus()
    {
        Ball large = PowerOfTwo(0, log2Radius: -100);
        Ball small = PowerOfTwo(-50, log2Radius: -100);

        Deficit deficit = Deficits(bits: 120, large, small).Should().ContainSingle().Subject;
        deficit.Power.Should().Be(1);
        deficit.Bits.Should().BeApproximately(49.66, 0.01);
    }

    [Theory]
    [InlineData(-249, false)]
    [InlineData(-250, true)]
    public void ABallAroundZero_IsHeldToTheSmallestCoefficientAndTheMargin(int log2Radius, bool isSettled)
    {
        Ball large = PowerOfTwo(0, log2Radius: -300);
        Ball small = PowerOfTwo(-50, log2Radius: -300);

        List<Deficit> deficits = Deficits(bits: 300, large, small, AroundZero(log2Radius));
        deficits.Should().HaveCount(isSettled ? 0 : 1);
    }

    [Fact]
    public void ABallAroundZero_NeedsTheMarginInThePrecisionToo() =>
        Deficits(bits: 120, Ball.One, AroundZero(log2Radius: -10_000)).Should().ContainSingle();

    [Fact]
    public void AResultOfZero_NeedsAmplePrecision_HoweverSmallItsRadius()
    {
        Ball tiny = AroundZero(log2Radius: -10_000);

        Deficits(Depth.AmpleBits - 40, tiny).Should().Equal(new Deficit(Power: 0, Bits: 40));
        Deficits(Depth.AmpleBits, tiny).Should().BeEmpty();
    }

    [Fact]
    public void ExactCoefficients_AreSettledAtAnyPrecision() =>
        Deficits(bits: 1, Ball.Zero, Ball.One).Should().BeEmpty();

    private static List<Deficit> Deficits(double bits, params Ball[] coefficients) =>
        Promise.Deficits(new BallSeries(0, coefficients), bits, Depth);

    private static Ball PowerOfTwo(int exponent, int log2Radius) =>
        Ball.One.ScaleB(exponent).Widen(Magnitude.PowerOfTwo(log2Radius));

    private static Ball AroundZero(int log2Radius) => Ball.Zero.Widen(Magnitude.PowerOfTwo(log2Radius));
}
