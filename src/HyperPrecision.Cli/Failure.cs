using System.Text.Json;
using System.Text.RegularExpressions;

namespace HyperPrecision.Cli;

/// <summary>
/// Why an expression has no value. <paramref name="Kind"/> is the word that <c>batch</c> and <c>table</c> print.
/// </summary>
internal sealed partial record Failure(string Kind, string Message)
{
    public static Failure Syntax(string message) => new("syntax", message);

    public static Failure Of(Exception exception) =>
        exception switch
        {
            FormatException => Syntax(exception.Message),
            UndefinedException => Verdict("undefined", exception),
            DivergentException => Verdict("divergent", exception),
            UnsupportedException => Verdict("unsupported", exception),
            LimitException => Verdict("limit", exception),
            PrecisionException => Verdict("precision", exception),
            TimeoutException => new("limit", exception.Message),
            OutOfMemoryException => new("limit", "The memory ran out. Ask for fewer digits or a lower order."),
            _ => new(
                "unsupported",
                "This is a bug in HyperPrecision; please report it with the input. "
                    + $"{exception.GetType().Name}: {exception.Message}"
            ),
        };

    public static ExitCode ExitCodeOf(Exception exception) =>
        exception switch
        {
            FormatException => ExitCode.BadInput,
            HyperPrecisionException or TimeoutException or OutOfMemoryException => ExitCode.NoValue,
            _ => ExitCode.InternalError,
        };

    public override string ToString() => $"{Kind}: {Message}";

    /// <summary>
    /// The library's remedies name its properties, such as Limits.MaxDigits. Here that is --max-digits.
    /// </summary>
    private static Failure Verdict(string kind, Exception exception)
    {
        string message = exception.Message;
        message = message.Replace("ask for the finite part", "add --finite-part", StringComparison.Ordinal);
        message = Property().Replace(message, match => OptionFor(match.Groups[1].Value));
        return new(kind, message);
    }

    private static string OptionFor(string property) =>
        property == nameof(ExpandOptions.WPrecision)
            ? "--working-precision"
            : "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(property);

    [GeneratedRegex(@"\b(?:ExpandOptions\.|Limits\.)*(Max[A-Z][A-Za-z]+|FinitePart|WPrecision)\b")]
    private static partial Regex Property();
}
