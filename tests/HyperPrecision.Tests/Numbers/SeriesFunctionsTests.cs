using HyperPrecision.Numbers;
using static HyperPrecision.Numbers.SeriesFunctions;
using static HyperPrecision.Tests.Numbers.NumberChecks;

namespace HyperPrecision.Tests.Numbers;

public class SeriesFunctionsTests
{
    private const int Bits = 200;

    // Coefficients of Γ(a + b ε), from mpmath 1.3.0.
    [Theory]
    [InlineData("-1", "1", -1, "-1.0")]
    [InlineData("-1", "1", 5, "-1.49724338689808458415786952762109183484905066")]
    [InlineData("1", "-2", 12, "4095.50139930678589737439904804865318661172883")]
    [InlineData("1/2", "1/3", 40, "1.80875453676332563843051829708618959681036213e-7")]
    [InlineData("-300", "2", 3, "1.90262384316737361225271169217857114193608305e-612")]
    [InlineData("-1001/3", "1", 4, "5.44790964455385134797618205996943341280898561e-697")]
    [InlineData("1e-400", "1", 2, "1.0e1200")]
    [InlineData(
        "5000 3000",
        "1",
        6,
        "-1.24090340963664056359860499937353726781854216e15954 -2.27537240311867133515908894556040559655419184e15954"
    )]
    [InlineData(
        "-7/2 1/3",
        "1 1",
        7,
        "-98.6021714580670772149721815028294986294912232 -97.6671851968842174105186279631456608773909713"
    )]
    [InlineData(
        "0 90",
        "1",
        9,
        "-3.66339162224460011059992523886187361018965302e-62 3.14169627835109854644463567164392290672336936e-63"
    )]
    [InlineData("1000", "1", 60, "1.14513028616365274891411121276780182946131758e2533")]
    public void Gamma_MatchesTheReference(string a, string b, int power, string expected)
    {
        foreach (int bits in new[] { 50, 140 })
        {
            Ball value = Gamma(ParseComplex(a), ParseComplex(b), power, bits)[power];
            value.ShouldAgreeWith(Reference(expected), bits - 6, $"{bits} bits");
            value.Mid.IsReal.Should().Be(ParseComplex(expected).IsReal);
        }
    }

    [Theory]
    [InlineData("0", -1)]
    [InlineData("-7", -1)]
    [InlineData("-2001", -1)]
    [InlineData("1", 0)]
    [InlineData("1500", 0)]
    [InlineData("-7 1e-30", 0)]
    public void Gamma_AtEveryOrder_IsTheStartOfOneSeries(string a, int lowest)
    {
        BallSeries longer = Gamma(ParseComplex(a), -3, 9, Bits);
        for (int order = -3; order <= 4; order++)
        {
            BallSeries gamma = Gamma(ParseComplex(a), -3, order, Bits);

            gamma.LowestPower.Should().Be(Math.Min(lowest, order + 1));
            gamma.Order.Should().Be(order);
            gamma.ShouldAgreeWith(longer.Truncate(order), order, Bits - 16, a);
        }
    }

    [Fact]
    public void Gamma_OfAConstant_IsThatConstant()
    {
        Gamma(5, 0, 2, Bits).Coefficients.ToArray().Should().Equal(Ball.FromInteger(24), Ball.Zero, Ball.Zero);
        Assert.Throws<UndefinedException>(() => Gamma(-5, 0, 2, Bits));
    }

    [Theory]
    [InlineData(170, 12, 50)]
    [InlineData(60, 200, 1)]
    [InlineData(3000, 5, 2)]
    [InlineData(12_000, 1, 1)]
    public void Gamma_SatisfiesTheReflectionFormula(int bits, int order, int draws)
    {
        var random = new Random(bits);
        int referenceBits = bits + 4 * order + 20;
        Ball pi = BallFunctions.Pi(referenceBits);
        for (int i = 0; i < draws; i++)
        {
            bool isInteger = i % 5 == 4;
            int bound = i % 2 == 0 ? 3 : 300;
            ComplexRational a = isInteger ? random.Next(-300, 300) : random.NextPoint(bound);

            // Γ(z) Γ(1 - z) at z = a + ε. A pole in one factor costs the product a power.
            int factorOrder = isInteger ? order + 1 : order;
            BallSeries gamma = Gamma(a, 1, factorOrder, bits);
            BallSeries mirrored = Gamma(1 - a, -1, factorOrder, bits);
            BallSeries product = BallSeries.Multiply(gamma, mirrored, bits);

            // π/sin πz. A zero of the sine costs the quotient two powers.
            BallSeries z = BallSeries.FromPolynomial([a, 1], order + 2, referenceBits);
            BallSeries sine = Sin(z.Scale(pi, referenceBits), referenceBits);
            if (isInteger)
                sine = sine.SkipWhile(c => c.ContainsZero);
            BallSeries expected = BallSeries.Divide(BallSeries.Constant(pi, order + 2), sine, referenceBits);

            product.ShouldAgreeWith(expected, order, bits - 24, $"{a}");
        }
    }

    [Fact]
    public void Gamma_AtOrder200_KeepsEachCoefficientAccurate()
    {
        BallSeries low = Gamma(1, 1, 200, 60);
        BallSeries high = Gamma(1, 1, 200, 400);
        for (int power = 0; power <= 200; power++)
            low[power].ShouldAgreeWith(high[power], 56, $"power {power}");
    }

