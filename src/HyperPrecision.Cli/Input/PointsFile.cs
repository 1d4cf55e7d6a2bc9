using System.Security.Cryptography;
using System.Text;

namespace HyperPrecision.Cli.Input;

/// <summary>A row of a points file. It has either a value for each symbol, or a failure.</summary>
/// <param name="Row">Counts the points from 1; titles, comments and empty rows do not count.</param>
/// <param name="Cells">One text for each column. Numbers under a symbol are in their clean spelling.</param>
/// <param name="Values">The values, in the order of the symbols.</param>
/// <param name="Failure">Why the row cannot be read.</param>
internal sealed record Point(long Row, IReadOnlyList<string> Cells, IReadOnlyList<Formula> Values, Failure? Failure);

/// <summary>How to read what a points file does not show by itself.</summary>
internal sealed record PointsFormat(Encoding? Encoding = null, DecimalMarks Decimal = DecimalMarks.None);

/// <summary>
/// A file of points, read in constant memory. A first pass counts the points, learns the decimal mark and refuses a
/// file whose structure is broken, so that no long run ends halfway for a reason that was there at its start.
/// </summary>
internal sealed class PointsFile
{
    private readonly Stream stream;
    private readonly Encoding? encoding;
    private readonly IReadOnlyList<string> symbols;
    private readonly PointsHeader header;
    private readonly NumberText numbers;

    /// <param name="stream">The file. It must be seekable, and stays the caller's to close.</param>
    /// <param name="symbols">The names that the header must have; at least one.</param>
    /// <param name="format">What the user said about the file.</param>
    /// <param name="cancellation">Stops the first pass.</param>
    public PointsFile(
        Stream stream,
        IReadOnlyList<string> symbols,
        PointsFormat format,
        CancellationToken cancellation = default
    )
    {
        this.stream = stream;
        this.symbols = symbols;
        encoding = format.Encoding;
        header = PointsHeader.Find(Lines(), symbols);
        RefuseBroken(header.Names);

        var marks = DecimalMarks.None;
        foreach (var row in Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            Count++;
            foreach (int column in header.SymbolColumns)
                marks |= NumberText.Evidence(row[column]);
        }

        bool isDeclared = format.Decimal != DecimalMarks.None;
        numbers = new(isDeclared ? format.Decimal : marks, isDeclared);

        string[] names = Texts(header.Names);
        foreach (var (symbol, column) in symbols.Zip(header.SymbolColumns))
            names[column] = symbol;
        Columns = names;
    }

    /// <summary>The names of the columns, with the symbols spelled as in the expression.</summary>
    public IReadOnlyList<string> Columns { get; }

    public long Count { get; }

    /// <summary>The SHA-256 of the bytes that the file has now, in hexadecimal.</summary>
    public string Hash()
    {
        stream.Position = 0;
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Reads the points whose row numbers are wanted, lazily and in order.</summary>
    /// <param name="wanted">Selects by <see cref="Point.Row"/>.</param>
    /// <param name="parse">Parses the text of a value.</param>
    public IEnumerable<Point> Read(Func<long, bool> wanted, Func<string, Formula> parse)
    {
        long number = 0;
        foreach (var row in Rows())
        {
            number++;
            if (wanted(number))
                yield return ToPoint(number, row, parse);
        }
    }

    private Point ToPoint(long number, Row row, Func<string, Formula> parse)
    {
        string[] cells = Texts(row);
        if (!header.HasRoomFor(row))
            return new(number, cells, [], WrongWidth(row));

        // The cells after a bad one are still read, for their clean spelling. The first failure is the one reported.
        var values = new List<Formula>();
        Failure? failure = null;
        foreach (int column in header.SymbolColumns)
        {
            try
            {
                var (clean, text) = numbers.Read(row[column]);
                Formula value = parse(text);
                if (value.Symbols.Count > 0)
                    throw NumberText.NotANumber(row[column]);

                values.Add(value);
                cells[column] = clean;
            }
            catch (Exception problem) when (problem is FormatException or HyperPrecisionException)
            {
                failure ??= BadCell(row, column, problem);
            }
        }

        return new(number, cells, failure is null ? values : [], failure);
    }

    private Failure WrongWidth(Row row)
    {
        string remedy = header.Separator switch
        {
            Separator.Comma => "Put quotes around cells that hold a comma, or write decimal points.",
            Separator.Spaces => "Put quotes around cells that are empty or hold a space.",
            _ => "Give every column a name.",
        };
        int column = Math.Min(row.Cells.Count, header.Width) + 1;
        return Failure.Syntax(
            $"line {row.Line}, column {column}: "
                + $"the row has {row.Cells.Count} cells, but the header has {header.Width}. {remedy}"
        );
    }

    private Failure BadCell(Row row, int column, Exception problem)
    {
        // The parser speaks of a formula, where the user meant to write a number.
        Failure cause = Failure.Of(problem is SyntaxException ? NumberText.NotANumber(row[column]) : problem);
        return cause with { Message = $"line {row.Line}, column {column + 1} ({Columns[column]}): {cause.Message}" };
    }

    private string[] Texts(Row row) => [.. Enumerable.Range(0, header.Width).Select(column => row[column])];

    private IEnumerable<Line> Lines()
    {
        stream.Position = 0;
        return LineReader.Read(stream, RowReader.MaxLength, encoding);
    }

    private IEnumerable<Row> Rows()
    {
        foreach (var row in header.RowsOf(Lines()))
        {
            RefuseBroken(row);
            if (!header.IsAnotherHeader(row, symbols))
            {
                yield return row;
            }
            else if (!Texts(row).SequenceEqual(Texts(header.Names), StringComparer.Ordinal))
            {
                throw ToolException.BadInput(
                    $"line {row.Line}, column 1: this is a second header, unlike that on line {header.Names.Line}. "
                        + "Give all rows the same columns."
                );
            }
        }
    }

    private static void RefuseBroken(Row row)
    {
        if (row.Problem is not null)
            throw ToolException.BadInput($"line {row.Line}, column {row.Cells.Count}: {row.Problem}");
        for (int column = 0; column < row.Cells.Count; column++)
        {
            if (row[column].Contains(LineReader.Undecodable, StringComparison.Ordinal))
            {
                throw ToolException.BadInput($"line {row.Line}, column {column + 1}: {LineReader.UndecodableAdvice}");
            }
        }
    }
}
