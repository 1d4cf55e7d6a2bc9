using System.CommandLine;
using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Commands;

/// <summary><c>hyperprecision batch</c>.</summary>
internal sealed class BatchCommand : ToolCommand
{
    // JSON may spend six characters on one of the expression, and the other keys need room too.
    private const long CharactersPerEscape = 6;
    private const long RoomForOtherKeys = 100_000;

    // Well within what a string can hold.
    private const long MaxLineLength = 500_000_000;

    private readonly Argument<string> file = new("FILE")
    {
        Description =
            "One JSON request on each line, or - for standard input. The options are the defaults of the requests.",
    };
    private readonly EncodingOption encoding = new();
    private readonly RequestOptions options = new();

    public BatchCommand()
        : base("batch", "Answer JSON requests, each line as it arrives.")
    {
        Add(file);
        encoding.AddTo(this);
        options.AddTo(this);
    }

    public override IReadOnlyList<string> Examples => ["batch requests.jsonl", "batch - --digits 30"];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var defaults = options.Read(line);
        long longestRequest = CharactersPerEscape * defaults.Options.Limits.MaxTextLength + RoomForOtherKeys;
        int maxLength = (int)Math.Min(longestRequest, MaxLineLength);

        using var stream = terminal.OpenRead(line.GetRequiredValue(file));
        var lines = LineReader.Read(stream, maxLength, encoding.Read(line));

        // A caller on a pipe waits for an answer to each line, so only a file can have a title.
        if (line.GetValue(file) != "-" && stream.CanSeek)
        {
            var title = BatchLine.Title(lines);
            foreach (var (number, text, _) in title)
                terminal.Error.WriteLine($"note: line {number}, {Typography.Quote(text)}, is taken for a title.");
            stream.Position = 0;
            lines = lines.Where(each => !title.Contains(each));
        }

        var code = ExitCode.Success;
        var caveats = new Caveats();
        foreach (var request in lines)
        {
            cancellation.ThrowIfCancellationRequested();
            if (BatchLine.IsBlank(request.Text))
                continue;

            var (answer, failed) = request.TooLong
                ? RefuseTooLong(request, maxLength)
                : Respond(request, defaults, caveats, terminal.Error, cancellation);
            terminal.Out.WriteLine(answer);
            if (failed)
                code = ExitCode.SomeFailed;
        }

        // Only at the end: a caller on a pipe may never read standard error, which would then fill up.
        caveats.Summarize(terminal.Error);
        return code;
    }

    private static (string Answer, bool Failed) RefuseTooLong(Line line, int maxLength)
    {
        var failure = new Failure(
            "limit",
            $"line {line.Number} has more than {maxLength} characters. Shorten it, or raise --max-text-length."
        );
        return (Answer.Json(null, failure), Failed: true);
    }

    private static (string Answer, bool Failed) Respond(
        Line line,
        Request defaults,
        Caveats caveats,
        TextWriter log,
        CancellationToken cancellation
    )
    {
        string? id = null;
        try
        {
            var fields = new BatchLine(line);
            id = fields.Id;
            var request = new Request(
                fields.Value("order", text => Setting.Order(text), defaults.Order),
                fields.Value("digits", text => Setting.Count(text), defaults.Digits),
                fields.Value("idelta", text => Setting.Side(text), defaults.Side),
                defaults.Options with
                {
                    Contour = fields.Value("contour", Setting.Path, defaults.Options.Contour),
                    RequireProof = fields.Value("proved", Setting.Switch, defaults.Options.RequireProof),
                },
                defaults.TimeLimit
            );

            using var progress = request.Options.VerboseMode ? new EvaluationProgress(log, withBar: false) : null;
            LaurentSeries series = request.Expand(fields.Expression, progress, cancellation);
            caveats.Count(series);
            return (Answer.Json(id, series), Failed: false);
        }
        catch (Exception problem) when (problem is not OperationCanceledException)
        {
            return (Answer.Json(id, Failure.Of(problem)), Failed: true);
        }
    }
}
