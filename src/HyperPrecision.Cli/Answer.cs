using System.Text.Encodings.Web;
using System.Text.Json;

namespace HyperPrecision.Cli;

/// <summary>
/// An answer of the batch protocol, on one line. The id is JSON already, or null if the request had none.
/// </summary>
internal static class Answer
{
    public static string Json(string? id, LaurentSeries series) => WithId(id, series.ToJson());

    public static string Json(string? id, Failure failure) =>
        WithId(id, $$"""{"error": "{{failure.Kind}}", "message": "{{Escaped(failure.Message)}}"}""");

    private static string WithId(string? id, string answer) =>
        id is null ? answer : $"{{\"id\": {id}, {answer.AsSpan(1)}";

    /// <summary>
    /// A message may quote half of a surrogate pair, which JSON cannot hold. Enumerating runes replaces it.
    /// </summary>
    private static JsonEncodedText Escaped(string text) =>
        JsonEncodedText.Encode(string.Concat(text.EnumerateRunes()), JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
}
