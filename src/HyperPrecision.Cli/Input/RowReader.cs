using System.Text;

namespace HyperPrecision.Cli.Input;

/// <summary>
/// What stands between two cells. Each value is its character; <see cref="Spaces"/> is any run of white space.
/// </summary>
internal enum Separator
{
    Tab = '\t',
    Semicolon = ';',
    Comma = ',',
    Spaces = ' ',
}

/// <summary>The text of a cell, without its quotes and the white space around it.</summary>
internal readonly record struct Cell(string Text, bool Quoted = false);

/// <summary>
/// The cells that start on one line, less the empty ones at the end. A <paramref name="Problem"/> is in the last cell.
/// </summary>
internal sealed record Row(long Line, IReadOnlyList<Cell> Cells, string? Problem = null)
{
    public string this[int column] => column < Cells.Count ? Cells[column].Text : "";
}

/// <summary>
/// Splits lines into cells. Quotes are as in RFC 4180, so a quoted cell may hold separators and line ends.
/// </summary>
internal static class RowReader
{
    /// <summary>
    /// The most characters in a row. It bounds the memory that a stray quote or a file without line ends can take.
    /// </summary>
    public const int MaxLength = 1_000_000;

    private const string UnclosedQuote =
        "a quote opens here and never closes. Close it, or write it twice inside a quoted cell.";

    private static readonly string[] SpreadsheetErrors =
    [
        "#DIV/0!",
        "#N/A",
        "#NAME?",
        "#NULL!",
        "#NUM!",
        "#REF!",
        "#VALUE!",
    ];

    /// <summary>The rows that are neither comments nor empty.</summary>
    public static IEnumerable<Row> Read(IEnumerable<Line> lines, Separator separator)
    {
        using var source = lines.GetEnumerator();
        while (source.MoveNext())
        {
            if (IsComment(source.Current.Text))
                continue;
            var row = Split(source, separator);
            if (row.Cells.Count > 0)
                yield return row;
        }
    }

    /// <summary>
    /// Whether the text starts with # or is the fence of a Markdown code block. A spreadsheet's #N/A is a value.
    /// </summary>
    public static bool IsComment(string text)
    {
        string start = text.TrimStart();
        if (start.StartsWith("```", StringComparison.Ordinal))
            return true;

        return start.StartsWith('#') && !StartsWithSpreadsheetError(start);
    }

    /// <summary>Splits the current line, and moves on to further ones while a quote is open.</summary>
    public static Row Split(IEnumerator<Line> lines, Separator separator)
    {
        var row = new RowBuilder(lines.Current.Number, separator);
        int length = 0;
        while (true)
        {
            Line line = lines.Current;
            row.Append(line.Text);
            if (line.TooLong)
            {
                return row.Broken(
                    $"the line has more than {MaxLength} characters. Is this a text file with a point on each line?"
                );
            }

            if (!row.IsQuoteOpen)
                return row.Finish();

            length += line.Text.Length + 1;
            bool goesOn = length <= MaxLength && lines.MoveNext();
            if (!goesOn)
                return row.Broken(UnclosedQuote);

            row.Append("\n");
        }
    }

    private static bool StartsWithSpreadsheetError(string text) =>
        SpreadsheetErrors.Any(error => text.StartsWith(error, StringComparison.Ordinal));

    /// <summary>The cells of one row, as its characters come in.</summary>
    private sealed class RowBuilder(long firstLine, Separator separator)
    {
        private readonly List<Cell> cells = [];

        // The cell that is being read.
        private readonly StringBuilder text = new();
        private bool isQuoted;

        public bool IsQuoteOpen { get; private set; }

        public void Append(string line)
        {
            for (int i = 0; i < line.Length; i++)
            {
                if (!IsQuoteOpen)
                {
                    AppendOutsideQuotes(line[i]);
                }
                else if (line[i] != '"')
                {
                    text.Append(line[i]);
                }
                else if (line.AsSpan(i + 1).StartsWith('"'))
                {
                    // Two quotes stand for one.
                    text.Append('"');
                    i++;
                }
                else
                {
                    IsQuoteOpen = false;
                }
            }
        }

        public Row Finish()
        {
            EndCell();
            int lastFilled = cells.FindLastIndex(cell => cell.Text.Length > 0);
            return new(firstLine, cells[..(lastFilled + 1)]);
        }

        public Row Broken(string problem) => new(firstLine, [.. cells, new Cell("")], problem);

        private void AppendOutsideQuotes(char c)
        {
            bool isSeparator = separator == Separator.Spaces ? c is ' ' or '\t' : c == (char)separator;
            bool isAtStart = text.Length == 0;
            if (isSeparator)
            {
                EndCell();
            }
            else if (c == '"' && isAtStart && !isQuoted)
            {
                isQuoted = true;
                IsQuoteOpen = true;
            }
            else if (!isAtStart || !char.IsWhiteSpace(c))
            {
                text.Append(c);
            }
        }

        private void EndCell()
        {
            // Fixed-width exports pad with NUL, and DOS ends a file with Ctrl-Z.
            string content = text.Replace("\0", "").Replace("\u001A", "").ToString().Trim();
            bool isWithinRunOfSpaces = separator == Separator.Spaces && !isQuoted && content.Length == 0;
            if (!isWithinRunOfSpaces)
                cells.Add(new(content, isQuoted));

            text.Clear();
            isQuoted = false;
        }
    }
}
