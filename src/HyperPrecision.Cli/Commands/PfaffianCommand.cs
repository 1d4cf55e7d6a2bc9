using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace HyperPrecision.Cli.Commands;

/// <summary><c>hyperprecision pfaffian</c>.</summary>
internal sealed class PfaffianCommand : ToolCommand
{
    private readonly ExpressionArgument expression = new();
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print the variables, the basis as exponents of θ, and the matrices as JSON.",
    };
    private readonly Option<bool> latex = new("--latex") { Description = "Print the system as LaTeX." };
    private readonly LimitOptions limits = new();

    public PfaffianCommand()
        : base("pfaffian", "Print the exact Pfaffian system of a series with symbols.")
    {
        Add(expression);
        Add(json);
        Add(latex);
        limits.AddTo(this);
    }

    public override IReadOnlyList<string> Examples =>
        [
            """pfaffian "AppellF2[a, b1, b2, c1, c2, x, y]" --json""",
            """pfaffian "Sum[Pochhammer[1 + eps, 2 m] x^m/(Pochhammer[c, m] m!), {m, 0, Infinity}]" --latex""",
        ];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        bool asJson = line.GetValue(json),
            asLatex = line.GetValue(latex);
        if (asJson && asLatex)
            throw ToolException.BadInput("--json and --latex exclude each other. Choose one.");
        var options = new ExpandOptions { Limits = limits.Read(line) };
        string text = expression.Read(line, terminal, options.Limits);
        try
        {
            var system = Hypergeometric.FindPfaffianSystem(Formula.Parse(text, options), options, null, cancellation);
            terminal.Out.WriteLine(
                asJson ? Json(system)
                : asLatex ? system.ToLatex()
                : system.ToString()
            );
            return ExitCode.Success;
        }
        catch (Exception problem) when (asJson && problem is FormatException or HyperPrecisionException)
        {
            terminal.Out.WriteLine(Answer.Json(null, Failure.Of(problem)));
            throw;
        }
    }

    private static string Json(PfaffianSystem system)
    {
        static string Quoted(object value) =>
            $"\"{JsonEncodedText.Encode(value.ToString()!, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
        static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";
        var matrices = system.Variables.Select(variable =>
            $"{Quoted(variable)}: {List(system.Matrices[variable].Select(row => List(row.Select(Quoted))))}"
        );
        return $"{{\"variables\": {List(system.Variables.Select(Quoted))}, \"basis\": {List(system.Basis.Exponents.Select(List))}, \"matrices\": {{{string.Join(", ", matrices)}}}}}";
    }
}
