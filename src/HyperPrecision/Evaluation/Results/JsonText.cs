using System.Diagnostics;
using System.Globalization;

namespace HyperPrecision.Evaluation;

/// <summary>Writes JSON on one line, with a space after each colon and comma. Values are given as JSON text.</summary>
internal static class JsonText
{
    public static string Object(params (string Key, string Value)[] members)
    {
        IEnumerable<string> pairs = members.Select(member => $"{String(member.Key)}: {member.Value}");
        return "{" + string.Join(", ", pairs) + "}";
    }

    public static string Array(IEnumerable<string> values) => "[" + string.Join(", ", values) + "]";

    /// <summary>For keys, names of warnings and decimal numbers, in which nothing needs an escape.</summary>
    public static string String(string text)
    {
        Debug.Assert(!text.Any(character => character is '"' or '\\' or < ' '));
        return $"\"{text}\"";
    }

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Boolean(bool value) => value ? "true" : "false";
}
