using System.Diagnostics.CodeAnalysis;

namespace HyperPrecision;

/// <summary>The outcome at one point of <see cref="PreparedFunction.EvaluateMany"/>: a value or an error.</summary>
public sealed class PointResult
{
    internal PointResult(LaurentSeries? value, Exception? error)
    {
        Value = value;
        Error = error;
    }

    /// <summary>Whether there is a value.</summary>
    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Value is not null;

    /// <summary>The expansion, or null if the point failed.</summary>
    public LaurentSeries? Value { get; }

    /// <summary>
    /// What <see cref="PreparedFunction.Evaluate"/> throws at the point, or null if the point has a value.
    /// </summary>
    public Exception? Error { get; }
}
