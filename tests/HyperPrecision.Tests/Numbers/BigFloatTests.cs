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
            BigFloat a = random.NextBigFloat(),
                b = random.NextBigFloat(),
                padded = new(a.Mantissa << 70, a.Exponent - 70);
            Rational x = a.ToRational(),
                y = b.ToRational();
            Assert.Equal(x - y, (a - b).ToRational());
            Assert.Equal(x * y, (a * b).ToRational());
            Assert.Equal(Math.Sign(x.CompareTo(y)), Math.Sign(a.CompareTo(b)));
            Assert.True(a == padded && a.GetHashCode() == padded.GetHashCode(), $"{a}");
            Assert.Equal(
                double.Parse(
                    string.Create(CultureInfo.InvariantCulture, $"{a.Mantissa * BigInteger.Pow(5, 900)}e-900"),
                    CultureInfo.InvariantCulture
                ),
                (double)new BigFloat(a.Mantissa, -900)
            );
        }
    }

    [Fact]
    public void RoundedOperations_AreWithinHalfAUnit()
    {
        var random = new Random(4);
        for (int i = 0; i < 500; i++)
        {
            BigFloat a = random.NextBigFloat(),
                b = random.NextBigFloat();
            int bits = random.Next(2, 400);
            Rational tolerance = new(1, BigInteger.One << bits),
                x = a.ToRational(),
                root = a.Abs().Sqrt(bits).ToRational();
            Assert.Equal((a + b).Round(bits), BigFloat.Add(a, b, bits));
            Assert.True((a.Round(bits).ToRational() - x).Abs() <= tolerance * x.Abs(), $"draw {i}");
            Assert.True(
                (root * (1 - tolerance)).Pow(2) <= x.Abs() && x.Abs() <= (root * (1 + tolerance)).Pow(2),
                $"draw {i}"
            );
            if (!b.IsZero)
                Assert.True(
                    ((BigFloat.Divide(a, b, bits) * b).ToRational() - x).Abs() <= tolerance * x.Abs(),
                    $"draw {i}"
                );
            Assert.Equal(
                a,
                BigFloat.FromRational(Rational.Parse(a.ToString()), Math.Max(1, (int)a.Trim().Mantissa.BitLength()))
            );
        }
    }

    [Fact]
    public void ComplexDivision_IsRelativeToTheModulus()
    {
        var random = new Random(5);
        for (int i = 0; i < 200; i++)
        {
            BigComplex a = new(random.NextBigFloat(), random.NextBigFloat()),
                b = new(random.NextBigFloat(), random.NextBigFloat());
            if (!b.IsZero)
                Assert.True(
                    (BigComplex.Divide(a, b, 80) * b - a).ToRational().Norm <= a.ScaleB(-79).ToRational().Norm,
                    $"draw {i}"
                );
            Assert.True((a.Round(80) - a).ToRational().Norm <= a.ScaleB(-79).ToRational().Norm, $"draw {i}");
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
        var (precision, truncates) = (BigDecimal.Precision, BigDecimal.AlwaysTruncate);
        (BigDecimal.Precision, BigDecimal.AlwaysTruncate) = (5, true);
        try
        {
            BigDecimal value = new BigFloat(-3, -100).ToBigDecimal();
            (value.Mantissa, value.Exponent).Should().Be((-3 * BigInteger.Pow(5, 100), -100));
            new BigFloat(12345678, 1).ToBigDecimal().Mantissa.Should().Be(24691356);
        }
        finally
        {
            (BigDecimal.Precision, BigDecimal.AlwaysTruncate) = (precision, truncates);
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
