using System.Text;
using HyperPrecision.Cli.Tables;

namespace HyperPrecision.Cli.Tests.Input;

public class PointsFileTests : ToolTest
{
    private const string Clean = "x,y,label\n0.5,-2,a\n1.25,3,b\n";

    // x + 10 y is -19.5 and 31.25.
    private static readonly string[] Command = ["table", "x + 10 y", "-", "--digits", "5"];

    public static TheoryData<string> Spellings =>
        [
            "\uFEFFx,y,label\n0.5,-2,a\n1.25,3,b\n",
            "x,y,label\r\n0.5,-2,a\r\n1.25,3,b\r\n",
            "x,y,label\r0.5,-2,a\r1.25,3,b",
            "x;y;label\n0.5;-2;a\n1.25;3;b\n",
            "x;y;label\n0,5;-2;a\n1,25;3;b\n",
            "x\ty\tlabel\n0,5\t-2\ta\n1,25\t3\tb\n",
            "  x      y  label\n  0.5   -2  a\n  1.25   3  b\n",
            "x\t\ty\tlabel\n0.5\t\t-2\ta\n1.25\t3\tb\n",
            "x y label\n0,5 -2 a\n1,25 3 b\n",
            "x, y , label \n0.5, -2 , a\n 1.25, 3, b\n",
            "\"x\",\"y\",\"label\"\n\"0,5\",\"-2\",\"a\"\n\"1,25\", \"3\",\"b\"\n",
            "Results\n\nx,y,label\n0.5,-2,a\n1.25,3,b\n",
            "Scan in x and y\nmade on 3 May 2025\nx,y,label\n0.5,-2,a\n1.25,3,b\n",
            "y x scan\nx y label\n0.5 -2 a\n1.25 3 b\n",
            "\"A title with one quote\nx,y,label\n0.5,-2,a\n1.25,3,b\n",
            "sep=;\nx;y;label\n0.5;-2;a\n1.25;3;b\n",
            "x,y,label,,\n\n0.5,-2,a,,\n,,,,\n   \n1.25,3,b,,\n,,\n\n",
            "# y,x,label\nx,y,label\n# y,x,label\n0.5,-2,a\n#7,7,c\n1.25,3,b\n",
            "# x y label\n0.5 -2 a # first\n1.25 3 b\n",
            "x y label # the masses\n0.5 -2 a\n1.25 3 b\n",
            "X,Y,label\n0.5,−2,a\n1.25,3,b\n",
            "x,y,label\n0.5,-2,a\n\uFEFFx,y,label\n1.25,3,b\n",
            "```csv\nx,y,label\n0.5,-2,a\n1.25,3,b\n```\n",
        ];

    [Fact]
    public void TheCleanFile_GivesTheValues() =>
        Pipe(Clean, Command)
            .Lines.Should()
            .SatisfyRespectively(
                header => header.Should().Be("row,x,y,label,power,re,im,uncertainty,status,omitted_below,warnings"),
                first => first.Should().MatchRegex(@"^1,0\.5,-2,a,0,-19\.50*,0,[^,]+,ok,0,$"),
                second => second.Should().MatchRegex(@"^2,1\.25,3,b,0,31\.250*,0,[^,]+,ok,0,$")
            );

    [Theory, MemberData(nameof(Spellings))]
    public void AnOrdinarySpelling_ReadsLikeTheCleanFile(string text) =>
        Pipe(text, Command).Should().Be(Pipe(Clean, Command));

    [Theory]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    public void Utf16_ReadsLikeTheCleanFile(string encoding, string mark) =>
        Pipe(Encoding.GetEncoding(encoding).GetBytes(mark + Clean.Replace(',', '\t')), Command)
            .Should()
            .Be(Pipe(Clean, Command));

    [Theory]
    [InlineData("3/8", @"0\.3750*,0")]
    [InlineData("1.5E-1", @"0\.150*,0")]
    [InlineData("0,5", @"0\.50*,0")]
    [InlineData(".5 # a half", @"0\.50*,0")]
    [InlineData("5.", @"5\.?0*,0")]
    [InlineData("2+3i", @"2\.?0*,3\.?0*")]
    [InlineData("2−3j", @"2\.?0*,-3\.?0*")]
    [InlineData("1/2+7i/8", @"0\.50*,0\.8750*")]
    [InlineData("1/2 + 7/8 I", @"0\.50*,0\.8750*")]
    [InlineData("Sqrt[2]", @"1\.4142\d*,0")]
    public void ANumber_HasItsValue(string cell, string parts) =>
        Pipe($"x\n{cell}\n", "table", "x", "-", "--digits", "5")
            .Lines[1]
            .Should()
            .MatchRegex($",0,{parts},[^,]+,ok,0,$");

