using System.CommandLine;

namespace HyperPrecision.Cli.Commands;

/// <summary>
/// An option with a value that the tool reads itself, so that a wrong one gets a message with a remedy.
/// </summary>
internal sealed class TextOption : Option<string>
{
    public TextOption(string name, string valueName, string description)
        : base(name) => (HelpName, Description) = (valueName, description);

    /// <summary>
    /// The value as <paramref name="parse"/> reads it, or <paramref name="absent"/> if the option is not given.
    /// </summary>
    public T Read<T>(ParseResult line, Func<string, T> parse, T absent)
    {
        try
        {
            return line.GetValue(this) is { } text ? parse(text) : absent;
        }
        catch (FormatException problem)
        {
            throw ToolException.BadInput($"{Name}: {problem.Message}");
        }
    }
}
