using System.CommandLine;

namespace HyperPrecision.Cli.Commands;

/// <summary><c>hyperprecision eval</c>.</summary>
internal sealed class EvalCommand : ToolCommand
{
    private readonly ExpressionArgument expression = new();
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print the answer as batch does, with the uncertainties.",
    };
    private readonly Option<bool> latex = new("--latex") { Description = "Print the expansion as LaTeX." };
    private readonly RequestOptions options = new();

    public EvalCommand()
        : base("eval", "Expand one expression in ε.")
    {
        Add(expression);
        Add(json);
        Add(latex);
        options.AddTo(this);
    }

    public override IReadOnlyList<string> Examples =>
        [
            """eval "AppellF2[2, 3/2, 1 + eps, 4, -1 - eps, 3, 11/3]" --order 1 --digits 30""",
            """eval "Gamma[eps] Hypergeometric2F1[1, 1/2, 1 + eps, 3]" --order 2 --idelta +I --json""",
            "eval @sunset.m --order 0 --digits 50 --latex",
        ];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        bool asJson = line.GetValue(json),
            asLatex = line.GetValue(latex);
        if (asJson && asLatex)
            throw ToolException.BadInput("--json and --latex exclude each other. Choose one.");
        var request = options.Read(line);
        string text = expression.Read(line, terminal, request.Options.Limits);
        try
        {
            LaurentSeries series;
            using (var progress = new EvaluationProgress(terminal.Error, withBar: terminal.ErrorIsScreen))
                series = request.Expand(text, progress, cancellation);

            terminal.Out.WriteLine(
                asJson ? Answer.Json(null, series)
                : asLatex ? series.ToLatex()
                : series.ToString()
            );
            Caveats.Explain(series, terminal.Error);
            return ExitCode.Success;
        }
        catch (Exception problem)
            when (asJson && problem is FormatException or HyperPrecisionException or TimeoutException)
        {
            terminal.Out.WriteLine(Answer.Json(null, Failure.Of(problem)));
            throw;
        }
    }
}
