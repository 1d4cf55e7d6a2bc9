namespace HyperPrecision.Cli;

/// <summary>All that an evaluation needs besides its expression. What is null is left to the expression.</summary>
internal sealed record Request(int? Order, int? Digits, IDelta? Side, ExpandOptions Options, TimeLimit TimeLimit)
{
    public const int DefaultDigits = 16;

    /// <summary>The library refuses an order that contradicts the text.</summary>
    public int OrderFor(Formula formula) => Order ?? formula.RequestedOrder ?? 0;

    /// <summary>The library refuses digits that contradict the text.</summary>
    public int DigitsFor(Formula formula) => Digits ?? formula.RequestedDigits ?? DefaultDigits;

    /// <exception cref="FormatException">
    /// The side contradicts the text. The library cannot tell that of -I, which is its default.
    /// </exception>
    public ExpandOptions OptionsFor(Formula formula)
    {
        if (Side is not null && formula.RequestedIDelta is not null && Side != formula.RequestedIDelta)
            throw new FormatException("The text sets IDelta to the other side. Make the two agree, or leave one out.");
        return Options with { IDelta = Side ?? IDelta.MinusI };
    }

    /// <exception cref="TimeoutException">The time limit has passed.</exception>
    public LaurentSeries Expand(string expression, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        Formula formula = Formula.Parse(expression, Options);
        int order = OrderFor(formula);
        int digits = DigitsFor(formula);
        ExpandOptions options = OptionsFor(formula);
        return TimeLimit.Run(
            stop => Hypergeometric.HypFunctionExpand(formula, order, digits, options, progress, stop),
            cancellation
        );
    }
}
