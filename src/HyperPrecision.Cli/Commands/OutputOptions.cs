using System.CommandLine;

namespace HyperPrecision.Cli.Commands;

/// <summary>Where a table goes.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string> output = new("--output")
    {
        HelpName = "OUT.csv",
        Description = "The file to write. Without it, the table goes to standard output.",
    };
    private readonly Option<bool> overwrite = new("--overwrite") { Description = "Replace the output if it exists." };

    public void AddTo(Command command)
    {
        command.Add(output);
        command.Add(overwrite);
    }

    public bool Overwrite(ParseResult line) => line.GetValue(overwrite);

    /// <summary>The file, or null for standard output.</summary>
    public string? Path(ParseResult line, IEnumerable<string> inputs)
    {
        string? path = line.GetValue(output);
        if (path is null or "-")
            return null;
        if (path.Length == 0 || Directory.Exists(path))
            throw ToolException.FileProblem($"--output: '{path}' is no name for a file. Give one such as scan.csv.");
        string full = System.IO.Path.GetFullPath(path);
        if (!Directory.Exists(System.IO.Path.GetDirectoryName(full)))
            throw ToolException.FileProblem($"The folder of {path} does not exist. Create it first.");
        bool isInput = inputs.Any(input => input.Length > 0 && System.IO.Path.GetFullPath(input) == full);
        return isInput
            ? throw ToolException.FileProblem($"{path} is an input of this command. Choose another --output.")
            : path;
    }
}
