using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Evaluation;

/// <summary>What the reference values of <c>traps-drift.jsonl</c> cannot show: bases, options and refusals.</summary>
public class DriftTests
{
    private const string F2 = "AppellF2[a, b1, b2, c1, c2, x, y]";
    private const int Digits = 20;

    // A derivative of F2 is F2 with raised parameters.
    [Theory]
    [InlineData("{x -> 2 + I0, y -> 2 - I0}")]
    [InlineData("{x -> 1 + I0, y -> 3 - I0}")]
    [InlineData("{x -> 1, y -> 3 + I0}")]
    [InlineData("{x -> 1, y -> 1 - I0}")]
    public void TheWholeBasis_HasItsLimit(string target)
    {
        const string Values = "{a -> -1/3 + eps, b1 -> 1/4, b2 -> -1/5, c1 -> 23/7, c2 -> 37/11}";
        const string ByY = "y a b2/c2 AppellF2[a + 1, b1, b2 + 1, c1, c2 + 1, x, y]";

        var vector = TransportDEVector(FindPfaffianSystem(F2), Values, target, 1, Digits);

        ShouldAgree(vector[0], HypFunctionExpand($"{F2} /. {Values} /. {target}", 1, Digits));
        ShouldAgree(vector[2], HypFunctionExpand($"{ByY} /. {Values} /. {target}", 1, Digits));
    }

    // F2 is (1 - x)^(-a) 2F1(a, b2; c2; y/(1 - x)) for b1 = c1, so θ_y F2 grows like δ^(-a) as y and 1 - x go to 0.
    [Fact]
    public void ThetaOfAnArgumentThatIsJustI0_NeedNotVanish()
    {
        PfaffianSystem system = FindPfaffianSystem(F2);
        const string Values = "{a -> eps, b1 -> 1/4, b2 -> 1/5, c1 -> 1/4, c2 -> 3/2}";

        TransportDEVector(system, Values, "{x -> 1 + I0, y -> I0}", 1, Digits)[2].IsFinitePart.Should().BeTrue();
        TransportDEVector(system, Values, "{x -> 3 + I0, y -> I0}", 1, Digits)[2].ToString().Should().Be("0");
    }

    // The sum is ((1 - z)/(1 - x))^(1/2) 2F1(1/2, 1/4; 5/4; y/(1 - x)).
    [Fact]
    public void AnArgumentThatIsJustI0_CanSetARatio()
    {
        const string Term =
            "Pochhammer[a, m + n] Pochhammer[1/4, n] Pochhammer[-a, k] x^m y^n z^k/(Pochhammer[5/4, n] m! n! k!)";

        LaurentSeries value = HypExpand(Term, "{a -> 1/2}", "{x -> 1 + I0, y -> 3 I0, z -> 1 + I0}", 0, Digits);

        ShouldAgree(value, HypFunctionExpand("Hypergeometric2F1[1/2, 1/4, 5/4, -3]", 0, Digits));
    }

    // The function is (log(1 - y) - log(1 - x))/(x - y), which is π/δ - 1 + O(δ) at (2 + iδ, 2).
    [Fact]
    public void TheFinitePart_IsTheTermFreeOfDelta()
    {
        var options = new ExpandOptions { FinitePart = true };

        LaurentSeries value = HypFunctionExpand("AppellF1[1, 1, 1, 2, 2 + I0, 2]", 0, Digits, options);

        value.IsFinitePart.Should().BeTrue();
        ShouldAgree(value, HypFunctionExpand("-1", 0, Digits));
    }

    // The singular point t = 1/(√x + √y)^2 moves only at third order. The other one is passed below either way.
    [Theory]
    [InlineData(IDelta.MinusI, "4 - I0, 16 - 4 I0")]
    [InlineData(IDelta.PlusI, "4 + I0, 16")]
    public void WhereFirstOrderGivesNoSide_IDeltaDoes(IDelta side, string sameSides)
    {
        var options = new ExpandOptions { IDelta = side };

        LaurentSeries value = HypFunctionExpand(
            "AppellF4[1/3, 1/4, 2/5, 3/7, 4 + 2 I0, 16 - 4 I0]",
            0,
            Digits,
            options
        );

        ShouldAgree(value, HypFunctionExpand($"AppellF4[1/3, 1/4, 2/5, 3/7, {sameSides}]", 0, Digits));
    }

    // The point t = 1/9 moves at third order, up for one sign of I0 and down for the other. The function is continuous
    // at the target, so the limit is the value without I0, where IDelta gives the side.
    [Theory]
    [InlineData(IDelta.MinusI, "1 + I0, 4 - 2 I0")]
    [InlineData(IDelta.MinusI, "1 - I0, 4 + 2 I0")]
    [InlineData(IDelta.PlusI, "1 + I0, 4 - 2 I0")]
    public void OnTheWayToALimit_IDeltaGivesTheSideThatFirstOrderDoesNot(IDelta side, string target)
    {
        var options = new ExpandOptions { IDelta = side };

        LaurentSeries value = HypFunctionExpand($"AppellF4[1/3, 1/4, 7/3, 9/4, {target}]", 0, Digits, options);

        ShouldAgree(value, HypFunctionExpand("AppellF4[1/3, 1/4, 7/3, 9/4, 1, 4]", 0, Digits, options));
    }

    // The derivative by the resting argument has a logarithm. Gauss's sum over its index leaves a series in the other.
    [Theory]
    [InlineData("AppellF3[1, 1, 1, 1, 3, 1 + I0, 1]", "Pi^2/3")]
    [InlineData("AppellF3[1, 1, 1, 1, 3, 1, 1 - I0]", "Pi^2/3")]
    [InlineData("AppellF3[1 + eps, 1, 1, 1, 3, 1 + I0, 1]", "2 HypergeometricPFQ[{1 + eps, 1, 1}, {2, 2}, 1]")]
    [InlineData("AppellF3[1/2, 1, 1/3, 1, 3, 1 + I0, 1]", "2 HypergeometricPFQ[{1/2, 1/3, 1}, {2, 2}, 1]")]
    public void AtATargetThatStaysSingular_OnlyTheFunctionNeedsAValue(string text, string expected) =>
        ShouldAgree(HypFunctionExpand(text, 1, Digits), HypFunctionExpand(expected, 1, Digits));

    // Gauss's sum under the Mellin-Barnes integral over the second index.
    [Fact]
    public void AtAnIrregularPoint_AnOscillationThatDiesDownLeavesALimit() =>
        ShouldAgree(
            HypFunctionExpand("HumbertPsi1[1/3, 1/4, 7/3, 9/4, 1 + I0, 1 + 2 I0]", 0, Digits),
            HypFunctionExpand(
                "Gamma[7/3] (Gamma[7/4]/Gamma[25/12] HypergeometricPFQ[{1/3, -1}, {9/4, -3/4}, 1] "
                    + "+ Gamma[9/4] Gamma[-7/4]/(6 Gamma[1/3] Gamma[1/4]) Exp[-7 Pi I/4] "
                    + "HypergeometricPFQ[{25/12, 3/4}, {4, 11/4}, 1])",
                0,
                Digits
            )
        );

    private static void ShouldAgree(LaurentSeries actual, LaurentSeries expected) =>
        (actual - expected).Coefficients.Should().BeEmpty($"{actual} should be {expected}");
}
