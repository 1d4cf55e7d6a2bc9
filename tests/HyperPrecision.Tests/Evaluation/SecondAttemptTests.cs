using System.Numerics;
using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Evaluation;

public class SecondAttemptTests
{
    /// <summary>The references are <c>1F1(2; 1; z) = (1 + z) e^z</c> and Gauss's sum.</summary>
    [Theory]
    [InlineData("1 + Sum[Hypergeometric1F1[2, 1, -1], {m, 0, Infinity}]", 1)]
    [InlineData("1 + Sum[(Sin[1]^2 + Cos[1]^2 - 1) m!, {m, 0, Infinity}]", 1)]
    [InlineData("Hypergeometric2F1[1, 1, 3, Sin[1]^2 + Cos[1]^2]", 2)]
    public void AHiddenNumber_IsAssumed_AndTheResultSaysSo(string formula, double expected)
    {
        LaurentSeries result = HypFunctionExpand(formula, order: 0, digits: 12);

        ((Complex)result[0]).Real.Should().BeApproximately(expected, 1e-10);
        result.AssumedZero.Should().BeTrue();
    }

    [Fact]
    public void ASmallPrefactor_DoesNotHideADivergence() =>
        FluentActions
            .Invoking(() => HypFunctionExpand("Sum[Hypergeometric1F1[2, 1, 10^-200 - 1], {m, 0, Infinity}]", 0, 10))
            .Should()
            .Throw<DivergentException>();

    [Fact]
    public void ADivergenceAtAnAssumedPoint_IsNotAVerdict() =>
        FluentActions
            .Invoking(() => HypFunctionExpand("Hypergeometric2F1[1, 1, 2, Sin[1]^2 + Cos[1]^2]", 0, 10))
            .Should()
            .Throw<PrecisionException>();

    /// <summary>The series converges absolutely at the point itself, where the ray alone gives the reference.</summary>
    [Fact]
    public void AnIndexThatStops_IsWrittenOut_WhereTheLimitNeedsThat()
    {
        static Complex At(string x) =>
            (Complex)HypFunctionExpand($"LauricellaFB[{{1/2, 1, -1, 1/3, 1, 4}}, {{3}}, {{{x}, 1, 1}}]", 0, 12)[0];

        (At("1 + I0") - At("1")).Magnitude.Should().BeLessThan(1e-12);
    }
}
