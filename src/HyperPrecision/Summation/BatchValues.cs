using HyperPrecision.Numbers;

namespace HyperPrecision.Summation;

/// <summary>How a function behaves at the target, from the mildest to the worst.</summary>
internal enum TargetKind
{
    /// <summary>It is holomorphic there, even if its system is singular.</summary>
    Regular,

    /// <summary>It is singular, and has a limit.</summary>
    Singular,

    /// <summary>It has terms without a limit, which were dropped.</summary>
    FinitePart,
}

/// <summary>The values of one quantity at the points of a batch, and their absolute error.</summary>
internal sealed record Samples(BigComplex[] Values, Magnitude Error)
{
    public Ball this[int point] => new(Values[point], Error);
}

/// <summary>What the evaluation of one batch gives.</summary>
internal sealed record BatchValues(Samples[] Outputs, TargetKind Target = TargetKind.Regular)
{
    /// <summary>
    /// Null if <see cref="Target"/> is decided. Otherwise a term that would leave the function without a limit could
    /// not be told from zero, and is known to be smaller than the function by this many bits.
    /// </summary>
    public double? HiddenTermDepth { get; init; }
}
