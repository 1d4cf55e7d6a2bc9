using System.Diagnostics;
using System.Text;

// The tests change the current directory and the console of the process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace HyperPrecision.Cli.Tests.Support;

/// <summary>What one run of the tool did.</summary>
internal sealed record Outcome(ExitCode Code, string Out, string Error)
{
    public string[] Lines => Out.Split('\n')[..^1];
}

/// <summary>Runs the tool in an empty folder of its own, which is the current directory.</summary>
public abstract class ToolTest : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("hyperprecision-");

    protected ToolTest() => Directory.SetCurrentDirectory(folder.FullName);

    /// <summary>Multiplies the number of random draws: set HYPERPRECISION_LONG to 100 for a long run.</summary>
    protected static int Effort =>
        int.TryParse(Environment.GetEnvironmentVariable("HYPERPRECISION_LONG"), out int factor) ? factor : 1;

    public void Dispose()
    {
        Directory.SetCurrentDirectory(AppContext.BaseDirectory);
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    private protected static Outcome Run(params string[] arguments) => Pipe("", arguments);

    private protected static Outcome Pipe(string input, params string[] arguments) =>
        Pipe(Encoding.UTF8.GetBytes(input), arguments);

    private protected static Outcome Pipe(byte[] input, params string[] arguments)
    {
        using MemoryStream output = new(),
            error = new();
        var code = Tool.Run(
            arguments,
            new(new MemoryStream(input), output, error, errorIsScreen: false),
            CancellationToken.None
        );
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Starts the tool as a process of its own, for what only a process can show: signals and pipes.</summary>
    protected static Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                [typeof(Tool).Assembly.Location, .. arguments]
            )
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
}
