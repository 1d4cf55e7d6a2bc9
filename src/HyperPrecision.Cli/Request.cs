namespace HyperPrecision.Cli;

/// <summary>All that an evaluation needs besides its expression.</summary>
internal sealed record Request(int Order, int Digits, ExpandOptions Options, TimeLimit TimeLimit)
{
    /// <exception cref="TimeoutException">The time limit has passed.</exception>
    public LaurentSeries Expand(
        string expression,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    ) =>
        TimeLimit.Run(
            stop => Hypergeometric.HypFunctionExpand(expression, Order, Digits, Options, progress, stop),
            cancellation
        );
}
