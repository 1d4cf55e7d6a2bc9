using System.Text;
using System.Text.Json.Nodes;

namespace HyperPrecision.Cli.Tests.Commands;

public class EvalCommandTests : ToolTest
{
    // -log(1 - x)/x at 3 ∓ i0 is -(log 2 ± πi)/3.
    private const string OnTheCut = "Hypergeometric2F1[1, 1, 2, 3]",
        Below = "-0.23105 - 1.04720 I",
        Above = "-0.23105 + 1.04720 I";

    [Theory]
    [InlineData(Below)]
    [InlineData(Below, "--idelta", "-I")]
    [InlineData(Above, "--idelta", "+I")]
    [InlineData(Above, "--idelta=i", "--contour", "half-circle")]
    [InlineData(Above, "--contour", "1/3 + I/2")]
    [InlineData(Above, "--contour", "{0.2j, 1 + 1/2 I}")]
    [InlineData(Below, "--contour", "-I, 1 - 2*I/3", "--idelta", "+I")]
    [InlineData(Below, "--threads", "1", "--working-precision", "50")]
    public void TheOptions_ChooseTheBranch(string value, params string[] options) =>
        Run(["eval", OnTheCut, "--digits", "6", .. options]).Out.Trim('(', ')', '\n').Should().Be(value);

    [Theory]
    [InlineData("-1/eps", "--order", "-1")]
    [InlineData("--order", "-1", "-1/eps")]
    [InlineData("-h/eps /. h -> 1")]
    [InlineData("-1/d", "--epsilon", "d")]
    public void AMinusSign_StartsAValue(params string[] arguments) =>
        Run(["eval", .. arguments, "--digits", "3"]).Should().Be(new Outcome(ExitCode.Success, "-1.00/eps\n", ""));

    [Fact]
    public void TheExpression_MayComeFromAFileOrAPipe()
    {
        const string Text = "# a comment\r\n(1 +\r\n 2)/ε\r\n";
        File.WriteAllText("formula.m", Text, Encoding.Unicode);

        Run("eval", "@formula.m", "--digits", "3").Out.Should().Be("3.00/eps\n");
        Pipe(Text, "eval", "-", "--digits", "3").Out.Should().Be("3.00/eps\n");
    }

    [Fact]
    public void Json_IsTheAnswerOfBatch_AlsoForAnError()
    {
        Run("eval", OnTheCut, "--json").Out.Should().Be(Pipe($$"""{"expression": "{{OnTheCut}}"}""", "batch", "-").Out);

        var failed = Run("eval", "1/0", "--json");
        failed.Code.Should().Be(ExitCode.NoValue);
        JsonNode.Parse(failed.Out)!["error"]!.GetValue<string>().Should().Be("undefined");
    }

    [Fact]
    public void Latex_IsPrinted() => Run("eval", "1/eps", "--latex").Out.Should().Contain(@"\varepsilon");

    [Fact]
    public void WarningsAndDiagnostics_GoToStandardError()
    {
        // 1/(1 - x) + 1 has the finite part 1 at x = 1.
        var outcome = Run(
            "eval",
            "Hypergeometric2F1[1, 1/3, 1/3, 1] + 1",
            "--finite-part",
            "--verbose",
            "--digits",
            "3"
        );

        (outcome.Code, outcome.Out).Should().Be((ExitCode.Success, "1.00\n"));
        outcome.Error.Should().Contain("warning: finite-part").And.Contain("Derivation: ");
    }

    [Fact]
    public void ANumberThatMayBeASum_GetsAWarning()
    {
        Run("eval", "2e+1", "--epsilon", "e").Error.Should().StartWith("warning: ambiguous-number");
        Run("eval", "2e+1").Error.Should().BeEmpty();
    }

    [Fact]
    public void AZero_IsNeverAssumedInSilence()
    {
        const string Zero = "Sin[1]^2 + Cos[1]^2 - 1";

        Run("eval", "1 - 1").Should().Be(new Outcome(ExitCode.Success, "0\n", ""));
        Run("eval", Zero).Out.Should().Be("0\n");
        Run("eval", Zero).Error.Should().MatchRegex(@"^note: 0 is only a bound: .* below \de-[3-9]\d\d\.");
        Run("eval", $"1/({Zero} + eps)").Error.Should().StartWith("warning: assumed-zero");
    }

    [Fact]
    public void ALimit_NamesTheOptionThatRaisesIt()
    {
        Run("eval", "eps", "--order", "300").Error.Should().Contain("--max-order");
        Run("eval", "eps", "--order", "300", "--max-order", "300").Code.Should().Be(ExitCode.Success);
    }
}
