using System.Runtime.ExceptionServices;

namespace HyperPrecision;

/// <summary>What every stage of one call shares: its options, its listener and its cancellation.</summary>
internal sealed record Job(
    ExpandOptions Options,
    IProgress<ProgressReport>? Progress = null,
    CancellationToken Cancellation = default
)
{
    public Limits Limits => Options.Limits;

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    public LimitException TooManyTerms() =>
        new(
            $"The evaluation needs more than {Limits.MaxTerms} terms of power series. Raise Limits.MaxTerms, or use smaller parameters and arguments."
        );

    /// <summary>The diagnostic is built only in verbose mode.</summary>
    public void Report(Stage stage, double fraction, Func<FormattableString>? diagnostic = null) =>
        Progress?.Report(
            new(
                stage,
                fraction,
                Options.VerboseMode && diagnostic is not null ? FormattableString.Invariant(diagnostic()) : null
            )
        );

    /// <summary>Computes independent results, in parallel if allowed. Of several failures, that of the lowest index is thrown.</summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        var results = new T[count];
        int threads = Options.ParallelRun ? Options.MaxThreads ?? Environment.ProcessorCount : 1;
        if (threads == 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
                results[i] = compute(i);
            return results;
        }

        var failures = new ExceptionDispatchInfo?[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (i, loop) =>
        {
            try
            {
                results[i] = compute(i);
            }
            catch (Exception failure)
            {
                failures[i] = ExceptionDispatchInfo.Capture(failure);
                loop.Break();
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
