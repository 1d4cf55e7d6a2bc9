using System.Text;
using System.Text.RegularExpressions;

namespace HyperPrecision.Cli.Tests.Manual;

/// <summary>Replays a shell session of <c>hyperprecision</c> and <c>cat</c> commands in the current directory.</summary>
internal static partial class ConsoleExample
{
    /// <summary>Returns what is wrong with the example, or null.</summary>
    public static string? Fault(string session)
    {
        var commands = Command().Matches(session);
        if (commands.Count == 0)
            return "It has no line that starts with '$ '. Use ```text for output alone.";
        string replayed = string.Concat(
            commands.Select(command => command.Value + Output(command.Groups["line"].Value))
        );
        return replayed == session ? null : $"The session is in fact\n{replayed}";
    }

    /// <summary>Standard output and standard error together, as a terminal shows them.</summary>
    private static string Output(string line)
    {
        using var screen = new MemoryStream();
        switch (Words(line))
        {
            case ["hyperprecision", .. var arguments]:
                Tool.Run(arguments, new(Stream.Null, screen, screen, errorIsScreen: false), CancellationToken.None);
                return Encoding.UTF8.GetString(screen.ToArray());
            case ["cat", .. var files]:
                return string.Concat(
                    files.Select(file => File.Exists(file) ? File.ReadAllText(file) : $"(there is no {file})\n")
                );
            default:
                return "(only hyperprecision and cat can be run: use ```sh for other commands)\n";
        }
    }

    private static string[] Words(string line) =>
        [
            .. Word()
                .Matches(line.Replace("\\\n", "", StringComparison.Ordinal))
                .Select(word => string.Concat(word.Groups["part"].Captures.Select(part => part.Value))),
        ];

    /// <summary>A backslash at the end of a line continues the command.</summary>
    [GeneratedRegex(@"^\$ (?<line>(.*\\\n)*.*)\n", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("""("(?<part>[^"]*)"|'(?<part>[^']*)'|(?<part>[^\s"']+))+""")]
    private static partial Regex Word();
}
