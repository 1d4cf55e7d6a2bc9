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
    private const string Example = """{"expression": "Hypergeometric2F1[1, 1, 2, 1/2]", "digits": 20}""";
    private const string Remedy = $"Write one JSON object on each line, such as {Example}.";

    private static readonly JsonReaderOptions LenientReader = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private static readonly JsonDocumentOptions LenientDocument = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly JsonElement request;
    private readonly long number;

    public BatchLine(Line line)
    {
        number = line.Number;
        int undecodable = line.Text.IndexOf(LineReader.Undecodable, StringComparison.Ordinal);
        if (undecodable >= 0)
            throw At(undecodable, LineReader.UndecodableAdvice);

        byte[] utf8 = Encoding.UTF8.GetBytes(PlainOutsideStrings(line.Text));
        var reader = new Utf8JsonReader(utf8, LenientReader);
        try
        {
            request = JsonElement.ParseValue(ref reader);
        }
        catch (JsonException problem)
        {
            throw At(CharacterIndex(utf8, problem.BytePositionInLine ?? 0), $"this is not valid JSON. {Remedy}");
        }

        if (request.ValueKind != JsonValueKind.Object)
            throw At(0, $"this is not a JSON object. {Remedy}");

        int end = CharacterIndex(utf8, reader.BytesConsumed);
        string rest = line.Text[end..].TrimStart().TrimStart(',');
        if (!IsBlank(rest))
            throw At(end, $"there is more after the object. {Remedy}");
    }

    /// <summary>The id as JSON, of whatever type it is.</summary>
    public string? Id => Find("id") is { } id ? Compact(id) : null;

    public string Expression => Text("expression") ?? throw Wrong("expression", $"is missing. {Remedy}");

    /// <summary>Whether the line is empty or a comment, and so gets no answer.</summary>
    public static bool IsBlank(string text)
    {
        // Fixed-width exports pad with NUL, and DOS ends a file with Ctrl-Z.
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        return trimmed.Trim("\0\u001A").IsEmpty || trimmed.StartsWith("//") || RowReader.IsComment(text);
    }

    /// <summary>
    /// The few lines of plain text above the first object. A file in which no object follows has no title.
    /// </summary>
    public static List<Line> Title(IEnumerable<Line> lines)
    {
        List<Line> top = lines.Where(line => !IsBlank(line.Text)).Take(MaxTitleLines + 1).ToList();
        int firstObject = top.FindIndex(line => line.Text.AsSpan().ContainsAny("{}\""));
        return firstObject < 0 ? [] : top[..firstObject];
    }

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

    /// <summary>
    /// The value as <paramref name="parse"/> reads it, or <paramref name="absent"/> if the key is not there.
    /// </summary>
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
        foreach (JsonProperty property in request.EnumerateObject())
        {
            if (property.Value.ValueKind == JsonValueKind.Null)
                continue;

            string name = Decoded(() => property.Name).Trim();
            if (!name.Equals(key, StringComparison.OrdinalIgnoreCase))
                continue;
            if (found is not null)
                throw Wrong(key, "is given twice. Remove one.");

            found = property.Value;
        }

        return found;
    }

    /// <summary>A list or an object is written anew, without the comments and last commas that it may have.</summary>
    private string Compact(JsonElement value)
    {
        string text = value.GetRawText();
        if (value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object))
            return text;

        return Decoded(() => JsonNode.Parse(text, nodeOptions: null, LenientDocument)!.ToJsonString());
    }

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

    private static int CharacterIndex(byte[] utf8, long byteIndex) =>
        Encoding.UTF8.GetCharCount(utf8, 0, (int)Math.Min(byteIndex, utf8.Length));

    /// <summary>
    /// Replaces typographic characters outside strings, where they are no JSON. Inside strings they stay: the id keeps
    /// its own characters, and the parser of expressions knows the others.
    /// </summary>
    private static string PlainOutsideStrings(string text)
    {
        if (Ascii.IsValid(text))
            return text;

        char[] plain = Typography.ToAscii(text).ToCharArray();
        bool inString = false;
        bool isEscaped = false;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (inString)
                plain[i] = c;
            else if (char.IsWhiteSpace(c))
                plain[i] = ' ';

            if (c == '"' && !isEscaped)
                inString = !inString;
            isEscaped = c == '\\' && !isEscaped;
        }

        return new(plain);
    }

    private FormatException At(int index, string problem) => new($"line {number}, column {index + 1}: {problem}");

    private FormatException Wrong(string key, string problem) => new($"line {number}: \"{key}\" {problem}");
}
