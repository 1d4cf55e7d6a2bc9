using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// Evaluates an expression at the points of a file, and appends the lines of each point as soon as it is its turn.
/// </summary>
internal sealed class Scan
{
    /// <summary>
    /// The first failures are shown at once, so that a mistake in all rows does not cost a whole run.
    /// </summary>
    private const int ShownFailures = 3;

    private readonly PreparedFunction function;
    private readonly ExpandOptions options;
    private readonly TimeLimit timeLimit;

    /// <summary>Refuses an expression or a request that would fail at every point.</summary>
    public Scan(string expression, Request request)
    {
        Formula formula = Formula.Parse(expression, request.Options);
        Order = request.OrderFor(formula);
        Digits = request.DigitsFor(formula);
        options = request.OptionsFor(formula);
        timeLimit = request.TimeLimit;
        function = Hypergeometric.Prepare(formula, options);
        Symbols = function.Formula.Symbols;

        // With no points, this only checks the order and the digits.
        _ = function.EvaluateMany([], Order, Digits);
        if (Symbols.Count == 0)
        {
            throw ToolException.BadInput(
                "The expression has no free symbol, so all rows would be the same. "
                    + "Use eval, or put in the names of columns."
            );
        }
    }

    public int Order { get; }

    public int Digits { get; }

    /// <summary>Those that take their values from columns.</summary>
    public IReadOnlyList<string> Symbols { get; private set; }

    /// <summary>Those of the points that have been written.</summary>
    public Caveats Caveats { get; } = new();

    /// <summary>Finds the column of each symbol. <c>Catalan</c> is the constant unless it has one.</summary>
    public PointsFile Open(Stream stream, PointsFormat format, CancellationToken cancellation)
    {
        const string Catalan = nameof(Special.Catalan);
        try
        {
            return new(stream, Symbols, format, cancellation);
        }
        catch (ToolException) when (Symbols.Count > 1 && Symbols.Contains(Catalan))
        {
            Symbols = [.. Symbols.Where(symbol => symbol != Catalan)];
            return new(stream, Symbols, format, cancellation);
        }
    }

    /// <summary>
    /// Writes the points of the shard that come after the <paramref name="kept"/> ones, and returns the tally of all.
    /// </summary>
    public Tally Write(
        PointsFile points,
        Shard shard,
        Tally kept,
        Stream table,
        TableVersion version,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        IEnumerable<Point> remaining = points.Read(
            wanted: row => shard.Holds(row) && row >= shard.RowAfter(kept.Done),
            parse: ParseCell
        );

        // The library reads a bounded number of points ahead of its results. A row that cannot be read goes in with no
        // values, which fails at once and keeps the two sequences in step.
        var underWay = new Queue<Point>();
        var values = remaining.Select(point =>
        {
            underWay.Enqueue(point);
            Dictionary<string, Formula> byName = Symbols.Zip(point.Values).ToDictionary();

            // A column e that the expression does not use may have been meant in 2e+1. Any value brings that warning.
            if (points.Columns.Contains("e") && !Symbols.Contains("e"))
                byName.Add("e", 0);
            return byName;
        });

        // The bar would run into the lines of a table on standard output.
        bool isTableShown = table == terminal.Output && terminal.OutputIsShown;
        bool isBarShown = terminal.ErrorIsScreen && !isTableShown;
        using var bar = new ProgressBar(terminal.Error, isBarShown, kept.Done, shard.ShareOf(points.Count));

        var tally = kept;
        foreach (Result result in Evaluate(values, cancellation))
        {
            var point = underWay.Dequeue();
            var failure = point.Failure ?? (result.Error is null ? null : Failure.Of(result.Error));
            byte[] lines = failure is null
                ? TableFormat.Lines(point, result.Value!, version)
                : TableFormat.Lines(point, failure, version);
            Append(table, lines);

            tally = tally.Add(failure is not null);
            bar.Advance();
            if (failure is not null && tally.Failed - kept.Failed <= ShownFailures)
                bar.WriteLine($"row {point.Row}: {failure}");
            if (failure is not null)
                continue;

            Caveats.Count(result.Value!);
            if (version == TableVersion.One)
            {
                foreach (string warning in Caveats.BeyondStatus(result.Value!))
                    bar.WriteLine($"row {point.Row}: warning: {warning}");
            }
        }

        return tally;
    }

    private Formula ParseCell(string text)
    {
        // As statements, two values that a wrong separator has joined would pass for the second.
        if (text.AsSpan().ContainsAny(';', '='))
            throw new FormatException("A cell holds one value, with no ; or =.");

        Formula value = Formula.Parse(text, options);
        return value.RequestedOrder is null
            ? value
            : throw new FormatException("An expansion is no value of a symbol.");
    }

    /// <summary>The results, lazily and in the order of the points.</summary>
    private IEnumerable<Result> Evaluate(
        IEnumerable<Dictionary<string, Formula>> points,
        CancellationToken cancellation
    )
    {
        if (timeLimit.Seconds is null)
        {
            IEnumerable<PointResult> results = function.EvaluateMany(points, Order, Digits, cancellation);
            return results.Select(result => new Result(result.Value, result.Error));
        }

        // Each point needs a token of its own. The threads share out the points, so each point runs on one thread.
        PreparedFunction serial = Hypergeometric.Prepare(function.Formula, options with { MaxThreads = 1 });
        int threads = Math.Min(options.MaxThreads ?? int.MaxValue, Environment.ProcessorCount);
        return ParallelSequence.Map(
            points,
            (point, stop) => EvaluateInTime(serial, point, stop),
            threads,
            cancellation
        );
    }

    private Result EvaluateInTime(
        PreparedFunction serial,
        Dictionary<string, Formula> point,
        CancellationToken cancellation
    )
    {
        try
        {
            LaurentSeries value = timeLimit.Run(
                stop => serial.Evaluate(point, Order, Digits, progress: null, stop),
                cancellation
            );
            return new(value, Error: null);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new(Value: null, error);
        }
    }

    private static void Append(Stream table, byte[] lines)
    {
        try
        {
            table.Write(lines);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports EFBIG.
            throw new IOException("The table has reached the largest size that a file may have here");
        }
    }

    /// <summary>A value or an error.</summary>
    private readonly record struct Result(LaurentSeries? Value, Exception? Error);
}
