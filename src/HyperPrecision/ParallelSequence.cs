namespace HyperPrecision;

/// <summary>Maps a sequence, which may be endless, on several threads.</summary>
internal static class ParallelSequence
{
    /// <summary>Enough items are under way for a slow one not to leave the other threads idle.</summary>
    private const int ItemsAheadPerThread = 32;

    /// <summary>
    /// The results, lazily and in the order of the items, which are read a bounded number ahead. No work goes on once
    /// the enumeration has been disposed of.
    /// </summary>
    public static IEnumerable<TResult> Map<T, TResult>(
        IEnumerable<T> items,
        Func<T, CancellationToken, TResult> compute,
        int threads,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using IEnumerator<T> source = items.GetEnumerator();
        TaskScheduler scheduler = new ConcurrentExclusiveSchedulerPair(
            TaskScheduler.Default,
            threads
        ).ConcurrentScheduler;
        var workers = new TaskFactory(scheduler);

        Queue<Task<TResult>> underWay = [];
        bool hasMoreItems = true;
        try
        {
            while (hasMoreItems || underWay.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();

                // Hand out the next result if it is ready, and wait for it if no further item can be started.
                bool isNextReady = underWay.Count > 0 && underWay.Peek().IsCompleted;
                bool canStartItem = hasMoreItems && underWay.Count < threads * ItemsAheadPerThread;
                if (isNextReady || !canStartItem)
                {
                    yield return underWay.Dequeue().GetAwaiter().GetResult();
                    continue;
                }

                hasMoreItems = source.MoveNext();
                if (hasMoreItems)
                {
                    T item = source.Current;
                    underWay.Enqueue(workers.StartNew(() => compute(item, stop.Token), stop.Token));
                }
            }
        }
        finally
        {
            stop.Cancel();
            WaitIgnoringFailures(underWay);
        }
    }

    private static void WaitIgnoringFailures(IEnumerable<Task> tasks) =>
        Task.WhenAll(tasks).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
