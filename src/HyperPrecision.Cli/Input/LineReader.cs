using System.Text;

namespace HyperPrecision.Cli.Input;

/// <summary>
/// A line without its line end. <paramref name="Number"/> counts from 1. A line that is too long keeps its start only.
/// </summary>
internal readonly record struct Line(long Number, string Text, bool TooLong = false);

/// <summary>
/// The one place where bytes become text. It reads UTF-8, UTF-16 and UTF-32 with any line end, and never waits for a
/// byte past the end of the current line, so that a caller on a pipe can wait for each answer.
/// </summary>
internal static class LineReader
{
    /// <summary>
    /// Stands for bytes that are invalid in the encoding. Unicode reserves it, so that no real text holds it.
    /// </summary>
    public const char Undecodable = '\uFFFF';

    public const string UndecodableAdvice =
        "the text is not valid in its encoding. "
        + "Save the file as UTF-8, or name its code page, as in --encoding windows-1252.";

    private const char ByteOrderMark = '\uFEFF';
    private const int BufferBytes = 16384;

    /// <param name="stream">The bytes, from the current position on.</param>
    /// <param name="maxLength">The most characters that are kept of one line.</param>
    /// <param name="unmarked">The encoding of a file that does not show its own. The default is UTF-8.</param>
    public static IEnumerable<Line> Read(Stream stream, int maxLength, Encoding? unmarked = null)
    {
        var text = new StringBuilder();
        long number = 0;
        bool afterReturn = false;
        bool tooLong = false;
        foreach (var chunk in Decode(stream, unmarked ?? Encoding.UTF8))
        {
            foreach (char c in chunk)
            {
                // Joined files have byte-order marks on later lines too.
                bool isMark = c == ByteOrderMark && text.Length == 0;
                bool endsLine = c == '\r' || (c == '\n' && !afterReturn);
                if (endsLine)
                {
                    number++;
                    yield return new(number, text.ToString(), tooLong);
                    text.Clear();
                    tooLong = false;
                }
                else if (c != '\n' && !isMark)
                {
                    if (text.Length < maxLength)
                        text.Append(c);
                    else
                        tooLong = true;
                }

                afterReturn = c == '\r';
            }
        }

        if (text.Length > 0)
            yield return new(number + 1, text.ToString(), tooLong);
    }

    private static IEnumerable<ArraySegment<char>> Decode(Stream stream, Encoding unmarked)
    {
        var bytes = new byte[BufferBytes];
        int count = stream.ReadAtLeast(bytes, 2, throwOnEndOfStream: false);
        bool mayStartUtf32Mark = bytes.AsSpan(0, count) is [0xFF, 0xFE] or [0xFF, 0xFE, 0] or [0, 0] or [0, 0, 0xFE];
        if (mayStartUtf32Mark)
            count += stream.ReadAtLeast(bytes.AsSpan(count), 4 - count, throwOnEndOfStream: false);

        var encoding = (Encoding)(Detect(bytes.AsSpan(0, count)) ?? unmarked).Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback(Undecodable.ToString());
        var decoder = encoding.GetDecoder();
        var chars = new char[encoding.GetMaxCharCount(bytes.Length) + 4];
        while (count > 0)
        {
            int decoded = decoder.GetChars(bytes, 0, count, chars, 0, flush: false);
            yield return new(chars, 0, decoded);
            count = stream.Read(bytes);
        }

        // The stream may end inside a character.
        int leftOver = decoder.GetChars(bytes, 0, 0, chars, 0, flush: true);
        yield return new(chars, 0, leftOver);
    }

    /// <summary>By the byte-order mark, or by the zero byte that an ASCII character has in UTF-16.</summary>
    private static Encoding? Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
