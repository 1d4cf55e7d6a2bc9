namespace HyperPrecision;

/// <summary>
/// The input is well formed, but no value can be vouched for. The message names the cause and a remedy.
/// </summary>
public abstract class HyperPrecisionException : Exception
{
    private protected HyperPrecisionException(string message)
        : base(message) { }
}

/// <summary>The expression has no value, such as a series with a term that is infinite for every ε.</summary>
public sealed class UndefinedException : HyperPrecisionException
{
    internal UndefinedException(string message)
        : base(message) { }
}

/// <summary>The series converges nowhere, or the function has no limit at the target.</summary>
public sealed class DivergentException : HyperPrecisionException
{
    internal DivergentException(string message)
        : base(message) { }

    /// <summary>
    /// Roughly the logarithm to base 2 of the coefficient of the term that has no limit, if there is one.
    /// </summary>
    internal long? Log2Coefficient { get; init; }
}

/// <summary>The expression may have a value, but is outside the class that the library evaluates.</summary>
public sealed class UnsupportedException : HyperPrecisionException
{
    internal UnsupportedException(string message)
        : base(message) { }
}

/// <summary>The request passes one of the <see cref="Limits"/>.</summary>
public sealed class LimitException : HyperPrecisionException
{
    internal LimitException(string message)
        : base(message) { }
}

/// <summary>The requested digits were not reached, although the working precision was raised.</summary>
public sealed class PrecisionException : HyperPrecisionException
{
    internal PrecisionException(string message)
        : base(message) { }
}
