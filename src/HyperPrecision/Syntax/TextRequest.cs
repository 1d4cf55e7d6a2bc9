using static System.FormattableString;

namespace HyperPrecision.Syntax;

/// <summary>
/// What a text asks for besides its formula, through N, Series and the commands of arXiv:2605.30216, section 4. Null
/// leaves a setting to the caller.
/// </summary>
internal sealed record TextRequest
{
    public static TextRequest None { get; } = new();

    public int? Order { get; init; }

    public int? Digits { get; init; }

    public IDelta? IDelta { get; init; }

    public int? WPrecision { get; init; }

    public bool? VerboseMode { get; init; }

    public bool? ParallelRun { get; init; }

    public bool? PreRestriction { get; init; }

    public bool? SummedBoundary { get; init; }

    /// <summary>These settings, and those of an inner command where these are silent.</summary>
    public TextRequest Over(TextRequest inner) =>
        new()
        {
            Order = Order ?? inner.Order,
            Digits = Digits ?? inner.Digits,
            IDelta = IDelta ?? inner.IDelta,
            WPrecision = WPrecision ?? inner.WPrecision,
            VerboseMode = VerboseMode ?? inner.VerboseMode,
            ParallelRun = ParallelRun ?? inner.ParallelRun,
            PreRestriction = PreRestriction ?? inner.PreRestriction,
            SummedBoundary = SummedBoundary ?? inner.SummedBoundary,
        };

    /// <summary>The caller's options, of which those at their default give way to the text.</summary>
    /// <exception cref="SyntaxException">Another one contradicts the text.</exception>
    public ExpandOptions ApplyTo(ExpandOptions options)
    {
        var defaults = new ExpandOptions();
        return options with
        {
            IDelta = Agreed(nameof(IDelta), IDelta, options.IDelta, defaults.IDelta),
            WPrecision = Agreed(nameof(WPrecision), WPrecision, options.WPrecision),
            VerboseMode = Agreed(nameof(VerboseMode), VerboseMode, options.VerboseMode, defaults.VerboseMode),
            ParallelRun = Agreed(nameof(ParallelRun), ParallelRun, options.ParallelRun, defaults.ParallelRun),
            PreRestriction = Agreed(
                nameof(PreRestriction),
                PreRestriction,
                options.PreRestriction,
                defaults.PreRestriction
            ),
            SummedBoundary = Agreed(
                nameof(SummedBoundary),
                SummedBoundary,
                options.SummedBoundary,
                defaults.SummedBoundary
            ),
        };
    }

    /// <exception cref="SyntaxException">The caller's order or digits are not those of the text.</exception>
    public void CheckAgainst(int order, int digits)
    {
        Agreed("the order", Order, order);
        Agreed("the digits", Digits, digits);
    }

    /// <summary>A text with an order is a whole request. As a part of another it would lose its settings.</summary>
    public void CheckIsPlainFormula()
    {
        if (Order is not null)
        {
            throw new SyntaxException(
                "Series, HypExpand or HypFunctionExpand in a part of a formula",
                position: null,
                "Write the whole formula as one text, or leave that command out."
            );
        }
    }

    /// <summary>The text of a formula, inside a command that asks for the same order, digits and side.</summary>
    public string Around(string formula)
    {
        string side = IDelta switch
        {
            null => "",
            HyperPrecision.IDelta.PlusI => ", IDelta -> I",
            _ => ", IDelta -> -I",
        };
        return (Order, Digits) switch
        {
            (null, null) => formula,
            (null, _) => Invariant($"N[{formula}, {Digits}]"),
            (_, null) => Invariant($"Series[{formula}, {{eps, 0, {Order}}}]"),
            _ => Invariant($"HypFunctionExpand[{formula}, {{eps, {Order}}}, {Digits}{side}]"),
        };
    }

    private static T Agreed<T>(string setting, T? ofText, T ofCaller, T byDefault)
        where T : struct => Agreed(setting, ofText, ofCaller.Equals(byDefault) ? null : ofCaller) ?? byDefault;

    private static T? Agreed<T>(string setting, T? ofText, T? ofCaller)
        where T : struct
    {
        if (ofText is not null && ofCaller is not null && !ofText.Equals(ofCaller))
        {
            throw new SyntaxException(
                Invariant($"The text sets {setting} to {ofText}, but {ofCaller} is asked for"),
                position: null,
                "Make the two agree, or leave one out."
            );
        }

        return ofText ?? ofCaller;
    }
}
