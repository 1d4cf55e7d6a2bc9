using System.Diagnostics;

namespace HyperPrecision.Benchmarks.Measuring;

/// <summary>Other processes.</summary>
internal static class Command
{
    /// <summary>Runs a program to its end and returns what it printed.</summary>
    public static string Output(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        string output = process.StandardOutput.ReadToEnd().Trim();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} exited with {process.ExitCode}. {output}"
            );
    }
}
