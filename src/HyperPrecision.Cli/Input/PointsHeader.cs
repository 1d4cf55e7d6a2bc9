namespace HyperPrecision.Cli.Input;

/// <summary>
/// The header of a points file: where it is, what separates its cells, and which column holds each symbol.
/// </summary>
/// <param name="Names">The row of names as the file has it.</param>
/// <param name="LastLine">The line on which the header ends.</param>
/// <param name="Separator">What separates the cells, in the header and below it.</param>
/// <param name="SymbolColumns">For each symbol, its column from 0.</param>
internal sealed record PointsHeader(Row Names, long LastLine, Separator Separator, IReadOnlyList<int> SymbolColumns)
{
    /// <summary>The header is looked for among this many lines, not counting empty ones.</summary>
    private const int SearchedLines = 500;

    /// <summary>The most characters in those lines together, which are all held in memory.</summary>
    private const int SearchedCharacters = 4 * RowReader.MaxLength;

    /// <summary>The column of a symbol that the header does not name.</summary>
    private const int NoColumn = -1;

    /// <summary>
    /// In the order of preference. A single column has no separator, and its commas are then decimal commas.
    /// </summary>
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
        List<Line> top = TopLines(lines);
        List<Candidate> candidates = Candidates(top, symbols);

        // Counting the rows that fit is dear, so a line that is repeated is judged once.
        PointsHeader? best = candidates
            .Where(candidate => candidate.Header.NamesAll)
            .DistinctBy(candidate => candidate.Reading)
            .OrderByDescending(candidate => candidate.Header.CountFittingRows(top))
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
        !Fits(row) && !Match(row, symbols).Contains(NoColumn);

    private bool NamesAll => Names.Problem is null && !SymbolColumns.Contains(NoColumn);

    private static List<Line> TopLines(IEnumerable<Line> lines)
    {
        var top = new List<Line>();
        long characters = 0;
        foreach (Line line in lines.Where(line => !string.IsNullOrWhiteSpace(line.Text)).Take(SearchedLines))
        {
            characters += line.Text.Length;
            if (characters > SearchedCharacters)
                break;

            top.Add(line);
        }

        return top;
    }

    /// <summary>Every line, in each of its spellings, split by each separator.</summary>
    private static List<Candidate> Candidates(List<Line> top, IReadOnlyList<string> symbols)
    {
        var candidates = new List<Candidate>();
        for (int index = 0; index < top.Count; index++)
        {
            foreach (Line spelling in Spellings(top[index]))
            {
                // A quoted name may go on in the lines below.
                IEnumerable<Line> fromHere = top.Skip(index + 1).Prepend(spelling);
                foreach (Separator separator in Separators)
                    candidates.Add(new(Read(fromHere, separator, symbols), top[index].Text));
            }
        }

        return candidates;
    }

    private int CountFittingRows(IEnumerable<Line> lines) => RowsOf(lines).Count(Fits);

    private bool Fits(Row row) =>
        HasRoomFor(row) && SymbolColumns.All(column => NumberText.StartsLikeNumber(row[column]));

    /// <summary>A # starts a comment wherever it cannot be part of a text that is passed through.</summary>
    private Row WithoutComment(Row row)
    {
        if (row.Problem is not null)
            return row;

        for (int column = 0; column < row.Cells.Count; column++)
        {
            var (text, quoted) = row.Cells[column];
            int hash = text.IndexOf('#', StringComparison.Ordinal);
            bool looksLikeComment = hash >= 0 && !quoted && RowReader.IsComment(text[hash..]);
            bool isPassedThrough = column < Width && !SymbolColumns.Contains(column);
            if (!looksLikeComment || isPassedThrough)
                continue;

            List<Cell> cells = row.Cells.Take(column).ToList();
            if (hash > 0)
                cells.Add(new Cell(text[..hash].TrimEnd()));

            return row with
            {
                Cells = cells,
            };
        }

        return row;
    }

    /// <summary>
    /// The line without a # before it (NumPy and gnuplot write headers so), without a comment after it, and as it is.
    /// </summary>
    private static List<Line> Spellings(Line line)
    {
        var spellings = new List<Line>();
        string text = line.Text.TrimStart(' ');
        if (text.StartsWith('#'))
            spellings.Add(line with { Text = text[1..] });

        int comment = text.IndexOf(" #", StringComparison.Ordinal);
        if (comment > 0)
            spellings.Add(line with { Text = text[..comment] });

        spellings.Add(line);
        return spellings;
    }

