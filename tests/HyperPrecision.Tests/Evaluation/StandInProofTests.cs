using HyperPrecision.Bounds;
using HyperPrecision.Evaluation;
using HyperPrecision.Horn;
using HyperPrecision.Numbers;
using static HyperPrecision.Hypergeometric;
using static HyperPrecision.Tests.EngineInput;

namespace HyperPrecision.Tests.Evaluation;

public class StandInProofTests
{
    private const int Bits = 100;

    private static readonly ExpandOptions WithProof = new() { RequireProof = true };

    /// <summary>The references are closed forms, whose elementary functions take irrational numbers as balls.</summary>
    [Theory]
    [InlineData("Hypergeometric2F1[1, 1, 2, Pi]", "-Log[1 - Pi]/Pi")]
    [InlineData("Hypergeometric2F1[1, 1, 2, Pi + I0]", "-(Log[Pi - 1] - I Pi)/Pi")]
    [InlineData("Hypergeometric2F1[1, 1, 2, Exp[I]]", "-Log[1 - Exp[I]]/Exp[I]")]
    [InlineData("Hypergeometric2F1[1, 1, 2, 1 - Exp[-100]]", "100/(1 - Exp[-100])")]
    [InlineData("Hypergeometric2F1[1/3 + eps, -1/3 - eps, 1/2, -Sinh[2]^2]", "Cosh[4/3 + 4 eps]")]
    [InlineData(
        "Hypergeometric2F1[Sqrt[2] + Pi eps, -Sqrt[2] - Pi eps, 1/2, -9/16]",
        "Cosh[Log[4] (Sqrt[2] + Pi eps)]"
    )]
    [InlineData("Hypergeometric2F1[-30, Pi, E, 1]", "Pochhammer[E - Pi, 30]/Pochhammer[E, 30]")]
    [InlineData("Hypergeometric1F1[1 + eps, eps, Pi]", "Exp[Pi] (1 + Pi/eps)")]
    [InlineData("Hypergeometric1F1[1, 2, -200 Pi]", "(1 - Exp[-200 Pi])/(200 Pi)")]
    [InlineData("AppellF1[1, 1, 1, 2, Pi, -Sqrt[2]]", "(Log[1 + Sqrt[2]] - Log[1 - Pi])/(Pi + Sqrt[2])")]
    [InlineData("AppellF1[1, 1, 1, 2, Pi + I0, E - I0]", "(Log[E - 1] - Log[Pi - 1] + 2 Pi I)/(Pi - E)")]
    [InlineData("AppellF2[Sqrt[2], 1/3, 1/5, 1/3, 1/5, Pi, -1/2]", "(3/2 - Pi)^-Sqrt[2]")]
    [InlineData("AppellF2[1, 1/3, 1/5, 1/3, 1/5, Pi - I0, 8 + I0]", "-1/(7 + Pi)")]
    [InlineData(
        "Hypergeometric2F1[1/3 + eps, Sqrt[2], Pi, 1]",
        "Gamma[Pi] Gamma[Pi - Sqrt[2] - 1/3 - eps]/(Gamma[Pi - 1/3 - eps] Gamma[Pi - Sqrt[2]])"
    )]
    [InlineData("Sum[1/((n + Pi) (n + Pi + 1)), {n, 0, Infinity}]", "1/Pi")]
    public void IrrationalData_AreProved(string formula, string closedForm)
    {
        LaurentSeries proved = HypFunctionExpand(formula, order: 1, digits: 20, WithProof);
        proved.IsProved.Should().BeTrue();
        proved.ShouldEqual(closedForm, digits: 20, formula);
    }

    [Theory]
    [InlineData("Hypergeometric2F1[1 + eps, Sqrt[2], 2, 1]")]
    [InlineData("AppellF2[-1/2, 1/3, 1/5, 1/7, 1/4, Pi/4, 1 - Pi/4]")]
    public void ASingularTarget_IsRefusedByName(string formula) =>
        Assert
            .Throws<UnsupportedException>(() => HypFunctionExpand(formula, order: 0, digits: 10, WithProof))
            .Message.Should()
            .Contain("irrational data at a singular point");

