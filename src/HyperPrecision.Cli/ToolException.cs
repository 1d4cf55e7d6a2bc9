namespace HyperPrecision.Cli;

/// <summary>Ends a command with a message for the user, which names the cause and the remedy.</summary>
internal sealed class ToolException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;

    public static ToolException BadInput(string message) => new(ExitCode.BadInput, message);

    public static ToolException FileProblem(string message) => new(ExitCode.FileProblem, message);
}
