using System.Globalization;
using System.Numerics;
using ExtendedNumerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Numbers;

public class BigFloatTests
{
    [Fact]
    public void ExactOperations_AgreeWithRationals()
    {
        var random = new Random(3);
        for (int i = 0; i < 500; i++)
        {
            BigFloat a = random.NextBigFloat();
            BigFloat b = random.NextBigFloat();
            BigFloat padded = new(a.Mantissa << 70, a.Exponent - 70);
            Rational x = a.ToRational();
            Rational y = b.ToRational();

            Assert.Equal(x - y, (a - b).ToRational());
            Assert.Equal(x * y, (a * b).ToRational());
            Assert.Equal(Math.Sign(x.CompareTo(y)), Math.Sign(a.CompareTo(b)));
            Assert.True(a == padded && a.GetHashCode() == padded.GetHashCode(), $"{a}");

            // m/2^900 = m 5^900/10^900, which the runtime reads as the nearest double.
            string text = string.Create(CultureInfo.InvariantCulture, $"{a.Mantissa * BigInteger.Pow(5, 900)}e-900");
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), (double)new BigFloat(a.Mantissa, -900));
        }
    }

    [Fact]
    public void RoundedOperations_AreWithinHalfAUnit()
    {
        var random = new Random(4);
        for (int i = 0; i < 500; i++)
        {
            BigFloat a = random.NextBigFloat();
            BigFloat b = random.NextBigFloat();
            int bits = random.Next(2, 400);
            Rational tolerance = new(1, BigInteger.One << bits);
            Rational x = a.ToRational();
            bool IsNearA(BigFloat value) => (value.ToRational() - x).Abs() <= tolerance * x.Abs();

            Assert.Equal((a + b).Round(bits), BigFloat.Add(a, b, bits));
            Assert.True(IsNearA(a.Round(bits)), $"draw {i}");
            if (!b.IsZero)
                Assert.True(IsNearA(BigFloat.Divide(a, b, bits) * b), $"draw {i}");

            Rational root = a.Abs().Sqrt(bits).ToRational();
            Assert.True((root * (1 - tolerance)).Pow(2) <= x.Abs(), $"draw {i}");
            Assert.True((root * (1 + tolerance)).Pow(2) >= x.Abs(), $"draw {i}");

            int ownBits = Math.Max(1, (int)a.Trim().Mantissa.BitLength());
            Assert.Equal(a, BigFloat.FromRational(Rational.Parse(a.ToString()), ownBits));
        }
    }

    [Fact]
    public void ComplexDivision_IsRelativeToTheModulus()
    {
        var random = new Random(5);
        for (int i = 0; i < 200; i++)
        {
            BigComplex a = new(random.NextBigFloat(), random.NextBigFloat());
            BigComplex b = new(random.NextBigFloat(), random.NextBigFloat());
            bool IsNearA(BigComplex value) => (value - a).ToRational().Norm <= a.ScaleB(-79).ToRational().Norm;

            Assert.True(IsNearA(a.Round(80)), $"draw {i}");
            if (!b.IsZero)
                Assert.True(IsNearA(BigComplex.Divide(a, b, 80) * b), $"draw {i}");
        }
    }

    [Fact]
    public void Add_AcrossAHugeGap_DoesNotSpellItOut() =>
        BigFloat.Add(BigFloat.One, new(-1, -1L << 40), 100).Should().Be(BigFloat.One);

    [Fact]
    public void Exponents_AreBounded()
    {
        var huge = new BigFloat(1, BigFloat.MaxExponent);
        Assert.Throws<LimitException>(() => huge * huge);
        Assert.Throws<LimitException>(() => huge.ToBigDecimal());
        Assert.Throws<LimitException>(() => huge + BigFloat.One);
    }

    [Fact]
    public void ToBigDecimal_IgnoresTheStaticPrecision()
    {
        int precision = BigDecimal.Precision;
        bool truncates = BigDecimal.AlwaysTruncate;
        BigDecimal.Precision = 5;
        BigDecimal.AlwaysTruncate = true;
        try
        {
            BigDecimal value = new BigFloat(-3, -100).ToBigDecimal();
            (value.Mantissa, value.Exponent).Should().Be((-3 * BigInteger.Pow(5, 100), -100));
            new BigFloat(12345678, 1).ToBigDecimal().Mantissa.Should().Be(24691356);
        }
        finally
        {
            BigDecimal.Precision = precision;
            BigDecimal.AlwaysTruncate = truncates;
        }
    }

    // The long ones are from mpmath 1.3.0.
    [Theory]
    [InlineData(0, 0, "0")]
    [InlineData(-3, -3, "-0.375")]
    [InlineData(25, 2, "100")]
    [InlineData(1, -20, "9.5367431640625e-7")]
    [InlineData(1, 10_000_000, "9.0498173063608003e3010299")]
    [InlineData(-1, -1_000_000_000_000, "-1.0442507269304682e-301029995664")]
    public void ToString_CopesWithAnyExponent(int mantissa, long exponent, string expected) =>
        NumberChecks.InForeignCulture(() => new BigFloat(mantissa, exponent).ToString().Should().Be(expected));
}
