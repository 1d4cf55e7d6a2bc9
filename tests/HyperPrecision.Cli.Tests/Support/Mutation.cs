using System.Text;

namespace HyperPrecision.Cli.Tests.Support;

/// <summary>Damages a file at random, with a bias to the characters that mean something to a reader.</summary>
internal static class Mutation
{
    private static readonly string[] Pieces =
    [
        "\"",
        "\"\"",
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\r",
        "#",
        " # ",
        "\0",
        "\uFEFF",
        "\u00A0",
        "−",
        "-",
        "+",
        ".",
        "/",
        "e",
        "E",
        "i",
        "j",
        "I0",
        "x",
        "y",
        "X",
        "0",
        "1",
        "000",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ":",
        "\\",
        "\\ud800",
        "\\u0000",
        "null",
        "1e999999999",
        "'",
        "=",
        "//",
        "/*",
        "😀",
        "```",
        "^",
        "!",
    ];

    public static byte[] Apply(Random random, byte[] original)
    {
        var bytes = original.ToList();
        for (int edits = random.Next(1, 6); edits > 0; edits--)
        {
            int at = random.Next(bytes.Count + 1),
                length = Math.Min(random.Next(1, 12), bytes.Count - at);
            switch (random.Next(10))
            {
                case 0:
                    bytes.Insert(at, (byte)random.Next(256));
                    break;
                case 1 or 2:
                    bytes.RemoveRange(at, length);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count + 1), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
