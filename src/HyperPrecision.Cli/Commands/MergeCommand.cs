using System.CommandLine;
using HyperPrecision.Cli.Tables;

namespace HyperPrecision.Cli.Commands;

/// <summary><c>hyperprecision merge</c>.</summary>
internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string[]> shards = new("SHARDS")
    {
        Description = "The tables that table --shard wrote, in any order.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly OutputOptions output = new();

    public MergeCommand()
        : base("merge", "Join the shards of a table, or report the rows that are missing or doubled.")
    {
        Add(shards);
        output.AddTo(this);
    }

    public override IReadOnlyList<string> Examples => ["merge part-*.csv --output scan.csv"];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string[] paths = [.. line.GetRequiredValue(shards).SelectMany(Expand)];
        string? path = output.Path(line, inputs: paths);
        if (path is not null && !output.Overwrite(line) && Path.Exists(path))
        {
            throw ToolException.FileProblem(
                $"{path} exists. Add --overwrite to replace it, or choose another --output."
            );
        }

        using var set = new ShardSet(paths);
        if (set.Problems(cancellation) is [_, ..] problems)
        {
            throw ToolException.FileProblem(
                string.Join("\n  ", ["The shards do not make one table, so nothing was written.", .. problems])
            );
        }

        if (set.DropsColumns)
        {
            terminal.Error.WriteLine(
                "note: a shard is in version 1 of the format, and so is the whole table. "
                    + "The columns omitted_below and warnings are in the other shards only."
            );
        }

        var tally = default(Tally);
        if (path is null)
            tally = set.CopyTo(terminal.Output, cancellation);
        else
            TableFile.Replace(path, set.Manifest with { Shard = Shard.Whole }, stream =>
                tally = set.CopyTo(stream, cancellation)
            );
        return tally.Conclude(terminal.Error);
    }

    /// <summary>The shells of Windows leave wildcards to the program.</summary>
    private static IEnumerable<string> Expand(string pattern)
    {
        if (File.Exists(pattern))
            return [pattern];
        string folder = Path.GetDirectoryName(pattern) is { Length: > 0 } named ? named : ".";
        string[] found =
            pattern.AsSpan().ContainsAny('*', '?') && Directory.Exists(folder)
                ? Directory.GetFiles(folder, Path.GetFileName(pattern))
                : [];
        return found.Length > 0
            ? found.Order(StringComparer.Ordinal)
            : throw ToolException.FileProblem(
                $"There is no file '{pattern}'. Name the files that table --shard wrote."
            );
    }
}
