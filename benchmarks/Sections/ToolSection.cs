using HyperPrecision.Benchmarks.Measuring;
using static HyperPrecision.Benchmarks.Report;

namespace HyperPrecision.Benchmarks.Sections;

/// <summary>The first command of the README with the installed tool, from the start of its process to the end.</summary>
internal static class ToolSection
{
    private const int Order = 1,
        Digits = 10;

    public static void Run(Report report)
    {
        Workload example = Workload.Load("speed", "f2-100-digits-order-10") with { Order = Order, Digits = Digits };
        report.Section(
            "The tool",
            $"""
            `hyperprecision eval "{example.Expression}" --order {Order} --digits {Digits}` as a whole
            process, packed from this checkout and installed into a temporary folder.
            """
        );
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hyperprecision-");
        try
        {
            string tool = Install(folder.FullName);
            double seconds = report.Measure("tool", () =>
                Clock.Seconds(
                    () =>
                        Command.Output(
                            tool,
                            "eval",
                            example.Expression,
                            "--order",
                            $"{Order}",
                            "--digits",
                            $"{Digits}"
                        ),
                    printed => example.Check(Hypergeometric.HypFunctionExpand(printed, Order, 2 * Digits))
                )
            );
            report.Table("command", "time", "target");
            report.Row("`eval`", Time(seconds), report.AtMost(seconds, 0.5, Time));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Install(string folder)
    {
        string packages = Path.Combine(folder, "packages"),
            tools = Path.Combine(folder, "tools");
        Command.Output(
            "dotnet",
            "pack",
            "src/HyperPrecision.Cli",
            "--configuration",
            "Release",
            "--output",
            packages,
            "--disable-build-servers"
        );
        Command.Output(
            "dotnet",
            "tool",
            "install",
            "HyperPrecision.Cli",
            "--prerelease",
            "--source",
            packages,
            "--tool-path",
            tools
        );
        return Path.Combine(tools, "hyperprecision");
    }
}
