using System.CommandLine;
using HyperPrecision.Cli.Input;
using HyperPrecision.Cli.Tables;

namespace HyperPrecision.Cli.Commands;

/// <summary><c>hyperprecision table</c>.</summary>
internal sealed class TableCommand : ToolCommand
{
    private readonly ExpressionArgument expression = new();
    private readonly Argument<string> pointsFile = new("POINTS")
    {
        Description = "A CSV file whose header names the free symbols of EXPR, or - for standard input.",
    };
    private readonly OutputOptions output = new();
    private readonly Option<bool> resume = new("--resume")
    {
        Description = "Finish the output of an interrupted run of this command, or start it if there is none.",
    };
    private readonly TextOption shard = new(
        "--shard",
        "I/N",
        "Compute only every N-th row, from row I on. Join the shards with merge."
    );
    private readonly TextOption decimalMark = new(
        "--decimal",
        "point|comma",
        "The decimal mark of POINTS, where the file does not show it."
    );
    private readonly EncodingOption encoding = new();
    private readonly RequestOptions options = new();

    public TableCommand()
        : base("table", "Expand an expression at every point of a file.")
    {
        Add(expression);
        Add(pointsFile);
        output.AddTo(this);
        Add(resume);
        Add(shard);
        Add(decimalMark);
        encoding.AddTo(this);
        options.AddTo(this, withVerbose: false);
    }

    public override IReadOnlyList<string> Examples =>
        [
            """table "AppellF4[1, 1/2, 1 + eps, 3/2, x, y]" points.csv --order 1 --digits 20 --output scan.csv""",
            "table @sunset.m points.csv --output scan.csv --resume",
            "table @sunset.m points.csv --shard 3/8 --output part-3.csv --resume",
        ];

    public override ExitCode Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var request = options.Read(line);
        var format = new PointsFormat(encoding.Read(line), decimalMark.Read(line, Setting.Mark, DecimalMarks.None));
        Shard rows = shard.Read(line, ParseShard, Shard.Whole);
        string source = line.GetRequiredValue(pointsFile);
        string? path = OutputPath(line, source);

        string text = expression.Read(line, terminal, request.Options.Limits);
        var scan = new Scan(text, request);
        using var stream = Seekable(terminal.OpenRead(source));
        PointsFile points = scan.Open(stream, format, cancellation);
        if (path is null)
        {
            terminal.Output.Write(TableFormat.Header(points.Columns, TableVersion.Latest));
            Tally printed = scan.Write(
                points,
                rows,
                kept: default,
                terminal.Output,
                TableVersion.Latest,
                terminal,
                cancellation
            );
            scan.Caveats.Summarize(terminal.Error);
            return printed.Conclude(terminal.Error);
        }

        var manifest = new Manifest(
            text,
            scan.Order,
            scan.Digits,
            Settings(line, format),
            points.Hash(),
            points.Count,
            rows
        );
        var (file, kept, version) = TableFile.Open(
            path,
            manifest,
            points.Columns,
            line.GetValue(resume),
            output.Overwrite(line),
            terminal.Error,
            cancellation
        );
        using (file)
        {
            try
            {
                long share = rows.ShareOf(points.Count);
                if (kept.Done > 0)
                    terminal.Error.WriteLine($"Resuming {path}: {kept.Done} of {share} points are done.");

                Tally tally = scan.Write(points, rows, kept, file, version, terminal, cancellation);
                file.Flush(flushToDisk: true);
                if (points.Hash() != manifest.PointsHash)
                    throw PointsChanged(source, path);

                scan.Caveats.Summarize(terminal.Error);
                return tally.Conclude(terminal.Error);
            }
            catch (IOException problem)
            {
                throw Unfinished(ExitCode.FileProblem, problem.Message, path);
            }
            catch (OperationCanceledException)
            {
                throw Unfinished(ExitCode.Interrupted, "interrupted", path);
            }
        }
    }

    private static Shard ParseShard(string text) =>
        Shard.Parse(text)
        ?? throw new FormatException($"'{text}' is no shard. Give I/N with I from 1 to N, such as 3/8.");

    private static ToolException PointsChanged(string source, string path) =>
        ToolException.FileProblem(
            $"{source} changed during the run, so {path} may mix old and new points. Run again with --overwrite."
        );

    private static ToolException Unfinished(ExitCode code, string cause, string path) =>
        new(code, $"{cause}. The same command with --resume finishes {path}.");

    /// <summary>The file to write, or null for standard output. Refuses inputs and outputs that clash.</summary>
    private string? OutputPath(ParseResult line, string pointsSource)
    {
        string expressionSource = line.GetRequiredValue(expression);
        string expressionFile = expressionSource.StartsWith('@') ? expressionSource[1..] : "";
        string? path = output.Path(line, inputs: [pointsSource, expressionFile]);
        if (path is null && line.GetValue(resume))
            throw ToolException.BadInput("--resume needs a file. Name it with --output.");

        if (pointsSource == "-" && expressionSource == "-")
        {
            throw ToolException.BadInput(
                "EXPR and POINTS cannot both come from standard input. Put one of them in a file."
            );
        }

        return path;
    }

    private Dictionary<string, string> Settings(ParseResult line, PointsFormat format)
    {
        var settings = options.Settings(line);
        if (format.Encoding is not null)
            settings["encoding"] = format.Encoding.WebName;
        if (format.Decimal != DecimalMarks.None)
            settings["decimal"] = format.Decimal == DecimalMarks.Comma ? "comma" : "point";
        return settings;
    }

    /// <summary>
    /// The points are read more than once, so those from a pipe are first copied to a file that not even a kill leaves
    /// behind.
    /// </summary>
    private static Stream Seekable(Stream stream)
    {
        if (stream.CanSeek)
            return stream;
        string path = Path.GetTempFileName();
        var copy = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        using (stream)
            stream.CopyTo(copy);
        return copy;
    }
}
