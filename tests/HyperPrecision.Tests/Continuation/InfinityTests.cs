using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Tests.Numbers;

namespace HyperPrecision.Tests.Continuation;

public class InfinityTests
{
    private const int Order = 1;

    private static readonly Job Job = new(new());

    private static readonly ComplexRational[] Directions =
    [
        1,
        -1,
        ComplexRational.I,
        -ComplexRational.I,
        new(1, 1),
        new(-1, new Rational(-1, 50)),
    ];

    /// <summary>
    /// At few bits and at the least argument that is accepted, the remainders make up most of the radii. The reference
    /// is the power series itself, with enough bits for all that cancels.
    /// </summary>
    [Theory]
    [InlineData(2, 1, 12)]
    [InlineData(3, 2, 6)]
    [InlineData(1, 1, 12)]
    [InlineData(2, 2, 6)]
    [InlineData(0, 1, 12)]
    [InlineData(1, 2, 6)]
    public void Remainders_CoverTheError(int p, int q, int draws)
    {
        const int Bits = 12;
        var random = new Random(10 * p + q);
        for (int draw = 0; draw < draws; draw++)
        {
            var form = new PfqForm(Parameters(random, p), Parameters(random, q), Directions[draw % 6], Start: 0);
            BallSeries? value = null;
            while (value is null)
            {
                form = form with { Argument = 2 * form.Argument };
                if (InfinityForecast.Of(form, Order, Bits, double.PositiveInfinity, Job) is InfinityForecast forecast)
                    value = new PfqAtInfinity(form, forecast, IsAbove(form), decades: 0, default).TryEvaluate();
            }

            BallSeries reference = Reference(form);
            for (int power = 0; power <= Order; power++)
            {
                string context = $"draw {draw}, power {power}";
                BallDecisions.AreEqual(value[power], reference[power]).Should().NotBe(Decision.No, context);
                value[power].Radius.Log2.Should().BeLessThan(SeriesNorm.Of(reference).Log2 - 4, context);
            }
        }
    }

    /// <summary>The references are <c>hyperu</c> of mpmath, and its derivative by ε.</summary>
    [Theory]
    [InlineData(
        "2",
        "400",
        false,
        "0.13579623953801181745274716858189560286685755",
        "-0.81373217696331727759996052796409284438001798"
    )]
    [InlineData(
        "-7/2",
        "0 500",
        false,
        "0.10931259993379977412153808544934286084547335 -0.062642918702509171885058141570956145726818225",
        "-0.77701253697339104615503750426266781125711836 0.21887377381988642297008676041750484784617515"
    )]
    [InlineData(
        "1",
        "-400",
        false,
        "0.067879332617755903400046717578913426063362709 -0.11757045287782054603910324873434174010335624",
        "-0.77582844250444288864053347830282090259644119 0.490777429644644691455693898764442773471136"
    )]
    [InlineData(
        "1",
        "-400",
        true,
        "0.067879332617755903400046717578913426063362709 0.11757045287782054603910324873434174010335624",
        "-0.77582844250444288864053347830282090259644119 -0.490777429644644691455693898764442773471136"
    )]
    [InlineData(
        "5/3 1",
        "-300 -300",
        false,
        "0.094068569186543861649099252598466249545563119 0.09399914731259931129172052251025403212716237",
        "-0.79042098383953092353268461380758672635899917 -0.3473983329167159838447164728245600975248842"
    )]
    public void Tricomi_HoldsInEverySector(string b, string z, bool isBelowCut, string value, string slope)
    {
        const int Bits = 100;
        BallSeries Line(string constant, int slope) =>
            BallSeries.FromPolynomial([NumberChecks.ParseComplex(constant), slope], Order, 2 * Bits);

        CutSide side = isBelowCut ? CutSide.Below : CutSide.Above;
        BallSeries u = TricomiAtInfinity.TryEvaluate(Line("1/3", 1), Line(b, 0), Line(z, 2), side, Bits, Job)!;

        string[] expected = [value, slope];
        for (int power = 0; power <= Order; power++)
        {
            u[power].ShouldHold(NumberChecks.ParseComplex(expected[power]));
            u[power].Radius.Log2.Should().BeLessThan(u[power].Mid.Log2 - Bits + 8);
        }
    }

    [Fact]
    public void Tricomi_DeclinesASmallArgument()
    {
        BallSeries Constant(int value) => BallSeries.Constant(Ball.FromInteger(value), 0);

        TricomiAtInfinity.TryEvaluate(Constant(1), Constant(1), Constant(30), default, 100, Job).Should().BeNull();
    }

