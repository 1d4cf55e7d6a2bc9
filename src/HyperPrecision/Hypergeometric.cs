using HyperPrecision.Syntax;

namespace HyperPrecision;

/// <summary>
/// Evaluates hypergeometric functions, and formulas made of them, as Laurent series in ε. Meant for
/// <c>using static</c>. The functions only build a <see cref="Formula"/>; the <c>Expand</c> calls compute.
/// </summary>
/// <remarks>
/// A series with arguments <c>x</c> is continued along the ray <c>t x</c>, <c>t</c> from 0 to 1, passing singular
/// points on the side that <see cref="I0"/> or else <see cref="ExpandOptions.IDelta"/> names. Its parameters and
/// arguments may depend on ε. In C#, <c>3/2</c> is 1: write <c>"3/2"</c> or <c>1.5m</c>.
/// </remarks>
public static partial class Hypergeometric
{
    /// <summary>Expands a formula in ε.</summary>
    /// <param name="formula">A formula in which every symbol but ε has a value.</param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">
    /// The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.
    /// </param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <returns>The coefficients from the lowest power that does not vanish to <paramref name="order"/>.</returns>
    /// <exception cref="ArgumentException">
    /// An argument is null, the digits are below 1, or an option is out of range.
    /// </exception>
    /// <exception cref="SyntaxException">A text is not valid, or a symbol has no value.</exception>
    /// <exception cref="HyperPrecisionException">
    /// No value can be vouched for. The type and the message say why.
    /// </exception>
    public static LaurentSeries HypFunctionExpand(
        Formula formula,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Dictionary<string, Formula> noValues = [];
        return Prepare(formula, options).Evaluate(noValues, order, digits, progress, cancellationToken);
    }

    /// <summary>
    /// Expands a formula that is given as text, such as <c>"Hypergeometric2F1[1, 1/2, 1 + eps, 3]"</c>.
    /// </summary>
    /// <inheritdoc cref="HypFunctionExpand(Formula, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static LaurentSeries HypFunctionExpand(
        string formula,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    ) => HypFunctionExpand(Formula.Parse(formula, options), order, digits, options, progress, cancellationToken);

    /// <summary>Expands a Horn series in ε.</summary>
    /// <param name="series">
    /// The series. As text it is the summand, and the symbols left without a value are summed from 0 to infinity.
    /// </param>
    /// <param name="parameters">
    /// The values of the parameters. As text they are rules, such as <c>"{a -> 2, b -> 1 + eps}"</c>.
    /// </param>
    /// <param name="variables">The values of the variables, which are put in after those of the parameters.</param>
    /// <param name="order">The highest power of ε that is wanted. It may be negative.</param>
    /// <param name="digits">
    /// The error of each coefficient will be below <c>10^(1 - digits)</c> times its modulus.
    /// </param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="progress">Receives reports, possibly from other threads.</param>
    /// <param name="cancellationToken">Stops the call with <see cref="OperationCanceledException"/>.</param>
    /// <returns>The coefficients from the lowest power that does not vanish to <paramref name="order"/>.</returns>
    /// <exception cref="ArgumentException">
    /// An argument is null, the digits are below 1, or an option is out of range.
    /// </exception>
    /// <exception cref="SyntaxException">A text is not valid, or a symbol has no value.</exception>
    /// <exception cref="HyperPrecisionException">
    /// No value can be vouched for. The type and the message say why.
    /// </exception>
    public static LaurentSeries HypExpand(
        HornSeries series,
        IReadOnlyDictionary<string, Formula> parameters,
        IReadOnlyDictionary<string, Formula> variables,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        var input = new Input(options);

        Node sum = input.Admit(series.ToFormula().Node);
        Node sumAtPoint = input.Substitute(sum, Formula.Rules(parameters), Formula.Rules(variables));
        return HypFunctionExpand(new Formula(sumAtPoint), order, digits, options, progress, cancellationToken);
    }

    /// <summary>Expands a Horn series that is given as text, such as <c>"Pochhammer[a, m] x^m/m!"</c>.</summary>
    /// <inheritdoc cref="HypExpand(HornSeries, IReadOnlyDictionary{string, Formula}, IReadOnlyDictionary{string, Formula}, int, int, ExpandOptions, IProgress{ProgressReport}, CancellationToken)"/>
    public static LaurentSeries HypExpand(
        string series,
        string parameters,
        string variables,
        int order,
        int digits,
        ExpandOptions? options = null,
        IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var input = new Input(options);
        Node summand = input.ParseFormula(series);
        Node summandAtPoint = input.Substitute(summand, input.ParseRules(parameters), input.ParseRules(variables));

        // The symbols that are left without a value are the indices.
        Node sum = IndexDetection.SumOverIndices(summandAtPoint, input.Options.Limits);
        return HypFunctionExpand(new Formula(sum), order, digits, options, progress, cancellationToken);
    }

    /// <summary>Readies a formula with free symbols for evaluation at many points.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="options">The options of every evaluation, or null for the defaults.</param>
    /// <exception cref="ArgumentException">The formula is null, or an option is out of range.</exception>
    /// <exception cref="SyntaxException">A text is not valid, or contradicts the options.</exception>
    /// <exception cref="LimitException">The formula passes one of the <see cref="Limits"/>.</exception>
    public static PreparedFunction Prepare(Formula formula, ExpandOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(formula);
        var input = new Input(options);
        return new(
            formula,
            formula.Request == TextRequest.None ? input : new Input(formula.Request.ApplyTo(input.Options))
        );
    }

    /// <summary>Readies a formula that is given as text, such as <c>"AppellF4[1, 2, 3/2, 1 + eps, x, y]"</c>.</summary>
    /// <inheritdoc cref="Prepare(Formula, ExpandOptions)"/>
    public static PreparedFunction Prepare(string formula, ExpandOptions? options = null) =>
        Prepare(Formula.Parse(formula, options), options);
}
