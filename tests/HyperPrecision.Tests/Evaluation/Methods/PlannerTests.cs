using static HyperPrecision.Hypergeometric;

namespace HyperPrecision.Tests.Evaluation;

public class PlannerTests
{
    [Theory]
    [InlineData("Hypergeometric2F1[-3, 1/3, 1/5, 7]", "the exact sum")]
    [InlineData("Hypergeometric2F1[1, 1, 10^7, 1/2]", "the direct sum")]
    [InlineData("Hypergeometric2F1[1/3, 1/5, 10^12, -30]", "the direct sum")]
    [InlineData("Hypergeometric2F1[1, -20000, 2, 1/2]", "Pfaff's transformation")]
    [InlineData(
        "Sum[Pochhammer[8000, n] (-900)^n/(Pochhammer[8003, n] n!), {n, 0, Infinity}]",
        "Kummer's transformation"
    )]
    [InlineData("Hypergeometric2F1[1/3, 10^9, 10^9 + 1, 1]", "Gauss's sum")]
    [InlineData("HypergeometricPFQ[{1, 10^3, 10^3}, {10^3 + 1, 10^3 + 5/2}, 1]", "the telescoped sum")]
    [InlineData("AppellF2[1/3, 1/5, 1/7, 3/2, 5/2, 1/90, -1/70]", "the sum by shells")]
    public void TheShapeOfASeries_ChoosesASumThatIsProved(string formula, string method)
    {
        var reports = new Reports();

        LaurentSeries value = HypFunctionExpand(formula, 0, 20, new() { VerboseMode = true }, reports);

        value.IsProved.Should().BeTrue();
        Messages(reports).Should().ContainMatch($"chose {method} *estimates: *");
        Messages(reports).Should().NotContainMatch("rank *");
    }

    // Gauss's and Dixon's sums, and Clausen's product.
    [Theory]
    [InlineData(
        "Hypergeometric2F1[-3 + eps, -9/2, -2 + 2 eps, 1]",
        "Gamma[2 eps - 2] Gamma[11/2 + eps]/(Gamma[1 + eps] Gamma[5/2 + 2 eps])"
    )]
    [InlineData(
        "HypergeometricPFQ[{2000 + 2 eps, 500, 499}, {1501 + 2 eps, 1502 + 2 eps}, 1]",
        "Gamma[1001 + eps] Gamma[1501 + 2 eps] Gamma[1502 + 2 eps] Gamma[2 + eps]"
            + "/(Gamma[2001 + 2 eps] Gamma[501 + eps] Gamma[502 + eps] Gamma[1002 + 2 eps])"
    )]
    [InlineData(
        "HypergeometricPFQ[{600 + 2 eps, 2/3, 901/3 + eps}, {1802/3 + 2 eps, 1805/6 + eps}, -1]",
        "Hypergeometric2F1[300 + eps, 1/3, 1805/6 + eps, -1]^2"
    )]
    public void LargeParametersWithEpsilon_MeetTheirIdentities(string formula, string expected) =>
        Formula.Parse(formula).ShouldEqual(expected, order: 2);

    // On its diagonal, F1 is a 2F1.
    [Fact]
    public void ABaseBeyondTheRangeOfDoubles_DoesNotOverflowTheGrid() =>
        Formula
            .Parse("AppellF1[-60, 10^400 + eps, 1, 2, 1/3, 1/3]")
            .ShouldEqual("Hypergeometric2F1[-60, 10^400 + 1 + eps, 2, 1/3]", digits: 10);

    // On its diagonal, F1 is a 2F1.
    [Theory]
    [InlineData("1/3 + eps", "1/50")]
    [InlineData("-90", "3/7")]
    public void ASumByShellsWithAPoleInEpsilon_IsProvedOnRequest(string a, string x)
    {
        var reports = new Reports();
        var options = new ExpandOptions { RequireProof = true, VerboseMode = true };

        LaurentSeries value = HypFunctionExpand(
            $"AppellF1[{a}, 1/5 + 10^-30, 2 eps, -2 + eps, {x}, {x}]",
            2,
            20,
            options,
            reports
        );

        value.IsProved.Should().BeTrue();
        value.ShouldEqual($"Hypergeometric2F1[{a}, 1/5 + 10^-30 + 2 eps, -2 + eps, {x}]", 20);
        Messages(reports).Should().ContainMatch("chose the sum by shells *");
    }

    [Fact]
    public void ASystemOfTooHighARank_DoesNotStopASum()
    {
        // The terms with n > 1 are smaller by 10^-29.
        Formula
            .Parse("Sum[m^40 (1/10)^m (1/10^30)^n n^3/(m + n + 1), {m, 0, Infinity}, {n, 0, Infinity}]")
            .ShouldEqual("Sum[m^40 (1/10)^m/(m + 2), {m, 0, 200}]/10^30");
    }

    [Theory]
    [InlineData("Hypergeometric2F1[10^7, 10^7, 1/2, -1/2]")]
    [InlineData("Hypergeometric2F1[1/3, 1/5, -10^30 - 1/2, 2/3]")]
    [InlineData("AppellF1[10^9, 1/3, 1/5, 3/2, 3, 5]")]
    public void WorkBeyondTheLimits_IsRefusedOnItsEstimate(string formula) =>
        Assert
            .Throws<LimitException>(() => HypFunctionExpand(formula, 0, 16))
            .Message.Should()
            .Match("*about *e* terms*Limits.MaxTerms*");

    [Fact]
    public void TheLimitOnTerms_CountsTheWholeEvaluation()
    {
        var options = new ExpandOptions { Limits = new() { MaxTerms = 300 } };
        string[] series = [.. Enumerable.Range(2, 8).Select(c => $"Hypergeometric2F1[1/3, 1/5, {c}, 1/2]")];

        foreach (string one in series)
            HypFunctionExpand(one, 0, 20, options).Coefficients.Should().ContainSingle();
        Assert.Throws<LimitException>(() => HypFunctionExpand(string.Join(" + ", series), 0, 20, options));
    }

    private static IEnumerable<string> Messages(Reports reports) =>
        reports.All.Select(report => report.Message).OfType<string>();
}
