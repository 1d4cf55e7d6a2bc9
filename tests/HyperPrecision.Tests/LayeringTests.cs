using System.Text.RegularExpressions;

namespace HyperPrecision.Tests;

public partial class LayeringTests
{
    private static readonly string[] Stages =
    [
        "Numbers",
        "Kernel",
        "Algebra",
        "Horn",
        "Systems",
        "Paths",
        "Bounds",
        "Summation",
        "Continuation",
        "Epsilon",
        "Syntax",
        "Symbolic",
        "Evaluation",
    ];

    /// <summary>The files at the top that every stage may use. The others are the front door, which uses the stages.</summary>
    private static readonly string[] Shared =
    [
        "Contour.cs",
        "Exceptions.cs",
        "ExpandOptions.cs",
        "Job.cs",
        "Limits.cs",
        "ProgressReport.cs",
        "SyntaxException.cs",
        "Tuning.cs",
    ];

    public static TheoryData<string> AllStages => [.. Stages];

    private static string Library
    {
        get
        {
            var folder = new DirectoryInfo(AppContext.BaseDirectory);
            while (!File.Exists(Path.Combine(folder.FullName, "HyperPrecision.sln")))
                folder = folder.Parent!;
            return Path.Combine(folder.FullName, "src", "HyperPrecision");
        }
    }

    [Fact]
    public void EveryFolder_IsAStage() =>
        Directory
            .GetDirectories(Library)
            .Select(Path.GetFileName)
            .Except(["bin", "obj"])
            .Should()
            .BeEquivalentTo(Stages);

    [Theory, MemberData(nameof(AllStages))]
    public void AStage_UsesOnlyThoseBeforeIt(string stage)
    {
        string[] later = Stages[(Array.IndexOf(Stages, stage) + 1)..];

        // Internal types need their namespace; public ones are all in the root namespace, so they are found by name.
        string[] forbidden =
        [
            .. later.Select(name => $@"HyperPrecision\.{name}\b"),
            .. later
                .SelectMany(FilesOf)
                .Concat(Directory.GetFiles(Library, "*.cs").Where(file => !Shared.Contains(Path.GetFileName(file))))
                .SelectMany(file => PublicType().Matches(Code(file)))
                .Select(match => match.Groups[1].Value)
                .Select(type => $@"(?<![.\w])(new {type}\b|{type}(?=[.?\[>]| [a-zA-Z]))"),
        ];
        var pattern = new Regex(string.Join('|', forbidden.Distinct()));
        FilesOf(stage)
            .SelectMany(file =>
                pattern.Matches(Code(file)).Select(match => $"{Path.GetFileName(file)} uses {match.Value}")
            )
            .Distinct()
            .Should()
            .BeEmpty();
    }

    private static string[] FilesOf(string stage) =>
        Directory.GetFiles(Path.Combine(Library, stage), "*.cs", SearchOption.AllDirectories);

    private static string Code(string file) => CommentOrString().Replace(File.ReadAllText(file), "");

    [GeneratedRegex(
        @"^public (?:\w+ )*?(?:class|struct|record|enum|interface) (?!struct)(\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex PublicType();

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\\n])*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentOrString();
}
