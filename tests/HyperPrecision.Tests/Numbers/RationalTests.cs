using System.Numerics;

namespace HyperPrecision.Tests.Numbers;

public class RationalTests
{
    [Fact]
    public void Arithmetic_AgreesWithCrossMultiplication()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            Rational a = random.NextRational(1 + i % 12);
            Rational b = random.NextRational(1 + i % 12);
            BigInteger left = a.Numerator * b.Denominator;
            BigInteger right = b.Numerator * a.Denominator;
            BigInteger below = a.Denominator * b.Denominator;
            Assert.Equal(new Rational(left + right, below), a + b);
            Assert.Equal(new Rational(left - right, below), a - b);
            Assert.Equal(new Rational(a.Numerator * b.Numerator, below), a * b);
            if (!b.IsZero)
                Assert.Equal(new Rational(left, right), a / b);
            Assert.Equal(left < right, a < b);
            Assert.Equal(Rational.Zero, a - a);
            Assert.True(a.Floor() <= a && a < a.Floor() + 1 && a.Ceiling() == -(-a).Floor(), $"{a}");
            Assert.Equal(a, Rational.Parse(a.ToString()));
        }
    }

    [Fact]
    public void Default_IsZeroOverOne()
    {
        default(Rational).Denominator.Should().Be(BigInteger.One);
        new Rational(0, -5).Should().Be(default(Rational));
        new Rational(6, -4).Should().Be(new Rational(-3, 2));
    }

    [Fact]
    public void Pow_TakesEitherSign()
    {
        new Rational(-2, 3).Pow(-3).Should().Be(new Rational(-27, 8));
        Rational.Zero.Pow(0).Should().Be(Rational.One);
        (-Rational.One).Pow(int.MinValue).Should().Be(Rational.One);
    }

    [Fact]
    public void DivisionByZero_Throws()
    {
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => Rational.One / 0);
        Assert.Throws<DivideByZeroException>(() => Rational.Zero.Pow(-1));
        Assert.Throws<DivideByZeroException>(() => ComplexRational.I / 0);
    }

    [Theory]
    [InlineData("-3/2", -3, 2)]
    [InlineData("0.1", 1, 10)]
    [InlineData("1e-3", 1, 1000)]
    [InlineData("1.5*^-3", 3, 2000)]
    [InlineData(" +2.5E+2 / -.5 ", -500, 1)]
    [InlineData("7.", 7, 1)]
    public void Parse_IsExactInAnyCulture(string text, int numerator, int denominator) =>
        NumberChecks.InForeignCulture(() => Rational.Parse(text).Should().Be(new Rational(numerator, denominator)));

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("1/0")]
    [InlineData("1/2/3")]
    [InlineData("1,5")]
    [InlineData("1.2.3")]
    [InlineData("2*3")]
    [InlineData("--1")]
    [InlineData("1e")]
    [InlineData("1e999999999")]
    public void Parse_RefusesOtherText(string text)
    {
        Rational.TryParse(text, out _).Should().BeFalse();
        Assert.Throws<FormatException>(() => Rational.Parse(text));
    }

    [Fact]
    public void Conversions_AreExactOrNearest()
    {
        ((Rational)(-0.10m)).Should().Be(new Rational(-1, 10));
        ((Rational)7.9228162514264337593543950335m).Should().Be(Rational.Parse("7.9228162514264337593543950335"));
        ((Rational)0.1).Should().Be(new Rational(3602879701896397, 1L << 55));
        Assert.Throws<ArgumentException>(() => (Rational)double.NaN);
        ((double)new Rational(BigInteger.Pow(10, 500) + 1, 3 * BigInteger.Pow(10, 500))).Should().Be(1.0 / 3);
        ((double)Rational.Parse("-1e400")).Should().Be(double.NegativeInfinity);
        ((double)Rational.Parse("1e-400")).Should().Be(0);
        foreach (double x in new[] { double.Epsilon, double.MaxValue, -1e-310, Math.PI, 1e23 })
            ((double)(Rational)x).Should().Be(x);
    }

    [Fact]
    public void ComplexArithmetic_ObeysTheFieldLaws()
    {
        var random = new Random(2);
        for (int i = 0; i < 300; i++)
        {
            ComplexRational a = random.NextComplex(3);
            ComplexRational b = random.NextComplex(3);
            ComplexRational c = random.NextComplex(3);
            Assert.Equal(a * c - b * c, (a - b) * c);
            Assert.Equal(a.Norm, a * a.Conjugate());
            Assert.Equal(BigInteger.One, (a * a.Denominator).Denominator);
            if (b.IsZero)
                continue;
            Assert.Equal(a, a / b * b);
            Assert.Equal(b * b, b.Pow(7) * b.Pow(-5));
        }
    }

    [Theory]
    [InlineData("0", "0")]
    [InlineData("-1/2", "-1/2")]
    [InlineData("0 -1", "-I")]
    [InlineData("0 1/3", "I/3")]
    [InlineData("-1/2 -3/4", "-1/2 - 3*I/4")]
    [InlineData("2 5", "2 + 5*I")]
    public void ComplexText_IsMathematicaInput(string parts, string expected) =>
        NumberChecks.InForeignCulture(() => NumberChecks.ParseComplex(parts).ToString().Should().Be(expected));
}
