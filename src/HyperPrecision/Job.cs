using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace HyperPrecision;

/// <summary>What every stage of one call shares: its options, its listener and its cancellation.</summary>
internal sealed record Job(
    ExpandOptions Options,
    IProgress<ProgressReport>? Progress = null,
    CancellationToken Cancellation = default
)
{
    /// <summary>A larger estimate has overflowed, and tells nothing.</summary>
    private const double LargestEstimate = 1e300;

    /// <summary>The terms that all threads have summed. Copies of the job share it.</summary>
    private readonly StrongBox<long> terms = new();

    public Limits Limits => Options.Limits;

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>Every step whose error is estimated, and not proved, adds this to the facts of its result.</summary>
    /// <param name="step">Completes "There is no proof for".</param>
    /// <exception cref="UnsupportedException">A proof was asked for.</exception>
    public PathFacts Estimate(string step) => Options.RequireProof ? throw NoProof(step) : PathFacts.Estimated;

    /// <param name="step">Completes "There is no proof for".</param>
    public static UnsupportedException NoProof(string step) =>
        new($"There is no proof for {step}. Ask without a proof for an estimate.");

    public LimitException TooManyTerms() =>
        new(
            $"The evaluation needs more than {Limits.MaxTerms} terms of power series. "
                + "Raise Limits.MaxTerms, or use smaller parameters and arguments."
        );

    /// <param name="estimate">The work that was foreseen, in terms of power series.</param>
    public LimitException TooManyTerms(double estimate) =>
        estimate < LargestEstimate
            ? new(
                FormattableString.Invariant($"The evaluation would take the work of about {estimate:0.#e0} terms ")
                    + $"of power series, more than {Limits.MaxTerms}. "
                    + "Raise Limits.MaxTerms, or use smaller parameters and arguments."
            )
            : TooManyTerms();

    /// <summary>Holds the limit on the terms of the whole evaluation.</summary>
    public void CountTerms(long count)
    {
        if (Interlocked.Add(ref terms.Value, count) > Limits.MaxTerms)
            throw TooManyTerms();
    }

    /// <summary>Tells the listener, if there is one. The diagnostic is built only in verbose mode.</summary>
    public void Report(Stage stage, double fraction, Func<FormattableString>? diagnostic = null)
    {
        if (Progress is null)
            return;

        string? message = null;
        if (Options.VerboseMode && diagnostic is not null)
            message = FormattableString.Invariant(diagnostic());
        Progress.Report(new ProgressReport(stage, fraction, message));
    }

    /// <summary>
    /// Computes independent results, in parallel if allowed. Of several failures, that of the lowest index is thrown.
    /// </summary>
    public T[] Map<T>(int count, Func<int, T> compute)
    {
        int threads = Options.ParallelRun ? (Options.MaxThreads ?? Environment.ProcessorCount) : 1;
        if (threads != 1 && count > 1)
            return MapInParallel(count, compute, threads);

        var results = new T[count];
        for (int i = 0; i < count; i++)
            results[i] = compute(i);
        return results;
    }

    private static T[] MapInParallel<T>(int count, Func<int, T> compute, int threads)
    {
        var results = new T[count];
        var failures = new ExceptionDispatchInfo?[count];
        void ComputeOne(int i, ParallelLoopState loop)
        {
            try
            {
                results[i] = compute(i);
            }
            catch (Exception failure)
            {
                // Break still runs all lower indices, so the failure that is thrown does not depend on timing.
                failures[i] = ExceptionDispatchInfo.Capture(failure);
                loop.Break();
            }
        }

        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, ComputeOne);

        ExceptionDispatchInfo? firstFailure = Array.Find(failures, failure => failure is not null);
        firstFailure?.Throw();
        return results;
    }
}
