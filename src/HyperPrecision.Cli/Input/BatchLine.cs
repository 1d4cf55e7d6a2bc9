using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace HyperPrecision.Cli.Input;

/// <summary>
/// One line of a batch file, a JSON object. Keys may be in any case, numbers may be strings, null is as good as absent,
/// and a comma or a comment may follow. Whatever is wrong with it is a <see cref="FormatException"/>.
/// </summary>
internal sealed class BatchLine
{
    private const int MaxTitleLines = 10;
    private const string Remedy =
        """Write one JSON object on each line, such as {"expression": "Hypergeometric2F1[1, 1, 2, 1/2]", "digits": 20}.""";

    private readonly JsonElement request;
    private readonly long number;

    public BatchLine(Line line)
    {
        number = line.Number;
        if (line.Text.IndexOf(LineReader.Undecodable, StringComparison.Ordinal) is >= 0 and int bad)
            throw At(bad, LineReader.UndecodableAdvice);

        // Outside strings, these are no JSON. Inside, the id keeps its own characters and the parser knows the others.
        byte[] utf8 = Encoding.UTF8.GetBytes(PlainOutsideStrings(line.Text));
        var reader = new Utf8JsonReader(
            utf8,
            new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        try
        {
            request = JsonElement.ParseValue(ref reader);
        }
        catch (JsonException problem)
        {
            throw At(Characters(problem.BytePositionInLine ?? 0), $"this is not valid JSON. {Remedy}");
        }

        if (request.ValueKind != JsonValueKind.Object)
            throw At(0, $"this is not a JSON object. {Remedy}");
        int end = Characters(reader.BytesConsumed);
        if (!IsBlank(line.Text[end..].TrimStart().TrimStart(',')))
            throw At(end, $"there is more after the object. {Remedy}");

        int Characters(long bytes) => Encoding.UTF8.GetCharCount(utf8, 0, (int)Math.Min(bytes, utf8.Length));
    }

    /// <summary>The id as JSON, of whatever type it is.</summary>
    public string? Id => Find("id") is { } id ? Compact(id) : null;

    /// <summary>Whether the line is empty or a comment, and so gets no answer.</summary>
    public static bool IsBlank(string text) =>
        text.AsSpan().Trim().Trim("\0\u001A").IsEmpty
        || text.AsSpan().TrimStart().StartsWith("//")
        || RowReader.IsComment(text);

    /// <summary>The few lines of plain text above the first object. A file in which no object follows has no title.</summary>
    public static List<Line> Title(IEnumerable<Line> lines)
    {
        var top = lines.Where(line => !IsBlank(line.Text)).Take(MaxTitleLines + 1).ToList();
        return top[..Math.Max(0, top.FindIndex(line => line.Text.AsSpan().ContainsAny("{}\"")))];
    }

    public string Expression => Text("expression") ?? throw Wrong("expression", $"is missing. {Remedy}");

    /// <summary>The value as text, or null if the key is absent.</summary>
    public string? Text(string key) =>
        Find(key) switch
        {
            null => null,
            { ValueKind: JsonValueKind.String } text => Decoded(text.GetString),
            { ValueKind: JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False } other =>
                other.GetRawText(),
            _ => throw Wrong(key, "is a list or an object. Give a string or a number."),
        };

    /// <summary>The value as <paramref name="parse"/> reads it, or <paramref name="absent"/> if the key is not there.</summary>
    public T Value<T>(string key, Func<string, T> parse, T absent)
    {
        if (Text(key) is not { } text)
            return absent;
        try
        {
            return parse(text);
        }
        catch (FormatException problem)
        {
            throw Wrong(key, $"is wrong: {problem.Message}");
        }
    }

    private JsonElement? Find(string key)
    {
        JsonElement? found = null;
        foreach (var property in request.EnumerateObject())
        {
            if (
                property.Value.ValueKind == JsonValueKind.Null
                || !Decoded(() => property.Name).AsSpan().Trim().Equals(key, StringComparison.OrdinalIgnoreCase)
            )
                continue;
            found = found is null ? property.Value : throw Wrong(key, "is given twice. Remove one.");
        }

        return found;
    }

    /// <summary>A list or an object is written anew, without the comments and the last commas that it may have.</summary>
    private string Compact(JsonElement value) =>
        value.ValueKind is JsonValueKind.Array or JsonValueKind.Object
            ? Decoded(() =>
                JsonNode
                    .Parse(
                        value.GetRawText(),
                        null,
                        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
                    )!
                    .ToJsonString()
            )
            : value.GetRawText();

    private string Decoded(Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException)
        {
            throw At(0, "a string has half of a surrogate pair. Write the whole character.");
        }
    }

    private static string PlainOutsideStrings(string text)
    {
        if (Ascii.IsValid(text))
            return text;
        char[] plain = Typography.ToAscii(text).ToCharArray();
        bool inString = false,
            escaped = false;
        for (int i = 0; i < text.Length; i++)
        {
            plain[i] =
                inString ? text[i]
                : char.IsWhiteSpace(text[i]) ? ' '
                : plain[i];
            inString ^= text[i] == '"' && !escaped;
            escaped = text[i] == '\\' && !escaped;
        }

        return new(plain);
    }

    private FormatException At(int index, string problem) => new($"line {number}, column {index + 1}: {problem}");

    private FormatException Wrong(string key, string problem) => new($"line {number}: \"{key}\" {problem}");
}
