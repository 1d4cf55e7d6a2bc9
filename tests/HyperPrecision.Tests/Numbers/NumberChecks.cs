using System.Globalization;
using System.Numerics;
using HyperPrecision.Numbers;

namespace HyperPrecision.Tests.Numbers;

/// <summary>Random numbers and assertions on balls, for the tests of the number types.</summary>
internal static class NumberChecks
{
    /// <summary>In these tests, a disc with a real midpoint stands for a real number.</summary>
    public static CutSide SideOfReal(Ball z) => z.Mid.IsReal ? CutSide.Above : CutSide.Principal;

    public static BigInteger NextInteger(this Random random, int maxBytes)
    {
        var bytes = new byte[random.Next(maxBytes + 1)];
        random.NextBytes(bytes);
        return new(bytes);
    }

    public static Rational NextRational(this Random random, int maxBytes) =>
        new(random.NextInteger(maxBytes), BigInteger.Abs(random.NextInteger(maxBytes)) + 1);

    public static ComplexRational NextComplex(this Random random, int maxBytes) =>
        new(random.NextRational(maxBytes), random.NextRational(maxBytes));

    public static BigFloat NextBigFloat(this Random random) =>
        new(random.NextInteger(random.Next(2) == 0 ? 8 : 200), random.Next(-400, 400));

    /// <summary>A point with parts below the bound and off the integers; real one time in two.</summary>
    public static ComplexRational NextPoint(this Random random, int bound)
    {
        var real = new Rational(7 * random.Next(-bound, bound) + random.Next(1, 7), 7);
        bool isReal = random.Next(2) == 0;
        Rational imaginary = isReal ? 0 : new Rational(random.Next(-9 * bound, 9 * bound), 9);
        return new(real, imaginary);
    }

    /// <summary>Reads a real part, or both parts with a space between them.</summary>
    public static ComplexRational ParseComplex(string text)
    {
        string[] parts = text.Split(' ');
        return new(Rational.Parse(parts[0]), parts.Length > 1 ? Rational.Parse(parts[1]) : 0);
    }

    public static void ShouldHold(this Ball ball, ComplexRational value, string context = "")
    {
        Rational squaredDistance = (ball.Mid.ToRational() - value).Norm;
        Rational radius = ball.Radius.ToBigFloat().ToRational();
        bool holds = squaredDistance <= radius.Pow(2);
        holds.Should().BeTrue("{0} must hold {1} ({2})", ball, value, context);
    }

    /// <summary>
    /// The discs overlap, and both radii are below <c>2^-bits</c> of the size, which by default is their own.
    /// </summary>
    public static void ShouldAgreeWith(
        this Ball ball,
        Ball other,
        int bits,
        string context = "",
        Magnitude? size = null
    )
    {
        Magnitude allowed = (size ?? Magnitude.Of(other.Mid)).ScaleB(-bits);
        bool areNarrow = Magnitude.Max(ball.Radius, other.Radius) <= allowed;
        bool overlap = Magnitude.Of(ball.Mid - other.Mid) <= ball.Radius + other.Radius;
        if (!areNarrow || !overlap)
            Assert.Fail($"{ball} and {other} do not agree to {bits} bits ({context})");
    }

    /// <summary>
    /// Through the order, each pair of coefficients agrees, measured by the largest coefficient so far.
    /// </summary>
    public static void ShouldAgreeWith(
        this BallSeries series,
        BallSeries other,
        int order,
        int bits,
        string context = ""
    )
    {
        Magnitude size = Magnitude.Zero;
        for (int power = other.TrimExactZeros().LowestPower; power <= order; power++)
        {
            size = Magnitude.Max(size, Magnitude.Of(other[power].Mid));
            series[power].ShouldAgreeWith(other[power], bits, $"{context}, power {power}", size);
        }

        for (int power = series.LowestPower; power < other.TrimExactZeros().LowestPower; power++)
            series[power].ContainsZero.Should().BeTrue(context);
    }

    /// <summary>A value printed to 45 significant digits, as a ball.</summary>
    public static Ball Reference(string text)
    {
        Ball value = Ball.FromRational(ParseComplex(text), 200);
        return value.Widen(value.UpperBound.ScaleB(-145));
    }

    /// <summary>Runs the action where the minus sign and the decimal separator are unusual.</summary>
    public static void InForeignCulture(Action action)
    {
        var foreign = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        foreign.NumberFormat.NegativeSign = "−";
        foreign.NumberFormat.NumberDecimalSeparator = ",";
        foreign.NumberFormat.NumberGroupSeparator = ".";

        CultureInfo saved = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = foreign;
        try
        {
            action();
        }
        finally
        {
            CultureInfo.CurrentCulture = saved;
        }
    }
}
