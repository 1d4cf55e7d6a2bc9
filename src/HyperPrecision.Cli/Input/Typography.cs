using System.Text;

namespace HyperPrecision.Cli.Input;

/// <summary>Undoes what word processors, web pages and input methods do to plain text.</summary>
internal static class Typography
{
    /// <summary>
    /// Maps minus signs, dashes and full-width forms to ASCII. Unicode's compatibility normalisation would go too far:
    /// it turns 10² into 102.
    /// </summary>
    public static string ToAscii(string text) => string.Create(text.Length, text, static (plain, source) =>
        {
            for (int i = 0; i < source.Length; i++)
            {
                plain[i] = source[i] switch
                {
                    '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
                    >= '\uFF01' and <= '\uFF5E' and var wide => (char)(wide - '\uFF01' + '!'),
                    var other => other,
                };
            }
        });

    /// <summary>Quotes input in a message: on one line, and shortened if it is long.</summary>
    public static string Quote(string text)
    {
        var start = text.EnumerateRunes().Take(40).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString());
        string shown = string.Concat(start);
        return shown.Length < text.Length ? $"'{shown}...'" : $"'{shown}'";
    }
}
