namespace HyperPrecision.Cli.Input;

/// <summary>The header of a points file: where it is, what separates its cells, and which column holds each symbol.</summary>
/// <param name="Names">The row of names as the file has it.</param>
/// <param name="LastLine">The line on which the header ends.</param>
/// <param name="Separator">What separates the cells, in the header and below it.</param>
/// <param name="SymbolColumns">For each symbol, its column from 0.</param>
internal sealed record PointsHeader(Row Names, long LastLine, Separator Separator, IReadOnlyList<int> SymbolColumns)
{
    /// <summary>The header is looked for among this many lines, not counting empty ones.</summary>
    private const int SearchedLines = 500;

    /// <summary>In the order of preference. A single column has no separator, and its commas are then decimal commas.</summary>
    private static readonly Separator[] Separators =
    [
        Separator.Tab,
        Separator.Semicolon,
        Separator.Comma,
        Separator.Spaces,
    ];

    public int Width => Names.Cells.Count;

    /// <summary>
    /// A title such as "Scan in x and y" names the symbols too. So of all lines and separators that name them, the
    /// header is the one that most of the rows below it fit; then one that is no comment; then the lowest.
    /// </summary>
    public static PointsHeader Find(IEnumerable<Line> lines, IReadOnlyList<string> symbols)
    {
        long length = 0;
        var top = lines
            .Where(line => !string.IsNullOrWhiteSpace(line.Text))
            .Take(SearchedLines)
            .TakeWhile(line => (length += line.Text.Length) <= 4 * RowReader.MaxLength)
            .ToList();
        var candidates = (
            from index in Enumerable.Range(0, top.Count)
            from spelling in Spellings(top[index])
            from separator in Separators
            select (Header: Read(top.Skip(index + 1).Prepend(spelling), separator, symbols), top[index].Text)
        ).ToList();
        var best = candidates
            .Where(candidate => candidate.Header.NamesAll)
            .DistinctBy(candidate =>
                (candidate.Text, candidate.Header.Separator, candidate.Header.Width, candidate.Header.SymbolColumns[0])
            )
            .OrderByDescending(candidate => candidate.Header.RowsOf(top).Count(candidate.Header.Fits))
            .ThenBy(candidate => RowReader.IsComment(candidate.Text))
            .ThenByDescending(candidate => candidate.Header.LastLine)
            .Select(candidate => candidate.Header)
            .FirstOrDefault();
        if (best is null)
            throw NotFound(top, candidates.Select(candidate => candidate.Header), symbols);
        best.RefuseAmbiguousNames(symbols);
        return best;
    }

    /// <summary>The rows below this header, without comments at their ends.</summary>
    public IEnumerable<Row> RowsOf(IEnumerable<Line> lines) =>
        RowReader
            .Read(lines.SkipWhile(line => line.Number <= LastLine), Separator)
            .Select(WithoutComment)
            .Where(row => row.Cells.Count > 0);

    /// <summary>Spaces cannot show which cell is empty, so there every row must be full.</summary>
    public bool HasRoomFor(Row row) =>
        Separator == Separator.Spaces ? row.Cells.Count == Width : row.Cells.Count <= Width;

    /// <summary>Whether the row is a header too, as in files that were joined.</summary>
    public bool IsAnotherHeader(Row row, IReadOnlyList<string> symbols) =>
        !Fits(row) && !Match(row, symbols).Contains(-1);

    private bool NamesAll => Names.Problem is null && !SymbolColumns.Contains(-1);

    private bool Fits(Row row) =>
        HasRoomFor(row) && SymbolColumns.All(column => NumberText.StartsLikeNumber(row[column]));

    /// <summary>A # starts a comment wherever it cannot be part of a text that is passed through.</summary>
    private Row WithoutComment(Row row)
    {
        for (int column = 0; column < row.Cells.Count && row.Problem is null; column++)
        {
            var (text, quoted) = row.Cells[column];
            int hash = text.IndexOf('#', StringComparison.Ordinal);
            if (hash < 0 || quoted || !RowReader.IsComment(text[hash..]))
                continue;
            if (column >= Width || SymbolColumns.Contains(column))
            {
                var before = row.Cells.Take(column);
                return row with { Cells = hash == 0 ? [.. before] : [.. before, new Cell(text[..hash].TrimEnd())] };
            }
        }

        return row;
    }

