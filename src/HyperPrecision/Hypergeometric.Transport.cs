using HyperPrecision.Evaluation;
using HyperPrecision.Syntax;

namespace HyperPrecision;

// The commands that solve a caller's differential system (arXiv:2605.30216, appendix A).
public static partial class Hypergeometric
{
    /// <summary>
    /// Expands the series of a Pfaffian system in ε, by transport with that system's matrices along the ray from the
    /// origin. Branches and digits are those of
    /// <see cref="HypFunctionExpand(Formula, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>.
    /// </summary>
    /// <param name="system">The system. It serves any number of calls, also at once.</param>
    /// <param name="parameters">
    /// A value for each parameter, linear in ε. As text they are rules, such as <c>"{a -> 2, b -> 1 + eps}"</c>.
    /// </param>
    /// <param name="variables">The target: a value for each variable, in the same form.</param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">
    /// The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.
    /// </param>
    /// <param name="options">
    /// The options, or null for the defaults. <see cref="ExpandOptions.PreRestriction"/> plays no part.
    /// </param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// An argument is null, the digits are below 1, or an option is out of range.
    /// </exception>
    /// <exception cref="SyntaxException">A text is not valid, or a symbol has no value.</exception>
    /// <exception cref="HyperPrecisionException">
    /// No value can be vouched for, as when the series does not satisfy the system. The message says why.
    /// </exception>
    public static LaurentSeries TransportDE(
        PfaffianSystem system,
        IReadOnlyDictionary<string, Formula> parameters,
        IReadOnlyDictionary<string, Formula> variables,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Transport(
            system,
            parameters,
            variables,
            wholeBasis: false,
            order,
            digits,
            options,
            progress,
            cancellationToken
        )[0];

    /// <summary>Expands the series of a Pfaffian system, for values that are given as text.</summary>
    /// <inheritdoc cref="TransportDE(PfaffianSystem, IReadOnlyDictionary{string, Formula}, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static LaurentSeries TransportDE(
        PfaffianSystem system,
        string parameters,
        string variables,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        TransportDE(
            system,
            ReadRules(parameters, options),
            ReadRules(variables, options),
            order,
            digits,
            options,
            progress,
            cancellationToken
        );

    /// <summary>
    /// Expands the series of a restricted system in ε at its target, by transport with its matrix. A start other than
    /// the origin is first reached along the ray, so the value is the continuation along those two straight pieces.
    /// </summary>
    /// <inheritdoc cref="TransportDE(PfaffianSystem, IReadOnlyDictionary{string, Formula}, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static LaurentSeries TransportDE(
        RestrictedPfaffianSystem system,
        IReadOnlyDictionary<string, Formula> parameters,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => Transport(system, parameters, wholeBasis: false, order, digits, options, progress, cancellationToken)[0];

    /// <summary>Expands the series of a restricted system, for values that are given as text.</summary>
    /// <inheritdoc cref="TransportDE(RestrictedPfaffianSystem, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static LaurentSeries TransportDE(
        RestrictedPfaffianSystem system,
        string parameters,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => TransportDE(system, ReadRules(parameters, options), order, digits, options, progress, cancellationToken);

    /// <summary>
    /// Expands every element of the basis of a Pfaffian system, in the order of the basis and each to the requested
    /// digits.
    /// </summary>
    /// <inheritdoc cref="TransportDE(PfaffianSystem, IReadOnlyDictionary{string, Formula}, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static IReadOnlyList<LaurentSeries> TransportDEVector(
        PfaffianSystem system,
        IReadOnlyDictionary<string, Formula> parameters,
        IReadOnlyDictionary<string, Formula> variables,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Transport(system, parameters, variables, wholeBasis: true, order, digits, options, progress, cancellationToken);

    /// <summary>Expands every element of the basis of a Pfaffian system, for values that are given as text.</summary>
    /// <inheritdoc cref="TransportDE(PfaffianSystem, IReadOnlyDictionary{string, Formula}, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static IReadOnlyList<LaurentSeries> TransportDEVector(
        PfaffianSystem system,
        string parameters,
        string variables,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        TransportDEVector(
            system,
            ReadRules(parameters, options),
            ReadRules(variables, options),
            order,
            digits,
            options,
            progress,
            cancellationToken
        );

    /// <summary>
    /// Expands every element of the basis of a restricted system, in the order of the basis and each to the requested
    /// digits.
    /// </summary>
    /// <inheritdoc cref="TransportDE(RestrictedPfaffianSystem, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static IReadOnlyList<LaurentSeries> TransportDEVector(
        RestrictedPfaffianSystem system,
        IReadOnlyDictionary<string, Formula> parameters,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => Transport(system, parameters, wholeBasis: true, order, digits, options, progress, cancellationToken);

    /// <summary>Expands every element of the basis of a restricted system, for values that are given as text.</summary>
    /// <inheritdoc cref="TransportDE(RestrictedPfaffianSystem, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static IReadOnlyList<LaurentSeries> TransportDEVector(
        RestrictedPfaffianSystem system,
        string parameters,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => TransportDEVector(system, ReadRules(parameters, options), order, digits, options, progress, cancellationToken);

    /// <summary>Expands every element of the basis, or else the series alone, as a list of one.</summary>
    private static LaurentSeries[] Transport(
        PfaffianSystem system,
        IReadOnlyDictionary<string, Formula> parameters,
        IReadOnlyDictionary<string, Formula> variables,
        bool wholeBasis,
        int order,
        int digits,
        ExpandOptions? options,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        var input = new Input(options);
        var job = new Job(input.Options, progress, cancellation);
        input.CheckRequest(order, digits);
        Dictionary<string, Node>[] rules = [Formula.Rules(parameters), Formula.Rules(variables)];

        IEnumerable<Node> target = system.Variables.Select(name => Node.Symbol(name));
        var evaluation = new SystemEvaluation(
            system.Source,
            system.Exact.Basis,
            (series, values) => BasisExpansion.Of(system.Exact, series, values, wholeBasis, job),
            target,
            formula => input.Substitute(formula, rules),
            job
        );
        return evaluation.Expand(wholeBasis, order, digits);
    }

    /// <summary>The same for a restricted system, which has its own target.</summary>
    private static LaurentSeries[] Transport(
        RestrictedPfaffianSystem system,
        IReadOnlyDictionary<string, Formula> parameters,
        bool wholeBasis,
        int order,
        int digits,
        ExpandOptions? options,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        var input = new Input(options);
        var job = new Job(input.Options, progress, cancellation);
        input.CheckRequest(order, digits);
        Dictionary<string, Node> rules = Formula.Rules(parameters);

        IEnumerable<Node> target = system.Segment.Target.Select(Node.Number);
        var evaluation = new SystemEvaluation(
            system.Source,
            system.Exact.Basis,
            (series, values) => BasisExpansion.Of(system.Exact, system.Segment.Moving, series, values, wholeBasis, job),
            target,
            formula => input.Substitute(formula, rules),
            job
        );
        return evaluation.Expand(wholeBasis, order, digits);
    }
}
