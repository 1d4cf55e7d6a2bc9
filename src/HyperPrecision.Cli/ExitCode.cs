namespace HyperPrecision.Cli;

/// <summary>The exit statuses of the tool. Scripts rely on them, so the numbers never change.</summary>
internal enum ExitCode
{
    Success = 0,

    /// <summary>The run went to its end, but some points or lines have an error for an answer.</summary>
    SomeFailed = 1,

    /// <summary>The command line, the expression or an input file is malformed.</summary>
    BadInput = 2,

    /// <summary>The expression is well formed, but no value can be vouched for.</summary>
    NoValue = 3,

    /// <summary>A file cannot be read, written, resumed or merged.</summary>
    FileProblem = 4,

    /// <summary>A bug. The number is EX_SOFTWARE of sysexits.h.</summary>
    InternalError = 70,

    /// <summary>Ctrl-C or a request to terminate. The number is the one that shells give to SIGINT.</summary>
    Interrupted = 130,
}