    /// <summary>The references are <c>2 (1 + (z - 1) e^z)/z^2</c> and <c>(1 + z) e^z</c>, in mpmath.</summary>
    [Theory]
    [InlineData("Hypergeometric1F1[2, 3, 10^30]", "8.055867047*^434294481903251827651128918886")]
    [InlineData("Hypergeometric1F1[2, 1, -10^30]", "-2.482662621*^-434294481903251827651128918887")]
    [InlineData("Exp[-10^30] Hypergeometric1F1[2, 3, 10^30]", "2.000000000*^-30")]
    [InlineData("Hypergeometric1F1[2, 3, 10^30]/Hypergeometric1F1[1, 1, 10^30]", "2.000000000*^-30")]
    public void AValueBeyondTheRange_IsPrinted(string formula, string expected) =>
        Hypergeometric.HypFunctionExpand(formula, 0, 10).ToString().Should().Be(expected);

    [Fact]
    public void AValueBeyondTheRange_IsNeverTakenForASmallerOne()
    {
        LaurentSeries huge = Hypergeometric.HypFunctionExpand("-Hypergeometric1F1[2, 3, 10^30]", 0, 10);

        ((double)huge[0]).Should().Be(double.NegativeInfinity);
        huge.Digits.Should().Be(10);
        FluentActions.Invoking(() => huge[0].Real).Should().Throw<LimitException>();
        FluentActions.Invoking(() => huge + 1).Should().Throw<LimitException>();
        FluentActions.Invoking(() => huge.Log()).Should().Throw<LimitException>();
        FluentActions
            .Invoking(() => Hypergeometric.HypFunctionExpand("Sin[Hypergeometric1F1[2, 3, 10^30]]", 0, 10))
            .Should()
            .Throw<LimitException>();
    }

    /// <summary>Taylor steps all the way would take over 30,000 terms.</summary>
    [Theory]
    [InlineData("AppellF1[1/3, 1/5, 2/7, 3/2, 10^300, 17 10^299]")]
    [InlineData("AppellF2[1 + eps, 1, 2, 3, 2 - eps, -10^300, 3 10^300]")]
    [InlineData("AppellF1[1/3, 1/5, 2/7, 3/2, 1 + 10^-300, -3]")]
    public void ADeepFunnel_TakesFewTerms(string formula)
    {
        var options = new ExpandOptions { Limits = new() { MaxTerms = 15_000 } };
        Hypergeometric.HypFunctionExpand(formula, 0, 16, options).Digits.Should().Be(16);
    }

    private static bool IsAbove(PfqForm form) => form.Argument.Imaginary.Sign >= 0;

    /// <summary>Halves and thirds, so that some differ by integers.</summary>
    private static Parameter[] Parameters(Random random, int count)
    {
        var parameters = new Parameter[count];
        for (int i = 0; i < count; i++)
            parameters[i] = new(new Rational(random.Next(1, 6), random.Next(2, 4)), random.Next(-1, 2));
        return parameters;
    }

    private static BallSeries Reference(PfqForm form)
    {
        if (form.Kappa == 0)
            return Transported(form);

        int bits = 64 + (int)(3 * form.Kappa * double.Exp2(form.Argument.Log2 / form.Kappa));
        BallSeries Line(Parameter a) => BallSeries.FromPolynomial([a.Constant, a.Slope], Order, bits);

        BallSeries[] below = [Line(new(1)), .. form.Lower.Select(Line)];
        Ball z = Ball.FromRational(form.Argument, bits);
        var sum = new RatioSeries([.. form.Upper.Select(Line)], below, z, Order + 1, bits);
        Magnitude rest = sum.TryAddUpConvergent(long.MaxValue, default)!.Value;
        return SeriesNorm.Widen(sum.Sum, rest, sum.Next);
    }

    private static BallSeries Transported(PfqForm form)
    {
        string upper = string.Join(", ", form.Upper);
        string lower = string.Join(", ", form.Lower);
        string text = $"HypergeometricPFQ[{{{upper}}}, {{{lower}}}, {form.Argument}]";
        var options = new ExpandOptions { SummedBoundary = true, IDelta = IDelta.PlusI };
        LaurentSeries result = Hypergeometric.HypFunctionExpand(text, Order, 20, options);
        return BallSeries.Create(0, Order, power => new(result[power].Value, Magnitude.Of(result[power].Uncertainty)));
    }
}
