using HyperPrecision.Evaluation;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision;

/// <summary>
/// A formula with free symbols, from <see cref="Hypergeometric.Prepare(Formula, ExpandOptions)"/>. What is learnt about
/// its series at one point is reused at the next, but no value depends on the points before it. Thread-safe.
/// </summary>
public sealed class PreparedFunction
{
    /// <summary>Enough points are under way for a slow one not to leave the other threads idle.</summary>
    private const int PointsAheadPerThread = 32;

    private readonly Input input;
    private readonly PlanCache plans = new();

    internal PreparedFunction(Node formula, Input input) => (Formula, this.input) = (new(input.Admit(formula)), input);

    /// <summary>The formula. Each of its <see cref="Formula.Symbols"/> needs a value at every point.</summary>
    public Formula Formula { get; }

    /// <summary>Expands the formula in ε at one point.</summary>
    /// <param name="values">A value for each free symbol. Other names are ignored.</param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.</param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">A value is null, a key cannot name a symbol, or the digits are below 1.</exception>
    /// <exception cref="SyntaxException">A symbol has no value.</exception>
    /// <exception cref="HyperPrecisionException">No value can be vouched for. The type and the message say why.</exception>
    public LaurentSeries Evaluate(
        IReadOnlyDictionary<string, Formula> values,
        int order,
        int digits,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        input.CheckRequest(order, digits);
        return Expand(Formula.Rules(values), order, digits, new(input.Options, progress, cancellationToken));
    }

    /// <summary>
    /// Expands the formula at many points, on the threads that the options allow. The results come lazily and in the order
    /// of the points, which are read a bounded number ahead. A point that fails yields its error, and the others go on.
    /// </summary>
    /// <param name="points">For each point, a value for each free symbol. A dictionary is copied when it is read, so it may be reused.</param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.</param>
    /// <param name="cancellationToken">Stops the enumeration with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">The digits are below 1; or, during the enumeration, a value is null or a key cannot name a symbol.</exception>
    /// <exception cref="LimitException">The order or the digits pass their limit.</exception>
    public IEnumerable<PointResult> EvaluateMany(
        IEnumerable<IReadOnlyDictionary<string, Formula>> points,
        int order,
        int digits,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(points);
        input.CheckRequest(order, digits);
        int threads = input.Options.ParallelRun
            ? Math.Min(input.Options.MaxThreads ?? int.MaxValue, Environment.ProcessorCount)
            : 1;
        ExpandOptions serial = input.Options with { ParallelRun = false };
        return InOrder(
            points.Select(point => Formula.Rules(point, nameof(points))),
            Attempt,
            threads,
            cancellationToken
        );

        PointResult Attempt(Dictionary<string, Node> values, CancellationToken cancellation)
        {
            try
            {
                return new(Expand(values, order, digits, new(serial, null, cancellation)), null);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                return new(null, error);
            }
        }
    }

    /// <summary>Maps a sequence in parallel. No work goes on once the enumeration has been disposed of.</summary>
    private static IEnumerable<TResult> InOrder<T, TResult>(
        IEnumerable<T> items,
        Func<T, CancellationToken, TResult> compute,
        int threads,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using IEnumerator<T> source = items.GetEnumerator();
        var workers = new TaskFactory(
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler
        );
        Queue<Task<TResult>> underWay = [];
        try
        {
            for (bool hasMore = true; hasMore || underWay.Count > 0; )
            {
                cancellation.ThrowIfCancellationRequested();
                bool isResultDue =
                    underWay.TryPeek(out Task<TResult>? first)
                    && (!hasMore || first.IsCompleted || underWay.Count >= threads * PointsAheadPerThread);
                if (isResultDue)
                    yield return underWay.Dequeue().GetAwaiter().GetResult();
                else if ((hasMore = source.MoveNext()) && source.Current is var item)
                    underWay.Enqueue(workers.StartNew(() => compute(item, stop.Token), stop.Token));
            }
        }
        finally
        {
            stop.Cancel();
            Task.WhenAll((IEnumerable<Task>)underWay)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing)
                .GetAwaiter()
                .GetResult();
        }
    }

    private LaurentSeries Expand(Dictionary<string, Node> values, int order, int digits, Job job) =>
        new FormulaEvaluation(job, plans).Expand(input.Substitute(Formula.Node, values), order, digits);
}