    [Theory]
    [InlineData("1/3 2", 1)]
    [InlineData("-2", 1)]
    [InlineData("-2", 2)]
    [InlineData("-500/3", 3)]
    public void Gamma_OfASeries_SatisfiesTheRecurrence(string constant, int firstPower)
    {
        BallSeries h = BallSeries.FromPolynomial([2, -1, new Rational(1, 3)], 8, Bits).Shift(firstPower);
        BallSeries z = BallSeries.Add(h, BallSeries.FromPolynomial([ParseComplex(constant)], 20, Bits), Bits);
        BallSeries next = BallSeries.Add(z, BallSeries.Constant(Ball.One, 20), Bits);
        BallSeries gamma = Gamma(z, Bits);
        gamma.Order.Should().Be(z.Order + 2 * gamma.LowestPower);
        BallSeries.Multiply(z, gamma, Bits).ShouldAgreeWith(Gamma(next, Bits), gamma.Order, Bits - 40);

        BallSeries line = BallSeries.FromPolynomial([ParseComplex(constant), 3], 7, Bits);
        Gamma(line, Bits).ShouldAgreeWith(Gamma(ParseComplex(constant), 3, 5, Bits), 5, Bits - 40);
    }

    [Fact]
    public void ElementaryIdentities_Hold()
    {
        const int Order = 9;
        var random = new Random(9);
        for (int i = 0; i < 30; i++)
        {
            ComplexRational[] polynomial = [random.NextPoint(3), random.NextPoint(1), 0, random.NextPoint(1)];
            BallSeries a = BallSeries.FromPolynomial(polynomial, Order, Bits);

            CutSide side = SideOfReal(a[0]);
            Check("log", Exp(Log(a, Bits, side), Bits), a);
            Check("sqrt", Pow(Pow(a, new Rational(1, 2), Bits, side), 2, Bits), a);
            Check("power", Pow(Pow(a, new Rational(-5, 3), Bits, side), 3, Bits), Pow(a, -5, Bits));
            Check("series power", Pow(a, a, Bits, side), Exp(BallSeries.Multiply(a, Log(a, Bits, side), Bits), Bits));
            Check("sinh", BallSeries.Add(Sinh(a, Bits), Cosh(a, Bits), Bits), Exp(a, Bits));
            Check("sin", BallSeries.Add(Cos(a, Bits), Sin(a, Bits).TimesI(), Bits), Exp(a.TimesI(), Bits));
            Check("parts", BallSeries.Add(Re(a), Im(a).TimesI(), Bits), a);
            Sin(Re(a), Bits).Coefficients.ToArray().Should().OnlyContain(c => c.Mid.IsReal);

            void Check(string identity, BallSeries left, BallSeries right) =>
                left.ShouldAgreeWith(right, Order, Bits - 70, $"{identity}, draw {i}");
        }
    }

    [Fact]
    public void Powers_MoveTheLowestPower()
    {
        // √((2 + ε)^2/ε^2) = (2 + ε)/ε.
        BallSeries root = Sqrt(BallSeries.FromPolynomial([4, 4, 1], 3, Bits).Shift(-2), Bits);
        root.LowestPower.Should().Be(-1);
        root.ShouldAgreeWith(BallSeries.FromPolynomial([2, 1], 3, Bits).Shift(-1), 2, Bits - 10);

        // (1 + ε)^(1/ε) = e + ...
        BallSeries onePlusEpsilon = BallSeries.FromPolynomial([1, 1], 2, Bits);
        BallSeries pole = BallSeries.Constant(Ball.One, 2).Shift(-1);
        Pow(onePlusEpsilon, pole, Bits)[0].ShouldAgreeWith(BallFunctions.Exp(Ball.One, Bits), Bits - 4);
    }

    [Fact]
    public void WhatIsNoLaurentSeries_IsRefused()
    {
        BallSeries epsilon = BallSeries.FromPolynomial([0, 1], 3, Bits);
        Assert.Throws<UnsupportedException>(() => Log(epsilon, Bits));
        Assert.Throws<UnsupportedException>(() => Sqrt(epsilon, Bits));
        Assert.Throws<UnsupportedException>(() => Exp(epsilon.Shift(-2), Bits));
        Assert.Throws<UnsupportedException>(() => Gamma(epsilon.Shift(-2), Bits));
        Assert.Throws<LimitException>(() => Pow(epsilon, int.MaxValue, Bits));
    }

    [Fact]
    public void ADoubtfulLeadingTerm_GivesInfiniteRadii()
    {
        BallSeries doubtful = new(-1, [Ball.Zero.Widen(Magnitude.PowerOfTwo(-100)), Ball.One, Ball.One]);
        BallSeries[] results =
        [
            Exp(doubtful, Bits),
            Log(doubtful, Bits),
            Sqrt(doubtful, Bits),
            Gamma(doubtful, Bits),
            Sin(BallSeries.BigO(0), Bits),
        ];

        foreach (BallSeries result in results)
            result[0].Radius.IsFinite.Should().BeFalse();
    }

    private static BallSeries Sqrt(BallSeries a, int bits) => Pow(a, new Rational(1, 2), bits);
}
