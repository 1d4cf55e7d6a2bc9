using HyperPrecision.Bounds;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Bounds;

public class PinchErrorTests
{
    [Theory]
    [InlineData(1.0 / 255)]
    [InlineData(0.1)]
    [InlineData(1.5)]
    public void APowerOfDelta_ShowsItsExponent_AndItsLimitIsEnclosed(double exponent)
    {
        Ball ValueAt(int depth) => Ball.Exact(BigFloat.FromDouble(Math.Pow(2, -depth * exponent)));
        Ball ChangeAt(int depth) => Ball.Subtract(ValueAt(depth + PinchError.Gap), ValueAt(depth), bits: 64);

        double measured = PinchError.Exponent(ChangeAt(20), ChangeAt(50), depthBetween: 30);
        measured.Should().BeApproximately(exponent, 1e-9);
        PinchError.HasStalled(measured).Should().BeFalse();

        BallSeries deep = BallSeries.Constant(ValueAt(50 + PinchError.Gap), order: 0);
        BallSeries change = BallSeries.Constant(ChangeAt(50), order: 0);
        PinchError.EncloseLimit(deep, change)[0].ContainsZero.Should().BeTrue();
    }

    [Fact]
    public void ALogarithmOfDelta_WhoseChangesAreAllAlike_HasStalled()
    {
        double measured = PinchError.Exponent(Ball.One, Ball.One, depthBetween: 30);
        PinchError.HasStalled(measured).Should().BeTrue();
    }
}
