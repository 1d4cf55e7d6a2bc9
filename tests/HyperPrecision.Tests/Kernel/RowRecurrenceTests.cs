using HyperPrecision.Kernel;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Kernel;

public class RowRecurrenceTests
{
    [Theory]
    [InlineData(60)]
    [InlineData(150)]
    [InlineData(400)]
    [InlineData(401)]
    [InlineData(5000)]
    public void ItSumsTheSineAndCosine_WithShadowsThatCoverTheError(int bits)
    {
        var angle = new Ball(BigComplex.FromComplex(new(0.75, 0.25)), Magnitude.Zero);
        var (values, shadowDistance) = Rotate(angle.Mid, bits, LimbKernel.Fastest);
        BigComplex sine = SeriesFunctions.Sin(BallSeries.Constant(angle, 0), bits + 50)[0].Mid;
        BigComplex cosine = SeriesFunctions.Cos(BallSeries.Constant(angle, 0), bits + 50)[0].Mid;
        double error = (values[0] - (cosine + sine)).Log2;
        error.Should().BeLessThan(shadowDistance);
        shadowDistance.Should().BeLessThan(10 - bits);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(900)]
    public void EveryVectorWidth_GivesTheSameBits(int bits)
    {
        BigComplex angle = BigComplex.FromComplex(new(0.3, -0.6));
        BigComplex[] twin = Rotate(angle, bits, new LimbKernel<SingleLane>()).Lanes;
        Rotate(angle, bits, new LimbKernel<PortableLanes>()).Lanes.Should().Equal(twin);
        Rotate(angle, bits, LimbKernel.Fastest).Lanes.Should().Equal(twin);
    }

    [Fact]
    public void TermsThatOutgrowFixedPoint_AreDeclined()
    {
        using var lanes = new LaneArithmetic(firstShadow: 1);
        LaneNumber g = lanes.FromInteger(1, lanes.Variable(100));
        RowSeries series = lanes.TryStartRows(new([new(0, 0, 1, lanes.FromInteger(-200))]), [g], 100)!;
        Enumerable.Range(0, 10).All(_ => series.TryAddTerm()).Should().BeFalse();
        LaneArithmetic.ValueOf(g, 0).Should().Be(BigComplex.One);
    }

    /// <summary>The first component of the solution of <c>g0' = angle g1</c>, <c>g1' = -angle g0</c> from (1, 1).</summary>
    private static (BigComplex[] Lanes, double Log2ShadowDistance) Rotate(BigComplex angle, int bits, LimbKernel kernel)
    {
        using var lanes = new LaneArithmetic(firstShadow: 1, kernel);
        LaneNumber[] g = [.. lanes.Variables(2, bits).Select(variable => lanes.FromInteger(1, variable))];

        // Long numbers keep their entries short, over divisors.
        BigComplex[] factors =
            bits > 400 ? [new BigFloat(123_456_789_012_345, 0), new BigFloat(-7, 0)] : [BigComplex.One, BigComplex.One];
        RecurrenceEntry[] entries =
        [
            new(0, 0, 3, lanes.From(angle * factors[0])),
            new(1, 0, 2, lanes.From(-angle * factors[1])),
        ];
        LaneNumber[]? divisors = bits > 400 ? [.. factors.Select(factor => lanes.From(factor))] : null;
        RowSeries series = lanes.TryStartRows(new(entries, divisors), g, bits)!;

        // The terms fall like 1/n!, so this many leave a tail far below the last bit.
        while (series.Count < bits / 2)
            series.TryAddTerm().Should().BeTrue();
        g = series.Finish(_ => -bits);
        return (
            [.. Enumerable.Range(0, LaneNumber.Lanes).Select(lane => LaneArithmetic.ValueOf(g[0], lane))],
            lanes.Log2ShadowDistance(g[0])
        );
    }
}
