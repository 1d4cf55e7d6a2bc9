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
    private readonly Input input;
    private readonly PlanCache plans = new();

    internal PreparedFunction(Formula formula, Input input)
    {
        Formula = new Formula(input.Admit(formula.Node), formula.Request);
        this.input = input;
    }

    /// <summary>The formula. Each of its <see cref="Formula.Symbols"/> needs a value at every point.</summary>
    public Formula Formula { get; }

    /// <summary>Expands the formula in ε at one point.</summary>
    /// <param name="values">A value for each free symbol. Other names are ignored.</param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">
    /// The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.
    /// </param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// A value is null, a key cannot name a symbol, or the digits are below 1.
    /// </exception>
    /// <exception cref="SyntaxException">A symbol has no value, or the text contradicts the request.</exception>
    /// <exception cref="HyperPrecisionException">
    /// No value can be vouched for. The type and the message say why.
    /// </exception>
    public LaurentSeries Evaluate(
        IReadOnlyDictionary<string, Formula> values,
        int order,
        int digits,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        input.CheckRequest(order, digits);
        Formula.Request.CheckAgainst(order, digits);
        var job = new Job(input.Options, progress, cancellationToken);
        return Expand(Formula.Rules(values), order, digits, job);
    }

    /// <summary>
    /// Expands the formula at many points, on the threads that the options allow. The results come lazily and in the
    /// order of the points, which are read a bounded number ahead. A point that fails yields its error, and the others
    /// go on.
    /// </summary>
    /// <param name="points">
    /// For each point, a value for each free symbol. A dictionary is copied when it is read, so it may be reused.
    /// </param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">
    /// The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.
    /// </param>
    /// <param name="cancellationToken">Stops the enumeration with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// The digits are below 1; or, during the enumeration, a value is null or a key cannot name a symbol.
    /// </exception>
    /// <exception cref="SyntaxException">The text asks for another order or other digits.</exception>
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
        Formula.Request.CheckAgainst(order, digits);

        // The threads share out the points, so each point runs on one thread.
        int allowedThreads = input.Options.ParallelRun ? (input.Options.MaxThreads ?? int.MaxValue) : 1;
        int threads = Math.Min(allowedThreads, Environment.ProcessorCount);
        ExpandOptions serial = input.Options with { ParallelRun = false };

        PointResult EvaluatePoint(Dictionary<string, Node> values, CancellationToken cancellation) =>
            ValueOrError(values, order, digits, new Job(serial, Progress: null, cancellation));

        IEnumerable<Dictionary<string, Node>> copies = points.Select(point => Formula.Rules(point, nameof(points)));
        return ParallelSequence.Map(copies, EvaluatePoint, threads, cancellationToken);
    }

    private PointResult ValueOrError(Dictionary<string, Node> values, int order, int digits, Job job)
    {
        try
        {
            return new PointResult(Expand(values, order, digits, job), error: null);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new PointResult(value: null, error);
        }
    }

    private LaurentSeries Expand(Dictionary<string, Node> values, int order, int digits, Job job)
    {
        var evaluation = new FormulaEvaluation(job, plans);
        Node formulaAtPoint = input.Substitute(Formula.Node, values);
        return evaluation.Expand(formulaAtPoint, order, digits);
    }
}
