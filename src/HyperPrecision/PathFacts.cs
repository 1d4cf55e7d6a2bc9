namespace HyperPrecision;

/// <summary>What happened on the way to a value. The facts of a formula are the union of those of its parts.</summary>
[Flags]
internal enum PathFacts
{
    None = 0,

    /// <summary>A singular point lay on the path, so the side on which it was passed mattered.</summary>
    PassedSingularPoint = 1,

    /// <summary>The path ended at a singular point.</summary>
    TargetIsSingular = 2,

    /// <summary>Terms without a limit at the target were dropped.</summary>
    FinitePart = 4,

    /// <summary>
    /// A divisor's leading coefficient, a branch or a divergence was settled by taking a number for zero that could not
    /// be told from it.
    /// </summary>
    AssumedZero = 8,

    /// <summary>The path was not the real segment all the way, so real data need not give a real value.</summary>
    LeftRealAxis = 16,

    /// <summary>A number was spelled like <c>2e+1</c> where <c>e</c> is also a name.</summary>
    AmbiguousNumber = 32,

    /// <summary>A part of the error, or a decision, rests on an estimate. See <see cref="Job.Estimate"/>.</summary>
    Estimated = 64,

    /// <summary>Either of these spoils a proof, also of whatever is only decided from the value.</summary>
    Unproved = AssumedZero | Estimated,
}
