using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests;

public class ProofTests
{
    private static readonly ExpandOptions Proved = new() { RequireProof = true };

    [Theory]
    [InlineData("Gamma[1/3 + eps] Sqrt[2]", true)]
    [InlineData("Hypergeometric2F1[-3, 1/2 + eps, 5/4, 7]", true)]
    [InlineData("Hypergeometric2F1[1/3, 1/2, 5/4, 1/10]", true)]
    [InlineData("AppellF4[1/3, 2/5 + eps, 3/7, 9/7, 5/2, 7/3]", false)]
    [InlineData("1 + Gamma[eps] AppellF4[1/3, 2/5, 3/7, 9/7, 5/2, 7/3]", false)]
    public void AResult_IsProvedUnasked_WhereThatCostsNothing(string formula, bool isProved)
    {
        LaurentSeries result = HypFunctionExpand(formula, order: 1, digits: 20);
        result.IsProved.Should().Be(isProved);
        result.ToJson().Should().Contain(isProved ? "\"proved\": true" : "\"proved\": false");
    }

    [Fact]
    public void Arithmetic_IsProvedOnlyIfBothOperandsAre()
    {
        const string Formula = "AppellF4[1/3, 2/5 + eps, 3/7, 9/7, 5/2, 7/3]";
        LaurentSeries proved = HypFunctionExpand(Formula, 1, 10, Proved);
        (proved * proved).IsProved.Should().BeTrue();
        (proved + HypFunctionExpand(Formula, 1, 10)).IsProved.Should().BeFalse();
    }

    [Fact]
    public void AStepWithoutAProof_IsNamed() =>
        FluentActions
            .Invoking(() =>
                HypFunctionExpand("AppellF1[1, 1/2, 1/3, 2, 3, -4]", 0, 10, Proved with { SummedBoundary = true })
            )
            .Should()
            .Throw<UnsupportedException>()
            .WithMessage("There is no proof for a transport that starts from a direct sum*");

    [Fact]
    public void AnAssumedZero_IsNoProof()
    {
        const string Formula = "1/(Sin[1]^2 + Cos[1]^2 - 1 + eps)";
        HypFunctionExpand(Formula, 0, 10).IsProved.Should().BeFalse();
        FluentActions.Invoking(() => HypFunctionExpand(Formula, 0, 10, Proved)).Should().Throw<PrecisionException>();
    }
}
