using System.Globalization;

namespace HyperPrecision;

/// <summary>
/// The input is not a complete formula: bad text, an unknown function, a wrong number of arguments, or a symbol with
/// no value.
/// </summary>
public sealed class SyntaxException : FormatException
{
    internal SyntaxException(string cause, int? position, string remedy)
        : base(Describe(cause, position, remedy)) => Position = position;

    /// <summary>
    /// The index of the offending character in its text, from 0, or null if the fault is not in a text.
    /// </summary>
    public int? Position { get; }

    private static string Describe(string cause, int? position, string remedy) =>
        position is null
            ? $"{cause}. {remedy}"
            : string.Create(CultureInfo.InvariantCulture, $"{cause} at position {position}. {remedy}");
}
