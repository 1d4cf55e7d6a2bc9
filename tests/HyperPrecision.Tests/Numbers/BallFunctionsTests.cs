using HyperPrecision.Numbers;
using static HyperPrecision.Numbers.BallFunctions;
using static HyperPrecision.Tests.Numbers.NumberChecks;

namespace HyperPrecision.Tests.Numbers;

public class BallFunctionsTests
{
    private static readonly Dictionary<string, Func<Ball, int, Ball>> Functions = new()
    {
        ["exp"] = (z, bits) => Exp(z, bits),
        ["log"] = (z, bits) => Log(z, bits, SideOfReal(z)),
        ["sqrt"] = (z, bits) => Sqrt(z, bits, SideOfReal(z)),
        ["cbrt"] = (z, bits) => Pow(z, Ball.FromRational(new Rational(1, 3), 2 * bits), bits, SideOfReal(z)),
        ["sin"] = (z, bits) => Sin(z, bits),
        ["cos"] = (z, bits) => Cos(z, bits),
        ["gamma"] = (z, bits) => Gamma(z, bits),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    // From mpmath 1.3.0.
    [Theory]
    [InlineData("exp", "1/3", "1.39561242508608952862812531960258683759790652")]
    [InlineData("exp", "-12345.678", "2.18861436617239831946402056504514994069104545e-5362")]
    [InlineData("exp", "1e-400", "1.0")]
    [InlineData(
        "exp",
        "5000 3000",
        "-2.895462190167606217342526251379212395231029e2171 6.50474389175108536021336794140303474467199634e2170"
    )]
    [InlineData(
        "exp",
        "-2 1e30",
        "-0.134784630279032204959976217118036224577673474 -0.012195996444685247965191266233732164692824274"
    )]
    [InlineData("log", "2", "0.693147180559945309417232121458176568075500134")]
    [InlineData("log", "1e-400", "-921.034037197618273607196581873745683040440595")]
    [InlineData("log", "1.000000000000000000000000000001", "9.999999999999999999999999999995e-31")]
    [InlineData(
        "log",
        "-1e30",
        "69.0775527898213705205397436405309262280330447 3.1415926535897932384626433832795028841971694"
    )]
    [InlineData(
        "log",
        "5000 3000",
        "8.67093554129021774688735773371874417463515604 0.540419500270584155443578364608599910135148251"
    )]
    [InlineData(
        "log",
        "-3 -1/7",
        "1.09974479198353575775477434700513112459740082 -3.0940095503128098426606106672630173667306104"
    )]
    [InlineData(
        "log",
        "3/5 4.001/5",
        "1.59994399061670549525676337137948470099957175e-4 0.927415198804108017383665729869515874820030333"
    )]
    [InlineData("sqrt", "2e-400", "1.41421356237309504880168872420969807856967188e-200")]
    [InlineData(
        "sqrt",
        "-3 -1/7",
        "0.041227627377626876635961544917929380912436228 -1.73254140419765681545979916909984648533379813"
    )]
    [InlineData(
        "sqrt",
        "1/3 1e30",
        "7.07106781186547524400844362104966890415033696e14 7.0710678118654752440084436210473118815463818e14"
    )]
    [InlineData("cbrt", "1e30", "1.0e10")]
    [InlineData(
        "cbrt",
        "-7",
        "0.956465591386194550599558419774380141431219525 1.65664699997230207700487424528318714896908565"
    )]
    [InlineData(
        "cbrt",
        "5000 -3000",
        "17.7076747665924238068435856442810575784423849 -3.22481541926577364539724553849094458252783196"
    )]
    [InlineData("sin", "1e30", "-0.090116901912138058030386428952987330274396333")]
    [InlineData("sin", "1e-400", "1.0e-400")]
    [InlineData("sin", "355", "-3.01443533594884492143302800086500995902558071e-5")]
    [InlineData(
        "sin",
        "5000 3000",
        "-3.77709498062569183222133762157982183510255471e1302 5.91312860157371735657389176729071373191875651e1301"
    )]
    [InlineData("cos", "1e600", "-0.185869411682877069819154082717206563691747787")]
    [InlineData("cos", "1/1000", "0.999999500000041666665277777802579364803791889")]
    [InlineData(
        "cos",
        "1/3 -2",
        "3.55511295168485249940075995977152123989141071 1.18668949146747437320434990334636213054404298"
    )]
    [InlineData("gamma", "1/3", "2.67893853470774763365569294097467764412868938")]
    [InlineData("gamma", "1e-400", "1.0e400")]
    [InlineData("gamma", "-5/2", "-0.945308720482941881225689324448610764158693043")]
    [InlineData(
        "gamma",
        "-1000.000000000000000000000000000001",
        "-2.48516814326678486278359568625446409869784979e-2538"
    )]
    [InlineData("gamma", "12345.678", "1.65788378022864559102981405773176013707484653e45149")]
    [InlineData(
        "gamma",
        "5000 3000",
        "-3.32487947382135005095902489994348687489281132e15951 -2.78937704846361938069304077170693293342236357e15951"
    )]
    [InlineData(
        "gamma",
        "-5000 3000",
        "-1.74362189361014706246039597199082715857541742e-20048 6.01793044183914332339039341052330917115528778e-20049"
    )]
    [InlineData(
        "gamma",
        "1/2 -3000",
        "-1.86885105969163181495056875313631282166073187e-2047 -6.57160952048552960869785769656288638199751444e-2047"
    )]
    [InlineData(
        "gamma",
        "-20 1/7",
        "1.16447544508344130628746423540787235752933334e-18 -2.52903098255961673648171860146530840718116184e-18"
    )]
    public void Values_MatchTheReference(string function, string argument, string expected)
    {
        foreach (int bits in new[] { 50, 140, 700 })
        {
            Ball value = Functions[function](Ball.FromRational(ParseComplex(argument), 3000), bits);
            value.ShouldAgreeWith(Reference(expected), Math.Min(bits, 140) - 4, $"{bits} bits");
            if (ParseComplex(expected).IsReal)
                value.Mid.IsReal.Should().BeTrue();
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void WideDiscs_HoldTheValuesOnTheirRim(string function)
    {
        var random = new Random(8);
        for (int i = 0; i < 150; i++)
        {
            BigComplex mid = BigComplex.FromRational(random.NextPoint(i % 3 == 0 ? 90 : 3), 80);
            int log2Radius = -random.Next(4, 40);
            ComplexRational direction = mid.IsReal
                ? 1 - 2 * random.Next(2)
                : (new ComplexRational(3, 4) / 5).Pow(random.Next(7));
            ComplexRational rimOffset = direction * ((Rational)2).Pow(log2Radius);
            Ball rim = Ball.FromRational(mid.ToRational() + rimOffset, 300);
            var disc = new Ball(mid, Magnitude.PowerOfTwo(log2Radius));

            Ball value = Functions[function](disc, random.Next(20, 70));

            if (log2Radius < -10)
                value.Radius.IsFinite.Should().BeTrue("of draw {0}", i);
            if (value.Radius.IsFinite)
                value.ShouldHold(Functions[function](rim, 250).Mid.ToRational(), $"draw {i}");
        }
    }

    [Theory]
    [InlineData(50, 60)]
    [InlineData(300, 30)]
    [InlineData(4000, 3)]
    public void Identities_Hold(int bits, int draws)
    {
        var random = new Random(bits);
        for (int i = 0; i < draws; i++)
        {
            ComplexRational point = random.NextPoint(i % 2 == 0 ? 4 : 200);
            Ball z = Ball.FromRational(point, bits + 20);
            Ball pi = Pi(bits + 20);

            Exp(Log(z, bits, SideOfReal(z)), bits).ShouldAgreeWith(z, bits - 8, $"log {point}");
            Pow(Sqrt(z, bits, SideOfReal(z)), 2, bits).ShouldAgreeWith(z, bits - 8, $"sqrt {point}");

            // sin z cos z = sin(2z)/2.
            Ball sineTimesCosine = Ball.Multiply(Sin(z, bits), Cos(z, bits), bits);
            sineTimesCosine.ShouldAgreeWith(Sin(z.Twice(), bits).Half(), bits - 8, $"sin {point}");

            // Γ(z) Γ(1 - z) = π/sin πz.
            Ball mirrorImage = Ball.FromRational(1 - point, bits + 20);
            Ball gammas = Ball.Multiply(Gamma(z, bits), Gamma(mirrorImage, bits), bits);
            Ball sine = Sin(Ball.Multiply(pi, z, bits + 20), bits);
            gammas.ShouldAgreeWith(Ball.Divide(pi, sine, bits), bits - 8, $"gamma {point}");
        }
    }

    [Fact]
    public void ElementaryFunctions_ReachTenThousandDigits()
    {
        const int Bits = 35_000;
        Ball z = Ball.FromRational(ParseComplex("-7/3 1/7"), Bits);
        Exp(Log(z, Bits), Bits).ShouldAgreeWith(z, Bits - 8);

        Ball thirdOfPi = Ball.Divide(Pi(Bits), Ball.FromInteger(3), Bits);
        Sin(thirdOfPi, Bits).ShouldAgreeWith(Sqrt(Ball.FromInteger(3), Bits).Half(), Bits - 8);
    }

    // From mpmath 1.3.0.
    [Fact]
    public void Constants_MatchTheReference()
    {
        Pi(140).ShouldAgreeWith(Reference("3.1415926535897932384626433832795028841971694"), 138);
        EulerGamma(140).ShouldAgreeWith(Reference("0.577215664901532860606512090082402431042159336"), 138);
        EulerGamma(2000).ShouldAgreeWith(EulerGamma(3000), 1998);
    }

    [Fact]
    public void OnTheCut_TheCallerChoosesTheSide()
    {
        Ball real = -Sqrt(Ball.FromInteger(2), 80);
        Ball noisy = real with { Mid = new(real.Mid.Re, new(-1, -100)) };
        Log(real, 80).Radius.IsFinite.Should().BeFalse("a real midpoint is no real number");
        Log(real, 80, CutSide.Above).Im.ShouldAgreeWith(Pi(80), 74);
        Log(real, 80, CutSide.Below).Im.ShouldAgreeWith(-Pi(80), 74);
        Log(noisy, 80).Radius.IsFinite.Should().BeFalse();
        Log(noisy, 80, CutSide.Above).Im.ShouldAgreeWith(Pi(80), 74);
        Log(Ball.Exact(noisy.Mid), 80, CutSide.Above).Im.ShouldAgreeWith(-Pi(80), 74);

        Ball threeHalves = Ball.FromInteger(3).Half();
        Pow(Ball.FromInteger(-4), threeHalves, 80, CutSide.Below).Should().Be(Ball.FromInteger(8).TimesI());
    }

    [Fact]
    public void ATinyImaginaryPart_IsNotTakenForZero() =>
        Log(Ball.FromRational(ParseComplex("-1/3 -1e-400"), 80), 80).Radius.IsFinite.Should().BeFalse();

    [Fact]
    public void ExactCases_StayExact()
    {
        Exp(Ball.Zero, 50).Should().Be(Ball.One);
        Cos(Ball.Zero, 50).Should().Be(Ball.One);
        Gamma(Ball.FromInteger(6), 50).Should().Be(Ball.FromInteger(120));
        new[] { Log(Ball.One, 50), Sin(Ball.Zero, 50), Sqrt(Ball.Zero, 50), Pow(Ball.Zero, Pi(50), 50) }
            .Should()
            .OnlyContain(z => z.IsExactZero);
    }

    [Fact]
    public void WhereNothingIsKnown_TheRadiusIsInfinite()
    {
        foreach (var function in Functions.Values)
            function(Ball.Unknown, 50).Radius.IsFinite.Should().BeFalse();
        Log(Ball.Zero, 50).Radius.IsFinite.Should().BeFalse();
        Gamma(Ball.FromInteger(-3), 50).Radius.IsFinite.Should().BeFalse();
        Gamma(Ball.FromInteger(-300).Widen(Magnitude.PowerOfTwo(-40)), 50).Radius.IsFinite.Should().BeFalse();
    }

    [Theory]
    [InlineData("exp", "1e30")]
    [InlineData("exp", "-1e30")]
    [InlineData("cos", "0 1e30")]
    [InlineData("sin", "1e50000")]
    [InlineData("gamma", "1e30")]
    [InlineData("gamma", "1e13")]
    [InlineData("gamma", "1/2 1e600")]
    public void AbsurdSizes_AreRefused(string function, string argument) =>
        Assert.Throws<LimitException>(() => Functions[function](Ball.FromRational(ParseComplex(argument), 100), 100));

    [Fact]
    public void LongComputations_CanBeCancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Pi(1_000_000, cancelled));
        Assert.Throws<OperationCanceledException>(() => Exp(Ball.One, 1_000_000, cancelled));
        Assert.Throws<OperationCanceledException>(() =>
            SeriesFunctions.Gamma(new Rational(1, 3), 1, 200, 35_000, cancelled)
        );
    }

    private static Ball Sin(Ball z, int bits) => SeriesFunctions.Sin(BallSeries.Constant(z, 0), bits)[0];

    private static Ball Cos(Ball z, int bits) => SeriesFunctions.Cos(BallSeries.Constant(z, 0), bits)[0];

    private static Ball Gamma(Ball z, int bits)
    {
        BallSeries series = GammaExpansion.At(z, order: 0, bits, CancellationToken.None);
        bool isPole = series.LowestPower < 0;
        return isPole ? Ball.Unknown : series[0];
    }
}
