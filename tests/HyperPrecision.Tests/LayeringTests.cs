using System.Text.RegularExpressions;

namespace HyperPrecision.Tests;

/// <summary>Holds the library to its layers: one folder a job, each using only those before it.</summary>
public partial class LayeringTests
{
    private static readonly string[] Layers =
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

    private static readonly string[] PartsOfSystems = ["Elimination", "Ray", "Symbolic", "Local"];

    /// <summary>
    /// The files at the top that every layer may use, besides <c>Tuning*.cs</c>. The others are the front door, which
    /// uses the layers.
    /// </summary>
    private static readonly string[] SharedFiles =
    [
        "Contour.cs",
        "Exceptions.cs",
        "ExpandOptions.cs",
        "Job.cs",
        "Limits.cs",
        "PathFacts.cs",
        "ProgressReport.cs",
        "SyntaxException.cs",
    ];

    /// <summary>The folders of tests that try the library as a whole, and so mirror none of its folders.</summary>
    private static readonly string[] EndToEndFolders = ["Cases", "Hunt"];

    private static readonly string[] BuildOutput = ["bin", "obj", "TestResults"];

    private static readonly string Library = Path.Combine(Repository(), "src", "HyperPrecision");
    private static readonly string Tests = Path.Combine(Repository(), "tests", "HyperPrecision.Tests");

    public static TheoryData<string> AllLayers => [.. Layers];

    [Fact]
    public void EveryFolder_IsALayer() => FoldersIn(Library).Should().BeEquivalentTo(Layers);

    [Fact]
    public void TheSystems_HaveTheirFourParts() =>
        FoldersIn(Path.Combine(Library, "Systems")).Should().BeEquivalentTo(PartsOfSystems);

    [Fact]
    public void EveryFolderOfTests_MirrorsOneOfTheLibrary()
    {
        IEnumerable<string> mirroring = FoldersIn(Tests).Except(EndToEndFolders);
        IEnumerable<string> folders = mirroring
            .SelectMany(folder => SourceFiles(Path.Combine(Tests, folder)))
            .Select(file => Path.GetRelativePath(Tests, Path.GetDirectoryName(file)!))
            .Distinct();

        folders.Should().NotBeEmpty().And.OnlyContain(folder => Directory.Exists(Path.Combine(Library, folder)));
    }

    [Fact]
    public void TheTestsOfAFile_AreInTheFolderThatMirrorsIts()
    {
        ILookup<string, string> foldersByName = Layers
            .SelectMany(FilesOf)
            .Concat(TopFiles())
            .ToLookup(file => Path.GetFileName(file).Split('.')[0], file => FolderOf(file, Library));
        IEnumerable<string> testFiles = FoldersIn(Tests)
            .Except(EndToEndFolders)
            .SelectMany(folder => SourceFiles(Path.Combine(Tests, folder)))
            .Concat(Directory.GetFiles(Tests, "*.cs"));

        List<string> misplaced = [];
        foreach (string file in testFiles)
        {
            string subject = Path.GetFileName(file).Replace("Tests.cs", "", StringComparison.Ordinal);
            string[] homes = [.. foldersByName[subject]];
            if (homes.Length > 0 && !homes.Contains(FolderOf(file, Tests)))
                misplaced.Add($"{Path.GetRelativePath(Tests, file)} belongs in '{homes[0]}'");
        }

        misplaced.Should().BeEmpty();
    }

    [Theory, MemberData(nameof(AllLayers))]
    public void ALayer_UsesOnlyThoseBeforeIt(string layer)
    {
        string[] laterLayers = Layers[(Array.IndexOf(Layers, layer) + 1)..];
        IEnumerable<string> frontDoor = TopFiles().Where(file => !IsShared(file));
        IEnumerable<string> laterFiles = laterLayers.SelectMany(FilesOf).Concat(frontDoor);

        // Internal types need their namespace. Public ones are all in the root namespace, so they are found by name.
        IEnumerable<string> namespaces = laterLayers.Select(later => $@"HyperPrecision\.{later}\b");
        IEnumerable<string> publicTypes = laterFiles.SelectMany(PublicTypesIn).Distinct().Select(UseOfType);
        var forbidden = new Regex(string.Join('|', namespaces.Concat(publicTypes)));

        HashSet<string> violations = [];
        foreach (string file in FilesOf(layer))
        {
            foreach (Match use in forbidden.Matches(Code(file)))
                violations.Add($"{Path.GetFileName(file)} uses {use.Value}");
        }

        violations.Should().BeEmpty();
    }

    private static string Repository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "HyperPrecision.sln")))
            folder = folder.Parent!;
        return folder.FullName;
    }

    private static IEnumerable<string> FoldersIn(string parent) =>
        new DirectoryInfo(parent).GetDirectories().Select(folder => folder.Name).Except(BuildOutput);

    /// <summary>The folder directly below the root that holds a file, or "" for a file at the top.</summary>
    private static string FolderOf(string file, string root)
    {
        string[] steps = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar);
        return steps.Length > 1 ? steps[0] : "";
    }

    private static string[] SourceFiles(string folder) =>
        Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);

    private static string[] FilesOf(string layer) => SourceFiles(Path.Combine(Library, layer));

    private static string[] TopFiles() => Directory.GetFiles(Library, "*.cs");

    private static bool IsShared(string file)
    {
        string name = Path.GetFileName(file);
        return SharedFiles.Contains(name) || name.StartsWith("Tuning", StringComparison.Ordinal);
    }

    private static IEnumerable<string> PublicTypesIn(string file) =>
        PublicType().Matches(Code(file)).Select(match => match.Groups[1].Value);

    /// <summary>A pattern for the name where it is a type, and not a member that happens to be called so.</summary>
    private static string UseOfType(string type) => $@"(?<![.\w])(new {type}\b|{type}(?=[.?\[>]| [a-zA-Z]))";

    /// <summary>The text of a file without its comments and strings.</summary>
    private static string Code(string file) => CommentOrString().Replace(File.ReadAllText(file), "");

    [GeneratedRegex(
        @"^public (?:\w+ )*?(?:class|struct|record|enum|interface) (?!struct)(\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex PublicType();

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\\n])*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentOrString();
}
