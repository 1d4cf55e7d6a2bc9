using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using HyperPrecision.Cli.Commands;

namespace HyperPrecision.Cli;

/// <summary>Finds the command, runs it, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class Tool
{
    private const string Name = "hyperprecision";

    public static string Release => typeof(Tool).Assembly.GetName().Version!.ToString(3);

    public static ExitCode Run(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            return Dispatch(arguments.Count == 0 ? ["--help"] : arguments, terminal, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return Report(terminal, "Interrupted.", ExitCode.Interrupted);
        }
        catch (ToolException problem)
        {
            return Report(terminal, $"error: {problem.Message}", problem.Code);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return Report(terminal, $"error: {problem.Message}", ExitCode.FileProblem);
        }
        catch (Exception problem)
        {
            return Report(terminal, $"error: {Failure.Of(problem)}", Failure.ExitCodeOf(problem));
        }
    }

    private static ToolCommand[] Commands() =>
        [
            new EvalCommand(),
            new BatchCommand(),
            new TableCommand(),
            new MergeCommand(),
            new PfaffianCommand(),
            new FunctionsCommand(),
        ];

    private static ExitCode Dispatch(IReadOnlyList<string> arguments, Terminal terminal, CancellationToken cancellation)
    {
        var root = new Command(
            Name,
            "Hypergeometric functions of Horn type and their Laurent expansions in ε, to any number of digits."
        )
        {
            new HelpOption("--help", "-h") { Recursive = true },
            new Option<bool>("--version") { Description = "Show the release." },
        };
        var commands = Commands();
        foreach (var each in commands)
            root.Add(each);
        if (arguments is ["--version"])
        {
            terminal.Out.WriteLine(Release);
            return ExitCode.Success;
        }

        // With bundling, the expression -h*x would be the option -h.
        // An @ marks the file of an expression, not one of options.
        var line = root.Parse(arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        var command = line.CommandResult.Command as ToolCommand;
        if (line.Action is HelpAction)
        {
            line.Invoke(new() { Output = terminal.Out, EnableDefaultExceptionHandler = false });
            terminal.Out.WriteLine("Examples:");
            foreach (string example in command?.Examples ?? commands.Select(each => each.Examples[0]))
                terminal.Out.WriteLine($"  {Name} {example}");
            return ExitCode.Success;
        }

        if (command is null)
            throw Unknown("command", arguments[0], root.Subcommands, Name);

        // Whatever is no option is taken for an argument, which lets an expression start with a minus sign.
        var beforeDoubleDash = line.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash);
        Token? stray = beforeDoubleDash.FirstOrDefault(IsUnknownOption);
        if (stray is not null)
            throw Unknown("option", stray.Value.Split('=')[0], command.Options, $"{Name} {command.Name}");
        if (line.Action is ParseErrorAction)
        {
            string hint = line.UnmatchedTokens.Count > 0 ? "Put quotes around an expression, and see" : "See";
            throw ToolException.BadInput($"{line.Errors[0].Message} {hint} {Name} {command.Name} --help.");
        }

        return command.Run(line, terminal, cancellation);
    }

    private static bool IsUnknownOption(Token token) =>
        token.Type != TokenType.Option && token.Value is ['-', '-', >= 'a' and <= 'z', ..];

    private static ToolException Unknown(string what, string name, IEnumerable<Symbol> known, string call)
    {
        var nearest = Spelling.Nearest(name, known.Select(symbol => symbol.Name));
        return ToolException.BadInput($"'{name}' is no {what}. Did you mean {nearest}? See {call} --help.");
    }

    private static ExitCode Report(Terminal terminal, string message, ExitCode code)
    {
        try
        {
            terminal.Error.WriteLine(message);
        }
        catch (IOException)
        {
            // The log is on the same full disk. The exit status still tells.
        }

        return code;
    }
}
