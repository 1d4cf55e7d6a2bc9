using System.Text;
using System.Text.Json.Nodes;

namespace HyperPrecision.Cli.Tests.Commands;

public class BatchCommandTests : ToolTest
{
    private const string Clean =
        """{"id": "a", "expression": "Log[-2]/eps", "order": -1, "digits": 10, "idelta": "-I", "contour": "ray"}""";

    public static TheoryData<string> Spellings =>
        [
            $"\uFEFF{Clean}\r\n",
            $"\r   \r{Clean}\r\r",
            $"# a comment\n// another\n{Clean} # and one more\n",
            $"```json\n{Clean},\n```\n",
            """{"ID": "a", "Expression": " Log[−2]/ε ", "Order": "−1", "DIGITS": 10.0, "IDelta": "−i", "Contour": "Ray",}""",
            """{"digits": 1e1, "unknown": [1, {"id": 2}], "order": −1, "contour": null, "expression": "Log[-2]/\u03b5", "id": "a"}""",
            Clean.Replace(' ', '\u00A0'),
        ];

    [Fact]
    public void AnAnswer_HasTheFormOfTheProtocol()
    {
        var answer = JsonNode.Parse(Pipe(Clean, "batch", "-").Out)!;

        answer["id"]!.GetValue<string>().Should().Be("a");
        answer["warnings"]!.AsArray().Should().BeEmpty();
        var pole = answer["coefficients"]!.AsArray().Single()!;
        (pole["power"]!.GetValue<int>(), pole["re"]!.GetValue<string>(), pole["im"]!.GetValue<string>())
            .Should()
            .Be((-1, "0.693147181", "3.141592654"));
    }

    [Theory, MemberData(nameof(Spellings))]
    public void AnOrdinarySpelling_ReadsLikeTheCleanLine(string text)
    {
        Pipe(text, "batch", "-").Should().Be(Pipe(Clean, "batch", "-"));
        Pipe(Encoding.Unicode.GetBytes(text), "batch", "-").Should().Be(Pipe(Clean, "batch", "-"));
    }

    [Theory]
    [InlineData("\"é\\n\"")]
    [InlineData("17")]
    [InlineData("[1,{\"k\":true}]")]
    public void TheId_ComesBackAsItIs(string id) =>
        Pipe($$"""{"id": {{id}}, "expression": "1 +"}""", "batch", "-").Out.Should().StartWith($$"""{"id": {{id}}, """);

    [Theory]
    [InlineData("My requests", "syntax", "line 1, column 1*JSON*")]
    [InlineData("""{"expression": "1" "order": 1}""", "syntax", "line 1, column 20*")]
    [InlineData("""[{"expression": "1"}]""", "syntax", "*one JSON object on each line*")]
    [InlineData("""{"expression": "1"} {"expression": "2"}""", "syntax", "*more after*")]
    [InlineData("""{"order": 1}""", "syntax", "*\"expression\" is missing*")]
    [InlineData("""{"expression": "1", "order": 1.5}""", "syntax", "*\"order\"*whole number*")]
    [InlineData("""{"expression": "1", "digits": 0}""", "syntax", "*\"digits\"*at least 1*")]
    [InlineData("""{"expression": "1", "digits": 5, "Digits": 6}""", "syntax", "*twice*")]
    [InlineData("""{"expression": "1", "idelta": "up"}""", "syntax", "*\"idelta\"*+I*")]
    [InlineData("""{"expression": "1", "contour": "circle"}""", "syntax", "*half-circle*")]
    [InlineData("""{"expression": "\ud800"}""", "syntax", "*surrogate*")]
    [InlineData("""{"expression": "😀"}""", "syntax", "*position*")]
    [InlineData("""{"expression": "1", "digits": 1e30}""", "limit", "*--max-digits*")]
    [InlineData("""{"expression": "Hypergeometric2F1[1, 1, -2, 1/2]"}""", "undefined", "*")]
    [InlineData("""{"expression": "Hypergeometric2F1[1, 1, 2, 1]"}""", "divergent", "*--finite-part*")]
    public void ABadLine_GetsItsError_AndTheRunGoesOn(string line, string kind, string message)
    {
        var outcome = Pipe($"{line}\n{Clean}\n", "batch", "-");

        outcome.Code.Should().Be(ExitCode.SomeFailed);
        var answer = JsonNode.Parse(outcome.Lines[0])!;
        answer["error"]!.GetValue<string>().Should().Be(kind);
        answer["message"]!.GetValue<string>().Should().Match(message);
        outcome.Lines.Skip(1).Should().Equal(Pipe(Clean, "batch", "-").Lines);
    }

    [Fact]
    public void AFile_MayHaveATitle_ButNotATitleAlone()
    {
        File.WriteAllText("titled.jsonl", $"My requests\n\n{Clean}\n");
        File.WriteAllText("points.csv", "x,y\n1,2\n");

        var titled = Run("batch", "titled.jsonl");
        (titled.Code, titled.Out).Should().Be((ExitCode.Success, Pipe(Clean, "batch", "-").Out));
        titled.Error.Should().Match("*line 1*title*");
        Run("batch", "points.csv").Lines.Should().HaveCount(2).And.AllSatisfy(line => line.Should().Contain("syntax"));
    }

    [Fact]
    public void AnEndlessLine_MeetsALimit() =>
        Pipe($"{new string('[', 200_000)}\n{Clean}", "batch", "-", "--max-text-length", "100")
            .Lines.Should()
            .SatisfyRespectively(
                first => first.Should().Contain("\"limit\""),
                second => second.Should().Contain("coefficients")
            );

    [Fact]
    public async Task EachLine_IsAnsweredAsItArrives()
    {
        using var process = Start("batch", "-");
        foreach (string line in new[] { "x\n", Clean + "\r", Clean + "\n" })
        {
            await process.StandardInput.WriteAsync(line);
            (await process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1)))
                .Should()
                .Contain(line == "x\n" ? "syntax" : "coefficients");
        }

        process.StandardInput.Close();
        await process.WaitForExitAsync();
        process.ExitCode.Should().Be((int)ExitCode.SomeFailed);
    }

    [Fact]
    public void DamagedFiles_GetOnlyTheDocumentedAnswers()
    {
        var random = new Random(5);
        byte[][] seeds =
        [
            .. ((IEnumerable<string>)Spellings).Select(Encoding.UTF8.GetBytes),
            Encoding.Unicode.GetBytes(Clean),
        ];
        for (int draw = 0; draw < 1000 * Effort; draw++)
        {
            byte[] file = Mutation.Apply(random, seeds[random.Next(seeds.Length)]);
            var outcome = Pipe(file, "batch", "-", "--max-digits", "100");

            string because = $"the file is {Convert.ToHexString(file)}";
            outcome.Error.Should().BeEmpty(because);
            outcome.Out.Should().NotContain("bug", because);
            foreach (string line in outcome.Lines)
                JsonNode
                    .Parse(line)!
                    .AsObject()
                    .Select(pair => pair.Key)
                    .Should()
                    .IntersectWith(["error", "coefficients"], because);
        }
    }
}
