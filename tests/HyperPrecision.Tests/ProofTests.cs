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

    /// <summary>The value is exactly 0, but only because an estimate has shown the exponent to be positive.</summary>
    [Theory]
    [InlineData("0^AppellF1[1/2, 1/3, 1/5, 3/2, -3, -5]")]
    [InlineData("0^(eps + AppellF1[1/2, 1/3, 1/5, 3/2, -3, -5])")]
    public void ADecision_IsProvedOnlyIfTheValueBehindItIs(string formula)
    {
        HypFunctionExpand(formula, 0, 10).IsProved.Should().BeFalse();
        HypFunctionExpand(formula, 0, 10, Proved).IsProved.Should().BeTrue();
    }

    [Theory]
    [InlineData("Log[-Cos[I I0]]")]
    [InlineData("Hypergeometric2F1[1/2 + I0, 1/3, 2, 1]")]
    public void ATestAtOneDelta_IsNoProof(string formula)
    {
        HypFunctionExpand(formula, 0, 10).IsProved.Should().BeFalse();
        FluentActions.Invoking(() => HypFunctionExpand(formula, 0, 10, Proved)).Should().Throw<UnsupportedException>();
    }

    [Fact]
    public void AParameterWithI0_HasAProofAtARegularPoint() =>
        HypFunctionExpand("Hypergeometric2F1[1/2 + I0, 1/3, 2, 3]", 0, 10, Proved).IsProved.Should().BeTrue();

    [Fact]
    public void APoleThatIsTakenToCancelInADecision_IsAnAssumedZero() =>
        HypFunctionExpand("0^(1 + (Sin[1]^2 + Cos[1]^2 - 1)/eps)", 0, 10).AssumedZero.Should().BeTrue();

    /// <summary>
    /// The last term is zero. For some of these powers, its rounding in the first pass reaches across the cut. The
    /// imaginary part is from mpmath's hyperu, and has the other sign above the cut.
    /// </summary>
    [Fact]
    public void AWideBallBelowTheCutOfU_IsNotTakenToBeAbove()
    {
        for (int power = 50; power <= 80; power++)
        {
            string z = $"-100000 - 20000 I + Pi + 2^{power} (Gamma[1/3] Gamma[2/3] - 2 Pi/Sqrt[3])/3";
            LaurentSeries u = HypFunctionExpand($"HypergeometricU[1/5000, 1/2, {z}]", 0, 4, Proved);
            double tolerance = (double)u[0].Uncertainty + 1e-12;
            ((double)u[0].Imaginary).Should().BeApproximately(0.0005874813942, tolerance);
        }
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
    public void ASumWhoseRoundingHasNoBound_GivesWayToTheTransport()
    {
        const string Formula = "AppellF1[-3 + 10^-29 - eps, 1/3, 1/2, 1/4 + eps, 1/100, -1/50]";
        LaurentSeries proved = HypFunctionExpand(Formula, 0, 8, Proved);
        proved.IsProved.Should().BeTrue();
        proved.ToString().Should().Be(HypFunctionExpand(Formula, 0, 8).ToString());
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
