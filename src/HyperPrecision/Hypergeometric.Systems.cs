using System.Runtime.CompilerServices;
using HyperPrecision.Symbolic;
using HyperPrecision.Syntax;
using HyperPrecision.Systems;

namespace HyperPrecision;

// The commands that derive differential systems (arXiv:2605.30216, appendix A).
public static partial class Hypergeometric
{
    /// <summary>
    /// The differential equations of a series, one for each variable, from the ratios of neighbouring terms. In θ form
    /// the operator is <c>h(θ) - x g(θ)</c>; in ordinary derivatives it is divided by <c>x</c>.
    /// </summary>
    /// <param name="series">
    /// A named function, a <c>Sum</c> or a summand, such as <c>"AppellF2[a, b1, b2, c1, c2, x, y]"</c>. Each argument
    /// is a symbol of its own, or a number times one. The parameters are rational functions of symbols, ε and exact
    /// numbers.
    /// </param>
    /// <param name="kind">The derivatives in which the operators are written.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">An argument is null or out of range.</exception>
    /// <exception cref="SyntaxException">A text is not valid.</exception>
    /// <exception cref="HyperPrecisionException">
    /// The formula is not one such series, has no value, or passes a limit. The message says which.
    /// </exception>
    public static IReadOnlyList<DifferentialOperator> PDEGenerator(
        Formula series,
        DerivativeKind kind = DerivativeKind.Ordinary,
        ExpandOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        if (!Enum.IsDefined(kind))
            throw new ArgumentOutOfRangeException(nameof(kind));
        (SeriesInSymbols source, Job job) = ReadSeries(series, options, progress: null, cancellationToken);

        bool isOrdinary = kind == DerivativeKind.Ordinary;
        List<DifferentialOperator> operators = [];
        foreach (var annihilator in ExpandedOperator.UnitShifts(source.Series, job))
        {
            var terms = ExpandedOperator.Terms(source.Series, annihilator, isOrdinary, job);
            operators.Add(new DifferentialOperator(terms, kind, source));
        }
        return [.. operators];
    }

    /// <summary>
    /// The order of the differential equation for each variable, as <see cref="PDEGenerator"/> gives them.
    /// </summary>
    /// <inheritdoc cref="PDEGenerator"/>
    public static IReadOnlyList<int> FindHypergeometricOrder(
        Formula series,
        ExpandOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        (SeriesInSymbols source, Job job) = ReadSeries(series, options, progress: null, cancellationToken);
        return [.. ExpandedOperator.UnitShifts(source.Series, job).Select(annihilator => annihilator.Degree)];
    }

    /// <summary>
    /// The rank of the Pfaffian system of a series for generic values of its symbols, and a basis of θ-monomials, by
    /// rising order.
    /// </summary>
    /// <inheritdoc cref="PDEGenerator"/>
    public static (int Rank, DerivativeBasis Basis) FindHolonomicRank(
        Formula series,
        ExpandOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        (SeriesInSymbols source, Job job) = ReadSeries(series, options, progress: null, cancellationToken);
        OperatorBasis basis = FullSystem.Reduction(source.Series, null, job).Basis;
        return (basis.Rank, new DerivativeBasis(basis));
    }

    /// <summary>
    /// The exact Pfaffian system of a series in all its variables, in the basis of <see cref="FindHolonomicRank"/>.
    /// </summary>
    /// <param name="series"><inheritdoc cref="PDEGenerator" path="/param[@name='series']"/></param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <inheritdoc cref="PDEGenerator" path="/exception"/>
    public static PfaffianSystem FindPfaffianSystem(
        Formula series,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        (SeriesInSymbols source, Job job) = ReadSeries(series, options, progress, cancellationToken);
        return new PfaffianSystem(source, FullSystem.Derive(source.Series, null, job));
    }

    /// <summary>The exact Pfaffian system of a series in all its variables, in the caller's basis.</summary>
    /// <param name="series"><inheritdoc cref="PDEGenerator" path="/param[@name='series']"/></param>
    /// <param name="basis">As many independent derivatives as the rank, in any order.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// An argument is null, or the derivatives are no basis. The message says why not.
    /// </exception>
    /// <exception cref="SyntaxException">A text is not valid.</exception>
    /// <exception cref="HyperPrecisionException">
    /// The formula is not one such series, has no value, or passes a limit. The message says which.
    /// </exception>
    public static PfaffianSystem FindPfaffianSystemBasis(
        Formula series,
        DerivativeBasis basis,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(basis);
        (SeriesInSymbols source, Job job) = ReadSeries(series, options, progress, cancellationToken);
        OperatorBasis elements = CheckedElements(basis, source);
        return new PfaffianSystem(source, FullSystem.Derive(source.Series, elements, job));
    }

