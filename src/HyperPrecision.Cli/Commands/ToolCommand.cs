using System.CommandLine;

namespace HyperPrecision.Cli.Commands;

/// <summary>A command of the tool. To add one, derive from this class and list it in <see cref="Tool"/>.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>
    /// Command lines for the help, without the name of the tool. The first also stands in the main help.
    /// </summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>
    /// Does the work. <see cref="Tool"/> reports the library's exceptions and <see cref="ToolException"/>.
    /// </summary>
    public abstract ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation);
}