    /// <summary><c>2F1(1, 1; 2; -π) = log(1 + π)/π</c>, and 355/113 is within <c>2^-21</c> of π.</summary>
    [Fact]
    public void ACoarseArgument_HoldsTheValueOnlyWithItsBound()
    {
        Ball pi = BallFunctions.Pi(Bits);
        Ball value = Ball.Divide(BallFunctions.Log(Ball.Add(Ball.One, pi, Bits), Bits), pi, Bits);

        SeriesAtPoint standIn = At(Gauss(Of("1"), Of("1"), Of("2")), "-355/113");
        ShouldHoldOnlyWithBound(standIn, MissAt(standIn, place: 3, log2Size: -21), order: 0, value);
    }

    /// <summary>
    /// The coefficient of ε in <c>(1 - x)^(-a - ε)</c> is <c>-log(1 - x) (1 - x)^-a</c>. At <c>x = 1 - 2^-10</c> it is
    /// far above the terms near the origin, so the bound needs the growth along the path.
    /// </summary>
    [Fact]
    public void ACoarseParameter_HoldsTheValueOnlyWithItsBound()
    {
        Ball log = BallFunctions.Log(Ball.FromInteger(1024), Bits);
        Ball a = Ball.Multiply(BallFunctions.Pi(Bits), Ball.FromInteger(4), Bits);
        Ball value = Ball.Multiply(log, BallFunctions.Exp(Ball.Multiply(a, log, Bits), Bits), Bits);

        SeriesAtPoint standIn = At([Above(Of("1420/113", slope: 1), 1)], "1023/1024");
        ShouldHoldOnlyWithBound(standIn, MissAt(standIn, place: 0, log2Size: -19), order: 1, value);
    }

    /// <summary>By Gauss's theorem <c>2F1(1, 1; c; 1) = (c - 1)/(c - 2)</c>. Most of it lies in the tail.</summary>
    [Fact]
    public void ASlowSumAtOne_IsBelowItsBound()
    {
        SeriesAtPoint standIn = At(Gauss(Of("1"), Of("1"), Of("41/20")), "1");
        var polydisc = new DataPolydisc(standIn, MissAt(standIn, place: 2, log2Size: -40), [true], closeness: 20);
        PowerLawTail tail = PowerLawTail.TryFind(polydisc, index: 0, Ball.Zero)!;

        double term = 1;
        double rest = 21;
        for (int k = 0; k < tail.Start; k++)
        {
            rest -= term;
            term *= (k + 1) / (k + 2.05);
        }
        (term * tail.Gain.ToDouble()).Should().BeInRange(rest, 3 * rest);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void AnArgumentThatMayCrossTheCut_HasNoBound(int imaginary)
    {
        var x = new ComplexRational(3, imaginary * new Rational(1, 2).Pow(60));
        var standIn = new SeriesAtPoint(Gauss(Of("1"), Of("1"), Of("2")), [new(x)]);
        var proof = new StandInProof(
            standIn,
            MissAt(standIn, place: 3, log2Size: -50),
            isReal: [false],
            EngineInput.Job
        );
        Assert.Throws<UndecidedException>(proof.Find);
    }

    /// <summary>The pole of <c>1/(-2 + ε)_m</c> would leave ε = 0, but stay inside every circle.</summary>
    [Fact]
    public void APoleThatMayLeaveZero_HasNoBound()
    {
        SeriesAtPoint standIn = At([Below(Of("-2", slope: 1), 1)], "1/2");
        var proof = new StandInProof(
            standIn,
            MissAt(standIn, place: 0, log2Size: -80),
            isReal: [true],
            EngineInput.Job
        );
        Assert.Throws<UndecidedException>(proof.Find);
    }

    private static Miss[] MissAt(SeriesAtPoint standIn, int place, int log2Size)
    {
        var misses = new Miss[standIn.Factors.Count + 2 * standIn.Arguments.Count];
        misses[place] = new(Magnitude.PowerOfTwo(log2Size), Slope: Magnitude.Zero);
        return misses;
    }

    private static void ShouldHoldOnlyWithBound(SeriesAtPoint standIn, Miss[] misses, int order, Ball value)
    {
        BallSeries atStandIn = new SeriesExpander(standIn, EngineInput.Job).Expand(order, Bits).Coefficients;
        BallDecisions.AreEqual(atStandIn[order], value).Should().Be(Decision.No);

        StandInBound bound = new StandInProof(standIn, misses, isReal: [true], EngineInput.Job).Find();
        Ball enclosure = bound.Enclose(atStandIn, misses)[order];
        enclosure.Radius.IsFinite.Should().BeTrue();
        BallDecisions.AreEqual(enclosure, value).Should().Be(Decision.Undecided);
    }
}
