using static System.FormattableString;

namespace HyperPrecision.Cli;

/// <summary>The time by the clock that one evaluation may take. The default is no limit.</summary>
internal readonly record struct TimeLimit(double? Seconds)
{
    /// <summary>A timer counts its milliseconds in 32 bits, which is enough for 46 days.</summary>
    public const int MostSeconds = 4_000_000;

    /// <summary>Runs an evaluation with a token that is cancelled when its time is up, or with the caller's.</summary>
    /// <exception cref="TimeoutException">The time was up first.</exception>
    public LaurentSeries Run(Func<CancellationToken, LaurentSeries> evaluate, CancellationToken cancellation)
    {
        if (Seconds is not double seconds)
            return evaluate(cancellation);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        try
        {
            return evaluate(stop.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException(Invariant($"The evaluation took more than {seconds} s. Raise --timeout."));
        }
    }
}
