using System.Text.RegularExpressions;

namespace HyperPrecision.Cli.Tests.Manual;

/// <summary>A fenced block of a Markdown page.</summary>
/// <param name="Line">The line of the opening fence, from 1.</param>
/// <param name="Language">The first word after the fence.</param>
/// <param name="File">The name after <c>file=</c>, if the block is an input file of later examples.</param>
/// <param name="IsOutput">Whether the word <c>output</c> follows: the block is what the C# example above prints.</param>
/// <param name="Text">The content, with a line feed after each line.</param>
internal sealed record Block(int Line, string Language, string? File, bool IsOutput, string Text);

/// <summary>The README and the pages under docs/, which the build copies beside the tests.</summary>
internal static partial class Page
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Pages");

    public static IEnumerable<string> Names =>
        Directory.GetFiles(Folder, "*.md").Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal);

    public static string Text(string name) => File.ReadAllText(Path.Combine(Folder, name));

    public static IEnumerable<Block> Read(string name) => Blocks(Text(name));

    public static IEnumerable<Block> Blocks(string markdown)
    {
        markdown = markdown.ReplaceLineEndings("\n");
        return Fence()
            .Matches(markdown)
            .Select(match => new Block(
                markdown.AsSpan(0, match.Index).Count('\n') + 1,
                match.Groups["language"].Value,
                match.Groups["file"] is { Success: true } file ? file.Value : null,
                match.Groups["output"].Success,
                Regex.Replace(
                    match.Groups["text"].Value,
                    "^" + match.Groups["indent"].Value,
                    "",
                    RegexOptions.Multiline
                )
            ));
    }

    [GeneratedRegex(
        @"^(?<indent> *)(?<fence>`{3,})(?<language>\w*)( +file=(?<file>\S+)| +(?<output>output))?[^\n]*\n"
            + @"(?<text>.*?)^ *\k<fence> *$",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Fence();
}
