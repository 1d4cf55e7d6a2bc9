namespace HyperPrecision.Cli;

/// <summary>All that an evaluation needs besides its expression.</summary>
internal sealed record Request(int Order, int Digits, ExpandOptions Options)
{
    /// <summary>Expands the expression. Diagnostics go to <paramref name="log"/> in verbose mode.</summary>
    public LaurentSeries Expand(string expression, TextWriter log, CancellationToken cancellation) =>
        Hypergeometric.HypFunctionExpand(
            expression,
            Order,
            Digits,
            Options,
            Options.VerboseMode ? new Diagnostics(log) : null,
            cancellation
        );

    /// <summary>Unlike <see cref="Progress{T}"/>, it writes at once, so that the lines keep their order.</summary>
    private sealed class Diagnostics(TextWriter log) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.Message is not null)
                log.WriteLine($"{value.Stage}: {value.Message}");
        }
    }
}
