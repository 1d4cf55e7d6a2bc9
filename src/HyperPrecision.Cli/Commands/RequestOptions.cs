using System.CommandLine;
using System.Globalization;
using HyperPrecision.Cli.Input;

namespace HyperPrecision.Cli.Commands;

/// <summary>The options that <c>eval</c>, <c>batch</c> and <c>table</c> share.</summary>
internal sealed class RequestOptions
{
    private readonly TextOption order = new("--order", "K", "The highest power of ε. [default: 0]");
    private readonly TextOption digits = new(
        "--digits",
        "D",
        $"The significant digits of each coefficient. [default: {Request.DefaultDigits}]"
    );
    private readonly TextOption idelta = new(
        "--idelta",
        "-I|+I",
        "Pass singular points on the path below (-I) or above (+I). [default: -I]"
    );
    private readonly TextOption contour = new(
        "--contour",
        "PATH",
        "ray, half-circle, or waypoints in t such as \"1/2 + I, 1 + I\". [default: ray]"
    );
    private readonly Option<bool> finitePart = new("--finite-part")
    {
        Description = "Give the finite part where the function is infinite at the target.",
    };
    private readonly Option<bool> proved = new("--proved")
    {
        Description =
            "Give only results whose uncertainties are proved, or an error that names the step without a proof.",
    };
    private readonly TextOption timeout = new(
        "--timeout",
        "SECONDS",
        "The time after which a point or a request gets the error limit. [default: none]"
    );
    private readonly TextOption epsilon = new("--epsilon", "NAME", "A further name for ε, besides eps.");
    private readonly TextOption precision = new(
        "--working-precision",
        "D",
        "The least working precision in digits. It is raised as needed."
    );
    private readonly TextOption threads = new(
        "--threads",
        "N",
        "The most threads to use. Results do not depend on it. [default: one a core]"
    );
    private readonly Option<bool> verbose = new("--verbose")
    {
        Description = "Write ranks, singular points and precisions to standard error.",
    };
    private readonly LimitOptions limits = new();

    /// <summary>Many points at once have no diagnostics, so <c>table</c> leaves out <c>--verbose</c>.</summary>
    public void AddTo(Command command, bool withVerbose = true)
    {
        Option[] shared = [order, digits, idelta, contour, finitePart, proved, epsilon, precision, threads, timeout];
        foreach (Option option in shared)
            command.Add(option);
        if (withVerbose)
            command.Add(verbose);
        limits.AddTo(command);
    }

    public Request Read(ParseResult line) =>
        new(
            order.Read<int?>(line, text => Setting.Order(text), null),
            digits.Read<int?>(line, text => Setting.Count(text), null),
            idelta.Read<IDelta?>(line, text => Setting.Side(text), null),
            new()
            {
                Contour = contour.Read(line, Setting.Path, Contour.Ray),
                FinitePart = line.GetValue(finitePart),
                RequireProof = line.GetValue(proved),
                EpsilonName = epsilon.Read<string?>(line, SymbolName, null),
                WPrecision = precision.Read<int?>(line, text => Setting.Count(text), null),
                MaxThreads = threads.Read<int?>(line, text => Setting.Count(text), null),
                VerboseMode = line.GetValue(verbose),
                Limits = limits.Read(line),
            },
            timeout.Read(line, Setting.Seconds, default)
        );

    /// <summary>
    /// The options that can change a result and are not at their default. Manifests store these names and values.
    /// The time limit is not among them: it changes no value, and a scan that has stalled is resumed with one.
    /// </summary>
    public Dictionary<string, string> Settings(ParseResult line)
    {
        Request request = Read(line);
        var options = request.Options;
        var settings = limits.Changed(options.Limits).ToDictionary();
        if (request.Side == IDelta.PlusI)
            settings["idelta"] = "+I";
        if (options.Contour != Contour.Ray)
            settings["contour"] = contour.Read(line, Setting.PathName, "");
        if (options.FinitePart)
            settings["finite-part"] = "on";
        if (options.RequireProof)
            settings["proved"] = "on";
        if (options.EpsilonName is { } name)
            settings["epsilon"] = name;
        if (options.WPrecision is { } least)
            settings["working-precision"] = least.ToString(CultureInfo.InvariantCulture);
        return settings;
    }

    private static string SymbolName(string text)
    {
        try
        {
            _ = Formula.Symbol(text);
            return text;
        }
        catch (ArgumentException)
        {
            throw new FormatException(
                $"{Typography.Quote(text)} cannot name a symbol. Give a name such as ep, which is no constant or function."
            );
        }
    }
}
