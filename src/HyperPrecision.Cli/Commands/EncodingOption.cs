using System.CommandLine;
using System.Text;

namespace HyperPrecision.Cli.Commands;

/// <summary>The code page of an input file. No file shows it, and a guess would garble text silently.</summary>
internal sealed class EncodingOption
{
    private readonly TextOption option = new(
        "--encoding",
        "NAME",
        "The code page of an input file that is not Unicode, such as windows-1252."
    );

    public void AddTo(Command command) => command.Add(option);

    public Encoding? Read(ParseResult line) => option.Read<Encoding?>(line, Named, null);

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception problem) when (problem is ArgumentException or NotSupportedException)
        {
            throw new FormatException(
                $"'{name}' is no known encoding. Give a name such as windows-1252, iso-8859-15, gbk or shift_jis."
            );
        }
    }
}
