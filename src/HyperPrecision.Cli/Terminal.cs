using System.Text;
using Microsoft.Win32.SafeHandles;

namespace HyperPrecision.Cli;

/// <summary>The three standard streams. Text is UTF-8 with line feeds on every platform, and leaves at once.</summary>
/// <param name="input">Standard input.</param>
/// <param name="output">Standard output, for results only.</param>
/// <param name="error">Standard error, for errors, warnings and progress.</param>
/// <param name="errorIsScreen">Whether a person watches standard error.</param>
internal sealed class Terminal(Stream input, Stream output, Stream error, bool errorIsScreen)
{
    public Stream Output => output;

    public TextWriter Out { get; } = Writer(output);

    /// <summary>Safe for many threads.</summary>
    public TextWriter Error { get; } = TextWriter.Synchronized(Writer(error));

    public bool ErrorIsScreen => errorIsScreen;

    /// <summary>Whether standard output goes to a screen or a pipe, which may lead to one, and not to a file.</summary>
    public bool OutputIsShown { get; private init; }

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Encoding.UTF8;
        var output = StandardOutput();
        return new(Console.OpenStandardInput(), output, Console.OpenStandardError(), !Console.IsErrorRedirected)
        {
            OutputIsShown = !Console.IsOutputRedirected || output is FileStream,
        };
    }

    /// <summary>Opens a file, or standard input for "-".</summary>
    public Stream OpenRead(string path) =>
        path == "-" ? input
        : Directory.Exists(path) ? throw ToolException.FileProblem($"{path} is a folder. Name a file.")
        : !Path.Exists(path)
            ? throw ToolException.FileProblem(
                $"There is no file '{path}'. Check the name, or give - for standard input."
            )
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);

    /// <summary>
    /// The console's own stream ignores a closed pipe, and a long table would then go on after <c>| head</c> has ended.
    /// </summary>
    private static Stream StandardOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();
        var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct.CanSeek ? Console.OpenStandardOutput() : direct;
    }

    private static StreamWriter Writer(Stream stream) =>
        new(stream, new UTF8Encoding(false), bufferSize: 8192, leaveOpen: true) { AutoFlush = true, NewLine = "\n" };
}
