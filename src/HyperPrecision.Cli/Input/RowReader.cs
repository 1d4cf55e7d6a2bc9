using System.Text;

namespace HyperPrecision.Cli.Input;

/// <summary>What stands between two cells. Each value is its character; <see cref="Spaces"/> is any run of white space.</summary>
internal enum Separator
{
    Tab = '\t',
    Semicolon = ';',
    Comma = ',',
    Spaces = ' ',
}

/// <summary>The text of a cell, without its quotes and the white space around it.</summary>
internal readonly record struct Cell(string Text, bool Quoted = false);

/// <summary>The cells that start on one line, less the empty ones at the end. A <paramref name="Problem"/> is in the last cell.</summary>
internal sealed record Row(long Line, IReadOnlyList<Cell> Cells, string? Problem = null)
{
    public string this[int column] => column < Cells.Count ? Cells[column].Text : "";
}

/// <summary>Splits lines into cells. Quotes are as in RFC 4180, so a quoted cell may hold separators and line ends.</summary>
internal static class RowReader
{
    /// <summary>The most characters in a row. It bounds the memory that a stray quote or a file without line ends can take.</summary>
    public const int MaxLength = 1_000_000;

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

    /// <summary>Whether the text starts with # or is the fence of a Markdown code block. A spreadsheet's #N/A is a value.</summary>
    public static bool IsComment(string text)
    {
        string start = text.TrimStart();
        return start.StartsWith("```", StringComparison.Ordinal)
            || (
                start.StartsWith('#')
                && !SpreadsheetErrors.Any(error => start.StartsWith(error, StringComparison.Ordinal))
            );
    }

    /// <summary>Splits the current line, and moves on to further ones while a quote is open.</summary>
    public static Row Split(IEnumerator<Line> lines, Separator separator)
    {
        long first = lines.Current.Number;
        var cells = new List<Cell>();
        var text = new StringBuilder();
        bool quoted = false,
            open = false;
        for (int length = 0; ; text.Append('\n'))
        {
            string line = lines.Current.Text;
            for (int i = 0; i < line.Length; i++)
            {
                char c = line[i];
                if (open && c == '"' && line.AsSpan(i + 1).StartsWith('"'))
                    text.Append(line[++i]);
                else if (open && c == '"')
                    open = false;
                else if (open)
                    text.Append(c);
                else if (separator == Separator.Spaces ? c is ' ' or '\t' : c == (char)separator)
                    EndCell();
                else if (c == '"' && text.Length == 0 && !quoted)
                    open = quoted = true;
                else if (text.Length > 0 || !char.IsWhiteSpace(c))
                    text.Append(c);
            }

            length += line.Length + 1;
            if (lines.Current.TooLong)
                return Broken(
                    $"the line has more than {MaxLength} characters. Is this a text file with a point on each line?"
                );
            if (!open)
                break;
            if (length > MaxLength || !lines.MoveNext())
                return Broken("a quote opens here and never closes. Close it, or write it twice inside a quoted cell.");
        }

        EndCell();
        return new(first, cells[..(cells.FindLastIndex(cell => cell.Text.Length > 0) + 1)]);

        void EndCell()
        {
            // Fixed-width exports pad with NUL, and DOS ends a file with Ctrl-Z.
            string content = text.Replace("\0", "").Replace("\u001A", "").ToString().Trim();
            if (separator != Separator.Spaces || quoted || content.Length > 0)
                cells.Add(new(content, quoted));
            text.Clear();
            quoted = false;
        }

        Row Broken(string problem) => new(first, [.. cells, new Cell("")], problem);
    }
}
