namespace HyperPrecision;

/// <summary>
/// The side on which the path <c>t x</c>, <c>t</c> from 0 to 1, passes a singular point that lies on it.
/// </summary>
public enum IDelta
{
    /// <summary>
    /// Below, <c>Im t &lt; 0</c>: 2F1 at 3 is the value at <c>3 - i0</c>, as in Mathematica and mpmath.
    /// </summary>
    MinusI,

    /// <summary>Above, <c>Im t &gt; 0</c>.</summary>
    PlusI,
}

/// <summary>The options of an evaluation. Immutable: change one with a <c>with</c> expression.</summary>
public sealed record ExpandOptions
{
    /// <summary>
    /// The side on which singular points on the path are passed, unless <c>I0</c> in the arguments decides.
    /// </summary>
    public IDelta IDelta { get; init; } = IDelta.MinusI;

    /// <summary>The path from the origin to the target. The default is the straight ray.</summary>
    public Contour Contour { get; init; } = Contour.Ray;

    /// <summary>
    /// Returns the finite part at a singular target where the function is infinite for every ε, instead of throwing
    /// <see cref="DivergentException"/>: the term free of <c>s</c> and <c>log s</c> in the expansion in
    /// <c>s = 1 - t</c>.
    /// </summary>
    public bool FinitePart { get; init; }

    /// <summary>
    /// Starts the transport from a direct sum of the series near the origin, instead of from the Frobenius solution at
    /// the origin. The value is the same, so this is a check.
    /// </summary>
    public bool SummedBoundary { get; init; }

    /// <summary>
    /// Restricts the equations to the path before it eliminates. If false, the Pfaffian system in all variables is
    /// derived first and then restricted. That is slower and gives the same value, so it is a check. A finite sum needs
    /// neither.
    /// </summary>
    public bool PreRestriction { get; init; } = true;

    /// <summary>Spreads the work over threads. The result is the same either way.</summary>
    public bool ParallelRun { get; init; } = true;

    /// <summary>The most threads that one call uses, or null for one a core.</summary>
    public int? MaxThreads { get; init; }

    /// <summary>
    /// The least working precision in decimal digits, or null to infer it from the request. The precision is still
    /// raised where the requested digits need it.
    /// </summary>
    public int? WPrecision { get; init; }

    /// <summary>Adds diagnostics, such as ranks, singular points and precisions, to the progress reports.</summary>
    public bool VerboseMode { get; init; }

    /// <summary>A name for ε besides <c>eps</c>, <c>ε</c>, <c>ϵ</c> and <c>\[Epsilon]</c>, or null for none.</summary>
    public string? EpsilonName { get; init; }

    /// <summary>
    /// Asks for a result that <see cref="LaurentSeries.IsProved"/>. Where a step has no proof, the call throws
    /// <see cref="UnsupportedException"/> or <see cref="PrecisionException"/>, and names that step.
    /// </summary>
    public bool RequireProof { get; init; }

    /// <summary>Bounds on the size of the request.</summary>
    public Limits Limits { get; init; } = new();
}
