using System.Globalization;
using System.Text;

namespace HyperPrecision.Cli.Tests.Tables;

public class ResumeTests : ToolTest
{
    // The points have three lines, an error, two lines and no term at all; their labels look like lines of a table.
    private const string Points = "x,label\n2,\"é\n1,2,a,1,0,0,0,ok,0,\n\"\noops,\"\"\"\"\n1,c\n0,d\n";

    private static readonly string[] Command =
    [
        "table",
        "x (x - 1)/eps + x",
        "points.csv",
        "--order",
        "1",
        "--digits",
        "5",
        "--output",
        "out.csv",
    ];

    public ResumeTests() => File.WriteAllText("points.csv", Points);

    [Fact]
    public void ATableCutAtAnyByte_ResumesToTheUnbrokenOne()
    {
        Run(Command).Code.Should().Be(ExitCode.SomeFailed);
        byte[] whole = File.ReadAllBytes("out.csv");

        for (int length = 0; length <= whole.Length; length++)
        {
            // A kill or a full disk leaves a prefix. A crash of the machine may leave zeros after it.
            File.WriteAllBytes("out.csv", [.. whole[..length], .. new byte[length % 3 == 0 ? 50 : 0]]);
            Run([.. Command, "--resume"]).Code.Should().Be(ExitCode.SomeFailed, "the earlier failure counts too");
            File.ReadAllBytes("out.csv").Should().Equal(whole, "it was cut at {0}", length);
        }
    }

    [Fact]
    public void Resuming_WithNoEarlierRun_Starts()
    {
        Run([.. Command, "--resume"]);

        File.ReadAllText("out.csv").Should().Be(Run(Command[..^2]).Out);
    }

    [Theory]
    [InlineData(1, "x + 1", "another expression")]
    [InlineData(4, "2", "--order 1, not 2")]
    [InlineData(6, "6", "--digits 5, not 6")]
    [InlineData(9, "--idelta=+I", "--idelta at its default, not +I")]
    [InlineData(9, "--contour=half-circle", "--contour")]
    [InlineData(9, "--finite-part", "--finite-part")]
    [InlineData(9, "--working-precision=40", "--working-precision")]
    [InlineData(9, "--max-rank=2", "--max-rank")]
    [InlineData(9, "--decimal=comma", "--decimal")]
    [InlineData(9, "--shard=1/2", "--shard 1/1, not 1/2")]
    public void AnotherCommand_IsRefused(int position, string argument, string message)
    {
        Run(Command);
        string[] other = [.. Command, "--threads=1", "--resume"];
        other[position] = argument;

        ShouldBeRefused(other, message);
    }

    [Fact]
    public void OtherPoints_AreRefused()
    {
        Run(Command);
        File.WriteAllText("points.csv", Points.Replace("0,d", "3,d", StringComparison.Ordinal));

        ShouldBeRefused([.. Command, "--resume"], "another points file");
    }

    [Theory]
    [InlineData("\"version\": 2", "\"version\": 3", "later release")]
    [InlineData("\"rows\": 4", "\"rows\": null", "damaged")]
    [InlineData("}", "", "damaged")]
    public void AManifestThatCannotBeRead_IsRefused(string from, string to, string message)
    {
        Run(Command);
        File.WriteAllText(
            "out.csv.manifest",
            File.ReadAllText("out.csv.manifest").Replace(from, to, StringComparison.Ordinal)
        );

        ShouldBeRefused([.. Command, "--resume"], message);
    }

    [Fact]
    public void AnExistingFile_IsReplacedOnlyOnRequest()
    {
        File.WriteAllText("out.csv", "a thesis");

        ShouldBeRefused(Command, "--overwrite");
        ShouldBeRefused([.. Command, "--resume"], "out.csv.manifest");
        Run([.. Command, "--overwrite"]);
        File.ReadAllText("out.csv").Should().StartWith("row,");
    }

    [Fact]
    public void ThePointsFile_IsNeverTheOutput()
    {
        Run([.. Command[..^1], "./points.csv", "--overwrite"]).Code.Should().Be(ExitCode.FileProblem);

        File.ReadAllText("points.csv").Should().Be(Points);
    }

