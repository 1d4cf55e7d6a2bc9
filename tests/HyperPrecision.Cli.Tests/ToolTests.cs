using System.Diagnostics;
using System.Globalization;

namespace HyperPrecision.Cli.Tests;

public class ToolTests : ToolTest
{
    [Theory]
    [InlineData(2, "*Did you mean eval?*", "evl")]
    [InlineData(2, "*Did you mean --order?*", "eval", "--ordr", "1", "1")]
    [InlineData(2, "*quotes*", "eval", "1", "+", "2")]
    [InlineData(2, "*missing*", "eval")]
    [InlineData(2, "*--digits: 'many' is not a whole number*", "eval", "1", "--digits", "many")]
    [InlineData(2, "*--threads*at least 1*", "eval", "1", "--threads", "0")]
    [InlineData(2, "*--epsilon*", "eval", "1", "--epsilon", "Pi")]
    [InlineData(2, "*--contour*", "eval", "1", "--contour", "1,,2")]
    [InlineData(2, "*exclude*", "eval", "1", "--json", "--latex")]
    [InlineData(2, "*syntax*position*", "eval", "1 + (2")]
    [InlineData(2, "*AppellF1[a, b1, b2, c, x, y]*", "eval", "AppellF1[1, 2]")]
    [InlineData(2, "*AppellF4*", "functions", "ApelF4")]
    [InlineData(2, "*--shard*1 to N*", "table", "x", "-", "--shard", "0/4")]
    [InlineData(2, "*--output*", "table", "x", "-", "--resume")]
    [InlineData(2, "*no free symbol*", "table", "1", "-")]
    [InlineData(2, "*both*", "table", "-", "-")]
    [InlineData(2, "*--encoding*", "batch", "-", "--encoding", "morse")]
    [InlineData(3, "*divergent*", "eval", "Hypergeometric2F1[1, 1, 2, 1]")]
    [InlineData(3, "*limit*", "table", "x", "-", "--digits", "1000000")]
    [InlineData(4, "*no file 'absent.m'*", "eval", "@absent.m")]
    [InlineData(4, "*folder*", "batch", ".")]
    [InlineData(4, "*folder*", "table", "x", "-", "--output", "absent/out.csv")]
    [InlineData(4, "*no file*", "merge", "part-*.csv")]
    public void AMistake_GetsOneLineAndItsExitStatus(int code, string message, params string[] arguments)
    {
        var outcome = Run(arguments);

        ((int)outcome.Code, outcome.Out).Should().Be((code, ""));
        outcome.Error.TrimEnd().Should().StartWith("error: ").And.Match(message).And.NotContain("\n");
    }

    [Theory]
    [InlineData]
    [InlineData("--help")]
    [InlineData("eval", "--help")]
    [InlineData("batch", "-h")]
    [InlineData("table", "--help")]
    [InlineData("merge", "--help")]
    [InlineData("functions", "--help")]
    public void Help_HasExamples(params string[] arguments)
    {
        var outcome = Run(arguments);

        outcome.Code.Should().Be(ExitCode.Success);
        outcome.Out.Should().Match("*Usage:*Examples:*hyperprecision *");
    }

    [Fact]
    public void Functions_AreListedAllByFamilyOrSingly()
    {
        Run("functions").Lines.Should().HaveCount(2 * NamedFunction.All.Count + 3 * SpecialFunction.All.Count);
        Run("functions", "zeta").Out.Should().Match("Zeta[s]\n*cut: none\nZeta[s, a]\n*");
        Run("functions", "appell").Lines.Should().HaveCount(8);
        Run("functions", "hornh1").Out.Should().Match("HornH1[*]\n    Sum[*]\n");
    }

    [Theory]
    [InlineData("Beta\n2\n", "1.8319311")]
    [InlineData("Beta,Catalan\n2,7\n", "14")]
    public void InATable_CatalanIsTheConstant_UnlessItHasAColumn(string points, string value)
    {
        File.WriteAllText("points.csv", points);

        Run("table", "Beta Catalan", "points.csv").Out.Should().Contain(value);
    }

    [Fact]
    public void ACancelledRun_SaysHowToGoOn()
    {
        using var cancellation = new CancellationTokenSource();
        using var error = new CancellingStream(cancellation);
        string[] command = ["table", "x", "points.csv", "--output", "out.csv", "--resume"];
        File.WriteAllText("points.csv", "x\noops\n1\n2\n");

        Tool.Run(command, new(Stream.Null, Stream.Null, error, errorIsScreen: false), cancellation.Token)
            .Should()
            .Be(ExitCode.Interrupted);

        System.Text.Encoding.UTF8.GetString(error.ToArray()).Should().Contain("--resume");
        Run(command).Error.Should().Contain("1 of 3 points are done");
    }

    [Fact]
    public async Task ASignal_EndsARunThatWaitsForInput()
    {
        using var process = Start("batch", "-");
        await process.StandardInput.WriteLineAsync("""{"expression": "1"}""");
        await process.StandardOutput.ReadLineAsync();

        // Windows cannot signal a single process. SIGTERM takes the path of SIGINT, which a background job ignores.
        if (OperatingSystem.IsWindows())
            process.Kill();
        else
            Process.Start("sh", ["-c", "kill -TERM " + process.Id.ToString(CultureInfo.InvariantCulture)]).Dispose();

        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        process.ExitCode.Should().Be(OperatingSystem.IsWindows() ? -1 : (int)ExitCode.Interrupted);
    }

    /// <summary>Presses Ctrl-C at the first message.</summary>
    private sealed class CancellingStream(CancellationTokenSource cancellation) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            cancellation.Cancel();
        }
    }
}
