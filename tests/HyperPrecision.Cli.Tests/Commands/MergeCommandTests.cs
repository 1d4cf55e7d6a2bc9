namespace HyperPrecision.Cli.Tests.Commands;

public class MergeCommandTests : ToolTest
{
    private static readonly string[] Table = ["table", "x/eps", "points.csv", "--digits", "5"];

    public MergeCommandTests()
    {
        File.WriteAllText("points.csv", "x,label\n1,\"two\nlines\"\n2\n3\n4\n5\n6\n7\n");
        for (int shard = 1; shard <= 3; shard++)
            Run([.. Table, "--shard", $"{shard}/3", "--output", $"{shard}.csv"]);
    }

    [Fact]
    public void ShardsInAnyOrder_GiveThePlainRunAndItsManifest()
    {
        Run([.. Table, "--output", "plain.csv"]);

        Run("merge", "3.csv", "1.csv", "2.csv", "--output", "all.csv")
            .Should()
            .Be(new Outcome(ExitCode.Success, "", ""));
        File.ReadAllBytes("all.csv").Should().Equal(File.ReadAllBytes("plain.csv"));
        File.ReadAllBytes("all.csv.manifest").Should().Equal(File.ReadAllBytes("plain.csv.manifest"));
    }

    [Fact]
    public void MoreShardsThanRows_AndFailedPoints_AreMerged()
    {
        File.WriteAllText("points.csv", "x\n1\noops\n");
        for (int shard = 1; shard <= 3; shard++)
            Run([.. Table, "--shard", $"{shard}/3", "--output", $"{shard}.csv", "--overwrite"]);

        var merged = Run("merge", "?.csv");

        merged.Code.Should().Be(ExitCode.SomeFailed);
        merged.Out.Should().Be(Run(Table).Out);
    }

    [Fact]
    public void AMissingShard_IsReported() =>
        ShouldReport(["2.csv", "3.csv"], "*Missing rows: 1, 4, 7 (3 in all)*shard 1 of 3*");

    [Fact]
    public void AShardNamedTwice_IsReported() =>
        ShouldReport(["1.csv", "2.csv", "3.csv", "2.csv"], "*Doubled rows: 2, 5 (2 in all)*");

    [Fact]
    public void ATornLastRow_IsReported()
    {
        File.WriteAllText("1.csv", File.ReadAllText("1.csv")[..^1]);

        ShouldReport(["1.csv", "2.csv", "3.csv"], "*1.csv is cut short*--resume*Missing rows: 7 (1 in all)*");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ADoubledLine_IsReported(int index)
    {
        var lines = File.ReadAllLines("2.csv").ToList();
        lines.Insert(index, lines[index]);
        File.WriteAllText("2.csv", string.Join('\n', lines) + "\n");

        ShouldReport(["1.csv", "2.csv", "3.csv"], "*Doubled rows: 2 (1 in all)*");
    }

    [Fact]
    public void AShardOfAnotherScan_IsRefused()
    {
        Run([.. Table, "--idelta", "+I", "--shard", "2/3", "--output", "2.csv", "--overwrite"]);

        ShouldReport(["1.csv", "2.csv", "3.csv"], "*2.csv*--idelta +I*");
    }

    [Fact]
    public void AShardWithoutItsManifest_IsRefused()
    {
        File.Delete("2.csv.manifest");

        ShouldReport(["1.csv", "2.csv", "3.csv"], "*2.csv.manifest is missing*");
    }

    [Fact]
    public void AnExistingFile_IsReplacedOnlyOnRequest()
    {
        File.WriteAllText("all.csv", "a thesis");

        Run("merge", "?.csv", "--output", "all.csv").Code.Should().Be(ExitCode.FileProblem);
        File.ReadAllText("all.csv").Should().Be("a thesis");
        Run("merge", "?.csv", "--output", "all.csv", "--overwrite").Code.Should().Be(ExitCode.Success);
    }

    [Fact]
    public void ATableThatAnotherRunWrites_IsNotReplaced()
    {
        using var other = new FileStream("all.csv", FileMode.CreateNew, FileAccess.Write, FileShare.None);

        Run("merge", "?.csv", "--output", "all.csv", "--overwrite").Code.Should().Be(ExitCode.FileProblem);
        new FileInfo("all.csv").Length.Should().Be(0);
    }

    [Fact]
    public void DamagedShards_GetOnlyTheDocumentedErrors()
    {
        var random = new Random(11);
        for (int draw = 0; draw < 300 * Effort; draw++)
        {
            string path = draw % 3 == 0 ? "1.csv.manifest" : "1.csv";
            byte[] original = File.ReadAllBytes(path);
            File.WriteAllBytes(path, Mutation.Apply(random, original));

            var outcome = Run("merge", "1.csv", "2.csv", "3.csv");

            outcome
                .Code.Should()
                .BeOneOf([ExitCode.Success, ExitCode.FileProblem], "draw {0} says {1}", draw, outcome.Error);
            File.WriteAllBytes(path, original);
        }
    }

    private static void ShouldReport(string[] shards, string message)
    {
        var outcome = Run(["merge", .. shards, "--output", "all.csv"]);

        outcome.Code.Should().Be(ExitCode.FileProblem);
        outcome.Error.Should().Match(message);
        Directory.GetFiles(".", "all.csv*").Should().BeEmpty();
    }
}