    [Fact]
    public void SymbolsThatDifferInCase_GetTheirOwnColumns() =>
        Pipe("M,m\n1,5\n", "table", "m - M", "-").Lines[1].Should().StartWith("1,1,5,0,4");

    [Theory]
    [InlineData("x + y", "", "*empty*x, y*")]
    [InlineData("x + y", "title\nx,z\n1,2\n", "*line 2*no column y*")]
    [InlineData("x + y", "1,2\n3,4\n", "*line 1*no column x, y*")]
    [InlineData("x + y", "x,y,x\n1,2,3\n", "*line 1, column 3*column 1*")]
    [InlineData("ab", "AB,Ab\n1,2\n", "*line 1, column 2*")]
    [InlineData("ab + aB", "AB\n1\n", "*line 1, column 1*Spell it*")]
    [InlineData("x + y", "x,y\n1,2\n3,\"4\n5,6\n", "*line 3, column 2*quote*")]
    [InlineData("x + y", "x,y\n1,2\ny,x\n3,4\n", "*line 3*second header*")]
    [InlineData("x + y", "PK\u0003\u0004...", "*workbook*CSV*")]
    public void AFileThatCannotBeRead_IsRefusedWithThePlace(string expression, string text, string message)
    {
        var outcome = Pipe(text, "table", expression, "-", "--output", "out.csv");

        outcome.Code.Should().Be(ExitCode.BadInput);
        outcome.Error.Should().Match(message);
        Directory.GetFiles(".").Should().BeEmpty();
    }

    [Theory]
    [InlineData("x,y\n0,5,1,5\n1,2\n", "line 2, column 3: the row has 4 cells")]
    [InlineData("x w y\n1 2\n1 2 3\n", "line 2, column 3: the row has 2 cells")]
    [InlineData("x;y\n1;1,234\n1;2\n", "line 2, column 2 (y): '1,234' may have")]
    [InlineData("x,y\n\n1,\n1,2\n", "line 3, column 2 (y): the cell is empty")]
    [InlineData("x,y\n#N/A,1\n1,2\n", "line 2, column 1 (x): '#N/A' is not a number")]
    [InlineData("x,y\nNaN,1\n1,2\n", "line 2, column 1 (x): 'NaN' is not a number")]
    [InlineData("x,y\nGeV,GeV\n1,2\n", "line 2, column 1 (x): 'GeV' is not a number")]
    public void ARowThatCannotBeRead_FailsAlone(string text, string message)
    {
        var outcome = Pipe(text, Command);

        outcome.Code.Should().Be(ExitCode.SomeFailed);
        outcome.Lines.Should().HaveCount(3);
        outcome.Lines[1].Should().Contain($"syntax: {message}");
        outcome.Lines[2].Should().EndWith(",ok,0,");
    }

    [Fact]
    public void ACodePage_IsNotGuessed_ButCanBeNamed()
    {
        byte[] file = Encoding.Latin1.GetBytes("# café\nx,y,label\n1,2,é\n");

        Pipe(file, Command).Error.Should().Match("*line 3, column 3*--encoding*");
        Pipe(file, [.. Command, "--encoding", "windows-1252"]).Lines[1].Should().StartWith("1,1,2,é,");
    }

    [Fact]
    public void AFileWithoutLineEnds_IsRefused() =>
        Pipe("x,y\n1," + new string('2', 3_000_000), Command).Error.Should().Match("*line 2*more than*");

    [Fact]
    public void DamagedFiles_GetOnlyTheDocumentedErrors()
    {
        var random = new Random(7);
        byte[][] seeds =
        [
            .. ((IEnumerable<string>)Spellings).Select(Encoding.UTF8.GetBytes),
            Encoding.Unicode.GetBytes(Clean),
        ];
        for (int draw = 0; draw < 1000 * Effort; draw++)
        {
            byte[] file = Mutation.Apply(random, seeds[random.Next(seeds.Length)]);
            var outcome = Pipe(file, Command);

            string because = $"the file is {Convert.ToHexString(file)} and the message {outcome.Error}";
            outcome.Code.Should().BeOneOf([ExitCode.Success, ExitCode.SomeFailed, ExitCode.BadInput], because);
            (outcome.Out + outcome.Error).Should().NotContain("bug", because);
            if (outcome.Code == ExitCode.BadInput)
                outcome.Error.Should().MatchRegex(@"line \d+|empty", because);
            else
                TablesReadBack(outcome.Out).Should().BeTrue(because);
        }
    }

    private static bool TablesReadBack(string table)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(table));
        int start = TableReader.Header(stream).Length;
        return TableReader
            .Entries(stream, start, order: 0, TableVersion.Latest)
            .Index()
            .All(each => each.Item.Whole && each.Item.Row == each.Index + 1);
    }
}