    /// <summary>The line as it is, without a # before it (NumPy and gnuplot write headers so), and without a comment after it.</summary>
    private static IEnumerable<Line> Spellings(Line line)
    {
        string text = line.Text.TrimStart(' ');
        if (text.StartsWith('#'))
            yield return line with
            {
                Text = text[1..],
            };
        if (text.IndexOf(" #", StringComparison.Ordinal) is > 0 and int hash)
            yield return line with
            {
                Text = text[..hash],
            };
        yield return line;
    }

    private static PointsHeader Read(IEnumerable<Line> lines, Separator separator, IReadOnlyList<string> symbols)
    {
        using var source = lines.GetEnumerator();
        source.MoveNext();
        var names = RowReader.Split(source, separator);
        return new(names, names.Problem is null ? source.Current.Number : names.Line, separator, Match(names, symbols));
    }

    /// <summary>For each symbol the column of that name, else one that differs in case and is no symbol itself, else -1.</summary>
    private static int[] Match(Row names, IReadOnlyList<string> symbols) =>
        [.. symbols.Select(symbol => ColumnsFor(symbol, names, symbols).DefaultIfEmpty(-1).First())];

    private static IEnumerable<int> ColumnsFor(string symbol, Row names, IReadOnlyList<string> symbols)
    {
        var alike = Enumerable
            .Range(0, names.Cells.Count)
            .Where(column => names[column].Equals(symbol, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return alike.Exists(column => names[column] == symbol)
            ? alike.Where(column => names[column] == symbol)
            : alike.Where(column => !symbols.Contains(names[column]));
    }

    private void RefuseAmbiguousNames(IReadOnlyList<string> symbols)
    {
        foreach (var (symbol, column) in symbols.Zip(SymbolColumns))
        {
            if (ColumnsFor(symbol, Names, symbols).ToList() is [_, int second, ..])
            {
                throw ToolException.BadInput(
                    $"line {Names.Line}, column {second + 1}: both this column and column {column + 1} could hold {symbol}. Rename one of them."
                );
            }

            if (symbols.Where((_, i) => SymbolColumns[i] == column).ToList() is [_, _, ..] rivals)
            {
                throw ToolException.BadInput(
                    $"line {Names.Line}, column {column + 1}: {Typography.Quote(Names[column])} could be {string.Join(" or ", rivals)}. Spell it as in the expression."
                );
            }
        }
    }

    private static ToolException NotFound(
        List<Line> top,
        IEnumerable<PointsHeader> candidates,
        IReadOnlyList<string> symbols
    )
    {
        string remedy = $"The header must name every free symbol of the expression: {string.Join(", ", symbols)}.";
        if (top.Count == 0)
            return ToolException.BadInput($"the file is empty. {remedy}");
        if (top[0].Text.StartsWith("PK\u0003\u0004", StringComparison.Ordinal))
            return ToolException.BadInput("this is a workbook or a ZIP archive. Save the sheet as CSV.");

        var closest = candidates.MinBy(header => header.SymbolColumns.Count(column => column < 0))!;
        var missing = symbols.Where((_, i) => closest.SymbolColumns[i] < 0).ToList();
        var line = top.Find(line => line.Number == closest.Names.Line);
        return ToolException.BadInput(
            closest.Names.Problem is { } problem ? $"line {line.Number}, column {closest.Width}: {problem}"
            : line.Text.IndexOf(LineReader.Undecodable, StringComparison.Ordinal) is >= 0 and int bad
                ? $"line {line.Number}, character {bad + 1}: {LineReader.UndecodableAdvice}"
            : $"line {line.Number}, {Typography.Quote(line.Text)}, has no column {string.Join(", ", missing)}. {remedy}"
        );
    }
}
