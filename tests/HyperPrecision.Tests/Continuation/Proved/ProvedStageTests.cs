using HyperPrecision.Bounds;
using HyperPrecision.Continuation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using HyperPrecision.Summation;
using HyperPrecision.Systems;
using static HyperPrecision.Tests.EngineInput;
using static HyperPrecision.Tests.SmallSystems;

namespace HyperPrecision.Tests.Continuation;

/// <summary>
/// Each stage of a proved transport against a closed form, at so few bits that the true error is large. It must not be
/// zero, lest the test show nothing.
/// </summary>
public class ProvedStageTests
{
    private const int ReferenceBits = 400;

    private static readonly BigComplex Quarter = new BigFloat(1, -2);

    /// <summary><c>g' = 3 g</c>.</summary>
    private static readonly PolynomialSystem Exponential = SystemOf([P(0, 0, 1), Q(1, 0, 3)]);

    private static readonly PolynomialSystem Constant = SystemOf([P(0, 0, 1)]);

    /// <summary>A number that few bits do not hold.</summary>
    private static readonly BigComplex Long = BigComplex.FromRational(new Rational(1, 3), 200);

    public static TheoryData<int> FewBits => [8, 12, 20, 30, 45, 66];

    [Theory, MemberData(nameof(FewBits))]
    public void APath_CoversTheResidualsOfItsSteps(int bits) =>
        ShouldHold(Carry(Path(Exponential), bits, Exactly(1)), Exp(3, 2));

    [Fact]
    public void APath_CoversTheErrorThatItIsGiven() =>
        ShouldHold(
            Carry(Path(Exponential), 100, new Samples([BigFloat.FromDouble(1.25)], Magnitude.Of(0.25))),
            Exp(3, 2)
        );

    /// <summary><c>g_0' = g_1</c> and <c>g_1' = 0</c> leave no residual, so only the sums are rounded.</summary>
    [Fact]
    public void APath_CoversTheRoundingBetweenItsSteps()
    {
        PolynomialSystem line = SystemOf([P(0, 0, 1), Q(1, 1, 1)], [P(0, 1, 1)]);
        BigComplex tiny = Long.Round(60).ScaleB(-90);
        Samples end = Carry(OneStep(line, Quarter), 100, Exactly(1), new([tiny], Magnitude.Zero));
        ShouldHold(end, Ball.Exact(BigComplex.One + tiny.ScaleB(-2)));
    }

    [Fact]
    public void APath_CoversTheRoundingOfItsStart() =>
        ShouldHold(Carry(OneStep(Constant, Quarter), 20, new Samples([Long], Magnitude.Zero)), Ball.Exact(Long));

    /// <summary>In <c>g_0' = ε g_1</c>, the system at ε = 0 shows no way from <c>g_1</c> to the output.</summary>
    [Fact]
    public void APath_SeesWhatReachesTheOutputThroughEpsilonAlone()
    {
        var disc = new EpsilonDisc(log2Radius: -10);
        ProvedPath path = OneStep(SystemOf([P(0, 0, 1), Q(1, 1, 0, 1)], [P(0, 1, 1)]), Quarter, disc);
        double truth = disc.Radius.ToDouble() / 4;
        path.Bound([Magnitude.Zero, Magnitude.One], disc.Circle)[0].ToDouble().Should().BeInRange(truth, 100 * truth);
    }

    /// <summary>
    /// In the chain <c>g_i' = g_(i+1)</c>, the last reaches the first by a term that the doubles leave out.
    /// </summary>
    [Fact]
    public void APath_SeesWhatReachesTheOutputBeyondTheCut()
    {
        SystemTerm[][] chain =
        [
            .. Enumerable.Range(0, 4).Select(i => new[] { P(0, i, 1), Q(1, i + 1, 1) }),
            [P(0, 4, 1)],
        ];
        ProvedPath path = OneStep(SystemOf(chain), new BigFloat(1, -10));
        Magnitude[] onlyLast = [default, default, default, default, Magnitude.One];
        path.Bound(onlyLast, default)[0].ToDouble().Should().BeGreaterThan(Math.ScaleB(1, -40) / 24);
    }

    /// <summary>With <c>P = 1 - u/4</c>, a residual of the power 0 is a forcing of <c>4^-n</c> at each power.</summary>
    [Fact]
    public void AResidual_ForcesItsOwnPowerAndTheLaterOnes()
    {
        ProvedBasis basis = Basis(SystemOf([P(0, 0, 1), P(1, 0, -1)]), SingularPlace.Origin);
        Magnitude[][] forcing =
        [
            .. basis.ForcingOfEachPower([
                [Magnitude.Zero],
                [Magnitude.One],
                [Magnitude.Zero],
            ]),
        ];
        forcing[0][0].IsZero.Should().BeTrue();
        forcing[1][0].ToDouble().Should().BeInRange(1, 2);
        forcing[2][0].ToDouble().Should().BeInRange(0.25, 2);
    }

    /// <summary><c>g' = 2^20 ε g</c> grows by <c>exp(2^19 R)</c>, which the system at ε = 0 does not show.</summary>
    [Fact]
    public void APath_BoundsTheWholeDisc()
    {
        var disc = new EpsilonDisc(log2Radius: -4);
        ProvedPath path = Path(SystemOf([P(0, 0, 1), Q(1, 0, 0, 1 << 20)]), disc);

        double truth = Math.Exp((1 << 19) * disc.Radius.ToDouble());
        path.Bound([Magnitude.One], disc.Circle)[0].ToDouble().Should().BeInRange(truth, 2 * truth);
    }

