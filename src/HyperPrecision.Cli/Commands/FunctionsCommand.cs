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
        : base("functions", "Print the functions with their calls, definitions and cuts.") => Add(name);

    public override IReadOnlyList<string> Examples => ["functions AppellF4", "functions Bessel", "functions"];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string wanted = line.GetValue(name) ?? "";
        List<Entry> matches = [.. NamedFunction.All.Select(Entry.Of).Concat(SpecialFunction.All.Select(Entry.Of))];
        matches.RemoveAll(entry => !entry.Name.Contains(wanted, StringComparison.OrdinalIgnoreCase));

        // A whole name hides those that it is a part of. For one that matches nothing, the library has the advice.
        if (matches.Exists(entry => entry.Name.Length == wanted.Length))
            matches.RemoveAll(entry => entry.Name.Length > wanted.Length);
        foreach (Entry entry in matches.Count > 0 ? matches : SpecialFunction.Get(wanted).Select(Entry.Of))
            terminal.Out.WriteLine(entry.Text);
        return ExitCode.Success;
    }

    private sealed record Entry(string Name, string Text)
    {
        public static Entry Of(NamedFunction function) => new(function.Name, $"{function.Call}\n    {function.Series}");

        public static Entry Of(SpecialFunction function) =>
            new(function.Name, $"{function.Call}\n    {function.Definition}\n    cut: {function.Cut}");
    }
}