    private static PointsHeader Read(IEnumerable<Line> lines, Separator separator, IReadOnlyList<string> symbols)
    {
        using IEnumerator<Line> source = lines.GetEnumerator();
        source.MoveNext();

        Row names = RowReader.Split(source, separator);
        long lastLine = names.Problem is null ? source.Current.Number : names.Line;
        return new(names, lastLine, separator, Match(names, symbols));
    }

    /// <summary>For each symbol, the first column that could hold it, or <see cref="NoColumn"/>.</summary>
    private static int[] Match(Row names, IReadOnlyList<string> symbols) =>
        [.. symbols.Select(symbol => ColumnsFor(symbol, names, symbols).FirstOrDefault(NoColumn))];

    /// <summary>The columns of that name; if there are none, those that differ in case and name no symbol.</summary>
    private static List<int> ColumnsFor(string symbol, Row names, IReadOnlyList<string> symbols)
    {
        var exact = new List<int>();
        var inOtherCase = new List<int>();
        for (int column = 0; column < names.Cells.Count; column++)
        {
            string name = names[column];
            if (name == symbol)
                exact.Add(column);
            else if (name.Equals(symbol, StringComparison.OrdinalIgnoreCase) && !symbols.Contains(name))
                inOtherCase.Add(column);
        }

        return exact.Count > 0 ? exact : inOtherCase;
    }

    private void RefuseAmbiguousNames(IReadOnlyList<string> symbols)
    {
        foreach (var (symbol, column) in symbols.Zip(SymbolColumns))
        {
            List<int> columns = ColumnsFor(symbol, Names, symbols);
            if (columns.Count > 1)
            {
                throw ToolException.BadInput(
                    $"line {Names.Line}, column {columns[1] + 1}: "
                        + $"both this column and column {column + 1} could hold {symbol}. Rename one of them."
                );
            }

            List<string> rivals = SymbolsIn(column, symbols);
            if (rivals.Count > 1)
            {
                throw ToolException.BadInput(
                    $"line {Names.Line}, column {column + 1}: {Typography.Quote(Names[column])} "
                        + $"could be {string.Join(" or ", rivals)}. Spell it as in the expression."
                );
            }
        }
    }

    private List<string> SymbolsIn(int column, IReadOnlyList<string> symbols) =>
        symbols.Where((_, i) => SymbolColumns[i] == column).ToList();

    /// <summary>Explains what is wrong with the line that comes closest to being a header.</summary>
    private static ToolException NotFound(
        List<Line> top,
        IEnumerable<PointsHeader> candidates,
        IReadOnlyList<string> symbols
    )
    {
        const string ZipSignature = "PK\u0003\u0004";

        string remedy = $"The header must name every free symbol of the expression: {string.Join(", ", symbols)}.";
        if (top.Count == 0)
            return ToolException.BadInput($"the file is empty. {remedy}");
        if (top[0].Text.StartsWith(ZipSignature, StringComparison.Ordinal))
            return ToolException.BadInput("this is a workbook or a ZIP archive. Save the sheet as CSV.");

        PointsHeader closest = candidates.MinBy(header => header.SymbolsIn(NoColumn, symbols).Count)!;
        Line line = top.Find(line => line.Number == closest.Names.Line);
        string place = $"line {line.Number}";
        if (closest.Names.Problem is { } problem)
            return ToolException.BadInput($"{place}, column {closest.Width}: {problem}");

        int undecodable = line.Text.IndexOf(LineReader.Undecodable, StringComparison.Ordinal);
        if (undecodable >= 0)
            return ToolException.BadInput($"{place}, character {undecodable + 1}: {LineReader.UndecodableAdvice}");

        string missing = string.Join(", ", closest.SymbolsIn(NoColumn, symbols));
        return ToolException.BadInput($"{place}, {Typography.Quote(line.Text)}, has no column {missing}. {remedy}");
    }

    /// <summary>A line read as a header, with the text that the file has there.</summary>
    private readonly record struct Candidate(PointsHeader Header, string Text)
    {
        /// <summary>Equal for two candidates that read the same text in the same way.</summary>
        public (string, Separator, int, int) Reading => (Text, Header.Separator, Header.Width, Header.SymbolColumns[0]);
    }
}
