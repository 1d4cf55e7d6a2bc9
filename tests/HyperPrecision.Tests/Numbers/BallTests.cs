using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Numbers;

public class BallTests
{
    [Fact]
    public void Magnitudes_AreTightUpperBounds()
    {
        var random = new Random(6);
        for (int i = 0; i < 1000; i++)
        {
            BigFloat a = random.NextBigFloat();
            BigFloat b = random.NextBigFloat();
            Magnitude x = Magnitude.Of(a);
            Magnitude y = Magnitude.Of(b);
            BigFloat modulus = Magnitude.Of(new BigComplex(a, b)).ToBigFloat();
            BigFloat root = x.Sqrt().ToBigFloat();

            AssertBound(x.ToBigFloat(), a.Abs());
            AssertBound((x + y).ToBigFloat(), x.ToBigFloat() + y.ToBigFloat());
            AssertBound((x * y).ToBigFloat(), x.ToBigFloat() * y.ToBigFloat());
            AssertBound(modulus * modulus, a * a + b * b);
            AssertBound(root * root, x.ToBigFloat());
            Assert.Equal(x.ToBigFloat() < y.ToBigFloat(), x < y);
        }

        static void AssertBound(BigFloat bound, BigFloat value) =>
            Assert.True(value <= bound && bound <= value + value.ScaleB(-47), $"{bound} for {value}");
    }

    [Fact]
    public void Magnitudes_SaturateInsteadOfOverflowing()
    {
        Magnitude huge = Magnitude.FromLog2(1e18);
        Magnitude tiny = Magnitude.FromLog2(-1e18);
        (huge * huge).IsFinite.Should().BeFalse();
        (tiny * tiny).IsZero.Should().BeFalse();
        (Magnitude.Infinity * Magnitude.Zero).IsFinite.Should().BeFalse();
        Magnitude.FromLog2(double.NaN).IsFinite.Should().BeFalse();
        Magnitude.FromLog2(-1234.5).Log2.Should().BeApproximately(-1234.5, 1e-9);
    }

    [Fact]
    public void Arithmetic_HoldsTheResultForPointsOnTheRim()
    {
        var random = new Random(7);
        for (int i = 0; i < 500; i++)
        {
            int bits = random.Next(4, 120);
            var (a, x) = Draw();
            var (b, y) = Draw();
            Ball.Add(a, b, bits).ShouldHold(x + y, $"draw {i}");
            Ball.Multiply(a, b, bits).ShouldHold(x * y, $"draw {i}");
            if (!b.ContainsZero)
                Ball.Divide(a, b, bits).ShouldHold(x / y, $"draw {i}");
            Ball.FromRational(x / 3, bits).ShouldHold(x / 3, $"draw {i}");
        }

        (Ball, ComplexRational) Draw()
        {
            BigComplex mid = BigComplex.FromRational(random.NextComplex(20), 90);
            Magnitude radius = random.Next(3) == 0 ? Magnitude.Zero : Magnitude.Of(mid).ScaleB(-random.Next(1, 60));
            ComplexRational direction = (new ComplexRational(3, 4) / 5).Pow(random.Next(7));
            return (new(mid, radius), mid.ToRational() + direction * radius.ToBigFloat().ToRational());
        }
    }

    [Fact]
    public void ShortExactResults_HaveNoRadius()
    {
        Ball z = Ball.FromRational(new(new(3, 4), 5), 64);
        Ball.Subtract(Ball.Divide(Ball.Multiply(z, z, 64), z, 64), z, 64).IsExactZero.Should().BeTrue();
    }

    [Fact]
    public void DivisionByADiscAroundZero_KnowsNothing() =>
        Ball.Divide(Ball.One, Ball.One.Widen(Magnitude.One), 64).Radius.IsFinite.Should().BeFalse();

    [Fact]
    public void HugeGapsBetweenParts_StayShort()
    {
        Ball z = Ball.Exact(new(BigFloat.One, new(1, -1L << 40)));
        Ball result = Ball.Divide(Ball.Multiply(z, z, 64), z, 64);
        result.Mid.Im.Log2.Should().BeApproximately(-1L << 40, 0.01);
        result.Radius.Log2.Should().BeLessThan(-60);
    }

    [Fact]
    public void Series_TrackTheValidOrder()
    {
        BallSeries pole = BallSeries.FromPolynomial([1, 2], 3, 64).Shift(-1);
        BallSeries zero = BallSeries.FromPolynomial([0, 0, 1, -1], 4, 64);
        Range(BallSeries.Add(pole, zero, 64)).Should().Be((-1, 2));
        Range(BallSeries.Multiply(pole, zero, 64)).Should().Be((1, 3));
        Range(BallSeries.Multiply(pole, BallSeries.BigO(5), 64)).Should().Be((4, 3));
        Range(pole.Truncate(-3)).Should().Be((-2, -3));

        BallSeries quotient = BallSeries.Divide(pole, zero, 64);
        quotient.Coefficients.ToArray().Should().Equal(Ball.One, Ball.FromInteger(3), Ball.FromInteger(3));
        Range(quotient).Should().Be((-3, -1));
        quotient[-4].IsExactZero.Should().BeTrue();
        Assert.Throws<ArgumentOutOfRangeException>(() => quotient[0]);
        BallSeries.Divide(pole, BallSeries.BigO(2), 64).Coefficients[0].Should().Be(Ball.Unknown);

        static (int, int) Range(BallSeries series) => (series.LowestPower, series.Order);
    }

    [Fact]
    public void BernoulliNumbers_SatisfyTheirRecurrence()
    {
        // Σ C(n + 1, k) B_k = 0 over k ≤ n, where B_0 = 1 and B_1 = -1/2.
        const int N = 400;
        ReadOnlySpan<Rational> numbers = Bernoulli.Even(N / 2, CancellationToken.None);
        Rational sum = 1 - new Rational(N + 1, 2);
        BigInteger binomial = 1;
        for (int k = 2; k <= N; k += 2)
        {
            binomial = binomial * (N + 3 - k) * (N + 2 - k) / (k * (k - 1));
            sum += binomial * numbers[k / 2 - 1];
        }

        sum.Should().Be(Rational.Zero);
        numbers[5].Should().Be(new Rational(-691, 2730));
    }
}