    [Fact]
    public void ATableThatAnotherRunWrites_IsLeftAlone()
    {
        Run(Command);
        using var other = new FileStream("out.csv", FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        Run([.. Command, "--overwrite"]).Code.Should().Be(ExitCode.FileProblem);
        other.Length.Should().BePositive();
    }

    [Fact]
    public void AFullDisk_EndsTheRunWithAMessage()
    {
        using MemoryStream error = new();
        var code = Tool.Run(
            Command[..^2],
            new(Stream.Null, new SmallDisk(100), error, errorIsScreen: false),
            CancellationToken.None
        );

        code.Should().Be(ExitCode.FileProblem);
        Encoding.UTF8.GetString(error.ToArray()).Should().Contain("No space left");
    }

    /// <summary>The files are those of release 1.0.0, killed in its third point. Never regenerate them.</summary>
    [Fact]
    public void VersionOneOfTheFormat_StillResumesAndMerges()
    {
        foreach (
            string file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Tables", "Fixtures", "Version1"))
        )
        {
            File.Copy(file, Path.GetFileName(file), overwrite: true);
        }

        string[] before = File.ReadAllLines("out.csv");
        string[] command =
        [
            "table",
            "Hypergeometric2F1[1, 1, eps, x]",
            "points.csv",
            "--order",
            "1",
            "--digits",
            "12",
            "--idelta",
            "+I",
        ];
        string manifest = File.ReadAllText("out.csv.manifest");
        string[] fresh = InVersionOne(Run([.. command, "--shard", "2/2"]).Lines);

        Run([.. command, "--shard", "2/2", "--output", "out.csv", "--resume"]).Code.Should().Be(ExitCode.SomeFailed);
        File.ReadAllLines("out.csv").Should().Equal([.. before[..5], .. fresh[5..]]);
        File.ReadAllText("out.csv.manifest").Should().Be(manifest);
        Run("merge", "out.csv").Error.Should().Contain("Missing rows: 1, 3, 5, 7 (4 in all)");

        // The other shard begins in the latest version. The whole table is in version 1, and can be resumed in turn.
        Run([.. command, "--shard", "1/2", "--output", "other.csv"]);
        Run("merge", "other.csv", "out.csv", "--output", "all.csv").Error.Should().Contain("version 1");
        Run([.. command, "--output", "all.csv", "--resume"]).Error.Should().Contain("8 of 8 points are done");
        File.ReadAllLines("all.csv").Should().Equal(InVersionOne(Run(command).Lines));

        static string[] InVersionOne(string[] lines) =>
            Array.ConvertAll(lines, line => string.Join(',', line.Split(',')[..^2]));
    }

    [Fact]
    public void ARunThatIsKilledTwice_AndFourShards_EqualThePlainRun()
    {
        var random = new Random(3);
        File.WriteAllLines(
            "points.csv",
            ["x", .. Enumerable.Range(1, 1000 * Effort).Select(i => (-i / 100m).ToString(CultureInfo.InvariantCulture))]
        );
        string[] command =
        [
            "table",
            "Hypergeometric2F1[1/3, 2/5, 9/7 + eps, x]",
            "points.csv",
            "--order",
            "1",
            "--digits",
            "10",
        ];
        string plain = Run(command).Out;

        for (int kill = 0; kill < 2; kill++)
        {
            long length = (kill * plain.Length / 3) + random.Next(plain.Length / 4);
            using var process = Start([.. command, "--output", "out.csv", "--resume"]);
            while (!process.HasExited && (new FileInfo("out.csv") is not { Exists: true } file || file.Length < length))
                Thread.Sleep(1);
            process.Kill();
            process.WaitForExit();
        }

        Run([.. command, "--output", "out.csv", "--resume"]).Code.Should().Be(ExitCode.Success);
        File.ReadAllText("out.csv").Should().Be(plain);
        for (int shard = 1; shard <= 4; shard++)
            Run([.. command, "--shard", $"{shard}/4", "--threads", "1", "--output", $"part-{shard}.csv"]);
        Run("merge", "part-*.csv").Out.Should().Be(plain);
    }

    private static void ShouldBeRefused(string[] command, string message)
    {
        byte[] before = File.ReadAllBytes("out.csv");
        var outcome = Run(command);

        outcome.Code.Should().Be(ExitCode.FileProblem);
        outcome.Error.Should().Contain(message);
        File.ReadAllBytes("out.csv").Should().Equal(before);
    }

    private sealed class SmallDisk(int room) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length + count > room)
                throw new IOException("No space left on device");
            base.Write(buffer, offset, count);
        }
    }
}
