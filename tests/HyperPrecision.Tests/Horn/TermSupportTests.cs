using HyperPrecision.Horn;
using static HyperPrecision.Tests.EngineInput;

namespace HyperPrecision.Tests.Horn;

public class TermSupportTests
{
    [Theory]
    [InlineData("-2", "-2", 2)]
    [InlineData("-2", "-5", 2)]
    [InlineData("-7", "1/2", 7)]
    public void ASeries_StopsAtItsFirstZeroNumerator(string b, string c, int lastDegree) =>
        new TermSupport(At(Gauss(Of("2"), Of(b), Of(c)), "1/2")).LastDegree(100).Should().Be(lastDegree);

    [Fact]
    public void AZeroDenominator_BeforeTheEnd_IsUndefined() =>
        FluentActions
            .Invoking(() => new TermSupport(At(Gauss(Of("2"), Of("-3"), Of("-2")), "1/2")))
            .Should()
            .Throw<UndefinedException>()
            .WithMessage("*-2*eps*");

    [Theory]
    [InlineData("1", false)]
    [InlineData("2", true)]
    public void ALinearDenominator_IsAPole_OnlyOnALatticePoint(string constant, bool isPole)
    {
        var support = FluentActions.Invoking(() =>
            new TermSupport(At([new(new(FactorKind.Linear, [2, -4], InDenominator: true), Of(constant))], "1", "1"))
        );
        if (isPole)
            support.Should().Throw<UndefinedException>();
        else
            support.Should().NotThrow();
    }

    [Fact]
    public void FactorialGrowth_IsDivergent_UnlessThatIndexEnds()
    {
        HornFactor[] Factors(string a) => [Above(Of(a), 1, 0), Above(Of("1/3"), 1, 1), Above(Of("1/5"), 1, 0)];
        FluentActions
            .Invoking(() => new TermSupport(At(Factors("1/2"), "1", "1")))
            .Should()
            .Throw<DivergentException>();
        new TermSupport(At(Factors("-4"), "1", "1")).LastIndex(0, 100).Should().Be(4);
    }

    [Fact]
    public void LowestPower_CountsOnlyPolesThatNoZeroCancels()
    {
        new TermSupport(At([Above(Of("0", 1), 1, 1), Below(Of("0", 2), 1, 0), Below(Of("-1", 1), 0, 1)], "1", "1"))
            .LowestPower()
            .Should()
            .Be(-1);
        new TermSupport(At([Above(Of("-3", 1), 1, 1), Below(Of("0", 2), 1, 0), Below(Of("-1", 1), 0, 1)], "1", "1"))
            .LowestPower()
            .Should()
            .Be(-2);

        // The poles of (1 + eps)_(m-n) and (1 + eps)_(n-m) never meet.
        new TermSupport(At([Above(Of("1", 1), 1, -1), Above(Of("1", 1), -1, 1)], "1", "1"))
            .LowestPower()
            .Should()
            .Be(-1);
    }

    [Fact]
    public void APoleThatCannotBeRuledOut_IsNotCalledUndefined()
    {
        // The symbols confine the terms to m = 2n, where m - 2k - 1 is odd. No search can try all of them.
        var odd = new HornFactor(new(FactorKind.Linear, [1, 0, -2], InDenominator: true), Of("-1"));
        HornFactor[] factors = [Below(Of("1"), 1, -2, 0), Below(Of("1"), -1, 2, 0), odd];

        Action analyse = () => _ = new TermSupport(At(factors, "1/9", "1/9", "1/9"));

        analyse.Should().Throw<LimitException>().WithMessage("*could not be decided*");
    }
}