    /// <summary><c>1F0(1/3;; t) = (1 - t)^(-1/3)</c>.</summary>
    [Theory, MemberData(nameof(FewBits))]
    public void TheStart_CoversItsResidual(int bits)
    {
        PolynomialSystem system = SystemOf([P(0, 0, 3), P(1, 0, -3), Q(1, 0, 1)]);
        var start = new ProvedStart(
            At([Above(Of("1/3"), 1)], "1"),
            [
                [0],
            ],
            Basis(system, SingularPlace.Origin),
            EngineInput.Job
        );

        Ball log = BallFunctions.Log(Ball.FromRational(new Rational(3, 4), ReferenceBits), ReferenceBits);
        Ball truth = BallFunctions.Exp(Ball.Divide(log, Ball.FromInteger(-3), ReferenceBits), ReferenceBits);
        ShouldHold(Carry(start, bits), truth);
    }

    /// <summary>A constant leaves no residual. The first term of the series is its linear factor, 1/3.</summary>
    [Theory, MemberData(nameof(FewBits))]
    public void TheStart_CoversItsFreeCoefficient(int bits)
    {
        HornFactor third = new(new(FactorKind.Linear, [0], InDenominator: false), Of("1/3"));
        ProvedBasis basis = Basis(Constant, SingularPlace.Origin);
        var start = new ProvedStart(
            At([third, Above(Of("0"), 1)], "1"),
            [
                [0],
            ],
            basis,
            EngineInput.Job
        );
        ShouldHold(Carry(start, bits), Ball.FromRational(new Rational(1, 3), ReferenceBits));
    }

    /// <summary>
    /// A solution of <c>θh = 3 s h</c> is <c>exp(-3/4)</c> times as large at 0 as at <c>s = 1/4</c>. This one matches
    /// the finite series there exactly, so the residual is all that is wrong.
    /// </summary>
    [Theory, MemberData(nameof(FewBits))]
    public void TheEnd_CoversItsResidual(int bits)
    {
        using var batch = new Batch([default], bits, EngineInput.Job);
        var solution = new LocalSolution(Exponent: default, (_, _) => batch.Lanes.One);
        BigComplex[] sum = batch.Values(
            Basis(Exponential, SingularPlace.Target).Sum(solution, (_, _) => { }, batch).Sum[0]
        );

        Ball truth = Ball.Multiply(Ball.Exact(sum[0]), Exp(-3, 4), ReferenceBits);
        ShouldHold(Carry(End(Exponential), bits, new Samples(sum, Magnitude.Zero)), truth);
    }

    [Fact]
    public void TheEnd_CoversTheRoundingOfItsWeights() =>
        ShouldHold(Carry(End(Constant), 20, new Samples([Long], Magnitude.Zero)), Ball.Exact(Long));

    /// <summary>
    /// <c>θh_0 = h_1</c> and <c>θh_1 = 0</c> give <c>h_0 = c + h_1 log s</c>. So an error of <c>h_1</c> reaches the
    /// finite part times <c>log s</c>.
    /// </summary>
    [Theory, InlineData(2), InlineData(40)]
    public void TheEnd_CoversTheErrorThatItIsGiven(int distanceBits)
    {
        PolynomialSystem logarithm = SystemOf([P(0, 0, 1), Q(0, 1, 1)], [P(0, 1, 1)]);
        Samples wrongSlope = new([BigFloat.FromDouble(0.25)], Magnitude.Of(0.25));
        Samples end = Carry(End(logarithm, new BigFloat(1, -distanceBits)), 100, Exactly(1), wrongSlope);
        ShouldHold(end, Ball.One);
    }

    private static Samples Exactly(int value) => new([new BigFloat(value, 0)], Magnitude.Zero);

    private static Ball Exp(int numerator, int denominator) =>
        BallFunctions.Exp(Ball.FromRational(new Rational(numerator, denominator), ReferenceBits), ReferenceBits);

    /// <summary>From 1 to 3/2, in two steps.</summary>
    private static ProvedPath Path(PolynomialSystem system, EpsilonDisc? disc = null) =>
        new(
            system,
            [BigComplex.One, BigComplex.One + Quarter, new BigFloat(3, -1)],
            outputs: 1,
            disc ?? new(null),
            EngineInput.Job
        );

    private static ProvedPath OneStep(PolynomialSystem system, BigComplex length, EpsilonDisc? disc = null) =>
        new(system, [BigComplex.One, BigComplex.One + length], outputs: 1, disc ?? new(null), EngineInput.Job);

    /// <summary>For a system that is triangular, with all exponents 0.</summary>
    private static ProvedBasis Basis(PolynomialSystem system, SingularPlace place, BigComplex? distance = null)
    {
        var exponents = new Parameter[system.Rank];
        SystemTerm[][] rows = [.. Enumerable.Range(0, system.Rank).Select(i => new[] { P(0, i, 1), Q(0, i, 1) })];
        PolynomialSystem? same = place == SingularPlace.Target ? SystemOf(rows) : null;
        return ProvedBasis.Find(
            new(system, exponents, same, same),
            exponents,
            _ => distance ?? Quarter,
            new(null),
            EngineInput.Job
        );
    }

    private static ProvedEnd End(PolynomialSystem system, BigComplex? distance = null) =>
        new(Basis(system, SingularPlace.Target, distance), legStart: BigComplex.One, outputs: 1, EngineInput.Job);

    private static Samples Carry(IProvedStage stage, int bits, params Samples[] vector)
    {
        using var batch = new Batch([default], bits, EngineInput.Job);
        return stage.Carry(vector, batch)[0];
    }

    private static void ShouldHold(Samples computed, Ball truth)
    {
        Ball error = Ball.Subtract(Ball.Exact(computed.Values[0]), truth, ReferenceBits);
        error.ContainsZero.Should().BeFalse();
        computed.Error.Log2.Should().BeInRange(error.UpperBound.Log2, error.UpperBound.Log2 + 45);
    }
}
