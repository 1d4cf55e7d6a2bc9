using System.Text;
using HyperPrecision.Cli.Tables;

namespace HyperPrecision.Cli.Tests.Commands;

public class TableCommandTests : ToolTest
{
    [Fact]
    public void EachPoint_GetsItsPowersOrItsError()
    {
        var outcome = Pipe("note,x\n=1+1,1/2\n,0\nb,1\n", "table", "x/(eps (1 - x))", "-", "--digits", "3");

        outcome.Code.Should().Be(ExitCode.SomeFailed);
        outcome.Error.Should().Match("row 3: undefined*1 of 3 points failed*");
        outcome
            .Lines.Should()
            .SatisfyRespectively(
                line => line.Should().Be("row,note,x,power,re,im,uncertainty,status,omitted_below,warnings"),
                line => line.Should().Match("1,'=1+1,1/2,-1,1.00,0,*,ok,0,"),
                line => line.Should().Match("1,'=1+1,1/2,0,0,0,*,ok,0,"),
                line => line.Should().Match("2,,0,0,0,0,*,ok,0,"),
                line => line.Should().MatchRegex("^3,b,1,,,,,\"?undefined: ")
            );
    }

    [Fact]
    public void AFinitePart_IsAWarningAndNoFailure()
    {
        var outcome = Pipe("x\n1\n", "table", "Hypergeometric2F1[1, 1, 1 + eps, x]", "-", "--order", "1");

        outcome.Code.Should().Be(ExitCode.Success);
        outcome.Lines[^1].Should().Match("*,finite-part,*,finite-part");
    }

    [Fact]
    public void ANumberThatMayBeASum_GetsAWarning()
    {
        var outcome = Pipe("e,x\n3,1\n", "table", "x (2e+1)", "-");

        outcome.Lines[1].Should().EndWith(",ok,0,ambiguous-number");
        outcome.Error.Should().Contain("warning: ambiguous-number: in 1 of");
    }

    [Fact]
    public void AZero_IsReportedInColumnsOfItsOwn()
    {
        const string Points = "x\neps\n1\n";
        var outcome = Pipe(Points, "table", "(1 - x) eps/(z + eps) + z /. z -> Sin[1]^2 + Cos[1]^2 - 1", "-");
        var bounded = Pipe(Points, "table", "x (Sin[1]^2 + Cos[1]^2 - 1)", "-");

        outcome.Lines[1].Should().EndWith(",ok,0,assumed-zero");
        outcome.Error.Should().Contain("warning: assumed-zero: in 2 of");
        bounded.Lines[1].Should().Be("1,eps,0,0,0,0,ok,0,");
        bounded.Lines[2].Should().MatchRegex(@"^2,1,0,0,0,(\de-[3-9]\d\d),ok,\1,$");
        bounded.Error.Should().Contain("in 1 of the results, 0 is only a bound");
    }

    [Fact]
    public void AValue_MayHoldEpsilonOrAnInfinitesimal() =>
        Pipe("x\n-1 - I0\n1 + eps\n", "table", "Log[x]", "-", "--digits", "3", "--order", "1")
            .Out.Should()
            .Contain("I0,0,0,-3.14,")
            .And.Contain("eps,1,1.00,0,");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OnlyAScreen_GetsAProgressBar(bool screen)
    {
        using MemoryStream error = new();
        Tool.Run(
            ["table", "x", "-", "--output", "out.csv"],
            new(new MemoryStream("x\n1\n2\n"u8.ToArray()), Stream.Null, error, screen),
            CancellationToken.None
        );

        Encoding.UTF8.GetString(error.ToArray()).Should().MatchRegex(screen ? @"^\r\[.* 0/2 .* left.*\r$" : "^$");
    }

    [Fact]
    public void TheProgressBar_ShowsTheTimeLeft() =>
        ProgressBar.Render(250, 1000, 3725).Should().Be("[######------------------]  25%  250/1000  1:02:05 left");

    [Fact]
    public async Task Points_MayComeThroughAPipe()
    {
        using var process = Start("table", "2 x", "-", "--digits", "2");
        await process.StandardInput.WriteAsync("x\n4\n");
        process.StandardInput.Close();

        (await process.StandardOutput.ReadToEndAsync()).Should().Contain("\n1,4,0,8.0,0,");
    }
}
