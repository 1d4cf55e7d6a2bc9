using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Tables;

/// <summary>
/// The lines of a table: RFC 4180 in UTF-8, with line feeds. The last line of a point has the requested order for its
/// power, or no power if the point failed. <see cref="TableReader"/> relies on that to tell a whole point from a
/// torn one.
/// </summary>
internal static partial class TableFormat
{
    private static readonly string[] ResultColumns = ["power", "re", "im", "uncertainty", "status"];

    /// <summary>Version 2 has these at the end, so that every other column keeps its position and its values.</summary>
    private static readonly string[] AddedColumns = ["omitted_below", "warnings"];

    /// <summary>
    /// No name of ours is that of an input column, so that programs can pick columns by name. Each column of version 1
    /// has the same name in version 2, so it is an added column that gives way.
    /// </summary>
    public static byte[] Header(IReadOnlyList<string> inputColumns, TableVersion version)
    {
        IEnumerable<string> added = version == TableVersion.One ? [] : AddedColumns.Select(NameOfAdded);
        string[] names = ["row", .. inputColumns.Select(NameOfInput).Select(Cell), .. ResultColumns, .. added];
        return Encoding.UTF8.GetBytes(string.Join(',', names) + "\n");

        string NameOfInput(string name) =>
            name == "row" || ResultColumns.Contains(name) ? Unused("input_", name) : name;

        string NameOfAdded(string name) => Unused("result_", name);

        // The name, with the prefix as often as it takes to differ from all input columns.
        string Unused(string prefix, string name)
        {
            while (inputColumns.Contains(name))
                name = prefix + name;
            return name;
        }
    }

    public static byte[] Lines(Point point, Failure failure, TableVersion version)
    {
        string status = Cell(failure.ToString().ReplaceLineEndings(" "));
        string added = version == TableVersion.One ? "" : ",,";
        return Encoding.UTF8.GetBytes($"{Start(point)},,,,,{status}{added}\n");
    }

    /// <summary>A series that vanishes through its order still gets the line of that order.</summary>
    public static byte[] Lines(Point point, LaurentSeries series, TableVersion version)
    {
        string start = Start(point);
        string status = series.IsFinitePart ? "finite-part" : "ok";
        string added = version == TableVersion.One ? "" : AddedCells(series);

        var lines = new StringBuilder();
        for (int power = Math.Min(series.LowestPower, series.Order); power <= series.Order; power++)
        {
            var (re, im, uncertainty) = series[power].ToDecimalStrings();
            lines.Append(CultureInfo.InvariantCulture, $"{start},{power},{re},{im},{uncertainty},{status}{added}\n");
        }

        return Encoding.UTF8.GetBytes(lines.ToString());
    }

    /// <summary>A line of version 2 as version 1 has it. The cells that go hold no comma.</summary>
    public static byte[] InVersionOne(ReadOnlySpan<byte> line)
    {
        for (int i = 0; i < AddedColumns.Length; i++)
            line = line[..line.LastIndexOf((byte)',')];
        return [.. line, (byte)'\n'];
    }

    /// <summary>
    /// A spreadsheet runs a cell that starts with = + - or @, so an apostrophe goes before any such text but a plain
    /// number. A spreadsheet that splits at semicolons or tabs ignores our quotes, so the same holds after those.
    /// </summary>
    public static string Cell(string text)
    {
        text = ControlCharacter().Replace(text, "");
        if (!PlainNumber().IsMatch(text))
            text = FormulaStart().Replace(text, "$1'$2");
        return text.AsSpan().ContainsAny(",\"\n;\t")
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static string AddedCells(LaurentSeries series) =>
        $",{Caveats.OmittedBelow(series)},{string.Join(' ', series.Warnings)}";

    private static string Start(Point point) => $"{point.Row},{string.Join(',', point.Cells.Select(Cell))}";

    [GeneratedRegex(@"[\p{Cc}-[\t\n]]")]
    private static partial Regex ControlCharacter();

    [GeneratedRegex(@"^[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"(^|[;\t\n])([\s""-[\t\n]]*[=+\-@＝＋－＠])")]
    private static partial Regex FormulaStart();
}
