using System.CommandLine;

namespace HyperPrecision.Cli.Commands;

/// <summary><c>hyperprecision functions</c>.</summary>
internal sealed class FunctionsCommand : ToolCommand
{
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "One function, or a part of a name such as Appell. Without it, all are printed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public FunctionsCommand()
        : base("functions", "Print the named functions with their calls and series.") => Add(name);

    public override IReadOnlyList<string> Examples => ["functions AppellF4", "functions Horn", "functions"];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string wanted = line.GetValue(name) ?? "";
        var matches = NamedFunction
            .All.Where(function => function.Name.Contains(wanted, StringComparison.OrdinalIgnoreCase))
            .ToList();
        bool isFamily = matches.Count > 0 && !matches.Exists(function => function.Name.Length == wanted.Length);
        foreach (var function in isFamily ? matches : [NamedFunction.Get(wanted)])
            terminal.Out.WriteLine($"{function.Call}\n    {function.Series}");
        return ExitCode.Success;
    }
}
