using System.Text.Json.Nodes;

namespace HyperPrecision.Cli.Tests.Commands;

public class PfaffianCommandTests : ToolTest
{
    [Fact]
    public void Json_HasTheVariablesTheBasisAndTheMatrices()
    {
        var outcome = Run("pfaffian", "AppellF2[a, b1, b2, c1, c2, x, y]", "--json");

        outcome
            .Lines.Should()
            .ContainSingle()
            .Which.Should()
            .StartWith(
                """{"variables": ["x", "y"], "basis": [[0, 0], [1, 0], [0, 1], [1, 1]], "matrices": {"x": [["0", "1/x", "0", "0"], ["-a*b1/(x - 1)", """
            );
        ((string?)JsonNode.Parse(outcome.Out)!["matrices"]!["y"]![3]![0])
            .Should()
            .Be("a*b1*b2*x/((y - 1)*(x + y - 1))");
    }

    [Theory]
    [InlineData("*z -> {*{-a/(z - 1)}*")]
    [InlineData(@"*\Omega_{z}*-\frac{a}{z - 1}*", "--latex")]
    public void ASum_PrintsAsMathematicaOrLatex(string pattern, params string[] options) =>
        Run(["pfaffian", "Sum[Pochhammer[a, m] z^m/m!, {m, 0, Infinity}]", .. options]).Out.Should().Match(pattern);

    [Theory]
    [InlineData("syntax", "AppellF2[a, b, x]")]
    [InlineData("unsupported", "Hypergeometric2F1[a, b, c, 3]")]
    [InlineData("limit", "AppellF4[a, b, c, d, x, y]", "--max-rank", "3")]
    public void AFailure_IsAnErrorOfItsKind(string kind, params string[] arguments)
    {
        var outcome = Run(["pfaffian", .. arguments, "--json"]);

        outcome.Code.Should().NotBe(ExitCode.Success);
        outcome.Error.Should().StartWith($"error: {kind}: ");
        ((string?)JsonNode.Parse(outcome.Out)!["error"]).Should().Be(kind);
    }
}
