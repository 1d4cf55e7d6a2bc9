using System.Text;
using System.Text.Json.Nodes;

namespace HyperPrecision.Cli.Tests.Commands;

/// <summary>The options <c>--proved</c> and <c>--timeout</c>, and those that a text can set.</summary>
public class RequestOptionsTests : ToolTest
{
    // The divisor starts at eps^2 only because two numbers cancel, which no ball can prove.
    private const string Unprovable = "x/(Sin[1]^2 + Cos[1]^2 - 1 + eps^2)";

    // At x = 0 there is nothing to compute. Anywhere else, 5,000 digits through the order 100 take hours.
    private const string Slow = "AppellF4[1/3, 2/5 + eps, 3/7, 9/7 - eps, 3 x, -7 x]";
    private static readonly string[] SlowRequest = ["--order", "100", "--digits", "5000"];

    [Theory]
    [InlineData(0)]
    [InlineData(0, "--order", "1", "--digits", "3", "--idelta", "+I")]
    [InlineData(2, "--order", "0")]
    [InlineData(2, "--digits", "16")]
    [InlineData(2, "--idelta", "-I")]
    [InlineData(2, "--epsilon", "ep")]
    public void AnOption_GivesWayToTheText_UnlessItIsGiven(int status, params string[] options)
    {
        // -log(1 - x)/x at 3 + i0 is (πi - log 2)/3.
        const string Text = "HypFunctionExpand[d Hypergeometric2F1[1, 1, 2, x], {d, 1}, 3, IDelta -> I]";
        Outcome[] outcomes =
        [
            Run(["eval", $"{Text} /. x -> 3", .. options]),
            Pipe("x\n3\n", ["table", Text, "-", .. options]),
            Pipe("x\n3\n", ["table", Text, "-", "--timeout", "100", .. options]),
        ];
        Outcome batch = Pipe($$"""{"expression": "{{Text}} /. x -> 3"}""", ["batch", "-", .. options]);

        outcomes.Should().OnlyContain(outcome => outcome.Code == (ExitCode)status);
        if (status == 0)
            outcomes
                .Append(batch)
                .Should()
                .OnlyContain(outcome => outcome.Out.Contains("1.05") && !outcome.Out.Contains("-1.05"));
        else
            batch.Out.Should().Contain("\"syntax\"");
    }

    [Theory]
    [InlineData("1;2")]
    [InlineData("y=2")]
    [InlineData("Series[y, {y, 0, 1}]")]
    public void ACellOfATable_IsOneValue(string cell) =>
        Pipe($"x,label\n3,a\n\"{cell}\",b\n", "table", "x", "-").Lines[2].Should().Contain("syntax:");

    [Fact]
    public void Proved_RefusesWhatHasNoProof()
    {
        Run("eval", $"{Unprovable} /. x -> 1").Code.Should().Be(ExitCode.Success);
        Run("eval", $"{Unprovable} /. x -> 1", "--proved").Code.Should().Be(ExitCode.NoValue);
        Run("eval", "Gamma[1/3]", "--proved", "--json").Out.Should().Contain("\"proved\": true");
    }

    [Theory]
    [InlineData("true", "precision")]
    [InlineData("false", null, "--proved")]
    [InlineData("null", "precision", "--proved")]
    [InlineData("\"perhaps\"", "syntax")]
    public void TheKeyProved_DefaultsToTheOption(string key, string? error, params string[] options)
    {
        string request = $$"""{"expression": "{{Unprovable}} /. x -> 1", "proved": {{key}}}""";

        JsonNode answer = JsonNode.Parse(Pipe(request, ["batch", "-", .. options]).Out)!;

        ((string?)answer["error"]).Should().Be(error);
    }

    [Fact]
    public void AProvedTable_IsNotMixedWithAnother()
    {
        File.WriteAllText("points.csv", "x\n1\n2\n");
        string[] table = ["table", "Gamma[x/3]", "points.csv"];
        Run([.. table, "--shard", "1/2", "--output", "1.csv", "--proved"]).Code.Should().Be(ExitCode.Success);
        Run([.. table, "--shard", "2/2", "--output", "2.csv"]).Code.Should().Be(ExitCode.Success);

        Run([.. table, "--shard", "1/2", "--output", "1.csv", "--resume"]).Error.Should().Contain("--proved on");
        Run("merge", "1.csv", "2.csv", "--output", "all.csv").Error.Should().Contain("--proved");
        File.Exists("all.csv").Should().BeFalse();
    }

    [Fact]
    public void ARequestThatTimesOut_DoesNotStopTheNext()
    {
        string requests = $$"""
            {"expression": "{{Slow}} /. x -> 1", "order": 100, "digits": 5000}
            {"expression": "1 + 1"}
            """;

        Outcome outcome = Pipe(requests, "batch", "-", "--timeout", "1");

        outcome.Code.Should().Be(ExitCode.SomeFailed);
        outcome.Lines[0].Should().Contain("\"limit\"").And.Contain("--timeout");
        outcome.Lines[1].Should().Contain("coefficients");
    }

    [Fact]
    public void APointThatTimesOut_FailsAlone_AndStaysWhenTheTableIsResumed()
    {
        File.WriteAllText("points.csv", "x\n1\n0\n");
        string[] table = ["table", Slow, "points.csv", "--output", "scan.csv", "--resume", .. SlowRequest];

        Run([.. table, "--timeout", "1"]).Error.Should().Contain("1 of 2 points failed");
        string[] lines = File.ReadAllLines("scan.csv");
        lines[1].Should().StartWith("1,1,,,,,limit: The evaluation took more than 1 s.");
        lines[^1].Should().StartWith("2,0,100,");

        Run(table).Code.Should().Be(ExitCode.SomeFailed);
        File.ReadAllLines("scan.csv").Should().Equal(lines);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("NaN")]
    [InlineData("1 min")]
    public void ATimeout_IsAPositiveNumber(string seconds) =>
        Run("eval", "1", "--timeout", seconds).Code.Should().Be(ExitCode.BadInput);

    [Fact]
    public void ALongEvaluation_ShowsABar_WhichIsErasedBeforeItsError()
    {
        using var screen = new MemoryStream();
        var terminal = new Terminal(Stream.Null, Stream.Null, screen, errorIsScreen: true);
        string[] arguments = ["eval", $"{Slow} /. x -> 1", .. SlowRequest, "--timeout", "2", "--threads", "1"];

        Tool.Run(arguments, terminal, CancellationToken.None).Should().Be(ExitCode.NoValue);

        Encoding.UTF8.GetString(screen.ToArray()).Should().StartWith("\r[").And.Contain(" \rerror: limit:");
    }
}
