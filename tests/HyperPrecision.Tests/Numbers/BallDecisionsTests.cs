using HyperPrecision.Numbers;
using static HyperPrecision.Numbers.BallDecisions;

namespace HyperPrecision.Tests.Numbers;

public class BallDecisionsTests
{
    private static readonly Magnitude Noise = Magnitude.PowerOfTwo(-100);
    private static readonly Ball MinusTwo = Ball.FromInteger(-2);

    [Fact]
    public void ADiscThatMeetsTheCut_IsNotOnIt()
    {
        Ball justAbove = Ball.Add(MinusTwo, Ball.One.TimesI().ScaleB(-99), 200).Widen(Noise);

        IsOnCut(MinusTwo, isKnownReal: false).Should().Be(Decision.Yes);
        IsOnCut(MinusTwo.Widen(Noise), isKnownReal: true).Should().Be(Decision.Yes);
        IsOnCut(MinusTwo.Widen(Noise), isKnownReal: false).Should().Be(Decision.Undecided);
        IsOnCut(Ball.Zero.Widen(Noise), isKnownReal: true).Should().Be(Decision.Undecided);
        IsOnCut(justAbove, isKnownReal: false).Should().Be(Decision.No);
        IsOnCut(Ball.One.Widen(Noise), isKnownReal: false).Should().Be(Decision.No);
    }

    [Fact]
    public void OnlyAnExactInteger_IsAPoleOfGamma()
    {
        IsPoleOfGamma(MinusTwo).Should().Be(Decision.Yes);
        IsPoleOfGamma(Ball.Zero).Should().Be(Decision.Yes);
        IsPoleOfGamma(MinusTwo.Widen(Noise)).Should().Be(Decision.Undecided);
        IsPoleOfGamma(Ball.FromInteger(-5).Half().Widen(Noise)).Should().Be(Decision.No);
        IsPoleOfGamma(Ball.One).Should().Be(Decision.No);
    }
}
