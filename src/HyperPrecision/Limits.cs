namespace HyperPrecision;

/// <summary>Bounds on a request, well above real use. Passing one throws <see cref="LimitException"/>.</summary>
public sealed record Limits
{
    /// <summary>The most digits that a call may ask for.</summary>
    public int MaxDigits { get; init; } = 20_000;

    /// <summary>The highest power of ε that a call may ask for, and the deepest pole.</summary>
    public int MaxOrder { get; init; } = 200;

    /// <summary>The most summation indices in one series.</summary>
    public int MaxVariables { get; init; } = 24;

    /// <summary>The largest rank of a differential system.</summary>
    public int MaxRank { get; init; } = 128;

    /// <summary>The most terms of power series that one evaluation may sum. Huge parameters need many.</summary>
    public long MaxTerms { get; init; } = 20_000_000;

    /// <summary>The most characters in one text.</summary>
    public int MaxTextLength { get; init; } = 1_000_000;

    /// <summary>The deepest nesting of brackets and operators in a formula.</summary>
    public int MaxNesting { get; init; } = 200;

    /// <summary>
    /// The most decimal digits in the numerator or denominator of an exact number. A longer power, factorial or product
    /// is not written out, but computed to the digits that are needed.
    /// </summary>
    public int MaxNumberDigits { get; init; } = 100_000;
}