    /// <summary>
    /// The exact matrix <c>M(η)</c> on the straight line from a start to a target, without the system in all variables.
    /// That is much cheaper at a high rank, and works on lines inside the singular locus.
    /// </summary>
    /// <param name="series"><inheritdoc cref="PDEGenerator" path="/param[@name='series']"/></param>
    /// <param name="target">
    /// An exact number for each variable, reached at <c>η = 0</c>. As text it is a list of rules, such as
    /// <c>"{x -> 3, y -> 11/3}"</c>.
    /// </param>
    /// <param name="start">The start in the same form, or null for the origin.</param>
    /// <param name="basis">A basis of θ-monomials on the line, or null for the least one.</param>
    /// <param name="linearContour">
    /// Whether the line is <c>target + (start - target) η</c>, and not <c>start + (target - start)/(1 + η)</c>.
    /// </param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">
    /// An argument is null, the target is the start, or the derivatives are no θ basis on the line.
    /// </exception>
    /// <exception cref="SyntaxException">A text is not valid, or a variable has no value.</exception>
    /// <exception cref="HyperPrecisionException">
    /// The formula is not one such series, has no value, or passes a limit. The message says which.
    /// </exception>
    public static RestrictedPfaffianSystem FindRestrictedPfaffianSystem(
        Formula series,
        IReadOnlyDictionary<string, Formula> target,
        IReadOnlyDictionary<string, Formula>? start = null,
        DerivativeBasis? basis = null,
        bool linearContour = false,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        (SeriesInSymbols source, Job job) = ReadSeries(series, options, progress, cancellationToken);
        if (source.Symbols.Contains(RestrictedPfaffianSystem.Eta))
            throw new UnsupportedException("The symbol eta stands for the place on the line. Rename it in the series.");

        var origin = new ComplexRational[source.Variables.Length];
        ComplexRational[] startPoint = start is null ? origin : source.Point(Formula.Rules(start), job);
        ComplexRational[] targetPoint = source.Point(Formula.Rules(target), job);
        if (startPoint.SequenceEqual(targetPoint))
        {
            throw new ArgumentException(
                "The target is the start, so there is no line. Move one of them.",
                nameof(target)
            );
        }

        if (basis?.Kind == DerivativeKind.Ordinary)
        {
            throw new ArgumentException(
                "A restricted system takes a basis of theta-monomials. Use DerivativeBasis.Theta.",
                nameof(basis)
            );
        }
        OperatorBasis? elements = basis is null ? null : CheckedElements(basis, source);

        var segment = new Segment(startPoint, targetPoint, linearContour);
        LineSystem exact = LineSystem.Derive(source.Series, segment, elements, job);
        return new RestrictedPfaffianSystem(source, segment, exact);
    }

    /// <summary>The exact matrix <c>M(η)</c> on the straight line between two points that are given as text.</summary>
    /// <inheritdoc cref="FindRestrictedPfaffianSystem(Formula, IReadOnlyDictionary{string, Formula}, IReadOnlyDictionary{string, Formula}, DerivativeBasis, bool, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static RestrictedPfaffianSystem FindRestrictedPfaffianSystem(
        Formula series,
        string target,
        string? start = null,
        DerivativeBasis? basis = null,
        bool linearContour = false,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        FindRestrictedPfaffianSystem(
            series,
            ReadRules(target, options),
            start is null ? null : ReadRules(start, options),
            basis,
            linearContour,
            options,
            progress,
            cancellationToken
        );

    /// <summary>
    /// Tests <c>∂_j Ω_i - ∂_i Ω_j + [Ω_i, Ω_j] = 0</c> for each pair of variables, on the entries that the system
    /// holds. The test is exact, at a pseudo-random point modulo a prime of 62 bits: a failure is certain, and a pass
    /// wrong with a chance below <c>10^-12</c>.
    /// </summary>
    /// <param name="system">The system.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentNullException">The system is null.</exception>
    public static IntegrabilityReport CheckIntegrability(
        PfaffianSystem system,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(system);
        var job = new Job(system.Source.Input.Options, Progress: null, cancellationToken);

        IReadOnlyList<string> names = system.Variables;
        var verdicts = system.Exact.Integrability(job);
        return new IntegrabilityReport(verdicts.Select(pair => (names[pair.First], names[pair.Second], pair.Holds)));
    }

    private static (SeriesInSymbols Source, Job Job) ReadSeries(
        Formula series,
        ExpandOptions? options,
        IProgress<ProgressReport>? progress,
        CancellationToken cancellation
    )
    {
        var input = new Input(options);
        var job = new Job(input.Options, progress, cancellation);
        return (SeriesInSymbols.Read(Formula.Of(series), input, job), job);
    }

    private static Dictionary<string, Formula> ReadRules(
        string rules,
        ExpandOptions? options,
        [CallerArgumentExpression(nameof(rules))] string parameter = ""
    )
    {
        Dictionary<string, Node> values = new Input(options).ParseRules(rules, parameter);
        return values.ToDictionary(rule => rule.Key, rule => new Formula(rule.Value));
    }

    /// <summary>The elements of a caller's basis, which must have one exponent for each variable.</summary>
    private static OperatorBasis CheckedElements(DerivativeBasis basis, SeriesInSymbols source)
    {
        if (basis.Exponents[0].Count != source.Variables.Length)
        {
            string variables = string.Join(", ", source.Variables);
            throw new ArgumentException(
                $"These derivatives are no basis: each needs one exponent for each of the variables {variables}.",
                nameof(basis)
            );
        }
        return basis.Elements;
    }
}
