using System.CommandLine;
using System.Text;
using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Commands;

/// <summary>An expression on the command line, in a file or on standard input.</summary>
internal sealed class ExpressionArgument : Argument<string>
{
    public ExpressionArgument()
        : base("EXPR") =>
        Description =
            "The expression in Mathematica's input form, or @FILE to read it from a file, or - for standard input.";

    /// <summary>
    /// The text of the expression. Reading stops a little past the limit, which the parser then reports.
    /// </summary>
    public string Read(ParseResult line, Terminal terminal, Limits limits)
    {
        string given = line.GetRequiredValue(this);
        if (given != "-" && !given.StartsWith('@'))
            return given.Trim();

        using var stream = terminal.OpenRead(given == "-" ? given : given[1..]);
        var text = new StringBuilder();
        foreach (var (number, content, tooLong) in LineReader.Read(stream, limits.MaxTextLength))
        {
            if (content.IndexOf(LineReader.Undecodable, StringComparison.Ordinal) is >= 0 and int bad)
            {
                throw ToolException.BadInput(
                    $"line {number}, column {bad + 1}: the expression is not valid UTF-8. Save its file as UTF-8."
                );
            }

            // A comment leaves an empty line, so that positions in messages are those in the file.
            text.Append(RowReader.IsComment(content) ? "" : content);
            if (tooLong || text.Length > limits.MaxTextLength)
                return text.Append('\n').ToString();
            text.Append('\n');
        }

        return text.ToString().TrimEnd();
    }
}
